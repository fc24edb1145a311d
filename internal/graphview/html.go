package graphview

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// This file turns the author's text into the content of an HTML label.

// escape returns text as it must be written within an HTML label. It works on
// bytes, as the text may be in Latin-1.
func escape(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for i := range len(text) {
		c := text[i]
		if endsRun(i, c) {
			b.WriteByte('\n')
		}
		switch {
		case c == '\\':
			b.WriteString(`\\`) // \N and its like are replaced in HTML labels too
		case c == '\n':
			b.WriteString("<br/>")
		case isControl(c):
			b.WriteByte(' ')
		case strings.IndexByte(`&<>"]`, c) >= 0:
			writeCharacterReference(&b, rune(c))
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

// endsRun reports whether a newline goes before c, which is byte i of some text.
// Graphviz cannot scan a very long run of text, and it ignores a newline, so one
// goes in every runBytes. It is left out if c is within a UTF-8 character, but
// never twice running, as all of a Latin-1 text may look like that.
func endsRun(i int, c byte) bool {
	const runBytes = 4096
	if (i+1)%runBytes != 0 {
		return false
	}
	return utf8.RuneStart(c) || (i+1)%(2*runBytes) == 0
}

func isControl(c byte) bool {
	const del = 0x7f
	return c < ' ' || c == del
}

func writeCharacterReference(b *strings.Builder, r rune) {
	b.WriteString("&#" + strconv.Itoa(int(r)) + ";")
}

// escapeUTF8 is escape for text that is in UTF-8, whatever the graph is in.
func escapeUTF8(text string) string {
	var b strings.Builder
	for {
		i := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
		if i < 0 {
			return b.String() + escape(text)
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		b.WriteString(escape(text[:i]))
		writeCharacterReference(&b, r)
		text = text[i+size:]
	}
}

// escapeValue is escape for the value of an HTML attribute, such as a colour.
func escapeValue(text string) string { return escape(strings.ReplaceAll(text, "\n", " ")) }

// labelNames are what \N, \G, \E, \T and \H stand for in a label. Only an
// edge's label has the last three.
type labelNames struct{ node, graph, edge, tail, head string }

// labelHTML returns what a label shows, as the content of a table cell. A nil
// label shows the node's name.
func labelHTML(label *ast.Attr, names labelNames) string {
	if label == nil {
		return escape(names.node)
	}
	text := dotgraph.Text(label)
	if syntax.IsHTML(label.Value) {
		return text
	}
	var b strings.Builder
	for {
		// A backslash or an ampersand is special, unless nothing follows it.
		special := strings.IndexAny(text, `\&`)
		if special < 0 || special == len(text)-1 {
			b.WriteString(escape(text))
			return b.String()
		}
		b.WriteString(escape(text[:special]))
		text = text[special:]
		if text[0] == '&' {
			r, size := leadingEntity(text)
			writeCharacterReference(&b, r)
			text = text[size:]
		} else {
			b.WriteString(backslashHTML(text[1:2], names))
			text = text[2:]
		}
	}
}

// backslashHTML returns the HTML for a backslash and the letter after it.
func backslashHTML(letter string, names labelNames) string {
	if names.edge != "" {
		switch letter {
		case "E":
			return escape(names.edge)
		case "T":
			return escape(names.tail)
		case "H":
			return escape(names.head)
		}
	}
	switch letter {
	case "N":
		return escape(names.node)
	case "G":
		return escape(names.graph)
	case "n":
		return "<br/>"
	case "l":
		return `<br align="left"/>`
	case "r":
		return `<br align="right"/>`
	default:
		return escape(letter)
	}
}

// leadingEntity reads the entity, such as &alpha;, that text begins with, and
// returns its character and its size. An ampersand that begins none is itself.
func leadingEntity(text string) (r rune, size int) {
	const maxEntityBytes = 12
	size = strings.IndexByte(text[:min(len(text), maxEntityBytes)], ';') + 1
	runes := []rune(html.UnescapeString(text[:size]))
	if len(runes) == 1 && runes[0] >= ' ' {
		return runes[0], size
	}
	return '&', 1
}
