// Package dotio reads and writes DOT, and reads a graph as a relay network.
//
// [Parse] reads text into gographviz's syntax tree, and a [Reader] does so graph
// by graph for a stream. [FromAST] takes a tree that gographviz has parsed, and
// package bridge a graph that was built with it.
// [Graph.Network] then works out the graph as Graphviz sees it, and builds the
// network for package solver from any of the three input forms.
//
// Scanning, attribute scoping and printing are this package's own, because
// gographviz's parser refuses some valid DOT and keeps no positions or comments,
// its analysis differs from Graphviz's, and its printer takes quadratic time.
package dotio

import (
	"errors"
	"io"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// Graph is one DOT graph, with its comments and positions. It never changes, so
// it may be copied, and used by many goroutines at once. The zero value is no
// graph, and whatever is asked of it that can fail does.
type Graph opaque.Box[syntax.File]

func newGraph(file *syntax.File) *Graph { return opaque.Wrap[Graph](file) }

// file returns what the graph holds. For a graph that cannot be used it returns
// an empty one, and the reason.
func (g *Graph) file() (*syntax.File, error) {
	file := opaque.Open(g)
	if file == nil {
		return &syntax.File{Root: &ast.Graph{}}, errNoGraph
	}
	return file, file.Err
}

// Parse reads every graph in text, which is UTF-8, UTF-16 or UTF-32, or in a
// code page. The name is for messages. After a syntax error it returns the
// graphs before the faulty one, and an [*Error] for each fault that it found.
func Parse(name, text string) ([]*Graph, error) {
	text = charset.Unicode(text)
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n") // line ends of the old Mac OS
	}
	files, err := syntax.Parse(name, text, 1, 1)
	graphs := make([]*Graph, len(files))
	for i, file := range files {
		graphs[i] = newGraph(file)
	}
	return graphs, publicError(err)
}

// FromAST returns the graph of a gographviz syntax tree, which it copies. An ID
// that is not one DOT token is taken for plain text, and quoted. Every edge of a
// digraph is directed, and a directed edge of an undirected graph gets dir=forward.
//
// If the tree is nil, or has a part that is nil or empty, [Graph.Network] and
// [Graph.WriteTo] return an [*Error] that says so.
func FromAST(root *ast.Graph) *Graph {
	const name = "<graph>"
	copied, err := syntax.CopyChecked(root)
	if err != nil {
		return newGraph(&syntax.File{Name: name, Root: &ast.Graph{}, Err: NewError(Position{File: name}, err)})
	}
	return newGraph(&syntax.File{Name: name, Root: copied})
}

// Name returns the name of the graph, which may be empty.
func (g *Graph) Name() string {
	file, _ := g.file()
	return charset.Western(syntax.Value(file.Root.ID))
}

// Position returns where the graph begins.
func (g *Graph) Position() Position {
	file, _ := g.file()
	return positionOf(file, file.Keyword)
}

// WriteTo prints the graph as DOT, with its comments, in linear time.
func (g *Graph) WriteTo(w io.Writer) (int64, error) {
	file, err := g.file()
	if err != nil {
		return 0, err
	}
	if w == nil {
		return 0, errors.New("the writer is nil; pass one to print the graph to")
	}
	return syntax.Print(w, file.Root)
}

// AST returns a copy of the graph's syntax tree. gographviz's tree has no place
// for comments, and a list of nodes such as a, b -> c becomes a subgraph.
func (g *Graph) AST() *ast.Graph {
	file, _ := g.file()
	return syntax.Copy(file.Root)
}
