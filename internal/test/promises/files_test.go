package promises

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// variant is one way of running the command on a source. What it writes is
// frozen as written/SOURCE.VARIANT.dot.
type variant struct {
	name  string
	flags []string
	// restates is set if the command writes a new graph, not the author's own.
	restates bool
}

var variants = []variant{
	{name: "graph"},
	{name: "flags", flags: []string{"--source=A", "--sink=D", "--cut=sink"}},
	{name: "levels", flags: []string{"--view=levels"}, restates: true},
	{name: "unfolded", flags: []string{"--unfold=2"}, restates: true},
	{name: "unfolded-levels", flags: []string{"--unfold=2", "--view=levels"}, restates: true},
}

// writtenFile is a file that a release wrote.
type writtenFile struct {
	text string
	// unmarked is the same graph without any marks, and flags are those that
	// only the marks remember.
	unmarked string
	flags    []string
}

// forEachWrittenFile runs a subtest on each file that any release wrote.
func forEachWrittenFile(t *testing.T, test func(t *testing.T, file writtenFile)) {
	t.Helper()
	forEachRelease(t, func(t *testing.T, release string) {
		for _, v := range variants {
			for _, path := range glob(t, filepath.Join(release, "written"), "*."+v.name+".dot") {
				file := writtenFile{text: readFile(t, path)}
				if v.restates {
					file.unmarked = withoutMarks(file.text)
				} else {
					source, _, _ := strings.Cut(filepath.Base(path), ".")
					file.unmarked = readFile(t, release, "sources", source+".dot")
					file.flags = v.flags
				}
				t.Run(filepath.Base(path), func(t *testing.T) { test(t, file) })
			}
		}
	})
}

// The marks of a restated graph, which has a statement to a line and no
// subgraph of the author's.
var (
	addedSubgraphs  = regexp.MustCompile(`(?ms)^  subgraph (cluster_ldcap_|ldcap_rank_).*?^  }\n`)
	addedStatements = regexp.MustCompile(`(?m)^(  (graph|node|edge) \[ldcap_wrote=|.*ldcap_added=true).*\n`)
	addedLists      = regexp.MustCompile(`(?m) \[ldcap_wrote=.*$`)
)

// withoutMarks takes the marks off a restated graph, with none of the product's code.
func withoutMarks(text string) string {
	text = addedSubgraphs.ReplaceAllString(text, "")
	text = addedStatements.ReplaceAllString(text, "")
	return addedLists.ReplaceAllString(text, "")
}

// Pictures change from release to release, so no test here holds today's output
// to an old one. That a written file gives its old answer is in runs.jsonl.
func TestWrittenFilesAreDrawnAsIfTheyHadNoMarks(t *testing.T) {
	forEachWrittenFile(t, func(t *testing.T, file writtenFile) {
		got := current(t).filter(t, file.text)
		want := current(t).filter(t, file.unmarked, file.flags...)
		compareGraphs(t, resolve(t, got), resolve(t, want))
	})
}

// Graphviz's tools merge the marks with the author's attributes, and change the
// order of the statements, and so that of the paths.
func TestWrittenFilesOpenAfterGraphvizRewritesThem(t *testing.T) {
	forEachWrittenFile(t, func(t *testing.T, file writtenFile) {
		rewritten := gvtest.Run(t, file.text, "nop")
		compareGraphs(t, authorsGraph(t, rewritten), authorsGraph(t, file.unmarked))

		got := answerOf(t, rewritten)
		want := answerOf(t, file.text)
		if got != want {
			t.Errorf("the answer is %s, not %s", got, want)
		}
	})
}

// answerOf returns the ends, the capacity and the cut that the command finds.
func answerOf(t *testing.T, graph string) string {
	t.Helper()
	var report struct {
		Source, Sink string
		Capacity     int
		Cut          struct {
			SourceSide []string `json:"source_side"`
		}
	}
	check(t, json.Unmarshal([]byte(current(t).filter(t, graph, "--report=json")), &report))
	slices.Sort(report.Cut.SourceSide)
	return fmt.Sprintf("%+v", report)
}

func parse(t *testing.T, text string) *syntax.File {
	t.Helper()
	files, err := syntax.Parse("graph", text, 1, 1)
	check(t, err)
	return files[0]
}

// resolve returns a graph as Graphviz sees it.
func resolve(t *testing.T, text string) *dotgraph.Graph {
	t.Helper()
	graph, diagnostic := dotgraph.Resolve(parse(t, text).Root)
	if diagnostic != nil {
		t.Fatal(diagnostic.Message)
	}
	return graph
}

// authorsGraph returns what is left of a graph once the product has taken its marks off.
func authorsGraph(t *testing.T, text string) *dotgraph.Graph {
	t.Helper()
	r, err := reading.Read(parse(t, text), reading.Options{})
	check(t, err)
	return r.Graph
}

// compareGraphs reports each fact that holds of one graph and not of the other.
func compareGraphs(t *testing.T, got, want *dotgraph.Graph) {
	t.Helper()
	surplus := map[string]int{}
	for _, fact := range facts(got) {
		surplus[fact]++
	}
	for _, fact := range facts(want) {
		surplus[fact]--
	}
	for fact, count := range surplus {
		if count > 0 {
			t.Errorf("stale: %.300s", fact)
		} else if count < 0 {
			t.Errorf("lost: %.300s", fact)
		}
	}
}

// usualSpelling spells a level's port as the tables that are drawn for it do.
var usualSpelling = strings.NewReplacer("tx", "x", "rx", "y")

// facts lists a graph's nodes, edges and named subgraphs, and each of their attributes.
func facts(g *dotgraph.Graph) []string {
	var all []string
	add := func(object string, attrs *dotgraph.Attrs) {
		all = append(all, object)
		for attr := range attrs.All {
			name := syntax.Value(attr.Field)
			value := dotgraph.Text(attr)
			// Graphviz writes out its default label, and moves ports to the edge's ends.
			if value != "" && value != `\N` && name != "tailport" && name != "headport" {
				all = append(all, object+" has "+name+"="+value)
			}
		}
	}
	add("the graph", g.Attrs)
	for _, node := range g.Nodes {
		add("node "+node.Name(), node.Attrs)
	}
	for i, e := range g.Edges {
		tail, head := g.Ports(&g.Edges[i])
		add(fmt.Sprintf("edge %s:%s to %s:%s",
			g.Nodes[e.Tail].Name(), usualSpelling.Replace(tail.String()),
			g.Nodes[e.Head].Name(), usualSpelling.Replace(head.String())), e.Attrs)
	}
	for _, sub := range g.Subgraphs {
		if sub.ID == "" {
			continue
		}
		name := "subgraph " + syntax.Value(sub.ID)
		all = append(all, name+" has the label "+dotgraph.Text(sub.Attrs.Own("label")))
		for _, member := range g.Members(sub) {
			all = append(all, name+" holds "+g.Nodes[member].Name())
		}
	}
	return all
}
