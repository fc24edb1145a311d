package tableau

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/packed"
)

// lists is many sorted lists of rows or of columns. They start packed in one
// array, and the few that pivots change move out of it.
type lists struct {
	original packed.Lists[int32]
	movedTo  []int32 // by list: 1 + its index in moved, or 0
	moved    [][]int32
	scratch  []int32
}

// newLists builds count lists from the pairs that each passes to visit.
func newLists(count int32, each func(visit func(list, item int32))) lists {
	sortedSet := func(items []int32) []int32 {
		slices.Sort(items)
		return slices.Compact(items)
	}
	return lists{original: packed.New(count, each, sortedSet), movedTo: make([]int32, count)}
}

func (l *lists) get(i int32) []int32 {
	if at := l.movedTo[i]; at > 0 {
		return l.moved[at-1]
	}
	return l.original.List(i)
}

// toggle takes each of the sorted items out of list i if it is there, and puts
// it in if it is not. It skips the item except. It returns the list's new
// length, and how much longer that is.
func (l *lists) toggle(i int32, items []int32, except int32) (length, growth int) {
	old := l.get(i)
	rest := old
	result := l.scratch[:0]
	for _, item := range items {
		if item == except {
			continue
		}
		for len(rest) > 0 && rest[0] < item {
			result = append(result, rest[0])
			rest = rest[1:]
		}
		if len(rest) > 0 && rest[0] == item {
			rest = rest[1:]
		} else {
			result = append(result, item)
		}
	}
	result = append(result, rest...)
	l.scratch = result

	if l.movedTo[i] == 0 {
		if len(l.moved) == cap(l.moved) {
			// Doubling leaves less garbage behind than append's smaller steps.
			l.moved = slices.Grow(l.moved, len(l.moved))
		}
		l.moved = append(l.moved, nil)
		l.movedTo[i] = int32(len(l.moved))
	}
	l.moved[l.movedTo[i]-1] = append(old[:0], result...)
	return len(result), len(result) - len(old)
}
