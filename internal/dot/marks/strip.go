package marks

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// Memory is what a marked graph remembers of the run that wrote it.
type Memory struct {
	// Settings are the graph's own marks, by name. Flags are recorded so.
	Settings map[string]Setting
	// Boxes holds what the author has changed in each of the cut's clusters.
	Boxes map[string]ast.AList
}

// Setting is a mark, and the author's value that it overrode.
type Setting struct {
	Attr *ast.Attr
	Was  string
}

// Strip returns the author's graph: root without any marks.
func Strip(root *ast.Graph) (*ast.Graph, Memory) {
	s := stripper{
		root:     root,
		memory:   Memory{Settings: map[string]Setting{}, Boxes: map[string]ast.AList{}},
		allMarks: map[*ast.Attr]bool{},
	}
	stmts := joinAssignments(root.StmtList)
	for _, stmt := range stmts {
		if lists, ok := stmt.(ast.GraphAttrs); ok {
			s.rememberSettings(ast.AttrList(lists))
		}
	}
	stripped := *root
	stripped.StmtList = syntax.MapStmts(stmts, s.statement)
	return &stripped, s.memory
}

// IsAdded reports whether a whole edge statement is a mark.
func IsAdded(edge *ast.EdgeStmt) bool { return saysAdded(edge.Attrs) }

// saysAdded reports whether a statement's attributes have ldcap_added=true.
func saysAdded(lists ast.AttrList) bool {
	for _, list := range slices.Backward(lists) {
		if attr := find(list, Added); attr != nil {
			return syntax.IsTrue(dotgraph.Text(attr))
		}
	}
	return false
}

// stripper takes the marks off one graph. Its methods that take and return a
// list of statements append what is the author's in a statement to that list.
type stripper struct {
	root   *ast.Graph
	memory Memory
	// allMarks holds, by first attribute, the lists with nothing of the author's
	// in them. Edges share their lists, so most are met again.
	allMarks map[*ast.Attr]bool
	// addedNodes holds the names of the added nodes. It is made when first needed.
	addedNodes map[string]bool
}

// rememberSettings records the graph's own marks that have not been edited.
func (s *stripper) rememberSettings(lists ast.AttrList) {
	for _, list := range lists {
		record := recordOf(list)
		for _, attr := range list {
			if record.isUnedited(attr) {
				was := find(list, wasPrefix+nameOf(attr))
				s.memory.Settings[nameOf(attr)] = Setting{Attr: attr, Was: dotgraph.Text(was)}
			}
		}
	}
}

func (s *stripper) block(stmts ast.StmtList) ast.StmtList {
	return syntax.MapStmts(joinAssignments(stmts), s.statement)
}

func (s *stripper) statement(out ast.StmtList, stmt ast.Stmt) ast.StmtList {
	switch stmt := stmt.(type) {
	case *ast.EdgeStmt:
		return s.edge(out, stmt)
	case *ast.NodeStmt:
		return s.node(out, stmt)
	case *ast.SubGraph:
		if isAddedSubgraph(stmt) {
			return s.unwrap(out, stmt)
		}
		return append(out, &ast.SubGraph{ID: stmt.ID, StmtList: s.block(stmt.StmtList)})
	case *ast.Attr:
		if IsResult(nameOf(stmt)) {
			return out
		}
	case ast.GraphAttrs:
		return appendDefaults(s, out, stmt)
	case ast.NodeAttrs:
		return appendDefaults(s, out, stmt)
	case ast.EdgeAttrs:
		return appendDefaults(s, out, stmt)
	}
	return append(out, stmt)
}

// appendDefaults appends a graph, node or edge statement, unless it was all marks.
func appendDefaults[S syntax.Defaults](s *stripper, out ast.StmtList, stmt S) ast.StmtList {
	lists, changed := s.lists(ast.AttrList(stmt))
	if changed && len(lists) == 0 {
		return out
	}
	return append(out, S(lists))
}

func (s *stripper) edge(out ast.StmtList, stmt *ast.EdgeStmt) ast.StmtList {
	if IsAdded(stmt) {
		return out
	}
	edge := syntax.MapGroups(stmt, s.block)
	lists, changed := s.lists(edge.Attrs)
	if changed {
		edge = withoutCompass(edge)
		edge.Attrs = lists
	}
	return append(out, edge)
}

func (s *stripper) node(out ast.StmtList, stmt *ast.NodeStmt) ast.StmtList {
	if saysAdded(stmt.Attrs) {
		return out
	}
	lists, changed := s.lists(stmt.Attrs)
	if !changed {
		return append(out, stmt)
	}
	if len(lists) == 0 && isUnmerged(stmt.Attrs[0]) {
		return out // the statement was only there to carry the marks
	}
	return append(out, &ast.NodeStmt{NodeID: stmt.NodeID, Attrs: lists})
}

func isAddedSubgraph(sub *ast.SubGraph) bool {
	name := syntax.Value(sub.ID)
	return name == SourceCluster || name == SinkCluster || strings.HasPrefix(name, RankPrefix)
}

// unwrap puts what is the author's in an added subgraph in its place. Graphviz's
// tools move whole nodes and edges into one.
func (s *stripper) unwrap(out ast.StmtList, sub *ast.SubGraph) ast.StmtList {
	name := syntax.Value(sub.ID)
	var kept ast.StmtList
	asWritten := false   // no other tool has rewritten the subgraph
	hasDefaults := false // the author has set node or edge defaults in it
	for _, stmt := range joinAssignments(sub.StmtList) {
		switch stmt := stmt.(type) {
		case ast.GraphAttrs:
			if len(stmt) > 0 && isUnmerged(stmt[0]) {
				asWritten = true
				edited, _ := s.lists(ast.AttrList(stmt))
				s.memory.Boxes[name] = slices.Concat(edited...)
			}
		case *ast.Attr:
			s.memory.Boxes[name] = append(s.memory.Boxes[name], stmt)
		case *ast.NodeStmt:
			// A bare name only makes the node a member. But once a tool has
			// rewritten the graph, it may be the one mention of an author's node.
			if len(stmt.Attrs) > 0 || !asWritten && !s.isAddedNode(stmt.NodeID) {
				kept = s.node(kept, stmt)
			}
		case ast.NodeAttrs, ast.EdgeAttrs:
			before := len(kept)
			kept = s.statement(kept, stmt)
			hasDefaults = hasDefaults || len(kept) > before
		default:
			kept = s.statement(kept, stmt)
		}
	}
	if hasDefaults {
		// Braces keep the defaults from reaching the rest of the graph.
		return append(out, &ast.SubGraph{StmtList: kept})
	}
	return append(out, kept...)
}

// isAddedNode reports whether any statement marks a node as added.
func (s *stripper) isAddedNode(node *ast.NodeID) bool {
	if s.addedNodes == nil {
		s.addedNodes = map[string]bool{}
		s.findAddedNodes(s.root.StmtList)
	}
	return s.addedNodes[syntax.Value(node.ID)]
}

func (s *stripper) findAddedNodes(stmts ast.StmtList) {
	for _, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *ast.NodeStmt:
			if saysAdded(stmt.Attrs) {
				s.addedNodes[syntax.Value(stmt.NodeID.ID)] = true
			}
		case *ast.SubGraph:
			s.findAddedNodes(stmt.StmtList)
		}
	}
}

// lists returns what is the author's in a statement's attribute lists, and
// whether they had any marks.
func (s *stripper) lists(lists ast.AttrList) (out ast.AttrList, changed bool) {
	first := slices.IndexFunc(lists, hasMarks)
	if first < 0 {
		return lists, false
	}
	out = slices.Clip(lists[:first])
	for _, list := range lists[first:] {
		if !hasMarks(list) {
			out = append(out, list)
			continue
		}
		if s.allMarks[list[0]] {
			continue
		}
		if own := authorsOwn(list); len(own) > 0 {
			out = append(out, own)
		} else {
			s.allMarks[list[0]] = true
		}
	}
	return out, true
}
