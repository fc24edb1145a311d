package multicast

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Simulate sends random symbols, drawn from the seed, for some steps of the code,
// and returns the outcome for each decoder.
//
// Every level that sends is heard over all of its wires, interference included.
// The wires carry only the network's own field: a symbol of GF(q^m) crosses them
// as m elements of GF(q), in m channel uses, and the outcome counts those elements
// and uses. Each sink decodes from what it hears alone. The time is linear in the
// number of steps, and the memory does not depend on it.
func Simulate(
	ctx context.Context, n *solver.Network, c *Code, decoders []Decoder, steps int, seed uint64, opts Options,
) ([]solver.Simulation, error) {
	if steps < 0 {
		return nil, fmt.Errorf("cannot simulate %d steps", steps)
	}
	channel, receivers, err := setUp(ctx, n, c, decoders, seed)
	if err != nil {
		return nil, err
	}
	cost := channel.cost() + 1
	delay := 0
	for _, r := range receivers {
		cost += r.cost()
		delay = max(delay, r.Delay)
	}
	// One product of field elements takes about as long as this many steps.
	const perProduct = 2
	if perProduct*float64(cost)*(float64(steps)+float64(delay)) > float64(limit.SimulationSteps) {
		return nil, limit.Exceeded(limit.SimulationSteps, "steps of a simulation",
			"send fewer symbols, or use a smaller network")
	}

	source := newSymbolStream(c, seed)
	silence := make([]gf.Element, c.Symbols)
	progress := opts.progress()
	for step := 0; steps > 0 && step < steps+delay; step++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if step < steps {
			channel.step(source.next())
		} else {
			channel.step(silence)
		}
		for _, r := range receivers {
			if step < steps+r.Delay {
				r.listen(step)
			}
		}
		progress(step+1, steps+delay)
	}
	var outcomes []solver.Simulation
	for _, r := range receivers {
		outcomes = append(outcomes, r.outcome)
	}
	return outcomes, nil
}

// setUp checks the arguments of Simulate, and returns the channel and its sinks.
func setUp(ctx context.Context, n *solver.Network, c *Code, decoders []Decoder, seed uint64) (*air, []*receiver, error) {
	var sinks []solver.Radio
	for _, d := range decoders {
		sinks = append(sinks, d.Sink)
	}
	if err := checkSinks(ctx, n, sinks); err != nil {
		return nil, nil, err
	}
	budget := newDecodingBudget(ctx)
	channel, err := newAir(n, c, budget)
	if err != nil {
		return nil, nil, err
	}
	model, err := newCircuit(n, c, budget)
	if err != nil {
		return nil, nil, err
	}
	var receivers []*receiver
	var entries float64 // a float cannot overflow
	for _, d := range decoders {
		if !decoderFits(n, c, d) {
			return nil, nil, fmt.Errorf("the decoder of sink %s names a symbol, a level, a lag or an element that does not exist",
				n.Name(d.Sink))
		}
		_, levels := n.Levels(d.Sink)
		entries += (float64(d.Delay)+1)*float64(max(levels, 1)) + 2*float64(model.signals())
		if entries > float64(limit.CodeEntries) {
			return nil, nil, limit.TooManyCodeEntries()
		}
		receivers = append(receivers, &receiver{
			Decoder: d,
			channel: channel,
			memory:  gf.NewMatrix(d.Delay+1, int(levels)),
			model:   model,
			signals: make([]gf.Element, model.signals()),
			spare:   make([]gf.Element, model.signals()),
			hasEcho: d.hasEcho(),
			judge:   newSymbolStream(c, seed),
		})
	}
	return channel, receivers, nil
}

// decoderFits reports whether d's sink could follow d, whether or not it works.
func decoderFits(n *solver.Network, c *Code, d Decoder) bool {
	if len(d.Rules) != c.Symbols || d.Delay < 0 {
		return false
	}
	for _, rule := range d.Rules {
		for _, tap := range rule.Heard {
			if !hasRx(n, d.Sink, tap.Rx) || tap.Lag < 0 || tap.Lag > d.Delay || int(tap.Coeff) >= c.Field {
				return false
			}
		}
		for _, echo := range rule.Echo {
			if !hasTx(n, echo.Radio, echo.Tx) || echo.Radio == n.Source || int(echo.Coeff) >= c.Field {
				return false
			}
		}
	}
	return true
}

func (d Decoder) hasEcho() bool {
	for _, rule := range d.Rules {
		if len(rule.Echo) > 0 {
			return true
		}
	}
	return false
}

// symbolStream draws the symbols of one step after another.
type symbolStream struct {
	random  *rand.Rand
	order   int
	symbols []gf.Element
}

func newSymbolStream(c *Code, seed uint64) *symbolStream {
	return &symbolStream{rand.New(rand.NewPCG(seed, 0)), c.Field, make([]gf.Element, c.Symbols)}
}

// next returns the next step's symbols, which are good until it is called again.
func (s *symbolStream) next() []gf.Element {
	for i := range s.symbols {
		s.symbols[i] = gf.Element(s.random.IntN(s.order))
	}
	return s.symbols
}

// receiver is a sink that follows its decoder.
type receiver struct {
	Decoder
	channel *air
	memory  gf.Matrix // what it heard at the last Delay+1 steps

	// For its echoes the sink has its own model of the relays, which it feeds
	// with the symbols that it decodes.
	hasEcho        bool
	model          *circuit
	signals, spare []gf.Element

	judge   *symbolStream // draws the same symbols as the source, Delay steps later
	outcome solver.Simulation
}

// lookUpCost is about the work of finding a level in a map, in products.
const lookUpCost = 4

// cost returns about how much work a step is.
func (r *receiver) cost() int {
	cost := lookUpCost * (r.memory.Cols + r.terms() + len(r.Rules))
	if !r.hasEcho {
		return cost
	}
	for _, relay := range r.model.relays {
		for _, f := range relay.forwards {
			cost += lookUpCost + len(r.model.heard[port{f.Radio, f.Rx}])
		}
	}
	return cost
}

func (r *receiver) remembered(step int) []gf.Element { return r.memory.Row(step % (r.Delay + 1)) }

// listen takes in one step, and decodes the symbols that were sent Delay steps before.
func (r *receiver) listen(step int) {
	heard := r.remembered(step)
	for i := range heard {
		heard[i] = r.channel.heardAt(port{r.Sink, solver.Level(i + 1)})
	}
	r.outcome.Uses += int64(r.channel.uses())
	if step < r.Delay {
		return
	}
	for i, sent := range r.judge.next() {
		r.signals[i] = r.decode(r.Rules[i], step-r.Delay)
		for use := range r.channel.uses() {
			r.outcome.Bits++
			if r.channel.coordinate(r.signals[i], use) != r.channel.coordinate(sent, use) {
				r.outcome.Errors++
			}
		}
	}
	if r.hasEcho {
		r.advanceModel()
	}
}

// decode returns the symbol of a step that a rule gives.
func (r *receiver) decode(rule Rule, step int) gf.Element {
	field := r.model.field
	var sum gf.Element
	for _, tap := range rule.Heard {
		heard := r.remembered(step + tap.Lag)[tap.Rx-1]
		sum = field.Add(sum, field.Mul(tap.Coeff, heard))
	}
	for _, echo := range rule.Echo {
		sent := r.model.value(r.model.sent[port{echo.Radio, echo.Tx}], r.signals)
		sum = field.Add(sum, field.Mul(echo.Coeff, sent))
	}
	return sum
}

// advanceModel works out what the relays send at the next step.
func (r *receiver) advanceModel() {
	field := r.model.field
	for i, relay := range r.model.relays {
		var sum gf.Element
		for _, f := range relay.forwards {
			heard := r.model.value(r.model.heard[port{f.Radio, f.Rx}], r.signals)
			sum = field.Add(sum, field.Mul(f.Coeff, heard))
		}
		r.spare[r.model.symbols+i] = sum
	}
	r.signals, r.spare = r.spare, r.signals
}
