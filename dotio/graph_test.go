package dotio_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestAZeroGraphGivesErrors(t *testing.T) {
	for _, g := range []*dotio.Graph{nil, {}} {
		if _, err := g.WriteTo(io.Discard); err == nil {
			t.Error("it is printed")
		}
		if g.Name() != "" || g.Position() != (dotio.Position{}) || len(g.AST().StmtList) > 0 {
			t.Error("it is not empty")
		}
	}
	if _, err := mustParse(t, "graph {}")[0].WriteTo(nil); err == nil {
		t.Error("a graph is printed to nil")
	}
}

func TestAZeroReaderGivesErrors(t *testing.T) {
	if _, err := dotio.NewReader("f", nil, dotio.ReaderOptions{}); err == nil {
		t.Error("a nil input is accepted")
	}
	if _, err := dotio.NewReader("f", strings.NewReader(""), dotio.ReaderOptions{Encoding: "klingon"}); err == nil {
		t.Error("an unknown encoding is accepted")
	}
	if _, err := new(dotio.Reader).Next(); err == nil {
		t.Error("a zero reader has a piece")
	}
	if _, err := new(dotio.Piece).Parse(); err == nil {
		t.Error("a zero piece is parsed")
	}
}

func TestATreeWithAPartMissingGivesAnError(t *testing.T) {
	node := &ast.NodeID{ID: "a"}
	toNode := ast.EdgeRHS{{Destination: node}}
	statements := map[string]ast.Stmt{
		"nil":                        nil,
		"an empty node statement":    &ast.NodeStmt{},
		"the same as a value":        ast.NodeStmt{},
		"a nil node statement":       (*ast.NodeStmt)(nil),
		"an empty edge statement":    &ast.EdgeStmt{},
		"a nil edge statement":       (*ast.EdgeStmt)(nil),
		"an edge with no tail":       &ast.EdgeStmt{EdgeRHS: toNode},
		"an edge from a nil node":    &ast.EdgeStmt{Source: (*ast.NodeID)(nil), EdgeRHS: toNode},
		"an edge with no step":       &ast.EdgeStmt{Source: node},
		"an edge with a nil step":    &ast.EdgeStmt{Source: node, EdgeRHS: ast.EdgeRHS{nil}},
		"an edge with no head":       &ast.EdgeStmt{Source: node, EdgeRHS: ast.EdgeRHS{{}}},
		"a nil subgraph":             (*ast.SubGraph)(nil),
		"nil in a subgraph":          &ast.SubGraph{StmtList: ast.StmtList{nil}},
		"a nil assignment":           (*ast.Attr)(nil),
		"nil defaults":               (*ast.NodeAttrs)(nil),
		"a nil attribute":            ast.EdgeAttrs{{nil}},
		"a directed edge's nil list": &ast.EdgeStmt{Source: node, EdgeRHS: ast.EdgeRHS{{Op: ast.DIRECTED, Destination: node}}, Attrs: ast.AttrList{{nil}}},
	}
	trees := map[string]*ast.Graph{"no tree": nil}
	for name, stmt := range statements {
		trees[name] = &ast.Graph{StmtList: ast.StmtList{stmt}}
	}
	for name, tree := range trees {
		g := dotio.FromAST(tree)
		_, printErr := g.WriteTo(io.Discard)
		_, readErr := g.Network(dotio.Options{})
		for _, err := range []error{printErr, readErr} {
			if _, ok := errors.AsType[*dotio.Error](err); !ok || !strings.Contains(err.Error(), "the syntax tree") {
				t.Errorf("%s: got %v", name, err)
			}
		}
	}
}

func TestATreeMayHoldValuesPointersAndPlainText(t *testing.T) {
	node := &ast.NodeID{ID: "base station", Port: ast.Port{ID2: "n"}}
	list := ast.AttrList{{{Field: "label", Value: `say "hi"`}}}
	tree := &ast.Graph{Type: ast.DIGRAPH, StmtList: ast.StmtList{
		new(ast.GraphAttrs(list)),
		new(ast.NodeAttrs(list)),
		new(ast.EdgeAttrs(list)),
		ast.NodeStmt{NodeID: node},
		ast.EdgeStmt{Source: node, EdgeRHS: ast.EdgeRHS{{Destination: &ast.NodeID{ID: `"b"`}}}},
	}}
	const want = `digraph {
  graph [label="say \"hi\""];
  node [label="say \"hi\""];
  edge [label="say \"hi\""];
  "base station":n;
  "base station":n -> "b";
}
`
	if got := printed(t, dotio.FromAST(tree)); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestLimitErrorsCanBeTold(t *testing.T) {
	_, nested := dotio.Parse("f", "graph {"+strings.Repeat("{", 1001))

	ring := &ast.SubGraph{}
	ring.StmtList = ast.StmtList{ring}
	_, endless := dotio.FromAST(&ast.Graph{StmtList: ast.StmtList{ring}}).WriteTo(io.Discard)

	_, edges := mustParse(t, "digraph {"+group(4000)+" -> "+group(4000)+"}")[0].Network(dotio.Options{})

	for name, err := range map[string]error{"nesting": nested, "a subgraph within itself": endless, "edges": edges} {
		if !errors.Is(err, solver.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := dotio.Parse("f", "graph {"); errors.Is(err, solver.ErrLimit) {
		t.Error("a syntax error is taken for a limit's")
	}
}

// group returns a subgraph of some number of nodes.
func group(nodes int) string {
	var text strings.Builder
	for i := range nodes {
		fmt.Fprint(&text, " ", i)
	}
	return "{" + text.String() + "}"
}

func ExampleReader() {
	input := strings.NewReader("digraph a { S -> D }\ndigraph b { S -> }\n")
	r, err := dotio.NewReader("stream", input, dotio.ReaderOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for {
		piece, err := r.Next()
		if errors.Is(err, io.EOF) {
			return
		}
		if err != nil {
			log.Fatal(err)
		}
		g, err := piece.Parse()
		if err != nil {
			fmt.Println(err)
			return
		}
		if g != nil {
			fmt.Println(g.Name(), "is on line", g.Position().Line)
		}
	}
	// Output:
	// a is on line 1
	// stream:2:18: expected a node after ->, not "}"; name the node that the edge leads to
}

func TestErrorsOnOneLineComeInOrder(t *testing.T) {
	// The parser finds the second fault, before the edge is read.
	_, err := mustParse(t, "digraph { S -> D [level=x]; “a” }")[0].Network(dotio.Options{})
	wantErrors(t, "", err, "f:1:19: level=x\nf:1:29: a curly quote")
}
