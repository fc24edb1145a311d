package wiring

// UnlayeredLink returns the first link that rules out putting the radios in
// layers, with every wire running from one layer to the next.
func (n *Net) UnlayeredLink() (l *Link, found bool) {
	forest := newLayerForest(n.Radios())
	for _, l := range n.Links() {
		fromRoot, fromLayer := forest.find(l.From)
		toRoot, toLayer := forest.find(l.To)
		switch {
		case fromRoot != toRoot:
			forest[toRoot] = layerNode{parent: fromRoot, offset: fromLayer + 1 - toLayer}
		case toLayer != fromLayer+1:
			return l, true
		}
	}
	return nil, false
}

// layerForest is a union-find forest of radios. Within a tree, links have fixed
// every radio's layer relative to the others.
type layerForest []layerNode

type layerNode struct {
	parent Radio
	offset int32 // the radio's layer less its parent's
}

func newLayerForest(radios Radio) layerForest {
	forest := make(layerForest, radios)
	for r := range radios {
		forest[r].parent = r
	}
	return forest
}

// find returns the root of r's tree, and r's layer less the root's.
func (f layerForest) find(r Radio) (root Radio, layer int32) {
	for f[r].parent != r {
		// Skipping the parent halves the way for the next search.
		parent := f[f[r].parent]
		f[r].parent = parent.parent
		f[r].offset += parent.offset

		layer += f[r].offset
		r = f[r].parent
	}
	return r, layer
}

// Hops groups the senders and the receivers that links join, directly or by way
// of one another. No wire leaves a group, so each is an independent block of
// the matrix of all wires. In a layered network a group lies within one hop.
type Hops struct {
	// Sending and Receiving give, by radio, the group of its tx levels and of its
	// rx levels. They are None for a radio with no such level.
	Sending, Receiving []int32
	Count              int
}

// Hops finds the groups.
func (n *Net) Hops() Hops {
	// The forest has each radio as a sender, and then each as a receiver. A
	// tree's root is its lowest member, which is a sender.
	radios := int32(n.Radios())
	parent := make([]int32, 2*radios)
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
	for _, l := range n.Links() {
		sender := find(int32(l.From))
		receiver := find(radios + int32(l.To))
		parent[max(sender, receiver)] = min(sender, receiver)
	}

	group := make([]int32, 2*radios)
	hops := Hops{Sending: group[:radios], Receiving: group[radios:]}
	for i := range 2 * radios {
		root := find(i)
		switch {
		case root != i:
			group[i] = group[root] // which came first
		case i < radios && n.Tx(Radio(i)) > 0:
			group[i] = int32(hops.Count)
			hops.Count++
		default:
			group[i] = None
		}
	}
	return hops
}
