package gf2

import (
	"cmp"
	"iter"
	"slices"
)

// Word is 64 consecutive entries of a sparse vector, starting at entry 64*At.
type Word struct {
	At   int32
	Bits uint64
}

// Unit returns the word whose only 1 is entry i.
func Unit(i int32) Word { return Word{i >> 6, 1 << (i & 63)} }

// Vector is a sparse vector: its nonzero words in increasing order. Its size
// follows the ones that it holds, and a dense stretch still costs a bit an entry.
type Vector []Word

// Has reports whether entry i is 1.
func (v Vector) Has(i int32) bool {
	lo, hi := 0, len(v)
	for lo < hi {
		if mid := (lo + hi) / 2; v[mid].At < i>>6 {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo < len(v) && v[lo].At == i>>6 && v[lo].Bits>>(i&63)&1 != 0
}

// Lead returns the first 1 of v, which must not be zero.
func (v Vector) Lead() int32 { return Lowest(v[0].At, v[0].Bits) }

// Ones yields the entries that are 1, in increasing order.
func (v Vector) Ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, w := range v {
			for b := w.Bits; b != 0; b &= b - 1 {
				if !yield(Lowest(w.At, b)) {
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
			dst, a = append(dst, a[0]), a[1:]
		case a[0].At > b[0].At:
			dst, b = append(dst, b[0]), b[1:]
		default:
			if sum := a[0].Bits ^ b[0].Bits; sum != 0 {
				dst = append(dst, Word{a[0].At, sum})
			}
			a, b = a[1:], b[1:]
		}
	}
	return append(append(dst, a...), b...)
}

// Accumulator sums many sparse vectors, each in time linear in its own size.
type Accumulator struct {
	sum     Bits
	touched []int32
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
			dst = append(dst, Word{at, a.sum[at]})
			a.sum[at] = 0
		}
	}
	a.touched = a.touched[:0]
	return dst
}

// Sparse is a matrix whose rows are Vectors.
type Sparse struct {
	start []int32
	words []Word
}

// NewSparse builds a matrix from words in any order, each with its row. A 1
// that is given twice counts once. It ranges over words twice.
func NewSparse(rows int32, words iter.Seq2[int32, Word]) Sparse {
	// While words are placed, start[i+1] is the next free place of row i.
	start := make([]int32, rows+2)
	for row := range words {
		start[row+2]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	all := make([]Word, start[rows+1])
	for row, w := range words {
		all[start[row+1]] = w
		start[row+1]++
	}

	var from, kept int32
	for i := range rows {
		row := all[from:start[i+1]]
		if len(row) > 1 {
			slices.SortFunc(row, func(a, b Word) int { return cmp.Compare(a.At, b.At) })
		}
		for j, w := range row {
			if j > 0 && all[kept-1].At == w.At {
				all[kept-1].Bits |= w.Bits
			} else {
				all[kept] = w
				kept++
			}
		}
		from, start[i+1] = start[i+1], kept
	}
	return Sparse{start[:rows+1], all[:kept]}
}

// Rows returns the number of rows.
func (s Sparse) Rows() int32 { return int32(len(s.start) - 1) }

// Row returns row i, which shares s's storage.
func (s Sparse) Row(i int32) Vector { return s.words[s.start[i]:s.start[i+1]:s.start[i+1]] }

// Size returns the number of nonzero words.
func (s Sparse) Size() int { return len(s.words) }
