package syntax

import "github.com/awalterschulze/gographviz/ast"

// Comment is text that means nothing to Graphviz but is the author's: a comment or
// a blank line. Notes stand among the statements, so they stay in place through
// any rewriting, and are taken out of a tree that leaves the module.
type Comment struct {
	ast.Stmt  // nil; it only makes a Comment a statement
	Text      string
	Placement Placement
}

// Placement says where a note is printed.
type Placement uint8

// The places of a note.
const (
	OwnLine     Placement = iota // on a line of its own; with no text, a blank line
	LineEnd                      // at the end of the line before
	BeforeGraph                  // above the graph's header
	AfterGraph                   // below the graph's closing brace
	AfterBrace                   // an attribute list after a subgraph, which Graphviz ignores
)

// NodeList is the ID of a subgraph that stands for a list of nodes at one end
// of an edge, as in a, b -> c, which gographviz's tree has no node for. It is a
// comment, so any other printer writes an anonymous subgraph.
const NodeList ast.ID = "/*list*/"

// MapStmts returns stmts with each replaced by what rewrite appends for it.
func MapStmts(stmts ast.StmtList, rewrite func(out ast.StmtList, s ast.Stmt) ast.StmtList) ast.StmtList {
	out := make(ast.StmtList, 0, len(stmts))
	for _, s := range stmts {
		out = rewrite(out, s)
	}
	return out
}

// Ends returns the ends of an edge statement, in order.
func Ends(s *ast.EdgeStmt) []ast.Location {
	ends := append(make([]ast.Location, 0, 1+len(s.EdgeRHS)), s.Source)
	for _, rh := range s.EdgeRHS {
		ends = append(ends, rh.Destination)
	}
	return ends
}

// IsSimple reports whether an edge statement joins one node to one node.
func IsSimple(s *ast.EdgeStmt) bool {
	return len(s.EdgeRHS) == 1 && s.Source.IsNode() && s.EdgeRHS[0].Destination.IsNode()
}

// MapEnds returns a copy of an edge statement with each end replaced.
func MapEnds(s *ast.EdgeStmt, replace func(ast.Location) ast.Location) *ast.EdgeStmt {
	out := &ast.EdgeStmt{Source: replace(s.Source), Attrs: s.Attrs}
	for _, rh := range s.EdgeRHS {
		out.EdgeRHS = append(out.EdgeRHS, &ast.EdgeRH{Op: rh.Op, Destination: replace(rh.Destination)})
	}
	return out
}

// MapGroups returns an edge statement with the statements of each subgraph at
// its ends replaced. It is s itself if there is no such subgraph.
func MapGroups(s *ast.EdgeStmt, replace func(ast.StmtList) ast.StmtList) *ast.EdgeStmt {
	if IsSimple(s) {
		return s
	}
	return MapEnds(s, func(end ast.Location) ast.Location {
		if group, ok := end.(*ast.SubGraph); ok {
			return &ast.SubGraph{ID: group.ID, StmtList: replace(group.StmtList)}
		}
		return end
	})
}

// Edge returns the statement of one edge.
func Edge(from *ast.NodeID, op ast.EdgeOp, to *ast.NodeID, attrs ast.AttrList) *ast.EdgeStmt {
	return &ast.EdgeStmt{Source: from, EdgeRHS: ast.EdgeRHS{{Op: op, Destination: to}}, Attrs: attrs}
}

// Slab hands out values from chunks, which spares a large tree most of the cost
// of allocation. The chunks grow, so a small tree stays small.
type Slab[T any] struct {
	free []T
	size int
}

// Take returns n zero values.
func (s *Slab[T]) Take(n int) []T {
	if len(s.free) < n {
		s.size = min(2*s.size+8, 2048)
		s.free = make([]T, max(s.size, n))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// New returns a pointer to a copy of value.
func (s *Slab[T]) New(value T) *T {
	p := &s.Take(1)[0]
	*p = value
	return p
}

// Heading returns how many of a graph's first statements are notes that stand
// above its header or on the header's line. New statements go after them.
func Heading(stmts ast.StmtList) int {
	for i, s := range stmts {
		if note, ok := s.(*Comment); !ok || note.Placement == OwnLine || note.Placement == AfterGraph {
			return i
		}
	}
	return len(stmts)
}

// EdgeStmts calls visit with every edge statement, in the order in which they end.
func EdgeStmts(stmts ast.StmtList, visit func(*ast.EdgeStmt)) {
	for _, s := range stmts {
		switch s := s.(type) {
		case *ast.SubGraph:
			EdgeStmts(s.StmtList, visit)
		case *ast.EdgeStmt:
			if !IsSimple(s) {
				for _, end := range Ends(s) {
					if group, ok := end.(*ast.SubGraph); ok {
						EdgeStmts(group.StmtList, visit)
					}
				}
			}
			visit(s)
		}
	}
}
