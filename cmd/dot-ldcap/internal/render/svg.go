package render

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"html"
	"math"
	"regexp"
	"slices"
	"strconv"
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
	scriptTag     = pattern(`(<text [^>]*) baseline-shift="(sub|super)"([^>]* font-size="([\d.]+)")`)
	transparent   = pattern(`\b(fill|stroke)="transparent"`)
	pageSize      = pattern(`<svg width="(\d+)pt" height="(\d+)pt"\s+viewBox="[\d.]+ [\d.]+ ([\d.]+) [\d.]+"`)
	ruleStart     = pattern(`(^|})svg`)
	// numberedID matches an id that Graphviz has made up, or a reference to one.
	// Those that the author gave are left for the author's scripts to find.
	numberedID = pattern(`( id="|href="#|="url\(#)((?:a_)?(?:graph|page|node|edge|clust|[lr]_)\d[\d_,]*(?:_[lrp]_?\d*)?[")])`)
)

// FinishSVG makes an SVG work wherever it goes: in any browser or
// converter, with other fonts, and pasted into one page with others. [Renderer.Draw]
// does it for networks, and leaves any other graph as dot draws it.
func FinishSVG(svg []byte) []byte {
	svg = ownStylesheet().ReplaceAll(svg, nil)
	svg = addFallbacks(svg, "Arial", "Helvetica,Liberation Sans,sans-serif")
	svg = addFallbacks(svg, "Times", "Times New Roman,serif")
	svg = addFallbacks(svg, "DejaVu Sans", "Verdana,sans-serif")
	svg = classAttr().ReplaceAllFunc(svg, unescapeHyphens)
	svg = idleEdgesFirst(svg)
	svg = scriptTag().ReplaceAllFunc(svg, positionScript)
	svg = pageSize().ReplaceAllFunc(svg, fitViewBox)
	// SVG 1.1 has no such colour, and some converters draw it black.
	svg = transparent().ReplaceAll(svg, []byte(`$1="none"`))
	// Graphviz lets through from names what is not XML.
	svg = anyEntity().ReplaceAllFunc(svg, escapeUnknownEntity)
	svg = bytes.Map(replaceNonXML, svg)

	id := contentID(svg)
	svg = numberedID().ReplaceAll(svg, []byte("${1}"+id+"-${2}"))
	return addHoverRules(svg, id)
}

// contentID returns an id that only the same picture has.
func contentID(svg []byte) string {
	sum := sha256.Sum256(svg)
	return fmt.Sprintf("ldcap-%x", sum[:4])
}

// addHoverRules gives a picture an id, and CSS for hovering that applies only there.
func addHoverRules(svg []byte, id string) []byte {
	root := rootTag().FindIndex(svg)
	paths := countPaths(svg)
	if root == nil || paths == 0 || bytes.Contains(svg, []byte(palette.ScheduleClass+`"`)) {
		return svg
	}
	hasMessages := bytes.Contains(svg, []byte(palette.MessagePrefix))
	rules := ruleStart().ReplaceAllString(palette.HoverCSS(paths, hasMessages), "${1}svg#"+id)
	style := "<style>" + rules + "</style>\n"
	// The id goes last, as Doxygen looks for the width first.
	tagEnd := bytes.LastIndexByte(svg[:root[1]], '>')
	return slices.Concat(svg[:tagEnd], []byte(` id="`+id+`">`+"\n"+style), svg[root[1]:])
}

// fitViewBox makes the viewBox as large as the page. With dpi=, Graphviz scales the
// page and the drawing but not the viewBox, which then crops it.
func fitViewBox(tag []byte) []byte {
	parts := pageSize().FindSubmatch(tag)
	width, _ := strconv.ParseFloat(string(parts[1]), 64) // the pattern has only numbers
	boxWidth, _ := strconv.ParseFloat(string(parts[3]), 64)
	if math.Abs(width-boxWidth) <= 1 { // the page is in whole points
		return tag
	}
	return fmt.Appendf(nil, `<svg width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s"`, parts[1], parts[2])
}

// How far a subscript and a superscript are moved down, in their own font size.
const (
	subscriptDrop   = 0.3
	superscriptDrop = -0.45
)

// positionScript turns the baseline-shift in a tag, which Firefox ignores, into a distance.
func positionScript(tag []byte) []byte {
	parts := scriptTag().FindSubmatch(tag)
	before, kind, after, fontSize := parts[1], parts[2], parts[3], parts[4]
	size, err := strconv.ParseFloat(string(fontSize), 64)
	if err != nil {
		return tag
	}
	drop := subscriptDrop
	if string(kind) == "super" {
		drop = superscriptDrop
	}
	return fmt.Appendf(nil, `%s dy="%.2f"%s`, before, drop*size, after)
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
