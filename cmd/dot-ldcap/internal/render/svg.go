package render

import (
	"bytes"
	"html"
	"regexp"
	"slices"
	"sync"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// pattern compiles a regular expression once, and not at start-up.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

var (
	ownStylesheet = pattern(`<\?xml-stylesheet href="` + regexp.QuoteMeta(palette.StylesheetPrefix) + `[^\n]*\n`)
	classAttr     = pattern(` class="[^"]*"`)
	anyEntity     = pattern(`&#?[0-9A-Za-z]*;`)
	rootTag       = pattern(`<svg\s[^>]*>\n?`)
)

// finishSVG makes the SVG of a network stand on its own: it puts the CSS for
// hovering inside it, gives the font a fallback, and mends what Graphviz lets
// through from names that is not XML.
func finishSVG(svg []byte, paths int) []byte {
	svg = ownStylesheet().ReplaceAll(svg, nil)
	svg = bytes.ReplaceAll(svg, []byte(`font-family="DejaVu Sans"`), []byte(`font-family="DejaVu Sans,Verdana,sans-serif"`))
	svg = classAttr().ReplaceAllFunc(svg, func(classes []byte) []byte {
		return bytes.ReplaceAll(classes, []byte("&#45;"), []byte("-")) // so that they can be searched for
	})
	svg = anyEntity().ReplaceAllFunc(svg, xmlEntity)
	svg = bytes.Map(func(r rune) rune {
		if isXML(r) {
			return r
		}
		return '\ufffd'
	}, svg)
	if root := rootTag().FindIndex(svg); root != nil && paths > 0 {
		style := "<style>" + palette.HoverCSS(paths) + "</style>\n"
		svg = append(svg[:root[1]:root[1]], append([]byte(style), svg[root[1]:]...)...)
	}
	return svg
}

func isXML(r rune) bool {
	return r >= ' ' && r != 0xfffe && r != 0xffff || r == '\n' || r == '\r' || r == '\t'
}

// xmlEntity escapes what looks like an entity, unless XML knows it.
func xmlEntity(entity []byte) []byte {
	text := string(entity)
	runes := []rune(html.UnescapeString(text))
	isNumber := len(runes) == 1 && text[1] == '#' && text[2] != 'X' && isXML(runes[0]) && runes[0] != '\ufffd'
	if isNumber || slices.Contains([]string{"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"}, text) {
		return entity
	}
	return append([]byte("&amp;"), entity[1:]...)
}
