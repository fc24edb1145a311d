package preview

import (
	"encoding/xml"
	"errors"
	"html"
	"io"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

const xmlHeader = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// drawing lists the elements that Graphviz draws with.
const drawing = " svg g a title style defs linearGradient radialGradient stop path polygon polyline ellipse circle rect line text tspan textPath "

// sanitize returns an SVG with nothing in it that could run or fetch anything.
// Graphviz copies some attributes into its output unescaped, and passes any
// URL on, so a graph can put script in a picture. The page's security policy
// would stop it, but a downloaded picture has none.
func sanitize(svg string) (string, error) {
	decoder := xml.NewDecoder(strings.NewReader(charset.Western(svg)))
	decoder.Entity = xml.HTMLEntity
	var b strings.Builder
	for inStyle := false; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return b.String(), nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !strings.Contains(drawing, " "+token.Name.Local+" ") {
				if err := decoder.Skip(); err != nil {
					return "", err
				}
				continue
			}
			inStyle = token.Name.Local == "style"
			writeTag(&b, token)
		case xml.EndElement:
			inStyle = false
			b.WriteString("</" + token.Name.Local + ">")
		case xml.CharData:
			if text := string(token); b.Len() > 0 && (!inStyle || !strings.ContainsAny(text, `@\`) && !fetches(text)) {
				b.WriteString(html.EscapeString(text))
			}
		}
	}
}

// fetches reports whether some CSS names anything outside the picture.
func fetches(css string) bool {
	css = strings.ToLower(css)
	return strings.Count(css, "url(") != strings.Count(css, "url(#")
}

func writeTag(b *strings.Builder, tag xml.StartElement) {
	b.WriteString("<" + tag.Name.Local)
	if tag.Name.Local == "svg" {
		b.WriteString(` xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"`)
	}
	seen := map[string]bool{}
	for _, attr := range tag.Attr {
		name, lower := attr.Name.Local, strings.ToLower(attr.Name.Local)
		switch {
		case seen[name], attr.Name.Space == "xmlns", lower == "xmlns", strings.HasPrefix(lower, "on"), lower != "title" && fetches(attr.Value):
			continue
		case lower == "href" && !isLink(attr.Value):
			continue
		case lower == "href" || lower == "title":
			name = "xlink:" + lower
		case lower == "space":
			name = "xml:space"
		}
		seen[attr.Name.Local] = true
		b.WriteString(" " + name + `="` + html.EscapeString(attr.Value) + `"`)
	}
	b.WriteString(">")
}

func isLink(url string) bool {
	return strings.HasPrefix(url, "#") || strings.HasPrefix(url, "https://") || strings.HasPrefix(url, "http://")
}
