package syntax

// This file tells where in the text an ID was written.
//
// gographviz's tree has no field for a position. But the parser does not copy
// IDs: each is a substring of File.Text, and so points at its own position.
// That costs nothing, and holds in every copy that is made of a statement.
//
// Explicit positions would have to be kept beside the tree, in maps by node and
// by attribute. Measured, that makes the parser allocate 28% more for a line of
// 200,000 radios, and 36% more for 40,000 small networks, all for the sake of
// messages that most runs never print. So this is the one file that looks at addresses.

import (
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/awalterschulze/gographviz/ast"
)

// Position returns the line and the column of id, or of the graph if id is not
// from its text. They are 0 if the tree was not parsed.
func (f *File) Position(id ast.ID) (line, col int) {
	offset, ok := f.Offset(id)
	if !ok {
		offset, ok = f.Offset(f.Keyword)
	}
	if !ok {
		return 0, 0
	}
	return Advance(f.Line, f.Col, f.Text[:offset])
}

// Offset returns where id is in Text, if it came from there.
func (f *File) Offset(id ast.ID) (int, bool) {
	return substringOffset(f.Text, string(f.rebuilt.token(id)))
}

// Advance returns the position after some text. Columns count characters.
func Advance(line, col int, text string) (int, int) {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		line += strings.Count(text, "\n")
		col = 1
		text = text[last+1:]
	}
	return line, col + utf8.RuneCountInString(text)
}

// substringOffset returns i if part was made as text[i:j]. An equal string that
// was made in any other way is not found. The addresses are only compared.
func substringOffset(text, part string) (int, bool) {
	start := uintptr(unsafe.Pointer(unsafe.StringData(text)))
	at := uintptr(unsafe.Pointer(unsafe.StringData(part)))
	if part == "" || at < start || at >= start+uintptr(len(text)) {
		return 0, false
	}
	return int(at - start), true
}

// rebuiltIDs holds the few IDs that are not substrings of the text: strings that
// were joined with +, or had CRLF in them. It maps the first byte of each to
// the token that it began with.
type rebuiltIDs map[*byte]ast.ID

func (r rebuiltIDs) add(id, token ast.ID) { r[unsafe.StringData(string(id))] = token }

// token returns the token that id was built from, or else id itself.
func (r rebuiltIDs) token(id ast.ID) ast.ID {
	if token, ok := r[unsafe.StringData(string(id))]; ok {
		return token
	}
	return id
}
