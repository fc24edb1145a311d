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
	"context"
	"io"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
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

// Options says how to read a network. A field that is set overrides what the
// graph says, and is recorded in the annotated graph.
type Options struct {
	// Source and Sink name radios.
	Source, Sink string
	// Cut is "source" or "sink": the end that the minimum cut is nearest to.
	Cut string
	// View is "graph" or "levels": the picture that package annotate draws.
	View string
	// Strict makes it an [*Error] for the graph not to be a network.
	Strict bool
	// GraphAttrs, NodeAttrs and EdgeAttrs are set as by dot's -G, -N and -E.
	GraphAttrs, NodeAttrs, EdgeAttrs map[string]string
}

// Network is a graph read as a relay network.
type Network opaque.Box[reading.Reading]

func (n *Network) reading() *reading.Reading { return opaque.Open(n) }

// Network reads the graph as a network, ignoring any marks of an earlier
// annotation. It returns [ErrNotNetwork] for an ordinary graph, and an [*Error]
// for each fault of a faulty one.
func (g *Graph) Network(opts Options) (*Network, error) {
	r, err := reading.Read(g.file(), reading.Options(opts))
	if err != nil {
		return nil, publicError(err)
	}
	return opaque.Wrap[Network](r), nil
}

// Solver returns the network to solve. It must not be changed.
func (n *Network) Solver() *solver.Network { return n.reading().Network }

// Cut returns the minimum cut that the options or the graph ask for.
func (n *Network) Cut() solver.Cut { return n.reading().Cut }

// Warnings returns what was doubtful in the graph.
func (n *Network) Warnings() []*Error { return placeFaults(n.reading().File, n.reading().Warnings) }

// Expect returns an [*Error] if the graph has an ldcap_expect attribute that is
// not the given capacity.
func (n *Network) Expect(capacity int) error {
	r := n.reading()
	if r.ExpectAt == "" || r.Expect == capacity {
		return nil
	}
	return joinFaults(r.File, []syntax.Diagnostic{{At: r.ExpectAt, Message: reading.Unexpected(capacity, r.Expect, reading.ExpectAttr)}})
}

// Unfold returns the network over a number of channel uses, as [solver.Unfold]
// makes it, with a new graph that keeps the author's title and radio labels.
func (n *Network) Unfold(ctx context.Context, uses int) (*Network, error) {
	unfolded, err := n.reading().Unfold(ctx, uses)
	if err != nil {
		return nil, publicError(err)
	}
	return opaque.Wrap[Network](unfolded), nil
}

// FromAST returns the graph of a gographviz syntax tree, which it copies. An ID
// that is not one DOT token is taken for plain text, and quoted.
func FromAST(root *ast.Graph) *Graph {
	return newGraph(&syntax.File{Name: "<graph>", Root: syntax.Copy(root)})
}

// AST returns a copy of the graph's syntax tree. gographviz's tree has no place
// for comments, and a list of nodes such as a, b -> c becomes a subgraph.
func (g *Graph) AST() *ast.Graph { return syntax.Copy(g.file().Root) }
