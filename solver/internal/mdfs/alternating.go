package mdfs

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// rotate moves along an alternating path of tx levels: each takes the rx level
// of the next, and the last is left with none. The reversed path undoes it.
func (m *matching) rotate(path []int32) {
	last := len(path) - 1
	for i, x := range path[:last] {
		m.pair(x, m.rxOf[path[i+1]])
	}
	m.rxOf[path[last]] = none
	m.work.Spend(len(path))
}

// flip rotates a path from an unused tx level to a member of its span.
func (m *matching) flip(h *inverse, path []int32) {
	m.rotate(path)
	e := exchange{in: path[0], out: path[len(path)-1]}
	opposite := exchange{in: e.out, out: e.in}
	if last := len(h.pending) - 1; last >= 0 && h.pending[last] == opposite {
		h.pending = h.pending[:last]
	} else {
		h.pending = append(h.pending, e)
	}
}

// pathTree holds alternating paths from one tx level to several targets.
type pathTree struct {
	nodes []pathNode
	ends  []int32 // by target: its index in nodes
}

// pathNode is a tx level that the search for alternating paths has reached.
type pathNode struct {
	x      int32
	parent int32 // an index in pathTree.nodes, or none
}

// alternatingPaths is the paper's FindIndPaths: a breadth-first search from x,
// forward along any wire to a used rx level and back along its used wire.
func (m *matching) alternatingPaths(x int32, targets []int32) pathTree {
	tree := pathTree{nodes: []pathNode{{x: x, parent: none}}}
	missing := targets
	for next := int32(0); len(missing) > 0; next++ {
		row := m.wires.Row(tree.nodes[next].x)
		for _, w := range row {
			unseen := w.Within(m.usedRx).Outside(m.seen)
			m.seen.Include(unseen)
			for y := range unseen.Ones() {
				z := m.txOf[y]
				m.foundAt[z] = int32(len(tree.nodes))
				tree.nodes = append(tree.nodes, pathNode{x: z, parent: next})
			}
		}
		m.work.Spend(len(row))
		for len(missing) > 0 && m.seen.Has(m.rxOf[missing[0]]) {
			missing = missing[1:]
		}
	}

	for _, node := range tree.nodes[1:] {
		m.seen.Clear(m.rxOf[node.x])
	}
	for _, z := range targets {
		tree.ends = append(tree.ends, m.foundAt[z])
	}
	m.work.Spend(limit.SparseStep * len(tree.nodes))
	return tree
}

// to returns the tx levels along the path to the i'th target.
func (t pathTree) to(i int) (path []int32) {
	for at := t.ends[i]; at != none; at = t.nodes[at].parent {
		path = append(path, t.nodes[at].x)
	}
	slices.Reverse(path)
	return path
}
