package scene

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// extras works out what only some scenes say of their edges.
type extras struct {
	scene *Scene
	graph *reading.Reading
	// marked and whole are nil if there is no such scene.
	marked, whole *Edges
	// coefficients has those of each wire and each link, if they are not all 1. A
	// link is a wire with no levels.
	coefficients map[solver.Wire][]solver.Element
	// firstEdges has, for each link, the first of the edges that state it.
	firstEdges map[Link]int
	made       map[extra]*extra
}

// newExtras returns nil if the scene says no more of any edge than its traffic.
func (s *Scene) newExtras(graph *reading.Reading) *extras {
	// A network that is too large for a placed view is not for reading.
	hasCoefficients := graph.Network.Field() != 2 && graph.Wires <= limit.DrawnWires
	if !hasCoefficients && !s.ShowsStrengths() && s.marked == nil && s.Step == nil && s.signals == nil {
		return nil
	}
	x := &extras{scene: s, graph: graph, firstEdges: map[Link]int{}, made: map[extra]*extra{}}
	if s.marked != nil {
		x.marked = new(s.marked.Edges(graph))
	}
	if s.Step != nil {
		x.whole = new(s.Step.Whole.Edges(graph))
	}
	if hasCoefficients {
		x.coefficients = findCoefficients(graph.Network)
	}
	labelsFirstWires := s.timeShares != nil || len(x.coefficients) > 0 && graph.View == reading.LevelsView
	for i := len(graph.Channels) - 1; i >= 0 && labelsFirstWires; i-- {
		for way := range graph.Channels[i].Ways.Each {
			x.firstEdges[linkOf(graph.Arc(i, way))] = i
		}
	}
	return x
}

func linkOf(arc solver.Wire) Link { return Link{arc.From, arc.To} }

func findCoefficients(n *solver.Network) map[solver.Wire][]solver.Element {
	all := map[solver.Wire][]solver.Element{}
	for wire, coeff := range n.Coefficients() {
		all[wire] = []solver.Element{coeff}
		link := solver.Wire{From: wire.From, To: wire.To}
		if !slices.Contains(all[link], coeff) && len(all[link]) <= mostCoefficients {
			all[link] = append(all[link], coeff)
		}
	}
	maps.DeleteFunc(all, func(_ solver.Wire, coeffs []solver.Element) bool { return len(coeffs) == 1 && coeffs[0] == 1 })
	return all
}

// mostCoefficients is how many different ones the label of a matrix lists.
const mostCoefficients = 3

// add completes edge i.
func (x *extras) add(e *Edge, i int) {
	var more extra
	if x.marked != nil {
		more.marked = x.marked.At(i)
	}
	if x.whole != nil {
		more.whole = x.whole.At(i)
	}
	if x.scene.ShowsStrengths() {
		more.strength = x.graph.ShownStrength(i)
	}
	if x.scene.timeShares != nil && (e.Use == Idle || e.Use == Live) {
		x.addTimeShares(e, i, &more)
	}
	var signals []string
	for way := range e.Ways.Each {
		x.addCoefficients(x.graph.Arc(i, way), i, &more)
		if x.scene.signals != nil && e.Use == Carrying {
			signals = append(signals, x.scene.signalsOn(x.graph, i, way)...)
		}
	}
	more.signals = strings.Join(signals, `\n`)

	if more == (extra{}) {
		return
	}
	if x.made[more] == nil {
		x.made[more] = &more
	}
	e.extra = x.made[more]
}

// addCoefficients lists those of one direction of edge i. Where the levels view draws
// a link of one coefficient wire by wire, only the first wire says it.
func (x *extras) addCoefficients(arc solver.Wire, i int, more *extra) {
	coeffs := x.coefficients[arc]
	if coeffs == nil || more.coefficients != "" {
		return
	}
	first := x.firstEdges[linkOf(arc)]
	isShift := x.graph.View == reading.LevelsView && x.graph.Graph.Edges[first].Attrs.Get(reading.ShiftAttr) == "true"
	scalesLink := isShift && len(x.coefficients[solver.Wire{From: arc.From, To: arc.To}]) == 1
	if !scalesLink || i == first {
		more.coefficients = listCoefficients(coeffs)
		more.scalesWire = !scalesLink && x.graph.Channels[i].Kind == reading.Wire
	}
}

// addTimeShares makes an edge live if it is in use for some of the time. Of a link
// that is written wire by wire, only the first wire says for how much.
func (x *extras) addTimeShares(e *Edge, i int, more *extra) {
	var shares, exactShares []string
	for way := range e.Ways.Each {
		link := linkOf(x.graph.Arc(i, way))
		share := x.scene.timeShares(link)
		if share.Sign() == 0 {
			continue
		}
		e.Use = Live
		if way == reading.Forward {
			e.Used = e.Levels
		} else {
			e.UsedBack = e.Levels
		}
		exactShares = append(exactShares, share.RatString())
		if e.IsLink() || x.firstEdges[link] == i {
			shares = append(shares, percent(share))
		}
	}
	more.share = strings.Join(shares, "+")
	more.exactShare = strings.Join(exactShares, " + ")
}

// listCoefficients returns words such as "×2", or "×1,3" for a matrix with both.
func listCoefficients(coeffs []solver.Element) string {
	if len(coeffs) == 0 {
		return ""
	}
	var numbers []string
	for _, coeff := range slices.Sorted(slices.Values(coeffs[:min(len(coeffs), mostCoefficients)])) {
		numbers = append(numbers, strconv.Itoa(int(coeff)))
	}
	if len(coeffs) > mostCoefficients {
		numbers = append(numbers, "…")
	}
	return "×" + strings.Join(numbers, ",")
}
