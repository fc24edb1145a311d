package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// dotFlags are those of Graphviz's dot that the command keeps for itself. The
// others go straight into config.render.
type dotFlags struct {
	reduce     bool
	invertY    bool
	quiet      bool
	verbose    bool
	dotVersion bool
	plugins    bool
	configure  bool
	// standsIn is set if the command was run under the name dot, and there is a real one.
	standsIn bool
}

func (c *config) dotGroup() group {
	return group{title: "As in dot", check: c.checkDotFlags, flags: []*flag{
		{
			short: "G", long: "graph-attr", value: "NAME=VALUE",
			help: "set a graph attribute",
			set:  setAttribute(&c.render.GraphAttrs),
		},
		{
			short: "N", long: "node-attr", value: "NAME=VALUE",
			help: "set a default node attribute",
			set:  setAttribute(&c.render.NodeAttrs),
		},
		{
			short: "E", long: "edge-attr", value: "NAME=VALUE",
			help: "set a default edge attribute",
			set:  setAttribute(&c.render.EdgeAttrs),
		},
		{
			short: "A", long: "all-attr", value: "NAME=VALUE",
			help: "all three: -G, -N and -E",
			set:  c.setAttributeOfAll,
		},
		{
			short: "K", long: "layout", value: "ENGINE", usual: []string{"dot", "neato", "fdp", "sfdp", "circo", "twopi"},
			help: "the layout engine",
			set:  setString(&c.render.Engine),
		},
		{
			short: "n", long: "no-layout", value: "MODE", bare: "1",
			help: "with -Kneato, keep the positions in the graph",
			set:  setInt(&c.render.NoLayout, 1),
		},
		{
			short: "s", long: "scale", value: "SCALE", bare: "72",
			help: "passed to dot: the scale of those positions",
			set:  c.passToDot("-s"),
		},
		{
			short: "l", long: "library", value: "FILE",
			help: "passed to dot: a library for PostScript",
			set:  c.passToDot("-l"),
		},
		{
			short: "L", long: "fdp-option", value: "OPTION",
			help: "passed to dot: an option of fdp",
			set:  c.passToDot("-L"),
		},
		{
			long: "filepath", value: "FOLDER",
			help: "passed to dot: where to look for images",
			set:  c.passToDot("--filepath="),
		},
		{
			short: "x", long: "reduce",
			help: "passed to dot: with -Kneato, drop isolated nodes",
			set:  setBool(&c.reduce),
		},
		{
			short: "y", long: "invert-y",
			help: "passed to dot: turn the y axis over",
			set:  setBool(&c.invertY),
		},
		{
			short: "P", long: "plugins",
			help: "have dot draw a graph of its plugins, and read no input",
			set:  setBool(&c.plugins),
		},
		{
			short: "c", long: "configure",
			help: "have dot configure its plugins, and read no input",
			set:  setBool(&c.configure),
		},
		{
			short: "q", long: "quiet",
			help: "print no warnings",
			set:  setBool(&c.quiet),
		},
		{
			short: "v", long: "verbose",
			help: "print the time of each stage",
			set:  setBool(&c.verbose),
		},
		{
			short: "V", long: "graphviz-version",
			help: "print the version of Graphviz, and of dot-ldcap, on standard error",
			set:  setBool(&c.dotVersion),
		},
	}}
}

// setAttribute reads name=value. As in dot, a name alone is set to true.
func setAttribute(to *map[string]string) setter {
	return func(setting string) error {
		name, value, hasValue := strings.Cut(setting, "=")
		if name == "" {
			return errors.New("write name=value")
		}
		if !hasValue {
			value = "true"
		}
		if *to == nil {
			*to = map[string]string{}
		}
		(*to)[name] = value
		return nil
	}
}

func (c *config) setAttributeOfAll(setting string) error {
	return cmp.Or(
		setAttribute(&c.render.GraphAttrs)(setting),
		setAttribute(&c.render.NodeAttrs)(setting),
		setAttribute(&c.render.EdgeAttrs)(setting),
	)
}

// passToDot keeps a flag for the installed dot, with its value attached to prefix.
func (c *config) passToDot(prefix string) setter {
	return func(value string) error {
		c.render.Extra = append(c.render.Extra, prefix+value)
		return nil
	}
}

// applyDotFlags hands dot's flags to all that need them, once they are parsed.
func (c *config) applyDotFlags() {
	c.pipeline.Read.GraphAttrs = c.render.GraphAttrs
	c.pipeline.Read.NodeAttrs = c.render.NodeAttrs
	c.pipeline.Read.EdgeAttrs = c.render.EdgeAttrs
	c.pipeline.Picture.Engine = c.render.Engine
	if c.reduce {
		c.render.Extra = append(c.render.Extra, "-x")
	}
	if c.invertY {
		c.render.Extra = append(c.render.Extra, "-y")
	}
	ownName := strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe")
	c.standsIn = ownName == "dot" && c.render.Choice != render.Embedded && render.HasDot()
}

func (c *config) checkDotFlags() error {
	view := c.pipeline.Read.View
	isPlaced := view == reading.LevelsView || view == reading.LinksView || !c.needsDOT()
	switch {
	case c.pipeline.Reports():
		c.warnUnused("a report has no picture", "layout")
	case isPlaced && c.serve == "" && !c.standsIn && c.render.Engine != "dot":
		// Tools that call dot add -Kdot to every command line.
		c.warnUnused("dot-ldcap places this figure itself", "layout")
	}
	mayLayOut := func(t target) bool { return c.needsLayout(t, false) }
	if c.serve == "" && !slices.ContainsFunc(c.targets, mayLayOut) {
		c.warnUnused("Graphviz draws none of the outputs", "no-layout", "scale", "library", "fdp-option", "filepath", "reduce", "invert-y")
	}
	return nil
}

// respellNumber rewrites a flag of dot's whose number is optional, such as -n2
// or -q1, so that pflag can read it. Any other argument is returned as it is.
func respellNumber(arg string) string {
	if len(arg) < 3 {
		return arg
	}
	name := arg[:2]
	number := arg[2:]
	if strings.Trim(number, "0123456789.") != "" {
		return arg
	}
	switch name {
	case "-n", "-s":
		return name + "=" + number
	case "-q", "-v":
		return name // dot's degrees of quiet and of detail are all one here
	}
	return arg
}
