package bridge

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// FromGraph returns the graph that a program has built with gographviz. Its
// AddNode and AddEdge refuse attributes such as level, so set those in the
// Attrs maps afterwards.
//
// A directed edge in an undirected graph gets dir=forward. An undirected edge in
// a directed graph is an error, unless its dir attribute says which way it runs.
func FromGraph(g *gographviz.Graph) (*dotio.Graph, error) {
	if !isWhole(g) {
		return nil, errors.New("the graph, or a part of it, is nil; make it with gographviz.NewGraph")
	}
	b := treeBuilder{graph: g, open: map[string]bool{}, built: map[string]bool{}}
	root := b.tree()
	if b.err != nil {
		return nil, b.err
	}
	graph := dotio.FromAST(root)
	if _, err := fileOf(graph); err != nil {
		return nil, err
	}
	return graph, nil
}

// isWhole reports whether no part of a graph is nil.
func isWhole(g *gographviz.Graph) bool {
	if g == nil || g.Nodes == nil || g.Edges == nil || g.SubGraphs == nil || g.Relations == nil {
		return false
	}
	subgraphs := slices.Collect(maps.Values(g.SubGraphs.SubGraphs))
	return !slices.Contains(g.Nodes.Nodes, nil) && !slices.Contains(g.Edges.Edges, nil) && !slices.Contains(subgraphs, nil)
}

// treeBuilder writes a gographviz graph as a syntax tree.
type treeBuilder struct {
	graph *gographviz.Graph
	open  map[string]bool // the subgraphs that are being built
	built map[string]bool
	err   error // the first thing that is wrong with the graph
}

func (b *treeBuilder) fail(message string) {
	if b.err == nil {
		b.err = errors.New(message)
	}
}

func (b *treeBuilder) tree() *ast.Graph {
	g := b.graph
	var stmts ast.StmtList
	for _, node := range g.Nodes.Nodes {
		stmts = append(stmts, nodeStmt(node.Name, node.Attrs))
	}
	subgraphs := slices.Sorted(maps.Keys(g.SubGraphs.SubGraphs))
	for _, name := range subgraphs {
		if !b.isNested(name) {
			stmts = append(stmts, b.subgraph(name))
		}
	}
	for _, name := range subgraphs {
		if !b.built[name] {
			b.subgraph(name) // it hangs from a ring of subgraphs, which this reports
		}
	}
	for _, edge := range g.Edges.Edges {
		stmts = append(stmts, b.edge(edge))
	}
	// Last, so that the subgraphs do not inherit them.
	stmts = append(stmts, ast.GraphAttrs(listOf(g.Attrs)))
	return &ast.Graph{Type: ast.GraphType(g.Directed), Strict: g.Strict, ID: ast.ID(g.Name), StmtList: stmts}
}

// isNested reports whether a subgraph is within another.
func (b *treeBuilder) isNested(name string) bool {
	for parent := range b.graph.Relations.ChildToParents[name] {
		if b.graph.IsSubGraph(parent) {
			return true
		}
	}
	return false
}

func (b *treeBuilder) subgraph(name string) *ast.SubGraph {
	sub := &ast.SubGraph{ID: ast.ID(name)}
	if b.open[name] {
		b.fail("the subgraph " + syntax.Show(name) + " is inside itself")
	}
	if b.err != nil {
		return sub
	}
	b.built[name] = true
	b.open[name] = true
	for _, child := range b.graph.Relations.SortedChildren(name) {
		if b.graph.IsSubGraph(child) {
			sub.StmtList = append(sub.StmtList, b.subgraph(child))
		} else {
			sub.StmtList = append(sub.StmtList, nodeStmt(child, nil))
		}
	}
	b.open[name] = false
	// Last, so that the subgraphs within do not inherit them.
	attrs := b.graph.SubGraphs.SubGraphs[name].Attrs
	sub.StmtList = append(sub.StmtList, ast.GraphAttrs(listOf(attrs)))
	return sub
}

func nodeStmt(name string, attrs gographviz.Attrs) *ast.NodeStmt {
	return &ast.NodeStmt{NodeID: &ast.NodeID{ID: ast.ID(name)}, Attrs: listOf(attrs)}
}

func (b *treeBuilder) edge(edge *gographviz.Edge) *ast.EdgeStmt {
	if b.graph.Directed && !edge.Dir && edge.Attrs[gographviz.Dir] == "" {
		name := syntax.Show(edge.Src) + " -- " + syntax.Show(edge.Dst)
		b.fail("the edge " + name + " is undirected, and the graph is directed; make the edge directed, with dir=both if it runs both ways")
	}
	return &ast.EdgeStmt{
		Source:  b.end(edge.Src, edge.SrcPort),
		EdgeRHS: ast.EdgeRHS{{Op: ast.EdgeOp(edge.Dir), Destination: b.end(edge.Dst, edge.DstPort)}},
		Attrs:   listOf(edge.Attrs),
	}
}

func (b *treeBuilder) end(name, port string) ast.Location {
	if b.graph.IsSubGraph(name) && !b.graph.IsNode(name) {
		return b.subgraph(name)
	}
	return &ast.NodeID{ID: ast.ID(name), Port: splitPort(port)}
}

// splitPort reads a port as gographviz keeps it: one ID, or two with a colon
// between, and perhaps a colon before. A colon within a string is part of it.
func splitPort(port string) ast.Port {
	port = strings.TrimPrefix(port, ":")
	quoted := max(syntax.StringLength(port), 0)
	rest, compass, _ := strings.Cut(port[quoted:], ":")
	return ast.Port{ID1: ast.ID(port[:quoted] + rest), ID2: ast.ID(compass)}
}

// listOf returns attributes as one list, in the order of their names.
func listOf(attrs gographviz.Attrs) ast.AttrList {
	if len(attrs) == 0 {
		return nil
	}
	var list ast.AList
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		list = append(list, &ast.Attr{Field: ast.ID(name), Value: ast.ID(attrs[name])})
	}
	return ast.AttrList{list}
}
