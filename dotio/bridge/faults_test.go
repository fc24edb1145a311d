package bridge_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/dotio/bridge"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func parse(t *testing.T, text string) *dotio.Graph {
	t.Helper()
	graphs, err := dotio.Parse("f", text)
	if err != nil {
		t.Fatalf("%v\nin %s", err, text)
	}
	return graphs[0]
}

func analyse(t *testing.T, text string) *gographviz.Graph {
	t.Helper()
	g, err := gographviz.Read([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// converted returns what FromGraph makes of a graph, as DOT or as an error's text.
func converted(g *gographviz.Graph) string {
	var text strings.Builder
	graph, err := bridge.FromGraph(g)
	if err == nil {
		_, err = graph.WriteTo(&text)
	}
	if err != nil {
		return "error: " + err.Error()
	}
	return text.String()
}

// throughPrinter annotates a text, and prints the result with gographviz.
func throughPrinter(t *testing.T, text string) string {
	t.Helper()
	drawn, err := draw(parse(t, text))
	if err != nil {
		t.Fatalf("%v\nin %s", err, text)
	}
	g, err := bridge.ToGraph(drawn)
	if err != nil {
		t.Fatal(err)
	}
	return g.String()
}

func TestGographvizsPrinterKeepsOneCaption(t *testing.T) {
	samples := append(gvtest.Samples(t, "*.dot"),
		gvtest.Sample{Name: "a title", Text: `digraph { label="Title"; S -> D [level=2] }`},
		gvtest.Sample{Name: "a cluster", Text: `digraph { subgraph cluster_a { subgraph cluster_b { A } } S -> A -> D [level=2] }`},
	)
	for _, sample := range samples {
		text := sample.Text
		for trip := 1; trip <= 3; trip++ {
			text = throughPrinter(t, text)
			if captions := strings.Count(text, "per channel use"); captions != 1 {
				t.Fatalf("%s: %d captions after trip %d:\n%s", sample.Name, captions, trip, text)
			}
		}
		svg := gvtest.Run(t, text, "dot", "-Tsvg")
		if captions := strings.Count(svg, "per channel use"); captions != 1 {
			t.Errorf("%s: dot draws %d captions", sample.Name, captions)
		}
		if sample.Name == "a title" && !strings.Contains(svg, ">Title<") {
			t.Errorf("the title is lost:\n%s", text)
		}
	}
}

func TestNoStaleMarkSurvivesGographvizsPrinter(t *testing.T) {
	text := throughPrinter(t, `digraph { S -> A [level=3]; A -> D [level=2] }`)
	text = throughPrinter(t, strings.Replace(text, "level=2", "level=1", 1))
	if strings.Contains(text, "2 bits") || strings.Contains(text, "ldcap_was_") || !strings.Contains(text, "capacity 1 bit") {
		t.Errorf("got\n%s", text)
	}
}

func TestPortsAreKeptWhole(t *testing.T) {
	for _, port := range []string{`x1`, `x1:e`, `"x1:e"`, `"a:b":n`, `"a\":b"`, `<a:b>:n`} {
		want := fmt.Sprintf("S:%s -> D:%s;", port, port)
		if got := converted(analyse(t, "digraph {"+want+"}")); !strings.Contains(got, want) {
			t.Errorf("%s: got\n%s", port, got)
		}
	}
	g, err := annotated(analyse(t, `digraph { S:"x1:e" -> D:"y1:w"; S:"x2":e -> D:"y2" }`))
	if err != nil || g.Attrs["ldcap_capacity"] != "2" {
		t.Errorf("wires with quoted ports give %v, %v", g, err)
	}
}

func TestAnEdgesOwnDirectionIsHonouredOrRefused(t *testing.T) {
	tests := map[string]string{
		`graph { a -> b }`:              "a -- b [dir=forward];",
		`graph { a -> b [dir=back] }`:   "a -- b [dir=back];",
		`graph { a -- b }`:              "a -- b;",
		`digraph { a -- b [dir=both] }`: "a -> b [dir=both];",
		`digraph { a -- b }`:            "error: the edge a -- b is undirected",
		`strict graph { a -> b }`:       "cannot keep its direction",
	}
	for text, want := range tests {
		if got := converted(analyse(t, text)); !strings.Contains(got, want) {
			t.Errorf("%s: got\n%s", text, got)
		}
	}

	// Read as undirected, the link would run both ways and carry 2 bits.
	g := analyse(t, `graph { D -> S }`)
	g.Edges.Edges[0].Attrs["level"] = "2"
	g.Attrs["source"] = "S"
	g.Attrs["sink"] = "D"
	g, err := annotated(g)
	if err != nil || g.Attrs["ldcap_capacity"] != "0" {
		t.Errorf("a link from the sink gives %v, %v", g, err)
	}
}

func TestNilGraphsGiveErrors(t *testing.T) {
	spoiled := map[string]func(*gographviz.Graph){
		"zero":           func(g *gographviz.Graph) { *g = gographviz.Graph{} },
		"no relations":   func(g *gographviz.Graph) { g.Relations = nil },
		"a nil node":     func(g *gographviz.Graph) { g.Nodes.Nodes[0] = nil },
		"a nil edge":     func(g *gographviz.Graph) { g.Edges.Edges[0] = nil },
		"a nil subgraph": func(g *gographviz.Graph) { g.SubGraphs.SubGraphs["inner"] = nil },
		"a ring":         func(g *gographviz.Graph) { g.Relations.Add("inner", "outer") },
	}
	for name, spoil := range spoiled {
		g := analyse(t, `digraph { subgraph outer { subgraph inner { a } } a -> b }`)
		spoil(g)
		if _, err := bridge.FromGraph(g); err == nil {
			t.Errorf("%s: it is accepted", name)
		}
	}
	if _, err := bridge.FromGraph(nil); err == nil {
		t.Error("nil is accepted")
	}
	for _, g := range []*dotio.Graph{nil, {}, dotio.FromAST(nil)} {
		if _, err := bridge.ToGraph(g); err == nil {
			t.Errorf("%v is converted", g)
		}
	}
}

func TestALimitErrorCanBeTold(t *testing.T) {
	nodes := strings.Repeat("a, ", 4000) + "a"
	if _, err := bridge.ToGraph(parse(t, "digraph {"+nodes+" -> "+nodes+"}")); !errors.Is(err, solver.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestToGraphGivesEachObjectOnce(t *testing.T) {
	g, err := bridge.ToGraph(parse(t, `strict digraph { subgraph a { a -> b } a -> b [color=red] }`))
	if err != nil {
		t.Fatal(err)
	}
	if len(g.Edges.Edges) != 1 || g.Edges.Edges[0].Attrs["color"] != "red" {
		t.Errorf("the repeated edge is not merged:\n%s", g)
	}
	if g.IsSubGraph("a") {
		t.Error("a subgraph has the name of a node")
	}
}
