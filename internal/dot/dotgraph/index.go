package dotgraph

import "hash/maphash"

// nameIndex finds nodes by name. It is a hash table with linear probing that
// holds nothing but their numbers, which makes it a tenth of the size of a map,
// and invisible to the collector.
type nameIndex struct {
	seed  maphash.Seed
	slots []slot // a power of two of them, at most half in use
}

// slot holds 1 + a node, or 0 if it is empty.
type slot int32

func (s *slot) node() (node int32, ok bool) { return int32(*s) - 1, *s != 0 }

func (s *slot) set(node int32) { *s = slot(node + 1) }

// slot returns the slot that holds the name, or the empty one where it belongs.
func (x *nameIndex) slot(name string, nodes []Node) *slot {
	mask := uint64(len(x.slots) - 1)
	for i := maphash.String(x.seed, name); ; i++ {
		slot := &x.slots[i&mask]
		node, inUse := slot.node()
		if !inUse || nodes[node].Name() == name {
			return slot
		}
	}
}

// reserve makes sure of room for one more node.
func (x *nameIndex) reserve(nodes []Node) {
	if 2*len(nodes) < len(x.slots) {
		return
	}
	const fewestSlots = 32
	x.seed = maphash.MakeSeed()
	x.slots = make([]slot, max(4*len(x.slots), fewestSlots))
	for i, node := range nodes {
		x.slot(node.Name(), nodes).set(int32(i))
	}
}
