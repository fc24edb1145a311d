package annotate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// randomLayers returns a plain layered network of up to 18 radios, and the names in each layer.
func randomLayers(random *rand.Rand) (text string, layers [][]string) {
	layers = [][]string{{"S"}}
	suffix := pick(random, "", "", "", "_relay")
	for layer := range 1 + random.IntN(4) {
		var names []string
		for i := range 1 + random.IntN(4) {
			names = append(names, fmt.Sprintf("%c%d%s", 'E'+layer, i+1, suffix))
		}
		layers = append(layers, names)
	}
	layers = append(layers, []string{"D"})

	var b strings.Builder
	fmt.Fprintf(&b, "digraph {\n%s\n", strings.Join(slices.Concat(layers...), "; "))
	density := pick(random, 0.4, 0.7, 1)
	for hop := range layers[1:] {
		tails := layers[hop]
		heads := layers[hop+1]
		for i, tail := range tails {
			for j, head := range heads {
				// The first test gives every radio a link in and a link out.
				if i%len(heads) == j%len(tails) || random.Float64() < density {
					fmt.Fprintf(&b, "%s -> %s [level=%d]\n", tail, head, 1+random.IntN(5))
				}
			}
		}
	}
	return b.String() + "}\n", layers
}

func TestAPlainLayeredNetworkIsDrawnCleanly(t *testing.T) {
	gvtest.Need(t, "dot")
	for seed := range gvtest.Seeds(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := testnet.Rand(seed)
			text, layers := randomLayers(random)
			rankdir := pick(random, "LR", "LR", "LR", "TB", "RL", "BT")
			d := draw(t, text, dotio.Options{Cut: pick(random, "source", "sink"), Labels: "all", GraphAttrs: map[string]string{"rankdir": rankdir}})
			layout := gvtest.Lay(t, d.text, "json")

			if !checkSidesIn(t, d, layout) {
				t.Error("there are no boxes")
			}
			checkEdgesAreStraightAndClear(t, layout)
			checkLabelsAreOnTheirOwnEdges(t, layout)
			checkAuthorsOrder(t, d, layout, layers, rankdir)
			if struck := layout.StruckLabels(); struck != nil {
				t.Errorf("an edge runs through %v", struck)
			}
			if t.Failed() {
				t.Log(rankdir, text)
			}
		})
	}
}

func TestACrowdedPictureIsCompactAndItsLabelsApart(t *testing.T) {
	gvtest.Need(t, "dot")
	for seed := range gvtest.Seeds(20) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := testnet.Rand(seed)
			net := testnet.Layers(testnet.Widths(6, 4), func(int) testnet.Link { return testnet.Link{Level: 1 + random.IntN(5)} })
			for i := range net.Names {
				net.Names[i] = fmt.Sprint("R", i)
			}
			layout := gvtest.Lay(t, drawDefault(t, string(net.DOT(testnet.Links))).text, "json")
			if page := (gvtest.Object{BB: layout.BB}).Bounds(); page.Right >= 1000 {
				t.Errorf("four layers of four are %.0f points wide", page.Right)
			}
			var inks []gvtest.Box
			for _, e := range links(layout) {
				words := wordsOn(e)
				matters := strings.Contains(e.Class, "ldcap-path") || strings.Contains(e.Class, "ldcap-cut")
				if (len(words) == 1) != matters {
					t.Fatalf("an edge of the class %q has the labels %v", e.Class, words)
				}
				for _, w := range words {
					if slices.ContainsFunc(inks, w.Ink.Overlaps) {
						t.Errorf("%s lies on another label", w.Text)
					}
					inks = append(inks, w.Ink)
				}
			}
		})
	}
}

func TestTheSourceAndTheSinkOfADiamondAreLevel(t *testing.T) {
	for _, text := range []string{
		"digraph { S -> {A B} [level=1]; {A B} -> D [level=3] }",
		"digraph { S -> {A B} [level=3]; {A B} -> D [level=1] }",
		"digraph { S -> {A B C E} [level=1]; {A B C E} -> D [level=3] }",
	} {
		for _, cut := range []string{"source", "sink"} {
			layout := gvtest.Lay(t, draw(t, text, dotio.Options{Cut: cut}).text, "json0")
			if gap := layout.Find("S").Centre().Y - layout.Find("D").Centre().Y; math.Abs(gap) > 2 {
				t.Errorf("in %s with the cut near the %s, S is %.0f points above D", text, cut, gap)
			}
		}
	}
}

func checkEdgesAreStraightAndClear(t *testing.T, layout gvtest.Layout) {
	t.Helper()
	for _, e := range links(layout) {
		tail := layout.Objects[e.Tail]
		head := layout.Objects[e.Head]
		// Strands lie 2 points apart, on both sides of the line.
		tolerance := 3 + float64(strings.Count(e.Color, ":"))
		points := e.Along()
		if slices.ContainsFunc(points, func(p gvtest.Point) bool { return offLine(p, tail.Centre(), head.Centre()) > tolerance }) {
			t.Errorf("%s -> %s is bent", tail.Name, head.Name)
		}
		for _, node := range layout.Nodes() {
			isEnd := node.Name == tail.Name || node.Name == head.Name
			if !isEnd && slices.ContainsFunc(points, func(p gvtest.Point) bool { return isInEllipse(p, node.Bounds()) }) {
				t.Errorf("%s -> %s runs through %s", tail.Name, head.Name, node.Name)
			}
		}
	}
}

// offLine returns the distance of p from the line through a and b.
func offLine(p, a, b gvtest.Point) float64 {
	area := (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X)
	return math.Abs(area) / math.Hypot(b.X-a.X, b.Y-a.Y)
}

func isInEllipse(p gvtest.Point, box gvtest.Box) bool {
	centre := box.Centre()
	return math.Hypot((p.X-centre.X)/(box.Right-centre.X), (p.Y-centre.Y)/(box.Top-centre.Y)) < 1
}

// mostBeside is how far from its edge the middle of a label may stand.
const mostBeside = 18

func checkLabelsAreOnTheirOwnEdges(t *testing.T, layout gvtest.Layout) {
	t.Helper()
	edges := links(layout)
	for i, e := range edges {
		name := layout.Objects[e.Tail].Name + " -> " + layout.Objects[e.Head].Name
		words := wordsOn(e)
		if len(words) != 1 || distanceTo(e, words[0].Ink.Centre()) > mostBeside {
			t.Errorf("%s does not have one label on it: %v", name, words)
			continue
		}
		ink := words[0].Ink
		for j, other := range edges {
			overlaps := func(w gvtest.Words) bool { return w.Ink.Overlaps(ink) }
			if i != j && (slices.ContainsFunc(other.Along(), ink.Contains) || slices.ContainsFunc(wordsOn(other), overlaps)) {
				t.Errorf("the label of %s is struck through or covered", name)
			}
		}
		for _, node := range layout.Nodes() {
			if isInEllipse(ink.Centre(), node.Bounds()) {
				t.Errorf("the label of %s is in %s", name, node.Name)
			}
		}
	}
}

// checkAuthorsOrder checks the order of each layer within each box. dot chooses that of the boxes.
func checkAuthorsOrder(t *testing.T, d drawn, layout gvtest.Layout, layers [][]string, rankdir string) {
	t.Helper()
	across := "TB"
	if rankdir == "TB" || rankdir == "BT" {
		across = "LR"
	}
	onSourceSide := d.sourceSide()
	for _, layer := range layers {
		for _, side := range []bool{true, false} {
			inBox := slices.DeleteFunc(slices.Clone(layer), func(name string) bool { return onSourceSide[name] != side })
			if len(inBox) > 1 {
				wantSequence(t, layout, across, inBox...)
			}
		}
	}
}

func TestTheHintsLeaveOtherLayoutsWorking(t *testing.T) {
	d := drawDefault(t, gvtest.Samples(t, "cross-layer-cut.dot")[0].Text)
	turned := gvtest.ReadLayout(t, gvtest.Run(t, d.text, "dot", "-Grankdir=TB", "-Tjson"))
	wantSequence(t, turned, "TB", "S", "A1", "B1", "D")

	for _, layout := range []gvtest.Layout{turned, gvtest.ReadLayout(t, gvtest.Run(t, d.text, "neato", "-Tjson"))} {
		for _, e := range links(layout) {
			label := wordsOn(e)[0]
			if distanceTo(e, label.Ink.Centre()) > mostBeside {
				t.Errorf("%s has left its edge", label.Text)
			}
		}
	}
}

func TestALinkIsDashedJustIfItOnlyInterferes(t *testing.T) {
	t.Parallel()
	for seed := range gvtest.Seeds(300) {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 5, Levels: 4, Shifts: 0.7})
		d := drawDefault(t, string(net.DOT(testnet.Links)))
		used := slices.Concat(slices.Concat(d.solution.Paths...), slices.Concat(d.solution.Loops...))
		g := d.objects(t)
		for _, link := range net.Expanded().Links {
			from := net.Names[link.From]
			to := net.Names[link.To]
			leaves := func(w solver.Wire) bool { return d.net.Name(w.From) == from }
			enters := func(w solver.Wire) bool { return d.net.Name(w.To) == to }
			joinsUsedLevels := func(pair testnet.Pair) bool {
				return slices.ContainsFunc(used, func(w solver.Wire) bool { return leaves(w) && int(w.Tx) == pair.Tx }) &&
					slices.ContainsFunc(used, func(w solver.Wire) bool { return enters(w) && int(w.Rx) == pair.Rx })
			}
			isUsed := slices.ContainsFunc(used, func(w solver.Wire) bool { return leaves(w) && enters(w) })
			want := !isUsed && slices.ContainsFunc(link.Wires, joinsUsedLevels)

			attrs := edge(t, g, from, to)
			isDashed := attrs["style"] == "dashed"
			if isDashed != want || strings.Contains(attrs["class"], "ldcap-interference") != want {
				t.Fatalf("seed %d: %s -> %s interferes: %v, but has %v", seed, from, to, want, attrs)
			}
		}
	}
}
