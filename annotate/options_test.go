package annotate

import (
	"fmt"
	"math/big"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// These tests look at what the options tell the views to draw.

// must returns a value, and panics if it came with an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// question is a network with its solution.
type question struct {
	*dotio.Network
	t        *testing.T
	solution *solver.Solution
}

// newQuestion reads a network, or the file in testdata/dot that text names.
func newQuestion(t *testing.T, text string, opts dotio.Options) *question {
	if strings.HasSuffix(text, ".dot") {
		text = string(must(os.ReadFile("../testdata/dot/" + text)))
	}
	opts.Multicast = true
	n := must(must(dotio.Parse("test.dot", text))[0].Network(opts))
	return &question{Network: n, t: t, solution: must(solver.Solve(t.Context(), n.Solver(), solver.Options{}))}
}

func (q *question) overlay(opts Options) *overlay.Overlay {
	return must(opts.overlay(opaque.Open(q.Network), q.solution))
}

func (q *question) multicast() Options {
	m := must(multicast.Solve(q.t.Context(), q.Solver(), q.Sinks(), solver.Options{}))
	q.solution = m.Weakest().Solution
	return Options{Multicast: m, Code: must(multicast.NewCode(q.t.Context(), q.Solver(), m, multicast.Options{}))}
}

func (q *question) whatIf() Options {
	return Options{WhatIf: must(design.WhatIf(q.t.Context(), q.Solver(), design.WhatIfOptions{Shifts: q.Shifts()}))}
}

func (q *question) name(radio solver.Radio) string { return q.Solver().Name(radio) }

// notes returns the notes on each radio and link, by name.
func (q *question) notes(o *overlay.Overlay) map[string][]overlay.Note {
	notes := map[string][]overlay.Note{}
	for radio, shown := range o.Radios {
		notes[q.name(radio)] = shown.Notes
	}
	for link, ofLink := range o.Links {
		notes[q.name(link.From)+" "+q.name(link.To)] = ofLink
	}
	return notes
}

func checkEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestTheButterflyCarriesWhatItDoesInATextbook(t *testing.T) {
	q := newQuestion(t, "questions/butterfly.dot", dotio.Options{})
	o := q.overlay(q.multicast())
	carried := map[string]string{}
	for wire := range q.Solver().Wires() {
		carried[q.name(wire.From)+" "+q.name(wire.To)] = o.Code.Formulas[o.Code.Along(wire)-1]
	}
	checkEqual(t, "wires", carried, map[string]string{
		"S A": "a", "A C": "a", "A D1": "a",
		"S B": "b", "B C": "b", "B D2": "b",
		"C E": "a+b", "E D1": "a+b", "E D2": "a+b",
	})
	checkEqual(t, "formulas", o.Code.Formulas, []string{"a", "b", "a+b"})
	checkEqual(t, "forwards", len(o.Code.Forwards), 8)
	checkEqual(t, "headline", o.Headline, "multicast capacity 2 bits per channel use")
	checkEqual(t, "notes", q.notes(o), map[string][]overlay.Note{"C": {{Text: "⊕"}}, "D1": {{Text: "2 bits"}}, "D2": {{Text: "2 bits"}}})

	q = newQuestion(t, "questions/butterfly.dot", dotio.Options{View: "levels"})
	checkEqual(t, "notes on C in the view that draws its sum", q.notes(q.overlay(q.multicast()))["C"], nil)
}

func TestEachSinkHasItsOwnCapacity(t *testing.T) {
	q := newQuestion(t, `digraph { sink="A,B"; mast -> A [level=3]; mast -> B [level=1] }`, dotio.Options{Field: "3"})
	o := q.overlay(q.multicast())
	checkEqual(t, "notes", q.notes(o), map[string][]overlay.Note{"A": {{Text: "3 symbols"}}, "B": {{Text: "1 symbol"}}})
	checkEqual(t, "headline", o.Headline, "multicast capacity 1 symbol of GF(3) (1.585 bits) per channel use from mast")
	checkEqual(t, "remarks", o.Remarks, []string{"the cut is that of a weakest sink, B"})
	checkEqual(t, "levels that send", len(o.Code.Sent), 1)
	checkEqual(t, "levels that are heard", len(o.Code.Heard), 2)
}

func TestACodeOverALargerFieldSaysSo(t *testing.T) {
	q := newQuestion(t, "questions/four-choose-two.dot", dotio.Options{})
	o := q.overlay(q.multicast())
	checkEqual(t, "last remark", o.Remarks[len(o.Remarks)-1], "the code is over GF(4)")
	checkEqual(t, "formulas", len(o.Code.Formulas), 4)
	checkEqual(t, "keys, as only the source combines", o.Keys, nil)
	checkEqual(t, "a formula", formula([]solver.Element{1, 0, 3}), "a+3c")
}

func TestFormulasAreLeftOutWhereTheyWouldMislead(t *testing.T) {
	for name, text := range map[string]string{
		"many symbols": `digraph { sink="A,B"; S -> {A B} [level=7] }`,
		// C has to add up a symbol and one that was sent a step later.
		"different times": `digraph { sink="D1,D2"; S:x1 -> A:y1; S:x2 -> B:y1; A:x1 -> L:y1; L:x1 -> C:y1; B:x1 -> C:y2
			A:x2 -> D1:y1; B:x2 -> D2:y1; C:x1 -> D1:y2; C:x1 -> D2:y2 }`,
	} {
		q := newQuestion(t, text, dotio.Options{})
		code := q.overlay(q.multicast()).Code
		checkEqual(t, name, code.Formulas, nil)
		for _, signal := range code.Sent {
			checkEqual(t, name, signal, 1)
		}
	}
}

func TestWhatIfNotesOnlyWhatChangesTheCapacity(t *testing.T) {
	q := newQuestion(t, "questions/stronger-is-worse.dot", dotio.Options{})
	o := q.overlay(q.whatIf())
	notes := q.notes(o)
	checkEqual(t, "A1", notes["A1"], []overlay.Note{{Text: "off −2", Mark: overlay.Vital}})
	checkEqual(t, "A1 B1", notes["A1 B1"], []overlay.Note{{Text: "off −1", Mark: overlay.Vital}, {Text: "up +1", Mark: overlay.Gain}})
	checkEqual(t, "A1 B2", notes["A1 B2"], []overlay.Note{{Text: "up −2", Mark: overlay.Harm}})
	checkEqual(t, "keys", len(o.Keys), 3)

	q = newQuestion(t, "questions/odd-field.dot", dotio.Options{})
	checkEqual(t, "harm", q.notes(q.overlay(q.whatIf()))["A1 B2"][0], overlay.Note{Text: "off +1", Mark: overlay.Harm})

	q = newQuestion(t, `digraph { S:x1 -> A:y1; S:x1 -> B:y1; A:x1 -> D:y1; B:x1 -> D:y1 }`, dotio.Options{})
	o = q.overlay(q.whatIf())
	checkEqual(t, "notes where nothing matters", len(q.notes(o)), 0)
	checkEqual(t, "remarks where nothing matters", len(o.Remarks), 1)
}

func TestSilentRelaysAreComparedWithTheWholeNetwork(t *testing.T) {
	const network = `digraph { S -> A [level=3]; S -> B [level=3]; A -> D [level=1]; B -> D [level=2] }`
	for k, want := range []struct {
		headline string
		silent   []string
	}{
		{"capacity 0 bits with 0 of 2 relays; 2 with all", []string{"A", "B"}},
		{"capacity 2 bits with 1 of 2 relays, as with all", []string{"A"}},
	} {
		q := newQuestion(t, network, dotio.Options{})
		selection := must(design.BestRelays(t.Context(), q.Solver(), k, design.RelayOptions{}))
		q.solution = selection.Solution
		o := q.overlay(Options{Relays: selection})
		var silent []string
		for radio := range solver.Radio(q.Solver().Radios()) {
			if o.Radios[radio].IsSilent {
				silent = append(silent, q.name(radio))
			}
		}
		checkEqual(t, "headline", o.Headline, want.headline)
		checkEqual(t, "silent relays", silent, want.silent)
	}
}

func TestTheLeastCostIsInTheHeadline(t *testing.T) {
	q := newQuestion(t, `digraph { A [cost=0.25]; S -> A -> D [level=2] }`, dotio.Options{})
	flow := must(design.Cheapest(t.Context(), q.Solver(), must(q.Costs()), solver.Options{}))
	q.solution = flow.Solution
	checkEqual(t, "headline", q.overlay(Options{Cheapest: flow}).Headline, "capacity 2 bits per channel use, least cost 2.5")
}

func TestSendersShowACostThatIsNotTheDefault(t *testing.T) {
	q := newQuestion(t, `digraph { A [cost=0.25]; D [cost=9]; S -> A -> D [level=2] }`, dotio.Options{})
	flow := must(design.Cheapest(t.Context(), q.Solver(), must(q.Costs()), solver.Options{}))
	q.solution = flow.Solution
	var notes []string
	for radio, shown := range q.overlay(Options{Cheapest: flow}).Radios {
		notes = append(notes, q.Solver().Name(radio)+": "+shown.Notes[0].Text)
	}
	checkEqual(t, "notes", notes, []string{"A: cost 0.25"})
}

func TestTheRelayChannelHasOneTimeBar(t *testing.T) {
	q := newQuestion(t, "relay.dot", dotio.Options{Duplex: "half"})
	o := q.overlay(Options{HalfDuplex: must(duplex.Solve(t.Context(), q.Solver(), q.HalfDuplex(), duplex.Options{}))})
	checkEqual(t, "headline", o.Headline, "fixed-schedule rate 16/5 bits per channel use")
	checkEqual(t, "bars", len(o.Schedule), 1)
	checkEqual(t, "share", o.Schedule[0].Share, "3/5")
}

func TestStatesAreOrderedForFewSpans(t *testing.T) {
	q := newQuestion(t, `digraph { duplex=half; S -> {A B C} -> D [level=1] }`, dotio.Options{})
	const a, b, c = 1, 2, 3
	half := &duplex.Solution{Rate: big.NewRat(1, 1)}
	// In this order each relay would send twice.
	for _, sending := range [][]solver.Radio{{a}, {b, c}, {a, b}, {c}} {
		half.Schedule = append(half.Schedule, duplex.State{Share: big.NewRat(1, 4), Sending: sending})
	}
	bars := q.overlay(Options{HalfDuplex: half}).Schedule
	if bars[0].Sending[0].From != 0 {
		slices.Reverse(bars) // the opposite order is as good
	}
	var got []string
	for _, bar := range bars {
		got = append(got, fmt.Sprint(bar.Sending, " ", bar.Share))
	}
	checkEqual(t, "bars", got, []string{"[{0 0.5}] 1/2", "[{0.25 0.75}] 1/2", "[{0.5 1}] 1/2"})
}

func TestOptionsThatDoNotFitAreRefused(t *testing.T) {
	q := newQuestion(t, `digraph { duplex=half; S -> A -> D [level=1] }`, dotio.Options{})
	const source, stranger = 0, 9
	one := big.NewRat(1, 1)
	sinks := []multicast.Sink{{Radio: q.Solver().Sink, Solution: q.solution}}
	schedule := func(state duplex.State) Options {
		return Options{HalfDuplex: &duplex.Solution{Rate: one, Schedule: []duplex.State{state}}}
	}
	for name, opts := range map[string]Options{
		"two answers":      {WhatIf: q.whatIf().WhatIf, Relays: &design.Selection{Solution: q.solution}},
		"code alone":       {Code: &multicast.Code{}},
		"no sinks":         {Multicast: &multicast.Solution{Capacity: 1}},
		"unknown sink":     {Multicast: &multicast.Solution{Capacity: 1, Sinks: []multicast.Sink{{Radio: stranger, Solution: q.solution}}}},
		"empty code":       {Multicast: &multicast.Solution{Capacity: 1, Sinks: sinks}, Code: &multicast.Code{}},
		"another capacity": {WhatIf: &design.Effects{}},
		"unknown relay":    {WhatIf: &design.Effects{Capacity: 1, Relays: []design.RelayEffect{{Radio: stranger}}}},
		"unknown link":     {WhatIf: &design.Effects{Capacity: 1, Links: []design.LinkEffect{{To: -1}}}},
		"empty selection":  {Relays: &design.Selection{}},
		"kept source":      {Relays: &design.Selection{Solution: q.solution, Kept: []solver.Radio{source}}},
		"no cost":          {Cheapest: &design.CheapestFlow{Solution: q.solution}},
		"another flow":     {Cheapest: &design.CheapestFlow{Solution: &solver.Solution{}, Cost: one}},
		"no rate":          {HalfDuplex: &duplex.Solution{}},
		"no share":         schedule(duplex.State{}),
		"half of the time": schedule(duplex.State{Share: big.NewRat(1, 2)}),
		"scheduled source": schedule(duplex.State{Share: one, Sending: []solver.Radio{source}}),
	} {
		if graph, err := Draw(q.Network, q.solution, opts); err == nil || graph != nil {
			t.Errorf("%s: got %v, %v", name, graph, err)
		}
	}
}
