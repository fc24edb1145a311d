package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Some of dot's flags ask about dot itself. Programs probe with them and leave
// standard input open, so they must be answered before any input is read.

// What the command can do with no Graphviz installed.
const (
	texFormats      = texFormat + " " + tikzFormat
	embeddedFormats = "dot gv svg svg_inline " + texFormats
	embeddedEngines = "circo dot fdp neato nop nop1 nop2 osage patchwork sfdp twopi"
)

// asksForFormats reports whether a -T asks for a list: -T? of all formats, or
// -Tpng: of the variants of one.
func asksForFormats(format string) bool { return format == "?" || strings.HasSuffix(format, ":") }

// questionForDot returns the arguments to ask dot with, or nil if the command
// line is about graphs.
func (c *config) questionForDot() []string {
	if i := slices.IndexFunc(c.formats, asksForFormats); i >= 0 {
		return []string{"-T" + c.formats[i]}
	}
	switch {
	case c.render.Engine == "?":
		return []string{"-K?"}
	case c.configure:
		return []string{"-c"}
	case c.plugins:
		return append([]string{"-P"}, c.outputArgs()...)
	}
	return nil
}

// outputArgs returns the flags that make dot write to the targets by itself.
func (c *config) outputArgs() []string {
	var args []string
	for _, t := range c.targets {
		args = append(args, "-T"+t.format)
		if t.path != "" {
			args = append(args, "-o"+t.path)
		}
	}
	if c.autoOutput {
		args = append(args, "-O")
	}
	return args
}

// askDot passes a question to dot, and its answer back. It returns dot's exit status.
func (j *job) askDot(ctx context.Context) int {
	question := j.questionForDot()
	reply, err := j.renderer.Ask(ctx, question...)
	if err != nil {
		return j.statusOf(fmt.Errorf("dot-ldcap: %w", err))
	}
	if reply == nil {
		return j.statusOf(errors.New(answerWithoutDot(question[0])))
	}
	said := strings.TrimRight(reply.Stderr, "\r\n")
	if question[0] == "-T?" && strings.Contains(said, "Use one of:") {
		said += " " + texFormats
	}
	if said != "" {
		j.messages.Println(said)
	}
	if err := j.print(reply.Stdout); err != nil {
		return j.statusOf(err)
	}
	return reply.Status
}

// answerWithoutDot answers in dot's words, which programs search for the list.
func answerWithoutDot(flag string) string {
	if format, isFormat := strings.CutPrefix(flag, "-T"); isFormat {
		return fmt.Sprintf("Format: %q not recognized. Use one of: %s", format, embeddedFormats)
	}
	if flag == "-K?" {
		return "There is no layout engine support for \"?\"\nUse one of: " + embeddedEngines
	}
	return "dot-ldcap: " + flag + " is about an installed dot, and none is in use; install Graphviz, or drop --renderer=embedded"
}
