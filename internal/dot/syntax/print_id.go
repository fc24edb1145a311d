package syntax

// This file prints IDs and attribute lists.

import (
	"strings"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"
)

// longestRun is a little under the 16,384 bytes at which Graphviz's scanner gives up.
const longestRun = 16_000

// lineBreak ends a line within a quoted string, and is no part of its value.
const lineBreak = "\\\n"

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
	buf = appendID(buf, attr.Field)
	buf = append(buf, '=')
	return appendID(buf, attr.Value)
}

func appendID(buf []byte, id ast.ID) []byte {
	if len(id) > longestRun {
		return appendLong(buf, string(id))
	}
	return append(buf, id...)
}

// appendLong breaks a quoted string wherever it runs too long for Graphviz
// without a backslash. An HTML string cannot be broken, but there every tag
// ends a run.
func appendLong(buf []byte, id string) []byte {
	if id[0] == '<' {
		return append(buf, id...)
	}
	if id[0] != '"' {
		id = `"` + id + `"`
	}
	for len(id) > longestRun {
		if i := strings.IndexByte(id[:longestRun], '\\'); i >= 0 {
			// The backslash ends the run, and stays with the byte that it escapes.
			buf = append(buf, id[:i+2]...)
			id = id[i+2:]
			continue
		}
		cut := characterStart(id, longestRun-len(lineBreak))
		buf = append(buf, id[:cut]...)
		buf = append(buf, lineBreak...)
		id = id[cut:]
	}
	return append(buf, id...)
}

// characterStart returns where the UTF-8 character that holds text[i] begins.
func characterStart(text string, i int) int {
	earliest := i - (utf8.UTFMax - 1)
	for i > earliest && !utf8.RuneStart(text[i]) {
		i--
	}
	return i
}
