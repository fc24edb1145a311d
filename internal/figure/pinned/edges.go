package pinned

import (
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// markEdges returns the restated statements with marks on each edge. There,
// every edge is a statement of its own.
func (w *writer) markEdges(stmts ast.StmtList) ast.StmtList {
	lines := make([]*figure.Line, len(w.network.Graph.Edges))
	for _, link := range w.Links {
		for i := range link.Lines {
			lines[link.Lines[i].Edge] = &link.Lines[i]
		}
	}
	stmts = slices.Clone(stmts)
	next := 0
	for i, stmt := range stmts {
		edge, ok := stmt.(*ast.EdgeStmt)
		if !ok {
			continue
		}
		m := marker{own: w.network.Graph.Edges[next].Attrs}
		if line := lines[next]; line != nil {
			w.markLine(&m, line)
		} else {
			// It only orders two radios. With no pos, Graphviz would route it.
			centre := w.Frame.Centre()
			m.set("pos", w.spline(geom.Line(centre, centre)))
		}
		marked := *edge
		marked.Attrs = m.After(edge.Attrs)
		stmts[i] = &marked
		next++
	}
	return stmts
}

func (w *writer) markLine(m *marker, line *figure.Line) {
	w.describeLine(m, line)

	pen := w.Pen(line)
	m.set("color", strings.Join(pen.Colours, ":"))
	m.set("penwidth", number(pen.Width))
	m.set("style", string(pen.Dash))
	w.markPath(m, line, pen)

	m.blank("xlabel", "taillabel", "headlabel") // they are part of the label
	if line.Label.IsEmpty() {
		m.blank("label")
		return
	}
	m.setID("label", w.label(&line.Label))
	m.set("lp", w.textPoint(&line.Label))
	m.setFont(line.Label.Blocks[0].Font)
}

// markPath sets where a line and its arrowheads go.
func (w *writer) markPath(m *marker, line *figure.Line, pen figure.Pen) {
	// Graphviz outlines an arrowhead with the edge's pen, which makes it larger
	// and its tip sharper. So it is asked for a smaller one, further back.
	const usualArrow = 10
	setBack := 0.8 * pen.Width
	m.set("arrowsize", strconv.FormatFloat((pen.Arrow-setBack)/usualArrow, 'f', 2, 64))

	shaft := pen.Shaft(line)
	pos := w.spline(shaft)
	if line.HasHead {
		pos = "e," + w.point(line.Path.End().Toward(shaft.End(), setBack)) + " " + pos
	} else {
		m.set("arrowhead", "none")
	}
	if line.HasTail {
		pos = "s," + w.point(line.Path.Start().Toward(shaft.Start(), setBack)) + " " + pos
	} else if line.IsTwoWay {
		m.set("arrowtail", "none")
	}
	m.set("pos", pos)
}

// describeLine sets the attributes, classes and tooltip that tell the answer.
func (w *writer) describeLine(m *marker, line *figure.Line) {
	var classes, facts []string
	add := func(class, fact string) {
		classes = append(classes, class)
		facts = append(facts, fact)
	}
	switch {
	case line.Use == figure.Interferes:
		add("ldcap-interference", "interference")
	case line.Use == figure.Silenced:
		add("ldcap-idle ldcap-silent", "silent")
	case line.Use != figure.Carrying:
		add("ldcap-idle", "idle")
	case w.ShowsCode:
		add("ldcap-code", "used by the code")
	default:
		if paths := pathNumbers(line.Walks); len(paths) > 0 {
			// Quoted even if it is one number, as it is a list.
			m.Replace(marks.Paths, ast.ID(`"`+strings.Join(paths, ",")+`"`), nil)
			add(palette.ClassPrefix+strings.Join(paths, " "+palette.ClassPrefix), look.ListPaths(paths))
		}
		if slices.Contains(line.Walks, flow.Loop) {
			m.Put(marks.Loop, "true")
			add("ldcap-loop", "a loop that keeps the paths independent")
		}
	}
	if !w.ShowsLevels {
		facts = append(facts, strconv.Itoa(line.Used)+" of "+words.Count(line.Levels, "level")+" used")
	}
	if line.Crosses {
		m.Put(marks.Cut, "true")
		add("ldcap-cut", "crosses the minimum cut")
	}
	m.describe(classes, strings.Join(facts, "; "))
}

func pathNumbers(walks []flow.Walk) []string {
	var numbers []string
	for _, walk := range walks {
		if walk != flow.Loop {
			numbers = append(numbers, strconv.Itoa(int(walk)))
		}
	}
	return numbers
}
