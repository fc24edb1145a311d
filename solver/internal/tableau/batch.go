package tableau

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// batchRows is the height from which the pivots of a dense block over GF(2) are batched.
const batchRows = 128

// batch holds up to eight pivots that have been applied to their own rows only.
//
// Any other row is its stored value plus the pivot rows of those pivot columns
// in which it stores a 1, with those columns' own 1s put back. So one addition
// from a table of all sums brings a row up to date.
//
// No row or column may be pivoted twice between two calls of flush. That holds
// within a route, and within a phase of shortest routes.
type batch struct {
	slots [gf2.TableRows]entry
	size  int
}

// entry is a place in a block.
type entry struct{ row, col int32 }

// batches is what all batches share.
type batches struct {
	blocks []*block // those that have a batch
	table  gf2.Table
	keys   []uint8 // by row: the pivots that are pending for it
}

// pivots returns the pivots, in the order of their columns.
func (p *batch) pivots() []entry { return p.slots[:p.size] }

func (p *batch) insert(pivot entry) {
	i := p.size
	for ; i > 0 && p.slots[i-1].col > pivot.col; i-- {
		p.slots[i] = p.slots[i-1]
	}
	p.slots[i] = pivot
	p.size++
}

func (p *batch) hasRow(row int32) bool {
	return slices.ContainsFunc(p.pivots(), func(pivot entry) bool { return pivot.row == row })
}

// pendingFor returns a bit for each pivot that a stored row has yet to receive.
func (p *batch) pendingFor(row gf2.Bits) (pivots uint64) {
	for i, pivot := range p.pivots() {
		pivots |= row.Entry(pivot.col) << i
	}
	return pivots
}

// pendingForAll is pendingFor for every row of m. Pivots take the first column
// that will do, so those of a batch are mostly close together, and one pass over
// the rows reads two spans of columns.
func (p *batch) pendingForAll(m gf2.Matrix, keys []uint8) {
	clear(keys)
	var low, high spanKeys
	var end int32 // of the columns that have been read
	for _, pivot := range p.pivots() {
		if pivot.col < end {
			continue
		}
		p.fillSpan(&low, pivot.col)
		p.fillSpan(&high, pivot.col+spanCols)
		word := gf2.WordOf(pivot.col)
		shift := gf2.BitOf(pivot.col)
		at := int(word)
		for i := range keys {
			entries := m.Data[at] >> shift
			keys[i] |= low[entries%spanValues] | high[entries>>spanCols%spanValues]
			at += m.Stride
		}
		end = min(pivot.col+2*spanCols, 64*(word+1))
	}
}

// A span is a few columns side by side.
const (
	spanCols   = 6
	spanValues = 1 << spanCols
)

// spanKeys gives, for each value that a row may have in a span, a bit for each
// pivot in whose column it has a 1.
type spanKeys [spanValues]uint8

// fillSpan makes the keys of the span that starts at a column.
func (p *batch) fillSpan(keys *spanKeys, start int32) {
	var keyOfCol [spanCols]uint8
	for i, pivot := range p.pivots() {
		if start <= pivot.col && pivot.col < start+spanCols {
			keyOfCol[pivot.col-start] = 1 << i
		}
	}
	// Each column doubles the values.
	for col, key := range keyOfCol {
		known := 1 << col
		for value := range known {
			keys[known+value] = keys[value] | key
		}
	}
}

// pivotInBatch adds a pivot to b's batch, and applies the batch if that fills it.
func (t *Tableau) pivotInBatch(b *block, row, col int32) {
	if b.batch == nil {
		b.batch = new(batch)
		t.batches.blocks = append(t.batches.blocks, b)
	}
	p := b.batch

	// Bring the new pivot row up to date.
	pivotRow := b.arcs.Row(row)
	for pending := p.pendingFor(pivotRow); pending != 0; pending = gf2.WithoutLowest(pending) {
		earlier := p.slots[gf2.Lowest(0, pending)]
		pivotRow.Add(b.arcs.Row(earlier.row))
		pivotRow.Flip(earlier.col)
	}

	// Apply the new pivot to the earlier pivot rows.
	for _, earlier := range p.pivots() {
		if other := b.arcs.Row(earlier.row); other.Has(col) {
			other.Add(pivotRow)
			other.Set(col) // a pivot leaves its own column as it was
		}
	}

	p.insert(entry{row: row, col: col})
	if p.size == len(p.slots) {
		t.applyBatch(b)
	}
}

// applyBatch brings every row of b up to date, and empties its batch.
func (t *Tableau) applyBatch(b *block) {
	p := b.batch
	t.work.Spend(len(b.arcs.Data))

	// Flipping a pivot makes the table put back the 1 that a row had in its column.
	table := &t.batches.table
	table.Reset(b.arcs.Stride, 0)
	for _, pivot := range p.pivots() {
		pivotRow := b.arcs.Row(pivot.row)
		pivotRow.Flip(pivot.col)
		table.Append(pivotRow)
		pivotRow.Flip(pivot.col)
	}

	keys := slices.Grow(t.batches.keys[:0], int(b.rows))[:b.rows]
	t.batches.keys = keys
	p.pendingForAll(b.arcs, keys)
	for _, pivot := range p.pivots() {
		keys[pivot.row] = 0 // it is up to date already
	}
	table.AddTo(b.arcs, keys)
	p.size = 0
}

// flush applies every pivot that is still waiting in a batch.
func (t *Tableau) flush() {
	for _, b := range t.batches.blocks {
		if b.batch.size > 0 {
			t.applyBatch(b)
		}
		b.batch = nil
	}
	t.batches.blocks = t.batches.blocks[:0]
}
