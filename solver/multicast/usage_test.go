package multicast_test

import (
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

func TestOnlyTheButterflysMiddleCombines(t *testing.T) {
	n := butterfly(2)
	usage := n.solve(t).usage(t)
	for _, name := range n.names {
		if got := usage.Combines(n.radio(name)); got != (name == "C") {
			t.Errorf("Combines(%s) = %v", name, got)
		}
	}
	if got := usage.Sent(n.radio("C"), 1); !slices.Equal(got, []solver.Element{1, 1}) {
		t.Errorf("C sends %v, want a+b", got)
	}
}

func TestTheSourceMayCombine(t *testing.T) {
	if !chooseTwo(2, 3).solve(t).usage(t).Combines(source) {
		t.Error("the source sends a+b, but does not combine")
	}
}

func TestSymbolsOfDifferentStepsHaveNoLabel(t *testing.T) {
	n := echoing(2)
	usage := n.solve(t).usage(t)
	if d := n.radio("D"); !usage.Listens(d, 1) || usage.Heard(d, 1) != nil {
		t.Errorf("D hears %v", usage.Heard(d, 1))
	}
	if got := usage.Heard(n.radio("F"), 1); !slices.Equal(got, []solver.Element{1}) {
		t.Errorf("F hears %v", got)
	}
}

func TestATermThatHearsNothingIsNotInUse(t *testing.T) {
	n := parse(2, "D", "S 1 R 1, R 1 D 1, X 1 R 2, R 2 D 2")
	a := n.solve(t)
	r := n.radio("R")
	a.code.Forward = append(a.code.Forward,
		multicast.Forward{Radio: r, Rx: 2, Tx: 1, Coeff: 1},
		multicast.Forward{Radio: r, Rx: 2, Tx: 2, Coeff: 1})
	if usage := a.usage(t); usage.Listens(r, 2) || usage.Sends(r, 2) || usage.Combines(r) {
		t.Errorf("got %+v", usage)
	}
}

func TestNothingIsInUseInAnEmptyUsage(t *testing.T) {
	for _, u := range []*multicast.Usage{nil, {}} {
		if u.Sends(0, 1) || u.Listens(0, 1) || u.Combines(0) || u.Sent(0, 1) != nil || u.Heard(0, 1) != nil {
			t.Errorf("something is in use in %v", u)
		}
	}
}

func TestUsageAgreesWithRunningTheCode(t *testing.T) {
	for seed := range seeds(600) {
		random := testnet.Rand(seed)
		topology := topologies[seed%3]
		a := smallShape(random, 2+seed%4, topology).draw(random).solve(t)
		usage := a.usage(t)
		sends, listens := a.levelsInUse(t)
		var sent, heard [][][]int // by symbol, step and index
		for _, h := range a.impulses(a.code, 10) {
			sent = append(sent, h.sent)
			heard = append(heard, h.heard)
		}
		for i := range len(a.names) * a.levels {
			r := solver.Radio(i / a.levels)
			level := solver.Level(i%a.levels + 1)
			if usage.Sends(r, level) != sends[i] || usage.Listens(r, level) != listens[i] {
				t.Fatalf("seed %d: level %d of %s is wrongly said to be in use, or not", seed, level, a.names[r])
			}
			check := func(label []solver.Element, inUse bool, runs [][][]int) {
				mustHaveLabel := inUse && topology == layered
				if (label != nil || mustHaveLabel) && !slices.Equal(label, onlyMix(runs, i)) {
					t.Fatalf("seed %d: level %d of %s carries %v, not %v", seed, level, a.names[r], onlyMix(runs, i), label)
				}
			}
			check(usage.Sent(r, level), sends[i], sent)
			check(usage.Heard(r, level), listens[i], heard)
		}
	}
}

// levelsInUse returns the indexes of the levels that the code and its rules name.
func (a answer) levelsInUse(t *testing.T) (sends, listens map[int]bool) {
	sends = map[int]bool{}
	listens = map[int]bool{}
	for _, s := range a.code.Send {
		sends[a.index(source, s.Tx)] = true
	}
	for _, f := range a.code.Forward {
		sends[a.index(f.Radio, f.Tx)] = true
		listens[a.index(f.Radio, f.Rx)] = true
	}
	for _, d := range a.decoders(t) {
		for _, rule := range d.Rules {
			for _, tap := range rule.Heard {
				listens[a.index(d.Sink, tap.Rx)] = true
			}
		}
	}
	return sends, listens
}

// onlyMix returns a level's response to each symbol at the one step at which it
// has any, or nil if there are several such steps.
func onlyMix(runs [][][]int, index int) []solver.Element {
	var only []solver.Element
	for step := range runs[0] {
		var mix []solver.Element
		for _, run := range runs {
			mix = append(mix, solver.Element(run[step][index]))
		}
		if slices.Max(mix) == 0 {
			continue
		}
		if only != nil {
			return nil
		}
		only = mix
	}
	return only
}
