// Package bridge converts between [dotio.Graph] and gographviz's analysed Graph.
//
// It is apart from dotio because importing gographviz itself, not just its
// syntax tree, adds milliseconds to the start of every program.
package bridge

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// FromGraph returns the graph that a program has built with gographviz. Its
// AddNode and AddEdge refuse attributes such as level, so set those in the
// Attrs maps afterwards.
func FromGraph(g *gographviz.Graph) (*dotio.Graph, error) {
	root := &ast.Graph{Type: ast.GraphType(g.Directed), Strict: g.Strict, ID: ast.ID(g.Name)}
	for _, node := range g.Nodes.Nodes {
		root.StmtList = append(root.StmtList, &ast.NodeStmt{NodeID: &ast.NodeID{ID: ast.ID(node.Name)}, Attrs: listOf(node.Attrs)})
	}
	var err error
	var subgraph func(name string, outer []string) *ast.SubGraph
	subgraph = func(name string, outer []string) *ast.SubGraph {
		sub := &ast.SubGraph{ID: ast.ID(name)}
		if slices.Contains(outer, name) {
			err = errors.New("the subgraph " + syntax.Show(name) + " is inside itself")
			return sub
		}
		for _, child := range g.Relations.SortedChildren(name) {
			if g.IsSubGraph(child) {
				sub.StmtList = append(sub.StmtList, subgraph(child, append(outer, name)))
			} else {
				sub.StmtList = append(sub.StmtList, &ast.NodeStmt{NodeID: &ast.NodeID{ID: ast.ID(child)}})
			}
		}
		// Last, so that the subgraphs within do not inherit them.
		sub.StmtList = append(sub.StmtList, ast.GraphAttrs(listOf(g.SubGraphs.SubGraphs[name].Attrs)))
		return sub
	}
	for _, sub := range g.SubGraphs.Sorted() {
		if !slices.ContainsFunc(slices.Collect(maps.Keys(g.Relations.ChildToParents[sub.Name])), g.IsSubGraph) {
			root.StmtList = append(root.StmtList, subgraph(sub.Name, nil))
		}
	}
	end := func(name, port string) ast.Location {
		if g.IsSubGraph(name) && !g.IsNode(name) {
			return subgraph(name, nil)
		}
		return ast.MakeNodeID(name, strings.TrimPrefix(port, ":"))
	}
	for _, e := range g.Edges.Edges {
		steps := ast.EdgeRHS{{Destination: end(e.Dst, e.DstPort)}}
		root.StmtList = append(root.StmtList, &ast.EdgeStmt{Source: end(e.Src, e.SrcPort), EdgeRHS: steps, Attrs: listOf(e.Attrs)})
	}
	if err != nil {
		return nil, err
	}
	root.StmtList = append(root.StmtList, ast.GraphAttrs(listOf(g.Attrs)))
	return dotio.FromAST(root), nil
}

func listOf(attrs gographviz.Attrs) ast.AttrList {
	var list ast.AList
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		list = append(list, &ast.Attr{Field: ast.ID(name), Value: ast.ID(attrs[name])})
	}
	if list == nil {
		return nil
	}
	return ast.AttrList{list}
}

// ToGraph returns the graph as Graphviz sees it, with the attributes in
// force on each object. Names and values are DOT IDs, quoted where need be.
// Ports are in tailport and headport, which gographviz's printer keeps.
func ToGraph(g *dotio.Graph) (*gographviz.Graph, error) {
	resolved, fault := dotgraph.Resolve(opaque.Open(g).Root)
	if fault != nil {
		return nil, &dotio.Error{Position: g.Position(), Message: fault.Message}
	}
	out := gographviz.NewGraph()
	out.Name, out.Directed, out.Strict = string(resolved.Tree.ID), bool(resolved.Tree.Type), resolved.Tree.Strict
	out.Attrs = mapOf(resolved.Attrs)

	// gographviz knows a subgraph by its name alone, so each needs its own.
	names := map[*dotgraph.Subgraph]string{nil: out.Name}
	for i, sub := range resolved.Subgraphs {
		name := string(sub.ID)
		_, isNode := resolved.Lookup(syntax.Value(sub.ID))
		if name == "" || name == out.Name || isNode || out.IsSubGraph(name) {
			name = string(syntax.Quote(syntax.Value(sub.ID) + "_anon" + strconv.Itoa(i)))
		}
		names[sub] = name
		out.SubGraphs.Add(name)
		out.SubGraphs.SubGraphs[name].Attrs = mapOf(sub.Attrs)
		out.Relations.Add(names[sub.Parent], name)
	}
	nodeName := func(v int32) string { return string(resolved.Nodes[v].First.ID) }
	for v, sub := range resolved.Mentions {
		out.Relations.Add(names[sub], nodeName(v))
	}
	for v, node := range resolved.Nodes {
		out.Nodes.Add(&gographviz.Node{Name: nodeName(int32(v)), Attrs: mapOf(node.Attrs)})
		if len(out.Relations.ChildToParents[nodeName(int32(v))]) == 0 {
			out.Relations.Add(out.Name, nodeName(int32(v)))
		}
	}
	for i := range resolved.Edges {
		if e := &resolved.Edges[i]; !e.Superseded {
			attrs := mapOf(e.Attrs)
			tail, head := resolved.Ports(e)
			for name, port := range map[gographviz.Attr]dotgraph.Port{gographviz.TailPort: tail, gographviz.HeadPort: head} {
				if delete(attrs, name); port != (dotgraph.Port{}) {
					attrs[name] = string(syntax.Quote(port.String()))
				}
			}
			out.Edges.Add(&gographviz.Edge{Src: nodeName(e.Tail), Dst: nodeName(e.Head), Dir: out.Directed, Attrs: attrs})
		}
	}
	return out, nil
}

func mapOf(attrs *dotgraph.Attrs) gographviz.Attrs {
	out := gographviz.Attrs{}
	for attr := range attrs.All() {
		out[gographviz.Attr(syntax.Quote(syntax.Value(attr.Field)))] = string(attr.Value)
	}
	return out
}
