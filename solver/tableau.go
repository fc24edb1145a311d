package solver

import (
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// tableau is the state of the pivot algorithm.
//
// Its rows are the unused tx levels and the used rx levels; its columns are
// the used tx levels and the unused rx levels. With nothing used it is the
// matrix of all wires. A pivot swaps the roles of one row's level and one
// column's, so rows and columns are slots through which levels pass.
//
// A level has one number here: a tx level its first row, an rx level its first
// column plus the number of rows.
type tableau struct {
	numbering
	hops
	blocks []block // one for each group of hops

	rowOf    []int32 // by level: its row within its block, or -1 if it is a column
	colLevel []int32 // by column
	colRadio []Radio // by column

	// The search's marks on the columns of dense blocks.
	seen, open gf2.Bits

	pending []*block   // blocks that may have pivots still to apply
	table   gf2.Matrix // scratch space for applying them
	owed    []uint8
	growth  int // the ones that sparse blocks have gained
	work    *budget
}

// block is an independent part of the tableau. Its rows and columns count
// from 0. It starts dense or sparse, whichever is smaller, and a sparse one
// turns dense if it fills in.
type block struct {
	row0, col0 int32
	rows, cols int32
	mark0      int32 // the first of its words in tableau.seen and tableau.open
	dense      gf2.Matrix
	batch      *batch
	sparse     *sparseBlock
}

func (b *block) words() int { return int(gf2.Words(b.cols)) }

// suitsDense reports whether a block with this many ones is better held as bits.
func (b *block) suitsDense(ones int) bool { return int(b.rows)*b.words() <= 2*ones || b.words() == 1 }

func newTableau(n *Network, work *budget) *tableau {
	t := &tableau{hops: n.hops(), work: work}
	t.blocks = make([]block, t.count)
	t.number(n)

	t.rowOf = make([]int32, t.rows+t.cols)
	t.colLevel = make([]int32, t.cols)
	t.colRadio = t.owners(t.cols, t.colsOf)
	for i := range t.blocks {
		b := &t.blocks[i]
		for row := range b.rows {
			t.rowOf[b.row0+row] = row
		}
	}
	for col := range t.cols {
		t.rowOf[t.rows+col] = -1
		t.colLevel[col] = t.rows + col
	}
	t.fill()
	return t
}

// number lays the levels out block by block.
func (t *tableau) number(n *Network) {
	t.numbering = numbering{net: n, row0: make([]int32, len(n.radios)), col0: make([]int32, len(n.radios))}
	for r, radio := range n.radios {
		if radio.tx > 0 {
			b := &t.blocks[t.sending[r]]
			t.row0[r] = b.rows
			b.rows += radio.tx
		}
		if radio.rx > 0 {
			b := &t.blocks[t.receiving[r]]
			t.col0[r] = b.cols
			b.cols += radio.rx
		}
	}
	var marks int32
	for i := range t.blocks {
		b := &t.blocks[i]
		b.row0, b.col0, b.mark0 = t.rows, t.cols, marks
		t.rows, t.cols, marks = t.rows+b.rows, t.cols+b.cols, marks+gf2.Words(b.cols)
	}
	t.seen, t.open = make(gf2.Bits, marks), make(gf2.Bits, marks)
	for r, radio := range n.radios {
		if radio.tx > 0 {
			t.row0[r] += t.blocks[t.sending[r]].row0
		}
		if radio.rx > 0 {
			t.col0[r] += t.blocks[t.receiving[r]].col0
		}
	}
}

// fill copies the wires into the blocks.
func (t *tableau) fill() {
	n := t.net
	ones := make([]int32, len(t.blocks))
	for _, l := range n.links {
		ones[t.sending[l.from]] += int32(n.wireCount(l))
	}
	size := 0
	for i := range t.blocks {
		if b := &t.blocks[i]; b.suitsDense(int(ones[i])) {
			size += int(b.rows) * b.words()
		} else {
			b.sparse = new(sparseBlock)
		}
	}
	slab := make([]uint64, size)
	for i := range t.blocks {
		if b := &t.blocks[i]; b.sparse == nil {
			size := int(b.rows) * b.words()
			b.dense, slab = gf2.Matrix{Data: slab[:size:size], Stride: b.words()}, slab[size:]
		}
	}

	sparseLinks := map[*block][]int32{}
	for i, l := range n.links {
		b := &t.blocks[t.sending[l.from]]
		if b.sparse != nil {
			sparseLinks[b] = append(sparseLinks[b], int32(i))
			continue
		}
		n.eachWord(l, t.row0[l.from]-b.row0, t.col0[l.to]-b.col0, func(row int32, w gf2.Word) {
			b.dense.Data[int(row)*b.dense.Stride+int(w.At)] |= w.Bits
		})
	}
	for b, links := range sparseLinks {
		b.sparse.fill(b, func(visit func(row, col int32)) {
			for _, i := range links {
				l := n.links[i]
				n.eachWord(l, t.row0[l.from]-b.row0, t.col0[l.to]-b.col0, func(row int32, w gf2.Word) {
					for ; w.Bits != 0; w.Bits &= w.Bits - 1 {
						visit(row, gf2.Lowest(w.At, w.Bits))
					}
				})
			}
		})
	}
}

// levelsOf returns the number of r's levels, tx and rx together.
func (t *tableau) levelsOf(r Radio) int32 { return t.net.radios[r].tx + t.net.radios[r].rx }

// level returns the i'th level of r, tx levels first, and the block it is in.
func (t *tableau) level(r Radio, i int32) (level, block int32) {
	tx := t.net.radios[r].tx
	if i < tx {
		return t.row0[r] + i, t.sending[r]
	}
	return t.rows + t.col0[r] + i - tx, t.receiving[r]
}

// pivot swaps the i'th level of r, a row, with the level in column col of the
// same block. Over GF(2) that adds the pivot row, but for the pivot itself, to
// every other row with a 1 in the column.
func (t *tableau) pivot(r Radio, i, col int32) error {
	level, at := t.level(r, i)
	b := &t.blocks[at]
	row, slot := t.rowOf[level], b.col0+col
	t.rowOf[t.colLevel[slot]], t.rowOf[level] = row, -1
	t.colLevel[slot], t.colRadio[slot] = level, r
	if b.sparse != nil {
		return t.pivotSparse(b, row, col)
	}
	t.pivotDense(b, row, col)
	return nil
}

// used returns the used tx and rx levels, as rows and columns of u.
func (t *tableau) used(u numbering) (tx, rx gf2.Bits) {
	tx, rx = gf2.NewBits(u.rows), gf2.NewBits(u.cols)
	for r, radio := range t.net.radios {
		for i, row := range t.rowOf[t.row0[r]:][:radio.tx] {
			if row < 0 {
				tx.Set(u.row0[r] + int32(i))
			}
		}
		for i, row := range t.rowOf[t.rows+t.col0[r]:][:radio.rx] {
			if row >= 0 {
				rx.Set(u.col0[r] + int32(i))
			}
		}
	}
	return tx, rx
}
