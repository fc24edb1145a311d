package solver

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Simulation is the outcome of [Simulate]. In another field than GF(2), it
// counts elements and not bits.
type Simulation struct {
	// Bits is the number of bits that the source sent.
	Bits int64
	// Uses is the number of channel uses until the last was decoded.
	Uses int64
	// Errors is the number of bits that were decoded wrongly.
	Errors int64
}

// Simulate sends random symbols, drawn from the seed, through n with the
// scheme. Every level that sends is heard over all of its wires, interference
// included, one hop for each channel use. The sink decodes from what it hears
// alone. The time is linear in the number of symbols, and the memory does not
// depend on it.
func Simulate(ctx context.Context, n *Network, s *Scheme, symbols int, seed uint64) (Simulation, error) {
	net, err := start(ctx, n)
	if err != nil {
		return Simulation{}, err
	}
	if err := checkScheme(net, s); err != nil {
		return Simulation{}, err
	}
	if symbols < 0 {
		return Simulation{}, fmt.Errorf("cannot send %d symbols", symbols)
	}
	if symbols == 0 {
		return Simulation{}, nil
	}
	air := newChannel(net, s)
	if err := checkSimulationSize(net, s, air, symbols); err != nil {
		return Simulation{}, err
	}

	sink := newReceiver(net, s, air.fresh())
	source := newSymbolSource(net, s, seed)
	judge := newSymbolSource(net, s, seed) // draws the same symbols, Delay uses later
	silence := make([]Element, len(s.Send))
	result := Simulation{
		Bits: int64(symbols) * int64(len(s.Send)),
		Uses: int64(symbols) + int64(s.Delay),
	}
	for use := range symbols + s.Delay {
		if err := ctx.Err(); err != nil {
			return Simulation{}, err
		}
		if use < symbols {
			air.use(source.next())
		} else {
			air.use(silence)
		}
		sink.listen(air)
		if use >= s.Delay {
			result.Errors += differences(sink.decode(), judge.next())
		}
	}
	return result, nil
}

func differences(a, b []Element) (count int64) {
	for i := range a {
		if a[i] != b[i] {
			count++
		}
	}
	return count
}

func checkSimulationSize(n unicast, s *Scheme, air channel, symbols int) error {
	const overhead = 16
	// The sink may run a second channel, to work out its echoes.
	stepsPerUse := overhead + 2*(air.size()+len(s.Relay)) + int(n.Rx(n.Sink))
	for _, rule := range s.Decode {
		stepsPerUse += len(rule.Heard) + len(rule.Echo)
	}
	uses := float64(symbols) + float64(s.Delay)
	if float64(stepsPerUse)*uses > float64(limit.SimulationSteps) {
		return limit.Exceeded(limit.SimulationSteps, "steps of a simulation", "send fewer symbols, or use a smaller network")
	}
	return nil
}

// symbolSource draws random symbols.
type symbolSource struct {
	random *rand.Rand
	order  int
	symbol []Element
}

func newSymbolSource(n unicast, s *Scheme, seed uint64) *symbolSource {
	return &symbolSource{
		random: rand.New(rand.NewPCG(seed, 0)),
		order:  n.Field().Order(),
		symbol: make([]Element, len(s.Send)),
	}
}

// next returns a new symbol, which the next call overwrites.
func (s *symbolSource) next() []Element {
	if s.order != 2 {
		for i := range s.symbol {
			s.symbol[i] = Element(s.random.IntN(s.order))
		}
		return s.symbol
	}
	var bits uint64
	for i := range s.symbol {
		if i%64 == 0 {
			bits = s.random.Uint64()
		}
		s.symbol[i] = Element(bits & 1)
		bits >>= 1
	}
	return s.symbol
}

// receiver is the sink, following a scheme.
type receiver struct {
	field  *gf.Field
	scheme *Scheme
	// memory holds what was heard in the last Delay+1 uses, as a ring of rows.
	memory gf.Matrix
	oldest int // a row of memory
	// model is the sink's own model of the relays, which it feeds with what it
	// decodes. It is nil if no rule has an echo.
	model   channel
	decoded []Element
}

func newReceiver(n unicast, s *Scheme, model channel) *receiver {
	r := &receiver{
		field:   n.Field(),
		scheme:  s,
		memory:  gf.NewMatrix(s.Delay+1, int(n.Rx(n.Sink))),
		decoded: make([]Element, len(s.Send)),
	}
	for _, rule := range s.Decode {
		if len(rule.Echo) > 0 {
			r.model = model
		}
	}
	return r
}

// listen remembers what the sink heard in the last use, in place of the oldest use.
func (r *receiver) listen(air channel) {
	air.copyHeardAtSink(r.memory.Row(r.oldest))
	r.oldest = r.rowAfter(1)
}

// rowAfter returns the row of memory that is some uses after the oldest.
func (r *receiver) rowAfter(uses int) int {
	row := r.oldest + uses
	if row > r.scheme.Delay {
		row -= r.scheme.Delay + 1
	}
	return row
}

// decode returns the symbol that was sent in the oldest use that r remembers.
// The next call overwrites it.
func (r *receiver) decode() []Element {
	for bit := range r.decoded {
		rule := &r.scheme.Decode[bit]
		var sum Element
		for i, tap := range rule.Heard {
			heard := r.memory.Row(r.rowAfter(tap.Lag))[tap.Rx-1]
			sum = r.field.Add(sum, r.term(heard, rule.HeardCoeffs, i))
		}
		for i, forward := range rule.Echo {
			sum = r.field.Add(sum, r.term(r.model.heardBy(forward), rule.EchoCoeffs, i))
		}
		r.decoded[bit] = sum
	}
	if r.model != nil {
		r.model.use(r.decoded)
	}
	return r.decoded
}

// term multiplies a value by the i'th of some coefficients, if there are any.
func (r *receiver) term(value Element, coeffs []Element, i int) Element {
	if len(coeffs) == 0 {
		return value
	}
	return r.field.Mul(value, coeffs[i])
}

// checkScheme checks that the radios of n could follow s, whether or not it works.
func checkScheme(n unicast, s *Scheme) error {
	if s == nil {
		return errors.New("the scheme is nil")
	}
	if !schemeFits(n, s) {
		return errors.New("the scheme names a level, a relay or a delay that the network does not have")
	}
	for i, rule := range s.Decode {
		err := errors.Join(
			checkCoeffs(n, rule.HeardCoeffs, len(rule.Heard)),
			checkCoeffs(n, rule.EchoCoeffs, len(rule.Echo)),
		)
		if err != nil {
			return fmt.Errorf("rule %d of the scheme: %w", i+1, err)
		}
	}
	return nil
}

func schemeFits(n unicast, s *Scheme) bool {
	if len(s.Decode) != len(s.Send) || s.Delay < 0 || s.Delay > n.Levels() {
		return false
	}
	for _, level := range s.Send {
		if !n.hasTx(Radio(n.Source), level) {
			return false
		}
	}
	for _, f := range s.Relay {
		if !n.hasRx(f.Radio, f.Rx) || !n.hasTx(f.Radio, f.Tx) {
			return false
		}
	}
	for _, rule := range s.Decode {
		for _, tap := range rule.Heard {
			if !n.hasRx(Radio(n.Sink), tap.Rx) || tap.Lag < 0 || tap.Lag > s.Delay {
				return false
			}
		}
		for _, forward := range rule.Echo {
			if forward < 0 || forward >= len(s.Relay) {
				return false
			}
		}
	}
	return true
}

func checkCoeffs(n unicast, coeffs []Element, terms int) error {
	if len(coeffs) != 0 && len(coeffs) != terms {
		return fmt.Errorf("there are %d coefficients for %d terms", len(coeffs), terms)
	}
	for _, c := range coeffs {
		if err := n.CheckElement(c); err != nil {
			return err
		}
	}
	return nil
}
