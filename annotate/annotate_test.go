package annotate_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestGoldenFiles(t *testing.T) {
	for _, sample := range gvtest.Samples(t, "diamond.dot", "wires.dot", "level-nodes.dot") {
		for _, view := range views {
			path := filepath.Join(filepath.Dir(sample.Path), "golden", strings.TrimSuffix(sample.Name, "dot")+view+".dot")
			got := draw(t, sample.Text, dotio.Options{View: view}).text
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if want, err := os.ReadFile(path); err != nil || got != string(want) {
				t.Errorf("%s is out of date (%v); look at the pictures, then run make golden", path, err)
			}
		}
	}
}

// The files in format-1 were written by the first release, and never change.
func TestFilesOfTheFirstReleaseStillOpen(t *testing.T) {
	for _, old := range gvtest.Samples(t, "format-1/*.dot") {
		name, _, _ := strings.Cut(old.Name, ".")
		if !strings.HasSuffix(old.Name, ".source.dot") {
			source := gvtest.Samples(t, "format-1/"+name+".source.dot")[0]
			opts := dotio.Options{View: strings.Split(old.Name, ".")[1]}
			if got, want := summary(t, draw(t, old.Text, dotio.Options{})), summary(t, draw(t, source.Text, opts)); got != want {
				t.Errorf("%s gives\n%s\nwant\n%s", old.Name, got, want)
			}
		}
	}
}

func TestASecondRunChangesNothing(t *testing.T) {
	t.Parallel()
	var texts []string
	for _, sample := range gvtest.Samples(t, "*.dot", "as-written/*.dot", "solver/*.dot") {
		texts = append(texts, sample.Text)
	}
	for seed := range 300 {
		r := testnet.Rand(seed)
		net := testnet.Random(r, testnet.Shape{Layered: seed%2 == 0, Relays: 5, Levels: 4, Shifts: 0.5})
		texts = append(texts, string(net.DOT(testnet.Form(seed%3))), dress(r, net, string(net.DOT(testnet.Links))))
	}
	for i, text := range texts {
		capacity := draw(t, text, dotio.Options{}).solution.Capacity
		for _, view := range views {
			opts := dotio.Options{View: view, Cut: []string{"", "sink"}[i%2]}
			if i%3 == 0 {
				opts.NodeAttrs, opts.GraphAttrs = map[string]string{"shape": "box"}, map[string]string{"label": "a & b"}
			}
			d := draw(t, text, opts)
			mustSettle(t, d)
			if again := draw(t, d.text, opts); again.text != d.text || again.solution.Capacity != capacity {
				t.Fatalf("the same flags again change\n%s\nto\n%s", d.text, again.text)
			}
		}
	}
}

// edge returns the attributes of the first edge between two nodes.
func edge(t *testing.T, g *gographviz.Graph, from, to string) gographviz.Attrs {
	t.Helper()
	edges := g.Edges.SrcToDsts[from][to]
	if len(edges) == 0 {
		t.Fatalf("there is no edge from %s to %s", from, to)
	}
	return edges[0].Attrs
}

func wantAttrs(t *testing.T, attrs gographviz.Attrs, want ...string) {
	t.Helper()
	for _, pair := range want {
		name, wanted, _ := strings.Cut(pair, "=")
		if got := value(attrs, gographviz.Attr(name)); got != wanted {
			t.Errorf("%s is %q, want %q", name, got, wanted)
		}
	}
}

func TestMarksTellTheAnswerAndTheAuthorWins(t *testing.T) {
	g := draw(t, `digraph {
		label="Mine"; rankdir=TB; node [fontname=Courier, shape=box]
		S -> A [level=3, color=red, penwidth=5, label=strong, class=mine, tooltip=hello]
		A -> D [level=2]; S -> B [level=1]
	}`, dotio.Options{Sink: "D"}).objects(t)
	wantAttrs(t, g.Attrs, "ldcap_capacity=2", `label=Mine\ncapacity 2 bits per channel use`, "rankdir=TB", "sink=D")
	wantAttrs(t, edge(t, g, "S", "A"), "color=#0072b2:#d55e00", "penwidth=5", "label=strong", "tooltip=hello",
		"class=mine ldcap-path-1 ldcap-path-2", "ldcap_paths=1,2", "ldcap_cut=")
	wantAttrs(t, edge(t, g, "A", "D"), "ldcap_cut=true", "penwidth=3.2", "tooltip=paths 1, 2; 2 of 2 levels used; crosses the minimum cut")
	wantAttrs(t, edge(t, g, "S", "B"), "color=#b8b8b8", "label= 0/1 ", "ldcap_paths=")
	wantAttrs(t, g.Nodes.Lookup["A"].Attrs, "ldcap_side=source", "shape=box", "fontname=Courier")
	wantAttrs(t, g.Nodes.Lookup["D"].Attrs, "ldcap_side=sink")
}

func TestEveryPathIsMarkedOnItsOwnEdges(t *testing.T) {
	t.Parallel()
	for seed := range 400 {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 5, Levels: 5, Shifts: 0.5})
		d := draw(t, string(net.DOT(testnet.Form(seed%3))), dotio.Options{View: views[seed%2]})
		var want, got []string
		for i, path := range d.solution.Paths {
			for _, w := range path {
				want = append(want, fmt.Sprint(d.net.Name(w.From), " ", d.net.Name(w.To), " ", i+1))
			}
		}
		for _, e := range d.objects(t).Edges.Edges {
			from, to, side := radioOf(e.Src), radioOf(e.Dst), d.sourceSide()
			for path := range strings.FieldsFuncSeq(value(e.Attrs, "ldcap_paths"), func(r rune) bool { return r == ',' }) {
				got = append(got, from+" "+to+" "+path)
			}
			if crosses := side[from] && !side[to]; crosses != (e.Attrs["ldcap_cut"] == "true") && e.Attrs["ldcap_added"] == "" {
				t.Fatalf("seed %d: %s -> %s is wrongly marked\n%s", seed, e.Src, e.Dst, d.text)
			}
		}
		slices.Sort(want)
		if slices.Sort(got); !slices.Equal(slices.Compact(got), slices.Compact(want)) {
			t.Fatalf("seed %d: the edges carry %v, want %v", seed, got, want)
		}
	}
}

func TestChainsGroupsAndListsAreColouredEdgeByEdge(t *testing.T) {
	for _, body := range []string{
		"S -> { A; B [shape=box] } -> D", "S -> A, B -> D", "S -> A -> D; S -> subgraph s { B } -> D", "S -> subgraph { S2 -> {} A B } -> D",
	} {
		d := draw(t, "digraph { edge [level=2]; // why\n"+body+" }", dotio.Options{})
		carried := 0
		for _, e := range d.objects(t).Edges.Edges {
			if e.Attrs["ldcap_paths"] != "" {
				carried++
			}
		}
		if mustSettle(t, d); carried != 2 || !strings.Contains(d.text, "; // why") {
			t.Errorf("%d edges carry the paths in\n%s", carried, d.text)
		}
	}
}

func TestManyPathsTakeAStrandForEachColour(t *testing.T) {
	attrs := edge(t, draw(t, "digraph { S -> D [level=100] }", dotio.Options{}).objects(t), "S", "D")
	if strands, paths := strings.Count(attrs["color"], "#"), strings.Count(attrs["ldcap_paths"], ",")+1; strands != 12 || paths != 100 {
		t.Errorf("%d strands for %d paths", strands, paths)
	}
}

func TestTheLevelsViewDrawsEveryWire(t *testing.T) {
	g := draw(t, `digraph { A [label="R & D"]; S -> A [matrix="11 01 10"]; A -> D [level=2] }`, dotio.Options{View: "levels"}).objects(t)
	var got []string
	for _, e := range g.Edges.SrcToDsts["S"]["A"] {
		got = append(got, value(e.Attrs, "tailport")+" "+value(e.Attrs, "headport")+" "+strings.Fields(value(e.Attrs, "class"))[0]+" "+e.Attrs["style"])
	}
	slices.Sort(got)
	want := []string{"x1:e y1:w ldcap-path-1 ", "x1:e y2:w ldcap-interference dashed", "x2:e y2:w ldcap-path-2 ", "x3:e y1:w ldcap-idle "}
	if !slices.Equal(got, want) || !strings.Contains(g.Nodes.Lookup["A"].Attrs["label"], "R &#38; D") {
		t.Errorf("got %q and %s", got, g.Nodes.Lookup["A"].Attrs["label"])
	}
}

func TestRefusals(t *testing.T) {
	n, err := parse(t, "digraph { S -> { a b c } -> D [level=4000] }").Network(dotio.Options{View: "levels"})
	if err != nil {
		t.Fatal(err)
	}
	for want, s := range map[string]*solver.Solution{
		"test.dot:1:1: over the limit of 20,000 wires": {SourceSide: make([]bool, 5)},
		"not one of this network":                      {SourceSide: make([]bool, 5), Paths: [][]solver.Wire{{{Tx: 1, To: 9, Rx: 1}}}},
	} {
		if _, err := annotate.Draw(n, s, annotate.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestOwnPortsAndRecordsComeThrough(t *testing.T) {
	const own = `<<table><tr><td port="x1">mine</td></tr></table>>`
	d := draw(t, `digraph {
		S [shape=plain, label=`+own+`]
		A [shape=record, label="<y1> in | <side> a\|b | <x2> out"]
		B [shape=box, style=filled, fillcolor=yellow, fixedsize=true, label=`+own+`]
		S:x1 -> A:y1; A:tx1 -> B:Y01:nw; B:x1 -> D:y900; note -> A:side [style=invis]
	}`, dotio.Options{})
	mustSettle(t, d)
	nodes := d.objects(t).Nodes.Lookup
	if a := nodes["A"].Attrs["label"]; nodes["S"].Attrs["label"] != own || !strings.Contains(a, `port="side">a|b<`) || strings.Count(nodes["D"].Attrs["label"], "port=") != 1 {
		t.Errorf("the labels are wrong in\n%s", d.text)
	}
	checkBoxes(t, d, radioOf)
}

// summary lists what a picture shows, in an order and a spelling that no tool changes.
func summary(t *testing.T, d drawn) string {
	t.Helper()
	g := d.objects(t)
	line := func(name string, attrs gographviz.Attrs) string {
		for _, key := range slices.Sorted(maps.Keys(attrs)) {
			isLayout := slices.Contains(strings.Fields("pos bb lp lwidth lheight width height ldcap_wrote ldcap_view ldcap_rank"), string(key))
			if v := value(attrs, key); !isLayout && v != "" && v != `\N` {
				name += " " + string(key) + "=" + strings.ReplaceAll(v, "\\\n", "")
			}
		}
		return name
	}
	lines := []string{line("graph", g.Attrs)}
	for _, node := range g.Nodes.Nodes {
		lines = append(lines, line(node.Name, node.Attrs))
	}
	for _, e := range g.Edges.Edges {
		if e.Attrs["ldcap_added"] == "" {
			lines = append(lines, line(e.Src+" -> "+e.Dst, e.Attrs))
		}
	}
	for name := range g.SubGraphs.SubGraphs {
		if strings.HasPrefix(name, "cluster") {
			lines = append(lines, fmt.Sprint(name, g.Relations.SortedChildren(name), value(g.SubGraphs.SubGraphs[name].Attrs, "label")))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func TestALongLabelOnEveryRadioIsRefused(t *testing.T) {
	t.Parallel()
	text := `digraph { sink=a0; node [class="` + strings.Repeat("x", 1<<20) + `"]`
	for i := range 300 {
		text += fmt.Sprintf("; S:x1 -> a%d:y1", i)
	}
	n, err := parse(t, text+"}").Network(dotio.Options{})
	if err == nil {
		_, err = annotate.Draw(n, &solver.Solution{SourceSide: make([]bool, 301)}, annotate.Options{})
	}
	if err == nil || !strings.Contains(err.Error(), "256 MiB of added labels") {
		t.Errorf("got %v", err)
	}
}
