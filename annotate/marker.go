package annotate

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// marker adds marks to one object.
type marker struct {
	marks.Set
	attrs *dotgraph.Attrs
}

// force sets an attribute whatever the author chose.
func (m *marker) force(name, value string) { m.Replace(name, syntax.Quote(value), m.attrs.Own(name)) }

// offer sets an attribute unless the author has.
func (m *marker) offer(name, value string) {
	if m.attrs.Find(name) == nil {
		m.Put(name, value)
	}
}

func (m *marker) addClasses(classes ...string) {
	m.force("class", strings.TrimSpace(m.attrs.Get("class")+" "+strings.Join(classes, " ")))
}

// finish returns the author's lists with the marks after them, and counts the
// marks' size: each may hold a copy of a default that is as long as the input.
func (d *drawing) finish(m *marker, own ast.AttrList) ast.AttrList {
	lists := m.After(own)
	for _, list := range lists[len(own):] {
		for _, attr := range list {
			d.addedBytes += len(attr.Value)
		}
	}
	return lists
}
