package solver

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// sparseBlock lists the ones of a block both by row and by column.
type sparseBlock struct {
	byRow, byCol lists
	ones         int
}

// lists is many sorted lists. They start packed in one array, and the few that
// pivots change move out of it.
type lists struct {
	start, items []int32
	movedTo      []int32 // by list: 1 + its index in moved, or 0
	moved        [][]int32
	scratch      []int32
}

func (l *lists) get(i int32) []int32 {
	if at := l.movedTo[i]; at > 0 {
		return l.moved[at-1]
	}
	return l.items[l.start[i]:l.start[i+1]]
}

// packLists builds n lists from the pairs that each passes to visit.
func packLists(n int32, each func(visit func(list, item int32))) lists {
	start := make([]int32, n+2)
	each(func(list, _ int32) { start[list+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := make([]int32, start[n+1])
	each(func(list, item int32) {
		items[start[list+1]] = item
		start[list+1]++
	})

	var from, kept int32
	for i := range n {
		list := items[from:start[i+1]]
		slices.Sort(list)
		kept += int32(copy(items[kept:], slices.Compact(list)))
		from, start[i+1] = start[i+1], kept
	}
	return lists{start: start, items: items[:kept], movedTo: make([]int32, n)}
}

// toggle adds to list i, modulo 2, every item of others but except. It returns
// the list's new length and its growth.
func (l *lists) toggle(i int32, others []int32, except int32) (length, growth int) {
	old := l.get(i)
	sum, rest := l.scratch[:0], old
	for _, item := range others {
		if item == except {
			continue
		}
		for len(rest) > 0 && rest[0] < item {
			sum, rest = append(sum, rest[0]), rest[1:]
		}
		if len(rest) > 0 && rest[0] == item {
			rest = rest[1:]
		} else {
			sum = append(sum, item)
		}
	}
	sum = append(sum, rest...)
	l.scratch = sum
	if l.movedTo[i] == 0 {
		l.moved = append(l.moved, old[:0:len(old)])
		l.movedTo[i] = int32(len(l.moved))
	}
	list := &l.moved[l.movedTo[i]-1]
	*list = append((*list)[:0], sum...)
	return len(*list), len(*list) - len(old)
}

func (s *sparseBlock) fill(b *block, each func(visit func(row, col int32))) {
	s.byRow = packLists(b.rows, each)
	s.byCol = packLists(b.cols, func(visit func(col, row int32)) {
		for row := range b.rows {
			for _, col := range s.byRow.get(row) {
				visit(col, row)
			}
		}
	})
	s.ones = len(s.byRow.items)
}

// maxGrowth bounds the memory that fill-in may take, in ones or in dense words.
var maxGrowth = limit.TableauOnes

// pivotSparse pivots, or reports that the fill-in would be too large.
func (t *tableau) pivotSparse(b *block, row, col int32) error {
	s := b.sparse
	cols, rows := s.byRow.get(row), s.byCol.get(col)
	// The pivot may add a one wherever its row and its column cross.
	most := (len(rows) - 1) * (len(cols) - 1)
	if most == 0 {
		return nil
	}
	if size := int(b.rows) * b.words(); b.suitsDense(s.ones+most) && t.growth+size <= maxGrowth {
		t.growth += size
		t.makeDense(b)
		t.pivotDense(b, row, col)
		return nil
	}
	if t.growth+most > maxGrowth {
		return limit.Exceeded(int64(maxGrowth), "new entries in the solver's tableau", "use fewer links or fewer levels")
	}
	for _, other := range rows {
		if other != row {
			length, growth := s.byRow.toggle(other, cols, col)
			s.ones += growth
			t.growth += growth
			t.work.spend(sparseStep * (length + len(cols)))
		}
	}
	for _, other := range cols {
		if other != col {
			length, _ := s.byCol.toggle(other, rows, row)
			t.work.spend(sparseStep * (length + len(rows)))
		}
	}
	return nil
}

// sparseStep is about what merging one item costs, in word operations.
const sparseStep = 4

// makeDense turns a sparse block dense in the middle of a phase.
func (t *tableau) makeDense(b *block) {
	b.dense = gf2.NewMatrix(int(b.rows), b.words())
	for row := range b.rows {
		for _, col := range b.sparse.byRow.get(row) {
			b.dense.Row(row).Set(col)
		}
	}
	b.sparse = nil
	t.open[b.mark0:].SetRange(0, b.cols)
}
