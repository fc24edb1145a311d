package tableau

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// sparseBlock lists the arcs of a block both by row and by column.
type sparseBlock struct {
	byRow, byCol lists
	arcs         int
	values       []gf.Vector // by row; nil over GF(2), where every arc is a 1
}

// fillSparse copies the wires of some links, given by index, into b.
func (t *Tableau) fillSparse(b *block, links []int32) {
	s := b.sparse
	eachEntry := func(visit func(row int32, e gf.Entry)) {
		for _, i := range links {
			l := t.net.Link(int(i))
			t.net.EachEntry(l, t.cornerOf(b, l), visit)
		}
	}
	s.byRow = newLists(b.rows, func(visit func(row, col int32)) {
		eachEntry(func(row int32, e gf.Entry) { visit(row, e.At) })
	})
	s.byCol = newLists(b.cols, func(visit func(col, row int32)) {
		for row := range b.rows {
			for _, col := range s.byRow.get(row) {
				visit(col, row)
			}
		}
	})
	s.arcs = s.byRow.original.Size()

	if !t.net.IsBinary() {
		values := gf.NewSparse(b.rows, eachEntry)
		s.values = make([]gf.Vector, b.rows)
		for row := range b.rows {
			s.values[row] = values.Row(row)
		}
	}
}

// pivotSparse changes the entries of a sparse block for a pivot, or reports that
// the fill-in would be too large.
func (t *Tableau) pivotSparse(b *block, row, col int32) error {
	s := b.sparse
	// The pivot may add an arc wherever its row's columns cross its column's rows.
	crossings := (len(s.byRow.get(row)) - 1) * (len(s.byCol.get(col)) - 1)
	room := limit.TableauOnes - t.growth
	switch {
	case crossings == 0:
		// The pivot is alone in its row or its column, so even its sign is only a scaling.
	case t.suitsDense(b, s.arcs+crossings) && t.denseWords(b) <= room:
		t.makeDense(b)
		t.pivotDense(b, row, col)
	case crossings > room:
		return limit.Exceeded(int64(limit.TableauOnes), "new entries in the solver's tableau", "use fewer links or fewer levels")
	case s.values == nil:
		t.pivotSparseBits(s, row, col)
	default:
		t.pivotSparseValues(s, row, col)
	}
	return nil
}

// pivotSparseBits pivots over GF(2), where every crossing gains or loses its arc.
func (t *Tableau) pivotSparseBits(s *sparseBlock, row, col int32) {
	cols := s.byRow.get(row)
	rows := s.byCol.get(col)
	for _, other := range rows {
		if other != row {
			t.toggleInRow(s, other, cols, col)
		}
	}
	for _, other := range cols {
		if other != col {
			t.toggleInCol(s, other, rows, row)
		}
	}
}

// pivotSparseValues pivots over any other field, where a crossing may keep its arc.
func (t *Tableau) pivotSparseValues(s *sparseBlock, row, col int32) {
	field := t.net.Field()
	index, _ := s.values[row].Find(col)
	pivot := &s.values[row][index]
	pivot.Value = field.Neg(pivot.Value)
	t.pivotRow = append(t.pivotRow[:0], s.values[row]...)
	t.pivotRow = slices.Delete(t.pivotRow, index, index+1)

	toggledRows := make([][]int32, len(t.pivotRow)) // by entry of the pivot row
	var toggledCols []int32
	var sum gf.Vector
	for _, other := range s.byCol.get(col) {
		if other == row {
			continue
		}
		old := s.values[other]
		sum = field.AppendSum(sum[:0], old, t.pivotRow, field.Div(old.Get(col), pivot.Value))
		toggledCols = toggledCols[:0]
		for i, e := range t.pivotRow {
			if old.Get(e.At) == 0 || sum.Get(e.At) == 0 {
				toggledCols = append(toggledCols, e.At)
				toggledRows[i] = append(toggledRows[i], other)
			}
		}
		s.values[other] = append(old[:0], sum...)
		t.work.Spend(limit.SparseStep * (len(sum) + len(t.pivotRow)))
		t.toggleInRow(s, other, toggledCols, none)
	}
	for i, e := range t.pivotRow {
		t.toggleInCol(s, e.At, toggledRows[i], none)
	}
}

func (t *Tableau) toggleInRow(s *sparseBlock, row int32, cols []int32, except int32) {
	length, growth := s.byRow.toggle(row, cols, except)
	s.arcs += growth
	t.growth += growth
	t.work.Spend(limit.SparseStep * (length + len(cols)))
}

func (t *Tableau) toggleInCol(s *sparseBlock, col int32, rows []int32, except int32) {
	length, _ := s.byCol.toggle(col, rows, except)
	t.work.Spend(limit.SparseStep * (length + len(rows)))
}

// makeDense turns a sparse block dense, even in the middle of a phase.
func (t *Tableau) makeDense(b *block) {
	s := b.sparse
	t.growth += t.denseWords(b)
	t.allocateDense(b, gf2.NewMatrix(int(b.rows), b.words()).Data)
	for row := range b.rows {
		for _, col := range s.byRow.get(row) {
			b.arcs.Row(row).Set(col)
		}
	}
	for row, entries := range s.values {
		for _, e := range entries {
			b.values.Row(row)[e.At] = e.Value
		}
	}
	// The search has not marked this block, so any column may lead forward.
	t.open[b.mark0:].SetRange(0, b.cols)
}
