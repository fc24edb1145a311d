package mdfs

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// matching is the state that the search moves through: the used wires, which
// pair the used tx levels X with the used rx levels Y, and for each hop the
// inverse of its part of T[X,Y].
type matching struct {
	*wiring.Numbering
	hops       wiring.Hops
	wires      gf2.Sparse // the matrix T
	rxOf, txOf []int32
	usedRx     gf2.Bits

	inverses       []inverse // by hop
	txSlot, rxSlot []int32   // where a used level is in its hop's inverse

	// Scratch space.
	row, column gf2.Bits // by slot
	seen        gf2.Bits // by rx level
	foundAt     []int32  // by tx level

	work *limit.Budget
}

// inverse is the inverse of one hop's used matrix. It has a row for each used
// rx level and a column for each used tx level; a slot that holds no level is
// all zero.
type inverse struct {
	gf2.Matrix
	tx, rx []int32 // the level in each slot, or none
	// pending are exchanges that have yet to be applied. Most are undone before
	// anything reads the inverse.
	pending []exchange
}

// exchange is the use of one tx level in place of another.
type exchange struct{ in, out int32 }

func newMatching(u *wiring.Numbering, ends wiring.Ends, work *limit.Budget) matching {
	// No hop ever holds more wires than this.
	slots := min(u.Net.Tx(ends.Source), u.Net.Rx(ends.Sink)+1)
	m := matching{
		Numbering: u,
		hops:      u.Net.Hops(),
		wires:     u.Whole().Wired(),
		rxOf:      slices.Repeat([]int32{none}, int(u.Rows)),
		txOf:      slices.Repeat([]int32{none}, int(u.Cols)),
		usedRx:    gf2.NewBits(u.Cols),
		txSlot:    make([]int32, u.Rows),
		rxSlot:    make([]int32, u.Cols),
		row:       gf2.NewBits(slots),
		column:    gf2.NewBits(slots),
		seen:      gf2.NewBits(u.Cols),
		foundAt:   make([]int32, u.Rows),
		work:      work,
	}
	m.inverses = make([]inverse, m.hops.Count)
	for i := range m.inverses {
		m.inverses[i].Stride = len(m.row)
	}
	return m
}

// pair makes the wire from x to y the used wire of both.
func (m *matching) pair(x, y int32) {
	m.rxOf[x] = y
	m.txOf[y] = x
}

// solveRow returns the slots of the used rows that sum to x's row. The result
// is in the scratch space.
func (m *matching) solveRow(h *inverse, x int32) gf2.Bits {
	clear(m.row)
	for _, w := range m.wires.Row(x) {
		for y := range w.Within(m.usedRx).Ones() {
			m.row.Add(h.Row(m.rxSlot[y]))
		}
	}
	m.work.Spend(len(h.Data) + len(m.wires.Row(x)))
	return m.row
}

// addToRows adds v to each row of the inverse that has a 1 in a column.
func (m *matching) addToRows(h *inverse, column int32, v gf2.Bits) {
	for i := range h.Rows() {
		if row := h.Row(i); row.Has(column) {
			row.Add(v)
		}
	}
	m.work.Spend(len(h.Data))
}

// update applies the pending exchanges.
func (m *matching) update(h *inverse) {
	for _, e := range h.pending {
		slot := m.txSlot[e.out]
		v := m.solveRow(h, e.in)
		v.Clear(slot)
		m.addToRows(h, slot, v)
		h.tx[slot] = e.in
		m.txSlot[e.in] = slot
	}
	h.pending = h.pending[:0]
}

// txLevels returns the tx levels in some slots, in increasing order.
func (h *inverse) txLevels(slots gf2.Bits) (levels []int32) {
	for slot := range slots.Ones() {
		levels = append(levels, h.tx[slot])
	}
	slices.Sort(levels)
	return levels
}

// freeSlots returns a slot for a tx level and one for an rx level, and grows the
// inverse if it has none.
func (h *inverse) freeSlots() (txSlot, rxSlot int32) {
	if !slices.Contains(h.tx, none) {
		h.tx = append(h.tx, none)
		h.rx = append(h.rx, none)
		h.Data = append(h.Data, make([]uint64, h.Stride)...)
	}
	return int32(slices.Index(h.tx, none)), int32(slices.Index(h.rx, none))
}

// spanOf is the paper's Span: the used tx levels whose rows sum to x's on the
// used columns.
func (m *matching) spanOf(h *inverse, x int32) []int32 {
	m.update(h)
	return h.txLevels(m.solveRow(h, x))
}

// dependentWithout returns the one set of used rows that sums to zero once
// column y is gone. Removing a row too leaves a nonsingular matrix exactly when
// it is one of these.
func (m *matching) dependentWithout(h *inverse, y int32) []int32 {
	m.update(h)
	return h.txLevels(h.Row(m.rxSlot[y]))
}

// add uses x and y, which must leave the matrix nonsingular. The matrix gains a
// row and a column, and its inverse changes by a term of rank 1.
func (m *matching) add(h *inverse, x, y int32) {
	m.update(h)
	txSlot, rxSlot := h.freeSlots()

	// The new column of the matrix, and the new row of the inverse.
	clear(m.column)
	for slot, z := range h.tx {
		if z != none && m.wires.Row(z).Has(y) {
			m.column.Set(int32(slot))
		}
	}
	newRow := m.solveRow(h, x)
	newRow.Set(txSlot)

	for i := range h.Rows() {
		if row := h.Row(i); row.Dot(m.column) {
			row.Add(newRow)
		}
	}
	m.work.Spend(len(h.Data))
	copy(h.Row(rxSlot), newRow)

	h.tx[txSlot] = x
	h.rx[rxSlot] = y
	m.txSlot[x] = txSlot
	m.rxSlot[y] = rxSlot
	m.pair(x, y)
	m.usedRx.Set(y)
}

// remove frees x and y, which must leave the matrix nonsingular.
func (m *matching) remove(h *inverse, x, y int32) {
	m.update(h)
	// Clearing x's column of the inverse with y's row clears that row too.
	copy(m.row, h.Row(m.rxSlot[y]))
	m.addToRows(h, m.txSlot[x], m.row)

	h.tx[m.txSlot[x]] = none
	h.rx[m.rxSlot[y]] = none
	m.rxOf[x] = none
	m.txOf[y] = none
	m.usedRx.Clear(y)
}
