// Package packed keeps many short lists in one array, as the rows of a sparse
// matrix are usually kept.
package packed

// Lists is a fixed number of lists of fixed lengths.
type Lists[T any] struct {
	start []int32 // list i is items[start[i]:start[i+1]]
	items []T
}

// New builds count lists from the items that each passes to visit, in any order
// of lists. It calls each twice: to measure the lists, and to fill them.
//
// Every list of several items then goes through tidy, which may reorder it in
// place, and returns as much of it as is to be kept.
func New[T any](count int32, each func(visit func(list int32, item T)), tidy func([]T) []T) Lists[T] {
	// Lengths are counted two places on, so that their running sum leaves the
	// start of list i in start[i+1]. Filling moves that on to the list's end.
	start := make([]int32, count+2)
	each(func(list int32, _ T) { start[list+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := make([]T, start[count+1])
	each(func(list int32, item T) {
		items[start[list+1]] = item
		start[list+1]++
	})

	var from, kept int32
	for i := range count {
		list := items[from:start[i+1]]
		if len(list) > 1 {
			list = tidy(list)
		}
		if kept < from {
			copy(items[kept:], list)
		}
		kept += int32(len(list))
		from = start[i+1]
		start[i+1] = kept
	}
	return Lists[T]{start: start[:count+1], items: items[:kept]}
}

// Len returns the number of lists.
func (l Lists[T]) Len() int32 { return int32(len(l.start) - 1) }

// Size returns the number of items in all lists together.
func (l Lists[T]) Size() int { return len(l.items) }

// List returns list i. It shares l's storage, but appending to it harms no other list.
func (l Lists[T]) List(i int32) []T {
	end := l.start[i+1]
	return l.items[l.start[i]:end:end]
}
