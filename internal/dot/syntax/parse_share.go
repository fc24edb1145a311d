package syntax

import (
	"math/bits"
	"strings"

	"github.com/awalterschulze/gographviz/ast"
)

// sharing remembers recent edge ends and attribute lists, so that edges which
// repeat one share its part of the tree. That halves the tree of a large
// network, and lets later stages work out each distinct list once.
//
// Both tables are caches: an entry's hash picks its slot, and it pushes out
// whatever was there. Their lengths are powers of two.
type sharing struct {
	ends  []sharedEnd
	lists []sharedList
}

// sharedEnd is a node, with its port, at an end of an edge.
type sharedEnd struct {
	node  *ast.NodeID
	step  ast.EdgeRHS // to the node, once it has been a head
	graph int         // the offset of the graph that it is from
}

// sharedList is one bracketed list of an edge.
type sharedList struct {
	text  string
	list  ast.AttrList
	graph int // the offset of the graph that it is from
}

const (
	// The table of lists has a slot for about this many bytes of text, up to 2^12 slots.
	bytesPerSlot = 256
	maxSlotBits  = 12
	// endsPerList is how much longer the table of ends is.
	endsPerList = 4
	// longestShared bounds the search for the end of a list.
	longestShared = 512
)

func newSharing(textSize int) sharing {
	slots := 1 << min(bits.Len(uint(textSize/bytesPerSlot)), maxSlotBits)
	return sharing{
		ends:  make([]sharedEnd, endsPerList*slots),
		lists: make([]sharedList, slots),
	}
}

// slotOf returns the slot for a hash in a table whose length is a power of two.
// It folds in the high bits, as FNV mixes the low ones poorly.
func slotOf[T any](table []T, hash uint32) *T {
	folded := int(hash ^ hash>>15)
	return &table[folded&(len(table)-1)]
}

// sharedEnd returns the entry for an end of an edge, which it makes if need be.
func (p *parser) sharedEnd(node ast.NodeID) *sharedEnd {
	hash := Hash(HashBasis, string(node.ID))
	hash = Hash(hash, string(node.Port.ID1))
	slot := slotOf(p.shared.ends, hash)
	if slot.node == nil || slot.graph != p.offset || *slot.node != node {
		*slot = sharedEnd{node: p.slabs.nodeIDs.New(node), graph: p.offset}
	}
	return slot
}

// sharedStep returns the step of an edge that leads to a node.
func (p *parser) sharedStep(head ast.NodeID) ast.EdgeRHS {
	end := p.sharedEnd(head)
	if end.step == nil {
		end.step = p.newStep(end.node)
	}
	return end.step
}

// sharedList is like newList, but does not read again a list that it has seen.
func (p *parser) sharedList() ast.AttrList {
	text := upToBracket(p.src[p.start:])
	if text == "" {
		return p.newList()
	}
	slot := slotOf(p.shared.lists, Hash(HashBasis, text))
	end := p.start + len(text)
	if slot.text == text && slot.graph == p.offset {
		p.pos = end
		return slot.list
	}
	comments := len(p.comments)
	list := p.newList()
	// The first ] may have been within a string. And skipping a list would lose its comments.
	if p.pos == end && len(p.comments) == comments {
		*slot = sharedList{text: text, list: list, graph: p.offset}
	}
	return list
}

// upToBracket returns text up to and with its first ], or "" if that is not near.
func upToBracket(text string) string {
	near := text[:min(len(text), longestShared)]
	return near[:strings.IndexByte(near, ']')+1]
}
