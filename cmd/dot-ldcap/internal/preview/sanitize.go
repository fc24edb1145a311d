package preview

import (
	"encoding/xml"
	"errors"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

const xmlHeader = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// drawingElements are those that Graphviz draws with.
var drawingElements = []string{
	"svg", "g", "a", "title", "style", "defs", "linearGradient", "radialGradient", "stop",
	"path", "polygon", "polyline", "ellipse", "circle", "rect", "line", "text", "tspan", "textPath",
}

// sanitize returns an SVG with nothing in it that could run or fetch anything.
// Graphviz copies some attributes into its output unescaped, and passes any
// URL on, so a graph can put script in a picture. The page's security policy
// would stop it, but a downloaded picture has none.
func sanitize(svg string) (string, error) {
	decoder := xml.NewDecoder(strings.NewReader(charset.Western(svg)))
	decoder.Entity = xml.HTMLEntity
	var safe strings.Builder
	inStyle := false
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return safe.String(), nil
		}
		if err != nil {
			return "", err
		}

		switch token := token.(type) {
		case xml.StartElement:
			if !slices.Contains(drawingElements, token.Name.Local) {
				if err := decoder.Skip(); err != nil {
					return "", err
				}
				continue
			}
			inStyle = token.Name.Local == "style"
			writeTag(&safe, token)
		case xml.EndElement:
			inStyle = false
			safe.WriteString("</" + token.Name.Local + ">")
		case xml.CharData:
			isBeforeRoot := safe.Len() == 0
			if isBeforeRoot || inStyle && !isSafeStylesheet(string(token)) {
				continue
			}
			safe.WriteString(html.EscapeString(string(token)))
		}
	}
}

// isSafeStylesheet refuses rules such as @import, and escapes that could hide a URL.
func isSafeStylesheet(css string) bool {
	return !strings.ContainsAny(css, `@\`) && !fetches(css)
}

// fetches reports whether some CSS names anything outside the picture.
func fetches(css string) bool {
	css = strings.ToLower(css)
	return strings.Count(css, "url(") != strings.Count(css, "url(#")
}

// writeTag writes an opening tag, with its safe attributes.
func writeTag(b *strings.Builder, tag xml.StartElement) {
	b.WriteString("<" + tag.Name.Local)
	if tag.Name.Local == "svg" {
		b.WriteString(` xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"`)
	}
	written := map[string]bool{}
	for _, attr := range tag.Attr {
		name := prefixedName(attr)
		if written[name] || !isSafeAttr(attr) {
			continue
		}
		written[name] = true
		b.WriteString(" " + name + `="` + html.EscapeString(attr.Value) + `"`)
	}
	b.WriteString(">")
}

func isSafeAttr(attr xml.Attr) bool {
	name := strings.ToLower(attr.Name.Local)
	switch {
	case attr.Name.Space == "xmlns" || name == "xmlns":
		return false // writeTag declares the namespaces itself
	case strings.HasPrefix(name, "on"):
		return false // an event handler
	case name == "title":
		return true // a tooltip, which is only text
	case name == "href" && !isLink(attr.Value):
		return false
	}
	return !fetches(attr.Value)
}

// prefixedName gives an attribute back the prefix that the decoder took off.
func prefixedName(attr xml.Attr) string {
	name := strings.ToLower(attr.Name.Local)
	switch name {
	case "href", "title":
		return "xlink:" + name
	case "space":
		return "xml:space"
	}
	return attr.Name.Local
}

func isLink(url string) bool {
	return strings.HasPrefix(url, "#") || strings.HasPrefix(url, "https://") || strings.HasPrefix(url, "http://")
}
