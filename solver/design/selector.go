package design

import (
	"cmp"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// selector searches for a small set of relays that reaches a capacity.
//
// It is branch and bound that learns its bounds. Each set that falls short yields
// a [bound], which names some relays of which a better set must have more. The
// search branches on those relays, and solves a set only once it meets every
// bound so far. Bounds hold for every target, so they serve all later searches.
type selector struct {
	*layout
	relays []solver.Radio // those with a useful link, in increasing order
	gain   []int          // by radio: the most that it can add to any capacity
	bounds []*bound

	status []status // by radio
	chosen []solver.Radio

	solves   int
	progress func(solves int)
	work     *limit.Budget
}

// status is what has been decided about a relay.
type status uint8

const (
	undecided status = iota
	chosen
	banned
)

func newSelector(y *layout, work *limit.Budget, progress func(int)) *selector {
	s := &selector{
		layout:   y,
		gain:     make([]int, y.net.Radios()),
		status:   make([]status, y.net.Radios()),
		progress: progress,
		work:     work,
	}
	for r := range solver.Radio(y.net.Radios()) {
		if isRelay(y.net, r) && len(y.in[r]) > 0 {
			s.relays = append(s.relays, r)
			s.gain[r] = y.gainOf(r)
		}
	}
	s.addLayerBounds()
	return s
}

func (s *selector) choose(r solver.Radio) {
	s.status[r] = chosen
	s.chosen = append(s.chosen, r)
}

// banLast bans the relay that was chosen last.
func (s *selector) banLast() {
	last := len(s.chosen) - 1
	s.status[s.chosen[last]] = banned
	s.chosen = s.chosen[:last]
}

// find returns at most size relays with a capacity of at least target, or nil if
// there are none. It looks only among the chosen relays with some undecided ones.
func (s *selector) find(target, size int) (*choice, error) {
	return s.search(target, size, nil, 0)
}

// search is find, given that the chosen relays meet each of the first known
// bounds that is not among those of unmet.
func (s *selector) search(target, size int, unmet []need, known int) (*choice, error) {
	var needs []need
	for _, earlier := range unmet {
		needs = s.appendNeed(needs, earlier.bound, target)
	}
	for {
		for _, b := range s.bounds[known:] {
			needs = s.appendNeed(needs, b, target)
		}
		known = len(s.bounds)
		if err := s.work.Err(); err != nil {
			return nil, err
		}
		if len(needs) > 0 {
			break
		}
		active := s.withEnds(s.chosen)
		solution, err := s.solveAmong(active)
		if err != nil {
			return nil, err
		}
		if solution.Capacity >= target {
			return s.choiceOf(solution), nil
		}
		if err := s.learn(active, solution, target); err != nil {
			return nil, err
		}
	}

	// Two orders are tried. In their own, the needs start with those of the layers.
	narrowestFirst := slices.Clone(needs)
	slices.SortStableFunc(narrowestFirst, func(a, b need) int { return cmp.Compare(a.candidates, b.candidates) })
	room := size - len(s.chosen)
	if s.leastToAdd(needs) > room || s.leastToAdd(narrowestFirst) > room {
		return nil, nil
	}

	// One of these must be chosen. Each branch bans those of the branches before it.
	candidates := s.undecidedOf(narrowestFirst[0].bound)
	defer func() {
		for _, r := range candidates {
			s.status[r] = undecided
		}
	}()
	for _, r := range candidates {
		s.choose(r)
		found, err := s.search(target, size, needs, known)
		s.banLast()
		if found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

// need is a bound that the chosen relays do not meet.
type need struct {
	bound      *bound
	candidates int // how many of its relays are undecided
	least      int // how many of those must be chosen at least
}

// appendNeed appends the need of b, unless the chosen relays meet it.
func (s *selector) appendNeed(needs []need, b *bound, target int) []need {
	s.work.Spend(2 * len(b.relays))
	short := target - b.base
	for _, r := range b.relays {
		if s.status[r] == chosen {
			short -= s.gain[r]
		}
	}
	if short <= 0 {
		return needs
	}
	n := need{bound: b}
	for _, r := range b.relays {
		if s.status[r] != undecided {
			continue
		}
		n.candidates++
		if short > 0 {
			short -= s.gain[r]
			n.least++
		}
	}
	if short > 0 {
		return append(needs, need{bound: b, least: s.net.Radios()}) // more than there are
	}
	return append(needs, n)
}

// leastToAdd returns a lower bound on the relays that must still be chosen.
// Needs that have no candidate in common add up, and it picks those greedily.
func (s *selector) leastToAdd(needs []need) int {
	taken := make([]bool, len(s.status))
	isTaken := func(r solver.Radio) bool { return taken[r] }
	var sum, most int
	for _, n := range needs {
		s.work.Spend(len(n.bound.relays))
		most = max(most, n.least)
		if slices.ContainsFunc(n.bound.relays, isTaken) {
			continue
		}
		sum += n.least
		for _, r := range n.bound.relays {
			taken[r] = s.status[r] == undecided
		}
	}
	return max(sum, most)
}

func (s *selector) undecidedOf(b *bound) []solver.Radio {
	var relays []solver.Radio
	for _, r := range b.relays {
		if s.status[r] == undecided {
			relays = append(relays, r)
		}
	}
	return relays
}

// solveAmong solves the network of the active radios.
func (s *selector) solveAmong(active []bool) (*solver.Solution, error) {
	s.solves++
	s.progress(s.solves)
	return s.assemble(s.useful, among(active)).solve(s.work, solver.NearSource)
}
