package syntax

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// parser builds trees by recursive descent. After a syntax error it goes on at
// the next statement, to find more errors but no more graphs.
type parser struct {
	scanner
	file   *File
	offset int // of file.Text
	op     ast.EdgeOp
	depth  int
	faults []Diagnostic
	failed bool // the current statement has an error
	halted bool // there is no going on

	stmts   ast.StmtList // a stack of the open blocks' statements
	starts  []int32      // of the graph's edge statements
	scratch ast.AList
	shared  sharing

	edges     Slab[ast.EdgeStmt]
	nodes     Slab[ast.NodeStmt]
	nodeIDs   Slab[ast.NodeID]
	steps     Slab[ast.EdgeRH]
	stepLists Slab[*ast.EdgeRH]
	attrs     Slab[ast.Attr]
	aLists    Slab[*ast.Attr]
	attrLists Slab[ast.AList]
}

// Parse reads the graphs of a text that starts at a given place.
func Parse(name, text string, line, col int) ([]*File, error) {
	p := &parser{scanner: scanner{src: text}, shared: newSharing(len(text))}
	p.file = &File{Name: name, Text: text, Line: line, Col: col}
	if p.checkText(); p.halted {
		return nil, p.file.Fail(p.faults...)
	}
	// Most files have a statement to a line. Room that is never used costs nothing.
	lines := min(strings.Count(text, "\n"), len(text)/8)
	p.stmts, p.starts = make(ast.StmtList, 0, lines), make([]int32, 0, lines)
	var files []*File
	for p.next(); p.kind != tEnd; {
		p.file = &File{Name: name, Text: text[p.offset:], Line: line, Col: col}
		p.graph()
		if len(p.faults) > 0 {
			p.file.Moved = p.moved
			return files, p.file.Fail(p.faults...)
		}
		files = append(files, p.file)
		p.offset += len(p.file.Text)
		line, col = Advance(line, col, p.file.Text)
	}
	return files, nil
}

func (p *parser) accept(k kind) bool {
	if p.kind != k || p.failed {
		return false
	}
	p.next()
	return true
}

func (p *parser) graph() {
	root := &ast.Graph{}
	p.file.Root, p.file.Keyword = root, p.token()
	root.Strict = p.accept(tStrict)
	if root.Type = p.kind == tDigraph; !p.accept(tDigraph) && !p.accept(tGraph) {
		p.expected("graph or digraph", "begin the graph with digraph {")
		return
	}
	p.op = ast.EdgeOp(root.Type)
	if p.kind == tID {
		root.ID = p.ident(false)
	}
	if p.kind != '{' {
		p.expected("{", "a graph begins as in digraph name {, and a name with spaces needs quotes")
		return
	}
	p.takeNotes(BeforeGraph)
	if p.block(); len(p.faults) > 0 {
		return
	}

	end := p.lastEnd
	if p.kind == tEnd {
		p.takeNotes(AfterGraph)
		end = len(p.src)
	} else if rest := strings.TrimLeft(p.src[end:], " \t\r"); strings.HasPrefix(rest, "\n") {
		end = len(p.src) - len(rest) + 1
	}
	root.StmtList, p.stmts = slices.Clip(p.stmts), p.stmts[len(p.stmts):]
	p.file.Starts, p.starts = slices.Clip(p.starts), p.starts[len(p.starts):]
	p.file.Text, p.file.Moved = p.src[p.offset:end], p.moved
}

// takeNotes adds the notes that were passed over to the statements.
func (p *parser) takeNotes(place Placement) {
	for _, note := range p.notes {
		if place != LineEnd {
			note.Placement = place
		}
		p.stmts = append(p.stmts, note)
	}
	p.notes = p.notes[:0]
}

// block reads from { to }, and leaves the statements on the stack.
func (p *parser) block() {
	open := p.token()
	for p.next(); !p.halted; {
		p.takeNotes(LineEnd) // as they were written
		if p.accept('}') {
			return
		}
		if p.kind == tEnd {
			p.halt(open, "this { is never closed; add a } where it should end")
			return
		}
		start := p.start
		if p.statement(); p.failed {
			p.recover(start)
		} else if p.kind == ';' {
			p.next()
		}
	}
}

// emit adds a statement. Comments from within it will follow it.
func (p *parser) emit(s ast.Stmt) {
	if len(p.stmts) == cap(p.stmts) {
		p.stmts = slices.Grow(p.stmts, len(p.stmts))
	}
	p.stmts = append(p.stmts, s)
}

func (p *parser) statement() {
	switch start := p.start; p.kind {
	case tGraph, tNode, tEdge:
		p.defaults()
	case tID:
		id := p.ident(false)
		if p.accept('=') {
			p.emit(p.attrs.New(ast.Attr{Field: id, Value: p.value(id)}))
		} else {
			p.compound(start, p.nodeList(p.firstNode(p.node(id))))
		}
	case tSubgraph, '{':
		p.compound(start, p.subgraph())
	case ';':
		p.fail(p.token(), "there is no statement before this ;", "remove it")
	default:
		p.expected("a statement", "write a node, an edge, name=value or a subgraph")
	}
}

func (p *parser) defaults() {
	keyword, text := p.kind, p.token()
	p.next()
	// Graphviz allows a name here, as in node name = [...], and ignores it.
	if p.kind == tID && p.peek().kind == '=' {
		p.next()
		p.next()
	}
	if p.kind != '[' {
		p.expected("[ after "+string(text), `write `+string(text)+` [name=value], or quote "`+string(text)+`" if it is a name`)
		return
	}
	switch attrs := p.attrList(false); keyword {
	case tGraph:
		p.emit(ast.GraphAttrs(attrs))
	case tNode:
		p.emit(ast.NodeAttrs(attrs))
	default:
		p.emit(ast.EdgeAttrs(attrs))
	}
}

// compound reads the rest of a statement that began with nodes or a subgraph.
func (p *parser) compound(start int, first ast.Location) {
	if p.kind == tArrow || p.kind == tDashes {
		steps := p.step()
		for !p.failed && (p.kind == tArrow || p.kind == tDashes) {
			steps = append(steps, p.step()...)
		}
		p.emit(p.edges.New(ast.EdgeStmt{Source: first, EdgeRHS: steps, Attrs: p.attrList(true)}))
		p.starts = append(p.starts, int32(start-p.offset))
		return
	}
	attrs := p.attrList(false)
	switch first := first.(type) {
	case *ast.NodeID:
		p.emit(p.nodes.New(ast.NodeStmt{NodeID: first, Attrs: attrs}))
	case *ast.SubGraph:
		if first.ID != NodeList {
			if len(attrs) > 0 {
				first.StmtList = append(first.StmtList, &Comment{Text: string(appendAttrs(nil, attrs)), Placement: AfterBrace})
			}
			p.emit(first)
			return
		}
		for _, member := range first.StmtList {
			p.emit(p.nodes.New(ast.NodeStmt{NodeID: member.(*ast.NodeStmt).NodeID, Attrs: attrs}))
		}
	}
}

// step reads an edge operator and what it leads to.
func (p *parser) step() ast.EdgeRHS {
	if (p.kind == tArrow) != bool(p.op) {
		if p.op {
			p.fail(p.token(), "-- is for a graph, and this is a digraph", "write ->")
		} else {
			p.fail(p.token(), "-> is for a digraph, and this is a graph", "write --, or begin with digraph")
		}
		return nil
	}
	switch p.next(); p.kind {
	case tSubgraph, '{':
		return p.newStep(p.subgraph())
	case tID:
		head := p.node(p.ident(false))
		if p.kind == ',' {
			return p.newStep(p.nodeList(p.nodeIDs.New(head)))
		}
		known := p.sharedEnd(head)
		if known.step == nil {
			known.step = p.newStep(known.node)
		}
		return known.step
	}
	p.expected("a node after "+p.op.String(), "name the node that the edge leads to")
	return nil
}

// firstNode returns the node that a statement begins with, shared if it is an edge's.
func (p *parser) firstNode(node ast.NodeID) *ast.NodeID {
	if p.kind == tArrow || p.kind == tDashes {
		return p.sharedEnd(node).node
	}
	return p.nodeIDs.New(node)
}

func (p *parser) sharedEnd(node ast.NodeID) *sharedEnd {
	known := p.shared.end(node)
	if known.node == nil || known.graph != p.offset || *known.node != node {
		*known = sharedEnd{node: p.nodeIDs.New(node), graph: p.offset}
	}
	return known
}

func (p *parser) newStep(to ast.Location) ast.EdgeRHS {
	steps := p.stepLists.Take(1)
	steps[0] = p.steps.New(ast.EdgeRH{Op: p.op, Destination: to})
	return steps
}

// node reads the port, if any, of a node whose name has been read.
func (p *parser) node(id ast.ID) ast.NodeID {
	node := ast.NodeID{ID: id}
	if p.accept(':') {
		if node.Port.ID1 = p.need("a port after :", "write node:port, and quote a name that has a colon"); p.accept(':') {
			node.Port.ID2 = p.need("a compass point after :", "write node:port:e")
		}
	}
	return node
}

func (p *parser) nodeList(first *ast.NodeID) ast.Location {
	if p.kind != ',' {
		return first
	}
	list := &ast.SubGraph{ID: NodeList, StmtList: ast.StmtList{p.nodes.New(ast.NodeStmt{NodeID: first})}}
	for p.accept(',') {
		node := p.node(p.need("a node after the comma", "end a statement with ; or a new line, not a comma"))
		list.StmtList = append(list.StmtList, p.nodes.New(ast.NodeStmt{NodeID: p.nodeIDs.New(node)}))
	}
	return list
}

func (p *parser) subgraph() *ast.SubGraph {
	sub := &ast.SubGraph{}
	if p.accept(tSubgraph) && p.kind == tID {
		sub.ID = p.ident(false)
	}
	if p.kind != '{' {
		p.expected("{", "a subgraph begins as in subgraph name {")
		return sub
	}
	if p.depth++; p.depth > limit.Nesting {
		p.halt(p.token(), limit.Exceeded(limit.Nesting, "nested subgraphs", "nest them less deeply").Error())
		return sub
	}
	p.takeNotes(OwnLine)
	outer := len(p.stmts)
	p.block()
	sub.StmtList, p.stmts = slices.Clone(p.stmts[outer:]), p.stmts[:outer]
	p.depth--
	return sub
}

// attrList reads any number of bracketed lists. With share, one that has been
// seen before is not read again.
func (p *parser) attrList(share bool) (lists ast.AttrList) {
	for p.kind == '[' && !p.failed {
		known, text := p.shared.list(p.src[p.start:])
		var one ast.AttrList
		if share && text != "" && known.text == text && known.graph == p.offset {
			one, p.pos = known.list, p.start+len(text)
		} else {
			start, notes := p.start, len(p.notes)
			one = p.attrLists.Take(1)
			if one[0] = p.aList(); share && p.pos-start == len(text) && len(p.notes) == notes {
				*known = sharedList{text, one, p.offset}
			}
		}
		if !p.failed {
			p.next()
		}
		if lists == nil {
			lists = one
		} else {
			lists = append(lists, one[0])
		}
	}
	return lists
}

// aList reads from [ up to, but not past, ].
func (p *parser) aList() ast.AList {
	p.scratch = p.scratch[:0]
	for p.next(); p.kind != ']' && !p.failed; {
		name := p.need("an attribute name or ]", "write [name=value], and close it with ]")
		if !p.accept('=') {
			p.missingValue(name)
			break
		}
		p.scratch = append(p.scratch, p.attrs.New(ast.Attr{Field: name, Value: p.value(name)}))
		if !p.accept(',') {
			p.accept(';')
		}
	}
	return append(p.aLists.Take(len(p.scratch))[:0], p.scratch...)
}

func (p *parser) value(name ast.ID) ast.ID {
	if p.kind == tID {
		return p.ident(true)
	}
	p.expected("a value for "+Show(Value(name)), "put the value in quotes")
	return ""
}

func (p *parser) need(what, mend string) ast.ID {
	if p.kind == tID {
		return p.ident(false)
	}
	p.expected(what, mend)
	return ""
}

// ident takes the current token, which is an ID.
func (p *parser) ident(isValue bool) ast.ID {
	id := p.id
	if p.foreign || p.glued {
		p.suspect(isValue)
	}
	p.next()
	return id
}
