package marks_test

import (
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func parse(t *testing.T, text string) *ast.Graph {
	t.Helper()
	files, err := syntax.Parse("f", text, 1, 1)
	if err != nil {
		t.Fatalf("%v\nin %s", err, text)
	}
	return files[0].Root
}

// printed returns a graph as DOT on one line.
func printed(t *testing.T, root *ast.Graph) string {
	t.Helper()
	var text strings.Builder
	if _, err := syntax.Print(&text, root); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func stripped(t *testing.T, text string) string {
	t.Helper()
	root, _ := marks.Strip(parse(t, text))
	return printed(t, root)
}

func TestAddedNodesAreTakenOff(t *testing.T) {
	tests := []struct{ name, marked, want string }{
		{"alone", `a; dot [ldcap_added=true, shape=point]`, `a;`},
		{"with an added edge", `a; dot [ldcap_added=true]; a -> dot [ldcap_added=true]`, `a;`},
		{"in the author's subgraph", `subgraph s { a; dot [ldcap_added=true] }`, `subgraph s { a; }`},
		{"named in a box before", `subgraph cluster_ldcap_sink { a; dot } dot [ldcap_added=true]`, `a;`},
		{"named by the author's edge", `dot [ldcap_added=true, shape=point]; a -> dot`, `a -> dot;`},
		{"named by the author's statement", `dot [ldcap_added=true]; dot [color=red]`, `dot [color=red];`},
		{"no longer marked", `dot [ldcap_added=true] [ldcap_added=false, color=red]`, `dot [color=red];`},
	}
	for _, test := range tests {
		got := stripped(t, "digraph {"+test.marked+"}")
		if want := "digraph { " + test.want + " }"; got != want {
			t.Errorf("%s: got %s, want %s", test.name, got, want)
		}
	}
}

func TestAddedNodesAreTakenOffAfterGraphvizRewritesThem(t *testing.T) {
	const marked = `digraph {
		a -> b
		extra [ldcap_added=true, shape=point]
		a -> extra [ldcap_added=true]
		subgraph cluster_ldcap_source { graph [ldcap_wrote=""]; a; extra }
		subgraph ldcap_rank_1 { graph [ldcap_wrote=""]; b; extra }
	}`
	got := stripped(t, gvtest.Run(t, marked, "nop"))
	if strings.Contains(got, "extra") || !strings.Contains(got, "a -> b") {
		t.Errorf("got %s", got)
	}
}

// In format 1 the hash of red is tgik, and that of x1:e is dghj.
func TestMarksAreTakenOffAndEditsKept(t *testing.T) {
	const record = `ldcap_wrote="color:tgik"`
	tests := []struct{ name, marked, want string }{
		{"as written", `a -> b [color=blue] [` + record + `, color=red, ldcap_was_color=blue]`, `a -> b [color=blue];`},
		{"the author's value deleted", `a -> b [` + record + `, color=red, ldcap_was_color=blue]`, `a -> b;`},
		{"edited", `a -> b [` + record + `, color=green]`, `a -> b [color=green];`},
		{"merged", `a -> b [color=red, ldcap_was_color=blue, ` + record + `]`, `a -> b [color=blue];`},
		{"merged and edited", `a -> b [color=green, ldcap_was_color=blue, ` + record + `]`, `a -> b [color=green];`},
		{"a node's own statement", `a -> b; a [` + record + `, color=red]`, `a -> b;`},
		{"a merged node", `a [color=red, ` + record + `]`, `a;`},
		{"as assignments", `color=red; /* why */ ldcap_capacity=1; ` + record + `; size=3; a`, `graph [size=3]; /* why */ a;`},
		{"an added compass point", `a:x1:e -> b [color=blue, ldcap_wrote="tailport:dghj"]`, `a:x1 -> b [color=blue];`},
		{"an edited compass point", `a:x1:n -> b [color=blue, ldcap_wrote="tailport:dghj"]`, `a:x1:n -> b [color=blue];`},
		{"defaults set in a box", `subgraph cluster_ldcap_sink { node [shape=box]; a } b`, `{ node [shape=box]; a; } b;`},
		{"assignments with no marks", `color=red; size=3`, `color=red; size=3;`},
		{
			"an edited caption",
			`graph [ldcap_wrote="label:0", label="Mine\ncapacity 2 bits per channel use"]`,
			`graph [label=Mine];`,
		},
	}
	for _, test := range tests {
		got := stripped(t, "digraph {"+test.marked+"}")
		if want := "digraph { " + test.want + " }"; got != want {
			t.Errorf("%s: got %s, want %s", test.name, got, want)
		}
	}
}

func TestASetWritesFormat1(t *testing.T) {
	var set marks.Set
	set.Put(marks.Side, "sink")
	set.Replace("color", "red", syntax.Attr("color", "blue"))
	set.Put("fillcolor", "red")
	root := &ast.Graph{StmtList: ast.StmtList{ast.GraphAttrs(set.After(nil))}}
	const want = `graph { graph [ldcap_wrote="color:tgik fillcolor:tgik", ldcap_side=sink, color=red, ldcap_was_color=blue, fillcolor=red]; }`
	if got := printed(t, root); got != want {
		t.Errorf("got %s", got)
	}
}

func TestSettingsAreRemembered(t *testing.T) {
	for _, marked := range []string{
		`graph [ldcap_wrote="sink:tgik source:tgik", sink=red, ldcap_was_sink=D, source=edited]`,
		`ldcap_was_sink=D; ldcap_wrote="sink:tgik source:tgik"; sink=red; source=edited`,
	} {
		_, memory := marks.Strip(parse(t, "digraph {"+marked+"}"))
		if sink := memory.Settings["sink"]; len(memory.Settings) != 1 || sink.Was != "D" {
			t.Errorf("%s: got %v", marked, memory.Settings)
		}
	}
}

func TestStatementsThatShareTheirListsGetTheirOwnMarks(t *testing.T) {
	shared := make(ast.AttrList, 1, 2)
	var first, second marks.Set
	first.Put("color", "red")
	second.Put("color", "blue")
	lists := first.After(shared)
	second.After(shared)
	if color := lists[1][1].Value; color != "red" {
		t.Errorf("the first statement is now %s", color)
	}
}
