package annotate_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// checkBoxes asks dot where the boxes and the nodes are. With no boxes, the
// nodes' colours must show the sides.
func checkBoxes(t *testing.T, d drawn, radioOf func(node string) string) (gvtest.Layout, bool) {
	t.Helper()
	layout, side := gvtest.Lay(t, d.text, "json0"), d.sourceSide()
	_, boxed := layout.Inside("cluster_ldcap_source")
	for cluster, source := range map[string]bool{"cluster_ldcap_source": true, "cluster_ldcap_sink": false} {
		inside, drawn := layout.Inside(cluster)
		for _, o := range layout.Objects {
			onSource, isRadio := side[radioOf(o.Name)]
			if o.Pos == "" || !isRadio {
				continue
			}
			if drawn != boxed || boxed && slices.Contains(inside, o.Name) != (onSource == source) || (o.Side == "source") != onSource {
				t.Fatalf("%s holds %v, and the source side is %v\n%s", cluster, inside, side, d.text)
			}
		}
	}
	for _, o := range layout.Objects {
		fill := map[string]string{"source": "#cfe2f5", "sink": "#fae0bd"}[o.Side]
		if !boxed && !strings.Contains(o.Fillcolor+o.Label, fill) {
			t.Fatalf("neither a box nor a colour shows the side of %s\n%s", o.Name, d.text)
		}
	}
	return layout, boxed
}

var levelSuffix = regexp.MustCompile(`_[xy]\d+$`)

func radioOf(node string) string { return levelSuffix.ReplaceAllString(node, "") }

// dress adds what authors add to a network: rank sets, clusters and a direction.
func dress(r *rand.Rand, net *testnet.Net, text string) string {
	var extra strings.Builder
	order := r.Perm(len(net.Names))
	take := func() (names string) {
		for range min(1+r.IntN(2), len(order)) {
			names, order = names+net.Names[order[0]]+"; ", order[1:]
		}
		return names
	}
	switch r.IntN(4) {
	case 0:
		fmt.Fprintf(&extra, "subgraph cluster_a { label=a; %s} subgraph cluster_b { %s}\n", take(), take())
	case 1:
		fmt.Fprintf(&extra, "subgraph cluster_a { %s subgraph cluster_b { %s note } } subgraph cluster_a { %s}\n", take(), take(), take())
	}
	if r.IntN(3) == 0 {
		for layer := range min(len(net.Layer), 1) * 8 {
			extra.WriteString("{ rank=same; ")
			for v, name := range net.Names {
				if net.Layer[v] == layer {
					extra.WriteString(name + "; ")
				}
			}
			extra.WriteString("}\n")
		}
	}
	return strings.TrimSuffix(text, "}\n") + extra.String() + "}\n"
}

func TestDotDrawsTheCutOfRandomNetworks(t *testing.T) {
	gvtest.Need(t, "dot")
	for seed := range 240 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			r := testnet.Rand(seed)
			net := testnet.Random(r, testnet.Shape{Layered: r.IntN(3) > 0, Relays: 6, Levels: 3, Shifts: 0.7})
			form, view := testnet.Form(r.IntN(3)), views[r.IntN(3)/2]
			if net.Layer == nil && r.IntN(3) == 0 { // layers that the links do not keep to
				for range net.Names {
					net.Layer = append(net.Layer, r.IntN(4))
				}
			}
			text := string(net.DOT(form))
			if form != testnet.Levels {
				text = dress(r, net, text)
			}
			opts := dotio.Options{View: view, Cut: []string{"source", "sink"}[r.IntN(2)]}
			opts.GraphAttrs = map[string]string{"rankdir": []string{"LR", "LR", "TB", "RL", "BT"}[r.IntN(5)]}
			d := draw(t, text, opts)
			layout, boxed := checkBoxes(t, d, radioOf)
			if !boxed && !strings.Contains(text, "cluster_a") {
				t.Fatalf("there are no boxes\n%s", d.text)
			}
			// Wires within a layer are not held to it.
			flat := slices.ContainsFunc(net.Links, func(l testnet.Link) bool { return net.Layer != nil && net.Layer[l.From] == net.Layer[l.To] })
			if isPlain := view == "graph" && form == testnet.Links && !strings.Contains(text, "cluster_a"); isPlain || !flat && form != testnet.Levels {
				checkLayers(t, d, layout, opts.GraphAttrs["rankdir"], view == "levels" || !strings.Contains(text, "rank=same"))
			}
		})
	}
}

func checkLayers(t *testing.T, d drawn, layout gvtest.Layout, rankdir string, inOrder bool) {
	t.Helper()
	along := func(o gvtest.Object) float64 {
		p := gvtest.Numbers(o.Pos)
		return map[string]float64{"LR": p[0], "RL": -p[0], "TB": -p[1], "BT": p[1]}[rankdir]
	}
	for _, a := range layout.Objects {
		for _, b := range layout.Objects {
			if a.Pos == "" || b.Pos == "" || a.Layer == "" || b.Layer == "" {
				continue
			}
			if a.Layer == b.Layer && along(a) != along(b) || inOrder && a.Layer < b.Layer && along(a) >= along(b) {
				t.Fatalf("%s in layer %s is at %s, and %s in layer %s at %s\n%s", a.Name, a.Layer, a.Pos, b.Name, b.Layer, b.Pos, d.text)
			}
		}
	}
}

func TestExamplesDrawCleanly(t *testing.T) {
	gvtest.Need(t, "dot")
	for _, sample := range gvtest.Samples(t, "*.dot") {
		for _, view := range views {
			for _, rankdir := range []string{"LR", "TB", "RL", "BT"} {
				t.Run(sample.Name+"/"+view+"/"+rankdir, func(t *testing.T) {
					t.Parallel()
					d := draw(t, sample.Text, dotio.Options{View: view, GraphAttrs: map[string]string{"rankdir": rankdir}})
					if struck := gvtest.Lay(t, d.text, "json").StruckLabels(); struck != nil {
						t.Errorf("an edge runs through %v", struck)
					}
				})
			}
		}
	}
}

func TestSamplesGetTruePictures(t *testing.T) {
	gvtest.Need(t, "dot")
	for _, sample := range gvtest.Samples(t, "*.dot", "as-written/*.dot", "solver/*.dot") {
		for _, view := range views {
			t.Run(sample.Name+"/"+view, func(t *testing.T) {
				t.Parallel()
				_, boxed := checkBoxes(t, draw(t, sample.Text, dotio.Options{View: view}), radioOf)
				if isSplit := sample.Name == "existing-clusters.dot" && view == "graph"; boxed == isSplit {
					t.Errorf("boxed is %v", boxed)
				}
			})
		}
	}
}

func TestAuthorsClustersGoInsideTheCuts(t *testing.T) {
	d := draw(t, `digraph {
		subgraph cluster_near { label=near; S; subgraph cluster_inner { A } }
		subgraph cluster_key { note }
		S -> A [level=3]; A -> subgraph cluster_far { B } [level=1]; B -> D [level=3]
	}`, dotio.Options{})
	layout, boxed := checkBoxes(t, d, radioOf)
	for cluster, want := range map[string]string{"cluster_near": "A S", "cluster_inner": "A", "cluster_far": "B", "cluster_key": "note", "cluster_ldcap_sink": "B D"} {
		if inside, _ := layout.Inside(cluster); !boxed || strings.Join(inside, " ") != want {
			t.Errorf("%s holds %v, want %s", cluster, inside, want)
		}
	}
}
