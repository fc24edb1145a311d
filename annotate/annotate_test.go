package annotate_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file checks the marks as text. picture_test.go checks what dot makes of them.

func TestMarksTellTheAnswerAndTheAuthorWins(t *testing.T) {
	g := draw(t, `digraph {
		label="Mine"; rankdir=TB; node [fontname=Courier, shape=box]
		S -> A [level=3, color=red, penwidth=5, label=strong, class=mine, tooltip=hello]
		A -> D [level=2]; S -> B [level=1]
	}`, dotio.Options{Sink: "D"}).objects(t)

	wantAttrs(t, g.Attrs, "ldcap_capacity=2", "rankdir=TB", "sink=D")
	wantCaption(t, g, "Mine", "capacity 2 bits per channel use")
	wantAttrs(t, edge(t, g, "S", "A"), "color=#0072b2:#d55e00", "penwidth=5", "label=strong", "tooltip=hello",
		"class=mine ldcap-path-1 ldcap-path-2", "ldcap_paths=1,2", "ldcap_cut=")
	wantAttrs(t, edge(t, g, "A", "D"), "ldcap_cut=true", "penwidth=1.6", "tooltip=paths 1, 2; 2 of 2 levels used; crosses the minimum cut")
	wantAttrs(t, edge(t, g, "S", "B"), "color=#a8a8a8", "label= 0/1 ", "ldcap_paths=")
	wantAttrs(t, g.Nodes.Lookup["S"].Attrs, "class=ldcap-source-side ldcap-source", "tooltip=the source")
	wantAttrs(t, g.Nodes.Lookup["A"].Attrs, "ldcap_side=source", "shape=box", "fontname=Courier")
	wantAttrs(t, g.Nodes.Lookup["D"].Attrs, "ldcap_side=sink", "class=ldcap-sink-side ldcap-sink", "tooltip=the sink")
}

// hop is one step of a path, from radio to radio.
type hop struct{ from, to, path string }

func TestEveryPathAndTheCutAreMarkedOnTheirOwnEdges(t *testing.T) {
	t.Parallel()
	for seed := range gvtest.Seeds(400) {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 5, Levels: 5, Shifts: 0.5})
		d := draw(t, string(net.DOT(testnet.Form(seed%3))), dotio.Options{View: views[seed%2]})

		want := map[hop]bool{}
		for i, path := range d.solution.Paths {
			for _, wire := range path {
				want[hop{d.net.Name(wire.From), d.net.Name(wire.To), fmt.Sprint(i + 1)}] = true
			}
		}

		got := map[hop]bool{}
		onSourceSide := d.sourceSide()
		for _, e := range authorsEdges(d.objects(t)) {
			from := radioOf(e.Src)
			to := radioOf(e.Dst)
			for path := range strings.SplitSeq(value(e.Attrs, "ldcap_paths"), ",") {
				if path != "" {
					got[hop{from, to, path}] = true
				}
			}
			crosses := onSourceSide[from] && !onSourceSide[to]
			if crosses != (e.Attrs["ldcap_cut"] == "true") {
				t.Fatalf("seed %d: %s -> %s is wrongly marked\n%s", seed, e.Src, e.Dst, d.text)
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("seed %d: the edges carry %v, want %v", seed, got, want)
		}
	}
}

func TestAnUndirectedEdgePointsTheWayThatItsBitsGo(t *testing.T) {
	links := drawDefault(t, "graph { S -- A [level=2]; D -- A [level=2]; D -- B [level=1] }").objects(t)
	wantAttrs(t, edge(t, links, "S", "A"), "dir=forward")
	wantAttrs(t, edge(t, links, "D", "A"), "dir=back")
	wantAttrs(t, edge(t, links, "D", "B"), "dir=")

	wires := drawDefault(t, "graph { S:x1 -- A:y1; D:y1 -- A:x1 }").objects(t)
	wantAttrs(t, edge(t, wires, "S", "A"), "dir=forward")
	wantAttrs(t, edge(t, wires, "D", "A"), "dir=back")
}

func TestALinkThatIsUsedBothWaysCountsEach(t *testing.T) {
	n := readNetwork(t, "graph { S -- A [level=3]; A -- B [level=3]; B -- D [level=3] }", dotio.Options{})
	const s, a, b, d = 0, 1, 2, 3
	solution := solveNetwork(t, n)
	solution.Capacity = 1
	solution.Paths = [][]solver.Wire{{{From: s, Tx: 1, To: a, Rx: 1}, {From: a, Tx: 1, To: b, Rx: 1}, {From: b, Tx: 1, To: d, Rx: 1}}}
	solution.Loops = [][]solver.Wire{{{From: a, Tx: 2, To: b, Rx: 2}, {From: b, Tx: 2, To: a, Rx: 2}}}

	g := drawSolution(t, n, solution, annotate.Options{}).objects(t)
	attrs := edge(t, g, "A", "B")
	wantAttrs(t, attrs, "dir=both", "ldcap_paths=1", "ldcap_loop=true", "class=ldcap-path-1 ldcap-loop")
	if label := linkLabel(attrs); label != "2+1/3" {
		t.Errorf("the label is %q", label)
	}

	// The legend names the loop, and only while there is one.
	solution.Loops = nil
	withoutLoop := drawSolution(t, n, solution, annotate.Options{}).objects(t)
	if !strings.Contains(g.Attrs["label"], ">loop&") || strings.Contains(withoutLoop.Attrs["label"], ">loop&") {
		t.Errorf("the captions are %q and %q", captionRows(g), captionRows(withoutLoop))
	}
}

func TestChainsGroupsAndListsAreColouredEdgeByEdge(t *testing.T) {
	for _, body := range []string{
		"S -> { A; B [shape=box] } -> D",
		"S -> A, B -> D",
		"S -> A -> D; S -> subgraph s { B } -> D",
		"S -> subgraph { S2 -> {} A B } -> D",
	} {
		d := drawDefault(t, "digraph { edge [level=2]; // why\n"+body+" }")
		mustSettle(t, d)
		carriers := 0
		for _, e := range d.objects(t).Edges.Edges {
			if e.Attrs["ldcap_paths"] != "" {
				carriers++
			}
		}
		if carriers != 2 {
			t.Errorf("%d edges carry the paths in\n%s", carriers, d.text)
		}
		if !strings.Contains(d.text, "; // why") {
			t.Errorf("the comment has moved in\n%s", d.text)
		}
	}
}

func TestManyPathsTakeAStrandForEachColour(t *testing.T) {
	attrs := edge(t, drawDefault(t, "digraph { S -> D [level=100] }").objects(t), "S", "D")
	strands := strings.Count(attrs["color"], "#")
	paths := strings.Count(attrs["ldcap_paths"], ",") + 1
	if strands != 12 || paths != 100 {
		t.Errorf("%d strands for %d paths", strands, paths)
	}
	wantAttrs(t, attrs, "tooltip=100 paths; 100 of 100 levels used; crosses the minimum cut")
}

func TestEachWireIsAPathOrInterferenceOrIdle(t *testing.T) {
	g := drawDefault(t, `digraph {
		A [label="R & D"]
		S:x1 -> A:y1; S:x1 -> A:y2; S:x2 -> A:y2; S:x3 -> A:y1
		A -> D [level=2]
	}`).objects(t)
	wires := g.Edges.SrcToDsts["S"]["A"]
	wantAttrs(t, wires[0].Attrs, "tailport=x1:e", "headport=y1:w", "class=ldcap-path-1 ldcap-cut", "style=")
	wantAttrs(t, wires[1].Attrs, "tailport=x1:e", "headport=y2:w", "class=ldcap-interference ldcap-cut", "style=dashed")
	wantAttrs(t, wires[2].Attrs, "tailport=x2:e", "headport=y2:w", "class=ldcap-path-2 ldcap-cut", "style=")
	wantAttrs(t, wires[3].Attrs, "tailport=x3:e", "headport=y1:w", "class=ldcap-idle ldcap-cut", "style=")
	if label := g.Nodes.Lookup["A"].Attrs["label"]; !strings.Contains(label, "R &#38; D") {
		t.Errorf("the name is not escaped in %s", label)
	}
}

func TestOwnPortsAndRecordsComeThrough(t *testing.T) {
	const ownTable = `<<table><tr><td port="x1">mine</td></tr></table>>`
	d := drawDefault(t, `digraph {
		rankdir=LR
		S [shape=plain, label=`+ownTable+`]
		A [shape=record, label="<y1> in | <side> a\|b | <x2> out"]
		B [shape=box, style=filled, fillcolor=yellow, fixedsize=true, label=`+ownTable+`]
		S:x1 -> A:y1; A:tx1 -> B:Y01:nw; B:x1 -> D:y900; note -> A:side [style=invis]
	}`)
	mustSettle(t, d)
	g := d.objects(t)
	label := func(node string) string { return g.Nodes.Lookup[node].Attrs["label"] }

	if label("S") != ownTable {
		t.Errorf("a label that has all its ports became %s", label("S"))
	}
	if !strings.Contains(label("A"), `port="side">a|b<`) {
		t.Errorf("a record's field is lost in %s", label("A"))
	}
	if strings.Count(label("D"), "port=") != 1 {
		t.Errorf("one wire, at level 900, should get one cell in %s", label("D"))
	}
	wantAttrs(t, edge(t, g, "A", "B"), "tailport=x1:e", "headport=y1:nw")
	checkSides(t, d)
}

func TestAStrictGraphLosesNoEdgeToAnInvisibleOne(t *testing.T) {
	g := drawDefault(t, "strict graph { S [layer=1]; A [layer=2]; D [layer=3]; A -- S [level=1]; D -- A [level=1] }").objects(t)
	if len(authorsEdges(g)) != 2 || len(g.Edges.Edges) != 2 {
		t.Errorf("%d of %d edges are the author's, want 2 of 2", len(authorsEdges(g)), len(g.Edges.Edges))
	}
}

func TestOnlyShortNamesGetCircles(t *testing.T) {
	for name, shape := range map[string]string{"four": "circle", "αβγδ": "circle", "five5": ""} {
		g := drawDefault(t, "digraph { edge [level=1]; S -> "+name+" -> D }").objects(t)
		wantAttrs(t, g.Nodes.Lookup["S"].Attrs, "shape="+shape)
	}
}

func TestALinkOfNoLevelsIsDotted(t *testing.T) {
	g := drawDefault(t, "digraph { S -> A [level=0]; A -> D [level=1] }").objects(t)
	wantAttrs(t, edge(t, g, "S", "A"), "style=dotted")
	wantAttrs(t, edge(t, g, "A", "D"), "style=")
}

func TestALinkBothWaysHasAnArrowheadOnlyWhereItsBitsGo(t *testing.T) {
	d := drawDefault(t, "digraph { edge [dir=both, level=1]; S -> A; D -> A; A -> B; source=S; sink=D }")
	mustSettle(t, d)
	g := d.objects(t)
	wantAttrs(t, edge(t, g, "S", "A"), "dir=both", "arrowhead=", "arrowtail=none")
	wantAttrs(t, edge(t, g, "D", "A"), "dir=both", "arrowhead=none", "arrowtail=")
	wantAttrs(t, edge(t, g, "A", "B"), "dir=both", "arrowhead=", "arrowtail=")
}

func TestALinkThatTheAuthorLabelledGetsNoSecondLabel(t *testing.T) {
	for _, name := range []string{"label", "xlabel"} {
		g := drawDefault(t, "digraph { S -> D [level=1, "+name+"=mine] }").objects(t)
		if label := linkLabel(edge(t, g, "S", "D")); label != "mine" {
			t.Errorf("with %s, the labels are %q", name, label)
		}
	}
}

func TestAnEdgeBackToAnEarlierLayerDoesNotRank(t *testing.T) {
	g := drawDefault(t, "digraph { edge [level=1]; S [layer=1]; A [layer=2]; D [layer=3]; S -> A -> D -> S }").objects(t)
	wantAttrs(t, edge(t, g, "A", "D"), "constraint=")
	wantAttrs(t, edge(t, g, "D", "S"), "constraint=false")
}

func TestFillsShowTheSidesWhereClustersAreNotKeptApart(t *testing.T) {
	for _, setting := range []string{"layout=neato", "clusterrank=none", "clusterrank=global"} {
		g := drawDefault(t, "digraph { "+setting+"; S -> D [level=1] }").objects(t)
		if g.IsSubGraph("cluster_ldcap_source") {
			t.Errorf("there are boxes with %s", setting)
		}
		wantAttrs(t, g.Nodes.Lookup["S"].Attrs, "style=filled", "fillcolor="+sideFills["source"])
		wantAttrs(t, g.Nodes.Lookup["D"].Attrs, "style=filled", "fillcolor="+sideFills["sink"])
	}
}

func TestATableHasItsRxLevelsUpstream(t *testing.T) {
	for rankdir, wantRxFirst := range map[string]bool{"LR": true, "TB": true, "RL": false, "BT": false} {
		g := drawDefault(t, "digraph { rankdir="+rankdir+"; S:x1 -> A:y1; A:x1 -> D:y1 }").objects(t)
		label := g.Nodes.Lookup["A"].Attrs["label"]
		rxIsFirst := strings.Index(label, `port="y1"`) < strings.Index(label, `port="x1"`)
		if rxIsFirst != wantRxFirst {
			t.Errorf("with rankdir=%s the table is %s", rankdir, label)
		}
	}
}

func TestABackslashInATableStaysText(t *testing.T) {
	g := drawDefault(t, `digraph { S [label="a\\G"]; S:x1 -> D:y1 }`).objects(t)
	if label := g.Nodes.Lookup["S"].Attrs["label"]; !strings.Contains(label, `>a\\G<`) {
		t.Errorf("the table is %s", label)
	}
}
