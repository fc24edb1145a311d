package figure_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// acyclic returns a network in which each relay sends to some later ones.
func acyclic(seed int) string {
	r := testnet.Rand(seed)
	names := []string{"S"}
	for i := range 3 + r.IntN(5) {
		names = append(names, "R"+strconv.Itoa(i))
	}
	names = append(names, "D")
	var b strings.Builder
	for to := 1; to < len(names); to++ {
		sure := to - 1 - r.IntN(min(to, 3))
		for from := range to {
			if from == sure || to == len(names)-1 && from > to-3 || r.IntN(6) == 0 {
				fmt.Fprintf(&b, "%s -> %s [level=%d]\n", names[from], names[to], 1+r.IntN(3))
			}
		}
	}
	return "digraph { source=S; sink=D\n" + b.String() + "}"
}

func TestAcyclicNetworksPointForwardAndKeepToTheirSides(t *testing.T) {
	var figures []*drawn
	for seed := range gvtest.Seeds(120) {
		cut := []string{"source", "sink"}[seed/2%2]
		figures = append(figures, draw(t, acyclic(seed), dotio.Options{View: placedViews[seed%2], Cut: cut}))
	}
	for seed, p := range paint(t, figures...) {
		problems := slices.Concat(p.needlessCrossings(), p.linesUnderTheCut(), p.struckLabels())
		for _, line := range p.lines() {
			if p.Objects[line.Tail].Centre().X >= p.Objects[line.Head].Centre().X {
				problems = append(problems, p.nameOf(line)+" does not point forward")
			}
		}
		if len(problems) > 0 {
			t.Errorf("seed %d: %s in\n%s", seed, problems[0], p.input)
		}
	}
}

// svgSize matches the width of an SVG, and then the scale of what is in it.
var svgSize = regexp.MustCompile(`(?s)<svg width="([\d.]+)pt".*?scale\(([\d.]+)`)

func TestFiveColumnsFitAJournalColumn(t *testing.T) {
	for _, s := range gvtest.Samples(t, "figures/*.dot") {
		for _, view := range placedViews {
			mustFitAColumn(t, s.Path+", "+view, draw(t, s.Text, dotio.Options{View: view, Width: "252pt"}))
		}
	}
}

func mustFitAColumn(t *testing.T, name string, d *drawn) {
	t.Helper()
	match := svgSize.FindStringSubmatch(gvtest.Run(t, d.dot, "dot", "-Tsvg"))
	width, names := gvtest.Numbers(match[1])[0], 14*gvtest.Numbers(match[2])[0]
	if width > 252 || names < 7 {
		t.Errorf("%s: it is %g pt wide, with names of %g pt", name, width, names)
	}
}

func TestCrowdedLabelsDoNotShrinkTheNames(t *testing.T) {
	const input = "digraph { edge [level=2]; S -> {A1 A2 A3 A4} -> {B1 B2 B3 B4} -> {C1 C2 C3 C4} -> D }"
	for _, view := range placedViews {
		mustFitAColumn(t, view, draw(t, input, dotio.Options{View: view, Width: "252pt", Labels: "strength"}))
	}
}

func TestNoLineStrikesALabelInAJournalColumn(t *testing.T) {
	var figures []*drawn
	var names []string
	for _, s := range gvtest.Samples(t, "figures/*.dot") {
		for _, view := range placedViews {
			opts := dotio.Options{View: view, Width: "252pt"}
			inMono := opts
			inMono.Theme = "mono"
			figures = append(figures, draw(t, s.Text, opts), draw(t, s.Text, inMono), drawWhatIf(t, s.Text, opts))
			names = append(names, s.Path+", "+view, s.Path+", "+view+", mono", s.Path+", "+view+", what-if")
		}
	}
	for i, p := range paint(t, figures...) {
		if problems := slices.Concat(p.struckLabels(), p.needlessCrossings(), p.linesUnderTheCut()); len(problems) > 0 {
			t.Errorf("%s: %s", names[i], strings.Join(problems, "\n"))
		}
	}
}

func TestGapsShrinkBeforeTextAndTheCaptionWraps(t *testing.T) {
	const input = `digraph { label="A title that is a good deal longer than the figure is wide"; S -> A -> B -> D [level=2] }`
	inBothViews(t, input, dotio.Options{Width: "230pt"}, func(t *testing.T, p *painting) {
		if width := gvtest.Numbers(p.BB)[2]; width > 230 {
			t.Errorf("it has to be shrunk from %g pt", width)
		}
		mustBeSound(t, p, wish{})
	})
}

func TestGapsWidenForSteepWires(t *testing.T) {
	const steepest = 1.5
	for _, width := range []string{"", "252pt"} {
		p := paintOne(t, sample(t, "figures/diamond-3.dot"), dotio.Options{View: "levels", Width: width})
		for _, line := range p.lines() {
			from, to := line.Along()[0], line.tip()
			if slope := math.Abs((to.Y - from.Y) / (to.X - from.X)); slope > steepest {
				t.Errorf("at the width %q, %s has a slope of %.1f", width, p.nameOf(line), slope)
			}
		}
	}
}

func TestTallFiguresFitAPage(t *testing.T) {
	const page = 620
	for _, name := range []string{"diamond-6", "diamond-10"} {
		d := draw(t, sample(t, "figures/"+name+".dot"), dotio.Options{View: "levels", Width: "252pt"})
		match := regexp.MustCompile(`height="([\d.]+)pt"`).FindStringSubmatch(gvtest.Run(t, d.dot, "dot", "-Tsvg"))
		if height := gvtest.Numbers(match[1])[0]; height > page {
			t.Errorf("%s is %g pt tall", name, height)
		}
	}
}
