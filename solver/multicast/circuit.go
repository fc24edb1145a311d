package multicast

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// port is one tx level, or one rx level, of one radio.
type port struct {
	radio solver.Radio
	level solver.Level
}

// term is a multiple of one of a circuit's signals.
type term struct {
	signal int
	coeff  gf.Element
}

// termSize is the memory that a term takes, in field elements.
const termSize = 8

// circuit is a network whose radios follow a code, as a linear system over the
// code's field. The checker, the decoders and the pictures rest on it. The search
// does not.
//
// Its signals are the symbols of one step, followed by what each of the relays'
// tx levels sends at that step. It leaves out the levels that no symbol can reach.
type circuit struct {
	field   *gf.Field
	symbols int
	// relays holds the tx level of each signal after the symbols.
	relays []relayLevel
	// sent and heard give each level's value at a step, in the signals of that step.
	sent, heard map[port][]term
}

// relayLevel is a tx level of a relay, with its terms.
type relayLevel struct {
	port
	forwards []Forward
}

var errNoCode = errors.New("the code is nil")

// checkCodeFits checks that the radios of n could follow c, whether or not it
// works. It returns the code's field, and the image in it of the network's.
func checkCodeFits(n *solver.Network, c *Code) (field *gf.Field, lift []gf.Element, err error) {
	if c == nil {
		return nil, nil, errNoCode
	}
	field, err = gf.New(c.Field)
	if err != nil {
		return nil, nil, fmt.Errorf("the code's field: %w", err)
	}
	own, err := gf.New(n.Field())
	if err != nil {
		return nil, nil, err
	}
	lift, err = field.Embedding(own)
	if err != nil {
		return nil, nil, fmt.Errorf("the code's field does not extend the network's: %w", err)
	}
	sourceLevels, _ := n.Levels(n.Source)
	if c.Symbols < 0 || c.Symbols > int(sourceLevels) {
		return nil, nil, fmt.Errorf("a source of %d levels cannot send %d symbols", sourceLevels, c.Symbols)
	}
	for i, s := range c.Send {
		if s.Symbol < 1 || s.Symbol > c.Symbols || !hasTx(n, n.Source, s.Tx) || int(s.Coeff) >= c.Field {
			return nil, nil, fmt.Errorf("send term %d names a symbol, a level or an element that does not exist", i+1)
		}
	}
	for i, f := range c.Forward {
		if !hasRx(n, f.Radio, f.Rx) || !hasTx(n, f.Radio, f.Tx) || int(f.Coeff) >= c.Field {
			return nil, nil, fmt.Errorf("forward term %d names a radio, a level or an element that does not exist", i+1)
		}
		if f.Radio == n.Source {
			return nil, nil, fmt.Errorf("forward term %d is at the source, which sends only its symbols", i+1)
		}
	}
	return field, lift, nil
}

func hasTx(n *solver.Network, r solver.Radio, tx solver.Level) bool {
	if !hasRadio(n, r) {
		return false
	}
	top, _ := n.Levels(r)
	return tx >= 1 && tx <= top
}

func hasRx(n *solver.Network, r solver.Radio, rx solver.Level) bool {
	if !hasRadio(n, r) {
		return false
	}
	_, top := n.Levels(r)
	return rx >= 1 && rx <= top
}

// arrival is the far end of a wire, and the wire's coefficient.
type arrival struct {
	port
	coeff gf.Element
}

// wiresInUse returns the wires from each tx level that has a term in c.
func wiresInUse(n *solver.Network, c *Code, budget *limit.Budget) (map[port][]arrival, error) {
	wires := map[port][]arrival{}
	for _, s := range c.Send {
		wires[port{n.Source, s.Tx}] = nil
	}
	for _, f := range c.Forward {
		wires[port{f.Radio, f.Tx}] = nil
	}
	entries := 0
	for w, coeff := range n.Coefficients() {
		from := port{w.From, w.Tx}
		if known, isUsed := wires[from]; isUsed {
			wires[from] = append(known, arrival{port{w.To, w.Rx}, coeff})
			entries += termSize
		}
		if entries > limit.CodeEntries {
			return nil, limit.TooManyCodeEntries()
		}
		budget.Spend(limit.SparseStep)
		if err := budget.Err(); err != nil {
			return nil, err
		}
	}
	return wires, nil
}

func newCircuit(n *solver.Network, code *Code, budget *limit.Budget) (*circuit, error) {
	field, lift, err := checkCodeFits(n, code)
	if err != nil {
		return nil, err
	}
	wires, err := wiresInUse(n, code, budget)
	if err != nil {
		return nil, err
	}
	c := &circuit{field: field, symbols: code.Symbols, sent: map[port][]term{}, heard: map[port][]term{}}
	var senders []port // in the order in which the symbols reach them
	for _, s := range code.Send {
		tx := port{n.Source, s.Tx}
		if c.sent[tx] == nil {
			senders = append(senders, tx)
		}
		c.sent[tx] = append(c.sent[tx], term{s.Symbol - 1, s.Coeff})
	}
	byRx := map[port][]Forward{}
	byTx := map[port][]Forward{}
	for _, f := range code.Forward {
		if f.Coeff != 0 {
			byRx[port{f.Radio, f.Rx}] = append(byRx[port{f.Radio, f.Rx}], f)
			byTx[port{f.Radio, f.Tx}] = append(byTx[port{f.Radio, f.Tx}], f)
		}
	}

	entries := 0
	for next := 0; next < len(senders); next++ {
		sent := c.sent[senders[next]]
		for _, to := range wires[senders[next]] {
			for _, t := range sent {
				c.heard[to.port] = append(c.heard[to.port], term{t.signal, field.Mul(t.coeff, lift[to.coeff])})
			}
			for _, f := range byRx[to.port] {
				tx := port{f.Radio, f.Tx}
				if c.sent[tx] == nil {
					c.sent[tx] = []term{{c.signals(), 1}}
					c.relays = append(c.relays, relayLevel{tx, byTx[tx]})
					senders = append(senders, tx)
				}
			}
			delete(byRx, to.port) // its tx levels have all been reached now
			entries += termSize * len(sent)
			budget.Spend(limit.SparseStep * len(sent))
		}
		if entries > limit.CodeEntries {
			return nil, limit.TooManyCodeEntries()
		}
		if err := budget.Err(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *circuit) signals() int { return c.symbols + len(c.relays) }

// addTerms adds factor times some terms to a vector that has an entry for each signal.
func (c *circuit) addTerms(sum []gf.Element, terms []term, factor gf.Element) {
	for _, t := range terms {
		sum[t.signal] = c.field.Add(sum[t.signal], c.field.Mul(factor, t.coeff))
	}
}

// value returns the sum of some terms, given the value of each signal.
func (c *circuit) value(terms []term, signals []gf.Element) gf.Element {
	var sum gf.Element
	for _, t := range terms {
		sum = c.field.Add(sum, c.field.Mul(t.coeff, signals[t.signal]))
	}
	return sum
}

// firstNonzero returns the index of v's first entry that is not zero, or -1.
func firstNonzero(v []gf.Element) int {
	return slices.IndexFunc(v, func(a gf.Element) bool { return a != 0 })
}
