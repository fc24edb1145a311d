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

// WordOf returns the number of the word that holds entry i.
func WordOf(i int32) int32 { return i >> 6 }

// BitOf returns the place of entry i within its word.
func BitOf(i int32) int32 { return i & 63 }

// Lowest returns the first entry that is 1 in w, which is word number at of some vector.
func Lowest(at int32, w uint64) int32 { return 64*at + int32(bits.TrailingZeros64(w)) }

// WithoutLowest returns w with its first 1 cleared.
func WithoutLowest(w uint64) uint64 { return w & (w - 1) }

// NewBits returns a zero vector with room for n entries.
func NewBits(n int32) Bits { return make(Bits, Words(n)) }

// Has reports whether entry i is 1.
func (b Bits) Has(i int32) bool { return b[WordOf(i)]&(1<<BitOf(i)) != 0 }

// Entry returns entry i as a number, for loops in which a branch would cost too much.
func (b Bits) Entry(i int32) uint64 { return (b[WordOf(i)] >> BitOf(i)) & 1 }

// Set makes entry i 1.
func (b Bits) Set(i int32) { b[WordOf(i)] |= 1 << BitOf(i) }

// Clear makes entry i 0.
func (b Bits) Clear(i int32) { b[WordOf(i)] &^= 1 << BitOf(i) }

// Flip adds 1 to entry i.
func (b Bits) Flip(i int32) { b[WordOf(i)] ^= 1 << BitOf(i) }

// SetRange makes entries from up to, but not including, to 1.
func (b Bits) SetRange(from, to int32) {
	for ; from < to; from = startOfNextWord(from) {
		b[WordOf(from)] |= rangeMask(from, to)
	}
}

// AnyInRange reports whether there is a 1 from entry from up to, but not including, to.
func (b Bits) AnyInRange(from, to int32) bool {
	for ; from < to; from = startOfNextWord(from) {
		if b[WordOf(from)]&rangeMask(from, to) != 0 {
			return true
		}
	}
	return false
}

func startOfNextWord(i int32) int32 { return 64 * (WordOf(i) + 1) }

// rangeMask returns the part of a range that lies in the word of its first entry.
func rangeMask(from, to int32) uint64 {
	length := min(to-from, 64)
	ones := ^uint64(0) >> (64 - length)
	return ones << BitOf(from)
}

// Ones yields the entries that are 1, in increasing order.
func (b Bits) Ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at, w := range b {
			for ; w != 0; w = WithoutLowest(w) {
				if !yield(Lowest(int32(at), w)) {
					return
				}
			}
		}
	}
}

// First returns the first entry that is 1, or -1.
func (b Bits) First() int32 {
	for at, w := range b {
		if w != 0 {
			return Lowest(int32(at), w)
		}
	}
	return -1
}

// Dot returns the inner product of b and c, which has at least b's length.
func (b Bits) Dot(c Bits) bool {
	var sum uint64
	for i, w := range b {
		sum ^= w & c[i]
	}
	return bits.OnesCount64(sum)%2 == 1
}

// vectorWords is the length from which a vector unit repays the cost of its call.
const vectorWords = 12

// Add adds c, which has b's length, to b.
func (b Bits) Add(c Bits) {
	if len(b) >= vectorWords {
		subtle.XORBytes(b.bytes(), b.bytes(), c.bytes())
		return
	}
	for i, w := range c[:len(b)] {
		b[i] ^= w
	}
}

// bytes returns b's own storage as bytes.
func (b Bits) bytes() []byte {
	first := (*byte)(unsafe.Pointer(unsafe.SliceData(b)))
	return unsafe.Slice(first, 8*len(b))
}

// Shifted yields the nonzero words of b once every entry has moved up by offset.
func (b Bits) Shifted(offset int32) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		at := WordOf(offset)
		shift := uint(BitOf(offset))
		var carry uint64 // what the last word's shift pushed out
		for _, w := range b {
			shifted := w<<shift | carry
			if shifted != 0 && !yield(Word{At: at, Bits: shifted}) {
				return
			}
			carry = w >> (64 - shift)
			at++
		}
		if carry != 0 {
			yield(Word{At: at, Bits: carry})
		}
	}
}
