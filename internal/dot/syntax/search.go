package syntax

import (
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"
)

// FindAttrName scans f's text from an offset, and returns the first token that
// is the given name and comes after an opening bracket.
func (f *File) FindAttrName(offset int, name ast.ID) (ast.ID, bool) {
	s := scanner{src: f.Text, pos: offset}
	inList := false
	for s.next(); s.kind != tEnd; s.next() {
		inList = inList || s.kind == '['
		if inList && s.kind == tID && s.id == name {
			return s.token(), true
		}
	}
	return "", false
}

// FirstInvalidToken returns the offset of the first token that is not UTF-8.
// Comments do not count.
func (f *File) FirstInvalidToken() (offset int, found bool) {
	s := scanner{src: f.Text}
	for s.next(); s.kind != tEnd; s.next() {
		if !utf8.ValidString(string(s.token())) {
			return s.start, true
		}
	}
	return 0, false
}
