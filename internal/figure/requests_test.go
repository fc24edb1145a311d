package figure_test

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// inBothViews runs a check on each placed view of a network.
func inBothViews(t *testing.T, input string, opts dotio.Options, check func(t *testing.T, p *painting)) {
	t.Helper()
	for _, view := range placedViews {
		opts.View = view
		t.Run(view, func(t *testing.T) { check(t, paintOne(t, input, opts)) })
	}
}

func mustBeSound(t *testing.T, p *painting, w wish) {
	t.Helper()
	if problems := checkFigure(t, p, w); len(problems) > 0 {
		t.Error(strings.Join(problems, "\n"))
	}
}

func TestColumnsAreSymmetrical(t *testing.T) {
	inBothViews(t, sample(t, "figures/diamond-6.dot"), dotio.Options{}, func(t *testing.T, p *painting) {
		s, d := p.at("S"), p.at("D")
		for _, pair := range [][2]string{{"R1", "R6"}, {"R2", "R5"}, {"R3", "R4"}} {
			upper, lower := p.at(pair[0]), p.at(pair[1])
			if math.Abs(upper.Y+lower.Y-2*s.Y) > 0.3 || math.Abs(s.X+d.X-2*upper.X) > 1.1 {
				t.Errorf("%v are at %v and %v, between %v and %v", pair, upper, lower, s, d)
			}
		}
	})
}

func TestRelayChannelIsATriangle(t *testing.T) {
	inBothViews(t, sample(t, "figures/relay.dot"), dotio.Options{}, func(t *testing.T, p *painting) {
		s, r, d := p.at("S"), p.at("R"), p.at("D")
		if s.Y != d.Y || r.Y < s.Y+40 || r.X <= s.X || r.X >= d.X {
			t.Errorf("S is at %v, R at %v and D at %v", s, r, d)
		}
		for _, line := range p.lines() {
			// A straight line has four points, after the tip of any arrowhead.
			if len(strings.Fields(line.Pos))-strings.Count(line.Pos, "e,") != 4 {
				t.Errorf("%s is not straight", p.nameOf(line))
			}
		}
	})
}

func TestInvisibleEdgesOrderAColumn(t *testing.T) {
	inBothViews(t, sample(t, "faults/order.dot"), dotio.Options{}, func(t *testing.T, p *painting) {
		if p.at("A1").Y <= p.at("A2").Y || p.at("B1").Y <= p.at("B2").Y {
			t.Error("the order is lost")
		}
	})

	// Here they go against both the order of mention and the cut, which has only B on the source side.
	const against = `digraph { S -> B [level=3]; S -> {A C} [level=1]; B -> D [level=1]; {A C} -> D [level=4]
		C -> A -> B [style=invis] }`
	inBothViews(t, against, dotio.Options{}, func(t *testing.T, p *painting) {
		if p.at("C").Y <= p.at("A").Y || p.at("A").Y <= p.at("B").Y || p.radio("B").Side != "source" {
			t.Errorf("C is at %v, A at %v and B at %v", p.at("C"), p.at("A"), p.at("B"))
		}
		mustBeSound(t, p, wish{hasPositions: true})
	})
}

func TestCutIsOneLineRoundWholeColumns(t *testing.T) {
	// A is on the sink side, and B, in the column after it, on the source side.
	const input = `digraph { S [layer=1]; A [layer=2]; B [layer=3]; D [layer=4]
		S -> A [level=1]; A -> D [level=5]; S -> B [level=5]; B -> D [level=1] }`
	inBothViews(t, input, dotio.Options{}, func(t *testing.T, p *painting) {
		if p.radio("A").Side != "sink" || p.radio("B").Side != "source" {
			t.Fatal("the network does not have the cut that this test is about")
		}
		mustBeSound(t, p, wish{})
	})
}

func TestLoopsAreDrawnWhole(t *testing.T) {
	var withLoops []*drawn
	for seed := 0; seed < 20_000 && len(withLoops) < 2; seed++ {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 5, Levels: 3})
		solution, err := solver.Solve(t.Context(), net.Solver(false), solver.Options{})
		if err == nil && len(solution.Loops) > 0 {
			d := draw(t, string(net.DOT(testnet.Links)), dotio.Options{View: "levels"})
			if len(d.solution.Loops) > 0 {
				withLoops = append(withLoops, d)
			}
		}
	}
	if len(withLoops) == 0 {
		t.Fatal("no network needs a loop")
	}
	for _, p := range paint(t, withLoops...) {
		mustBeSound(t, p, wish{})
	}
}

func TestTwoWayLinksPointWhereTheBitsGo(t *testing.T) {
	const input = `graph { S -- A [level=2]; D -- A [level=2]; A -- B [level=1] }`
	p := paintOne(t, input, dotio.Options{View: "links"})
	var arrows []string
	for _, line := range p.lines() {
		if line.Arrowhead != nil {
			arrows = append(arrows, p.Objects[line.Tail].Name+" to "+p.Objects[line.Head].Name)
		}
		if line.Arrowtail != nil {
			arrows = append(arrows, p.Objects[line.Head].Name+" to "+p.Objects[line.Tail].Name)
		}
	}
	if got := strings.Join(arrows, ", "); got != "S to A, A to D" {
		t.Errorf("the arrows are %s", got)
	}
}

func TestUnfoldedRadiosKeepToTheirRows(t *testing.T) {
	for _, view := range placedViews {
		network, err := read(t, sample(t, "cycle.dot"), dotio.Options{View: view}).Unfold(t.Context(), 3)
		if err != nil {
			t.Fatal(err)
		}
		p := paint(t, drawNetwork(t, network))[0]
		for _, radio := range p.radios() {
			name, _, _ := strings.Cut(radio.Name, "@")
			if radio.Centre().Y != p.at(name+"@0").Y {
				t.Errorf("%s view: %s has left its row", view, radio.Name)
			}
		}
		if lines, _ := p.cut(); len(lines) != 1 {
			t.Errorf("%s view: the cut has %d lines", view, len(lines))
		}
		mustBeSound(t, p, wish{hasPositions: true})
	}
}

// tikzWire matches a line from a tx level.
var tikzWire = regexp.MustCompile(`\\draw\[.*\] \(\w+-x\d`)

func countWires(picture string) int { return len(tikzWire.FindAllString(picture, -1)) }

func TestEveryFormGivesTheSameFigure(t *testing.T) {
	for seed := range gvtest.Seeds(20) {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Layered: true, Relays: 6, Levels: 3})
		in := func(form testnet.Form) string { return tikzOf(t, string(net.DOT(form)), dotio.Options{View: "levels"}) }
		want := in(testnet.Ports)
		if got := in(testnet.Levels); got != want {
			t.Errorf("seed %d: wires give\n%s\nbut level nodes give\n%s", seed, want, got)
		}
		// A matrix may state rx levels that have no wire, so only the wires must be the same.
		if got := countWires(in(testnet.Links)); got != len(net.AllWires()) || got != countWires(want) {
			t.Errorf("seed %d: links give %d wires of %d", seed, got, len(net.AllWires()))
		}
	}
}

func TestPositionsAreKeptInAnyScale(t *testing.T) {
	for _, format := range []string{"%g,%g", "%g,%g!", "[%g, %g]", "(%g, %g)", "[%g %g]", "(np.float64(%g), np.float64(%g))"} {
		for _, scale := range []float64{1e-3, 1, 1e6} {
			pos := func(x, y float64) string { return `[pos="` + fmt.Sprintf(format, x*scale, y*scale) + `"]` }
			input := "digraph { S " + pos(0, 0) + "; A " + pos(1, -2) + "; D " + pos(4, 1) + "; S -> A -> D [level=2] }"
			p := paintOne(t, input, dotio.Options{View: "links"})
			s, a, d := p.at("S"), p.at("A"), p.at("D")
			unit := (d.X - s.X) / 4
			got := []float64{a.X - s.X, a.Y - s.Y, d.Y - s.Y}
			for i, want := range []float64{unit, -2 * unit, unit} {
				if math.Abs(got[i]-want) > 0.3 || unit < 20 || unit > 100 {
					t.Fatalf("%s: S is at %v, A at %v and D at %v", input, s, a, d)
				}
			}
		}
	}
}

func TestPositionsOfOtherTools(t *testing.T) {
	inBothViews(t, sample(t, "faults/networkx-pos.dot"), dotio.Options{}, func(t *testing.T, p *painting) {
		// 4 is in the lower left corner, 0 in the upper left, and 5 furthest right.
		if p.at("4").Y >= p.at("1").Y || p.at("0").Y <= p.at("3").Y || p.at("5").X <= p.at("6").X {
			t.Error("the radios are not at their positions")
		}
		mustBeSound(t, p, wish{hasPositions: true})
	})
	d := draw(t, sample(t, "faults/levels-pos.dot"), dotio.Options{View: "levels"})
	if gvtest.Run(t, d.dot, "dot", "-Kneato", "-n", "-Tsvg") != gvtest.Run(t, d.dot, "dot", "-Grankdir=TB", "-Tsvg") {
		t.Error("dot's flags change the picture")
	}
}

func TestRadiosWithNoPositionKeepTheirColumns(t *testing.T) {
	const input = `digraph { S [pos="0,10"]; D [pos="0,0"]; S -> {A B} -> D [level=1] }`
	p := paintOne(t, input, dotio.Options{View: "links"})
	s, a, b, d := p.at("S"), p.at("A"), p.at("B"), p.at("D")
	if math.Abs(a.Y-(s.Y+d.Y)/2) > 0.2 || a.Y != b.Y || a.X >= s.X || b.X <= s.X {
		t.Errorf("S is at %v, A at %v, B at %v and D at %v", s, a, b, d)
	}
}

func TestFontsGovernAllText(t *testing.T) {
	input := strings.ReplaceAll(sample(t, "faults/caption-font.dot"), "Times", "Courier")
	inBothViews(t, input, dotio.Options{}, func(t *testing.T, p *painting) {
		const subscriptOfName = 18
		for _, w := range p.words() {
			if w.Face != "Courier" || !slices.Contains([]float64{20, 24, subscriptOfName}, w.Size) {
				t.Errorf("%q is in %s at %g", w.Text, w.Face, w.Size)
			}
		}
		mustBeSound(t, p, wish{})
	})
}

func TestRadiosGrowToFitTheirNames(t *testing.T) {
	const input = `digraph { node [fontname="DejaVu Sans", fontsize=19]
		S [label="WWWWWW &amp; \"MMM\"\nsecond \\ line"]; A [label="中継局一二三"]; B [label=<<b>bold <i>relay</i></b>>]
		S -> {A B "a <b> & \N"} -> D [level=2] }`
	inBothViews(t, input, dotio.Options{}, func(t *testing.T, p *painting) {
		for name, want := range map[string]string{
			"S":          `WWWWWW & "MMM"second \ line`,
			"A":          "中継局一二三",
			"B":          "bold relay",
			`a <b> & \N`: `a <b> & \N`,
		} {
			radio := p.radio(name)
			// A circle breaks a long name at its spaces.
			if got := radio.shows(); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(want, " ", "") {
				t.Errorf("%s shows %q, want %q", name, got, want)
			}
			for _, w := range gvtest.WordsOf(radio.Text) {
				if box := radio.Bounds(); w.Ink.Left < box.Left || w.Ink.Right > box.Right {
					t.Errorf("%q is wider than its radio", w.Text)
				}
			}
		}
		mustBeSound(t, p, wish{})
	})
}

func TestLayoutAttributesDoNoHarm(t *testing.T) {
	const network = `S -> A [level=2, label=x]; S -> B [level=1]; A -> B [level=1]; {A B} -> D [level=2]; A -> B [style=invis]`
	wishes := []string{
		"", "splines=ortho", "splines=none", "splines=curved", "ordering=out", "concentrate=true", "pack=true", "packmode=array",
		"newrank=true", "ratio=2", "overlap=scale", "scale=3", "inputscale=10", "normalize=45", "layout=circo", "dim=3", "nodesep=3",
		"compound=true", "forcelabels=false", "outputorder=edgesfirst", `layers="a:b"`, `bb="0,0,9,9"`, `_background="P 3 0 0 900 900 0 900"`,
		"node [shape=star, peripheries=3, width=4, regular=true, margin=1, orientation=30, style=invis]",
		"node [shape=record, fixedsize=true, labelloc=b]",
		`edge [style=tapered, arrowhead=crow, arrowsize=4, penwidth=9, decorate=true, samehead=a, color=red, pos="1,1 2,2 3,3 4,4"]`,
	}
	for _, view := range placedViews {
		var figures []*drawn
		for _, wish := range wishes {
			figures = append(figures, draw(t, "digraph { "+wish+"\n"+network+" }", dotio.Options{View: view}))
		}
		paintings := paint(t, figures...)
		for i, p := range paintings {
			if got, want := p.strokes(), paintings[0].strokes(); got != want {
				t.Errorf("%s view: %s changes\n%s\nto\n%s", view, wishes[i], want, got)
			}
		}
	}
}

// strokes returns all that is painted, as text.
func (p *painting) strokes() string {
	var b strings.Builder
	fmt.Fprintln(&b, p.BB, p.Background)
	for _, o := range slices.Concat(p.Objects, p.Edges) {
		fmt.Fprintln(&b, o.Lines, o.Text, o.Arrowhead)
	}
	return b.String()
}

func TestFigureSurvivesGraphvizTools(t *testing.T) {
	const input = `digraph { label="Title"; A [label="$R_1$", xlabel=note, style=filled, fillcolor=yellow]
		S -> A [level=3, label=n]; A -> D [level=2]; S -> D [level=1] }`
	for _, view := range placedViews {
		d := draw(t, input, dotio.Options{View: view, Theme: "dark"})
		want := tikzOf(t, d.dot, dotio.Options{})
		for _, tool := range [][]string{{"nop"}, {"dot", "-Tdot"}, {"dot", "-Txdot"}} {
			passed := gvtest.Run(t, d.dot, tool[0], tool[1:]...)
			// The tools change the order of the radios, and with it that of the lines.
			sorted := func(picture string) []string { return slices.Sorted(strings.Lines(picture)) }
			if got := tikzOf(t, passed, dotio.Options{}); !slices.Equal(sorted(got), sorted(want)) {
				t.Errorf("%s view, after %v:\n%s\nwant\n%s", view, tool, got, want)
			}
		}
		// Nothing of the placed view is left in another.
		asGraph := draw(t, d.dot, dotio.Options{View: "graph"}).dot
		for _, stale := range []string{"nop2", "_background", "ldcap_text", "xlp", "fixedsize=shape"} {
			if strings.Contains(asGraph, stale) {
				t.Errorf("the graph view of the %s view has %s", view, stale)
			}
		}
	}
}

func TestLevelLinksAreRemembered(t *testing.T) {
	const input = `digraph { field=3; S -> A [level=2, coeff=2]; A -> D [level=3, dir=both]; S -> D [matrix="10 01"] }`
	shiftsOf := func(dot string) []string {
		var shifts []string
		for _, shift := range read(t, dot, dotio.Options{}).Shifts() {
			shifts = append(shifts, fmt.Sprint(shift))
		}
		return slices.Sorted(slices.Values(shifts))
	}
	want := shiftsOf(input)
	asWires := draw(t, input, dotio.Options{View: "levels"}).dot
	asMatrices := draw(t, asWires, dotio.Options{View: "links"}).dot
	if len(want) != 3 || !slices.Equal(shiftsOf(asWires), want) || !slices.Equal(shiftsOf(asMatrices), want) {
		t.Errorf("the shifts are %v, then %v, then %v", want, shiftsOf(asWires), shiftsOf(asMatrices))
	}
	if edited := strings.Replace(asWires, "S:x2 -> A:y3", "S:x2 -> A:y1", 1); len(shiftsOf(edited)) != 2 {
		t.Errorf("with a wire moved, the shifts are %v", shiftsOf(edited))
	}
}

func TestAddedNamesAvoidTheRadios(t *testing.T) {
	p := paintOne(t, `digraph { ldcap_text1 -> ldcap__0_tx1 [level=1] }`, dotio.Options{View: "levels"})
	mustBeSound(t, p, wish{})
}

func TestLinkedRadiosOfAColumnStandTogether(t *testing.T) {
	const links = `S -- {A B M}; A -- M; {A B M} -- D }`
	for start, want := range map[string][]string{
		"graph { edge [level=2]; ":                    {"B", "A", "M"},
		"graph { edge [level=2]; A, B, M [layer=2]; ": {"A", "B", "M"}, // as the author has it
	} {
		p := paintOne(t, start+links, dotio.Options{View: "links"})
		got := []string{"A", "B", "M"}
		slices.SortFunc(got, func(a, b string) int { return cmp.Compare(p.at(b).Y, p.at(a).Y) })
		if !slices.Equal(got, want) {
			t.Errorf("after %q the order is %v, want %v", start, got, want)
		}
	}
}

func TestANetworkThatIsNotLayeredIsUntangled(t *testing.T) {
	// In the order of mention, the links from A to C and from B to E would cross.
	p := paintOne(t, sample(t, "figures/hub-7.dot"), dotio.Options{View: "levels"})
	if (p.at("A").Y > p.at("B").Y) != (p.at("C").Y > p.at("M").Y) {
		t.Errorf("A, B, C and M are at %v", []gvtest.Point{p.at("A"), p.at("B"), p.at("C"), p.at("M")})
	}
}

func TestWiresThatSkipAColumnSweepPastIt(t *testing.T) {
	// A wire that keeps level on each side of a radio, and beside it, turns through some 200 degrees.
	const mostDegrees = 120
	p := paintOne(t, sample(t, "figures/complete-5.dot"), dotio.Options{View: "levels"})
	for _, line := range p.lines() {
		var headings []float64
		points := line.Along()
		for i := 1; i < len(points); i++ {
			if a, b := points[i-1], points[i]; distance(a, b) > 0.01 {
				headings = append(headings, math.Atan2(b.Y-a.Y, b.X-a.X)*180/math.Pi)
			}
		}
		turned := 0.0
		for i := 1; i < len(headings); i++ {
			turned += math.Abs(headings[i] - headings[i-1])
		}
		if turned > mostDegrees {
			t.Errorf("%s turns through %.0f degrees", p.nameOf(line), turned)
		}
	}
}

func TestLevelsSpreadWhereALongColumnsWiresMeet(t *testing.T) {
	p := paintOne(t, sample(t, "figures/layers-3x5.dot"), dotio.Options{View: "levels", Width: "252pt"})
	c := checker{painting: p}
	pitchOf := func(name string) float64 {
		face := c.face(p.radio(name), false)
		return distance(face[0].Centre(), face[1].Centre())
	}
	if sink, relay := pitchOf("D"), pitchOf("A1"); sink < 1.9*relay {
		t.Errorf("the sink's levels are %g apart, and a relay's %g", sink, relay)
	}
}

func TestSteepWiresKeepOffOtherLevels(t *testing.T) {
	p := paintOne(t, sample(t, "figures/diamond-10.dot"), dotio.Options{View: "levels", Width: "252pt"})
	for _, line := range p.lines() {
		for _, circle := range withClass(p.Objects, "ldcap-level") {
			const clearance = 1.4
			radius := (circle.Bounds().Right - circle.Bounds().Left) / 2
			isWithin := func(point gvtest.Point) bool { return distance(point, circle.Centre()) < radius+clearance }
			points := line.Along()
			isOwn := min(distance(points[0], circle.Centre()), distance(line.tip(), circle.Centre())) < radius+1.6
			if !isOwn && slices.ContainsFunc(points, isWithin) {
				t.Errorf("%s grazes %s", p.nameOf(line), circle.Name)
			}
		}
	}
}
