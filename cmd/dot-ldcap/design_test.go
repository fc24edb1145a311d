package main

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

type printedEffects struct {
	Relays []struct {
		Radio   string
		Without int
	}
	Links []struct {
		From, To string
		Without  int
		Stronger *int
	}
}

type printedRelays struct {
	Kept         []string
	FullCapacity int `json:"full_capacity"`
}

type printedSchedule struct {
	Rate     *big.Rat
	Relays   []string
	Schedule []struct {
		Share   *big.Rat
		Sending []string
	}
	Cuts []struct {
		Weight     *big.Rat
		SourceSide []string `json:"source_side"`
	}
}

// relays returns the names of a sample's relays.
func (s *sample) relays() []string {
	return slices.DeleteFunc(slices.Clone(s.Names), func(name string) bool {
		return name == s.Names[s.Source] || name == s.Names[s.Sink]
	})
}

// withWires returns the sample's radios with other wires.
func (s *sample) withWires(wires []testnet.Wire) *testnet.Net {
	return testnet.FromWires(s.Names, s.Source, s.Sink, s.Field, wires)
}

// withoutLinks returns the sample less the wires between some radios.
func (s *sample) withoutLinks(isGone func(from, to string) bool) *testnet.Net {
	return s.withWires(slices.DeleteFunc(s.AllWires(), func(w testnet.Wire) bool { return isGone(s.Names[w.From], s.Names[w.To]) }))
}

func (s *sample) silencing(relays ...string) *testnet.Net {
	return s.withoutLinks(func(from, to string) bool { return slices.Contains(relays, from) || slices.Contains(relays, to) })
}

// strengthened returns the sample with a link one level stronger, or nil if the
// link has no level. A link's lowest wire is always at the receiver's lowest
// level, so the others keep theirs even if the receiver grows.
func (s *sample) strengthened(from, to string) *testnet.Net {
	net := *s.Net
	net.Links = slices.Clone(s.Links)
	i := slices.IndexFunc(net.Links, func(l testnet.Link) bool { return s.Names[l.From] == from && s.Names[l.To] == to })
	if s.form != testnet.Links || net.Links[i].Wires != nil {
		return nil
	}
	// A level on top of the receiver moves its listed wires one number down.
	isTallest := !slices.ContainsFunc(s.AllWires(), func(w testnet.Wire) bool {
		return s.Names[w.To] == to && int(w.Rx) > net.Links[i].Level
	})
	for j, link := range net.Links {
		if isTallest && link.To == net.Links[i].To && link.Wires != nil {
			net.Links[j].Wires = nil
			for _, w := range link.Wires {
				net.Links[j].Wires = append(net.Links[j].Wires, testnet.Pair{Tx: w.Tx, Rx: w.Rx + 1})
			}
		}
	}
	net.Links[i].Level++
	return &net
}

func TestWhatIfAgreesWithBruteForce(t *testing.T) {
	forSamples(t, 120, func(s *sample) {
		effects := s.runJSON("--what-if", "--report=json").WhatIf
		if len(effects.Relays) != len(s.relays()) || len(effects.Links) != len(s.Links) {
			s.failf("something is missing from %+v", effects)
		}
		for _, relay := range effects.Relays {
			if want := s.silencing(relay.Radio).BruteForce().Capacity; relay.Without != want {
				s.failf("%+v, want %d", relay, want)
			}
		}
		for _, link := range effects.Links {
			without := s.withoutLinks(func(from, to string) bool { return from == link.From && to == link.To })
			if want := without.BruteForce().Capacity; link.Without != want {
				s.failf("%+v, want %d without it", link, want)
			}
			stronger := s.strengthened(link.From, link.To)
			if (stronger == nil) != (link.Stronger == nil) || stronger != nil && *link.Stronger != stronger.BruteForce().Capacity {
				s.failf("%+v is wrong about being stronger", link)
			}
		}
	})
}

// bestCapacities returns the highest capacity with each number of relays, from none.
func (s *sample) bestCapacities() []int {
	relays := s.relays()
	best := make([]int, len(relays)+1)
	for subset := range 1 << len(relays) {
		var silent []string
		for i, relay := range relays {
			if subset>>i%2 == 1 {
				silent = append(silent, relay)
			}
		}
		kept := len(relays) - len(silent)
		best[kept] = max(best[kept], s.silencing(silent...).BruteForce().Capacity)
	}
	return best
}

func TestTheChosenRelaysAgreeWithBruteForce(t *testing.T) {
	forSamples(t, 100, func(s *sample) {
		best := s.bestCapacities()
		whole := best[len(best)-1]
		atMost := s.seed % len(best)
		for choice, want := range map[string]int{fmt.Sprint(atMost): best[atMost], "fewest": whole} {
			p := s.runJSON("--relays="+choice, "--report=proof")
			if p.Capacity != want || len(p.Relays.Kept) != slices.Index(best, want) || p.Relays.FullCapacity != whole {
				s.failf("--relays=%s gives %d with %+v; the best are %v", choice, p.Capacity, p.Relays, best)
			}
			silent := slices.DeleteFunc(s.relays(), func(name string) bool { return slices.Contains(p.Relays.Kept, name) })
			s.must(p.check(s.silencing(silent...)))
			s.must(p.check(p.network()))
		}
	})
}

func TestThePrintedCostIsThatOfThePrintedFlow(t *testing.T) {
	forSamples(t, 100, func(s *sample) {
		p := s.runJSON("--cheapest", "--report=json", "-Ncost=0.25")
		s.must(p.check(s.Net))
		levels := len(slices.Concat(slices.Concat(p.Paths, p.Loops)...))
		if want := fmt.Sprint(float64(levels) / 4); p.Cost.String() != want {
			s.failf("the cost is %s, want %s", p.Cost, want)
		}
	})
}

// rankInState returns the rank of a cut while some of the half-duplex relays send.
func rankInState(net *testnet.Net, half, sending []string, sourceSide []bool) *big.Rat {
	rank := net.Oracle().Rank(func(w solver.Wire) bool {
		sends := !slices.Contains(half, net.Names[w.From]) || slices.Contains(sending, net.Names[w.From])
		listens := !slices.Contains(sending, net.Names[w.To])
		return sourceSide[w.From] && !sourceSide[w.To] && sends && listens
	})
	return big.NewRat(int64(rank), 1)
}

// weightedSum adds up products, and also their weights.
type weightedSum struct{ total, weights big.Rat }

func (s *weightedSum) add(weight, value *big.Rat) {
	s.total.Add(&s.total, new(big.Rat).Mul(weight, value))
	s.weights.Add(&s.weights, weight)
}

func (s *weightedSum) isMean() bool { return s.weights.RatString() == "1" }

// check checks both halves of the proof of a rate.
func (h *printedSchedule) check(net *testnet.Net) error {
	for _, sourceSide := range net.SourceSides() {
		var carried weightedSum
		for _, state := range h.Schedule {
			carried.add(state.Share, rankInState(net, h.Relays, state.Sending, sourceSide))
		}
		if !carried.isMean() || carried.total.Cmp(h.Rate) < 0 {
			return fmt.Errorf("the schedule carries %s over %v", &carried.total, sourceSide)
		}
	}
	// Every set of radios that holds the source and not the sink gives a state.
	for _, members := range net.SourceSides() {
		sending := slices.DeleteFunc(slices.Clone(h.Relays), func(name string) bool { return !members[radioNamed(net.Names, name)] })
		var carried weightedSum
		for _, cut := range h.Cuts {
			carried.add(cut.Weight, rankInState(net, h.Relays, sending, sideOf(net.Names, cut.SourceSide)))
		}
		if !carried.isMean() || carried.total.Cmp(h.Rate) > 0 {
			return fmt.Errorf("the state %v carries %s", sending, &carried.total)
		}
	}
	return nil
}

func TestThePrintedScheduleNeedsNothingElse(t *testing.T) {
	forSamples(t, 100, func(s *sample) {
		half := s.relays()
		args := []string{"--duplex=half"}
		if s.form != testnet.Levels && len(half) > 1 {
			// Leave one relay full duplex.
			half = half[1:]
			args = nil
			s.text = strings.TrimSuffix(s.text, "}\n") + strings.Join(half, " [duplex=half]; ") + " [duplex=half] }"
		}
		p := s.runJSON(append(args, "--report=proof")...)
		if !slices.Equal(slices.Sorted(slices.Values(p.HalfDuplex.Relays)), slices.Sorted(slices.Values(half))) {
			s.failf("the half-duplex relays are %v", p.HalfDuplex.Relays)
		}
		s.must(p.check(p.network()))
		s.must(p.HalfDuplex.check(p.network()))

		rate := p.HalfDuplex.Rate.RatString()
		if got := s.run(append(args, "--report=capacity", "--expect="+rate)...); got != rate+"\n" {
			s.failf("the rate is printed as %s", got)
		}
	})
}

func TestASecondRunOfAQuestionChangesNothing(t *testing.T) {
	forSamples(t, 30, func(s *sample) {
		questions := []string{"--what-if", "--relays=1", "--cheapest", "--duplex=half"}
		if relays := s.relays(); len(relays) > 0 {
			questions = append(questions, "--sink="+s.Names[s.Sink]+","+relays[0])
		}
		for _, question := range questions {
			for _, view := range []string{"graph", "levels", "links"} {
				if question == "--what-if" && view == "levels" {
					continue // that view is written wire by wire, and wires have no strength
				}
				first := s.run(question, "--view="+view)
				if second := runHere(t, first, question); second.stdout != first {
					s.failf("%s changes the %s view again: %s\n%s\n%s", question, view, second.messages, first, second.stdout)
				}
			}
		}
	})
}
