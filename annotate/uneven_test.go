package annotate_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// These tests hold dot to what the graph view expects of it. The tests of clients
// run those named Steered with a current Graphviz too.

func figureText(t *testing.T, name string) string {
	t.Helper()
	return gvtest.Samples(t, "figures/"+name+".dot")[0].Text
}

func TestSteeredSkipsAreStraight(t *testing.T) {
	for _, name := range []string{"relay", "ladder", "line-5", "sensors", "ring-6"} {
		for _, rankdir := range rankdirs {
			t.Run(name+"/"+rankdir, func(t *testing.T) {
				t.Parallel()
				d := draw(t, figureText(t, name), dotio.Options{GraphAttrs: map[string]string{"rankdir": rankdir}})
				mustSettle(t, d)
				layout := gvtest.Lay(t, d.text, "json")
				if !checkSidesIn(t, d, layout) {
					t.Error("there are no boxes")
				}
				checkEdgesAreStraightAndClear(t, layout)
				if faults := labelFaults(layout); faults != nil {
					t.Error(faults)
				}
			})
		}
	}
}

func TestSteeredColumnsAreCentred(t *testing.T) {
	const text = `digraph { edge [level=2]; S -> {A1 A2 A3}; {A1 A2} -> B1; A3 -> B2; A1 -> B2; {B1 B2} -> D }`
	for _, width := range []string{"", "252pt"} {
		layout := gvtest.Lay(t, draw(t, text, dotio.Options{Width: width}).text, "json0")
		y := func(name string) float64 { return layout.Find(name).Centre().Y }
		for _, middle := range []float64{y("A2"), (y("B1") + y("B2")) / 2, y("D")} {
			if math.Abs(middle-y("S")) > 5 {
				t.Errorf("at the width %q, a column is %.0f points off the axis", width, middle-y("S"))
			}
		}
	}
}

func TestSteeredTwoWayLinksStayWithinAColumn(t *testing.T) {
	layout := gvtest.Lay(t, drawDefault(t, figureText(t, "two-way")).text, "json0")
	for _, column := range [][]string{{"A", "B"}, {"C", "E"}} {
		wantSequence(t, layout, "TB", column...)
		if upper, lower := layout.Find(column[0]).Centre(), layout.Find(column[1]).Centre(); upper.X != lower.X {
			t.Errorf("%v are at %v and %v", column, upper, lower)
		}
	}
}

func TestSteeredLinksBackPassBelowALevelLine(t *testing.T) {
	for _, name := range []string{"acks", "feedback"} {
		layout := gvtest.Lay(t, drawDefault(t, figureText(t, name)).text, "json")
		axis := layout.Find("S").Centre().Y
		for _, e := range links(layout) {
			tail, head := layout.Objects[e.Tail].Centre(), layout.Objects[e.Head].Centre()
			isAbove := func(p gvtest.Point) bool { return p.Y > axis }
			if head.X < tail.X && (math.Abs(head.Y-tail.Y) > 2 || slices.ContainsFunc(e.Along(), isAbove)) {
				t.Errorf("in %s, the link from %v to %v is askew", name, tail, head)
			}
		}
	}
}

func TestSteeredDirectLinkGoesOverADiamondCleanly(t *testing.T) {
	// Named first, it passes on top, where the box would have its title.
	const text = "digraph { S -> D [level=8]; S -> {R1 R2} -> D [level=2] }"
	d := drawDefault(t, text)
	mustSettle(t, d)
	layout := gvtest.Lay(t, d.text, "json")
	if faults := labelFaults(layout); faults != nil || !isSteered(d) {
		t.Error(faults)
	}
	if !strings.Contains(d.text, "min cut, rank 8") {
		t.Error("nothing names the cut")
	}
	// The SVG moves the picture down by the height of the page's top.
	svg := gvtest.Run(t, d.text, "dot", "-Tsvg")
	_, shift, _ := strings.Cut(svg, "translate(")
	shift, _, _ = strings.Cut(shift, ")")
	pageTop := gvtest.Numbers(strings.ReplaceAll(shift, " ", ","))[1]
	for _, e := range links(layout) {
		if slices.ContainsFunc(e.Along(), func(p gvtest.Point) bool { return p.Y > pageTop-1 }) {
			t.Error("an edge runs off the page")
		}
	}
}

// randomSkips returns a network whose links skip relays, and may lead back or run both ways.
func randomSkips(seed int) string {
	random := testnet.Rand(seed)
	names := []string{"S"}
	for i := range 1 + random.IntN(7) {
		names = append(names, fmt.Sprint("R", i+1))
	}
	names = append(names, "D")
	isLinked := map[[2]int]bool{}
	var links []string
	kind := pick(random, "digraph", "digraph", "graph")
	link := func(from, to int) {
		if !isLinked[[2]int{from, to}] {
			isLinked[[2]int{from, to}] = true
			op := map[string]string{"digraph": "->", "graph": "--"}[kind]
			links = append(links, fmt.Sprintf("%s %s %s [level=%d]\n", names[from], op, names[to], 1+random.IntN(4)))
		}
	}
	for i := 1; i < len(names); i++ {
		link(max(i-1-random.IntN(3), 0), i)
		link(i-1, min(i+random.IntN(3), len(names)-1))
	}
	if from := 1 + random.IntN(len(names)-1); kind == "digraph" && random.IntN(3) == 0 {
		link(from, random.IntN(from))
	}
	// The order of the edges has a say in dot's layout.
	if random.IntN(2) == 0 {
		random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	}
	return kind + " { source=S; sink=D\n" + strings.Join(links, "") + "}\n"
}

func isSteered(d drawn) bool { return strings.Contains(d.text, "weight=1000") }

// dot has the last word, so a label is now and then in the way. That must stay rare.
func TestSteeredSeededNetworksSeldomHaveAFault(t *testing.T) {
	gvtest.Need(t, "dot")
	t.Parallel()
	seeds := gvtest.Seeds(300)
	steered := 0
	var faulty []string
	for seed := range seeds {
		text := randomSkips(seed)
		d := drawDefault(t, text)
		if !isSteered(d) {
			continue
		}
		steered++
		mustSettle(t, d)
		layout := gvtest.Lay(t, d.text, "json")
		checkSidesIn(t, d, layout)
		if faults := labelFaults(layout); faults != nil {
			faulty = append(faulty, fmt.Sprint(faults, " in ", text))
		}
	}
	t.Logf("%d of %d are steered, and %d of those have a fault", steered, seeds, len(faulty))
	if steered < seeds/5 || len(faulty) > 1+steered/100 {
		t.Error(strings.Join(faulty, ""))
	}
}

func TestSteeredPicturesSurviveBeingTurned(t *testing.T) {
	for _, name := range []string{"relay", "ladder", "feedback", "cooperating-relays"} {
		layout := gvtest.ReadLayout(t, gvtest.Run(t, drawDefault(t, figureText(t, name)).text, "dot", "-Grankdir=TB", "-Tjson"))
		for _, e := range links(layout) {
			for i, node := range layout.Objects {
				isWithin := func(p gvtest.Point) bool { return isInEllipse(p, node.Bounds()) }
				if node.Width != "" && i != e.Tail && i != e.Head && slices.ContainsFunc(e.Along(), isWithin) {
					t.Errorf("in %s, an edge runs through %s", name, node.Name)
				}
			}
		}
	}
}

func TestAnAuthorsOwnLayoutIsNotSteered(t *testing.T) {
	relay := figureText(t, "relay")
	if !isSteered(drawDefault(t, relay)) {
		t.Fatal("the plain network is not steered")
	}
	for _, own := range []string{"edge [weight=2]", "node [group=a]", "edge [samehead=a]", "splines=true", "edge [minlen=2]", "{rank=same; S; R}", "note"} {
		if isSteered(drawDefault(t, strings.Replace(relay, "{", "{ "+own+"; ", 1))) {
			t.Errorf("%s is overruled", own)
		}
	}
}

func TestOneLongNameLeavesTheOthersRound(t *testing.T) {
	layout := gvtest.Lay(t, drawDefault(t, figureText(t, "sensors")).text, "json0")
	short, long := layout.Find("n1").Bounds(), layout.Find("sensor").Bounds()
	if short.Right-short.Left > short.Top-short.Bottom+1 || long.Right-long.Left < long.Top-long.Bottom+5 {
		t.Errorf("n1 is %v, and sensor %v", short, long)
	}
}

func TestSteeredColumnsAreUntangled(t *testing.T) {
	// In the order of mention, the links from A and B would cross.
	d := drawDefault(t, `graph { edge [level=2]; S -- {A B}; {C E} -- D; A -- E; B -- C; A -- B }`)
	layout := gvtest.Lay(t, d.text, "json0")
	y := func(name string) float64 { return layout.Find(name).Centre().Y }
	if !isSteered(d) || (y("A") > y("B")) != (y("E") > y("C")) {
		t.Errorf("A, B, C and E are at the heights %v", []float64{y("A"), y("B"), y("C"), y("E")})
	}
}

func TestSteeredRelayIsLiftedAwayFromTheDirectLink(t *testing.T) {
	// dot takes the direct link past one side or the other, by the order of mention.
	for _, text := range []string{
		"digraph { S -> R [level=2]; S -> D [level=1]; R -> D [level=4] }",
		"digraph { S -> D [level=1]; S -> R [level=2]; R -> D [level=4] }",
	} {
		checkEdgesAreStraightAndClear(t, gvtest.Lay(t, drawDefault(t, text).text, "json"))
	}
}

func TestNarrowWiresKeepClearOfOtherLevels(t *testing.T) {
	layout := gvtest.Lay(t, draw(t, figureText(t, "level-nodes"), dotio.Options{Width: "252pt"}).text, "json")
	checkEdgesAreStraightAndClear(t, layout)
}

// Plain networks share their plans. A comment is enough to give one a plan of its own.
func TestASharedPlanIsTheNetworksOwn(t *testing.T) {
	level := regexp.MustCompile(`level=\d`)
	for seed := range gvtest.Seeds(600) {
		random := testnet.Rand(seed)
		shape := pick(random, randomSkips(seed%30), figureText(t, "relay"), figureText(t, "diamond-3"))
		text := level.ReplaceAllStringFunc(shape, func(string) string {
			return "level=" + pick(random, "1", "2", "3", "12")
		})
		commented := drawDefault(t, strings.Replace(text, "{", "{ comment=c;", 1)).text
		if got, want := drawDefault(t, text).text, strings.Replace(commented, "  comment=c;\n", "", 1); got != want {
			t.Fatalf("seed %d gives\n%s\nwant\n%s", seed, got, want)
		}
	}
}

func TestIdleArrowheadsAreSmallWhereManyMeet(t *testing.T) {
	objects := drawDefault(t, figureText(t, "diamond-10")).objects(t)
	wantAttrs(t, edge(t, objects, "R3", "D"), "arrowsize=0.35")
	wantAttrs(t, edge(t, objects, "S", "R3"), "arrowsize=0.6")
}
