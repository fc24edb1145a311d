package styled

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Drawing is what Graphviz made of a graph. Messages also tell of a crash.
type Drawing struct{ SVG, Messages string }

// Graphviz draws each of some graphs.
type Graphviz func(graphs []string) []Drawing

// hardSeeds once found a fault that the first few hundred seeds do not.
var hardSeeds = []int{1575, 1954, 1992, 2462}

// Check draws the annotated cases of some seeds, and fails the test for each
// fault that Graphviz's drawing of the plain case does not have too.
func Check(t *testing.T, graphviz Graphviz, firstSeed, count int) {
	t.Helper()
	seeds := slices.Clone(hardSeeds)
	for i := range count {
		seeds = append(seeds, firstSeed+i)
	}
	var cases []Case
	var annotated []string
	for _, seed := range seeds {
		c := Random(seed)
		cases = append(cases, c)
		annotated = append(annotated, Annotate(t, c.Text))
	}

	// Only a case with a fault needs its plain drawing.
	var suspects []int
	var plain []string
	drawings := graphviz(annotated)
	for i, c := range cases {
		if len(c.faults(annotated[i], drawings[i])) > 0 {
			suspects = append(suspects, i)
			plain = append(plain, c.Plain)
		}
	}
	excused := 0
	for j, plainDrawing := range graphviz(plain) {
		i := suspects[j]
		c := cases[i]
		plainFaults := c.faults(c.Plain, plainDrawing)
		isOld := func(fault string) bool { return slices.Contains(plainFaults, fault) }
		newFaults := slices.DeleteFunc(c.faults(annotated[i], drawings[i]), isOld)
		// dot 2.43 drops some curved edges, and whether it says so is a matter of chance.
		dropsEdges := strings.Contains(c.Text, "splines=curved") && len(plainFaults) > 0
		if plainDrawing.Messages != "" || dropsEdges {
			excused++
		} else if len(newFaults) > 0 {
			t.Errorf("seed %d: %s\n%s", c.Seed, strings.Join(newFaults, "; "), c.Text)
		}
	}
	t.Logf("%d cases, of which Graphviz fails %d with or without the marks", len(seeds), excused)
	if excused > len(seeds)/2 {
		t.Errorf("Graphviz fails on most cases, as with: %s", drawings[suspects[0]].Messages)
	}
}

// Annotate returns the graph view of a network.
func Annotate(tb testing.TB, text string) string {
	tb.Helper()
	must := func(err error) {
		if err != nil {
			tb.Fatalf("%v\nin:\n%s", err, text)
		}
	}
	graphs, err := dotio.Parse("case.dot", text)
	must(err)
	network, err := graphs[0].Network(dotio.Options{})
	must(err)
	solution, err := solver.Solve(tb.Context(), network.Solver(), solver.Options{})
	must(err)
	graph, err := annotate.Draw(network, solution, annotate.Options{})
	must(err)
	var out strings.Builder
	_, err = graph.WriteTo(&out)
	must(err)
	return out.String()
}

// faults lists what is wrong with the drawing of a case, plain or annotated.
func (c Case) faults(dot string, drawing Drawing) []string {
	if drawing.Messages != "" {
		return []string{"Graphviz says: " + drawing.Messages}
	}
	p, err := readPicture(drawing.SVG)
	if err != nil {
		return []string{"the SVG is faulty: " + err.Error()}
	}
	for _, name := range c.nodes {
		if _, ok := p.nodes[name]; !ok {
			return []string{"node " + name + " is missing"}
		}
	}
	places := p.places(dot)
	return slices.Concat(c.missingFrom(p), c.rankFaults(places), c.orderFaults(places), p.boxFaults())
}

// missingFrom lists the edges and the clusters that are not drawn.
func (c Case) missingFrom(p picture) []string {
	var faults []string
	for i := range c.edges {
		id := fmt.Sprint("e", i)
		if len(p.edges[id].points()) == 0 {
			faults = append(faults, "edge "+id+" is missing")
		}
	}
	for _, name := range c.clusters {
		if _, ok := p.clusters[name]; !ok {
			faults = append(faults, name+" is missing")
		}
	}
	return faults
}

// place is where a node is, along the picture's direction and across it.
type place struct{ rank, order float64 }

var rankdirSetting = regexp.MustCompile(`rankdir=(\w+)`)

func (p picture) places(dot string) map[string]place {
	rankdir := "TB"
	if match := rankdirSetting.FindStringSubmatch(dot); match != nil {
		rankdir = match[1]
	}
	places := map[string]place{}
	for name, node := range p.nodes {
		centre := node.bounds().Centre()
		places[name] = map[string]place{
			"TB": {rank: centre.Y, order: centre.X},
			"BT": {rank: -centre.Y, order: centre.X},
			"LR": {rank: centre.X, order: centre.Y},
			"RL": {rank: -centre.X, order: centre.Y},
		}[rankdir]
	}
	return places
}

// sharesRank allows for text, and for shapes, whose middle is not quite the node's.
func (p place) sharesRank(other place) bool { return math.Abs(p.rank-other.rank) < 10 }

func (c Case) rankFaults(places map[string]place) []string {
	var faults []string
	for _, set := range c.rankSets {
		if set.rank != "same" && strings.Contains(c.Text, "pack") {
			continue // packed components have no ranks in common
		}
		leader := places[set.nodes[0]]
		for _, name := range c.nodes {
			other := places[name]
			isLevel := leader.sharesRank(other)
			isBefore := !isLevel && other.rank < leader.rank
			isAfter := !isLevel && other.rank > leader.rank
			isRight := map[string]bool{"same": true, "min": !isBefore, "source": isAfter, "max": !isAfter, "sink": isBefore}[set.rank]
			if slices.Contains(set.nodes, name) {
				isRight = isLevel
			}
			if !isRight {
				faults = append(faults, fmt.Sprintf("%s breaks rank=%s of %v", name, set.rank, set.nodes))
			}
		}
	}
	return faults
}

func (c Case) orderFaults(places map[string]place) []string {
	if len(c.clusters) > 0 {
		return nil // beside a cluster, dot keeps an order only by luck
	}
	var faults []string
	for _, o := range c.orders {
		first := places[o.first]
		second := places[o.second]
		if first.sharesRank(second) && first.order > second.order {
			faults = append(faults, o.first+" is not before "+o.second)
		}
	}
	return faults
}

// boxFaults lists the radios that are in the wrong box of the cut, or not in their own.
func (p picture) boxFaults() []string {
	var faults []string
	for _, side := range []string{"source", "sink"} {
		cluster, isDrawn := p.clusters["cluster_ldcap_"+side]
		if !isDrawn {
			continue
		}
		for name, node := range p.nodes {
			isRadio := strings.Contains(node.Class, "ldcap")
			isInside := cluster.bounds().Contains(node.bounds().Centre())
			if isRadio && isInside != node.hasClass("ldcap-"+side+"-side") {
				faults = append(faults, "the "+side+" box is wrong about "+name)
			}
		}
	}
	return faults
}
