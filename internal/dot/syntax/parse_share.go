package syntax

import (
	"math/bits"
	"strings"

	"github.com/awalterschulze/gographviz/ast"
)

// sharing remembers recent edge ends and attribute lists, so that edges which
// repeat one share its part of the tree. That halves the tree of a large
// network, and lets later stages work out each distinct list once.
type sharing struct {
	ends  []sharedEnd
	lists []sharedList
}

type sharedList struct {
	text  string
	list  ast.AttrList
	graph int // the offset of the graph that it is from
}

type sharedEnd struct {
	node  *ast.NodeID
	step  ast.EdgeRHS // to the node, once it has been a head
	graph int
}

// longestShared bounds the search for the end of a list.
const longestShared = 512

func newSharing(textSize int) sharing {
	slots := 1 << min(bits.Len(uint(textSize/256)), 12)
	return sharing{make([]sharedEnd, 4*slots), make([]sharedList, slots)}
}

// end returns the slot for an end of an edge. It may hold another.
func (s *sharing) end(node ast.NodeID) *sharedEnd {
	h := Hash(Hash(HashBasis, string(node.ID)), string(node.Port.ID1))
	return &s.ends[int(h^h>>15)&(len(s.ends)-1)]
}

// list returns text up to its first ], if that is near, and the slot for it.
func (s *sharing) list(text string) (*sharedList, string) {
	text = text[:strings.IndexByte(text[:min(len(text), longestShared)], ']')+1]
	return &s.lists[int(Hash(HashBasis, text)>>8)&(len(s.lists)-1)], text
}
