package render

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// request is a graph made ready for the embedded Graphviz.
type request struct {
	dot    []byte
	engine string
}

// keepsState reports whether the engine may carry something over from one graph
// to the next, such as its random numbers.
func (r request) keepsState() bool { return r.engine != "dot" }

// newRequest makes up for what the embedded Graphviz lacks: it takes no flags,
// says nothing of a faulty HTML label, and draws an empty label as the node's name.
func (o *Options) newRequest(g Graph) (request, error) {
	file := opaque.Open(g.DOT)
	root := *file.Root
	if !g.IsNetwork {
		root.StmtList = syntax.Override(root.StmtList, o.GraphAttrs, o.NodeAttrs, o.EdgeAttrs)
	}
	graph, diagnostic := dotgraph.Resolve(&root)
	if diagnostic != nil {
		return request{}, errors.New(diagnostic.Message)
	}
	if label, err := findFaultyLabel(graph); err != nil {
		line, col := file.Position(label.Value)
		return request{}, &dotio.Error{
			Position: dotio.Position{File: file.Name, Line: line, Col: col},
			Message:  fmt.Sprintf("the HTML label is faulty: %v; close every tag, and write &amp; and &lt; for & and <", err),
		}
	}
	root.StmtList = slices.Concat(root.StmtList, spacesForEmptyLabels(graph))

	// The changed tree has no text of its own, so it is printed as a network is.
	dot, err := Graph{DOT: dotio.FromAST(&root), IsNetwork: true}.source()
	return request{dot: dot, engine: o.engineFor(graph)}, err
}

// spacesForEmptyLabels returns statements that label each blank node with a space.
func spacesForEmptyLabels(graph *dotgraph.Graph) ast.StmtList {
	var statements ast.StmtList
	for _, node := range graph.Nodes {
		if node.Attrs.IsBlank("label") {
			space := ast.AttrList{{syntax.Attr("label", " ")}}
			statements = append(statements, &ast.NodeStmt{NodeID: node.Bare(), Attrs: space})
		}
	}
	return statements
}

// engineFor chooses the layout engine as dot does.
func (o *Options) engineFor(graph *dotgraph.Graph) string {
	own := graph.Attrs.Get("layout")
	switch {
	case own != "":
		return own
	case o.NoLayout > 0 && o.Engine == "neato":
		return "nop" + strconv.Itoa(o.NoLayout)
	case o.Engine != "":
		return o.Engine
	}
	return "dot"
}

// findFaultyLabel returns the first HTML label that Graphviz would refuse, and why.
func findFaultyLabel(graph *dotgraph.Graph) (*ast.Attr, error) {
	checked := map[*ast.Attr]bool{} // many objects may share one label
	for _, attrs := range allAttrs(graph) {
		for _, name := range [...]string{"label", "xlabel", "headlabel", "taillabel"} {
			label := attrs.Find(name)
			if label == nil || checked[label] || !syntax.IsHTML(label.Value) {
				continue
			}
			if err := checkHTML(dotgraph.Text(label)); err != nil {
				return label, err
			}
			checked[label] = true
		}
	}
	return nil, nil
}

// allAttrs returns the attributes of the graph, and of each subgraph, node and edge.
func allAttrs(graph *dotgraph.Graph) []*dotgraph.Attrs {
	all := []*dotgraph.Attrs{graph.Attrs}
	for _, subgraph := range graph.Subgraphs {
		all = append(all, subgraph.Attrs)
	}
	for _, node := range graph.Nodes {
		all = append(all, node.Attrs)
	}
	for _, edge := range graph.Edges {
		all = append(all, edge.Attrs)
	}
	return all
}
