package gvtest

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Layout is what dot -Tjson writes. With -Tjson0 it has no drawing operations.
// Lengths are in points unless a field says otherwise, and y grows upward.
type Layout struct {
	Label string
	BB    string // the bounding box
	Lines []Op   `json:"_draw_"`
	Text  []Op   `json:"_ldraw_"`
	// Objects are the subgraphs, and then the nodes.
	Objects []Object
	Edges   []Object
}

// Object is a subgraph, a node or an edge of a layout.
type Object struct {
	Name          string
	Pos           string // of a node or an edge
	BB            string // of a cluster that is drawn
	Width, Height string // of a node, in inches
	Tail, Head    int    // of an edge, as indices into Layout.Objects

	Label, Style, Class string
	Color, Fillcolor    string
	Layer               string
	Side                string `json:"ldcap_side"`
	Added               string `json:"ldcap_added"`

	Lines    []Op `json:"_draw_"`
	Text     []Op `json:"_ldraw_"`
	TailText []Op `json:"_tldraw_"`
	HeadText []Op `json:"_hldraw_"`
}

// Op is a drawing operation of Graphviz's xdot language.
type Op struct {
	// Op is a letter, such as b for a Bézier curve, T for text and F for a font.
	Op     string
	Points [][2]float64 // of a curve or a polygon
	Rect   [4]float64   // of an ellipse: its centre and its radii
	Color  string       // of the pen (c) or the fill (C)

	Text  string
	Align string     // l, c or r: which part of the text's baseline is at Pt
	Pt    [2]float64 // of text
	Width float64    // of text
	Face  string     // of a font
	Size  float64    // of a font
}

// Lay lays a graph out with dot, which must have no complaint. The format is json or json0.
func Lay(tb testing.TB, dot, format string) Layout {
	tb.Helper()
	return ReadLayout(tb, Run(tb, dot, "dot", "-T"+format))
}

// ReadLayout reads the JSON that Graphviz wrote for one graph.
func ReadLayout(tb testing.TB, text string) Layout {
	tb.Helper()
	var layout Layout
	if err := json.Unmarshal([]byte(text), &layout); err != nil {
		tb.Fatalf("%v\nin:\n%.2000s", err, text)
	}
	return layout
}

// Numbers reads a point or a box, such as "27,18".
func Numbers(text string) []float64 {
	var numbers []float64
	for field := range strings.SplitSeq(text, ",") {
		n, _ := strconv.ParseFloat(field, 64)
		numbers = append(numbers, n)
	}
	return numbers
}

// Nodes returns the objects that are nodes.
func (l Layout) Nodes() []Object {
	isSubgraph := func(o Object) bool { return o.Pos == "" }
	return slices.DeleteFunc(slices.Clone(l.Objects), isSubgraph)
}

// Find returns the node or the subgraph of a name, or the zero Object.
func (l Layout) Find(name string) Object {
	for _, o := range l.Objects {
		if o.Name == name {
			return o
		}
	}
	return Object{}
}

// Centre returns where a node is.
func (o Object) Centre() Point {
	numbers := Numbers(o.Pos)
	return Point{X: numbers[0], Y: numbers[1]}
}

// Bounds returns the box round a node, or that of a cluster.
func (o Object) Bounds() Box {
	if o.Pos == "" {
		corners := Numbers(o.BB)
		return Box{Left: corners[0], Bottom: corners[1], Right: corners[2], Top: corners[3]}
	}
	const pointsPerInch = 72
	centre := o.Centre()
	halfWidth := Numbers(o.Width)[0] * pointsPerInch / 2
	halfHeight := Numbers(o.Height)[0] * pointsPerInch / 2
	return Box{Left: centre.X - halfWidth, Bottom: centre.Y - halfHeight, Right: centre.X + halfWidth, Top: centre.Y + halfHeight}
}

// Inside returns the nodes whose centres are in the box that is drawn for a
// cluster, in order of name, and whether there is such a box.
func (l Layout) Inside(cluster string) (names []string, drawn bool) {
	subgraph := l.Find(cluster)
	if subgraph.BB == "" {
		return nil, false
	}
	box := subgraph.Bounds()
	for _, node := range l.Nodes() {
		if box.Contains(node.Centre()) {
			names = append(names, node.Name)
		}
	}
	slices.Sort(names)
	return names, true
}
