package reading

import (
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file writes wires as DOT, for the body of a restated graph.

// ScaledWire is a wire and its coefficient.
type ScaledWire struct {
	solver.Wire
	Coeff solver.Element
}

// WireStmt returns the statement of one wire, between its radios' IDs.
func (r *Reading) WireStmt(w ScaledWire) *ast.EdgeStmt {
	stmt := bareWire(r.RadioID(w.From), w.Tx, r.RadioID(w.To), w.Rx)
	if w.Coeff != 1 {
		stmt.Attrs = ast.AttrList{{intAttr(CoeffAttr, w.Coeff)}}
	}
	return stmt
}

// bareWire returns the statement of one wire, with no attributes.
func bareWire(from ast.ID, tx solver.Level, to ast.ID, rx solver.Level) *ast.EdgeStmt {
	tail := &ast.NodeID{ID: from, Port: ast.Port{ID1: "x" + syntax.Int(int(tx))}}
	head := &ast.NodeID{ID: to, Port: ast.Port{ID1: "y" + syntax.Int(int(rx))}}
	return syntax.Edge(tail, ast.DIRECTED, head, nil)
}

// MatrixAttr returns the matrix attribute that states the wires of one link. It
// is as large as their highest levels, however few they are.
func (r *Reading) MatrixAttr(wires []ScaledWire) *ast.Attr {
	height, width := 1, 1
	for _, w := range wires {
		height = max(height, int(w.Tx))
		width = max(width, int(w.Rx))
	}
	entries := make([]solver.Element, height*width)
	for _, w := range wires {
		entries[int(w.Tx-1)*width+int(w.Rx-1)] = w.Coeff
	}

	// Lone digits with spaces between them would be one row, not a column.
	betweenEntries, betweenRows := " ", "; "
	if r.field.allowsRuns() && width > 1 {
		betweenEntries, betweenRows = "", " "
	}
	var text strings.Builder
	for i, entry := range entries {
		switch {
		case i == 0:
		case i%width == 0:
			text.WriteString(betweenRows)
		default:
			text.WriteString(betweenEntries)
		}
		text.WriteString(strconv.Itoa(int(entry)))
	}
	return syntax.Attr("matrix", text.String())
}

// intAttr returns the attribute name=n.
func intAttr[N int | int16 | int32 | solver.Level | solver.Element](name ast.ID, n N) *ast.Attr {
	return &ast.Attr{Field: name, Value: syntax.Int(int(n))}
}
