package dotgraph

import (
	"iter"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// Attrs are the attributes of a node, an edge or a graph. Objects whose
// attributes come from the same statements share one Attrs, so its address
// serves as a key for whatever is worked out from it. Nil has no attributes.
type Attrs struct {
	own      ast.AttrList // from the last statement
	earlier  *Attrs       // from the statements before
	defaults ast.AList    // in force when the object was made
}

// lists yields the attribute lists, the one that counts most first, and
// whether each is the object's own.
func (a *Attrs) lists(yield func(list ast.AList, own bool) bool) {
	for at := a; at != nil; at = at.earlier {
		for _, list := range slices.Backward(at.own) {
			if !yield(list, true) {
				return
			}
		}
	}
	if a != nil {
		yield(a.defaults, false)
	}
}

func isEmpty(attr *ast.Attr) bool { return attr.Value == `""` || syntax.Value(attr.Value) == "" }

// last returns the assignment to name that counts, even an empty one.
func (a *Attrs) last(name string) (attr *ast.Attr, own bool) {
	for list, own := range a.lists {
		for _, attr := range slices.Backward(list) {
			if syntax.Value(attr.Field) == name {
				return attr, own
			}
		}
	}
	return nil, false
}

// Find returns the attribute of that name, or nil if it is unset or empty.
func (a *Attrs) Find(name string) *ast.Attr {
	if attr, _ := a.last(name); attr != nil && !isEmpty(attr) {
		return attr
	}
	return nil
}

// Own is like Find, but ignores defaults and what is inherited.
func (a *Attrs) Own(name string) *ast.Attr {
	if attr, own := a.last(name); own && !isEmpty(attr) {
		return attr
	}
	return nil
}

// Get returns the value of an attribute.
func (a *Attrs) Get(name string) string { return Text(a.Find(name)) }

// Text returns the value of an attribute that may be nil.
func Text(attr *ast.Attr) string {
	if attr == nil {
		return ""
	}
	return syntax.Value(attr.Value)
}

// Folded finds one of dot-ldcap's attributes, whose names are read in any case
// and whose values may be padded. To Graphviz each spelling is an attribute of
// its own, so an empty value unsets its own spelling only. rival is another
// spelling in the same list with another value.
func (a *Attrs) Folded(name string) (attr, rival *ast.Attr) {
	var seen []string
	for list := range a.lists {
		for _, candidate := range slices.Backward(list) {
			spelling := syntax.Value(candidate.Field)
			if len(spelling) != len(name) || !strings.EqualFold(spelling, name) || slices.Contains(seen, spelling) {
				continue
			}
			seen = append(seen, spelling)
			switch value := strings.TrimSpace(Text(candidate)); {
			case value == "":
			case attr == nil:
				attr = candidate
			case value != strings.TrimSpace(Text(attr)):
				return attr, candidate
			}
		}
		if attr != nil {
			break
		}
	}
	return attr, nil
}

// All yields the assignment that counts for each name, empty ones too, in the
// order in which they were made.
func (a *Attrs) All() iter.Seq[*ast.Attr] {
	var all []*ast.Attr
	seen := map[string]bool{}
	for list := range a.lists {
		for _, attr := range slices.Backward(list) {
			if name := syntax.Value(attr.Field); !seen[name] {
				seen[name], all = true, append(all, attr)
			}
		}
	}
	slices.Reverse(all)
	return slices.Values(all)
}

// HasStyle reports whether the style attribute lists the given one.
func (a *Attrs) HasStyle(style string) bool {
	for item := range strings.FieldsFuncSeq(a.Get("style"), func(r rune) bool { return r == ',' || r == ' ' }) {
		if item == style {
			return true
		}
	}
	return false
}

// IsBlank reports whether an attribute is set, to the empty string.
func (a *Attrs) IsBlank(name string) bool {
	attr, _ := a.last(name)
	return attr != nil && isEmpty(attr)
}
