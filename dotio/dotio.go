// Package dotio reads and writes DOT, and reads a graph as a relay network.
//
// [Parse] reads text into gographviz's syntax tree. [FromAST] takes a tree that
// gographviz has parsed, and package bridge a graph that was built with it.
// [Graph.Network] then works out the graph as Graphviz sees it, and builds the
// network for package solver from any of the three input forms.
//
// Scanning, attribute scoping and printing are this package's own, because
// gographviz's parser refuses some valid DOT and keeps no places or comments,
// its analysis differs from Graphviz's, and its printer takes quadratic time.
package dotio

import (
	"io"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// Graph is one DOT graph, with its comments and places. It never changes.
type Graph opaque.Box[syntax.File]

func newGraph(f *syntax.File) *Graph { return opaque.Wrap[Graph](f) }

func (g *Graph) file() *syntax.File { return opaque.Open(g) }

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
	for i, f := range files {
		graphs[i] = newGraph(f)
	}
	return graphs, publicError(err)
}

// Name returns the name of the graph, which may be empty.
func (g *Graph) Name() string { return charset.Western(syntax.Value(g.file().Root.ID)) }

// Position returns where the graph begins.
func (g *Graph) Position() Position {
	line, col := g.file().Position(g.file().Keyword)
	return Position{g.file().Name, line, col}
}

// WriteTo prints the graph as DOT, with its comments, in linear time.
func (g *Graph) WriteTo(w io.Writer) (int64, error) {
	return syntax.Print(w, g.file().Root)
}

// FromAST returns the graph of a gographviz syntax tree, which it copies. An ID
// that is not one DOT token is taken for plain text, and quoted.
func FromAST(root *ast.Graph) *Graph {
	return newGraph(&syntax.File{Name: "<graph>", Root: syntax.Copy(root)})
}

// AST returns a copy of the graph's syntax tree. gographviz's tree has no place
// for comments, and a list of nodes such as a, b -> c becomes a subgraph.
func (g *Graph) AST() *ast.Graph { return syntax.Copy(g.file().Root) }
