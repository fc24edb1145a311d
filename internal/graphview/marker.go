package graphview

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// marker collects the marks of one node, edge or graph.
type marker struct {
	marks.Set
	attrs *dotgraph.Attrs // the author's, defaults included
	shown shown           // by the marks so far
}

// shows records, if a condition holds, that the marks show something.
func (m *marker) shows(thing shown, condition bool) {
	if condition {
		m.shown |= thing
	}
}

// has reports whether the author has set an attribute.
func (m *marker) has(name string) bool { return m.attrs.Find(name) != nil }

// force sets an attribute whatever the author chose.
func (m *marker) force(name, value string) { m.forceID(name, syntax.Quote(value)) }

// forceID is force for a value that is already written as DOT, such as an HTML label.
func (m *marker) forceID(name string, value ast.ID) { m.Replace(name, value, m.attrs.Own(name)) }

// offer sets an attribute unless the author has.
func (m *marker) offer(name, value string) {
	if !m.has(name) {
		m.Put(name, value)
	}
}

// addStyle adds a style after the author's own.
func (m *marker) addStyle(style string) {
	m.force("style", strings.TrimPrefix(m.attrs.Get("style")+","+style, ","))
}

// addClasses adds SVG classes after the author's own.
func (m *marker) addClasses(classes ...string) {
	all := strings.Join(classes, " ")
	if own := m.attrs.Get("class"); own != "" {
		all = strings.TrimSpace(own + " " + all)
	}
	m.force("class", all)
}

// finish returns the author's attribute lists with the marks after them. It
// counts the marks against the limit, because each may hold a copy of a default
// that is as long as the whole input.
func (d *drawing) finish(m *marker, own ast.AttrList) ast.AttrList {
	lists := m.After(own)
	for _, list := range lists[len(own):] {
		for _, attr := range list {
			d.spareBytes -= len(attr.Value)
		}
	}
	return lists
}

// isOverLimit reports whether the marks have grown too large. The drawing will
// then be refused, so no more marks need be made.
func (d *drawing) isOverLimit() bool { return d.spareBytes < 0 }
