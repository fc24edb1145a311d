package tableau

import (
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// LargestSourceSide returns the radios from which no route leads to the sink.
// Once the flow is a largest one, they are the largest source side of a minimum cut.
func (t *Tableau) LargestSourceSide() []bool {
	s := newBackwardSearch(t)
	s.reach(t.ends.Sink)
	for len(s.queue) > 0 {
		for i := 0; i < len(s.queue); i++ {
			s.followColumnsOf(s.queue[i])
		}
		s.queue = s.queue[:0]
		s.readWantedColumns()
	}
	return s.unreached
}

// backwardSearch follows arcs from their columns to their rows.
type backwardSearch struct {
	*Tableau
	rowRadio  []wiring.Radio // by row of the whole tableau
	colOf     []int32        // by level, as in rowOf: its column within its block, if it is one
	unreached []bool         // by radio
	queue     []wiring.Radio

	// Dense blocks are stored by rows. So their columns are gathered for a whole
	// round of the search, and each word of them is then read once.
	wanted      gf2.Bits
	wantedWords []blockWord
}

// blockWord is 64 columns of a dense block.
type blockWord struct {
	block *block
	at    int32
}

func newBackwardSearch(t *Tableau) *backwardSearch {
	s := &backwardSearch{
		Tableau:   t,
		rowRadio:  make([]wiring.Radio, t.start.Rows),
		colOf:     make([]int32, len(t.rowOf)),
		unreached: make([]bool, t.net.Radios()),
		wanted:    make(gf2.Bits, len(t.seen)),
	}
	for r := range t.net.Radios() {
		s.unreached[r] = true
		for i := range t.levelCount(r) {
			id, b := t.locate(level{radio: r, index: i})
			if row := t.rowOf[id]; row != none {
				s.rowRadio[b.row0+row] = r
			}
		}
	}
	for i := range t.blocks {
		b := &t.blocks[i]
		for col := range b.cols {
			id, _ := t.locate(t.levelIn(b, col))
			s.colOf[id] = col
		}
	}
	return s
}

func (s *backwardSearch) reach(r wiring.Radio) {
	if s.unreached[r] {
		s.unreached[r] = false
		s.queue = append(s.queue, r)
	}
}

// followColumnsOf follows the arcs into r's columns: at once in a sparse block,
// and by wanting the column in a dense one.
func (s *backwardSearch) followColumnsOf(r wiring.Radio) {
	for i := range s.levelCount(r) {
		id, b := s.locate(level{radio: r, index: i})
		if s.rowOf[id] != none {
			continue
		}
		col := s.colOf[id]
		if b.sparse != nil {
			for _, row := range b.sparse.byCol.get(col) {
				s.reach(s.rowRadio[b.row0+row])
			}
			continue
		}
		wanted := s.wanted[b.mark0:]
		if at := gf2.WordOf(col); wanted[at] == 0 {
			s.wantedWords = append(s.wantedWords, blockWord{block: b, at: at})
		}
		wanted.Set(col)
	}
}

// readWantedColumns follows the arcs into the wanted columns.
func (s *backwardSearch) readWantedColumns() {
	for _, w := range s.wantedWords {
		b := w.block
		wanted := &s.wanted[b.mark0+w.at]
		for row := range b.rows {
			if b.arcs.Row(row)[w.at]&*wanted != 0 {
				s.reach(s.rowRadio[b.row0+row])
			}
		}
		*wanted = 0
	}
	s.wantedWords = s.wantedWords[:0]
}
