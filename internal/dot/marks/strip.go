package marks

import (
	"regexp"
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
		Memory: Memory{map[string]Setting{}, map[string]ast.AList{}},
		intact: map[*ast.Attr]bool{},
	}
	out := *root
	out.StmtList = syntax.MapStmts(root.StmtList, func(out ast.StmtList, stmt ast.Stmt) ast.StmtList {
		if attrs, ok := stmt.(ast.GraphAttrs); ok {
			s.remember(ast.AttrList(attrs))
		}
		return s.statement(out, stmt)
	})
	return &out, s.Memory
}

type stripper struct {
	Memory
	// intact holds, by first attribute, lists of marks with nothing of the
	// author's in them. Edges share their lists, so most are met again.
	intact map[*ast.Attr]bool
}

func name(attr *ast.Attr) string { return syntax.Value(attr.Field) }

func find(lists ast.AttrList, wanted string) (last *ast.Attr) {
	for _, list := range lists {
		for _, attr := range list {
			if name(attr) == wanted {
				last = attr
			}
		}
	}
	return last
}

// IsAdded reports whether a whole edge statement is a mark.
func IsAdded(s *ast.EdgeStmt) bool { return syntax.IsTrue(dotgraph.Text(find(s.Attrs, Added))) }

func isUnmerged(list ast.AList) bool { return len(list) > 0 && name(list[0]) == wrote }

// hashOf returns the hash that a list records for an attribute, or "".
func hashOf(list ast.AList, attr string) string {
	for entry := range strings.FieldsSeq(dotgraph.Text(find(ast.AttrList{list}, wrote))) {
		if name, hash, _ := strings.Cut(entry, ":"); name == attr {
			return hash
		}
	}
	return ""
}

func (s *stripper) remember(lists ast.AttrList) {
	for _, list := range lists {
		if find(ast.AttrList{list}, wrote) == nil {
			continue
		}
		for _, attr := range list {
			if hashOf(list, name(attr)) == digest(dotgraph.Text(attr)) {
				s.Settings[name(attr)] = Setting{attr, dotgraph.Text(find(ast.AttrList{list}, wasPrefix+name(attr)))}
			}
		}
	}
}

func (s *stripper) block(stmts ast.StmtList) ast.StmtList { return syntax.MapStmts(stmts, s.statement) }

func (s *stripper) statement(out ast.StmtList, stmt ast.Stmt) ast.StmtList {
	// keep adds a statement that is nothing but attributes, if any are left.
	keep := func(before ast.AttrList, rebuild func(ast.AttrList) ast.Stmt) ast.StmtList {
		if after, changed := s.lists(before); len(after) > 0 || !changed {
			return append(out, rebuild(after))
		}
		return out
	}
	switch stmt := stmt.(type) {
	case *ast.EdgeStmt:
		if IsAdded(stmt) {
			return out
		}
		edge := syntax.MapGroups(stmt, s.block)
		if attrs, changed := s.lists(edge.Attrs); changed {
			edge = withoutCompass(edge)
			edge.Attrs = attrs
		}
		return append(out, edge)
	case *ast.NodeStmt:
		attrs, changed := s.lists(stmt.Attrs)
		if !changed {
			return append(out, stmt)
		} else if len(attrs) == 0 && isUnmerged(stmt.Attrs[0]) {
			return out
		}
		return append(out, &ast.NodeStmt{NodeID: stmt.NodeID, Attrs: attrs})
	case *ast.SubGraph:
		if id := syntax.Value(stmt.ID); id == SourceCluster || id == SinkCluster || strings.HasPrefix(id, RankPrefix) {
			return s.unwrap(out, stmt)
		}
		return append(out, &ast.SubGraph{ID: stmt.ID, StmtList: s.block(stmt.StmtList)})
	case *ast.Attr:
		if IsResult(name(stmt)) {
			return out
		}
	case ast.GraphAttrs:
		return keep(ast.AttrList(stmt), func(a ast.AttrList) ast.Stmt { return ast.GraphAttrs(a) })
	case ast.NodeAttrs:
		return keep(ast.AttrList(stmt), func(a ast.AttrList) ast.Stmt { return ast.NodeAttrs(a) })
	case ast.EdgeAttrs:
		return keep(ast.AttrList(stmt), func(a ast.AttrList) ast.Stmt { return ast.EdgeAttrs(a) })
	}
	return append(out, stmt)
}

// unwrap puts what is the author's in an added subgraph in its place. Graphviz's
// tools move whole nodes and edges into one.
func (s *stripper) unwrap(out ast.StmtList, sub *ast.SubGraph) ast.StmtList {
	var kept ast.StmtList
	unmerged, scoped := false, false
	for _, stmt := range sub.StmtList {
		switch stmt := stmt.(type) {
		case ast.GraphAttrs:
			if len(stmt) > 0 && isUnmerged(stmt[0]) {
				unmerged = true
				edited, _ := s.lists(ast.AttrList(stmt))
				s.Boxes[syntax.Value(sub.ID)] = slices.Concat(edited...)
			}
		case *ast.Attr:
			s.Boxes[syntax.Value(sub.ID)] = append(s.Boxes[syntax.Value(sub.ID)], stmt)
		case *ast.NodeStmt:
			if !unmerged || len(stmt.Attrs) > 0 {
				kept = s.statement(kept, stmt)
			}
		case ast.NodeAttrs, ast.EdgeAttrs:
			before := len(kept)
			kept = s.statement(kept, stmt)
			scoped = scoped || len(kept) > before
		default:
			kept = s.statement(kept, stmt)
		}
	}
	if scoped {
		return append(out, &ast.SubGraph{StmtList: kept})
	}
	return append(out, kept...)
}

func (s *stripper) lists(lists ast.AttrList) (out ast.AttrList, changed bool) {
	hasResult := func(list ast.AList) bool {
		return slices.ContainsFunc(list, func(a *ast.Attr) bool { return IsResult(name(a)) })
	}
	first := slices.IndexFunc(lists, hasResult)
	if first < 0 {
		return lists, false
	}
	out = lists[:first:first]
	for _, list := range lists[first:] {
		if hasResult(list) {
			if s.intact[list[0]] {
				continue
			}
			key := list[0]
			if list = authorsOwn(list); len(list) == 0 {
				s.intact[key] = true
				continue
			}
		}
		out = append(out, list)
	}
	return out, true
}

func authorsOwn(list ast.AList) (own ast.AList) {
	for _, attr := range list {
		hash := hashOf(list, name(attr))
		switch isPort := name(attr) == "tailport" || name(attr) == "headport"; {
		case isPort && hash != "" && !isUnmerged(list):
			// This may be all that is left of the author's port.
			port, _, _ := strings.Cut(dotgraph.Text(attr), ":")
			own = append(own, syntax.Attr(name(attr), port))
		case IsResult(name(attr)), hash != "" && hash == digest(dotgraph.Text(attr)):
		case hash != "" && name(attr) == "label":
			if label := withoutCaption(attr.Value); syntax.Value(label) != "" {
				own = append(own, &ast.Attr{Field: attr.Field, Value: label})
			}
		default:
			own = append(own, attr)
		}
	}
	if isUnmerged(list) {
		return own
	}
	for _, attr := range list {
		old, ok := strings.CutPrefix(name(attr), wasPrefix)
		if ok && dotgraph.Text(attr) != "" && find(ast.AttrList{own}, old) == nil {
			own = append(own, &ast.Attr{Field: syntax.Quote(old), Value: attr.Value})
		}
	}
	return own
}

// withoutCaption takes what was added out of a label that has since been edited.
func withoutCaption(label ast.ID) ast.ID {
	if syntax.IsHTML(label) {
		return ast.ID(regexp.MustCompile(`(?s)`+BeginHTML+`.*?`+EndHTML).ReplaceAllString(string(label), ""))
	}
	caption := regexp.MustCompile(`(\\n)?capacity \d+ bits? (per channel use|in \d+ channel uses?)`)
	return syntax.Quote(caption.ReplaceAllString(syntax.Value(label), ""))
}

// withoutCompass returns a copy of an edge without the compass points that were
// added to its ports, which Graphviz's tools move from attributes to the ends.
func withoutCompass(edge *ast.EdgeStmt) *ast.EdgeStmt {
	marks := edge.Attrs[len(edge.Attrs)-1]
	if isUnmerged(marks) || !syntax.IsSimple(edge) {
		return new(*edge)
	}
	attr := "tailport"
	return syntax.MapEnds(edge, func(end ast.Location) ast.Location {
		node := end.(*ast.NodeID)
		if port := dotgraph.PortOf(node); hashOf(marks, attr) == digest(port.String()) {
			node = &ast.NodeID{ID: node.ID, Port: ast.Port{ID1: syntax.Quote(port.Name)}}
		}
		attr = "headport"
		return node
	})
}
