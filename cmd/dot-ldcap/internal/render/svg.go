package render

import (
	"bytes"
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// pattern compiles a regular expression when it is first used, and not at start-up.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

var (
	ownStylesheet = pattern(`<\?xml-stylesheet href="` + regexp.QuoteMeta(palette.StylesheetPrefix) + `[^\n]*\n`)
	classAttr     = pattern(` class="[^"]*"`)
	pathClass     = pattern(palette.ClassPrefix + `\d+`)
	anyEntity     = pattern(`&#?[0-9A-Za-z]*;`)
	rootTag       = pattern(`<svg\s[^>]*>\n?`)
)

// finishSVG makes the SVG of a network stand on its own: it puts the CSS for
// hovering inside it, gives the font a fallback, and repairs what Graphviz lets
// through from names that is not XML.
func finishSVG(svg []byte) []byte {
	svg = ownStylesheet().ReplaceAll(svg, nil)
	svg = addFallbacks(svg, "Arial", "Helvetica,Liberation Sans,sans-serif")
	svg = addFallbacks(svg, "Times", "Times New Roman,serif")
	svg = addFallbacks(svg, "DejaVu Sans", "Verdana,sans-serif")
	svg = classAttr().ReplaceAllFunc(svg, unescapeHyphens)
	svg = anyEntity().ReplaceAllFunc(svg, escapeUnknownEntity)
	svg = bytes.Map(replaceNonXML, svg)

	root := rootTag().FindIndex(svg)
	paths := countPaths(svg)
	if root == nil || paths == 0 {
		return svg
	}
	style := "<style>" + palette.HoverCSS(paths) + "</style>\n"
	afterRoot := root[1]
	return slices.Concat(svg[:afterRoot], []byte(style), svg[afterRoot:])
}

// countPaths returns how many paths, or signals of a code, a picture has classes for.
func countPaths(svg []byte) int {
	classes := map[string]bool{}
	for _, class := range pathClass().FindAll(svg, -1) {
		classes[string(class)] = true
	}
	return len(classes)
}

// addFallbacks names fonts of about the same widths, for a viewer that lacks one.
func addFallbacks(svg []byte, font, fallbacks string) []byte {
	const attr = `font-family="`
	return bytes.ReplaceAll(svg, []byte(attr+font+`"`), []byte(attr+font+","+fallbacks+`"`))
}

// unescapeHyphens lets people search the file for a class such as ldcap-cut.
func unescapeHyphens(classes []byte) []byte {
	return bytes.ReplaceAll(classes, []byte("&#45;"), []byte("-"))
}

// isXML reports whether XML allows a character.
func isXML(r rune) bool {
	if r < ' ' {
		return r == '\n' || r == '\r' || r == '\t'
	}
	return r != 0xfffe && r != 0xffff
}

func replaceNonXML(r rune) rune {
	if isXML(r) {
		return r
	}
	return utf8.RuneError
}

// escapeUnknownEntity turns what looks like an entity into text, unless XML knows it.
func escapeUnknownEntity(entity []byte) []byte {
	if isXMLEntity(string(entity)) {
		return entity
	}
	return append([]byte("&amp;"), entity[1:]...)
}

func isXMLEntity(entity string) bool {
	switch entity {
	case "&amp;", "&lt;", "&gt;", "&quot;", "&apos;":
		return true
	}
	// It must be the number of a character. HTML takes &#X41; too, but XML does not.
	if !strings.HasPrefix(entity, "&#") || strings.HasPrefix(entity, "&#X") {
		return false
	}
	meaning := []rune(html.UnescapeString(entity))
	return len(meaning) == 1 && isXML(meaning[0]) && meaning[0] != utf8.RuneError
}

// cutInline turns the format svg_inline, which is SVG to paste into HTML, into svg.
func cutInline(format string) (usual string, isInline bool) {
	name, _, _ := strings.Cut(format, ":")
	if name != "svg_inline" {
		return format, false
	}
	return "svg" + strings.TrimPrefix(format, name), true
}

// withoutProlog drops what stands before the root of an SVG.
func withoutProlog(svg []byte) []byte {
	root := rootTag().FindIndex(svg)
	if root == nil {
		return svg
	}
	return svg[root[0]:]
}
