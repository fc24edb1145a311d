package design_test

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// heightsOf returns the number of rx levels of each radio.
func heightsOf(net *testnet.Net) []int {
	heights := make([]int, len(net.Names))
	for _, l := range net.Expanded().Links {
		for _, w := range l.Wires {
			heights[l.To] = max(heights[l.To], w.Rx)
		}
	}
	return heights
}

// shiftsOf describes each link of net that is a shift.
func shiftsOf(net *testnet.Net) []design.Shift {
	heights := heightsOf(net)
	var shifts []design.Shift
	for _, l := range net.Links {
		if l.Wires == nil {
			shifts = append(shifts, design.Shift{
				From:  solver.Radio(l.From),
				To:    solver.Radio(l.To),
				Tx:    1,
				Rx:    solver.Level(heights[l.To] - l.Level + 1),
				Count: solver.Level(l.Level),
				Coeff: solver.Element(l.Coeff),
			})
		}
	}
	return shifts
}

// strengthen returns net with link i one level stronger, as a user would write
// it. If the receiver grows, its other links move down with its bottom level.
func strengthen(net *testnet.Net, i int) *testnet.Net {
	stronger := *net
	stronger.Links = slices.Clone(net.Links)
	stronger.Links[i].Level++
	to := net.Links[i].To
	if net.Links[i].Level < heightsOf(net)[to] {
		return &stronger
	}
	for j, l := range net.Links {
		if l.To == to && l.Wires != nil {
			moved := slices.Clone(l.Wires)
			for k := range moved {
				moved[k].Rx++
			}
			stronger.Links[j].Wires = moved
		}
	}
	return &stronger
}

// tryEveryChange makes each change in turn, and skips none.
func tryEveryChange(net *testnet.Net, capacity oracle) *design.Effects {
	effects := &design.Effects{Capacity: capacity(net)}
	for _, r := range relaysOf(net) {
		effects.Relays = append(effects.Relays, design.RelayEffect{Radio: r, Without: capacity(silence(net, r))})
	}
	for i, l := range net.Links {
		isThisLink := func(other testnet.Link) bool { return other.From == l.From && other.To == l.To }
		effect := design.LinkEffect{
			From:    solver.Radio(l.From),
			To:      solver.Radio(l.To),
			Without: capacity(dropLinks(net, isThisLink)),
			IsShift: l.Wires == nil,
		}
		if effect.IsShift {
			effect.Stronger = capacity(strengthen(net, i))
		}
		effects.Links = append(effects.Links, effect)
	}
	slices.SortFunc(effects.Links, func(a, b design.LinkEffect) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	return effects
}

func whatIf(t testing.TB, net *testnet.Net) *design.Effects {
	t.Helper()
	effects, err := design.WhatIf(t.Context(), net.Solver(false), design.WhatIfOptions{Shifts: shiftsOf(net)})
	if err != nil {
		t.Fatal(err)
	}
	return effects
}

// surprises counts the changes that go against intuition.
type surprises struct{ worseIfStronger, betterIfGone int }

func (s *surprises) count(effects *design.Effects) {
	for _, l := range effects.Links {
		if l.IsShift && l.Stronger < effects.Capacity {
			s.worseIfStronger++
		}
		if l.Without > effects.Capacity {
			s.betterIfGone++
		}
	}
}

func (s *surprises) require(t *testing.T) {
	t.Helper()
	if !testing.Short() && min(s.worseIfStronger, s.betterIfGone) < 5 {
		t.Errorf("the networks are too tame: %+v", *s)
	}
}

// bottleneck returns layers of two relays with one weak hop between them. There,
// the capacity turns on how the links interfere.
func bottleneck(seed, depth int) *testnet.Net {
	r := testnet.Rand(seed)
	weak := 1 + r.IntN(depth-1)
	net := testnet.Layers(testnet.Widths(depth+2, 2), func(hop int) testnet.Link {
		if hop == weak {
			return testnet.Link{Level: 1 + r.IntN(3)}
		}
		return testnet.Link{Level: 2 + r.IntN(8)}
	})
	putInField(r, net, someField(seed))
	return net
}

func TestWhatIfAgreesWithBruteForce(t *testing.T) {
	var seen surprises
	for seed := range seeds(2500) {
		net := smallNetwork(seed, 4)
		if seed%5 == 0 {
			net = bottleneck(seed, 2)
		}
		if first := &net.Links[0]; seed%3 == 0 && first.Wires == nil {
			first.Level = 0
		}
		got := whatIf(t, net)
		if want := tryEveryChange(net, byEveryCut); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\ngot  %+v\nwant %+v", seed, got, want)
		}
		seen.count(got)
	}
	seen.require(t)
}

// deepNetwork returns many narrow layers with some links missing. A few of these
// networks have a link that runs back.
func deepNetwork(seed int) *testnet.Net {
	r := testnet.Rand(seed)
	least := 1 + r.IntN(4)
	net := shiftLayers(r, 8+r.IntN(12), 1+r.IntN(3), least, least+r.IntN(4))
	putInField(r, net, someField(seed))
	missing := r.IntN(4) // in 10
	net.Links = slices.DeleteFunc(net.Links, func(testnet.Link) bool { return r.IntN(10) < missing })
	if seed%10 == 0 {
		net.Links = append(net.Links, testnet.Link{From: net.Sink - 1, To: 1, Level: 2})
	}
	return net
}

// Deep networks are where windows of a few layers stand in for the whole.
func TestWhatIfOnDeepNetworks(t *testing.T) {
	var seen surprises
	for seed := range seeds(120) {
		net := deepNetwork(seed)
		if seed%3 == 0 {
			net = bottleneck(seed, 12)
		}
		got := whatIf(t, net)
		if want := tryEveryChange(net, bySolving(t)); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\ngot  %+v\nwant %+v", seed, got, want)
		}
		seen.count(got)
	}
	seen.require(t)
}

// A window of these has more levels than its own source could have.
func TestWhatIfWithThousandsOfLevels(t *testing.T) {
	net := shiftLayers(testnet.Rand(1), 5, 2, 2100, 2102)
	if got, want := whatIf(t, net), tryEveryChange(net, bySolving(t)); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestAStrongerLinkCanBeWorse(t *testing.T) {
	const s, a1, a2, b1, b2, d = 0, 1, 2, 3, 4, 5
	net := &testnet.Net{
		Names: []string{"S", "A1", "A2", "B1", "B2", "D"},
		Sink:  d,
		Links: []testnet.Link{
			{From: s, To: a1, Level: 6}, {From: s, To: a2, Level: 3},
			{From: a1, To: b1, Level: 2}, {From: a1, To: b2, Level: 1},
			{From: a2, To: b1, Level: 2}, {From: a2, To: b2, Level: 2},
			{From: b1, To: d, Level: 6}, {From: b2, To: d, Level: 3},
		},
	}
	effects := whatIf(t, net)
	if l := effects.Links[3]; effects.Capacity != 4 || l.From != a1 || l.To != b2 || l.Stronger != 2 {
		t.Errorf("got a capacity of %d, and %+v", effects.Capacity, l)
	}
}

// spread returns net with each level l renumbered as stride*l+offset.
func spread(net *testnet.Net, stride, offset int) *solver.Network {
	moved := net.Expanded()
	for i, l := range moved.Links {
		moved.Links[i].Wires = nil
		for _, w := range l.Wires {
			pair := testnet.Pair{Tx: stride*w.Tx + offset, Rx: stride*w.Rx + offset}
			moved.Links[i].Wires = append(moved.Links[i].Wires, pair)
		}
	}
	return moved.Solver(false)
}

func TestWhatIfIgnoresHowLevelsAreNumbered(t *testing.T) {
	ask := func(n *solver.Network, shifts []design.Shift) *design.Effects {
		effects, err := design.WhatIf(t.Context(), n, design.WhatIfOptions{Shifts: shifts})
		if err != nil {
			t.Fatal(err)
		}
		return effects
	}
	for seed := range seeds(400) {
		net := smallNetwork(seed, 4)
		shifts := shiftsOf(net)
		for i := range shifts {
			shifts[i].Tx += 3
			shifts[i].Rx += 3
		}
		if got, want := ask(spread(net, 1, 3), shifts), whatIf(t, net); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, 3 levels lower:\ngot  %+v\nwant %+v", seed, got, want)
		}
		if got, want := ask(spread(net, 20, 0), nil), ask(net.Solver(false), nil); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, 20 levels apart:\ngot  %+v\nwant %+v", seed, got, want)
		}
	}
}

// Before, the link from A to E has no wire, and so is no part of any flow.
func TestANewWireCanSpoilTheFlow(t *testing.T) {
	const s, a, b, c, e, d = 0, 1, 2, 3, 4, 5
	net := &testnet.Net{
		Names: []string{"S", "A", "B", "C", "E", "D"},
		Sink:  d,
		Links: []testnet.Link{
			{From: s, To: a, Level: 2}, {From: s, To: b, Level: 1},
			{From: a, To: c, Level: 1}, {From: a, To: e, Level: 0},
			{From: b, To: c, Level: 1}, {From: b, To: e, Level: 1},
			{From: c, To: d, Level: 2}, {From: e, To: d, Level: 1},
		},
	}
	effects := whatIf(t, net)
	if l := effects.Links[3]; effects.Capacity != 2 || l.From != a || l.To != e || l.Stronger != 1 {
		t.Errorf("got a capacity of %d, and %+v", effects.Capacity, l)
	}
}

// The link from S to D has rank 1, and A and B raise that to 2. In some orders of
// the radios, the flow holds those two in a loop and on no path.
func TestRelaysOfALoopMatter(t *testing.T) {
	const s, a, b, d = 0, 1, 2, 3
	top := []testnet.Pair{{Tx: 1, Rx: 1}}
	net := &testnet.Net{
		Names: []string{"S", "A", "B", "D"},
		Sink:  d,
		Links: []testnet.Link{
			{From: s, To: d, Wires: []testnet.Pair{{Tx: 1, Rx: 1}, {Tx: 1, Rx: 2}, {Tx: 2, Rx: 1}, {Tx: 2, Rx: 2}}},
			{From: s, To: a, Wires: top},
			{From: a, To: b, Wires: top},
			{From: b, To: a, Wires: top},
			{From: b, To: d, Wires: top},
		},
	}
	for _, order := range [][]int{{s, a, b, d}, {s, d, a, b}, {a, b, s, d}, {d, b, a, s}} {
		reordered := &testnet.Net{Names: net.Names, Source: order[s], Sink: order[d]}
		for _, l := range net.Links {
			reordered.Links = append(reordered.Links, testnet.Link{From: order[l.From], To: order[l.To], Wires: l.Wires})
		}
		if got, want := whatIf(t, reordered), tryEveryChange(reordered, byEveryCut); !reflect.DeepEqual(got, want) {
			t.Errorf("order %v:\ngot  %+v\nwant %+v", order, got, want)
		}
		if err := checkEveryCount(t.Context(), reordered, byEveryCut); err != nil {
			t.Errorf("order %v: %v", order, err)
		}
	}
}

// Each bound is about twice the steps taken, and a small part of those that
// solving the whole network for every change would take.
func TestWhatIfSkipsSolves(t *testing.T) {
	chains := shiftLayers(testnet.Rand(1), 100, 2, 6, 12)
	chains.Links = slices.DeleteFunc(chains.Links, func(l testnet.Link) bool {
		return l.From != chains.Source && l.To != chains.Sink && l.To != l.From+2
	})
	tests := []struct {
		name  string
		net   *testnet.Net
		steps int64
	}{
		{"wide", shiftLayers(testnet.Rand(1), 2, 15, 1, 12), 2_000_000},
		{"deep", shiftLayers(testnet.Rand(1), 100, 2, 1, 12), 8_000_000},
		{"chains", chains, 3_000_000},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			testnet.Lower(t, &limit.WhatIfSteps, test.steps)
			whatIf(t, test.net)
		})
	}
}

func TestWhatIfRefusesBadShifts(t *testing.T) {
	n := shiftLayers(testnet.Rand(1), 1, 1, 3, 3).Solver(false)
	good := design.Shift{From: 0, To: 1, Tx: 1, Rx: 1, Count: 3}
	tests := []struct {
		shift design.Shift
		want  string
	}{
		{good, "is given twice"},
		{design.Shift{}, "starts at tx 0 and rx 0"},
		{design.Shift{From: 0, To: 3}, "radios 0 and 3"},
		{design.Shift{From: -1, To: 1}, "radios -1 and 1"},
		{design.Shift{From: 0, To: 2, Tx: 1, Rx: 5000}, "from 1 to 4,096"},
		{design.Shift{From: 0, To: 2, Tx: 1, Rx: 1, Coeff: 2}, "not in GF(2)"},
		{design.Shift{From: 0, To: 2, Tx: 1, Rx: 1, Count: -1}, "count of -1"},
		{design.Shift{From: 1, To: 2, Tx: 1, Rx: 1, Count: 2}, "the link has 3 wires"},
		{design.Shift{From: 1, To: 2, Tx: 1, Rx: 2, Count: 3}, "does not have the link's wires"},
	}
	for _, test := range tests {
		_, err := design.WhatIf(t.Context(), n, design.WhatIfOptions{Shifts: []design.Shift{good, test.shift}})
		wantError(t, err, test.want)
	}
}

func TestWhatIfStopsAtItsLimit(t *testing.T) {
	testnet.Lower(t, &limit.WhatIfSteps, 40_000)
	n := shiftLayers(testnet.Rand(1), 4, 2, 6, 12).Solver(false)
	_, err := design.WhatIf(t.Context(), n, design.WhatIfOptions{})
	wantLimit(t, err, "40,000 steps to try every change")
}

func TestWhatIfReportsProgressAndStopsWhenCancelled(t *testing.T) {
	net := shiftLayers(testnet.Rand(1), 30, 2, 6, 12)
	changes := len(net.Names) - 2 + len(net.Links)
	calls := 0
	count := func(done, total int) {
		calls++
		if done != calls || total != changes {
			t.Fatalf("call %d says %d of %d, want a total of %d", calls, done, total, changes)
		}
	}
	_, err := design.WhatIf(t.Context(), net.Solver(false), design.WhatIfOptions{Progress: count})
	if err != nil || calls != changes {
		t.Errorf("got %v after %d calls, want %d", err, calls, changes)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = design.WhatIf(ctx, net.Solver(false), design.WhatIfOptions{Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
