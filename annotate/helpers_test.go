package annotate_test

import (
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/dotio/bridge"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

var views = []string{"graph", "levels"}

// drawn is the first graph of a text, taken through the whole filter.
type drawn struct {
	text     string
	graph    *dotio.Graph
	net      *solver.Network
	solution *solver.Solution
}

func parse(tb testing.TB, text string) *dotio.Graph {
	tb.Helper()
	graphs, err := dotio.Parse("test.dot", text)
	if err != nil {
		tb.Fatalf("%v\nin:\n%s", err, text)
	}
	return graphs[0]
}

func draw(tb testing.TB, text string, opts dotio.Options) drawn {
	tb.Helper()
	n, err := parse(tb, text).Network(opts)
	if err != nil {
		tb.Fatalf("%v\nin:\n%s", err, text)
	}
	return drawNetwork(tb, n)
}

func drawNetwork(tb testing.TB, n *dotio.Network) drawn {
	tb.Helper()
	s, err := solver.Solve(tb.Context(), n.Solver(), solver.Options{Cut: n.Cut()})
	if err == nil {
		err = solver.Verify(n.Solver(), s)
	}
	if err != nil {
		tb.Fatal(err)
	}
	g, err := annotate.Draw(n, s, annotate.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	var b strings.Builder
	if _, err := g.WriteTo(&b); err != nil {
		tb.Fatal(err)
	}
	return drawn{b.String(), g, n.Solver(), s}
}

// sourceSide returns the side of each radio by name.
func (d drawn) sourceSide() map[string]bool {
	side := map[string]bool{}
	for r, inside := range d.solution.SourceSide {
		side[d.net.Name(solver.Radio(r))] = inside
	}
	return side
}

// objects returns the output as it is read again.
func (d drawn) objects(tb testing.TB) *gographviz.Graph {
	tb.Helper()
	g, err := bridge.ToGraph(parse(tb, d.text))
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func value(attrs gographviz.Attrs, name gographviz.Attr) string {
	return strings.Trim(attrs[name], `"`)
}

func mustSettle(tb testing.TB, d drawn) {
	tb.Helper()
	if again := draw(tb, d.text, dotio.Options{}); again.text != d.text {
		tb.Fatalf("a second run changes\n%s\nto\n%s", d.text, again.text)
	}
}
