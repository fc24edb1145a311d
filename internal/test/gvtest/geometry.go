package gvtest

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Point is a place in a layout.
type Point struct{ X, Y float64 }

// Box is an upright rectangle.
type Box struct{ Left, Bottom, Right, Top float64 }

// Contains reports whether p is strictly inside the box.
func (b Box) Contains(p Point) bool {
	return b.Left < p.X && p.X < b.Right && b.Bottom < p.Y && p.Y < b.Top
}

// Overlaps reports whether two boxes share some area.
func (b Box) Overlaps(other Box) bool {
	return b.Left < other.Right && other.Left < b.Right && b.Bottom < other.Top && other.Bottom < b.Top
}

// Centre returns the middle of the box.
func (b Box) Centre() Point { return Point{X: (b.Left + b.Right) / 2, Y: (b.Bottom + b.Top) / 2} }

// Bounds returns the box round an ellipse, a polygon or the control points of a curve.
func (op Op) Bounds() Box {
	if len(op.Points) == 0 {
		x, y, xRadius, yRadius := op.Rect[0], op.Rect[1], op.Rect[2], op.Rect[3]
		return Box{Left: x - xRadius, Bottom: y - yRadius, Right: x + xRadius, Top: y + yRadius}
	}
	var points []Point
	for _, p := range op.Points {
		points = append(points, Point{X: p[0], Y: p[1]})
	}
	return BoxRound(points)
}

// BoxRound returns the least box that holds some points.
func BoxRound(points []Point) Box {
	box := Box{Left: math.Inf(1), Bottom: math.Inf(1), Right: math.Inf(-1), Top: math.Inf(-1)}
	for _, p := range points {
		box = Box{Left: min(box.Left, p.X), Bottom: min(box.Bottom, p.Y), Right: max(box.Right, p.X), Top: max(box.Top, p.Y)}
	}
	return box
}

// Words is one run of text, as it is drawn.
type Words struct {
	Text   string
	Face   string
	Size   float64
	Colour string
	Ink    Box // about where its letters are
}

// WordsOf returns the text that some operations draw, but for what is blank.
func WordsOf(ops []Op) []Words {
	var all []Words
	var next Words
	for _, op := range ops {
		switch op.Op {
		case "F":
			next.Face = op.Face
			next.Size = op.Size
		case "c":
			next.Colour = op.Color
		case "T":
			if strings.TrimSpace(op.Text) != "" {
				next.Text = op.Text
				next.Ink = inkOf(op, next.Size)
				all = append(all, next)
			}
		}
	}
	return all
}

// inkOf returns the box of a text operation, less the spaces that pad it.
func inkOf(text Op, fontSize float64) Box {
	const spaceWidth, capitalHeight = 0.3, 0.7 // as parts of the font's size
	left := text.Pt[0]
	switch text.Align {
	case "c":
		left -= text.Width / 2
	case "r":
		left -= text.Width
	}
	spaces := len(text.Text) - len(strings.TrimLeft(text.Text, " "))
	padding := spaceWidth * fontSize * float64(spaces)
	baseline := text.Pt[1]
	return Box{Left: left + padding, Bottom: baseline, Right: left + text.Width - padding, Top: baseline + capitalHeight*fontSize}
}

// Along returns closely spaced points along every strand of an edge.
func (o Object) Along() []Point {
	const steps = 128
	var points []Point
	for _, op := range o.Lines {
		if op.Op != "b" {
			continue
		}
		// Each piece of a curve has four control points, and shares the last with the next.
		for controls := op.Points; len(controls) >= 4; controls = controls[3:] {
			for step := range steps + 1 {
				points = append(points, bezier(controls[:4], float64(step)/steps))
			}
		}
	}
	return points
}

// bezier returns the point of a cubic curve at t, from 0 to 1.
func bezier(controls [][2]float64, t float64) Point {
	s := 1 - t
	weights := [4]float64{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t}
	var p Point
	for i, weight := range weights {
		p.X += weight * controls[i][0]
		p.Y += weight * controls[i][1]
	}
	return p
}

// StruckLabels returns, in quotes, the labels of edges, of clusters and of the
// graph that an edge runs through. It needs a layout in the json format.
func (l Layout) StruckLabels() []string {
	labels := WordsOf(l.Text)
	for _, o := range slices.Concat(l.Objects, l.Edges) {
		isNode := o.Width != ""
		if !isNode {
			labels = append(labels, WordsOf(o.Text)...)
		}
	}
	var onEdges []Point
	for _, edge := range l.Edges {
		onEdges = append(onEdges, edge.Along()...)
	}
	var struck []string
	for _, label := range labels {
		if slices.ContainsFunc(onEdges, label.Ink.Contains) {
			struck = append(struck, strconv.Quote(label.Text))
		}
	}
	return struck
}
