package graphview

import (
	"net/url"
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file is the levels view: the graph view of a network that is written
// afresh with an edge for each wire. The rest of the package knows of it only
// through drawing.levelsView.

// DrawLevels returns a new graph in which each radio of r is a table of levels,
// and each wire an edge.
func DrawLevels(r *reading.Reading, f *flow.Flow, opts Options) (*syntax.File, error) {
	if r.Wires > limit.DrawnWires {
		return nil, limit.Exceeded(limit.DrawnWires, "wires in the levels view", "use --view=graph")
	}
	restated, err := reading.Read(asWires(r, f), reading.Options{})
	if err != nil {
		return nil, err
	}
	restated.Memory.Boxes = r.Memory.Boxes
	d := newDrawing(restated, f, opts)
	d.levelsView = true
	return d.draw()
}

// asWires writes a network afresh with an edge for each wire. The radios keep
// their numbers, so the same solution fits it. Doing this to its result gives
// the same graph again.
func asWires(r *reading.Reading, f *flow.Flow) *syntax.File {
	wires := slices.Collect(r.Network.Wires())
	// Later edges are drawn on top.
	weight := func(w solver.Wire) int {
		along, interferes := f.Wire(w)
		switch {
		case along != flow.Unused:
			return 2
		case interferes:
			return 1
		}
		return 0
	}
	slices.SortStableFunc(wires, func(a, b solver.Wire) int { return weight(a) - weight(b) })

	radios := r.Appearances()
	var body ast.StmtList
	for i, radio := range r.Radios {
		attrs := radios[i].Attrs
		if radio.HasLayer {
			attrs = append(attrs, &ast.Attr{Field: "layer", Value: syntax.Int(int(radio.Layer))})
		}
		if _, rx := r.Network.Levels(solver.Radio(i)); radio.Stated || int(radio.Height) > int(rx) {
			attrs = append(attrs, &ast.Attr{Field: "levels", Value: syntax.Int(int(radio.Height))})
		}
		node := &ast.NodeStmt{NodeID: &ast.NodeID{ID: radios[i].ID}}
		if len(attrs) > 0 {
			node.Attrs = ast.AttrList{attrs}
		}
		body = append(body, node)
	}
	for i, c := range r.Channels {
		for way := range c.Ways.Each {
			if arc := r.Arc(i, way); c.Levels == 0 {
				from := &ast.NodeID{ID: radios[arc.From].ID}
				to := &ast.NodeID{ID: radios[arc.To].ID}
				body = append(body, syntax.Edge(from, ast.DIRECTED, to, ast.AttrList{{syntax.Attr("level", "0")}}))
			}
		}
	}
	for _, w := range wires {
		body = append(body, reading.WireStmt(radios[w.From].ID, w.Tx, radios[w.To].ID, w.Rx))
	}

	settings := ast.AList{syntax.Attr(reading.ViewAttr, reading.LevelsView)}
	if r.Uses > 0 {
		settings = append(settings, &ast.Attr{Field: reading.UsesAttr, Value: syntax.Int(r.Uses)})
	}
	if r.ExpectAt != "" {
		settings = append(settings, &ast.Attr{Field: reading.ExpectAttr, Value: syntax.Int(r.Expect)})
	}
	return r.Restate(radios[r.Network.Source].ID, radios[r.Network.Sink].ID, settings, body)
}

func (p *tablePlanner) giveEveryRadioATable() {
	for _, radio := range p.drawing.Radios {
		p.tableFor(radio.Node).isNeeded = true
	}
}

func (d *drawing) offerHoverStylesheet(m *marker) {
	if d.flow.Capacity > 0 {
		m.offer("stylesheet", palette.StylesheetPrefix+url.PathEscape(palette.HoverCSS(d.flow.Capacity)))
	}
}
