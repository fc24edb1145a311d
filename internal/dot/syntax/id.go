package syntax

// This file converts between IDs, as DOT writes them, and their values.

import (
	"strconv"
	"strings"
	"unicode/utf8"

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

// unquote returns the value of a quoted or an HTML string.
func unquote(id string) string {
	rest := id[1 : len(id)-1]
	if id[0] == '<' || strings.IndexByte(rest, '\\') < 0 {
		return rest
	}
	var value strings.Builder
	value.Grow(len(rest))
	for {
		i := strings.IndexByte(rest, '\\')
		if i < 0 || i == len(rest)-1 {
			value.WriteString(rest)
			return value.String()
		}
		value.WriteString(rest[:i])
		switch rest[i+1] {
		case '"':
			value.WriteByte('"')
		case '\n':
			// The string goes on in the next line.
		default:
			value.WriteString(rest[i : i+2])
		}
		rest = rest[i+2:]
	}
}

// Quote returns an ID whose value is s, quoted only if it must be. DOT cannot
// write a lone backslash before a quote, a line end or the end of the string;
// such a one is doubled, which labels show as one again. Zero bytes are dropped.
func Quote(s string) ast.ID {
	if isBare(s) {
		return ast.ID(s)
	}
	if !needsEscapes(s) {
		return ast.ID(`"` + s + `"`)
	}
	id := make([]byte, 0, len(s)+2)
	id = append(id, '"')
	afterLoneBackslash := false
	for i := range len(s) {
		c := s[i]
		if c == 0 {
			continue
		}
		if afterLoneBackslash && (c == '"' || c == '\n') {
			id = append(id, '\\')
		}
		if c == '"' {
			id = append(id, '\\')
		}
		id = append(id, c)
		afterLoneBackslash = c == '\\' && !afterLoneBackslash
	}
	if afterLoneBackslash {
		id = append(id, '\\')
	}
	return ast.ID(append(id, '"'))
}

// needsEscapes reports whether s cannot just be put between quotes. For the short
// values of marks this loop is faster than strings.ContainsAny.
func needsEscapes(s string) bool {
	for i := range len(s) {
		if s[i] == '"' || s[i] == '\\' || s[i] == 0 {
			return true
		}
	}
	return false
}

// isBare reports whether s needs no quotes: it is a whole number, or an ASCII
// name that is not a keyword.
func isBare(s string) bool {
	if s == "" {
		return false
	}
	isNumber := isDigit(s[0])
	for i := range len(s) {
		c := s[i]
		if !inName[c] || c >= utf8.RuneSelf || isNumber && !isDigit(c) {
			return false
		}
	}
	return keywordKind(s) == tID
}

// Int returns the ID of a number.
func Int(n int) ast.ID { return ast.ID(strconv.Itoa(n)) }

// Attr returns the attribute name=value.
func Attr(name, value string) *ast.Attr { return &ast.Attr{Field: Quote(name), Value: Quote(value)} }

// longestShown is how many characters of a user's text a message shows.
const longestShown = 60

// Show writes a user's name or value for a message: on one line, not too long,
// and in quotes unless it is a plain word.
func Show(s string) string {
	if len(s) <= longestShown && isBare(s) {
		return s
	}
	const mostDecoded = 64 << 10 // a value may be as long as the input
	runes := []rune(charset.Western(s[:min(len(s), mostDecoded)]))
	if len(runes) > longestShown {
		return strconv.Quote(string(runes[:longestShown-len("...")]) + "...")
	}
	return strconv.Quote(string(runes))
}

// IsTrue reads a boolean as Graphviz does: true, yes, or a number other than 0.
func IsTrue(value string) bool {
	if value == "" {
		return false // most are unset, and Atoi would allocate an error for each
	}
	if strings.EqualFold(value, "true") || strings.EqualFold(value, "yes") {
		return true
	}
	n, err := strconv.Atoi(value)
	return err == nil && n != 0
}
