package syntax

import (
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/awalterschulze/gographviz/ast"
)

// File is one graph, with the text that it was read from.
//
// Trees are never changed once built, and share their parts freely. The IDs of
// a parsed tree are slices of Text, so an ID's address tells its place and the
// places take no memory.
type File struct {
	Root *ast.Graph
	Name string
	// Text is the graph with the comments before it. It is empty if the tree
	// was not parsed.
	Text string
	// Line and Col are where Text starts.
	Line, Col int
	// Keyword is the graph's first token.
	Keyword ast.ID
	// Moved maps the first byte of an ID that had to be rebuilt to its token.
	Moved map[*byte]ast.ID
	// Starts holds where each edge statement begins, in the order of EdgeStmts.
	// Their IDs do not tell, as edges share them.
	Starts []int32
	// Suspects are valid DOT that is probably not what the author meant.
	Suspects []Diagnostic
	// Restated is set if Root was written afresh from a network that has been read.
	Restated bool
}

// WithRoot returns f with another tree.
func (f *File) WithRoot(root *ast.Graph) *File {
	other := *f
	other.Root = root
	return &other
}

// Offset returns where id is in Text, if it came from there.
func (f *File) Offset(id ast.ID) (int, bool) {
	first := unsafe.StringData(string(id))
	if token, ok := f.Moved[first]; ok {
		first = unsafe.StringData(string(token))
	}
	offset := uintptr(unsafe.Pointer(first)) - uintptr(unsafe.Pointer(unsafe.StringData(f.Text)))
	return int(offset), id != "" && offset < uintptr(len(f.Text))
}

// Position returns the line and the column of id, or of the graph if id is not
// from its text. They are 0 if the tree was not parsed.
func (f *File) Position(id ast.ID) (line, col int) {
	offset, ok := f.Offset(id)
	if !ok {
		if offset, ok = f.Offset(f.Keyword); !ok {
			return 0, 0
		}
	}
	return Advance(f.Line, f.Col, f.Text[:offset])
}

// Advance returns the place after some text. Columns count characters.
func Advance(line, col int, text string) (int, int) {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		line, col, text = line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	return line, col + utf8.RuneCountInString(text)
}
