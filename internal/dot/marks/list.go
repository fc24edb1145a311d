package marks

// This file tells marks from the author's attributes within one list.

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

func nameOf(attr *ast.Attr) string { return syntax.Value(attr.Field) }

// find returns the last attribute of a name in a list, or nil.
func find(list ast.AList, name string) *ast.Attr {
	for _, attr := range slices.Backward(list) {
		if nameOf(attr) == name {
			return attr
		}
	}
	return nil
}

func hasMarks(list ast.AList) bool {
	return slices.ContainsFunc(list, func(attr *ast.Attr) bool { return IsResult(nameOf(attr)) })
}

// isUnmerged reports whether a list of marks still stands apart from the
// author's attributes, as it was written.
func isUnmerged(list ast.AList) bool { return len(list) > 0 && nameOf(list[0]) == wrote }

// record is the value of ldcap_wrote, such as "color:ul4 label:txgg".
type record string

// recordOf returns the record of a list, which is empty if it has none.
func recordOf(list ast.AList) record { return record(dotgraph.Text(find(list, wrote))) }

// hashOf returns the hash of the value that was written for an attribute, or ""
// if the attribute is not a mark.
func (r record) hashOf(name string) string {
	for entry := range strings.FieldsSeq(string(r)) {
		entryName, hash, _ := strings.Cut(entry, ":")
		if entryName == name {
			return hash
		}
	}
	return ""
}

// isUnedited reports whether an attribute is a mark with the value that was written.
func (r record) isUnedited(attr *ast.Attr) bool {
	hash := r.hashOf(nameOf(attr))
	return hash != "" && hash == digest(dotgraph.Text(attr))
}

// authorsOwn returns what is the author's in a list that has marks.
func authorsOwn(list ast.AList) ast.AList {
	record := recordOf(list)
	merged := !isUnmerged(list)
	var own ast.AList
	for _, attr := range list {
		name := nameOf(attr)
		wasWritten := record.hashOf(name) != ""
		switch {
		case wasWritten && merged && (name == "tailport" || name == "headport"):
			// The mark added a compass point, and may be all that is left of the author's port.
			port, _, _ := strings.Cut(dotgraph.Text(attr), ":")
			own = append(own, syntax.Attr(name, port))
		case IsResult(name), record.isUnedited(attr):
			continue
		case wasWritten && name == "label":
			if label := withoutCaption(attr.Value); syntax.Value(label) != "" {
				own = append(own, &ast.Attr{Field: attr.Field, Value: label})
			}
		default:
			own = append(own, attr)
		}
	}
	if merged {
		return restoreOverridden(own, list)
	}
	return own
}

// restoreOverridden adds to own the values that a merged list keeps as
// ldcap_was_NAME, unless the author has set NAME since.
func restoreOverridden(own, list ast.AList) ast.AList {
	for _, attr := range list {
		name, isOldValue := strings.CutPrefix(nameOf(attr), wasPrefix)
		if isOldValue && dotgraph.Text(attr) != "" && find(own, name) == nil {
			own = append(own, &ast.Attr{Field: syntax.Quote(name), Value: attr.Value})
		}
	}
	return own
}

// The added parts of a label. Few runs need them, so they are not compiled at start-up.
var (
	htmlCaption = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)` + BeginHTML + `.*?` + EndHTML)
	})
	plainCaption = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(\\n)?capacity \d+ bits? (per channel use|in \d+ channel uses?)`)
	})
)

// withoutCaption takes what was added out of a label that has since been edited.
func withoutCaption(label ast.ID) ast.ID {
	if syntax.IsHTML(label) {
		return ast.ID(htmlCaption().ReplaceAllString(string(label), ""))
	}
	return syntax.Quote(plainCaption().ReplaceAllString(syntax.Value(label), ""))
}

// withoutCompass returns a copy of an edge without the compass points that were
// added to its ports, which Graphviz's tools move from attributes to the ends.
func withoutCompass(edge *ast.EdgeStmt) *ast.EdgeStmt {
	list := edge.Attrs[len(edge.Attrs)-1]
	if isUnmerged(list) || !syntax.IsSimple(edge) {
		return new(*edge)
	}
	record := recordOf(list)
	tail, head := syntax.SimpleEnds(edge)
	tail = endWithoutCompass(tail, record.hashOf("tailport"))
	head = endWithoutCompass(head, record.hashOf("headport"))
	return syntax.Edge(tail, edge.EdgeRHS[0].Op, head, edge.Attrs)
}

// endWithoutCompass drops the compass point of a port that has the hash of a mark.
func endWithoutCompass(node *ast.NodeID, hash string) *ast.NodeID {
	port := dotgraph.PortOf(node)
	if hash != digest(port.String()) {
		return node
	}
	return &ast.NodeID{ID: node.ID, Port: ast.Port{ID1: syntax.Quote(port.Name)}}
}
