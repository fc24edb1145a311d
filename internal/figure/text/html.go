package text

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// HTML reads an HTML label. It keeps bold, italics, scripts and line breaks. A
// table gives a line for each row that has text. Cells that only stand for a
// level are left out.
func HTML(label string, names Names) Text {
	r := htmlReader{names: names}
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

// IsRunningHTML reports whether an HTML label has only bold, italics, scripts and
// plain line breaks, so that reading it loses nothing.
func IsRunningHTML(label string) bool {
	for _, part := range strings.Split(label, "<")[1:] {
		tag, _, _ := strings.Cut(part, ">")
		switch strings.ToLower(strings.Trim(tag, "/ ")) {
		case "b", "i", "sub", "sup", "br":
		default:
			return false
		}
	}
	return true
}

type htmlReader struct {
	names Names
	text  builder

	bold, italic int // how many such tags are open
	script       Script
	inLevelCell  bool
	needsSpace   bool // before any more text on this line
}

func (r *htmlReader) readTag(tag string) {
	tag, isClosing := strings.CutPrefix(strings.TrimSpace(tag), "/")
	name := tag[:len(tag)-len(strings.TrimLeftFunc(tag, words.IsLatin))]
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
		r.text.endLine(Centre)
	case name == "td":
		r.needsSpace = true
		r.inLevelCell = !isClosing && isLevelPort(portOf(tag))
	}
}

// htmlPort matches port="name", and captures the name. It is compiled on first
// use: few graphs need it, and start-up counts.
var htmlPort = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\sport\s*=\s*["']([^"']*)["']`)
})

// portOf returns the value of the first port attribute in some HTML.
func portOf(markup string) string {
	if match := htmlPort().FindStringSubmatch(markup); match != nil {
		return match[1]
	}
	return ""
}

// WithoutLevelPorts returns an HTML label without the ports that are named for levels.
func WithoutLevelPorts(label string) string {
	return htmlPort().ReplaceAllStringFunc(label, func(attr string) string {
		if isLevelPort(portOf(attr)) {
			return ""
		}
		return attr
	})
}

// addWords adds the text between two tags, with one space for each stretch of white space.
func (r *htmlReader) addWords(words string) {
	if r.inLevelCell {
		return
	}
	escapes := strings.NewReplacer(`\\`, `\`, `\N`, charset.Western(r.names.Node), `\G`, charset.Western(r.names.Graph))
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
