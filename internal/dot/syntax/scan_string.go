package syntax

// This file scans quoted strings and HTML strings.

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"
)

// quoted scans a string, and any that are joined to it with +.
func (s *scanner) quoted() {
	if !s.oneString() {
		return
	}
	first := s.id
	joined := s.skipPlus()
	if joined && !s.joinStrings() {
		return
	}
	id := ast.ID(unixLines(string(s.id)))
	if joined || len(id) != len(first) {
		if s.rebuilt == nil {
			s.rebuilt = rebuiltIDs{}
		}
		s.rebuilt.add(id, first)
		s.id = id
	}
}

// oneString scans one string, and reports whether it is closed.
func (s *scanner) oneString() bool {
	length := StringLength(s.src[s.pos:])
	if length < 0 {
		s.takeRest(tUnclosed)
		return false
	}
	s.take(tID, length)
	s.id = s.token()
	return true
}

// skipPlus passes over a + if a string follows it, and reports whether it did.
func (s *scanner) skipPlus() bool {
	pos := s.pos
	comments := len(s.comments)
	if s.skipSpace() && s.at(s.pos) == '+' {
		s.pos++
		if s.skipSpace() && (s.at(s.pos) == '"' || s.at(s.pos) == '<') {
			return true
		}
	}
	s.pos = pos
	s.comments = s.comments[:comments]
	return false
}

// joinStrings scans the strings after a +, and makes one token of them and the
// string before. It reports whether all are closed.
func (s *scanner) joinStrings() bool {
	start := s.start
	joined := append([]byte{'"'}, insideQuotes(s.id)...)
	for more := true; more; more = s.skipPlus() {
		s.start = s.pos
		if !s.oneString() {
			return false
		}
		joined = append(joined, insideQuotes(s.id)...)
	}
	s.start = start
	s.id = ast.ID(append(joined, '"'))
	return true
}

// insideQuotes returns a string as it would be written between quotes.
func insideQuotes(id ast.ID) ast.ID {
	if IsHTML(id) {
		id = Quote(Value(id))
	}
	if id[0] != '"' {
		return id
	}
	return id[1 : len(id)-1]
}

// StringLength returns the length of the quoted or HTML string that text begins
// with. It is -1 if there is none, or if it is never closed.
func StringLength(text string) int {
	switch {
	case strings.HasPrefix(text, `"`):
		return quotedLength(text)
	case strings.HasPrefix(text, "<"):
		return htmlLength(text)
	}
	return -1
}

func htmlLength(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

func quotedLength(text string) int {
	length := 1
	for {
		toQuote := strings.IndexByte(text[length:], '"')
		if toQuote < 0 {
			return -1
		}
		length += toQuote + 1
		if !endsInEscape(text[:length-1]) {
			return length
		}
	}
}

// endsInEscape reports whether text ends in an odd number of backslashes.
func endsInEscape(text string) bool {
	backslashes := len(text) - len(strings.TrimRight(text, `\`))
	return backslashes%2 == 1
}
