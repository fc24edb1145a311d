package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Scheme tells every radio what to do to reach the capacity.
//
// At channel use t the source sends the bits of symbol t. What a radio sends is
// heard in the same use, and a relay forwards it in the next. Every level that
// is not named here stays silent.
type Scheme struct {
	// Send holds the source's tx level for each bit of a symbol.
	Send []Level
	// Relay holds what the relays do, ordered by radio and rx level.
	Relay []Forward
	// Decode holds the sink's rule for each bit of a symbol.
	Decode []Rule
	// Delay is the number of uses that the sink waits after a symbol is sent.
	Delay int
}

// Forward says that a relay sends on level Tx what it last heard on level Rx.
type Forward struct {
	Radio  Radio
	Rx, Tx Level
}

// Rule gives one bit of symbol t as a sum modulo 2.
//
// In a layered network it has only Heard terms, all with the same Lag, and the
// rules together are the inverse of the end-to-end matrix. Elsewhere earlier
// symbols may still be on their way, and Echo takes them out again.
type Rule struct {
	// Heard are bits that the sink hears.
	Heard []Tap
	// Echo are indexes into Scheme.Relay: the bits so forwarded at use t. They
	// depend on earlier symbols only, which the sink has decoded already, so it
	// can work them out for itself.
	Echo []int
}

// Tap is the bit that the sink hears on level Rx at use t+Lag.
type Tap struct {
	Rx  Level
	Lag int
}

// NewScheme works out the scheme of a solution of n, which it first verifies.
//
// The decoder comes from Silverman's structure algorithm. Each level that the
// sink hears gives an equation in the bits that are sent at use t. Equations are
// combined until they pin down the source's bits; one that has none of those
// left is moved on by one use, which exposes what its relays heard before.
// Because the used wires are nonsingular, this ends within one use for each.
func NewScheme(ctx context.Context, n *Network, s *Solution) (*Scheme, error) {
	if err := Verify(n, s); err != nil {
		return nil, err
	}
	scheme := &Scheme{}
	var sinkLevels []Level
	forward := func(in, out Wire) { scheme.Relay = append(scheme.Relay, Forward{in.To, in.Rx, out.Tx}) }
	for _, path := range s.Paths {
		scheme.Send, sinkLevels = append(scheme.Send, path[0].Tx), append(sinkLevels, path[len(path)-1].Rx)
		for i, w := range path[1:] {
			forward(path[i], w)
		}
	}
	for _, loop := range s.Loops {
		for i, w := range loop {
			forward(w, loop[(i+1)%len(loop)])
		}
	}
	slices.Sort(sinkLevels)
	slices.SortFunc(scheme.Relay, func(a, b Forward) int {
		return cmp.Or(cmp.Compare(a.Radio, b.Radio), cmp.Compare(a.Rx, b.Rx))
	})

	d := newDecoder(ctx, n, scheme, sinkLevels)
	if err := d.solve(); err != nil {
		return nil, err
	}
	if err := d.writeRules(scheme, sinkLevels); err != nil {
		return nil, err
	}
	return scheme, nil
}

// equation says that a sum of bits sent at use t equals a sum of bits heard.
type equation struct {
	sent  gf2.Vector // the source's bits, then Scheme.Relay
	heard gf2.Vector // entry lag*64*lagWords + i is the sink's i'th level at use t+lag
}

type decoder struct {
	bits     int32
	lagWords int32
	// hears gives, in the entries of equation.sent, what is heard on each of the
	// sink's levels and then on the rx level of each Forward.
	hears   gf2.Sparse
	solved  []equation // by bit: an equation whose first unknown it is
	sum     *gf2.Accumulator
	scratch gf2.Vector
	work    budget
}

func newDecoder(ctx context.Context, n *Network, s *Scheme, sinkLevels []Level) *decoder {
	u := number(n)
	bits := int32(len(s.Send))
	size := bits + int32(len(s.Relay))
	tx, rx, entryOfCol := gf2.NewBits(u.rows), gf2.NewBits(u.cols), make([]int32, u.cols)
	var rows []int32
	use := func(row, col int32) {
		tx.Set(row)
		rx.Set(col)
		entryOfCol[col], rows = int32(len(rows)), append(rows, row)
	}
	for i, level := range s.Send {
		use(u.row(n.Source, level), u.col(n.Sink, sinkLevels[i]))
	}
	for _, f := range s.Relay {
		use(u.row(f.Radio, f.Tx), u.col(f.Radio, f.Rx))
	}
	wires := u.submatrix(tx, rx)
	return &decoder{
		bits: bits, lagWords: gf2.Words(bits), solved: make([]equation, bits), sum: gf2.NewAccumulator(size),
		work: budget{ctx: ctx, bound: limit.SchemeSteps, what: "steps to work out a scheme", mend: "use a smaller network"},
		hears: gf2.NewSparse(size, func(yield func(int32, gf2.Word) bool) {
			// Senders are turned 64 at a time, so a dense hop costs a word for 64 wires.
			turned, touched := make([]uint64, size), []int32(nil)
			for first := 0; first < len(rows); first, touched = first+64, touched[:0] {
				for i, row := range rows[first:min(first+64, len(rows))] {
					for col := range wires.Row(row).Ones() {
						if turned[entryOfCol[col]] == 0 {
							touched = append(touched, entryOfCol[col])
						}
						turned[entryOfCol[col]] |= 1 << i
					}
				}
				for _, entry := range touched {
					if !yield(entry, gf2.Word{At: int32(first / 64), Bits: turned[entry]}) {
						return
					}
					turned[entry] = 0
				}
			}
		}),
	}
}

func (d *decoder) add(to *equation, e equation) {
	d.scratch = gf2.AppendSum(d.scratch[:0], to.sent, e.sent)
	to.sent = append(to.sent[:0], d.scratch...)
	d.scratch = gf2.AppendSum(d.scratch[:0], to.heard, e.heard)
	to.heard = append(to.heard[:0], d.scratch...)
	d.work.spend(sparseStep * (len(to.sent) + len(to.heard)))
}

// advance restates an equation among relays' bits one use later, when each of
// those bits is what its relay hears at use t.
func (d *decoder) advance(e *equation) {
	for entry := range e.sent.Ones() {
		d.sum.Add(d.hears.Row(entry))
		d.work.spend(len(d.hears.Row(entry)) + 1)
	}
	e.sent = d.sum.Drain(e.sent[:0])
	for i := range e.heard {
		e.heard[i].At += d.lagWords
	}
	d.work.spend(len(e.heard))
}

func (d *decoder) solve() error {
	open := make([]equation, d.bits)
	for i := range d.bits {
		open[i] = equation{slices.Clone(d.hears.Row(i)), gf2.Vector{gf2.Unit(i)}}
	}
	for len(open) > 0 {
		left := open[:0]
		for _, e := range open {
			for e.sent.Lead() < d.bits && d.solved[e.sent.Lead()].sent != nil {
				d.add(&e, d.solved[e.sent.Lead()])
			}
			if bit := e.sent.Lead(); bit < d.bits {
				d.solved[bit] = e
			} else {
				d.advance(&e)
				left = append(left, e)
			}
			if err := d.work.err(); err != nil {
				return err
			}
		}
		open = left
	}
	for bit := d.bits - 1; bit >= 0; bit-- {
		for earlier := range bit {
			if d.solved[earlier].sent.Has(bit) {
				d.add(&d.solved[earlier], d.solved[bit])
			}
		}
		if err := d.work.err(); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) writeRules(s *Scheme, sinkLevels []Level) error {
	terms := 0
	for _, e := range d.solved {
		var rule Rule
		for entry := range e.heard.Ones() {
			tap := Tap{sinkLevels[entry%(64*d.lagWords)], int(entry / (64 * d.lagWords))}
			rule.Heard, s.Delay = append(rule.Heard, tap), max(s.Delay, tap.Lag)
		}
		for entry := range e.sent.Ones() {
			if entry >= d.bits {
				rule.Echo = append(rule.Echo, int(entry-d.bits))
			}
		}
		if terms += len(rule.Heard) + len(rule.Echo); terms > limit.SchemeTerms {
			return limit.Exceeded(int64(limit.SchemeTerms), "terms in a scheme", "use a smaller network")
		}
		s.Decode = append(s.Decode, rule)
	}
	return nil
}
