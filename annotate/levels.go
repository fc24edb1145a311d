package annotate

import (
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// asWires writes a network afresh with an edge for each wire, and reads that.
// The radios keep their numbers, so the same solution fits it. Doing this to
// its result gives the same graph again.
func asWires(r *reading.Reading, f *flow) (*reading.Reading, error) {
	if r.Wires > limit.DrawnWires {
		return nil, refuse(r, limit.Exceeded(limit.DrawnWires, "wires in the levels view", "use --view=graph"))
	}
	wires := slices.Collect(r.Network.Wires())
	// Later edges are drawn on top.
	weight := func(w solver.Wire) int {
		switch along, interferes := f.wire(w); {
		case along != unused:
			return 2
		case interferes:
			return 1
		}
		return 0
	}
	slices.SortStableFunc(wires, func(a, b solver.Wire) int { return weight(a) - weight(b) })

	looks := r.Appearances()
	var body ast.StmtList
	for i, radio := range r.Radios {
		attrs := looks[i].Attrs
		if radio.HasLayer {
			attrs = append(attrs, &ast.Attr{Field: "layer", Value: syntax.Int(int(radio.Layer))})
		}
		if _, rx := r.Network.Levels(solver.Radio(i)); radio.Stated || int(radio.Height) > int(rx) {
			attrs = append(attrs, &ast.Attr{Field: "levels", Value: syntax.Int(int(radio.Height))})
		}
		node := &ast.NodeStmt{NodeID: &ast.NodeID{ID: looks[i].ID}}
		if len(attrs) > 0 {
			node.Attrs = ast.AttrList{attrs}
		}
		body = append(body, node)
	}
	for i, c := range r.Channels {
		for way := range c.Ways.Each {
			if arc := r.Arc(i, way); c.Levels == 0 {
				from, to := &ast.NodeID{ID: looks[arc.From].ID}, &ast.NodeID{ID: looks[arc.To].ID}
				body = append(body, syntax.Edge(from, ast.DIRECTED, to, ast.AttrList{{syntax.Attr("level", "0")}}))
			}
		}
	}
	for _, w := range wires {
		body = append(body, reading.WireStmt(looks[w.From].ID, w.Tx, looks[w.To].ID, w.Rx))
	}

	settings := ast.AList{syntax.Attr(reading.ViewAttr, reading.LevelsView)}
	if r.Uses > 0 {
		settings = append(settings, &ast.Attr{Field: reading.UsesAttr, Value: syntax.Int(r.Uses)})
	}
	if r.ExpectAt != "" {
		settings = append(settings, &ast.Attr{Field: reading.ExpectAttr, Value: syntax.Int(r.Expect)})
	}
	restated, err := wrap(r.Restate(looks[r.Network.Source].ID, looks[r.Network.Sink].ID, settings, body)).Network(dotio.Options{})
	if err != nil {
		return nil, err
	}
	open(restated).Memory.Boxes = r.Memory.Boxes
	return open(restated), nil
}
