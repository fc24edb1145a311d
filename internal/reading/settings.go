package reading

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// option returns the attribute that settles an option: the flag's, else that of
// the flag which wrote the graph unless the author has since changed their own,
// else the author's. It is nil if there is none.
func (r *reader) option(name, flag string) *ast.Attr {
	own, rival := r.Graph.Attrs.Folded(name)
	if rival != nil {
		r.fail(own.Field, setting(rival)+" and "+setting(own)+" disagree; keep one")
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

// choice reads an option that has one of a few values; the first is the default.
func (r *reader) choice(name, flag string, values ...string) string {
	attr := r.option(name, flag)
	if attr == nil {
		return values[0]
	}
	value := strings.ToLower(strings.TrimSpace(dotgraph.Text(attr)))
	if !slices.Contains(values, value) {
		r.fail(attr.Field, setting(attr)+" is unknown; write "+strings.Join(values, " or "))
	}
	return value
}

func (r *reader) readChannelKind() (isComplex bool) {
	return r.choice("channel", "", "real", "complex") == "complex"
}

// count reads an option that is a whole number, and returns where it is.
func (r *reader) count(name string) (int, ast.ID) {
	attr := r.option(name, "")
	if attr == nil {
		return 0, ""
	}
	n, err := integer(dotgraph.Text(attr))
	if err != nil {
		r.fail(attr.Field, setting(attr)+" "+err.Error())
	} else if n < 0 {
		r.fail(attr.Field, setting(attr)+" is negative; write 0 or more")
	}
	return n, attr.Field
}

func (r *reader) readSettings() {
	if r.choice(CutAttr, r.opts.Cut, "source", "sink") == "sink" {
		r.Cut = solver.NearSink
	}
	r.View = r.choice(ViewAttr, r.opts.View, GraphView, LevelsView)
	r.Expect, r.ExpectAt = r.count(ExpectAttr)
	r.Uses, _ = r.count(UsesAttr)
	r.warnOfSlips(r.Graph.Attrs, 1, SourceAttr, SinkAttr, "channel")
	r.warnOfSlips(r.Graph.Attrs, 3, CutAttr, ViewAttr, ExpectAttr, UsesAttr)
}

// warnOfSlips warns of attributes that are nearly one of the names, and that
// would otherwise be ignored without a word.
func (r *reader) warnOfSlips(attrs *dotgraph.Attrs, slips int, names ...string) {
	for attr := range attrs.All() {
		name := syntax.Value(attr.Field)
		meant, ok := suggest.Closest(name, names, slips)
		if ok && !strings.EqualFold(meant, name) && name != "layers" && name != "link" && name != "ratio" && dotgraph.Text(attr) != "" {
			r.report(syntax.Diagnostic{At: attr.Field, Warning: true, Message: syntax.Show(name) + " is ignored; did you mean " + meant + "?"})
		}
	}
}

// withDefaults applies -G, -N and -E as dot does: they come first, and the
// graph's own top-level statements cannot change them.
func withDefaults(file *syntax.File, opts Options) *syntax.File {
	if len(opts.GraphAttrs)+len(opts.NodeAttrs)+len(opts.EdgeAttrs) == 0 {
		return file
	}
	root := *file.Root
	root.StmtList = syntax.Override(root.StmtList, opts.GraphAttrs, opts.NodeAttrs, opts.EdgeAttrs)
	return file.WithRoot(&root)
}
