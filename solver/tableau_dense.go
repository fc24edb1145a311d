package solver

import (
	"math/bits"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

const (
	// batchRows is the height from which a block's pivots are batched.
	batchRows = 128
	batchSize = 8
)

// batch holds pivots that have been applied to their own rows only. Any other
// row is its stored value plus the pivot rows of those pivot columns in which
// it stores a 1, with those columns' own 1s put back. So one addition from a
// table of all sums brings a row up to date: the method of Four Russians.
//
// No row or column is pivoted twice in a phase, and each phase ends in settle.
type batch struct {
	rows, cols [batchSize]int32
	size       int
}

// owed returns a bit for each pivot that the stored row has yet to receive.
func (p *batch) owed(row gf2.Bits) (pivots int32) {
	for i, col := range p.cols[:p.size] {
		pivots |= int32(row[col>>6]>>(col&63)&1) << i
	}
	return pivots
}

// allOwed is owed for every row of m at once. Pivots take the first column that
// will do, so those of a batch are often side by side, and are read together.
func (p *batch) allOwed(m gf2.Matrix, owed []uint8) {
	clear(owed)
	for first, end := 0, 1; first < p.size; first, end = end, end+1 {
		for end < p.size && p.cols[end] == p.cols[end-1]+1 && p.cols[end]&63 != 0 {
			end++
		}
		at, turn, mask := int(p.cols[first]>>6), first-int(p.cols[first]&63), uint8(1<<end-1<<first)
		for i := range owed {
			owed[i] |= uint8(bits.RotateLeft64(m.Data[at], turn)) & mask
			at += m.Stride
		}
	}
}

func (p *batch) hasRow(row int32) bool { return slices.Contains(p.rows[:p.size], row) }

func (t *tableau) pivotDense(b *block, row, col int32) {
	t.open[b.mark0:].Clear(col)
	if b.rows >= batchRows {
		t.pivotLater(b, row, col)
		return
	}
	t.work.spend(len(b.dense.Data))
	pivotRow := b.dense.Row(row)
	pivotRow.Clear(col)
	if b.dense.Stride == 1 {
		add := pivotRow[0]
		for i, w := range b.dense.Data {
			b.dense.Data[i] = w ^ add&-(w>>col&1)
		}
	} else {
		for i := range b.rows {
			if other := b.dense.Row(i); other.Has(col) {
				other.Add(pivotRow)
			}
		}
	}
	pivotRow.Set(col)
}

func (t *tableau) pivotLater(b *block, row, col int32) {
	if b.batch == nil {
		b.batch = new(batch)
		t.pending = append(t.pending, b)
	}
	p, pivotRow := b.batch, b.dense.Row(row)
	for owed := uint64(p.owed(pivotRow)); owed != 0; owed &= owed - 1 {
		i := gf2.Lowest(0, owed)
		pivotRow.Add(b.dense.Row(p.rows[i]))
		pivotRow.Flip(p.cols[i])
	}
	for _, earlier := range p.rows[:p.size] {
		if other := b.dense.Row(earlier); other.Has(col) {
			other.Add(pivotRow)
			other.Set(col)
		}
	}
	p.rows[p.size], p.cols[p.size] = row, col
	if p.size++; p.size == batchSize {
		t.applyBatch(b)
	}
}

func (t *tableau) applyBatch(b *block) {
	p, m := b.batch, b.dense
	t.work.spend(len(m.Data))
	size := m.Stride << batchSize
	t.table = gf2.Matrix{Data: slices.Grow(t.table.Data[:0], size)[:size], Stride: m.Stride}
	clear(t.table.Row(0))
	sums := make([]uint8, 1, 1<<batchSize)
	for i, row := range p.rows[:p.size] {
		m.Row(row).Flip(p.cols[i])
		sums = t.table.Extend(sums, 1<<i, m.Row(row), 0)
	}
	t.owed = slices.Grow(t.owed[:0], int(b.rows))[:b.rows]
	p.allOwed(m, t.owed)
	m.AddRows(t.table, t.owed, 0)
	// The pivot rows were up to date already, and the table has copies.
	for i, row := range p.rows[:p.size] {
		copy(m.Row(row), t.table.Row(1<<i))
		m.Row(row).Flip(p.cols[i])
	}
	p.size = 0
}

// settle applies every pivot that is still waiting in a batch.
func (t *tableau) settle() {
	for _, b := range t.pending {
		if b.batch.size > 0 {
			t.applyBatch(b)
		}
		b.batch = nil
	}
	t.pending = t.pending[:0]
}

// nextOpen returns the first open column, from column from on, in which the
// row has a 1, or -1.
func (t *tableau) nextOpen(b *block, row, from int32) int32 {
	stored, open := b.dense.Row(row), t.open[b.mark0:]
	var owed uint64
	if b.batch != nil {
		if b.batch.hasRow(row) {
			return -1 // a pivot row has no arc forward for the rest of the phase
		}
		owed = uint64(b.batch.owed(stored))
	}
	skip := ^uint64(0) << (from & 63)
	for at := from >> 6; int(at) < len(stored); at, skip = at+1, ^uint64(0) {
		wanted := open[at] & skip
		if wanted == 0 {
			continue
		}
		w := stored[at]
		for rest := owed; rest != 0; rest &= rest - 1 {
			w ^= b.dense.Row(b.batch.rows[gf2.Lowest(0, rest)])[at]
		}
		if w&wanted != 0 {
			return gf2.Lowest(at, w&wanted)
		}
	}
	return -1
}
