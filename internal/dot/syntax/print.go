package syntax

import (
	"io"
	"strings"
	"sync"

	"github.com/awalterschulze/gographviz/ast"
)

// Print writes a graph as DOT, with its comments, in linear time.
func Print(w io.Writer, root *ast.Graph) (int64, error) {
	buf := buffers.Get().(*[]byte)
	defer buffers.Put(buf)
	p := printer{w: w, buf: *buf}
	p.graph(root)
	p.flush()
	*buf = p.buf
	return p.written, p.err
}

// buffers keeps the printer's buffer from one graph of a stream to the next.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

// TrailingComments returns the comments in a text that follows the last graph,
// as [Print] would have written them below it.
func TrailingComments(text string) string {
	in := newParser(text)
	in.emitCommentsAs(AfterGraph)
	var out printer
	out.outerComments(in.stmts, AfterGraph)
	return string(out.buf)
}

const (
	flushSize = 64 << 10
	// deepestIndent keeps the output linear in size however deep the nesting.
	deepestIndent = 16
	// mostInline is how many nodes a group may have and still take one line.
	mostInline = 12
)

// printer writes a tree in one pass, a statement to a line.
type printer struct {
	w       io.Writer
	buf     []byte // not yet written
	written int64
	err     error // the first from w, after which nothing more is written
	depth   int
	// inComment is set if the line ends in a comment that would swallow anything more.
	inComment bool
}

func (p *printer) flush() {
	if p.err == nil {
		n, err := p.w.Write(p.buf)
		p.written += int64(n)
		p.err = err
	}
	p.buf = p.buf[:0]
}

func (p *printer) text(s string) { p.buf = append(p.buf, s...) }

func (p *printer) id(id ast.ID) { p.buf = appendID(p.buf, id) }

func (p *printer) attrs(lists ast.AttrList) { p.buf = appendAttrs(p.buf, lists) }

// newLine begins an indented line.
func (p *printer) newLine() {
	if len(p.buf) >= flushSize {
		p.flush()
	}
	p.text("\n")
	for range min(p.depth, deepestIndent) {
		p.text("  ")
	}
	p.inComment = false
}

func (p *printer) graph(root *ast.Graph) {
	p.outerComments(root.StmtList, BeforeGraph)
	if root.Strict {
		p.text("strict ")
	}
	p.text(root.Type.String())
	p.text(" ")
	if root.ID != "" {
		p.id(root.ID)
		p.text(" ")
	}
	p.block(root.StmtList)
	p.text("\n")
	p.outerComments(root.StmtList, AfterGraph)
}

// outerComments prints the comments that stand before or after the graph. A
// blank line is kept only below a comment.
func (p *printer) outerComments(stmts ast.StmtList, placement Placement) {
	belowComment := false
	for _, stmt := range stmts {
		comment, ok := stmt.(*Comment)
		if !ok || comment.Placement != placement {
			continue
		}
		if !comment.isBlankLine() || belowComment {
			p.text(comment.Text)
			p.text("\n")
		}
		belowComment = !comment.isBlankLine()
	}
}

// block prints statements between braces. Blank lines are kept only between
// statements, and never two together.
func (p *printer) block(stmts ast.StmtList) {
	p.text("{")
	p.depth++
	isEmpty := true    // nothing has been printed in the block
	wantBlank := false // a blank line is to go before whatever comes next
	afterBrace := ""
	for _, stmt := range stmts {
		if p.err != nil {
			return
		}
		comment, isComment := stmt.(*Comment)
		switch {
		case !isComment:
			p.blankLineIf(wantBlank)
			p.newLine()
			p.statement(stmt)
		case comment.Placement == BeforeGraph, comment.Placement == AfterGraph:
			continue
		case comment.Placement == AfterBrace:
			afterBrace = comment.Text
			continue
		case comment.isBlankLine():
			wantBlank = !isEmpty
			continue
		default:
			p.comment(comment, wantBlank)
		}
		isEmpty = false
		wantBlank = false
	}
	p.depth--
	p.newLine()
	p.text("}")
	p.text(afterBrace)
}

// blankLineIf leaves a blank line before the next one, if wanted.
func (p *printer) blankLineIf(wanted bool) {
	if wanted {
		p.text("\n")
	}
}

func (p *printer) comment(comment *Comment, afterBlank bool) {
	p.blankLineIf(afterBlank)
	switch {
	case comment.Placement == LineEnd && !p.inComment && !afterBlank:
		p.text(" ")
	case strings.HasPrefix(comment.Text, "#"):
		p.text("\n") // older Graphviz wants it in the first column
	default:
		p.newLine()
	}
	p.text(comment.Text)
	p.inComment = !strings.HasPrefix(comment.Text, "/*")
}

func (p *printer) statement(stmt ast.Stmt) {
	switch stmt := stmt.(type) {
	case *ast.EdgeStmt:
		p.edge(stmt)
	case *ast.NodeStmt:
		p.node(stmt.NodeID)
		p.attrs(stmt.Attrs)
	case *ast.Attr:
		p.buf = appendAttr(p.buf, stmt)
	case ast.GraphAttrs:
		p.defaults("graph", ast.AttrList(stmt))
	case ast.NodeAttrs:
		p.defaults("node", ast.AttrList(stmt))
	case ast.EdgeAttrs:
		p.defaults("edge", ast.AttrList(stmt))
	case *ast.SubGraph:
		p.subgraph(stmt)
		return // with no semicolon
	}
	p.text(";")
}

func (p *printer) defaults(keyword string, lists ast.AttrList) {
	p.text(keyword)
	if len(lists) == 0 {
		p.text(" []") // the grammar needs one
	}
	p.attrs(lists)
}

func (p *printer) edge(edge *ast.EdgeStmt) {
	p.end(edge.Source)
	for _, step := range edge.EdgeRHS {
		if step.Op == ast.DIRECTED {
			p.text(" -> ")
		} else {
			p.text(" -- ")
		}
		p.end(step.Destination)
	}
	p.attrs(edge.Attrs)
}

func (p *printer) end(end ast.Location) {
	switch end := end.(type) {
	case *ast.NodeID:
		p.node(end)
	case *ast.SubGraph:
		p.subgraph(end)
	}
}

func (p *printer) node(node *ast.NodeID) {
	p.id(node.ID)
	if node.Port.ID1 != "" {
		p.text(":")
		p.id(node.Port.ID1)
	}
	if node.Port.ID2 != "" {
		p.text(":")
		p.id(node.Port.ID2)
	}
}

func (p *printer) subgraph(sub *ast.SubGraph) {
	switch {
	case sub.ID == NodeList:
		p.nodeList(sub.StmtList)
	case sub.ID != "":
		p.text("subgraph ")
		p.id(sub.ID)
		p.text(" ")
		p.block(sub.StmtList)
	case fitsOneLine(sub.StmtList):
		p.inlineBlock(sub.StmtList)
	default:
		p.block(sub.StmtList)
	}
}

func (p *printer) nodeList(members ast.StmtList) {
	for i, member := range members {
		if i > 0 {
			p.text(", ")
		}
		p.node(member.(*ast.NodeStmt).NodeID)
	}
}

// inlineBlock prints statements for which fitsOneLine holds.
func (p *printer) inlineBlock(stmts ast.StmtList) {
	p.text("{")
	for _, stmt := range stmts {
		if _, isBlankLine := stmt.(*Comment); !isBlankLine {
			p.text(" ")
			p.statement(stmt)
		}
	}
	p.text(" }")
}

// fitsOneLine reports whether a block is only a few bare nodes and name=value
// statements, as in { rank=same; a; b; }.
func fitsOneLine(stmts ast.StmtList) bool {
	nodes := 0
	for _, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *ast.Attr:
			continue
		case *ast.NodeStmt:
			nodes++
			if len(stmt.Attrs) > 0 || nodes > mostInline {
				return false
			}
		case *Comment:
			if !stmt.isBlankLine() {
				return false
			}
		default:
			return false
		}
	}
	return true
}
