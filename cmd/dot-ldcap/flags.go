package main

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/preview"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// flag is one flag. The parser, the help, the manual page and the shell
// completions are all made from the same list of them.
type flag struct {
	long, short string
	// value names its value, or is empty if it takes none.
	value string
	// choices are the only values allowed, and hints some that are usual.
	choices, hints []string
	// bare is the value when none is glued on, if that is allowed.
	bare string
	help string
	set  func(value string) error
}

// Set, String and Type make a flag a pflag.Value.
func (f *flag) Set(value string) error {
	if len(f.choices) > 0 && !slices.Contains(f.choices, value) {
		return errors.New("choose from " + strings.Join(f.choices, ", "))
	}
	if value == "" {
		return errors.New("it needs a value")
	}
	return f.set(value)
}
func (f *flag) String() string { return "" }
func (f *flag) Type() string   { return f.value }

func text(to *string) func(string) error {
	return func(value string) error {
		*to = value
		return nil
	}
}

func list(to *[]string, prefix string) func(string) error {
	return func(value string) error {
		*to = append(*to, prefix+value)
		return nil
	}
}

func toggle(to *bool) func(string) error {
	return func(value string) (err error) {
		if *to, err = strconv.ParseBool(value); err != nil {
			return errors.New("it takes no value")
		}
		return nil
	}
}

func number(to *int, least int) func(string) error {
	return func(value string) (err error) {
		if *to, err = strconv.Atoi(value); err != nil || *to < least {
			return errors.New("give a whole number, " + strconv.Itoa(least) + " or more")
		}
		return nil
	}
}

func attribute(to *map[string]string) func(string) error {
	return func(setting string) error {
		name, value, ok := strings.Cut(setting, "=")
		if name == "" {
			return errors.New("write name=value")
		} else if !ok {
			value = "true"
		}
		if *to == nil {
			*to = map[string]string{}
		}
		(*to)[name] = value
		return nil
	}
}

var algorithms = []string{solver.Pivot: "pivot", solver.MDFS: "mdfs", solver.Exhaustive: "exhaustive"}

// section is a group of flags in the help.
type section struct {
	title string
	flags []*flag
}

func (c *config) sections() []section {
	read, r := &c.filter.Read, &c.renderer
	return []section{{"Output", []*flag{
		{short: "T", long: "format", value: "FORMAT", hints: []string{"dot", "svg", "png", "pdf", "ps", "json", "cmapx"}, set: list(&c.formats, ""),
			help: "dot (annotated DOT, the default), svg, or any other format of the installed dot; may be repeated"},
		{short: "o", long: "output", value: "FILE", set: list(&c.outputs, ""),
			help: "write to FILE, in the format of the matching -T or else of its ending"},
		{short: "O", long: "auto-output", set: toggle(&c.autoOutput), help: "write beside each input, as net.dot.svg"},
		{long: "view", value: "VIEW", choices: []string{reading.GraphView, reading.LevelsView}, set: text(&read.View),
			help: "draw the author's graph (the default), or every level and wire"},
		{long: "report", value: "KIND", choices: []string{report.Capacity, report.Text, report.JSON, report.Scheme}, set: text(&c.filter.Report),
			help: "print the answer, not a drawing"},
		{long: "renderer", value: "WHICH", choices: []string{render.Auto, render.Embedded, render.Dot}, set: text(&r.Choice),
			help: "auto, the default, uses an installed dot, and else the embedded Graphviz, which draws SVG only"},
		{long: "timeout", value: "DURATION", help: "the bound on one layout; 2m by default", set: func(value string) (err error) {
			if r.Timeout, err = time.ParseDuration(value); err != nil || r.Timeout <= 0 {
				return errors.New("give a time such as 30s or 5m")
			}
			return nil
		}},
	}}, {"The network", []*flag{
		{long: "source", value: "RADIO", set: text(&read.Source), help: "the radio that sends"},
		{long: "sink", value: "RADIO", set: text(&read.Sink), help: "the radio that decodes"},
		{long: "cut", value: "END", choices: []string{"source", "sink"}, set: text(&read.Cut),
			help: "of several minimum cuts, show the one nearest the source (the default) or the sink"},
		{long: "strict", set: toggle(&read.Strict), help: "refuse a graph that is not a network, instead of passing it through"},
		{long: "encoding", value: "NAME", hints: []string{"windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk"},
			help: "the encoding of input that is not Unicode", set: func(value string) error {
				_, err := charset.Decode("", value)
				c.encoding = value
				return err
			}},
	}}, {"Solving", []*flag{
		{long: "algorithm", value: "NAME", choices: algorithms,
			help: "pivot is the default; mdfs is the paper's, for layered networks; exhaustive tries every cut", set: func(value string) error {
				c.filter.Algorithm = solver.Algorithm(slices.Index(algorithms, value))
				return nil
			}},
		{long: "trace", set: toggle(&c.trace), help: "with mdfs, tell each move on standard error"},
		{long: "unfold", value: "K", set: number(&c.filter.Unfold, 1), help: "solve the network unfolded over K channel uses"},
		{long: "simulate", value: "N", set: number(&c.filter.Simulate, 1), help: "send N random symbols with the scheme, decode them, and report"},
		{long: "seed", value: "N", set: number(&c.seed, 0), help: "the seed of those symbols; 1 by default"},
	}}, {"Builds and previews", []*flag{
		{long: "expect", value: "N", help: "fail unless the capacity is N", set: func(value string) error {
			c.filter.Expect = new(int)
			return number(c.filter.Expect, 0)(value)
		}},
		{long: "check", set: toggle(&c.check), help: "with -o or -O, write nothing, and fail if an output is missing or stale"},
		{long: "watch", set: toggle(&c.watch), help: "redo the output at each save"},
		{long: "serve", value: "ADDR", bare: preview.DefaultAddress, set: text(&c.serve), help: "show the picture in a browser, and update it at each save"},
	}}, {"As in dot", []*flag{
		{short: "G", long: "graph-attr", value: "NAME=VALUE", set: attribute(&read.GraphAttrs), help: "set a graph attribute"},
		{short: "N", long: "node-attr", value: "NAME=VALUE", set: attribute(&read.NodeAttrs), help: "set a default node attribute"},
		{short: "E", long: "edge-attr", value: "NAME=VALUE", set: attribute(&read.EdgeAttrs), help: "set a default edge attribute"},
		{short: "K", long: "layout", value: "ENGINE", hints: []string{"dot", "neato", "fdp", "sfdp", "circo", "twopi"}, set: text(&r.Engine), help: "the layout engine"},
		{short: "n", long: "no-layout", value: "MODE", bare: "1", set: number(&r.Placed, 1), help: "with -Kneato, keep the positions in the graph"},
		{short: "s", long: "scale", value: "SCALE", bare: "72", set: list(&r.Extra, "-s"), help: "passed to dot: the scale of those positions"},
		{short: "l", long: "library", value: "FILE", set: list(&r.Extra, "-l"), help: "passed to dot: a library for PostScript"},
		{short: "L", long: "fdp-option", value: "OPTION", set: list(&r.Extra, "-L"), help: "passed to dot: an option of fdp"},
		{short: "x", long: "reduce", set: toggle(&c.reduce), help: "passed to dot: with -Kneato, drop isolated nodes"},
		{short: "y", long: "invert-y", set: toggle(&c.invert), help: "passed to dot: turn the y axis over"},
		{short: "q", long: "quiet", set: toggle(&c.quiet), help: "print no warnings"},
		{short: "v", long: "verbose", set: toggle(&c.verbose), help: "print the time of each stage"},
		{short: "V", long: "graphviz-version", set: toggle(&c.dotVersion), help: "print the version of Graphviz, and of dot-ldcap, on standard error"},
	}}, {"About", []*flag{
		{short: "?", long: "help", set: c.print(c.help), help: "print this help"},
		{long: "version", set: c.print(func(string) string { return versionLine() + "\n" }), help: "print the version"},
		{long: "man", set: c.print(c.manual), help: "print the manual page"},
		{long: "completion", value: "SHELL", choices: []string{"bash", "zsh", "fish"}, set: c.print(c.completion), help: "print the completions for a shell"},
	}}}
}

// print makes a flag print something in place of all other work.
func (c *config) print(about func(value string) string) func(string) error {
	return func(value string) error {
		c.about = about(value)
		return nil
	}
}

func (c *config) flags() (all []*flag) {
	for _, s := range c.sections() {
		all = append(all, s.flags...)
	}
	return all
}

func newFlagSet(flags []*flag) *pflag.FlagSet {
	set := pflag.NewFlagSet("dot-ldcap", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.Usage = func() {}
	for _, f := range flags {
		added := set.VarPF(f, f.long, f.short, f.help)
		if added.NoOptDefVal = f.bare; f.value == "" {
			added.NoOptDefVal = "true"
		}
	}
	return set
}
