package reading

import "github.com/dot-ldcap/dot-ldcap/solver"

// wireSet holds the wires of one sender. It is a hash table with linear probing.
// Unlike a map, it is emptied in a time that does not depend on the largest
// sender so far.
type wireSet struct {
	slots []wireSlot
	size  int // how many slots there will be, once a wire is added
}

type wireSlot struct {
	key  uint64 // 0 if the slot is free
	edge int32
}

// reset empties the set, which will be given at most so many wires.
func (s *wireSet) reset(wires int) {
	s.slots = s.slots[:0]
	s.size = 2 * wires
}

// add adds the wire of an edge, and returns the first edge that had that wire.
func (s *wireSet) add(wire solver.Wire, edge int32) (first int32) {
	if len(s.slots) == 0 {
		s.slots = append(s.slots, make([]wireSlot, s.size)...)
	}
	key := wireKey(wire)
	i := hashBelow(key, s.size)
	for s.slots[i].key != 0 {
		if s.slots[i].key == key {
			return s.slots[i].edge
		}
		i++
		if i == s.size {
			i = 0
		}
	}
	s.slots[i] = wireSlot{key, edge}
	return edge
}

// wireKey packs all of a wire but its sender. It is never 0, as levels count from 1.
func wireKey(wire solver.Wire) uint64 {
	return uint64(wire.To)<<32 | uint64(wire.Tx)<<16 | uint64(wire.Rx)
}

// hashBelow spreads keys over 0 to n-1. Multiplying by 2^64 over the golden
// ratio mixes a key into the top 32 bits, which are then scaled to n without a division.
func hashBelow(key uint64, n int) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	fraction := (key * goldenRatio) >> 32
	return int((fraction * uint64(n)) >> 32)
}
