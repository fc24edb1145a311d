package multicast_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// This file answers from the definitions, by brute force.

// cutRank returns the rank of the wires that leave a set of radios.
func (n *net) cutRank(inside func(solver.Radio) bool) int {
	var rows [][]int
	for range len(n.names) * n.levels {
		rows = append(rows, make([]int, len(n.names)*n.levels))
	}
	for _, w := range n.wires {
		if inside(w.From) && !inside(w.To) {
			rows[n.index(w.From, w.Tx)][n.index(w.To, w.Rx)] = w.coeff
		}
	}
	return fieldOf(n.field).Rank(rows)
}

// capacities ranks every cut, and returns the least rank for each sink.
func (n *net) capacities() []int {
	least := make([]int, len(n.sinks))
	for i := range least {
		least[i] = math.MaxInt
	}
	for set := range 1 << len(n.names) {
		inside := func(r solver.Radio) bool { return set>>r&1 == 1 }
		if !inside(source) {
			continue
		}
		rank := n.cutRank(inside)
		for i, sink := range n.sinks {
			if !inside(sink) {
				least[i] = min(least[i], rank)
			}
		}
	}
	return least
}

// index numbers the tx levels of all radios, and likewise their rx levels.
func (n *net) index(r solver.Radio, level solver.Level) int { return int(r)*n.levels + int(level) - 1 }

// history is what every level sends and hears, by step and then by index.
type history struct{ sent, heard [][]int }

// run follows a code for some steps. The source falls silent when its symbols run out.
func (n *net) run(c *multicast.Code, symbols [][]int, steps int) history {
	f := fieldOf(c.Field)
	var coeffs []int
	for _, w := range n.wires {
		coeffs = append(coeffs, f.lift(fieldOf(n.field), w.coeff))
	}
	var h history
	for step := range steps {
		sent := make([]int, len(n.names)*n.levels)
		if step < len(symbols) {
			for _, s := range c.Send {
				tx := n.index(source, s.Tx)
				sent[tx] = f.addProduct(sent[tx], int(s.Coeff), symbols[step][s.Symbol-1])
			}
		}
		if step > 0 {
			for _, t := range c.Forward {
				tx := n.index(t.Radio, t.Tx)
				sent[tx] = f.addProduct(sent[tx], int(t.Coeff), h.heard[step-1][n.index(t.Radio, t.Rx)])
			}
		}
		heard := make([]int, len(sent))
		for i, w := range n.wires {
			rx := n.index(w.To, w.Rx)
			heard[rx] = f.addProduct(heard[rx], coeffs[i], sent[n.index(w.From, w.Tx)])
		}
		h.sent = append(h.sent, sent)
		h.heard = append(h.heard, heard)
	}
	return h
}

// impulses runs the code once for each symbol, with a 1 for it at step 0 and nothing else.
func (n *net) impulses(c *multicast.Code, steps int) []history {
	var histories []history
	for symbol := range c.Symbols {
		first := make([]int, c.Symbols)
		first[symbol] = 1
		histories = append(histories, n.run(c, [][]int{first}, steps))
	}
	return histories
}

// never is the delay of a sink that cannot decode.
const never = -1

// delays returns how long each sink must wait until what it has heard determines
// the first symbols, whatever the later ones are.
func (n *net) delays(c *multicast.Code) []int {
	senders := map[int]bool{}
	for _, t := range c.Forward {
		senders[n.index(t.Radio, t.Tx)] = true
	}
	longest := len(senders) // the size of the relays' memory
	impulses := n.impulses(c, longest+1)
	var delays []int
	for _, sink := range n.sinks {
		delay := never
		before := 0
		for wait := 0; wait <= longest && delay == never; wait++ {
			rank := fieldOf(c.Field).Rank(n.window(impulses, sink, wait+1))
			if rank-before == c.Symbols {
				delay = wait
			}
			before = rank
		}
		delays = append(delays, delay)
	}
	return delays
}

// window returns the matrix from all the symbols of some steps to all that a sink hears in them.
func (n *net) window(impulses []history, sink solver.Radio, steps int) [][]int {
	var rows [][]int
	for start := range steps {
		for _, h := range impulses {
			row := make([]int, start*n.levels)
			for _, heard := range h.heard[:steps-start] {
				row = append(row, heard[n.index(sink, 1):][:n.levels]...)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// decodes reports whether every sink can decode c.
func (n *net) decodes(c *multicast.Code) bool {
	for _, delay := range n.delays(c) {
		if delay == never {
			return false
		}
	}
	return true
}

// checkRules sends random symbols, and applies a decoder's rules as they are written.
func (n *net) checkRules(c *multicast.Code, d multicast.Decoder, random *rand.Rand) error {
	f := fieldOf(c.Field)
	symbols := make([][]int, 20)
	for step := range symbols {
		for range c.Symbols {
			symbols[step] = append(symbols[step], random.IntN(c.Field))
		}
	}
	if len(d.Rules) != c.Symbols {
		return fmt.Errorf("%d rules for %d symbols", len(d.Rules), c.Symbols)
	}
	h := n.run(c, symbols, len(symbols)+d.Delay)
	for step, want := range symbols {
		for i, rule := range d.Rules {
			got := 0
			for _, tap := range rule.Heard {
				got = f.addProduct(got, int(tap.Coeff), h.heard[step+tap.Lag][n.index(d.Sink, tap.Rx)])
			}
			for _, echo := range rule.Echo {
				if echo.Radio == source {
					return fmt.Errorf("symbol %d is decoded from what the source sends", i+1)
				}
				got = f.addProduct(got, int(echo.Coeff), h.sent[step][n.index(echo.Radio, echo.Tx)])
			}
			if got != want[i] {
				return fmt.Errorf("symbol %d of step %d is decoded as %d, not %d", i+1, step, got, want[i])
			}
		}
	}
	return nil
}

// everyTerm returns the binary code that has every term that the wires allow.
func (n *net) everyTerm(symbols int) *multicast.Code {
	sends := make([]bool, len(n.names)*n.levels)
	hears := make([]bool, len(sends))
	for _, w := range n.wires {
		sends[n.index(w.From, w.Tx)] = true
		hears[n.index(w.To, w.Rx)] = true
	}
	c := &multicast.Code{Field: 2, Symbols: symbols}
	for i, isSender := range sends {
		radio := solver.Radio(i / n.levels)
		tx := solver.Level(i%n.levels + 1)
		switch {
		case !isSender:
		case radio == source:
			for symbol := range symbols {
				c.Send = append(c.Send, multicast.Send{Symbol: symbol + 1, Tx: tx, Coeff: 1})
			}
		default:
			for rx := solver.Level(1); int(rx) <= n.levels; rx++ {
				if hears[n.index(radio, rx)] {
					c.Forward = append(c.Forward, multicast.Forward{Radio: radio, Rx: rx, Tx: tx, Coeff: 1})
				}
			}
		}
	}
	return c
}

func terms(c *multicast.Code) int { return len(c.Send) + len(c.Forward) }

// keeping returns c with only some terms, numbered from the first Send to the last Forward.
func keeping(c *multicast.Code, keep func(term int) bool) *multicast.Code {
	part := &multicast.Code{Field: c.Field, Symbols: c.Symbols}
	for i, s := range c.Send {
		if keep(i) {
			part.Send = append(part.Send, s)
		}
	}
	for i, t := range c.Forward {
		if keep(len(c.Send) + i) {
			part.Forward = append(part.Forward, t)
		}
	}
	return part
}

// fewestTerms tries every part of a code, and returns the size of the smallest
// that every sink decodes, or never.
func (n *net) fewestTerms(whole *multicast.Code) int {
	fewest := never
	for set := range 1 << terms(whole) {
		part := keeping(whole, func(term int) bool { return set>>term&1 == 1 })
		if (fewest == never || terms(part) < fewest) && n.decodes(part) {
			fewest = terms(part)
		}
	}
	return fewest
}
