package figure

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// scaledWire is a wire and its coefficient.
type scaledWire struct {
	solver.Wire
	Coeff solver.Element
}

func (s *restater) wireStmt(w scaledWire) *ast.EdgeStmt {
	return reading.WireStmt(s.RadioID(w.From), w.Tx, s.RadioID(w.To), w.Rx)
}

// matrixAttr writes the wires of one link as a matrix.
func (s *restater) matrixAttr(wires []scaledWire) *ast.Attr {
	var txLevels, rxLevels solver.Level
	for _, w := range wires {
		txLevels = max(txLevels, w.Tx)
		rxLevels = max(rxLevels, w.Rx)
	}
	row := strings.Repeat("0", int(rxLevels)) + ";"
	digits := []byte(strings.Repeat(row, int(txLevels)))
	for _, w := range wires {
		digits[int(w.Tx-1)*len(row)+int(w.Rx-1)] = '1'
	}
	return syntax.Attr("matrix", string(digits[:len(digits)-1]))
}

func (b *builder) isSink(radio solver.Radio) bool { return radio == b.Network.Sink }
