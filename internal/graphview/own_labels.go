package graphview

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"sync"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// This file looks inside the author's HTML and record labels.

// The patterns are compiled on first use: few graphs need them, and start-up counts.
var (
	htmlTag = lazyPattern(`<[^>]*>`)
	// htmlPort matches port="name", and captures the name.
	htmlPort = lazyPattern(`(?i)\sport\s*=\s*["']([^"']*)["']`)
	// recordPort matches <name> with the byte before it, which is no backslash, and captures the name.
	recordPort = lazyPattern(`(?:^|[^\\])<\s*([^>]*?)\s*>`)
	// recordField matches the text between unescaped bars and braces.
	recordField = lazyPattern(`(?s)(?:\\.|[^\\|{}])+`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// withoutTags returns the text that an HTML label shows.
func withoutTags(label string) string {
	return html.UnescapeString(htmlTag().ReplaceAllString(label, ""))
}

// isRecord reports whether a node's label is read as the fields of a record.
func isRecord(attrs *dotgraph.Attrs) bool {
	label := attrs.Find("label")
	if label == nil || syntax.IsHTML(label.Value) {
		return false
	}
	return hasRecordShape(attrs)
}

// definedPorts returns the ports that a node's own label has, in lower case.
func definedPorts(attrs *dotgraph.Attrs) map[string]bool {
	label := attrs.Find("label")
	var pattern *regexp.Regexp
	switch {
	case isRecord(attrs):
		pattern = recordPort()
	case label != nil && syntax.IsHTML(label.Value):
		pattern = htmlPort()
	default:
		return nil
	}
	ports := map[string]bool{}
	for _, match := range pattern.FindAllStringSubmatch(dotgraph.Text(label), -1) {
		ports[strings.ToLower(match[1])] = true
	}
	return ports
}

// withoutCellPorts returns an HTML label without the ports that are named for levels.
func withoutCellPorts(label string) string {
	return htmlPort().ReplaceAllStringFunc(label, func(attr string) string {
		name := htmlPort().FindStringSubmatch(attr)[1]
		if isCellPort(name) {
			return ""
		}
		return attr
	})
}

// recordHTML returns a record's fields as HTML, one above the other. It leaves
// out those that are blank, and those whose ports are named for levels.
func recordHTML(label string, names labelNames) string {
	var rows strings.Builder
	for _, field := range recordField().FindAllString(label, -1) {
		port, text := splitField(field)
		isBlank := port == "" && text == ""
		if isBlank || isCellPort(port) {
			continue
		}
		portAttr := ""
		if port != "" {
			portAttr = ` port="` + escapeValue(port) + `"`
		}
		fmt.Fprintf(&rows, "<tr><td%s>%s</td></tr>", portAttr, labelHTML(syntax.Attr("label", text), names))
	}
	if rows.Len() == 0 {
		return escape(names.node)
	}
	return `<table border="0" cellspacing="0">` + rows.String() + "</table>"
}

// splitField splits a record's field, such as "<in> text", into its port and its text.
func splitField(field string) (port, text string) {
	match := recordPort().FindStringSubmatchIndex(field)
	if match == nil {
		return "", strings.TrimSpace(field)
	}
	end := match[1]
	nameStart, nameEnd := match[2], match[3]
	start := strings.LastIndexByte(field[:nameStart], '<')
	return field[nameStart:nameEnd], strings.TrimSpace(field[:start] + field[end:])
}
