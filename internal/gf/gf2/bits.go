// Package gf2 is linear algebra over GF(2), packed 64 entries to a word.
package gf2

import (
	"crypto/subtle"
	"iter"
	"math/bits"
	"unsafe"
)

// Bits is a dense vector. Entry i is bit i%64 of word i/64.
type Bits []uint64

// Words returns the number of words that hold n entries.
func Words[N int | int32](n N) N { return (n + 63) / 64 }

// NewBits returns a zero vector with room for n entries.
func NewBits(n int32) Bits { return make(Bits, Words(n)) }

// Has reports whether entry i is 1.
func (b Bits) Has(i int32) bool { return b[i>>6]>>(i&63)&1 != 0 }

// Set makes entry i 1.
func (b Bits) Set(i int32) { b[i>>6] |= 1 << (i & 63) }

// Clear makes entry i 0.
func (b Bits) Clear(i int32) { b[i>>6] &^= 1 << (i & 63) }

// Flip adds 1 to entry i.
func (b Bits) Flip(i int32) { b[i>>6] ^= 1 << (i & 63) }

// SetRange makes entries from up to, but not including, to 1.
func (b Bits) SetRange(from, to int32) {
	for ; from < to; from = from&^63 + 64 {
		b[from>>6] |= rangeMask(from, to)
	}
}

// AnyInRange reports whether there is a 1 from entry from up to, but not including, to.
func (b Bits) AnyInRange(from, to int32) bool {
	for ; from < to; from = from&^63 + 64 {
		if b[from>>6]&rangeMask(from, to) != 0 {
			return true
		}
	}
	return false
}

// rangeMask is the part of the range that lies in from's word.
func rangeMask(from, to int32) uint64 {
	return ^uint64(0) >> (64 - min(to-from, 64)) << (from & 63)
}

// Ones yields the entries that are 1, in increasing order.
func (b Bits) Ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at, w := range b {
			for ; w != 0; w &= w - 1 {
				if !yield(Lowest(int32(at), w)) {
					return
				}
			}
		}
	}
}

// Lowest returns the first 1 of w, which is word number at of some vector.
func Lowest(at int32, w uint64) int32 { return at<<6 + int32(bits.TrailingZeros64(w)) }

// Dot returns the inner product of b and c, which has at least b's length.
func (b Bits) Dot(c Bits) bool {
	var sum uint64
	for i, w := range b {
		sum ^= w & c[i]
	}
	return bits.OnesCount64(sum)&1 != 0
}

// Add adds c, which has b's length, to b.
func (b Bits) Add(c Bits) { b.Sum(b, c) }

// vectorWords is the length from which a vector unit repays the cost of its call.
const vectorWords = 12

// Sum sets b to x + y. All three have one length.
func (b Bits) Sum(x, y Bits) {
	if len(b) >= vectorWords {
		subtle.XORBytes(b.bytes(), x.bytes(), y.bytes())
		return
	}
	x, y = x[:len(b)], y[:len(b)]
	for i := range b {
		b[i] = x[i] ^ y[i]
	}
}

func (b Bits) bytes() []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(b))), 8*len(b))
}

// Shifted yields the nonzero words of b once every entry has moved up by offset.
func (b Bits) Shifted(offset int32) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		at, shift := offset>>6, uint(offset&63)
		var carry uint64
		for _, w := range b {
			if out := w<<shift | carry; out != 0 && !yield(Word{at, out}) {
				return
			}
			carry = w >> (64 - shift)
			at++
		}
		if carry != 0 {
			yield(Word{at, carry})
		}
	}
}

// Matrix is a dense matrix, stored row after row.
type Matrix struct {
	Data   []uint64
	Stride int // words in a row
}

// NewMatrix returns a zero matrix whose rows have the given number of words.
func NewMatrix(rows, words int) Matrix { return Matrix{make([]uint64, rows*words), words} }

// Rows returns the number of rows.
func (m Matrix) Rows() int32 { return int32(len(m.Data) / max(m.Stride, 1)) }

// Row returns row i, which shares m's storage.
func (m Matrix) Row(i int32) Bits {
	at := int(i) * m.Stride
	return m.Data[at : at+m.Stride]
}

// From returns m without its first rows. The two share their storage.
func (m Matrix) From(row int32) Matrix { return Matrix{m.Data[int(row)*m.Stride:], m.Stride} }

// Extend doubles a table of sums: for each key in keys, row key^bit becomes row
// key plus v, from word from on. It returns keys with the new ones added.
func (m Matrix) Extend(keys []uint8, bit uint8, v Bits, from int) []uint8 {
	for _, key := range keys {
		m.Row(int32(key ^ bit))[from:].Sum(m.Row(int32(key))[from:], v[from:])
		keys = append(keys, key^bit)
	}
	return keys
}

func (m Matrix) addRowsPortably(table Matrix, keys []uint8, from int) {
	for i, key := range keys {
		m.Row(int32(i))[from:].Add(table.Row(int32(key))[from:])
	}
}
