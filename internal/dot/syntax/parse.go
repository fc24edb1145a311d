package syntax

// This file parses graphs and their blocks; parse_statement.go has the rest of
// the grammar.

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Parse reads the graphs of a text that starts at a given position. After a
// syntax error it returns the graphs before the faulty one, and an [*Error].
func Parse(name, text string, line, col int) ([]*File, error) {
	if diagnostic := checkText(text); diagnostic != nil {
		whole := &File{Name: name, Text: text, Line: line, Col: col, Keyword: ast.ID(text)}
		return nil, whole.Fail(*diagnostic)
	}
	p := newParser(text)
	var files []*File
	for p.kind != tEnd {
		if len(files) > 0 {
			line, col = Advance(line, col, p.file.Text)
		}
		p.file = &File{Name: name, Text: text[p.offset:], Line: line, Col: col}
		p.graph()
		p.file.rebuilt = p.rebuilt
		if len(p.errors) > 0 {
			return files, p.file.Fail(p.errors...)
		}
		files = append(files, p.file)
		p.offset += len(p.file.Text)
	}
	return files, nil
}

// parser builds trees by recursive descent. After a syntax error it goes on at
// the next statement, to find more errors but no more graphs.
type parser struct {
	scanner
	file   *File      // the graph that is being read
	offset int        // of file.Text in the whole text
	op     ast.EdgeOp // that the graph's edges must use
	depth  int        // of the open subgraphs

	errors []Diagnostic
	failed bool // the current statement has an error
	halted bool // there is no going on

	stmts  ast.StmtList // a stack of the open blocks' statements
	starts []int32      // of the graph's edge statements
	list   ast.AList    // the attributes so far of the open list
	shared sharing
	slabs  treeSlabs
}

// treeSlabs holds the memory for each kind of part of a tree.
type treeSlabs struct {
	edges     Slab[ast.EdgeStmt]
	nodes     Slab[ast.NodeStmt]
	nodeIDs   Slab[ast.NodeID]
	steps     Slab[ast.EdgeRH]
	stepLists Slab[*ast.EdgeRH]
	attrs     Slab[ast.Attr]
	aLists    Slab[*ast.Attr]
	attrLists Slab[ast.AList]
}

// newParser returns a parser at the first token of a text.
func newParser(text string) parser {
	// Most files have a statement to a line, and few are shorter than this.
	const shortStatement = len("a -> b;\n")
	statements := min(strings.Count(text, "\n"), len(text)/shortStatement)
	p := parser{
		scanner: scanner{src: text},
		stmts:   make(ast.StmtList, 0, statements),
		starts:  make([]int32, 0, statements),
		shared:  newSharing(len(text)),
	}
	p.next()
	return p
}

// accept passes over the current token if it is of the given kind.
func (p *parser) accept(k kind) bool {
	if p.kind != k || p.failed {
		return false
	}
	p.next()
	return true
}

// graph reads one graph into p.file.
func (p *parser) graph() {
	root := &ast.Graph{}
	p.file.Root = root
	p.file.Keyword = p.token()
	if !p.header(root) {
		return
	}
	p.op = ast.EdgeOp(root.Type)
	p.emitCommentsAs(BeforeGraph)
	p.block()
	if len(p.errors) > 0 {
		return
	}

	// The last graph takes all that follows it. Any other takes the rest of its
	// line, if that is blank.
	end := p.lastEnd + blankLineLength(p.src[p.lastEnd:])
	if p.kind == tEnd {
		p.emitCommentsAs(AfterGraph)
		end = len(p.src)
	}
	p.file.Text = p.src[p.offset:end]

	// The next graph goes on in the room that is left.
	root.StmtList = slices.Clip(p.stmts)
	p.stmts = p.stmts[len(p.stmts):]
	p.file.Starts = slices.Clip(p.starts)
	p.starts = p.starts[len(p.starts):]
}

// blankLineLength returns the length of the first line of text, with its line
// feed, if that line is blank. Otherwise it returns 0.
func blankLineLength(text string) int {
	rest := strings.TrimLeft(text, " \t\r")
	if !strings.HasPrefix(rest, "\n") {
		return 0
	}
	return len(text) - len(rest) + 1
}

// header reads what stands before a graph's {, and reports whether it is right.
func (p *parser) header(root *ast.Graph) bool {
	root.Strict = p.accept(tStrict)
	switch {
	case p.accept(tDigraph):
		root.Type = ast.DIGRAPH
	case p.accept(tGraph):
		root.Type = ast.GRAPH
	default:
		p.expected("graph or digraph", "begin the graph with digraph {")
		return false
	}
	if p.kind == tID {
		root.ID = p.takeName()
	}
	if p.kind != '{' {
		p.expected("{", "a graph begins as in digraph name {, and a name with spaces needs quotes")
		return false
	}
	return true
}

// block reads from { to }, and leaves the statements on the stack.
func (p *parser) block() {
	open := p.token()
	p.next()
	for !p.halted {
		p.emitComments()
		if p.accept('}') {
			return
		}
		if p.kind == tEnd {
			p.halt(Diagnostic{At: open, Message: "this { is never closed; add a } where it should end"})
			return
		}
		start := p.start
		p.statement()
		if p.failed {
			p.skipStatement(start)
		} else {
			p.accept(';')
		}
	}
}

// subgraph reads a subgraph, with or without its keyword.
func (p *parser) subgraph() *ast.SubGraph {
	sub := &ast.SubGraph{}
	if p.accept(tSubgraph) && p.kind == tID {
		sub.ID = p.takeName()
	}
	if p.kind != '{' {
		p.expected("{", "a subgraph begins as in subgraph name {")
		return sub
	}
	if p.depth == limit.Nesting {
		p.halt(Caused(p.token(), tooDeep()))
		return sub
	}
	p.emitCommentsAs(OwnLine)
	outer := len(p.stmts)
	p.depth++
	p.block()
	p.depth--
	sub.StmtList = slices.Clone(p.stmts[outer:])
	p.stmts = p.stmts[:outer]
	return sub
}

// emit adds a statement to the open block. Comments from within it will follow it.
func (p *parser) emit(stmt ast.Stmt) {
	if len(p.stmts) == cap(p.stmts) {
		// Doubling leaves less garbage than append, which grows a long slice by a quarter.
		p.stmts = slices.Grow(p.stmts, len(p.stmts))
	}
	p.stmts = append(p.stmts, stmt)
}

// emitComments adds the comments that were passed over, placed as they were written.
func (p *parser) emitComments() {
	for _, comment := range p.comments {
		p.emit(comment)
	}
	p.comments = p.comments[:0]
}

// emitCommentsAs is like emitComments, but gives them all one placement.
func (p *parser) emitCommentsAs(placement Placement) {
	for _, comment := range p.comments {
		comment.Placement = placement
	}
	p.emitComments()
}
