package gf2

import (
	"cmp"
	"iter"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/packed"
)

// Word is 64 consecutive entries of a sparse vector, starting at entry 64*At.
type Word struct {
	At   int32
	Bits uint64
}

// Unit returns the word whose only 1 is entry i.
func Unit(i int32) Word { return Word{At: WordOf(i), Bits: 1 << BitOf(i)} }

// Ones yields the entries that are 1, in increasing order.
func (w Word) Ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for rest := w.Bits; rest != 0; rest = WithoutLowest(rest) {
			if !yield(Lowest(w.At, rest)) {
				return
			}
		}
	}
}

// Within returns the ones of w that are also in set.
func (w Word) Within(set Bits) Word { return Word{At: w.At, Bits: w.Bits & set[w.At]} }

// Outside returns the ones of w that are not in set.
func (w Word) Outside(set Bits) Word { return Word{At: w.At, Bits: w.Bits &^ set[w.At]} }

// Include makes every entry of b 1 that is 1 in w.
func (b Bits) Include(w Word) { b[w.At] |= w.Bits }

// Vector is a sparse vector: its nonzero words in increasing order. Its size
// follows the ones that it holds, and a dense stretch still costs a bit an entry.
type Vector []Word

// Has reports whether entry i is 1.
func (v Vector) Has(i int32) bool {
	// This binary search is written out because mdfs spends much of its time here.
	unit := Unit(i)
	low := 0
	high := len(v)
	for low < high {
		middle := (low + high) / 2
		if v[middle].At < unit.At {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low < len(v) && v[low].At == unit.At && v[low].Bits&unit.Bits != 0
}

// Lead returns the first 1 of v, which must not be zero.
func (v Vector) Lead() int32 { return Lowest(v[0].At, v[0].Bits) }

// Ones yields the entries that are 1, in increasing order.
func (v Vector) Ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, w := range v {
			for rest := w.Bits; rest != 0; rest = WithoutLowest(rest) {
				if !yield(Lowest(w.At, rest)) {
					return
				}
			}
		}
	}
}

// AppendSum appends a + b to dst, which must overlap neither.
func AppendSum(dst, a, b Vector) Vector {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].At < b[0].At:
			dst = append(dst, a[0])
			a = a[1:]
		case a[0].At > b[0].At:
			dst = append(dst, b[0])
			b = b[1:]
		default:
			if sum := a[0].Bits ^ b[0].Bits; sum != 0 {
				dst = append(dst, Word{At: a[0].At, Bits: sum})
			}
			a = a[1:]
			b = b[1:]
		}
	}
	dst = append(dst, a...)
	return append(dst, b...)
}

// Accumulator sums many sparse vectors, each in time linear in its own size.
type Accumulator struct {
	sum     Bits
	touched []int32 // the words of sum that may not be zero
}

// NewAccumulator returns an accumulator for vectors of n entries.
func NewAccumulator(n int32) *Accumulator { return &Accumulator{sum: NewBits(n)} }

// Add adds v to the sum.
func (a *Accumulator) Add(v Vector) {
	for _, w := range v {
		if a.sum[w.At] == 0 {
			a.touched = append(a.touched, w.At)
		}
		a.sum[w.At] ^= w.Bits
	}
}

// Drain appends the sum to dst and starts a new one.
func (a *Accumulator) Drain(dst Vector) Vector {
	slices.Sort(a.touched)
	for _, at := range a.touched {
		if a.sum[at] != 0 {
			dst = append(dst, Word{At: at, Bits: a.sum[at]})
			a.sum[at] = 0
		}
	}
	a.touched = a.touched[:0]
	return dst
}

// Sparse is a matrix whose rows are Vectors.
type Sparse struct{ rows packed.Lists[Word] }

// NewSparse builds a matrix from words in any order, each with its row. A 1
// that is given twice counts once. It calls each twice.
func NewSparse(rows int32, each func(visit func(row int32, w Word))) Sparse {
	return Sparse{packed.New(rows, each, mergeWords)}
}

// mergeWords sorts some words, and joins those that stand at the same place.
func mergeWords(words []Word) []Word {
	slices.SortFunc(words, func(a, b Word) int { return cmp.Compare(a.At, b.At) })
	merged := words[:1]
	for _, w := range words[1:] {
		if last := &merged[len(merged)-1]; last.At == w.At {
			last.Bits |= w.Bits
		} else {
			merged = append(merged, w)
		}
	}
	return merged
}

// Rows returns the number of rows.
func (s Sparse) Rows() int32 { return s.rows.Len() }

// Row returns row i, which shares s's storage.
func (s Sparse) Row(i int32) Vector { return s.rows.List(i) }

// Size returns the number of nonzero words.
func (s Sparse) Size() int { return s.rows.Size() }
