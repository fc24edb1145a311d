package multicast

import (
	"context"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Usage tells what a code does at each level, as a picture needs to know. A wire
// is in use if its tx level Sends and its rx level Listens. The methods take any
// radio and level, and in a nil or zero Usage nothing is in use.
type Usage struct {
	// sent and heard have a key for each level in use.
	sent, heard map[port]mix
	combines    map[solver.Radio]bool
}

// mix is a sum of the symbols that were sent some steps ago.
type mix struct {
	coeffs []gf.Element // by symbol; nil if symbols of several steps meet
	age    int
}

// NewUsage works out how c uses the levels of n. It fails if a sink of s cannot decode.
func NewUsage(ctx context.Context, n *solver.Network, s *Solution, c *Code) (*Usage, error) {
	decoders, err := NewDecoders(ctx, n, s, c)
	if err != nil {
		return nil, err
	}
	budget := newDecodingBudget(ctx)
	circuit, err := newCircuit(n, c, budget)
	if err != nil {
		return nil, err
	}
	levels := int64(len(circuit.sent) + len(circuit.heard))
	if levels*int64(c.Symbols) > int64(limit.CodeEntries) {
		return nil, limit.TooManyCodeEntries()
	}
	t := tracer{circuit: circuit, budget: budget}
	if err := t.traceSignals(); err != nil {
		return nil, err
	}

	u := &Usage{sent: map[port]mix{}, heard: map[port]mix{}, combines: map[solver.Radio]bool{}}
	for tx, terms := range circuit.sent {
		u.sent[tx] = t.sum(terms)
		if len(terms) > 1 {
			u.combines[tx.radio] = true
		}
	}
	for _, relay := range circuit.relays {
		if len(t.liveForwards(relay)) > 1 {
			u.combines[relay.radio] = true
		}
	}
	for rx := range t.listening(decoders) {
		u.heard[rx] = t.sum(circuit.heard[rx])
		if err := budget.Err(); err != nil {
			return nil, err
		}
	}
	return u, nil
}

// Sends reports whether a radio sends on a tx level.
func (u *Usage) Sends(r solver.Radio, tx solver.Level) bool {
	_, found := u.orZero().sent[port{r, tx}]
	return found
}

// Listens reports whether a radio forwards what it hears on an rx level, or
// decodes from it.
func (u *Usage) Listens(r solver.Radio, rx solver.Level) bool {
	_, found := u.orZero().heard[port{r, rx}]
	return found
}

// Combines reports whether a radio, which may be the source, adds two or more
// terms on one of its tx levels.
func (u *Usage) Combines(r solver.Radio) bool { return u.orZero().combines[r] }

// Sent returns what a tx level carries, as a coefficient for each symbol of one
// step: {1, 1} is a+b. It is nil if the level is silent, or if symbols of different
// steps meet on their way to it, which they never do in a layered network.
func (u *Usage) Sent(r solver.Radio, tx solver.Level) []solver.Element {
	return slices.Clone(u.orZero().sent[port{r, tx}].coeffs)
}

// Heard is as [Usage.Sent], for an rx level at which the radio listens.
func (u *Usage) Heard(r solver.Radio, rx solver.Level) []solver.Element {
	return slices.Clone(u.orZero().heard[port{r, rx}].coeffs)
}

func (u *Usage) orZero() *Usage {
	if u == nil {
		return &Usage{}
	}
	return u
}

// tracer follows the symbols through a circuit.
type tracer struct {
	*circuit
	budget *limit.Budget
	mixes  []mix // by signal
}

// traceSignals finds the mix of each signal. The circuit lists them by distance
// from the source. So if a signal depends on one that is not yet traced, then
// routes of different lengths lead to it, and it is rightly left with no mix.
func (t *tracer) traceSignals() error {
	t.mixes = make([]mix, t.signals())
	for symbol := range t.symbols {
		t.mixes[symbol].coeffs = make([]gf.Element, t.symbols)
		t.mixes[symbol].coeffs[symbol] = 1
	}
	for i, relay := range t.relays {
		var terms []term
		for _, f := range relay.forwards {
			for _, heard := range t.heard[port{f.Radio, f.Rx}] {
				terms = append(terms, term{heard.signal, t.field.Mul(f.Coeff, heard.coeff)})
			}
		}
		sent := t.sum(terms)
		sent.age++
		t.mixes[t.symbols+i] = sent
		if err := t.budget.Err(); err != nil {
			return err
		}
	}
	return nil
}

// sum returns the mix of a sum of signals.
func (t *tracer) sum(terms []term) mix {
	t.budget.Spend(len(terms) * t.symbols)
	total := mix{coeffs: make([]gf.Element, t.symbols)}
	for i, term := range terms {
		part := t.mixes[term.signal]
		if part.coeffs == nil || (i > 0 && part.age != total.age) {
			return mix{}
		}
		total.age = part.age
		t.field.AddScaled(total.coeffs, part.coeffs, term.coeff)
	}
	return total
}

// liveForwards returns the terms of a relay's level whose rx level hears something.
func (t *tracer) liveForwards(relay relayLevel) []Forward {
	return slices.DeleteFunc(slices.Clone(relay.forwards), func(f Forward) bool {
		return t.heard[port{f.Radio, f.Rx}] == nil
	})
}

// listening returns the rx levels that a relay forwards or a sink decodes from.
func (t *tracer) listening(decoders []Decoder) map[port]bool {
	levels := map[port]bool{}
	for _, relay := range t.relays {
		for _, f := range t.liveForwards(relay) {
			levels[port{f.Radio, f.Rx}] = true
		}
	}
	for _, d := range decoders {
		for _, rule := range d.Rules {
			for _, tap := range rule.Heard {
				levels[port{d.Sink, tap.Rx}] = true
			}
		}
	}
	return levels
}
