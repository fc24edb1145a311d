package solver

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// matching is the state that mdfs moves through: the used wires, which pair the
// used tx levels X with the used rx levels Y, and for each hop the inverse of
// its part of T[X,Y].
type matching struct {
	numbering
	hops
	wires      gf2.Sparse
	rxOf, txOf []int32
	usedRx     gf2.Bits

	inverses       []inverse
	txSlot, rxSlot []int32 // where a used level is in its hop's inverse

	// Scratch space.
	row, column gf2.Bits
	seen        gf2.Bits // rx levels
	foundAt     []int32  // by tx level

	work *budget
}

// inverse is the inverse of one hop's used matrix. It has a row for each used
// rx level and a column for each used tx level; a slot that holds no level is
// all zero.
type inverse struct {
	gf2.Matrix
	tx, rx []int32 // the level in each slot
	// owed are exchanges of one tx level for another that have yet to be
	// applied. Most are undone before anything reads the inverse.
	owed []exchange
}

type exchange struct{ in, out int32 }

func newMatching(u numbering, work *budget) matching {
	m := matching{
		numbering: u, hops: u.net.hops(), wires: u.matrix(), work: work,
		rxOf: noMatches(u.rows), txOf: noMatches(u.cols), usedRx: gf2.NewBits(u.cols),
		txSlot: make([]int32, u.rows), rxSlot: noMatches(u.cols),
		seen: gf2.NewBits(u.cols), foundAt: make([]int32, u.rows),
	}
	m.inverses = make([]inverse, m.count)
	// No hop ever holds more wires than this.
	most := min(u.net.radios[u.net.Source].tx, u.net.radios[u.net.Sink].rx+1)
	m.row, m.column = gf2.NewBits(most), gf2.NewBits(most)
	for i := range m.inverses {
		m.inverses[i].Stride = len(m.row)
	}
	return m
}

// solveRow returns the slots of the used rows that sum to x's row.
func (m *matching) solveRow(h *inverse, x int32) gf2.Bits {
	clear(m.row)
	for _, w := range m.wires.Row(x) {
		for rest := w.Bits & m.usedRx[w.At]; rest != 0; rest &= rest - 1 {
			m.row.Add(h.Row(m.rxSlot[gf2.Lowest(w.At, rest)]))
		}
	}
	m.work.spend(len(h.Data) + len(m.wires.Row(x)))
	return m.row
}

// addToRows adds v to each row of the inverse that has a 1 in a column.
func (m *matching) addToRows(h *inverse, column int32, v gf2.Bits) {
	for i := range h.Rows() {
		if row := h.Row(i); row.Has(column) {
			row.Add(v)
		}
	}
	m.work.spend(len(h.Data))
}

// update applies the exchanges that the inverse is owed.
func (m *matching) update(h *inverse) {
	for _, e := range h.owed {
		v, slot := m.solveRow(h, e.in), m.txSlot[e.out]
		v.Clear(slot)
		m.addToRows(h, slot, v)
		h.tx[slot], m.txSlot[e.in] = e.in, slot
	}
	h.owed = h.owed[:0]
}

func (h *inverse) txLevels(slots gf2.Bits) (levels []int32) {
	for slot := range slots.Ones() {
		levels = append(levels, h.tx[slot])
	}
	slices.Sort(levels)
	return levels
}

// span is the paper's Span: the used tx levels whose rows sum to x's on the
// used columns.
func (m *matching) span(h *inverse, x int32) []int32 {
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

// add uses x and y, which must leave the matrix nonsingular.
func (m *matching) add(h *inverse, x, y int32) {
	m.update(h)
	txSlot, rxSlot := int32(slices.Index(h.tx, unmatched)), int32(slices.Index(h.rx, unmatched))
	if txSlot < 0 {
		txSlot, rxSlot = int32(len(h.tx)), int32(len(h.rx))
		h.tx, h.rx = append(h.tx, unmatched), append(h.rx, unmatched)
		h.Data = append(h.Data, make([]uint64, h.Stride)...)
	}
	clear(m.column)
	for slot, z := range h.tx {
		if z != unmatched && m.wires.Row(z).Has(y) {
			m.column.Set(int32(slot))
		}
	}
	v := m.solveRow(h, x)
	v.Set(txSlot)
	for i := range h.Rows() {
		if row := h.Row(i); row.Dot(m.column) {
			row.Add(v)
		}
	}
	m.work.spend(len(h.Data))
	copy(h.Row(rxSlot), v)
	h.tx[txSlot], h.rx[rxSlot], m.txSlot[x], m.rxSlot[y] = x, y, txSlot, rxSlot
	m.rxOf[x], m.txOf[y] = y, x
	m.usedRx.Set(y)
}

// remove frees x and y, which must leave the matrix nonsingular.
func (m *matching) remove(h *inverse, x, y int32) {
	m.update(h)
	copy(m.row, h.Row(m.rxSlot[y]))
	m.addToRows(h, m.txSlot[x], m.row)
	h.tx[m.txSlot[x]], h.rx[m.rxSlot[y]] = unmatched, unmatched
	m.rxOf[x], m.txOf[y] = unmatched, unmatched
	m.usedRx.Clear(y)
}

// rotate moves along an alternating path of tx levels: each takes the rx level
// of the next, and the last is left with none. The reversed path undoes it.
func (m *matching) rotate(path []int32) {
	for i, x := range path[:len(path)-1] {
		y := m.rxOf[path[i+1]]
		m.rxOf[x], m.txOf[y] = y, x
	}
	m.rxOf[path[len(path)-1]] = unmatched
	m.work.spend(len(path))
}

// flip rotates a path from an unused tx level to a member of its span.
func (m *matching) flip(h *inverse, path []int32) {
	m.rotate(path)
	in, out := path[0], path[len(path)-1]
	if last := len(h.owed) - 1; last >= 0 && h.owed[last] == (exchange{out, in}) {
		h.owed = h.owed[:last]
	} else {
		h.owed = append(h.owed, exchange{in, out})
	}
}

// pathTree holds alternating paths from one tx level to several targets.
type pathTree struct {
	visits []visit
	ends   []int32 // by target: its index in visits
}

// alternatingPaths is the paper's FindIndPaths: a breadth-first search from x,
// forward along any wire to a used rx level and back along its used wire.
func (m *matching) alternatingPaths(x int32, targets []int32) pathTree {
	tree := pathTree{visits: []visit{{x, -1}}}
	found := func(z int32) bool { return m.seen.Has(m.rxOf[z]) }
	for next, missing := int32(0), targets; len(missing) > 0; next++ {
		row := m.wires.Row(tree.visits[next].row)
		for _, w := range row {
			fresh := w.Bits & m.usedRx[w.At] &^ m.seen[w.At]
			for m.seen[w.At] |= fresh; fresh != 0; fresh &= fresh - 1 {
				z := m.txOf[gf2.Lowest(w.At, fresh)]
				m.foundAt[z] = int32(len(tree.visits))
				tree.visits = append(tree.visits, visit{z, next})
			}
		}
		m.work.spend(len(row))
		for len(missing) > 0 && found(missing[0]) {
			missing = missing[1:]
		}
	}
	for _, v := range tree.visits[1:] {
		m.seen.Clear(m.rxOf[v.row])
	}
	for _, z := range targets {
		tree.ends = append(tree.ends, m.foundAt[z])
	}
	m.work.spend(sparseStep * len(tree.visits))
	return tree
}

// to returns the tx levels along the path to the i'th target.
func (t pathTree) to(i int) (path []int32) {
	for at := t.ends[i]; at >= 0; at = t.visits[at].parent {
		path = append(path, t.visits[at].row)
	}
	slices.Reverse(path)
	return path
}
