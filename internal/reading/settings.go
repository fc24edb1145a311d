package reading

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// readSettings reads the options that do not depend on the radios.
func (r *reader) readSettings() {
	if r.choice(CutAttr, r.opts.Cut, "source", "sink") == "sink" {
		r.Cut = solver.NearSink
	}
	r.View = r.choice(ViewAttr, r.opts.View, GraphView, LevelsView)
	r.Expect, r.ExpectAt = r.count(ExpectAttr)
	r.Uses, _ = r.count(UsesAttr)

	// The longer a name, the more typos still leave no doubt of what was meant.
	r.warnOfTypos(r.Graph.Attrs, 1, SourceAttr, SinkAttr, "channel")
	r.warnOfTypos(r.Graph.Attrs, 3, CutAttr, ViewAttr, ExpectAttr, UsesAttr)
}

// option returns the attribute that settles an option, or nil if nothing does.
// It is the first of these:
//
//  1. the flag, if it is not empty;
//  2. the flag of the run that wrote the graph, unless the author has changed
//     their own attribute since;
//  3. the author's own graph attribute.
//
// A value that is not the author's is recorded in Overrides, for the next run.
func (r *reader) option(name, flag string) *ast.Attr {
	own, rival := r.Graph.Attrs.Folded(name)
	if rival != nil {
		r.failf(own.Field, "%s and %s disagree; keep one", showAttr(rival), showAttr(own))
	}
	chosen := own
	if remembered, ok := r.Memory.Settings[name]; ok && remembered.Was == r.Graph.Attrs.Get(name) {
		chosen = remembered.Attr
	}
	if flag != "" {
		chosen = syntax.Attr(name, flag)
	}
	if dotgraph.Text(chosen) == dotgraph.Text(own) {
		return own
	}
	if r.Overrides == nil {
		r.Overrides = map[string]string{}
	}
	r.Overrides[name] = dotgraph.Text(chosen)
	return chosen
}

// choice reads an option that has one of a few values. The first is the default.
func (r *reader) choice(name, flag string, values ...string) string {
	attr := r.option(name, flag)
	if attr == nil {
		return values[0]
	}
	value := strings.ToLower(trimmedText(attr))
	if !slices.Contains(values, value) {
		r.failf(attr.Field, "%s is unknown; write %s", showAttr(attr), joinWithOr(values))
	}
	return value
}

// count reads an option that is a whole number, and returns where it is written.
// The position is "" if the option is not set.
func (r *reader) count(name string) (n int, at ast.ID) {
	attr := r.option(name, "")
	if attr == nil {
		return 0, ""
	}
	n, err := readInteger(attr)
	if err != nil {
		r.fail(attr.Field, err)
	} else if n < 0 {
		r.failf(attr.Field, "%s is negative; write 0 or more", showAttr(attr))
	}
	return n, attr.Field
}
