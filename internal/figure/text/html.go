package text

import (
	"strconv"
	"strings"
	"unicode"
)

// HTML reads an HTML label. It keeps bold, italics, scripts and line breaks. A
// table gives a line for each row that has text. Cells that only stand for a
// level are left out, as isLevel tells by the port.
func HTML(label string, names Names, isLevel func(port string) bool) Text {
	r := htmlReader{names: names, isLevel: isLevel}
	for label != "" {
		words, rest, _ := strings.Cut(label, "<")
		r.addWords(words)
		closer := ">"
		if strings.HasPrefix(rest, "!--") {
			closer = "-->"
		}
		var tag string
		tag, label, _ = strings.Cut(rest, closer)
		r.readTag(strings.ToLower(tag))
	}
	return r.text.finish()
}

type htmlReader struct {
	names   Names
	isLevel func(port string) bool
	text    builder

	bold, italic int // how many such tags are open
	script       Script
	inLevelCell  bool
	needsSpace   bool // before any more text on this line
}

func (r *htmlReader) readTag(tag string) {
	tag, isClosing := strings.CutPrefix(strings.TrimSpace(tag), "/")
	name := tag[:len(tag)-len(strings.TrimLeftFunc(tag, isLatin))]
	change := 1
	if isClosing {
		change = -1
	}
	switch {
	case name == "b":
		r.bold += change
	case name == "i":
		r.italic += change
	case isClosing && (name == "sub" || name == "sup"):
		r.script = Normal
	case name == "sub":
		r.script = Sub
	case name == "sup":
		r.script = Super
	case name == "br" && !isClosing, name == "tr" && !r.text.isLineEmpty():
		r.text.endLine()
	case name == "td":
		r.needsSpace = true
		r.inLevelCell = !isClosing && r.isLevel(portOf(tag))
	}
}

// portOf returns the value of a tag's port attribute.
func portOf(tag string) string {
	_, value, _ := strings.Cut(tag, " port")
	value = strings.TrimLeft(value, ` ="'`)
	port, _, _ := strings.Cut(strings.ReplaceAll(value, "'", `"`), `"`)
	return port
}

// addWords adds the text between two tags, with one space for each stretch of white space.
func (r *htmlReader) addWords(words string) {
	if r.inLevelCell {
		return
	}
	escapes := strings.NewReplacer(`\\`, `\`, `\N`, r.names.Node, `\G`, r.names.Graph)
	style := Style{Bold: r.bold > 0, Italic: r.italic > 0, Script: r.script}
	for _, char := range escapes.Replace(unescapeEntities(words)) {
		if char <= unicode.MaxASCII && unicode.IsSpace(char) {
			r.needsSpace = true
			continue
		}
		if r.needsSpace && !r.text.isLineEmpty() {
			r.text.add(' ', Style{Bold: style.Bold && r.text.style.Bold})
		}
		r.needsSpace = false
		r.text.addText(char, style)
	}
}

// Markup writes t as the content of an HTML label whose font has some size. It
// is all ASCII, and so suits a graph in any encoding.
func (t Text) Markup(fontSize float64) string {
	var b strings.Builder
	for i, line := range t {
		if i > 0 {
			b.WriteString("<br/>")
		}
		if len(line) == 0 {
			b.WriteString("&#160;") // Graphviz drops an empty line
		}
		for _, run := range withSpacesAtEnds(line) {
			run.writeMarkup(&b, fontSize)
		}
	}
	return b.String()
}

// withSpacesAtEnds moves the spaces that begin a run to the end of the one before.
// Graphviz makes each run an element of its own, and SVG drops a space at the start of one.
func withSpacesAtEnds(line Line) Line {
	var moved Line
	for _, run := range line {
		if last := len(moved) - 1; last >= 0 {
			rest := strings.TrimLeft(run.Text, " ")
			moved[last].Text += run.Text[:len(run.Text)-len(rest)]
			run.Text = rest
		}
		if run.Text != "" {
			moved = append(moved, run)
		}
	}
	return moved
}

func (run Run) writeMarkup(b *strings.Builder, fontSize float64) {
	var tags []string
	if run.Bold {
		tags = append(tags, "b")
	}
	if run.Italic {
		tags = append(tags, "i")
	}
	switch run.Script {
	case Sub:
		tags = append(tags, "sub")
	case Super:
		tags = append(tags, "sup")
	}

	if run.Script != Normal {
		// Graphviz moves a script, but does not shrink it. It reads whole sizes only.
		size := max(int(fontSize*ScriptScale+0.5), 1)
		b.WriteString(`<font point-size="` + strconv.Itoa(size) + `">`)
	}
	for _, tag := range tags {
		b.WriteString("<" + tag + ">")
	}
	writeEscaped(b, run.Text)
	for i := range tags {
		b.WriteString("</" + tags[len(tags)-1-i] + ">")
	}
	if run.Script != Normal {
		b.WriteString("</font>")
	}
}

func writeEscaped(b *strings.Builder, s string) {
	// Graphviz cannot scan a very long stretch of text, and it ignores a newline.
	const longestStretch = 1000
	for i, r := range []rune(s) {
		if i%longestStretch == longestStretch-1 {
			b.WriteByte('\n')
		}
		switch {
		case r == '\\':
			b.WriteString(`\\`) // \N and its like are replaced in HTML labels too
		case r > unicode.MaxASCII || strings.ContainsRune(`&<>"]`, r):
			b.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		default:
			b.WriteRune(r)
		}
	}
}
