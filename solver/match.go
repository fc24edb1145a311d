package solver

import (
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// match pairs each used tx level with a used rx level along a wire. It returns
// the column of each row, or none for an unused one. A nonsingular matrix always
// has such a matching: it is a nonzero term of the determinant.
func match(used wiring.Submatrix) (colOf []int32) {
	// A row with one wire has no choice.
	rest := used.Clone()
	colOf = used.SoleWires()
	for row := range used.Tx.Ones() {
		if col := colOf[row]; col >= 0 {
			rest.Tx.Clear(row)
			rest.Rx.Clear(col)
		}
	}
	if !rest.HasRows() {
		return colOf
	}

	m := matcher{
		wires: rest.Wired(),
		colOf: colOf,
		rowOf: make([]int32, rest.Cols),
		free:  rest.Rx,
		seen:  gf2.NewBits(rest.Cols),
	}
	for row := range rest.Tx.Ones() {
		m.add(row)
	}
	return colOf
}

// matcher finds a perfect matching by shortest alternating paths.
type matcher struct {
	wires        gf2.Sparse
	colOf, rowOf []int32
	free         gf2.Bits // the columns that have no row yet
	seen         gf2.Bits // the columns that the present search has tried
	queue        []candidate
}

// candidate is a row that would give up its column, if it could have another.
type candidate struct {
	row    int32
	wanter int32 // the index in the queue of the row that wants its column, or none
}

// add matches one more row. If all of its columns are taken, it searches
// breadth-first for rows that can move over.
func (m *matcher) add(row int32) {
	m.queue = append(m.queue[:0], candidate{row: row, wanter: none})
	for next := int32(0); int(next) < len(m.queue); next++ {
		wires := m.wires.Row(m.queue[next].row)
		if col := m.firstFree(wires); col != none {
			m.moveOver(next, col)
			return
		}
		for _, w := range wires {
			unseen := w.Outside(m.seen)
			m.seen.Include(unseen)
			for col := range unseen.Ones() {
				m.queue = append(m.queue, candidate{row: m.rowOf[col], wanter: next})
			}
		}
	}
}

// firstFree returns the first free column among some wires, or none.
func (m *matcher) firstFree(wires gf2.Vector) int32 {
	for _, w := range wires {
		if free := w.Within(m.free); free.Bits != 0 {
			return gf2.Lowest(free.At, free.Bits)
		}
	}
	return none
}

// moveOver ends a search. It gives a free column to a row in the queue, that
// row's old column to the row that wanted it, and so on.
func (m *matcher) moveOver(at, col int32) {
	for _, c := range m.queue[1:] {
		m.seen.Clear(m.colOf[c.row])
	}
	m.free.Clear(col)
	for ; at != none; at = m.queue[at].wanter {
		row := m.queue[at].row
		givenUp := m.colOf[row]
		m.colOf[row] = col
		m.rowOf[col] = row
		col = givenUp
	}
}
