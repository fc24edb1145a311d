package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render/embedded"
	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// config is what the command line asks for.
type config struct {
	inputs   []string
	encoding string
	filter   pipeline.Options
	renderer render.Renderer
	targets  []target

	formats, outputs []string
	autoOutput       bool
	check, watch     bool
	serve            string
	seed             int
	reduce, invert   bool

	namedDot              bool // it was run under that name, and there is a real one
	trace, quiet, verbose bool
	dotVersion            bool
	about                 string // to print in place of any work
}

// target is one output.
type target struct {
	format string
	path   string // "" for standard output, or for -O
}

// needsLayout reports whether some graphs go to a target through Graphviz.
// Annotated DOT and reports do not. But a program that calls this one as dot
// expects positions in the DOT of an ordinary graph.
func (c *config) needsLayout(t target, results []*pipeline.Result) bool {
	isDOT := t.format == "dot" || t.format == "gv"
	return !isDOT || c.namedDot && len(results) > 0 && !results[0].IsNetwork
}

func parseArgs(args []string) (*config, error) {
	c := &config{seed: 1, renderer: render.Renderer{Choice: render.Auto, EmbeddedVersion: embedded.Version, Timeout: 2 * time.Minute}}
	flags := c.flags()
	set := newFlagSet(flags)
	if err := set.Parse(respell(args, set)); errors.Is(err, pflag.ErrHelp) {
		c.about = c.help("")
	} else if err != nil {
		return nil, explain(err, flags)
	}
	if c.inputs = set.Args(); len(c.inputs) == 0 {
		c.inputs = []string{"-"}
	}
	c.namedDot = strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe") == "dot" && c.renderer.Choice != render.Embedded && render.HasDot()
	read, r := c.filter.Read, &c.renderer
	r.Graph, r.Node, r.Edge = read.GraphAttrs, read.NodeAttrs, read.EdgeAttrs
	c.filter.Draw.Engine, c.filter.Seed = r.Engine, uint64(c.seed)
	if c.reduce {
		r.Extra = append(r.Extra, "-x")
	}
	if c.invert {
		r.Extra = append(r.Extra, "-y")
	}
	c.pairTargets()
	if c.about != "" || c.dotVersion {
		return c, nil
	}
	return c, c.conflict()
}

// respell rewrites dot's optional glued numbers, as in -n2 and -q1, for pflag.
func respell(args []string, set *pflag.FlagSet) []string {
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		arg := args[i]
		var f *pflag.Flag
		if strings.HasPrefix(arg, "--") {
			f = set.Lookup(arg[2:])
		} else if len(arg) == 2 && arg[0] == '-' {
			f = set.ShorthandLookup(arg[1:])
		}
		switch {
		case f != nil && f.NoOptDefVal == "":
			i++ // its value
		case len(arg) < 3 || strings.Trim(arg[2:], "0123456789.") != "":
		case arg[:2] == "-n" || arg[:2] == "-s":
			args[i] = arg[:2] + "=" + arg[2:]
		case arg[:2] == "-q" || arg[:2] == "-v":
			args[i] = arg[:2]
		}
	}
	return args
}

// explain adds the likely mend to an unknown flag.
func explain(err error, flags []*flag) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	for _, f := range flags {
		names = append(names, f.long)
	}
	name := unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		name, _, _ = strings.Cut(letters, "=")
	}
	if meant, ok := suggest.Closest(name, names, len(name)/3); ok {
		return fmt.Errorf("%w; did you mean --%s?", err, meant) //nolint:staticcheck // it is a question
	}
	return err
}

// endings are those of file names that choose a format. Any other gets DOT.
const endings = " bmp canon cmapx eps fig gif ico imap jpe jpeg jpg json pdf pic plain png pov ps svg svgz tif tiff tk vml webp xdot "

// pairTargets matches each -T with the -o of the same number, as dot does.
func (c *config) pairTargets() {
	if c.autoOutput {
		c.outputs = nil
	}
	for i := range max(len(c.formats), len(c.outputs), 1) {
		t := target{format: "dot"}
		if i < len(c.outputs) && c.outputs[i] != "-" {
			t.path = c.outputs[i]
		}
		ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(t.path), "."))
		if i < len(c.formats) {
			t.format = c.formats[i]
		} else if strings.Contains(endings, " "+ending+" ") && !c.filter.Reports() {
			t.format = ending
		}
		c.targets = append(c.targets, t)
	}
}

// conflict returns the error for flags that do not go together.
func (c *config) conflict() error {
	toStdout := !c.autoOutput && slices.ContainsFunc(c.targets, func(t target) bool { return t.path == "" })
	live := c.watch || c.serve != ""
	switch {
	case c.trace && c.filter.Algorithm != solver.MDFS:
		return errors.New("--trace tells the moves of mdfs; add --algorithm=mdfs")
	case c.filter.Reports() && (len(c.formats) > 0 || c.autoOutput || c.serve != ""):
		return errors.New("--report and --simulate print words, not a picture; drop -T, -O and --serve, or run twice")
	case c.check && toStdout:
		return errors.New("--check compares files; name one for each format with -o, or use -O")
	case c.check && live:
		return errors.New("--check runs once; drop --watch and --serve")
	case live && slices.Contains(c.inputs, "-"):
		return errors.New("--watch and --serve follow files, not standard input; name one")
	case c.watch && c.serve == "" && toStdout && !c.filter.Reports():
		return errors.New("--watch redoes a file; name it with -o, or use -O, --report or --serve")
	}
	for i, t := range c.targets {
		if t.path != "" && slices.ContainsFunc(c.targets[:i], func(other target) bool { return other.path == t.path }) {
			return fmt.Errorf("two outputs are both %s; give each its own -o", t.path)
		}
	}
	return nil
}

// autoName returns dot's name for an output of -O: that of a file's second graph
// with -Tpng:cairo is net.dot.2.cairo.png.
func autoName(input string, graph int, format string) string {
	if input == "-" {
		input = "noname.gv"
	}
	if graph > 0 {
		input += fmt.Sprint(".", graph+1)
	}
	for _, part := range slices.Backward(strings.Split(format, ":")) {
		input += "." + part
	}
	return input
}
