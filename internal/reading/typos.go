package reading

import (
	"fmt"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
)

// DOT takes any attribute, so a misspelt one would be ignored without a word.
// This file guesses what the author meant.

// lookalikes are common attributes that are one typo from one of dot-ldcap's.
var lookalikes = []string{"layers", "link", "ratio"}

// warnOfTypos warns of the attributes that are at most maxTypos from one of the names.
func (r *reader) warnOfTypos(attrs *dotgraph.Attrs, maxTypos int, names ...string) {
	for attr := range attrs.All() {
		name := attrName(attr)
		if dotgraph.Text(attr) == "" || slices.Contains(lookalikes, name) {
			continue
		}
		if meant, ok := misspelt(name, names, maxTypos); ok {
			r.warnf(attr.Field, "%s is ignored; did you mean %s?", syntax.Show(name), meant)
		}
	}
}

// misspelt returns the one of the names that name is close to, if it is none of them.
func misspelt(name string, names []string, maxTypos int) (meant string, ok bool) {
	meant, ok = suggest.Closest(name, names, maxTypos)
	return meant, ok && !strings.EqualFold(meant, name)
}

// misspeltChannel finds an edge attribute that is at most maxTypos from a channel's.
func misspeltChannel(attrs *dotgraph.Attrs, maxTypos int) (attr *ast.Attr, meant string) {
	for attr := range attrs.All() {
		name := attrName(attr)
		if name == "label" || name == "layer" || dotgraph.Text(attr) == "" {
			continue
		}
		// Two typos in a short name make another word.
		allowed := min(maxTypos, max(len(name)/3, 1))
		if meant, ok := misspelt(name, channelAttrs, allowed); ok {
			return attr, meant
		}
	}
	return nil, ""
}

// missingChannel returns the error for an edge of a network that has no channel.
func (r *reader) missingChannel(e *dotgraph.Edge) error {
	attr, hint := r.guessChannel(e)
	err := fmt.Errorf("%s has no channel; %s", r.showEdge(e), hint)
	if attr != nil {
		return &attrError{attr, err}
	}
	return err
}

// guessChannel returns a hint for an edge with no channel, and the attribute
// that the hint is about, if any.
func (r *reader) guessChannel(e *dotgraph.Edge) (attr *ast.Attr, hint string) {
	if attr, meant := misspeltChannel(e.Attrs, 2); attr != nil {
		return attr, fmt.Sprintf("did you mean %s for %s?", meant, syntax.Show(attrName(attr)))
	}
	for _, name := range [...]string{"label", "xlabel", "weight", "capacity", "n"} {
		attr := e.Attrs.Find(name)
		if n, err := parseInteger(dotgraph.Text(attr)); err == nil && n >= 0 {
			return attr, fmt.Sprintf("%s is not one: did you mean level=%d?", showAttr(attr), n)
		}
	}
	tail, head := r.Graph.Ports(e)
	if isLevelPort(tail) || isLevelPort(head) {
		return nil, "a wire needs an x port at one end and a y port at the other, as in S:x1 -> A:y2"
	}
	return nil, "add level=, snr=, snr_db= or matrix=, or style=invis if it is only for the layout"
}
