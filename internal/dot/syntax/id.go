// Package syntax holds what goes with a gographviz syntax tree: the quoting of
// its IDs, its comments, and the places in the source that it came from.
package syntax

import (
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

// IsHTML reports whether id is an HTML string.
func IsHTML(id ast.ID) bool { return len(id) > 0 && id[0] == '<' }

// Value returns the string that Graphviz reads from an ID. Within quotes only
// \" and a backslash at the end of a line are escapes; all else stays.
func Value(id ast.ID) string {
	if len(id) == 0 || id[0] != '"' && id[0] != '<' {
		return string(id)
	}
	return unquote(string(id))
}

func unquote(id string) string {
	s := id[1 : len(id)-1]
	if id[0] == '<' || strings.IndexByte(s, '\\') < 0 {
		return s
	}
	var b strings.Builder
	b.Grow(len(s))
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 || i == len(s)-1 {
			b.WriteString(s)
			return b.String()
		}
		switch b.WriteString(s[:i]); s[i+1] {
		case '"':
			b.WriteByte('"')
		case '\n':
		default:
			b.WriteString(s[i : i+2])
		}
		s = s[i+2:]
	}
}

// Quote returns an ID whose value is s, quoted only if it must be. DOT cannot
// write a lone backslash before a quote, a line end or the end of the string;
// such a one is doubled, which labels show as one again.
func Quote(s string) ast.ID {
	if isBare(s) {
		return ast.ID(s)
	}
	if !strings.ContainsAny(s, "\"\\\x00") {
		return ast.ID(`"` + s + `"`)
	}
	b := append(make([]byte, 0, len(s)+2), '"')
	escaping := false
	for i := range len(s) {
		c := s[i]
		if escaping && (c == '"' || c == '\n') {
			b = append(b, '\\')
		}
		if c == '"' {
			b = append(b, '\\')
		}
		if c != 0 {
			b, escaping = append(b, c), c == '\\' && !escaping
		}
	}
	if escaping {
		b = append(b, '\\')
	}
	return ast.ID(append(b, '"'))
}

// isBare reports whether s is an ASCII name or a whole number.
func isBare(s string) bool {
	digits := true
	for i := range len(s) {
		switch c := s[i]; {
		case c >= '0' && c <= '9':
		case c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z':
			digits = false
		default:
			return false
		}
	}
	return s != "" && (digits || s[0] > '9' && !isKeyword(s))
}

// Keywords are DOT's keywords, which it reads in any case.
var Keywords = [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"}

func isKeyword(name string) bool {
	for _, keyword := range Keywords {
		if len(name) == len(keyword) && strings.EqualFold(name, keyword) {
			return true
		}
	}
	return false
}

// Int returns the ID of a number.
func Int(n int) ast.ID { return ast.ID(strconv.Itoa(n)) }

// Attr returns the attribute name=value.
func Attr(name, value string) *ast.Attr { return &ast.Attr{Field: Quote(name), Value: Quote(value)} }

// Show writes a user's name or value for a message: on one line, not too long,
// and in quotes unless it is a plain word.
func Show(s string) string {
	if isBare(s) && len(s) <= 60 {
		return s
	}
	if runes := []rune(charset.Western(s[:min(len(s), 1<<16)])); len(runes) > 60 {
		s = string(runes[:57]) + "..."
	} else {
		s = string(runes)
	}
	return strconv.Quote(s)
}

// IsTrue reads a boolean as Graphviz does.
func IsTrue(value string) bool {
	n, err := strconv.Atoi(value)
	return err == nil && n != 0 || strings.EqualFold(value, "true") || strings.EqualFold(value, "yes")
}

// HashBasis is the hash of no text.
const HashBasis = 2166136261

// Hash extends a 32-bit FNV-1a hash with more text. Unlike the runtime's hash it
// is the same in every run, and unlike hash/fnv it reads a string in place.
func Hash(h uint32, text string) uint32 {
	for i := range len(text) {
		h = (h ^ uint32(text[i])) * 16777619
	}
	return h
}
