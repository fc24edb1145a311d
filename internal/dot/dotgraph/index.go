package dotgraph

import "hash/maphash"

// nameIndex finds nodes by name. It holds nothing but their numbers, which
// makes it a tenth of the size of a map, and invisible to the collector.
type nameIndex struct {
	seed  maphash.Seed
	slots []int32 // 1 + a node, or 0
}

// slot returns the slot that holds the name, or the empty one where it belongs.
func (x *nameIndex) slot(name string, nodes []Node) *int32 {
	mask := uint64(len(x.slots) - 1)
	for i := maphash.String(x.seed, name); ; i++ {
		if slot := &x.slots[i&mask]; *slot == 0 || nodes[*slot-1].Name() == name {
			return slot
		}
	}
}

// reserve makes sure of room for one more node.
func (x *nameIndex) reserve(nodes []Node) {
	if 2*len(nodes) < len(x.slots) {
		return
	}
	x.seed, x.slots = maphash.MakeSeed(), make([]int32, max(4*len(x.slots), 32))
	for i, node := range nodes {
		*x.slot(node.Name(), nodes) = int32(i + 1)
	}
}
