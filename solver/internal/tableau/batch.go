package tableau

import (
	"math/bits"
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
	rows, cols [gf2.TableRows]int32
	size       int
}

// batches is what all batches share.
type batches struct {
	blocks []*block // those that have a batch
	table  gf2.Table
	keys   []uint8 // by row: the pivots that are pending for it
}

func (p *batch) hasRow(row int32) bool { return slices.Contains(p.rows[:p.size], row) }

// pendingFor returns a bit for each pivot that a stored row has yet to receive.
func (p *batch) pendingFor(row gf2.Bits) (pivots uint64) {
	for i, col := range p.cols[:p.size] {
		pivots |= row.Entry(col) << i
	}
	return pivots
}

// pendingForAll is pendingFor for every row of m. Pivots take the first column
// that will do, so those of a batch are often side by side, and such a run of
// columns is read at once.
func (p *batch) pendingForAll(m gf2.Matrix, keys []uint8) {
	clear(keys)
	for first := 0; first < p.size; {
		length := p.runLength(first)
		col := p.cols[first]
		// The rotation takes the run from its place in a word to its place in a key.
		rotation := first - int(gf2.BitOf(col))
		mask := uint8(1<<length-1) << first
		at := int(gf2.WordOf(col))
		for i := range keys {
			keys[i] |= uint8(bits.RotateLeft64(m.Data[at], rotation)) & mask
			at += m.Stride
		}
		first += length
	}
}

// runLength returns how many pivots, from first on, have consecutive columns in one word.
func (p *batch) runLength(first int) int {
	end := first + 1
	for end < p.size && p.cols[end] == p.cols[end-1]+1 && gf2.BitOf(p.cols[end]) != 0 {
		end++
	}
	return end - first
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
		i := gf2.Lowest(0, pending)
		pivotRow.Add(b.arcs.Row(p.rows[i]))
		pivotRow.Flip(p.cols[i])
	}

	// Apply the new pivot to the earlier pivot rows.
	for _, earlier := range p.rows[:p.size] {
		if other := b.arcs.Row(earlier); other.Has(col) {
			other.Add(pivotRow)
			other.Set(col) // a pivot leaves its own column as it was
		}
	}

	p.rows[p.size] = row
	p.cols[p.size] = col
	p.size++
	if p.size == len(p.rows) {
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
	for i, row := range p.rows[:p.size] {
		b.arcs.Row(row).Flip(p.cols[i])
		table.Insert(1<<i, b.arcs.Row(row))
		b.arcs.Row(row).Flip(p.cols[i])
	}

	keys := slices.Grow(t.batches.keys[:0], int(b.rows))[:b.rows]
	t.batches.keys = keys
	p.pendingForAll(b.arcs, keys)
	for _, row := range p.rows[:p.size] {
		keys[row] = 0 // it is up to date already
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
