package main

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// target is one output: a format, and where it goes.
type target struct {
	format string
	path   string // "" for standard output, or for the files that -O names
}

// The formats that the command writes by itself.
const (
	defaultFormat = "dot" // annotated DOT
	tikzFormat    = "tikz"
	texFormat     = "tex"
)

// isDOT reports whether the target takes DOT with no layout, or a report.
func (t target) isDOT() bool { return t.format == "dot" || t.format == "gv" }

// isTeX reports whether the target takes TikZ, alone or as a document.
func (t target) isTeX() bool { return t.format == tikzFormat || t.format == texFormat }

// formatEndings are the endings of file names that choose a format.
var formatEndings = []string{
	"bmp", "canon", "cmapx", "eps", "fig", "gif", "ico", "imap", "jpe", "jpeg", "jpg", "json", "pdf",
	"pic", "plain", "png", "pov", "ps", "svg", "svgz", "tex", "tif", "tiff", "tikz", "tk", "vml", "webp", "xdot",
}

// pairTargets matches each -T with the -o of the same number, as dot does.
func (c *config) pairTargets() []target {
	outputs := c.outputs
	if c.autoOutput {
		outputs = nil
	}
	targets := make([]target, max(len(c.formats), len(outputs), 1))
	for i := range targets {
		t := &targets[i]
		if i < len(outputs) && outputs[i] != standardStream {
			t.path = outputs[i]
		}
		if i < len(c.formats) {
			t.format = c.formats[i]
		} else {
			t.format = c.impliedFormat(t.path)
		}
	}
	return targets
}

// impliedFormat returns the format of an output that has no -T of its own.
func (c *config) impliedFormat(path string) string {
	if len(c.formats) > 0 {
		return c.formats[len(c.formats)-1] // as in dot
	}
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if slices.Contains(formatEndings, ending) && !c.pipeline.Reports() {
		return ending
	}
	return defaultFormat
}

// needsLayout reports whether a graph goes to a target through Graphviz. Annotated
// DOT, TikZ and reports do not. But a program that calls this one as dot expects
// positions in the DOT of an ordinary graph.
func (c *config) needsLayout(t target, isNetwork bool) bool {
	if t.isDOT() {
		return c.standsIn && !isNetwork
	}
	return !t.isTeX()
}

// needsTikZ reports whether some target takes TikZ.
func (c *config) needsTikZ() bool { return slices.ContainsFunc(c.targets, target.isTeX) }

// needsDOT reports whether some target takes DOT, or what Graphviz makes of it.
func (c *config) needsDOT() bool {
	return slices.ContainsFunc(c.targets, func(t target) bool { return !t.isTeX() })
}

// isPlainFilter reports whether the command only copies what is not a network to
// standard output, so that even an input with no graph may pass.
func (c *config) isPlainFilter() bool {
	isPlainTarget := len(c.targets) == 1 && c.targets[0] == target{format: defaultFormat}
	return isPlainTarget && !c.autoOutput && !c.pipeline.NeedsNetwork()
}

// writesFiles reports whether the command line names any output.
func (c *config) writesFiles() bool { return c.autoOutput || len(c.outputs) > 0 }

// writesStdout reports whether some output goes to standard output.
func (c *config) writesStdout() bool {
	return !c.autoOutput && slices.ContainsFunc(c.targets, func(t target) bool { return t.path == "" })
}

// autoName returns dot's name for an output of -O. Graphs count from 1: graph 2
// of net.dot with -Tpng:cairo goes to net.dot.2.cairo.png.
func autoName(input string, graph int, format string) string {
	name := input
	if input == standardStream {
		name = "noname.gv"
	}
	if graph > 1 {
		name += "." + strconv.Itoa(graph)
	}
	for _, part := range slices.Backward(strings.Split(format, ":")) {
		name += "." + part
	}
	return name
}
