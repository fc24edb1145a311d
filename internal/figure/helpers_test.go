package figure_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// These tests see a figure as a reader does. They take it through the public
// API and real Graphviz, and read back what was painted, with geometry of their own.

var placedViews = []string{"levels", "links"}

// drawn is a network, its solution, and the DOT that shows them.
type drawn struct {
	input    string
	opts     dotio.Options
	network  *dotio.Network
	solution *solver.Solution
	dot      string
}

func read(tb testing.TB, input string, opts dotio.Options) *dotio.Network {
	tb.Helper()
	graphs, err := dotio.Parse("test.dot", input)
	if err != nil {
		tb.Fatalf("%v\nin:\n%s", err, input)
	}
	network, err := graphs[0].Network(opts)
	if err != nil {
		tb.Fatalf("%v\nin:\n%s", err, input)
	}
	return network
}

func solve(tb testing.TB, network *dotio.Network) *solver.Solution {
	tb.Helper()
	solution, err := solver.Solve(tb.Context(), network.Solver(), solver.Options{Cut: network.Cut()})
	if err != nil {
		tb.Fatal(err)
	}
	return solution
}

func draw(tb testing.TB, input string, opts dotio.Options) *drawn {
	tb.Helper()
	d := drawNetwork(tb, read(tb, input, opts))
	d.input = input
	d.opts = opts
	return d
}

func drawWhatIf(tb testing.TB, input string, opts dotio.Options) *drawn {
	tb.Helper()
	network := read(tb, input, opts)
	effects, err := design.WhatIf(tb.Context(), network.Solver(), design.WhatIfOptions{Shifts: network.Shifts()})
	if err != nil {
		tb.Fatal(err)
	}
	return drawAnswer(tb, network, annotate.Options{WhatIf: effects})
}

func drawNetwork(tb testing.TB, network *dotio.Network) *drawn {
	tb.Helper()
	return drawAnswer(tb, network, annotate.Options{})
}

func drawAnswer(tb testing.TB, network *dotio.Network, answer annotate.Options) *drawn {
	tb.Helper()
	d := &drawn{network: network, solution: solve(tb, network)}
	graph, err := annotate.Draw(network, d.solution, answer)
	if err != nil {
		tb.Fatal(err)
	}
	var dot strings.Builder
	if _, err := graph.WriteTo(&dot); err != nil {
		tb.Fatal(err)
	}
	d.dot = dot.String()
	return d
}

func tikzOf(tb testing.TB, input string, opts dotio.Options) string {
	tb.Helper()
	network := read(tb, input, opts)
	picture, err := annotate.TikZ(network, solve(tb, network), annotate.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return picture
}

func sample(tb testing.TB, path string) string {
	tb.Helper()
	return gvtest.Samples(tb, path)[0].Text
}

// painting is what Graphviz made of a figure.
type painting struct {
	*drawn
	BB         string
	Bgcolor    string
	Background []op        `json:"_draw_"`
	Title      []gvtest.Op `json:"_ldraw_"`
	Objects    []object
	Edges      []object
}

type op struct {
	gvtest.Op
	Style string
}

type object struct {
	gvtest.Object
	Tailport, Headport string
	Paths              string `json:"ldcap_paths"`
	Cut                string `json:"ldcap_cut"`
	Dir                string
	Arrowtail          []gvtest.Op `json:"_tdraw_"`
	Arrowhead          []gvtest.Op `json:"_hdraw_"`
}

// paint has one dot paint many figures, which is far quicker than one dot for each.
func paint(tb testing.TB, figures ...*drawn) []*painting {
	tb.Helper()
	var stream strings.Builder
	for _, d := range figures {
		stream.WriteString(d.dot)
	}
	decoder := json.NewDecoder(strings.NewReader(gvtest.Run(tb, stream.String(), "dot", "-Tjson")))
	paintings := make([]*painting, len(figures))
	for i, d := range figures {
		paintings[i] = &painting{}
		if err := decoder.Decode(paintings[i]); err != nil {
			tb.Fatal(err)
		}
		paintings[i].drawn = d
	}
	return paintings
}

func paintOne(tb testing.TB, input string, opts dotio.Options) *painting {
	tb.Helper()
	return paint(tb, draw(tb, input, opts))[0]
}

func (p *painting) radios() []object {
	return slices.DeleteFunc(slices.Clone(p.Objects), func(o object) bool { return o.Side == "" || o.Pos == "" })
}

func (p *painting) radio(name string) object {
	return p.Objects[slices.IndexFunc(p.Objects, func(o object) bool { return o.Name == name })]
}

func (p *painting) at(name string) gvtest.Point { return p.radio(name).Centre() }

// lines returns the edges that are wires or links.
func (p *painting) lines() []object {
	return slices.DeleteFunc(slices.Clone(p.Edges), func(e object) bool { return e.Added != "" || e.Style == "invis" })
}

func (p *painting) nameOf(e object) string {
	return fmt.Sprintf("%s:%s -> %s:%s", p.Objects[e.Tail].Name, e.Tailport, p.Objects[e.Head].Name, e.Headport)
}

func withClass(objects []object, class string) []object {
	return slices.DeleteFunc(slices.Clone(objects), func(o object) bool { return !slices.Contains(strings.Fields(o.Class), class) })
}

// words returns all the text that is painted.
func (p *painting) words() []gvtest.Words {
	words := gvtest.WordsOf(p.Title)
	for _, o := range slices.Concat(p.Objects, p.Edges) {
		words = append(words, gvtest.WordsOf(o.Text)...)
	}
	return words
}

func joined(words []gvtest.Words) string {
	var b strings.Builder
	for _, w := range words {
		b.WriteString(w.Text)
	}
	return b.String()
}

func (o object) isWholeLink() bool { return strings.Contains(o.Class, "ldcap-whole-link") }

// tip returns the point of an edge's arrowhead, or its end if it has none.
func (o object) tip() gvtest.Point {
	_, fromTip, hasHead := strings.Cut(o.Pos, "e,")
	if !hasHead {
		points := o.Along()
		return points[len(points)-1]
	}
	xy := gvtest.Numbers(strings.Fields(fromTip)[0])
	return gvtest.Point{X: xy[0], Y: xy[1]}
}

func (o object) shows() string { return joined(gvtest.WordsOf(o.Text)) }

// cut returns the dashed lines of the cut, and the polygons of the shade. The
// legend's samples also lie in the background, but come later and are thinner.
func (p *painting) cut() (lines, shade [][]gvtest.Point) {
	var width, dash string
	for _, o := range p.Background {
		var points []gvtest.Point
		for _, xy := range o.Points {
			points = append(points, gvtest.Point{X: xy[0], Y: xy[1]})
		}
		switch {
		case strings.HasPrefix(o.Style, "setlinewidth"):
			width = o.Style
		case o.Op.Op == "S":
			dash = o.Style
		case o.Op.Op == "p":
			shade = nil // what came before the frame was the page
		case o.Op.Op == "P" && lines == nil:
			shade = append(shade, points)
		case o.Op.Op == "L" && dash == "dashed" && width == "setlinewidth(1.3)":
			lines = append(lines, points)
		}
	}
	return lines, shade
}

// alongCut returns points on the lines of the cut, about a point apart.
func (p *painting) alongCut() []gvtest.Point {
	lines, _ := p.cut()
	var points []gvtest.Point
	for _, line := range lines {
		points = append(points, densely(line)...)
	}
	return points
}

func distance(a, b gvtest.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func shrunk(b gvtest.Box, by float64) gvtest.Box {
	return gvtest.Box{Left: b.Left + by, Bottom: b.Bottom + by, Right: b.Right - by, Top: b.Top - by}
}

// isInside tells by counting the sides that a ray to the right crosses.
func isInside(polygon []gvtest.Point, p gvtest.Point) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}

// densely returns points along a polyline, about a point apart.
func densely(line []gvtest.Point) []gvtest.Point {
	var points []gvtest.Point
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		steps := math.Ceil(distance(a, b))
		for step := 0.0; step < steps; step++ {
			points = append(points, gvtest.Point{X: a.X + (b.X-a.X)*step/steps, Y: a.Y + (b.Y-a.Y)*step/steps})
		}
	}
	return append(points, line[len(line)-1])
}
