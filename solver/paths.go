package solver

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// unmatched stands for the partner of a level that has none.
const unmatched = -1

func noMatches(size int32) []int32 { return slices.Repeat([]int32{unmatched}, int(size)) }

// match pairs each used tx level with a used rx level along a wire, and returns
// the column of each row. A nonsingular matrix always has such a matching.
func match(u numbering, tx, rx gf2.Bits) []int32 {
	tx, free := slices.Clone(tx), slices.Clone(rx)
	colOf, _ := u.peel(tx, free)
	if !tx.AnyInRange(0, u.rows) {
		return colOf
	}
	m := matcher{wires: u.submatrix(tx, free), colOf: colOf, rowOf: make([]int32, u.cols), free: free}
	for row := range tx.Ones() {
		if col := m.freeCol(row); col != unmatched {
			m.colOf[row], m.rowOf[col] = col, row
			m.free.Clear(col)
		} else {
			m.augment(row)
		}
	}
	return m.colOf
}

type matcher struct {
	wires        gf2.Sparse
	colOf, rowOf []int32
	free, seen   gf2.Bits // columns
	queue        []visit
}

// visit is a row reached by a search for an alternating path.
type visit struct {
	row    int32
	parent int32 // index in the queue of the row that wants this one's column
}

func (m *matcher) freeCol(row int32) int32 {
	for _, w := range m.wires.Row(row) {
		if free := w.Bits & m.free[w.At]; free != 0 {
			return gf2.Lowest(w.At, free)
		}
	}
	return unmatched
}

// augment matches a row whose columns are all taken, by a shortest alternating path.
func (m *matcher) augment(start int32) {
	if m.seen == nil {
		m.seen = make(gf2.Bits, len(m.free))
	}
	m.queue = append(m.queue[:0], visit{start, -1})
	for next := int32(0); int(next) < len(m.queue); next++ {
		row := m.queue[next].row
		if col := m.freeCol(row); col != unmatched {
			m.free.Clear(col)
			for _, v := range m.queue[1:] {
				m.seen.Clear(m.colOf[v.row])
			}
			for at := next; at >= 0; at = m.queue[at].parent {
				row := m.queue[at].row
				m.rowOf[col] = row
				m.colOf[row], col = col, m.colOf[row]
			}
			return
		}
		for _, w := range m.wires.Row(row) {
			fresh := w.Bits &^ m.seen[w.At]
			for m.seen[w.At] |= fresh; fresh != 0; fresh &= fresh - 1 {
				m.queue = append(m.queue, visit{m.rowOf[gf2.Lowest(w.At, fresh)], next})
			}
		}
	}
}

// newSolution strings a matching, which it destroys, into paths and loops. Each
// relay forwards its used rx levels on its used tx levels in the same order.
func newSolution(u numbering, colOf []int32, usedRx gf2.Bits, sourceSide []bool) *Solution {
	n := u.net
	receiver := u.owners(u.cols, u.colsOf)
	forward := make([]int16, u.cols) // by column: the tx level, from 0
	total := 0
	for r := range n.eachRadio {
		col, colEnd := u.colsOf(r)
		for row, end := u.rowsOf(r); row < end; row++ {
			if colOf[row] == unmatched {
				continue
			}
			total++
			for col < colEnd && !usedRx.Has(col) {
				col++
			}
			if col < colEnd {
				forward[col] = int16(row - u.row0[r])
				col++
			}
		}
	}

	wires := make([]Wire, 0, total)
	walksFrom := func(start Radio, walks [][]Wire) [][]Wire {
		for row, end := u.rowsOf(start); row < end; row++ {
			first := len(wires)
			for r, at := start, row; r != n.Sink && colOf[at] != unmatched; {
				col := colOf[at]
				to := receiver[col]
				wires = append(wires, Wire{r, Level(at-u.row0[r]) + 1, to, Level(col-u.col0[to]) + 1})
				colOf[at] = unmatched
				r, at = to, u.row0[to]+int32(forward[col])
			}
			if len(wires) > first {
				walks = append(walks, slices.Clip(wires[first:]))
			}
		}
		return walks
	}
	s := &Solution{Paths: walksFrom(n.Source, nil), SourceSide: sourceSide}
	s.Capacity = len(s.Paths)
	for r := Radio(0); len(wires) < total && n.has(r); r++ {
		s.Loops = walksFrom(r, s.Loops)
	}
	return s
}
