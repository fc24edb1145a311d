package solver

// Layered reports whether the radios can be put in layers so that every wire
// runs from one layer to the next.
func (n *Network) Layered() bool { return n.unlayeredLink() == nil }

// unlayeredLink returns the first link that rules layers out, if one does.
func (n *Network) unlayeredLink() *link {
	// A union-find forest in which above[r] is r's layer less its parent's.
	parent, above := make([]Radio, len(n.radios)), make([]int32, len(n.radios))
	for r := range n.eachRadio {
		parent[r] = r
	}
	find := func(r Radio) (root Radio, layer int32) {
		for parent[r] != r {
			if p := parent[r]; parent[p] != p {
				parent[r], above[r] = parent[p], above[r]+above[p]
			}
			r, layer = parent[r], layer+above[r]
		}
		return r, layer
	}
	for i, l := range n.links {
		from, fromLayer := find(l.from)
		to, toLayer := find(l.to)
		if from != to {
			parent[to], above[to] = from, fromLayer+1-toLayer
		} else if toLayer != fromLayer+1 {
			return &n.links[i]
		}
	}
	return nil
}

// hops groups the senders and the receivers that links join, directly or by
// way of one another. No wire leaves a group, so each is an independent block
// of the matrix of all wires. In a layered network a group lies within one hop.
type hops struct {
	sending, receiving []int32 // by radio; -1 for a radio with no such level
	count              int
}

func (n *Network) hops() hops {
	radios := int32(len(n.radios))
	parent := make([]int32, 2*radios) // senders, then receivers
	for i := range parent {
		parent[i] = int32(i)
	}
	find := func(i int32) int32 {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	for _, l := range n.links {
		a, b := find(int32(l.from)), find(radios+int32(l.to))
		parent[max(a, b)] = min(a, b)
	}

	// A group's root is its first sender, so it is numbered before the rest.
	group := make([]int32, 2*radios)
	h := hops{sending: group[:radios], receiving: group[radios:]}
	for i := range 2 * radios {
		switch root := find(i); {
		case root != i:
			group[i] = group[root]
		case i < radios && n.radios[i].tx > 0:
			group[i] = int32(h.count)
			h.count++
		default:
			group[i] = -1
		}
	}
	return h
}
