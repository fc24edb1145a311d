package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// These tests are of --show, --labels and --width, in every view.

var shownViews = []string{"--view=graph", "--view=links", "--view=levels"}

func sampleText(t *testing.T, name string) string { return gvtest.Samples(t, name)[0].Text }

// linkLabels returns the text on each edge of a picture that has any, in order.
func linkLabels(layout gvtest.Layout) []string {
	var labels []string
	for _, e := range layout.Edges {
		var label string
		for _, words := range gvtest.WordsOf(slices.Concat(e.Text, e.TailText, e.HeadText)) {
			label += words.Text
		}
		if label = strings.TrimSpace(label); label != "" {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)
	return labels
}

// allText returns every word that a picture shows.
func allText(layout gvtest.Layout) string {
	ops := slices.Clone(layout.Text)
	for _, o := range slices.Concat(layout.Objects, layout.Edges) {
		ops = slices.Concat(ops, o.Text, o.TailText, o.HeadText)
	}
	var text []string
	for _, words := range gvtest.WordsOf(ops) {
		text = append(text, words.Text)
	}
	return strings.Join(text, " ")
}

// drawAndSettle returns a picture, and checks that a second run changes nothing.
func drawAndSettle(t *testing.T, network string, args ...string) string {
	t.Helper()
	dot := filterText(t, network, args...)
	if again := filterText(t, dot); again != dot {
		t.Fatalf("with %v a second run changes\n%s\nto\n%s", args, dot, again)
	}
	return dot
}

func TestEachKindOfLabels(t *testing.T) {
	const network = `digraph { field=5; parameters="n=3"; S -> A [level=n]; A -> D [level=2, coeff=3]; S -> D [level=1, label=own] }`
	for labels, want := range map[string][]string{
		"all":      {"1/2 ×3", "1/3", "own"},
		"strength": {"2 ×3", "n", "own"},
		"none":     {"own"},
	} {
		for _, view := range shownViews[:2] {
			got := linkLabels(gvtest.Lay(t, drawAndSettle(t, network, view, "--labels="+labels), "json"))
			if !slices.Equal(got, want) {
				t.Errorf("%s --labels=%s gives %q, want %q", view, labels, got, want)
			}
		}
	}
	got := linkLabels(gvtest.Lay(t, drawAndSettle(t, network, "--view=levels", "--labels=strength"), "json"))
	if want := []string{"2 ×3", "n", "own"}; !slices.Equal(got, want) {
		t.Errorf("the levels view gives %q, want %q", got, want)
	}
}

func TestTheNetworkAloneNeedsNoEndsAndGivesNothingAway(t *testing.T) {
	const ring = `digraph { A -> B [level=3]; B -> C [level=1]; C -> A [level=2]; A -> C [level=1] }`
	for _, view := range shownViews {
		dot := drawAndSettle(t, ring, view, "--show=network")
		for _, mark := range []string{"ldcap_capacity", "ldcap_side", "ldcap_paths", "ldcap_cut=", "cluster_ldcap", "ldcap-source", "source="} {
			if strings.Contains(dot, mark) {
				t.Errorf("%s has %s", view, mark)
			}
		}
		layout := gvtest.Lay(t, dot, "json")
		if got := linkLabels(layout); !slices.Equal(got, []string{"1", "1", "2", "3"}) {
			t.Errorf("%s has the labels %q", view, got)
		}
		// Two of A's three levels do not reach C. One more line is C's noise floor.
		lines := strings.Count(dot, `class="ldcap-noise"`)
		if view == "--view=levels" != (lines == 3) || lines > 0 != strings.Contains(allText(layout), "below the noise") {
			t.Errorf("%s has %d lines for the noise", view, lines)
		}
	}
	if got := runHere(t, ring, "--show=network", "--source=Z"); !strings.Contains(got.messages, "Z is not a radio") {
		t.Errorf("a source that is not there gives %+v", got)
	}
}

func TestTheNetworkAloneNeedsNoValuesButInTheLevelsView(t *testing.T) {
	const family = `digraph { S -> D [level=n] }`
	for _, view := range shownViews[:2] {
		if got := linkLabels(gvtest.Lay(t, drawAndSettle(t, family, view, "--show=network"), "json")); !slices.Equal(got, []string{"n"}) {
			t.Errorf("%s has the labels %q", view, got)
		}
	}
	if got := runHere(t, family, "--show=network", "--view=levels"); got.status != 1 {
		t.Errorf("the levels view gives %+v", got)
	}
}

func TestNothingMovesFromStepToStep(t *testing.T) {
	gvtest.Need(t, "dot")
	for _, test := range []struct {
		sample string
		args   []string
		steps  int
	}{
		{"diamond.dot", nil, 5},
		{"diamond.dot", []string{"--what-if", "--labels=all", "--width=200pt"}, 5},
		{"wires.dot", []string{"--theme=mono"}, 5},
		{"cycle.dot", []string{"--cut=A", "--labels=all"}, 5},
		{"relay.dot", []string{"--duplex=half"}, 3},
		{"questions/butterfly.dot", nil, 5},
	} {
		for _, view := range shownViews {
			t.Run(fmt.Sprint(test.sample, test.args, view), func(t *testing.T) {
				t.Parallel()
				checkSteps(t, sampleText(t, test.sample), test.steps, append([]string{view}, test.args...))
			})
		}
	}
}

func checkSteps(t *testing.T, network string, count int, args []string) {
	var stream, firstPlaces string
	for step := 1; step <= count; step++ {
		dot := filterText(t, network, append(args, fmt.Sprint("--show=steps:", step))...)
		stream += dot
		layout := gvtest.Lay(t, dot, "json")
		places := layout.BB
		for _, node := range layout.Nodes() {
			if node.Added == "" {
				places += " " + node.Name + "@" + node.Pos
			}
		}
		firstPlaces = cmp.Or(firstPlaces, places)
		if places != firstPlaces {
			t.Errorf("step %d has\n%s\nand the first\n%s", step, places, firstPlaces)
		}
		text := allText(layout)
		tellsAnswer := strings.Contains(text, "rank") || strings.Contains(text, "bits")
		isState := strings.Contains(text, fmt.Sprint("state ", step-1, " of"))
		if tellsAnswer != (step == count || isState) {
			t.Errorf("step %d of %d says %q", step, count, text)
		}
	}
	if all := filterText(t, network, append(args, "--show=steps")...); all != stream {
		t.Errorf("the series is not its %d steps", count)
	}
	if !slices.Contains(args, "--what-if") && filterText(t, stream) != stream {
		t.Error("a second run changes the series")
	}
	if got := runHere(t, network, append(args, fmt.Sprint("--show=steps:", count+1))...); !strings.Contains(got.messages, "there is no step") {
		t.Errorf("a step beyond the last gives %+v", got)
	}
}

func TestEachStepAddsOnePath(t *testing.T) {
	for _, view := range shownViews {
		for step := 1; step <= 5; step++ {
			dot := filterText(t, sampleText(t, "diamond.dot"), view, fmt.Sprint("--show=steps:", step))
			for path := 1; path <= 3; path++ {
				if isDrawn := regexp.MustCompile(fmt.Sprint(`class="[^"]*ldcap-path-`, path)).MatchString(dot); isDrawn != (path < step) {
					t.Errorf("%s: step %d has path %d: %v", view, step, path, isDrawn)
				}
			}
		}
	}
}

func TestAFaultyChoiceOfPictureIsRefusedByName(t *testing.T) {
	for args, want := range map[string]string{
		"--cut=S,Q":                    "the cut names Q, which is not a radio",
		"--cut=A,D":                    "has the sink D on its source side",
		"--cut=A --unfold=2":           "a chosen cut (radios in --cut or ldcap_cut_side) does not go with --unfold",
		"--show=signals --duplex=half": "signals (--show=signals or ldcap_show) does not go with half duplex",
		"--show=network --what-if":     "does not go with --what-if",
		"--show=steps:0":               "steps:2 for the second step alone",
		"--width=252":                  "give a number with pt, mm, cm or in",
		"--width=nanpt":                "give a width from",
	} {
		got := runHere(t, sampleText(t, "diamond.dot"), strings.Fields(args)...)
		if got.status == 0 || got.stdout != "" || !strings.Contains(got.messages, want) {
			t.Errorf("%s gives %+v", args, got)
		}
	}
}

func TestWhereTheHalfDuplexCutIsAnotherFillsShowIt(t *testing.T) {
	// With full duplex the cut is round S, and the heavier one for half duplex is round D.
	dot := drawAndSettle(t, `digraph { duplex=half; S -> R [level=3]; R -> D [level=3]; S -> A [level=0]; A -> D [level=0] }`, "--cut=source")
	layout := gvtest.Lay(t, dot, "json")
	if text := allText(layout); strings.Contains(text, "min cut") || strings.Contains(text, "path") {
		t.Errorf("the picture says %q", text)
	}
	for _, e := range layout.Edges {
		if strings.Contains(e.Color, ":") || e.Color == palette.Color.Path(1).Fill {
			t.Errorf("an edge has the colours of paths, %s", e.Color)
		}
	}

	if svg := filterText(t, dot, "-Tsvg"); strings.Contains(svg, ":hover") {
		t.Error("pointing would light up the full-duplex paths")
	}

	relay := drawAndSettle(t, `digraph { duplex=half; S -> R [level=4]; R -> D [level=5]; S -> D [level=2] }`, "--cut=source")
	other := drawAndSettle(t, `digraph { duplex=half; S -> R [level=4]; R -> D [level=4] }`, "--cut=sink")
	if !strings.Contains(relay, "cluster_ldcap_source") || strings.Contains(other, "cluster_ldcap_source") {
		t.Errorf("boxes should show the cut only where the marks tell of it:\n%s\n%s", relay, other)
	}
	if r := gvtest.Lay(t, other, "json").Find("R"); r.Side != "source" || r.Fillcolor != palette.Color.Radio {
		t.Errorf("R is marked as on the %s side, and filled with %s", r.Side, r.Fillcolor)
	}
}

var svgScale = regexp.MustCompile(`<svg width="(\d+)pt"[^>]*>\s*<g [^>]*scale\(([\d.]+)`)

func TestTheGraphViewFitsItsWidthOrSaysHowSmallItIs(t *testing.T) {
	gvtest.Need(t, "dot")
	for _, sample := range gvtest.Samples(t, "figures/*.dot") {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			got := runHere(t, sample.Text, "--view=graph", "--width=3.5in")
			match := svgScale.FindStringSubmatch(gvtest.Run(t, got.stdout, "dot", "-Tsvg"))
			width, size := gvtest.Numbers(match[1])[0], 14*gvtest.Numbers(match[2])[0]
			// The warning rests on an estimate of dot's layout.
			isWarned := strings.Contains(got.messages, "too small for print")
			if width > 252 || size < 6.3 && !isWarned || size > 7.7 && isWarned {
				t.Errorf("it is %v pt wide, its names are %.1f pt, and the warning is %q", width, size, got.messages)
			}
		})
	}
}

func TestTheLevelsViewKeepsSignalsOffTheWires(t *testing.T) {
	layout := gvtest.Lay(t, filterText(t, sampleText(t, "figures/layers-2x2.dot"), "--view=levels", "--show=signals"), "json")
	if labels := linkLabels(layout); len(labels) > 0 {
		t.Errorf("the wires have the labels %q", labels)
	}
	// Once where a relay sends it, and once where the sink hears it.
	if shown := allText(layout); strings.Count(strings.ReplaceAll(shown, " ", ""), "b2⊕b3") != 2 {
		t.Errorf("the picture shows %s", shown)
	}
}

func TestTheNetworkAloneKeepsTheLabelOfAWayBack(t *testing.T) {
	// The second link is written from its far end.
	dot := drawAndSettle(t, "graph { S -- A [level=2]; D -- A [level=3] }", "--view=levels", "--show=network")
	layout := gvtest.Lay(t, dot, "json")
	if got := linkLabels(layout); !slices.Equal(got, []string{"2", "3"}) || strings.Contains(dot, "ldcap-whole-link") {
		t.Errorf("the labels are %q in\n%s", got, dot)
	}
	if shown := allText(layout); !strings.Contains(shown, "ways back not drawn") {
		t.Errorf("the picture shows %s", shown)
	}
}

func TestAFoldedLinkIsDashedOnlyOnceItInterferes(t *testing.T) {
	stream := filterText(t, sampleText(t, "figures/two-way.dot"), "--view=levels", "--show=steps")
	var dashed []int
	for _, step := range strings.Split(stream, "\n}\n") {
		whole, count := 0, 0
		for line := range strings.Lines(step) {
			if strings.Contains(line, "ldcap-whole-link") {
				whole++
				count += strings.Count(line, "style=dashed")
			}
		}
		// Four lie within the columns, and two ways back will interfere.
		if step != "" && whole != 6 {
			t.Errorf("a step has %d folded links, want 6", whole)
		}
		if step != "" {
			dashed = append(dashed, count)
		}
	}
	if dashed[0] != 0 || dashed[len(dashed)-1] == 0 {
		t.Errorf("the steps have %v dashed ones", dashed)
	}
}
