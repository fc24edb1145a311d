package bridge_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/dotio/bridge"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// draw solves a network, and returns its graph with the answer drawn on it.
func draw(graph *dotio.Graph) (*dotio.Graph, error) {
	n, err := graph.Network(dotio.Options{})
	if err != nil {
		return nil, err
	}
	s, err := solver.Solve(context.Background(), n.Solver(), solver.Options{})
	if err != nil {
		return nil, err
	}
	return annotate.Draw(n, s, annotate.Options{})
}

// annotated is draw for a gographviz graph.
func annotated(g *gographviz.Graph) (*gographviz.Graph, error) {
	graph, err := bridge.FromGraph(g)
	if err != nil {
		return nil, err
	}
	drawn, err := draw(graph)
	if err != nil {
		return nil, err
	}
	return bridge.ToGraph(drawn)
}

func Example() {
	g := gographviz.NewGraph()
	if err := errors.Join(g.SetDir(true), g.AddNode("", "S", nil), g.AddNode("", "base station", nil), g.AddEdge("S", "base station", true, nil)); err != nil {
		log.Fatal(err)
	}
	g.Edges.Edges[0].Attrs["level"] = "2" // AddEdge refuses attributes that are not Graphviz's

	g, err := annotated(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Attrs["ldcap_capacity"], g.Edges.Edges[0].Attrs["ldcap_paths"])
	fmt.Println(g.Relations.SortedChildren("cluster_ldcap_sink"))
	// Output:
	// 2 "1,2"
	// ["base station"]
}

func TestExamplesGoRoundThroughGographviz(t *testing.T) {
	for _, sample := range gvtest.Samples(t, "*.dot") {
		graphs, err := dotio.Parse(sample.Name, sample.Text)
		if err != nil {
			t.Fatal(err)
		}
		g, err := bridge.ToGraph(graphs[0])
		for i := 0; i < 2 && err == nil; i++ {
			g, err = annotated(g)
		}
		if err != nil {
			t.Fatalf("%s: %v", sample.Name, err)
		}
		if g.Attrs["ldcap_capacity"] != g.Attrs["ldcap_expect"] || strings.Count(g.Attrs["label"], "capacity") != 1 {
			t.Errorf("%s: the graph has %v", sample.Name, g.Attrs)
		}
		if _, err := dotio.Parse(sample.Name, g.String()); err != nil {
			t.Errorf("gographviz prints what is not DOT: %v", err)
		}
	}
}

func TestWhatGographvizAnalysesIsRead(t *testing.T) {
	g, err := gographviz.Read([]byte(`digraph { S:x1 -> A:y1; S:x2 -> B:y1; A:x1 -> D:y1; B:x1 -> D:y2; S -> { note } [style=invis] }`))
	if err == nil {
		g, err = annotated(g)
	}
	if err != nil || g.Attrs["ldcap_capacity"] != "2" {
		t.Fatal(g, err)
	}
	g.Relations.Add("cluster_ldcap_sink", "cluster_ldcap_sink")
	g.Edges.Edges[0].Dst = "cluster_ldcap_sink"
	if _, err := bridge.FromGraph(g); err == nil {
		t.Error("a subgraph inside itself is accepted")
	}
}
