package pinned

import (
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// markEdges returns the restated statements with marks on each edge. There,
// every edge is a statement of its own.
func (w *writer) markEdges(stmts ast.StmtList) ast.StmtList {
	lines := make([]*figure.Line, len(w.network.Graph.Edges))
	for i := range w.LeftOut {
		lines[w.LeftOut[i].Index] = &w.LeftOut[i]
	}
	for _, link := range w.Links {
		for i := range link.Lines {
			for j := range link.Lines[i].Wires {
				wire := &link.Lines[i].Wires[j]
				lines[wire.Index] = wire
			}
			if line := &link.Lines[i]; line.Index != figure.NoEdge {
				lines[line.Index] = line
			}
		}
	}
	stmts = slices.Clone(stmts)
	next := 0
	for i, stmt := range stmts {
		edge, ok := stmt.(*ast.EdgeStmt)
		if !ok {
			continue
		}
		m := marks.Marker{Attrs: w.network.Graph.Edges[next].Attrs}
		switch line := lines[next]; {
		case line == nil: // it only orders two radios
			w.markNowhere(&m)
		case line.Path == nil: // another wire is drawn for its link, or none is
			m.Describe(w.Describe(&line.Edge))
			m.Force("style", "invis")
			m.Blank("label", "xlabel", "taillabel", "headlabel")
			w.markNowhere(&m)
		default:
			w.markLine(&m, line)
		}
		marked := *edge
		marked.Attrs = m.After(edge.Attrs)
		stmts[i] = &marked
		next++
	}
	return stmts
}

// markNowhere gives an invisible edge a position, without which Graphviz would route it.
func (w *writer) markNowhere(m *marks.Marker) {
	centre := w.Frame.Centre()
	m.Force("pos", w.spline(geom.Line(centre, centre)))
}

func (w *writer) markLine(m *marks.Marker, line *figure.Line) {
	description := w.Describe(&line.Edge)
	if line.IsFolded() {
		description.Add("ldcap-whole-link", "drawn as one line for "+words.Count(len(line.Wires), "wire"))
	}
	m.Describe(description)

	pen := w.Pen(line)
	m.Force("color", strings.Join(pen.Colours, ":"))
	m.Force("penwidth", number(pen.Width))
	m.Force("style", string(pen.Dash))
	w.markPath(m, line, pen)

	m.Blank("xlabel", "taillabel", "headlabel") // they are part of the label
	if line.Label.IsEmpty() {
		m.Blank("label")
		return
	}
	m.ForceID("label", w.label(&line.Label))
	m.Force("lp", w.textPoint(&line.Label))
	setFont(m, line.Label.Blocks[0].Font)
}

// markPath sets where a line and its arrowheads go.
func (w *writer) markPath(m *marks.Marker, line *figure.Line, pen figure.Pen) {
	// Graphviz outlines an arrowhead with the edge's pen, which makes it larger
	// and its tip sharper. So it is asked for a smaller one, further back.
	const usualArrow = 10
	setBack := float64(0.8 * pen.Width)
	m.Force("arrowsize", strconv.FormatFloat((pen.Arrow-setBack)/usualArrow, 'f', 2, 64))

	shaft := pen.Shaft(line)
	others, pos := w.splines(line, shaft)
	if line.HasHead {
		pos = "e," + w.point(line.Path.End().Toward(shaft.End(), setBack)) + " " + pos
	} else {
		m.Force("arrowhead", "none")
	}
	if line.HasTail {
		pos = "s," + w.point(line.Path.Start().Toward(shaft.Start(), setBack)) + " " + pos
	} else if line.IsTwoWay() {
		m.Force("arrowtail", "none")
	}
	m.Force("pos", others+pos)
}

// splines writes the shaft of a line. It leaves a gap for a label that lies on
// it, since Graphviz 2.43 would outline a ground in a colour that SVG lacks.
// Graphviz puts the arrowheads on the last spline.
func (w *writer) splines(line *figure.Line, shaft geom.Path) (others, last string) {
	if line.Label.Ground == figure.NoGround {
		return "", w.spline(shaft)
	}
	first, second := shaft.Around(line.Label.Box())
	switch {
	case first == nil || second == nil:
		return "", w.spline(shaft) // it is too short to have a gap
	case line.HasHead || !line.HasTail:
		return w.spline(first) + ";", w.spline(second)
	default:
		return w.spline(second) + ";", w.spline(first)
	}
}
