package dotgraph_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

func resolve(t *testing.T, text string) (*dotgraph.Graph, *syntax.Diagnostic) {
	t.Helper()
	files, err := syntax.Parse("f", text, 1, 1)
	if err != nil {
		t.Fatalf("%v\nin %s", err, text)
	}
	return dotgraph.Resolve(files[0].Root)
}

func TestLimits(t *testing.T) {
	const twoDefaults = "x=1, y=1" // 20 steps to set, and then 2 for each object
	tests := []struct {
		name  string
		bound *int
		needs int
		text  string
	}{
		{"simple edges", dotgraph.MaxEdges, 2, "digraph { a -> b; b -> c }"},
		{"edges between groups", dotgraph.MaxEdges, 9, "digraph { {a b} -> {c d e} -> f }"},
		{"setting defaults", dotgraph.MaxSteps, 20, "digraph { node [" + twoDefaults + "] }"},
		{"applying defaults", dotgraph.MaxSteps, 24, "digraph { node [" + twoDefaults + "] a [z=1] b [z=1] }"},
		{"inheriting", dotgraph.MaxSteps, 22, "digraph { graph [" + twoDefaults + "] {} }"},
		{"gathering a group", dotgraph.MaxSteps, 60, "digraph { {a b c} -> d }"},
		{"merging edges", dotgraph.MaxSteps, 24, "strict digraph { edge [" + twoDefaults + "] a -> b; a -> b [z=1] }"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			old := *test.bound
			defer func() { *test.bound = old }()

			*test.bound = test.needs
			if _, overLimit := resolve(t, test.text); overLimit != nil {
				t.Errorf("at the limit: %s", overLimit.Message)
			}
			*test.bound = test.needs - 1
			if _, overLimit := resolve(t, test.text); overLimit == nil || !errors.Is(overLimit.Cause, limit.ErrExceeded) {
				t.Errorf("over the limit: got %v", overLimit)
			}
		})
	}
}

func TestFoldedReadsEverySpelling(t *testing.T) {
	tests := []struct{ lists, want, rival string }{
		{`[LEVEL=1]`, "1", ""},
		{`[level=1, level=2]`, "2", ""},
		{`[level=1, Level=2]`, "2", "1"},
		{`[level=2, Level=" 2"]`, " 2", ""},
		{`[level=1] [Level=2]`, "2", ""},
		{`[level=1] [Level=""]`, "1", ""},
		{`[level=1] [level=""]`, "", ""},
	}
	for _, test := range tests {
		g, _ := resolve(t, "graph { a "+test.lists+" }")
		attr, rival := g.Nodes[0].Attrs.Folded("level")
		if dotgraph.Text(attr) != test.want || dotgraph.Text(rival) != test.rival {
			t.Errorf("%s: got %v and %v", test.lists, attr, rival)
		}
	}
}

func TestFoldedLooksInEveryStatementAndTheDefaults(t *testing.T) {
	g, _ := resolve(t, "graph { node [Field=3]; a [Level=1]; a [color=red] [shape=box] }")
	for name, want := range map[string]string{"level": "1", "field": "3", "color": "red", "layer": ""} {
		if attr, _ := g.Nodes[0].Attrs.Folded(name); dotgraph.Text(attr) != want {
			t.Errorf("%s is %q, want %q", name, dotgraph.Text(attr), want)
		}
	}
}

func TestOnlyAChangeOfNamedPortOverwrites(t *testing.T) {
	tests := map[string]bool{
		"a:p -- b; a:q -- b":   true,
		"a -- b:p; a -- b:q":   true,
		"a:p -- b; a:p:n -- b": false,
		"a:p -- b; b -- a:p":   false,
		"a:p -- b; a -- b":     false,
		"a -- b; a:p -- b":     false,
	}
	for edges, want := range tests {
		g, _ := resolve(t, "strict graph {"+edges+"}")
		if got := g.OverwritesPorts(&g.Edges[1]); got != want {
			t.Errorf("%s: got %t", edges, got)
		}
	}
}

func TestClustersAreInnermostOrClash(t *testing.T) {
	g, _ := resolve(t, `graph {
		subgraph cluster_outer { a; subgraph CLUSTER_inner { { a } b } b; c }
		subgraph other { cluster=true; c }
		subgraph plain { d }
	}`)
	innermost, second := g.Clusters()
	var names []string
	for _, cluster := range innermost[:3] {
		names = append(names, string(cluster.ID))
	}
	if got := strings.Join(names, " "); got != "CLUSTER_inner CLUSTER_inner cluster_outer" || innermost[3] != nil {
		t.Errorf("the innermost clusters are %s and %v", got, innermost[3])
	}
	if len(second) != 1 || second[2].ID != "other" {
		t.Errorf("the second clusters are %v", second)
	}
}

func TestASubgraphWithNoNameIsAlwaysNew(t *testing.T) {
	if g, _ := resolve(t, `graph { subgraph "" { a } { b } { c } }`); len(g.Subgraphs) != 3 {
		t.Errorf("got %d subgraphs", len(g.Subgraphs))
	}
}
