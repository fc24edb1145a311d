package syntax

import (
	"io"
	"strings"
	"sync"

	"github.com/awalterschulze/gographviz/ast"
)

const (
	flushSize = 64 << 10
	// deepestIndent keeps the output linear in size however deep the nesting.
	deepestIndent = 16
	// longestRun is a little under the 16,384 bytes at which Graphviz's scanner gives up.
	longestRun = 16_000
	// mostInline is how many nodes a group may have and still take one line.
	mostInline = 12
)

// printer writes a tree in one pass, a statement to a line.
type printer struct {
	w       io.Writer
	buf     []byte
	written int64
	err     error
	depth   int
	closed  bool // the line ends in a comment, so nothing more can go on it
}

// printers keeps buffers from one graph of a stream to the next.
var printers = sync.Pool{New: func() any { return new(printer) }}

func (p *printer) flush() {
	if p.err == nil {
		n, err := p.w.Write(p.buf)
		p.written, p.err = p.written+int64(n), err
	}
	p.buf = p.buf[:0]
}

func (p *printer) text(s string) { p.buf = append(p.buf, s...) }

func (p *printer) newLine() {
	if len(p.buf) >= flushSize {
		p.flush()
	}
	const line = "\n                                "
	p.text(line[:1+2*min(p.depth, deepestIndent)])
	p.closed = false
}

func (p *printer) graph(g *ast.Graph) {
	p.outerNotes(g.StmtList, BeforeGraph)
	if g.Strict {
		p.text("strict ")
	}
	p.text(g.Type.String() + " ")
	if g.ID != "" {
		p.buf = append(appendID(p.buf, g.ID), ' ')
	}
	p.block(g.StmtList)
	p.text("\n")
	p.outerNotes(g.StmtList, AfterGraph)
	p.flush()
}

func (p *printer) outerNotes(stmts ast.StmtList, place Placement) {
	afterComment := false
	for _, s := range stmts {
		if note, ok := s.(*Comment); ok && note.Placement == place && (note.Text != "" || afterComment) {
			p.text(note.Text + "\n")
			afterComment = note.Text != ""
		}
	}
}

func (p *printer) block(stmts ast.StmtList) {
	p.text("{")
	p.depth++
	begun, blank, suffix := false, false, ""
	for _, s := range stmts {
		note, isNote := s.(*Comment)
		switch {
		case p.err != nil:
			return
		case isNote && note.Placement == AfterBrace:
			suffix = note.Text
			continue
		case isNote && note.Placement > LineEnd:
			continue
		case isNote && note.Text == "":
			blank = begun
			continue
		case isNote && note.Placement == LineEnd && !p.closed && !blank:
			p.text(" ")
		default:
			if blank {
				p.text("\n")
			}
			if isNote && note.Text[0] == '#' {
				p.text("\n") // older Graphviz wants it in the first column
			} else {
				p.newLine()
			}
		}
		if begun, blank = true, false; isNote {
			p.text(note.Text)
			p.closed = !strings.HasPrefix(note.Text, "/*")
		} else {
			p.statement(s)
		}
	}
	p.depth--
	p.newLine()
	p.text("}" + suffix)
}

func (p *printer) statement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.EdgeStmt:
		p.end(s.Source)
		for _, step := range s.EdgeRHS {
			if step.Op == ast.DIRECTED {
				p.text(" -> ")
			} else {
				p.text(" -- ")
			}
			p.end(step.Destination)
		}
		p.buf = appendAttrs(p.buf, s.Attrs)
	case *ast.NodeStmt:
		p.end(s.NodeID)
		p.buf = appendAttrs(p.buf, s.Attrs)
	case *ast.Attr:
		p.buf = appendAttr(p.buf, s)
	case ast.GraphAttrs:
		p.defaults("graph", ast.AttrList(s))
	case ast.NodeAttrs:
		p.defaults("node", ast.AttrList(s))
	case ast.EdgeAttrs:
		p.defaults("edge", ast.AttrList(s))
	case *ast.SubGraph:
		p.subgraph(s)
		return
	}
	p.text(";")
}

func (p *printer) defaults(keyword string, attrs ast.AttrList) {
	if len(attrs) == 0 {
		attrs = ast.AttrList{nil}
	}
	p.buf = appendAttrs(append(p.buf, keyword...), attrs)
}

func (p *printer) end(end ast.Location) {
	switch end := end.(type) {
	case *ast.NodeID:
		p.buf = appendID(p.buf, end.ID)
		if end.Port.ID1 != "" {
			p.buf = appendID(append(p.buf, ':'), end.Port.ID1)
		}
		if end.Port.ID2 != "" {
			p.buf = appendID(append(p.buf, ':'), end.Port.ID2)
		}
	case *ast.SubGraph:
		p.subgraph(end)
	}
}

func (p *printer) subgraph(sub *ast.SubGraph) {
	switch {
	case sub.ID == NodeList:
		for i, member := range sub.StmtList {
			if i > 0 {
				p.text(", ")
			}
			p.end(member.(*ast.NodeStmt).NodeID)
		}
	case sub.ID == "" && fitsOneLine(sub.StmtList):
		p.text("{")
		for _, s := range sub.StmtList {
			if _, isBlank := s.(*Comment); !isBlank {
				p.text(" ")
				p.statement(s)
			}
		}
		p.text(" }")
	default:
		if sub.ID != "" {
			p.buf = append(appendID(append(p.buf, "subgraph "...), sub.ID), ' ')
		}
		p.block(sub.StmtList)
	}
}

func fitsOneLine(stmts ast.StmtList) bool {
	count := 0
	for _, s := range stmts {
		switch s := s.(type) {
		case *ast.Attr:
		case *ast.NodeStmt:
			if count++; len(s.Attrs) > 0 || count > mostInline {
				return false
			}
		case *Comment:
			if s.Text != "" {
				return false
			}
		default:
			return false
		}
	}
	return true
}

func appendAttrs(buf []byte, lists ast.AttrList) []byte {
	for _, list := range lists {
		buf = append(buf, " ["...)
		for i, attr := range list {
			if i > 0 {
				buf = append(buf, ", "...)
			}
			buf = appendAttr(buf, attr)
		}
		buf = append(buf, ']')
	}
	return buf
}

func appendAttr(buf []byte, attr *ast.Attr) []byte {
	return appendID(append(appendID(buf, attr.Field), '='), attr.Value)
}

func appendID(buf []byte, id ast.ID) []byte {
	if len(id) > longestRun {
		return appendLong(buf, string(id))
	}
	return append(buf, id...)
}

// appendLong breaks a quoted string, with a backslash at the end of a line,
// wherever it runs too long for Graphviz without one. An HTML string cannot be
// broken, but there every tag ends a run.
func appendLong(buf []byte, id string) []byte {
	if id[0] == '<' {
		return append(buf, id...)
	}
	if id[0] != '"' {
		id = `"` + id + `"`
	}
	for len(id) > longestRun {
		if i := strings.IndexByte(id[:longestRun], '\\'); i >= 0 {
			buf, id = append(buf, id[:i+2]...), id[i+2:]
			continue
		}
		cut := longestRun - 2
		for i := 0; i < 3 && id[cut]&0xc0 == 0x80; i++ {
			cut-- // keep a character whole
		}
		buf, id = append(append(buf, id[:cut]...), "\\\n"...), id[cut:]
	}
	return append(buf, id...)
}

// Print writes a graph as DOT, with its comments, in linear time.
func Print(w io.Writer, root *ast.Graph) (int64, error) {
	p := printers.Get().(*printer)
	defer printers.Put(p)
	*p = printer{w: w, buf: p.buf[:0]}
	p.graph(root)
	p.w = nil
	return p.written, p.err
}
