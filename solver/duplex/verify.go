package duplex

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Verify checks that s proves the best fixed-schedule rate of n when the relays
// in half are half duplex. It does no search, and shares no code with that of
// [Solve]: its ranks come from [solver.RankCuts].
//
// The schedule must carry at least the rate over every cut: then the rate can be
// reached. No state may carry more than the rate over the weighted cuts: then
// neither does any schedule, which so has a cut on which it does no better.
//
// It takes as many relays as Solve, and work that would take very long ends in
// an error that wraps [solver.ErrLimit].
func Verify(ctx context.Context, n *solver.Network, half []solver.Radio, s *Solution) error {
	isHalf, err := checkQuestion(ctx, n, half)
	if err != nil {
		return err
	}
	if s == nil || s.Rate == nil {
		return errors.New("the solution has no rate")
	}
	c := &checker{
		net:    n,
		isHalf: isHalf,
		bit:    make([]int, n.Radios()),
		work:   limit.NewBudget(ctx, limit.DuplexSteps, checkSteps, sizeHint),
	}
	for r := range solver.Radio(n.Radios()) {
		if r != n.Source && r != n.Sink {
			c.bit[r] = 1 << c.relays
			c.relays++
		}
		if isHalf[r] {
			c.halfBits |= c.bit[r]
		}
	}
	if err := c.checkSchedule(s); err != nil {
		return err
	}
	return c.checkCuts(s)
}

// checkSteps names the work of [Verify] in a limit's error.
const checkSteps = "steps to check a schedule"

// checker holds what both halves of the check need. It numbers a set of relays
// by the sum of their bits.
type checker struct {
	net      *solver.Network
	isHalf   []bool // by radio
	bit      []int  // by radio; 0 for the two ends
	halfBits int
	relays   int
	work     *limit.Budget
}

// checkSchedule checks that the schedule carries the rate over every cut.
func (c *checker) checkSchedule(s *Solution) error {
	var shares []*big.Rat
	for _, state := range s.Schedule {
		shares = append(shares, state.Share)
	}
	carried, err := newMeans("shares of the schedule", shares, 1<<c.relays)
	if err != nil {
		return err
	}
	for i, state := range s.Schedule {
		sending := make([]bool, c.net.Radios())
		for _, r := range state.Sending {
			if !hasRadio(c.net, r) || !c.isHalf[r] {
				return fmt.Errorf("state %d names radio %d, which is not a half-duplex relay", i+1, r)
			}
			sending[r] = true
		}
		ranks, err := c.rankCuts(func(w solver.Wire) bool {
			return (sending[w.From] || !c.isHalf[w.From]) && !sending[w.To]
		})
		if err != nil {
			return err
		}
		for cut, rank := range ranks {
			carried.add(cut, i, rank)
		}
	}
	if cut, mean := carried.extreme(lowest); mean.Cmp(s.Rate) < 0 {
		return fmt.Errorf("the rate is given as %s, but the schedule carries %s over the cut with %s on the source side",
			s.Rate.RatString(), mean.RatString(), c.describe(cut))
	}
	return nil
}

// checkCuts checks that no state carries more than the rate over the weighted cuts.
func (c *checker) checkCuts(s *Solution) error {
	var weights []*big.Rat
	for _, cut := range s.Cuts {
		weights = append(weights, cut.Weight)
	}
	carried, err := newMeans("weights of the cuts", weights, 1<<c.relays)
	if err != nil {
		return err
	}
	for i, cut := range s.Cuts {
		side := cut.SourceSide
		if len(side) != c.net.Radios() || !side[c.net.Source] || side[c.net.Sink] {
			return fmt.Errorf("cut %d does not separate the source from the sink", i+1)
		}
		// Among the wires that cross this cut, a state is itself a cut: those that
		// send are on its source side. A full-duplex relay stays where it is.
		ranks, err := c.rankCuts(func(w solver.Wire) bool { return side[w.From] && !side[w.To] })
		if err != nil {
			return err
		}
		alwaysSending := 0
		for r, inside := range side {
			if inside && !c.isHalf[r] {
				alwaysSending |= c.bit[r]
			}
		}
		for state := range ranks {
			carried.add(state, i, ranks[state&c.halfBits|alwaysSending])
		}
	}
	if state, mean := carried.extreme(highest); mean.Cmp(s.Rate) > 0 {
		return fmt.Errorf("the rate is given as %s, but the weighted cuts allow %s with %s sending",
			s.Rate.RatString(), mean.RatString(), c.describe(state))
	}
	return nil
}

// describe names a set of relays.
func (c *checker) describe(relays int) string {
	var names []string
	for r, bit := range c.bit {
		if relays&bit != 0 {
			names = append(names, c.net.Name(solver.Radio(r)))
		}
	}
	if len(names) == 0 {
		return "no relay"
	}
	return strings.Join(names, ", ")
}

// means holds many weighted means of ranks, all with the same weights. Each is
// a numerator over the weights' common denominator.
type means struct {
	weights     []*big.Int
	sums        []big.Int
	denominator *big.Int
	term        big.Int // scratch space
}

// newMeans checks the weights, which errors call what, and starts count means.
func newMeans(what string, weights []*big.Rat, count int) (*means, error) {
	total := new(big.Rat)
	denominator := big.NewInt(1)
	for _, w := range weights {
		if w == nil || w.Sign() <= 0 {
			return nil, fmt.Errorf("the %s are not all positive", what)
		}
		total.Add(total, w)
		shared := new(big.Int).GCD(nil, nil, denominator, w.Denom())
		denominator.Mul(denominator, new(big.Int).Quo(w.Denom(), shared))
	}
	if total.Cmp(big.NewRat(1, 1)) != 0 {
		return nil, fmt.Errorf("the %s add up to %s, not 1", what, total.RatString())
	}
	m := &means{sums: make([]big.Int, count), denominator: denominator}
	for _, w := range weights {
		numerator := new(big.Int).Mul(w.Num(), denominator)
		m.weights = append(m.weights, numerator.Quo(numerator, w.Denom()))
	}
	return m, nil
}

// add adds a rank, with weight number term, to one of the means.
func (m *means) add(mean, term, rank int) {
	m.term.SetInt64(int64(rank))
	m.term.Mul(&m.term, m.weights[term])
	m.sums[mean].Add(&m.sums[mean], &m.term)
}

// The two extremes, as [big.Int.Cmp] tells them.
const (
	lowest  = -1
	highest = 1
)

// extreme returns the number and the value of the first lowest or highest mean.
func (m *means) extreme(which int) (int, *big.Rat) {
	best := 0
	for i := range m.sums {
		if m.sums[i].Cmp(&m.sums[best]) == which {
			best = i
		}
	}
	return best, new(big.Rat).SetFrac(&m.sums[best], m.denominator)
}
