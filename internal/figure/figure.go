// Package figure is the model of a placed figure: what there is to draw, and
// where it goes.
//
// A figure is made in three steps. [Restate] writes the network afresh, with a
// node for each radio and an edge for each line of the picture. [New] fills in
// what to draw, and package place where. Package pinned then writes the figure
// as DOT, and package tikz as TikZ. The writers decide nothing of their own.
//
// Everything is worked out from the restated network, which is also what the
// DOT holds. That is why a second run changes nothing.
package figure

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Figure is a picture of a scene. In this type and those
// below, the fields after the word "Placed" are set by package place.
type Figure struct {
	*scene.Scene
	// ShowsLevels is set for the levels view, and not for the links view.
	ShowsLevels bool
	// IsCrowded is set if there are so many idle wires that they are drawn fainter.
	IsCrowded bool
	Direction Direction

	Radios []Radio // by solver.Radio
	Links  []Link
	// LeftOut has the wires of links that are not drawn, as the caption tells of them.
	LeftOut []Line
	// Above lists the pairs that the author has ordered by invisible edges.
	Above []Pair
	// LevelRadius is the size of a level's circle, and LeastLevelRadius that which
	// just holds what is written in it.
	LevelRadius, LeastLevelRadius float64

	Cut  Cut
	Bars []TimeBar
	// Title is the author's label, and then the lines about the capacity.
	Title      Label
	TitleOnTop bool
	Keys       []Key

	// Placed: what holds all the rest.
	Frame geom.Rect
	// Scale is what a writer must shrink all of it by, to keep within the scene's width.
	Scale float64

	// drawn is what the legend has to explain, and keyFont what it is set in.
	drawn      scene.Drawn
	keyFont    Font
	remarkFont Font
}

// Direction is the way from the source to the sink on the page, as rankdir names it.
type Direction uint8

// The directions. With none stated, a figure runs left to right, unless the
// author's positions say otherwise.
const (
	Unstated Direction = iota
	LeftToRight
	RightToLeft
	TopToBottom
	BottomToTop
)

// Pair is two radios.
type Pair struct{ First, Second solver.Radio }

// Radio is a box with levels on two faces or, in the links view, a circle.
type Radio struct {
	// ID is its name in the network.
	ID   string
	Name Label

	scene.Radio
	Outline, Fill string
	OutlineWidth  float64

	// What the author says of its place.
	Layer    int
	HasLayer bool
	Pos      *geom.Point // in the author's own scale
	Row      string      // in an unfolded network, the radio that this is a copy of

	// Only the levels view has these.
	Tx, Rx   []Level
	Forwards []Forward

	// Placed.
	Box geom.Rect
}

// IsSourceSide reports whether the radio is on the source side of the cut.
func (r *Radio) IsSourceSide() bool { return r.Side == scene.SourceSide }

// IsSilent reports whether the radio is a relay that is left out.
func (r *Radio) IsSilent() bool { return r.Role == scene.SilentRelay }

// Level is the circle of one tx or rx level.
type Level struct {
	Number solver.Level
	Walk   scene.Walk
	// IsSum is set if several wires arrive, or if a code adds several terms there.
	IsSum bool
	// IsBelowNoise is set for an rx level that the radio does not have, where weak bits are lost.
	IsBelowNoise bool
	// Inside is the number of its path, where colours do not tell.
	Inside Label
	// Beside is within the radio's box. It has what Inside has no room for, and
	// the level's own number if some levels are left out.
	Beside Label

	// Placed.
	Centre geom.Point
}

// Forward is the line inside a relay from what it hears to what it sends.
type Forward struct {
	Rx, Tx int // indexes into the radio's levels
	Walk   scene.Walk

	// Placed.
	Path geom.Path
}

// Link is the lines from one radio to another: one for each wire or, in the
// links view, just one.
type Link struct {
	From, To solver.Radio
	Lines    []Line
	// isShift is set if its wires lead from the top levels to the bottom ones.
	isShift bool
}

// Meets reports whether two links have a radio in common.
func (l *Link) Meets(other *Link) bool {
	return l.From == other.From || l.From == other.To || l.To == other.From || l.To == other.To
}

// NoLevel is the level of a line that stands for a whole link.
const NoLevel = -1

// NoEdge is the index of a line that is no edge of the network.
const NoEdge = -1

// Line is one edge of the restated network.
type Line struct {
	scene.Edge
	// Index is that of its edge in the restated graph, or NoEdge.
	Index int
	// Tx and Rx are indexes into the levels of the two radios, or NoLevel.
	Tx, Rx int

	// Walks are those that run along it: each path once, in order, and then any loop.
	Walks []scene.Walk
	// HasHead and HasTail say which ends have an arrowhead.
	HasHead, HasTail bool
	// RunsBack is set for a wire that keeps its arrowhead even while it is idle.
	RunsBack bool
	Label    Label
	// LabelsItsLink is set for a wire whose label is about all the wires of its link.
	LabelsItsLink bool
	// Wires are those that the line stands for, if its link is folded. Its edge is one of theirs.
	Wires []Line

	// Placed: from tip to tip.
	Path geom.Path
}

// IsTwoWay reports whether the line is also the link back.
func (l *Line) IsTwoWay() bool { return l.Ways&reading.Backward != 0 }

// Cut is the picture of the minimum cut.
type Cut struct {
	Label Label

	// Placed. There is one line, unless the author's order or positions split a side.
	Lines []geom.Polyline
	Shade []geom.Polygon // together, the source side
}

// TimeBar is one row of the chart of a half-duplex schedule.
type TimeBar struct {
	Name, Share Label
	Sending     []scene.Span

	// Placed.
	Bar geom.Rect
}

// Spans returns the parts of the bar in which the relay sends.
func (t *TimeBar) Spans() []geom.Rect {
	spans := make([]geom.Rect, len(t.Sending))
	for i, span := range t.Sending {
		spans[i] = t.Bar
		spans[i].Min.X = t.Bar.Min.X + float64(span.From*t.Bar.Size().X)
		spans[i].Max.X = t.Bar.Min.X + float64(span.To*t.Bar.Size().X)
	}
	return spans
}

// Key is an entry of the legend: a sample, and what it means.
type Key struct {
	Kind    scene.KeyKind
	Line    Line  // for a LineKey
	Sample  Label // for a TextKey
	Meaning Label

	// Placed.
	Box geom.Rect // of the sample
}
