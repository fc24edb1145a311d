package figure_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// scattered returns radios in a field, in which those near each other are linked both ways.
func scattered(seed int, statesPositions bool) string {
	r := testnet.Rand(seed)
	names := []string{"S", "D"}
	points := []gvtest.Point{{X: 0, Y: 1.5}, {X: 4, Y: 1.5}}
	for relays := 3 + r.IntN(6); len(points) < relays+2; {
		point := gvtest.Point{X: 0.5 + 3*r.Float64(), Y: 3 * r.Float64()}
		if !slices.ContainsFunc(points, func(other gvtest.Point) bool { return distance(point, other) < 0.7 }) {
			names = append(names, fmt.Sprint("R", len(points)-1))
			points = append(points, point)
		}
	}
	var b strings.Builder
	for i, name := range names {
		if statesPositions {
			fmt.Fprintf(&b, "%s [pos=\"%g,%g\"]\n", name, points[i].X, points[i].Y)
		}
		nearest := (i + 1) % len(names)
		for j := range names {
			if j != i && distance(points[i], points[j]) < distance(points[i], points[nearest]) {
				nearest = j
			}
		}
		for j := range names {
			if j == nearest || j > i && distance(points[i], points[j]) < 1.9 {
				fmt.Fprintf(&b, "%s -- %s [level=%d]\n", name, names[j], 1+r.IntN(4))
			}
		}
	}
	return "strict graph { source=S; sink=D\n" + b.String() + "}"
}

func TestSeededTwoWayNetworks(t *testing.T) {
	var figures []*drawn
	for seed := range gvtest.Seeds(60) {
		opts := dotio.Options{View: "levels", Cut: []string{"source", "sink"}[seed/2%2], Width: []string{"", "252pt"}[seed/4%2]}
		figures = append(figures, draw(t, scattered(seed, seed%2 == 0), opts))
	}
	for seed, p := range paint(t, figures...) {
		if problems := checkFigure(t, p, wish{hasPositions: seed%2 == 0}); len(problems) > 0 {
			t.Errorf("seed %d: %s in\n%s", seed, problems[0], p.input)
		}
	}
}

// wholeLinks returns what each folded line says, by its radios, as in "A>B".
func (p *painting) wholeLinks() map[string]string {
	labels := map[string]string{}
	for _, line := range p.lines() {
		if line.isWholeLink() {
			labels[p.Objects[line.Tail].Name+">"+p.Objects[line.Head].Name] = line.shows()
		}
	}
	return labels
}

func TestWhichLinksAreFolded(t *testing.T) {
	for input, want := range map[string]string{
		// The number is left out where the wires the other way show it.
		"digraph { S -> A -> B [level=2, dir=both]; B -> D [level=2] }": "map[A>S: B>A:]",
		// Where all links are two-way, the caption says so. Only a way back that interferes is drawn.
		"graph { S -- A -- D [level=2] }":                          "map[]",
		"graph { S -- A -- B -- D [level=2] }":                     "map[B>A:]",
		"digraph { S -> A -> D [level=3]; D -> A -> S [level=2] }": "map[A>S:2 D>A:2]",
		// It is said once for a line that two links share.
		sample(t, "figures/cooperating-relays.dot"): "map[R1>R2:2 R2>R1:]",
		// The author's label takes its place.
		`digraph { S -> A -> D [level=3]; D -> A -> S [level=2, label=ack] }`: "map[A>S:ack D>A:ack]",
		// A few wires are no tangle.
		"graph { S -- D [level=4] }":      "map[]",
		"graph { S -- A -- D [level=1] }": "map[]",
		// One line could not tell which levels a matrix joins.
		`digraph { S -> A -> D [level=2]; D -> A -> S [matrix="1 1; 0 1"] }`: "map[]",
	} {
		p := paintOne(t, input, dotio.Options{View: "levels"})
		if got := fmt.Sprint(p.wholeLinks()); got != want {
			t.Errorf("%s has %s, want %s", input, got, want)
		}
		if isExplained := strings.Contains(joined(p.words()), "whole link"); isExplained != (want != "map[]") {
			t.Errorf("%s has the wrong legend", input)
		}
		isDashed := func(line object) bool { return line.isWholeLink() && line.Style == "dashed" }
		if strings.Contains(joined(p.words()), "interfering") != slices.ContainsFunc(p.lines(), isDashed) {
			t.Errorf("%s has the wrong legend for dashed links", input)
		}
		mustBeSound(t, p, wish{})
	}
}

func TestWaysBackAreLeftOutOnlyIfTheCaptionSaysSo(t *testing.T) {
	const input = "graph { S -- A -- D [level=2] }"
	for caption, want := range map[string]string{"full": "map[]", "short": "map[A>S: D>A:]", "none": "map[A>S: D>A:]"} {
		p := paintOne(t, input, dotio.Options{View: "levels", Caption: caption})
		if got := fmt.Sprint(p.wholeLinks()); got != want || p.saysWaysBackAreLeftOut() != (caption == "full") {
			t.Errorf("with --caption=%s there are %s, and the words %q", caption, got, joined(p.words()))
		}
	}
}

func TestPathsPointForwardAmongTwoWayLinks(t *testing.T) {
	// A and C are equally far from the source, and two paths go from the one to the other.
	p := paintOne(t, sample(t, "figures/mesh-5.dot"), dotio.Options{View: "levels"})
	for _, line := range p.lines() {
		if line.Paths != "" && p.Objects[line.Tail].Centre().X >= p.Objects[line.Head].Centre().X {
			t.Errorf("%s does not point forward", p.nameOf(line))
		}
	}
}

func TestCutAmongPositionsIsStraightIfItCanBe(t *testing.T) {
	for name, isStraight := range map[string]bool{"positions": true, "field-9": true, "mingled": false} {
		inBothViews(t, sample(t, "figures/"+name+".dot"), dotio.Options{}, func(t *testing.T, p *painting) {
			const mostCorners = 8
			lines, _ := p.cut()
			if corners := len(lines[0]) - 2; len(lines) != 1 || (corners == 0) != isStraight || corners > mostCorners {
				t.Errorf("the cut of %s is %v", name, lines)
			}
		})
	}
}

func TestSeededCutsAmongPositionsCrossNoLinkNeedlessly(t *testing.T) {
	var figures []*drawn
	for seed := range gvtest.Seeds(60) {
		figures = append(figures, draw(t, scattered(seed, true), dotio.Options{View: "links", Cut: []string{"source", "sink"}[seed%2]}))
	}
	for seed, p := range paint(t, figures...) {
		if problems := p.needlessCrossings(); len(problems) > 0 {
			t.Errorf("seed %d: %s in\n%s", seed, problems[0], p.input)
		}
	}
}

func TestAWayBackAcrossTheCutIsDrawn(t *testing.T) {
	// C is on the source side, and stands after A. Its way back counts for the rank.
	const input = "graph { S -- A [level=1]; S -- B -- C -- A [level=1]; A -- D [level=3] }"
	p := paintOne(t, input, dotio.Options{View: "levels", Cut: "sink"})
	if got := fmt.Sprint(p.wholeLinks()); got != "map[C>A:]" {
		t.Errorf("the whole links are %s", got)
	}
}
