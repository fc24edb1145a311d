package solver

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Simulation is the outcome of [Simulate].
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
	if err := checkScheme(n, s); err != nil {
		return Simulation{}, err
	}
	if symbols < 0 {
		return Simulation{}, fmt.Errorf("cannot send %d symbols", symbols)
	}
	air := newChannel(n, s)
	_, sinkLevels := n.Levels(n.Sink)
	stepsPerUse := 16 + 2*(air.wires.Size()+len(air.heard)+len(s.Relay)) + int(sinkLevels)
	hasEcho := false
	for _, rule := range s.Decode {
		stepsPerUse += len(rule.Heard) + len(rule.Echo)
		hasEcho = hasEcho || len(rule.Echo) > 0
	}
	if float64(stepsPerUse)*(float64(symbols)+float64(s.Delay)) > float64(limit.SimulationSteps) {
		return Simulation{}, limit.Exceeded(limit.SimulationSteps, "steps of a simulation", "send fewer symbols, or use a smaller network")
	}

	// The sink's own model of the relays, which it feeds with what it decodes.
	model := air.fresh()
	// The sink remembers the last Delay+1 uses.
	memory := gf2.NewMatrix(s.Delay+1, int(gf2.Words(int32(sinkLevels))))
	remembered := func(use int) gf2.Bits { return memory.Row(int32(use % (s.Delay + 1))) }

	bits := int32(len(s.Send))
	symbol, decoded := gf2.NewBits(bits), gf2.NewBits(bits)
	// The judge draws the same symbols as the source, Delay uses later.
	source, judge := rand.NewPCG(seed, 0), rand.NewPCG(seed, 0)
	draw := func(from *rand.PCG) {
		for i := range symbol {
			symbol[i] = from.Uint64()
		}
	}
	result := Simulation{Bits: int64(symbols) * int64(bits)}
	for use := 0; symbols > 0 && use < symbols+s.Delay; use++ {
		if err := ctx.Err(); err != nil {
			return Simulation{}, err
		}
		if clear(symbol); use < symbols {
			draw(source)
		}
		air.use(symbol)
		air.copyHeard(remembered(use), n.Sink)
		result.Uses++

		t := use - s.Delay
		if t < 0 {
			continue
		}
		draw(judge)
		clear(decoded)
		for bit, rule := range s.Decode {
			sum := false
			for _, tap := range rule.Heard {
				sum = sum != remembered(t+tap.Lag).Has(int32(tap.Rx)-1)
			}
			for _, i := range rule.Echo {
				sum = sum != model.heard.Has(model.relayCols[i])
			}
			if sum {
				decoded.Set(int32(bit))
			}
			if sum != symbol.Has(int32(bit)) {
				result.Errors++
			}
		}
		if hasEcho {
			model.use(decoded)
		}
	}
	return result, nil
}

// channel is a network whose radios follow a scheme.
type channel struct {
	numbering
	wires                            gf2.Sparse
	sourceRows, relayRows, relayCols []int32
	heard, spare                     gf2.Bits // by rx level, in the last use
}

func newChannel(n *Network, s *Scheme) *channel {
	c := channel{numbering: number(n)}
	sending := gf2.NewBits(c.rows)
	for _, level := range s.Send {
		c.sourceRows = append(c.sourceRows, c.row(n.Source, level))
		sending.Set(c.row(n.Source, level))
	}
	for _, f := range s.Relay {
		c.relayRows, c.relayCols = append(c.relayRows, c.row(f.Radio, f.Tx)), append(c.relayCols, c.col(f.Radio, f.Rx))
		sending.Set(c.row(f.Radio, f.Tx))
	}
	c.wires = c.submatrix(sending, everything(c.cols))
	return c.fresh()
}

// fresh returns the same channel before its first use.
func (c *channel) fresh() *channel {
	other := *c
	other.heard, other.spare = gf2.NewBits(c.cols), gf2.NewBits(c.cols)
	return &other
}

// use sends a symbol from the source, and from each relay what it last heard.
func (c *channel) use(symbol gf2.Bits) {
	before := c.heard
	c.heard, c.spare = c.spare, before
	clear(c.heard)
	send := func(row int32) {
		for _, w := range c.wires.Row(row) {
			c.heard[w.At] ^= w.Bits
		}
	}
	for bit, row := range c.sourceRows {
		if symbol.Has(int32(bit)) {
			send(row)
		}
	}
	for i, row := range c.relayRows {
		if before.Has(c.relayCols[i]) {
			send(row)
		}
	}
}

func (c *channel) copyHeard(to gf2.Bits, r Radio) {
	clear(to)
	for col, end := c.colsOf(r); col < end; col++ {
		if c.heard.Has(col) {
			to.Set(col - c.col0[r])
		}
	}
}

// checkScheme checks that the radios of n could follow s, whether or not it works.
func checkScheme(n *Network, s *Scheme) error {
	if err := n.checkEnds(); err != nil {
		return err
	}
	within := func(l Level, top int32) bool { return l >= 1 && int32(l) <= top }
	fits := len(s.Decode) == len(s.Send) && s.Delay >= 0 && s.Delay <= n.levels
	for _, level := range s.Send {
		fits = fits && within(level, n.radios[n.Source].tx)
	}
	for _, f := range s.Relay {
		fits = fits && n.has(f.Radio) && within(f.Rx, n.radios[f.Radio].rx) && within(f.Tx, n.radios[f.Radio].tx)
	}
	for _, rule := range s.Decode {
		for _, tap := range rule.Heard {
			fits = fits && within(tap.Rx, n.radios[n.Sink].rx) && tap.Lag >= 0 && tap.Lag <= s.Delay
		}
		for _, i := range rule.Echo {
			fits = fits && i >= 0 && i < len(s.Relay)
		}
	}
	if !fits {
		return errors.New("the scheme names a level, a relay or a delay that the network does not have")
	}
	return nil
}
