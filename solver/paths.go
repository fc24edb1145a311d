package solver

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// matchedFlow is a flow whose used levels have been paired along wires.
type matchedFlow struct {
	*wiring.Numbering
	ends   wiring.Ends
	colOf  []int32 // by row: the column of its used wire, or none
	usedRx gf2.Bits
}

// solution strings the used wires into paths and loops. It uses f up.
func (f matchedFlow) solution(sourceSide []bool) *Solution {
	forward, total := f.forwarding()
	w := walker{
		matchedFlow: f,
		namer:       newWireNamer(f.Numbering),
		forward:     forward,
		walked:      make([]Wire, 0, total),
	}
	s := &Solution{SourceSide: sourceSide}
	s.Paths = w.appendWalksFrom(nil, f.ends.Source)
	s.Capacity = len(s.Paths)
	// What the paths leave over can only go round in loops.
	for r := wiring.Radio(0); len(w.walked) < total && f.Net.Has(r); r++ {
		s.Loops = w.appendWalksFrom(s.Loops, r)
	}
	return s
}

// forwarding lets each relay forward its used rx levels on its used tx levels,
// in the same order. It returns, by column, that tx level, counted from 0. It
// also counts the used wires.
func (f matchedFlow) forwarding() (forward []int16, wires int) {
	forward = make([]int16, f.Cols)
	for r := range f.Net.Radios() {
		firstRow, endRow := f.RowsOf(r)
		col, endCol := f.ColsOf(r)
		for tx, usedWire := range f.colOf[firstRow:endRow] {
			if usedWire == none {
				continue
			}
			wires++
			for col < endCol && !f.usedRx.Has(col) {
				col++
			}
			if col < endCol { // which it is not at the source
				forward[col] = int16(tx)
				col++
			}
		}
	}
	return forward, wires
}

// walker follows used wires, and takes each out of the flow as it passes.
type walker struct {
	matchedFlow
	namer   wireNamer
	forward []int16
	walked  []Wire // all walks, end to end
}

// appendWalksFrom appends the walks that start at r, in the order of their tx levels.
func (w *walker) appendWalksFrom(walks [][]Wire, r wiring.Radio) [][]Wire {
	first, end := w.RowsOf(r)
	for row := first; row < end; row++ {
		if w.colOf[row] != none {
			walks = append(walks, w.walk(r, row))
		}
	}
	return walks
}

// walk goes from a row of r until it reaches the sink, or is back where it began.
func (w *walker) walk(r wiring.Radio, row int32) []Wire {
	first := len(w.walked)
	for r != w.ends.Sink && w.colOf[row] != none {
		col := w.colOf[row]
		w.colOf[row] = none
		wire := w.namer.name(r, row, col)
		w.walked = append(w.walked, wire)
		r = wiring.Radio(wire.To)
		row = w.Row0[r] + int32(w.forward[col])
	}
	return slices.Clip(w.walked[first:])
}
