package dotio

import (
	"math/bits"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/tree"
)

// sharing remembers recent edge heads and attribute lists, so that edges which
// repeat one share its part of the tree. That halves the tree of a large
// network, and lets later stages work out each distinct list once.
//
// An edge's tail is never shared: it holds the place of the statement.
type sharing struct {
	heads []ast.EdgeRHS
	lists []sharedList
}

type sharedList struct {
	text string
	list ast.AttrList
}

// longestShared bounds the search for the end of a list.
const longestShared = 512

func newSharing(textSize int) sharing {
	slots := 1 << min(bits.Len(uint(textSize/256)), 12)
	return sharing{make([]ast.EdgeRHS, slots), make([]sharedList, slots)}
}

// hash is FNV-1a, which unlike the runtime's hash is the same in every run.
func hash(h uint32, text string) uint32 {
	for i := range len(text) {
		h = (h ^ uint32(text[i])) * 16777619
	}
	return h
}

const hashBasis = 2166136261

// head returns the slot for an edge's head. It may hold another.
func (s *sharing) head(node ast.NodeID) *ast.EdgeRHS {
	h := hash(hash(hashBasis, string(node.ID)), string(node.Port.ID1))
	return &s.heads[int(h>>8)&(len(s.heads)-1)]
}

// list returns text up to its first ], if that is near, and the slot for it.
func (s *sharing) list(text string) (*sharedList, string) {
	text = text[:strings.IndexByte(text[:min(len(text), longestShared)], ']')+1]
	return &s.lists[int(hash(hashBasis, text)>>8)&(len(s.lists)-1)], text
}

// attrPlace returns the token of an attribute of an edge statement. A shared
// list holds the place of its first use, so the statement is scanned again.
func attrPlace(f *tree.File, stmt *ast.EdgeStmt, attr *ast.Attr) ast.ID {
	start, ok := f.Offset(stmt.Source.GetID())
	own := false
	for _, list := range stmt.Attrs {
		for _, a := range list {
			own = own || a == attr
		}
	}
	if offset, found := f.Offset(attr.Field); !ok || !own || !found || offset > start {
		return attr.Field
	}
	s, inList := scanner{src: f.Text, pos: start}, false
	for s.next(); s.kind != tEnd; s.next() {
		if inList = inList || s.kind == '['; inList && s.kind == tID && s.id == attr.Field {
			return s.token()
		}
	}
	return attr.Field
}

// edgePlace returns the first ID of an edge statement.
func edgePlace(stmt *ast.EdgeStmt) ast.ID {
	for _, end := range tree.Ends(stmt) {
		group, ok := end.(*ast.SubGraph)
		if !ok {
			return end.GetID()
		}
		for _, s := range group.StmtList {
			if node, ok := s.(*ast.NodeStmt); ok {
				return node.NodeID.ID
			}
		}
	}
	return ""
}
