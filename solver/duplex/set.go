package duplex

import (
	"iter"
	"math/bits"
)

// set is a set of radios, with a bit for each position in [channel.radios].
type set uint32

// only returns the set of one position.
func only(position int) set { return 1 << position }

// firstPositions returns the set of the positions below count.
func firstPositions(count int) set { return 1<<count - 1 }

// lowest returns the first position in s, which must not be empty.
func (s set) lowest() int { return bits.TrailingZeros32(uint32(s)) }

// members yields the positions in s, in increasing order.
func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0; rest &^= only(rest.lowest()) {
			if !yield(rest.lowest()) {
				return
			}
		}
	}
}

// subsets yields every subset of s, from s itself down to the empty set.
func (s set) subsets() iter.Seq[set] {
	return func(yield func(set) bool) {
		subset := s
		for yield(subset) && subset != 0 {
			subset = (subset - 1) & s // counts down, on the bits of s alone
		}
	}
}
