package tableau

import (
	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/packed"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// block is an independent part of the tableau. Its rows and columns count
// from 0. It starts dense or sparse, whichever is smaller, and a sparse one
// turns dense if it fills in.
type block struct {
	row0, col0 int32 // its first row and column in the whole tableau
	rows, cols int32
	mark0      int32 // the first of its words in Tableau.seen and Tableau.open

	sparse *sparseBlock // nil if the block is dense

	// A dense block has a bit for each arc. Over GF(2) those are its entries,
	// and in any other field it has values too.
	arcs   gf2.Matrix
	values *gf.Matrix
	batch  *batch
}

// words returns the number of words in a row of bits.
func (b *block) words() int { return int(gf2.Words(b.cols)) }

// denseWords returns the memory that b takes if it is dense.
func (t *Tableau) denseWords(b *block) int {
	const elementsInAWord = 4
	words := int(b.rows) * b.words()
	if !t.net.IsBinary() {
		words += int(b.rows) * int(b.cols) / elementsInAWord
	}
	return words
}

// suitsDense reports whether b is better held dense when it has this many arcs.
// Lists take about two words for an arc, and more than a narrow row for a row.
func (t *Tableau) suitsDense(b *block, arcs int) bool {
	narrow := int32(16)
	if t.net.IsBinary() {
		narrow = 64
	}
	return b.cols <= narrow || t.denseWords(b) <= 2*arcs
}

// layOutBlocks gives every level a row or a column, block by block.
func (t *Tableau) layOutBlocks() {
	n := t.net
	start := n.NewNumbering()
	t.start = start
	t.blocks = make([]block, t.hops.Count)

	// Number the levels within their blocks.
	for r := range n.Radios() {
		if hop := t.hops.Sending[r]; hop != none {
			start.Row0[r] = t.blocks[hop].rows
			t.blocks[hop].rows += n.Tx(r)
		}
		if hop := t.hops.Receiving[r]; hop != none {
			start.Col0[r] = t.blocks[hop].cols
			t.blocks[hop].cols += n.Rx(r)
		}
	}

	// Put the blocks end to end.
	var markWords int32
	for i := range t.blocks {
		b := &t.blocks[i]
		b.row0 = start.Rows
		b.col0 = start.Cols
		b.mark0 = markWords
		start.Rows += b.rows
		start.Cols += b.cols
		markWords += gf2.Words(b.cols)
	}
	t.seen = make(gf2.Bits, markWords)
	t.open = make(gf2.Bits, markWords)

	// Move the levels along with their blocks.
	for r := range n.Radios() {
		if hop := t.hops.Sending[r]; hop != none {
			start.Row0[r] += t.blocks[hop].row0
		}
		if hop := t.hops.Receiving[r]; hop != none {
			start.Col0[r] += t.blocks[hop].col0
		}
	}
}

// placeLevels makes every tx level a row, and every rx level a column.
func (t *Tableau) placeLevels() {
	t.rowOf = make([]int32, t.start.Rows+t.start.Cols)
	for i := range t.blocks {
		b := &t.blocks[i]
		for row := range b.rows {
			t.rowOf[b.row0+row] = row
		}
	}
	t.colRadio = make([]wiring.Radio, t.start.Cols)
	t.colIndex = make([]uint16, t.start.Cols)
	for r := range t.net.Radios() {
		for i := range t.net.Rx(r) {
			col := t.start.Col0[r] + i
			t.rowOf[t.start.Rows+col] = none
			t.colRadio[col] = r
			t.colIndex[col] = uint16(t.net.Tx(r) + i)
		}
	}
}

// fillBlocks copies the wires into the blocks.
func (t *Tableau) fillBlocks() {
	t.allocateBlocks()
	hasSparse := false
	for _, l := range t.net.Links() {
		b := &t.blocks[t.hops.Sending[l.From]]
		if b.sparse == nil {
			t.fillDense(b, l)
		} else {
			hasSparse = true
		}
	}
	if hasSparse {
		t.fillSparseBlocks()
	}
}

// fillSparseBlocks sorts the links by block, as a sparse block needs all of its own at once.
func (t *Tableau) fillSparseBlocks() {
	eachSparseLink := func(visit func(hop, link int32)) {
		for i, l := range t.net.Links() {
			if hop := t.hops.Sending[l.From]; t.blocks[hop].sparse != nil {
				visit(hop, int32(i))
			}
		}
	}
	asTheyAre := func(links []int32) []int32 { return links }
	linksOf := packed.New(int32(len(t.blocks)), eachSparseLink, asTheyAre)
	for hop := range linksOf.Len() {
		if b := &t.blocks[hop]; b.sparse != nil {
			t.fillSparse(b, linksOf.List(hop))
		}
	}
}

// allocateBlocks makes each block sparse or dense, with no entries yet.
func (t *Tableau) allocateBlocks() {
	wires := make([]int32, len(t.blocks))
	for _, l := range t.net.Links() {
		wires[t.hops.Sending[l.From]] += int32(t.net.WireCount(l))
	}
	allWords := 0
	for i := range t.blocks {
		b := &t.blocks[i]
		if t.suitsDense(b, int(wires[i])) {
			allWords += int(b.rows) * b.words()
		} else {
			b.sparse = new(sparseBlock)
		}
	}

	// A long network has very many small blocks, so they share one allocation.
	storage := make([]uint64, allWords)
	for i := range t.blocks {
		b := &t.blocks[i]
		if b.sparse == nil {
			size := int(b.rows) * b.words()
			t.allocateDense(b, storage[:size:size])
			storage = storage[size:]
		}
	}
}

// cornerOf returns where the wires of l lie in their block, b.
func (t *Tableau) cornerOf(b *block, l *wiring.Link) wiring.Corner {
	return wiring.Corner{Row: t.start.Row0[l.From] - b.row0, Col: t.start.Col0[l.To] - b.col0}
}
