package annotate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// These tests are of what the graph view's labels show, and where dot puts them.

func TestSteeredLabelledLayersAreStraightAndInOrder(t *testing.T) {
	d := drawDefault(t, figureText(t, "own-labels"))
	mustSettle(t, d)
	layout := gvtest.Lay(t, d.text, "json")
	wantSequence(t, layout, "TB", "A1", "A2")
	wantSequence(t, layout, "TB", "B1", "B2")
	checkEdgesAreStraightAndClear(t, layout)
	var shown []string
	for _, e := range links(layout) {
		label := ""
		for _, w := range wordsOn(e) {
			label += w.Text
		}
		shown = append(shown, label)
	}
	slices.Sort(shown)
	if want := []string{"backup", "fibre", "microwave", "n₁₁", "n₁₂", "n₂₁", "n₂₂", "uplink"}; !slices.Equal(shown, want) {
		t.Errorf("the labels are %q", shown)
	}
	// Graphviz's tools merge our marks with the author's labels, which must still come back.
	if again := drawDefault(t, gvtest.Run(t, d.text, "nop")); !strings.Contains(again.text, "label=backup") {
		t.Errorf("a label is lost from\n%s", again.text)
	}
}

func TestSteeredTiesInheritNoLabel(t *testing.T) {
	d := drawDefault(t, `digraph { edge [level=2, label="\T"]; S -> {A1 A2} -> {B1 B2} -> D }`)
	mustSettle(t, d)
	layout := gvtest.Lay(t, d.text, "json")
	checkEdgesAreStraightAndClear(t, layout)
	checkLabelsAreOnTheirOwnEdges(t, layout)
	if places := strings.Count(gvtest.Run(t, d.text, "dot", "-Tdot"), "\tlp="); places > 3 {
		t.Errorf("dot has made room for %d labels, and not just for the caption and the boxes", places)
	}
}

func TestLabelsThatSayMoreThanTextStayInPlace(t *testing.T) {
	for _, own := range []string{`label=x, labelURL="a.html"`, `label=x, taillabel=y`, `label=<<font color="red">x</font>>`} {
		d := drawDefault(t, strings.Replace(figureText(t, "own-labels"), `label="fibre"`, own, 1))
		wantAttrs(t, edge(t, d.objects(t), "S", "A2"), "label=backup")
	}
}

func TestScriptsInHTMLAreSetAsMathematics(t *testing.T) {
	layout := gvtest.Lay(t, drawDefault(t, `digraph { A [label=<R<sub>1</sub>>]; B [label=<<u>R</u><sub>2</sub>>]; S -> {A B} -> D [level=1] }`).text, "json")
	// The second has more than we could keep.
	for name, want := range map[string]string{"A": "₁", "B": "2"} {
		if words := gvtest.WordsOf(layout.Find(name).Text); words[len(words)-1].Text != want {
			t.Errorf("%s shows %v", name, words)
		}
	}
}

func TestAFormulaStaysOneAboveOurOwnWords(t *testing.T) {
	d := draw(t, `digraph { S -> D [level=1, label=<n<sub>1</sub>>] }`, dotio.Options{Theme: "mono"})
	var shown []string
	for _, w := range wordsOn(links(gvtest.Lay(t, d.text, "json"))[0]) {
		shown = append(shown, w.Text)
	}
	if want := []string{"n", "₁", "[1]"}; !slices.Equal(shown, want) {
		t.Errorf("the label is %q, want %q", shown, want)
	}
}

func TestALongNameTakesTwoLinesOnlyToFitAWidth(t *testing.T) {
	for width, want := range map[string]int{"": 1, "252pt": 2} {
		layout := gvtest.Lay(t, draw(t, figureText(t, "satellites"), dotio.Options{Width: width}).text, "json")
		if words := gvtest.WordsOf(layout.Find("Ground station").Text); len(words) != want {
			t.Errorf("at the width %q it shows %v", width, words)
		}
	}
}

// labelFaults lists the labels that an edge runs through, that lie on another label, or that are
// far from their own edge. One at an end of its edge may lie on that, as it has a ground.
func labelFaults(layout gvtest.Layout) []string {
	const farthest = 34 // for a second line
	var faults []string
	edges := links(layout)
	title := gvtest.WordsOf(layout.Find("cluster_ldcap_source").Text)
	for i, e := range edges {
		for _, w := range slices.Concat(title, gvtest.WordsOf(e.Text)) {
			if slices.ContainsFunc(e.Along(), w.Ink.Contains) {
				faults = append(faults, w.Text+" is struck")
			}
		}
		for _, w := range wordsOn(e) {
			isStruck := distanceTo(e, w.Ink.Centre()) > farthest
			for j, other := range edges {
				overlaps := func(o gvtest.Words) bool { return o.Ink.Overlaps(w.Ink) }
				isStruck = isStruck || i != j && (slices.ContainsFunc(other.Along(), w.Ink.Contains) || slices.ContainsFunc(wordsOn(other), overlaps))
			}
			if isStruck {
				faults = append(faults, layout.Objects[e.Tail].Name+" -> "+layout.Objects[e.Head].Name+": "+w.Text)
			}
		}
	}
	return faults
}

func TestSteeredSampleFiguresHaveClearLabels(t *testing.T) {
	for _, sample := range gvtest.Samples(t, "figures/*.dot") {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			if faults := labelFaults(gvtest.Lay(t, drawDefault(t, sample.Text).text, "json")); faults != nil {
				t.Error(faults)
			}
		})
	}
}

// labelsOnTheBorder lists the labels that touch the outline of the source's box.
func labelsOnTheBorder(layout gvtest.Layout) []string {
	const clearance = 3
	box := layout.Find("cluster_ldcap_source").Bounds()
	var labels []string
	for _, e := range links(layout) {
		for _, w := range wordsOn(e) {
			near := gvtest.Box{Left: w.Ink.Left - clearance, Right: w.Ink.Right + clearance, Bottom: w.Ink.Bottom - clearance, Top: w.Ink.Top + clearance}
			isWithin := box.Left < near.Left && near.Right < box.Right && box.Bottom < near.Bottom && near.Top < box.Top
			if near.Overlaps(box) && !isWithin {
				labels = append(labels, w.Text)
			}
		}
	}
	return labels
}

func TestSteeredLabelsKeepOffThatOfADeepCurve(t *testing.T) {
	for _, theme := range []string{"color", "mono"} {
		d := draw(t, figureText(t, "cooperating-relays"), dotio.Options{Theme: theme, Width: "252pt"})
		if faults := labelFaults(gvtest.Lay(t, d.text, "json")); faults != nil {
			t.Errorf("in %s: %v", theme, faults)
		}
	}
}

func TestLabelsKeepOffTheBorderOfTheBox(t *testing.T) {
	for _, name := range []string{"point-to-point.dot", "diamond.dot", "relay.dot", "snr.dot", "cross-layer-cut.dot", "figures/cells.dot", "figures/direct-diamond.dot", "figures/wide-20.dot"} {
		layout := gvtest.Lay(t, drawDefault(t, gvtest.Samples(t, name)[0].Text).text, "json")
		if labels := labelsOnTheBorder(layout); labels != nil {
			t.Errorf("in %s, %v touch the box", name, labels)
		}
	}
}

func TestALabelBesideTheBoxStandsOutsideIt(t *testing.T) {
	layout := gvtest.Lay(t, drawDefault(t, figureText(t, "direct-diamond")).text, "json")
	box := layout.Find("cluster_ldcap_source").Bounds()
	for _, e := range links(layout) {
		if layout.Objects[e.Head].Name == "R2" && wordsOn(e)[0].Ink.Top > box.Bottom-5 {
			t.Errorf("the label is at %v, and the box at %v", wordsOn(e)[0].Ink, box)
		}
	}
}

func TestSteeredLabelsAtACrossingAreNearerTheirOwnEdges(t *testing.T) {
	for _, name := range []string{"own-labels", "layers-2x2"} {
		edges := links(gvtest.Lay(t, draw(t, figureText(t, name), dotio.Options{Width: "252pt"}).text, "json"))
		for i, e := range edges {
			words := wordsOn(e)
			middle := words[len(words)-1].Ink.Centre()
			for j, other := range edges {
				if i != j && distanceTo(other, middle) < 1.5*distanceTo(e, middle) {
					t.Errorf("in %s, %v could be taken for the label of another edge", name, words)
				}
			}
		}
	}
}
