package design

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// RelayOptions controls [BestRelays] and [FewestRelays]. The zero value is the default.
type RelayOptions struct {
	// Cut chooses the minimum cut of [Selection.Solution].
	Cut solver.Cut
	// Progress, if set, is told the number of sets of relays that have been solved,
	// whenever it grows.
	Progress func(solves int)
}

// Selection is a choice of relays. The others stay silent.
type Selection struct {
	// Kept holds the chosen relays, in increasing order.
	Kept []solver.Radio
	// FullCapacity is the capacity with every relay.
	FullCapacity int
	// Network is the whole network less every wire from or to a silent relay.
	// Radios and levels keep their numbers.
	Network *solver.Network
	// Solution solves Network, and has passed [solver.Verify] on it.
	Solution *solver.Solution
}

// BestRelays finds the highest capacity that n has with at most k of its relays.
// Of the sets that reach it, it keeps a smallest one, and of those the first in
// dictionary order by radio number.
//
// The search is exact, so at worst its time is exponential in the relays. Every
// solution that it relies on has passed [solver.Verify].
func BestRelays(ctx context.Context, n *solver.Network, k int, opts RelayOptions) (*Selection, error) {
	if k < 0 {
		return nil, fmt.Errorf("cannot keep %d relays; the least is 0", k)
	}
	if err := checkArguments(ctx, n); err != nil {
		return nil, err
	}
	if opts.Progress == nil {
		opts.Progress = func(int) {}
	}
	work := limit.NewBudget(ctx, limit.SelectionSteps, "steps to choose relays", "use fewer relays or fewer levels")
	y := newLayout(n, linksOf(n))
	full, err := y.assemble(y.useful, unchanged).solve(work, opts.Cut)
	if err != nil {
		return nil, err
	}

	s := newSelector(y, work, opts.Progress)
	best, err := s.highestCapacity(k, full)
	if err != nil {
		return nil, err
	}
	best, err = s.fewestRelays(best)
	if err != nil {
		return nil, err
	}
	best, err = s.earliestRelays(best)
	if err != nil {
		return nil, err
	}

	silenced := y.assemble(y.links, among(y.withEnds(best.relays)))
	solution, err := silenced.solve(work, opts.Cut)
	if err != nil {
		return nil, err
	}
	return &Selection{Kept: best.relays, FullCapacity: full.Capacity, Network: silenced.net, Solution: solution}, nil
}

// FewestRelays finds the fewest relays with which n keeps its capacity. It breaks
// ties as [BestRelays] does.
func FewestRelays(ctx context.Context, n *solver.Network, opts RelayOptions) (*Selection, error) {
	return BestRelays(ctx, n, math.MaxInt, opts)
}

// choice is a set of relays, in increasing order, with its capacity.
type choice struct {
	relays   []solver.Radio
	capacity int
}

// choiceOf returns the relays that a solution uses.
func (y *layout) choiceOf(s *solver.Solution) *choice {
	var relays []solver.Radio
	for _, w := range usedWires(s) {
		if isRelay(y.net, w.From) {
			relays = append(relays, w.From)
		}
	}
	slices.Sort(relays)
	return &choice{relays: slices.Compact(relays), capacity: s.Capacity}
}

// withEnds tells, for each radio, whether it is an end or one of the relays.
func (y *layout) withEnds(relays []solver.Radio) []bool {
	active := make([]bool, y.net.Radios())
	active[y.net.Source] = true
	active[y.net.Sink] = true
	for _, r := range relays {
		active[r] = true
	}
	return active
}

// among returns the edit that keeps only the links between active radios.
func among(active []bool) edit {
	return func(l *link) *link {
		if active[l.from] && active[l.to] {
			return l
		}
		return nil
	}
}

// highestCapacity returns at most k relays with the highest capacity, given the
// solution with all of them.
func (s *selector) highestCapacity(k int, full *solver.Solution) (*choice, error) {
	if used := s.choiceOf(full); len(used.relays) <= k {
		return used, nil
	}
	best := &choice{} // with no relay and a capacity of 0, which the first find beats if it can
	for best.capacity < full.Capacity {
		better, err := s.find(best.capacity+1, k)
		if better == nil {
			return best, err
		}
		best = better
	}
	return best, nil
}

// fewestRelays returns a smallest set of relays that is as good as best.
func (s *selector) fewestRelays(best *choice) (*choice, error) {
	for len(best.relays) > 0 {
		smaller, err := s.find(best.capacity, len(best.relays)-1)
		if smaller == nil {
			return best, err
		}
		best = smaller
	}
	return best, nil
}

// earliestRelays returns the first set in dictionary order that is as good as
// best, which is a smallest such set. It decides the relays in order, and keeps
// each with which the set can still be completed.
func (s *selector) earliestRelays(best *choice) (*choice, error) {
	for _, r := range s.relays {
		if len(s.chosen) == len(best.relays) {
			break
		}
		s.choose(r)
		if slices.Contains(best.relays, r) {
			continue
		}
		earlier, err := s.find(best.capacity, len(best.relays))
		if err != nil {
			return nil, err
		}
		if earlier == nil {
			s.banLast()
		} else {
			best = earlier
		}
	}
	return best, nil
}
