package annotate

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"sync"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// escape returns text as it must be written within an HTML label. It works on
// bytes, as the text may be in Latin-1.
func escape(text string) string {
	var b strings.Builder
	for i := range len(text) {
		if i%4096 == 4095 && text[i]&0xc0 != 0x80 || i%8192 == 8191 {
			b.WriteByte('\n') // ignored, but it ends a run that is too long for Graphviz
		}
		switch c := text[i]; {
		case c == '\\':
			b.WriteString(`\\`) // \N and its like are replaced in HTML labels too
		case c == '\n':
			b.WriteString("<br/>")
		case c < ' ' || c == 0x7f:
			b.WriteByte(' ')
		case strings.IndexByte(`&<>"]`, c) >= 0:
			fmt.Fprintf(&b, "&#%d;", c)
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

// escapeValue is escape for the value of an HTML attribute, such as a colour.
func escapeValue(text string) string { return escape(strings.ReplaceAll(text, "\n", " ")) }

// labelHTML returns what a label shows, as the content of a table cell. name
// and graph are what \N and \G stand for.
func labelHTML(label *ast.Attr, name, graph string) string {
	if label == nil {
		return escape(name)
	}
	text := dotgraph.Text(label)
	if syntax.IsHTML(label.Value) {
		return text
	}
	var b strings.Builder
	for text != "" {
		i := strings.IndexAny(text, `\&`)
		if i < 0 || i == len(text)-1 {
			b.WriteString(escape(text))
			break
		}
		b.WriteString(escape(text[:i]))
		if text = text[i:]; text[0] == '&' {
			text = text[writeEntity(&b, text):]
			continue
		}
		switch text[1] {
		case 'N':
			b.WriteString(escape(name))
		case 'G':
			b.WriteString(escape(graph))
		case 'n':
			b.WriteString("<br/>")
		case 'l':
			b.WriteString(`<br align="left"/>`)
		case 'r':
			b.WriteString(`<br align="right"/>`)
		default:
			b.WriteString(escape(text[1:2]))
		}
		text = text[2:]
	}
	return b.String()
}

// writeEntity writes the entity, such as &alpha;, that text begins with, or else
// a plain ampersand. It returns how much of text that was.
func writeEntity(b *strings.Builder, text string) int {
	entity := text[:strings.IndexByte(text[:min(len(text), 12)], ';')+1]
	if runes := []rune(html.UnescapeString(entity)); len(runes) == 1 && runes[0] >= ' ' {
		fmt.Fprintf(b, "&#%d;", runes[0])
		return len(entity)
	}
	b.WriteString("&#38;")
	return 1
}

var (
	tagPattern        = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<[^>]*>`) })
	htmlPortPattern   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\sport\s*=\s*["']([^"']*)["']`) })
	recordPortPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:^|[^\\])<\s*([^>]*?)\s*>`) })
	recordField       = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)(?:\\.|[^\\|{}])+`) })
)

func withoutTags(label string) string {
	return html.UnescapeString(tagPattern().ReplaceAllString(label, ""))
}

func isRecord(attrs *dotgraph.Attrs) bool {
	label := attrs.Find("label")
	return label != nil && !syntax.IsHTML(label.Value) && strings.HasSuffix(attrs.Get("shape"), "record")
}

// definedPorts returns the ports that a node's own label has, in lower case.
func definedPorts(attrs *dotgraph.Attrs) map[string]bool {
	label, pattern := attrs.Find("label"), htmlPortPattern
	if isRecord(attrs) {
		pattern = recordPortPattern
	} else if label == nil || !syntax.IsHTML(label.Value) {
		return nil
	}
	ports := map[string]bool{}
	for _, match := range pattern().FindAllStringSubmatch(dotgraph.Text(label), -1) {
		ports[strings.ToLower(match[1])] = true
	}
	return ports
}

// recordHTML returns a record's fields, one above the other, without those
// whose ports drop accepts.
func recordHTML(label, name, graph string, drop func(port string) bool) string {
	var rows strings.Builder
	for _, field := range recordField().FindAllString(label, -1) {
		port := ""
		if at := recordPortPattern().FindStringSubmatchIndex(field); at != nil {
			port = field[at[2]:at[3]]
			field = field[:strings.LastIndexByte(field[:at[2]], '<')] + field[at[1]:]
		}
		if field = strings.TrimSpace(field); drop(port) || port == "" && field == "" {
			continue
		}
		if port != "" {
			port = ` port="` + escapeValue(port) + `"`
		}
		fmt.Fprintf(&rows, "<tr><td%s>%s</td></tr>", port, labelHTML(syntax.Attr("label", field), name, graph))
	}
	if rows.Len() == 0 {
		return escape(name)
	}
	return `<table border="0" cellspacing="0">` + rows.String() + "</table>"
}
