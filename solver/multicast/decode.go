package multicast

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Decoder tells one sink how to recover the symbols.
type Decoder struct {
	Sink solver.Radio
	// Rules holds a rule for each symbol of a step.
	Rules []Rule
	// Delay is the number of steps that the sink waits after the symbols are sent.
	Delay int
}

// Rule gives one symbol of step t as the sum of some terms, in the code's field.
//
// In a layered network it has only Heard terms, all with the same Lag. Elsewhere
// earlier symbols may still be on their way, or going round a cycle, and Echo
// takes them out again.
type Rule struct {
	// Heard is ordered by lag and rx level.
	Heard []Tap
	// Echo is ordered by radio and tx level.
	Echo []Echo
}

// Tap is Coeff times what the sink hears on level Rx at step t+Lag.
type Tap struct {
	Rx    solver.Level
	Lag   int
	Coeff solver.Element
}

// Echo is Coeff times what a relay sends on level Tx at step t. That depends on
// earlier symbols only, which the sink has decoded already, so it can work it out
// for itself.
type Echo struct {
	Radio solver.Radio
	Tx    solver.Level
	Coeff solver.Element
}

// VerifyCode checks that s proves the capacity, as [Verify] does, and that every
// sink of s can decode c at that rate. It is exact, and shares no code with the
// search: it solves for each sink's symbols from the wires and the terms alone.
func VerifyCode(ctx context.Context, n *solver.Network, s *Solution, c *Code) error {
	if err := Verify(ctx, n, s); err != nil {
		return err
	}
	budget := newDecodingBudget(ctx)
	circuit, err := newCircuit(n, c, budget)
	if err != nil {
		return err
	}
	if c.Symbols != s.Capacity {
		return fmt.Errorf("the code sends %d symbols, but the capacity is %d", c.Symbols, s.Capacity)
	}
	for _, sink := range s.Sinks {
		if _, err := circuit.invert(n, sink.Radio, budget); err != nil {
			return err
		}
	}
	return nil
}

// NewDecoders works out how each sink of s decodes c, in the order of s.Sinks. It
// fails if one of them cannot. No decoder for c has a smaller Delay.
func NewDecoders(ctx context.Context, n *solver.Network, s *Solution, c *Code) ([]Decoder, error) {
	if err := checkSolutionFits(ctx, n, s); err != nil {
		return nil, err
	}
	budget := newDecodingBudget(ctx)
	circuit, err := newCircuit(n, c, budget)
	if err != nil {
		return nil, err
	}
	var decoders []Decoder
	terms := 0
	for _, sink := range s.Sinks {
		inverse, err := circuit.invert(n, sink.Radio, budget)
		if err != nil {
			return nil, err
		}
		d, err := inverse.decoder()
		if err != nil {
			return nil, err
		}
		terms += d.terms()
		if terms > limit.SchemeTerms {
			return nil, limit.Exceeded(int64(limit.SchemeTerms), "terms in a scheme", "use a smaller network")
		}
		decoders = append(decoders, d)
	}
	return decoders, nil
}

func newDecodingBudget(ctx context.Context) *limit.Budget {
	return limit.NewBudget(ctx, limit.DecodingSteps, "steps to decode a multicast code", limit.CodeHint)
}

func (d Decoder) terms() int {
	count := 0
	for _, rule := range d.Rules {
		count += len(rule.Heard) + len(rule.Echo)
	}
	return count
}

// equation says that a sum of the signals of step t equals a sum of what the sink
// hears from then on.
type equation struct {
	signals []gf.Element
	// heard[lag*len(levels)+i] multiplies the sink's i'th level at step t+lag.
	heard []gf.Element
}

// inversion solves for the symbols at one sink, by Silverman's structure algorithm.
//
// Each level that the sink hears gives an equation. Equations are combined until
// they pin down the symbols. One that has no symbol left is about the relays
// alone, so it is moved on by one step, which exposes what they heard before.
type inversion struct {
	*circuit
	budget *limit.Budget
	sink   solver.Radio
	levels []solver.Level // the sink's rx levels that hear something
	// solved[i], once it is found, has a 1 for symbol i and a 0 for those before it.
	solved []*equation
}

// invert finds an equation for each symbol, or says that the sink cannot decode.
func (c *circuit) invert(n *solver.Network, sink solver.Radio, budget *limit.Budget) (*inversion, error) {
	v := &inversion{circuit: c, budget: budget, sink: sink, solved: make([]*equation, c.symbols)}
	_, top := n.Levels(sink)
	for rx := solver.Level(1); rx <= top; rx++ {
		if c.heard[port{sink, rx}] != nil {
			v.levels = append(v.levels, rx)
		}
	}
	if err := v.checkSize(0); err != nil {
		return nil, err
	}
	var open []*equation
	for i, rx := range v.levels {
		e := &equation{signals: make([]gf.Element, c.signals()), heard: make([]gf.Element, len(v.levels))}
		c.addTerms(e.signals, c.heard[port{sink, rx}], 1)
		e.heard[i] = 1
		open = append(open, e)
	}

	// If a linear system can be inverted at all, it can with a delay of at most
	// the size of its state (Sain and Massey).
	for lag := 0; lag <= len(c.relays) && len(open) > 0 && v.unsolved() > 0; lag++ {
		if err := v.checkSize(lag + 1); err != nil {
			return nil, err
		}
		var left []*equation
		for _, e := range open {
			if !v.solveWith(e) && v.advance(e) {
				left = append(left, e)
			}
			if err := budget.Err(); err != nil {
				return nil, err
			}
		}
		open = left
	}
	if v.unsolved() > 0 {
		return nil, fmt.Errorf("sink %s cannot decode: what it hears has rank %d, but the code sends %d symbols",
			n.Name(sink), c.symbols-v.unsolved(), c.symbols)
	}
	return v, nil
}

// checkSize checks that there is room for equations that look some steps ahead.
func (v *inversion) checkSize(lag int) error {
	levels := int64(len(v.levels))
	if levels*(int64(v.signals())+int64(lag+1)*levels) > int64(limit.CodeEntries) {
		return limit.TooManyCodeEntries()
	}
	return nil
}

func (v *inversion) unsolved() int {
	count := 0
	for _, e := range v.solved {
		if e == nil {
			count++
		}
	}
	return count
}

// solveWith takes the solved symbols out of e. If another is left, it keeps e as
// that symbol's equation, and reports true.
func (v *inversion) solveWith(e *equation) bool {
	for symbol, known := range v.solved {
		if e.signals[symbol] == 0 {
			continue
		}
		if known != nil {
			v.subtract(e, known, e.signals[symbol])
			continue
		}
		factor := v.field.Inv(e.signals[symbol])
		v.field.Scale(e.signals, factor)
		v.field.Scale(e.heard, factor)
		v.solved[symbol] = e
		return true
	}
	return false
}

// subtract takes factor times other from e.
func (v *inversion) subtract(e, other *equation, factor gf.Element) {
	if missing := len(other.heard) - len(e.heard); missing > 0 {
		e.heard = append(e.heard, make([]gf.Element, missing)...)
	}
	v.field.AddScaled(e.signals, other.signals, v.field.Neg(factor))
	v.field.AddScaled(e.heard, other.heard, v.field.Neg(factor))
	v.budget.Spend(len(other.signals) + len(other.heard))
}

// advance restates an equation among the relays' signals one step later, when each
// is a sum of what its relay hears at step t. It reports whether any signal is left.
func (v *inversion) advance(e *equation) bool {
	before := make([]gf.Element, v.signals())
	for i, coeff := range e.signals[v.symbols:] {
		if coeff == 0 {
			continue
		}
		for _, f := range v.relays[i].forwards {
			heard := v.heard[port{f.Radio, f.Rx}]
			v.addTerms(before, heard, v.field.Mul(coeff, f.Coeff))
			v.budget.Spend(limit.SparseStep * (len(heard) + 1))
		}
	}
	e.signals = before
	e.heard = slices.Concat(make([]gf.Element, len(v.levels)), e.heard)
	v.budget.Spend(len(e.signals) + len(e.heard))
	return firstNonzero(before) >= 0
}

// decoder leaves one symbol in each equation, and writes them out as rules.
func (v *inversion) decoder() (Decoder, error) {
	for symbol, known := range slices.Backward(v.solved) {
		for _, earlier := range v.solved[:symbol] {
			if earlier.signals[symbol] != 0 {
				v.subtract(earlier, known, earlier.signals[symbol])
			}
		}
		if err := v.budget.Err(); err != nil {
			return Decoder{}, err
		}
	}
	d := Decoder{Sink: v.sink}
	for _, e := range v.solved {
		rule := v.rule(e)
		d.Rules = append(d.Rules, rule)
		d.Delay = max(d.Delay, rule.Heard[len(rule.Heard)-1].Lag)
	}
	return d, nil
}

// rule writes out an equation that has one symbol.
func (v *inversion) rule(e *equation) Rule {
	var rule Rule
	for i, coeff := range e.heard {
		if coeff != 0 {
			rule.Heard = append(rule.Heard, Tap{Rx: v.levels[i%len(v.levels)], Lag: i / len(v.levels), Coeff: coeff})
		}
	}
	for i, coeff := range e.signals[v.symbols:] {
		if coeff != 0 {
			rule.Echo = append(rule.Echo, Echo{v.relays[i].radio, v.relays[i].level, v.field.Neg(coeff)})
		}
	}
	slices.SortFunc(rule.Echo, func(a, b Echo) int {
		return cmp.Or(cmp.Compare(a.Radio, b.Radio), cmp.Compare(a.Tx, b.Tx))
	})
	return rule
}
