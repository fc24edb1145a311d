package solver

import (
	"iter"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// system is the linear system that a scheme's used levels obey.
//
// Its signals are what is sent in one channel use: the source's bits, and then
// one for each Forward. Its outputs are what is heard in that use: on the sink's
// levels, and then by each Forward. So a relay's output is, one use later, the
// signal with the same number.
type system struct {
	used       wiring.Submatrix
	bits       int32   // in a symbol
	sinkLevels []Level // by output
	rows       []int32 // by signal
	outputOf   []int32 // by column
}

func newSystem(n unicast, s *Scheme, sinkLevels []Level) *system {
	u := n.Number()
	sys := &system{
		used:       u.Empty(),
		bits:       int32(len(s.Send)),
		sinkLevels: sinkLevels,
		outputOf:   make([]int32, u.Cols),
	}
	add := func(row, col int32) {
		sys.used.Tx.Set(row)
		sys.used.Rx.Set(col)
		sys.outputOf[col] = sys.size()
		sys.rows = append(sys.rows, row)
	}
	for i, level := range s.Send {
		add(rowOf(u, Radio(n.Source), level), colOf(u, Radio(n.Sink), sinkLevels[i]))
	}
	for _, f := range s.Relay {
		add(rowOf(u, f.Radio, f.Tx), colOf(u, f.Radio, f.Rx))
	}
	return sys
}

// size returns the number of signals, which is also that of outputs.
func (sys *system) size() int32 { return int32(len(sys.rows)) }

// vectors is the arithmetic that the decoder needs, on sparse vectors of type V.
// A method that takes a pointer changes that vector, and counts its steps.
type vectors[V any] interface {
	// unit returns the vector whose only nonzero entry is a 1 at i.
	unit(i int32) V
	// lead returns the place of the first nonzero entry.
	lead(v V) int32
	get(v V, i int32) Element
	// entries yields the nonzero entries in order.
	entries(v V) iter.Seq2[int32, Element]
	// add adds c times other to v.
	add(v *V, other V, c Element)
	// shift moves every entry up by a multiple of 64.
	shift(v *V, by int32)
	// substitute rewrites a sum of outputs as the same sum of signals.
	substitute(v *V)
}

// equation says that a sum of signals at use t equals a sum of bits that the sink hears.
type equation[V any] struct {
	sent  V // by signal
	heard V // entry lag*lagSize + i is the sink's i'th level at use t+lag
}

// decoder solves a system for the source's bits.
type decoder[V any] struct {
	*system
	vectors vectors[V]
	field   *gf.Field
	lagSize int32          // the number of bits, rounded up to whole words
	solved  []*equation[V] // by bit: an equation whose first signal it is
	work    *limit.Budget
}

// addDecoding fills in the rules and the delay of a scheme.
func addDecoding[V any](s *Scheme, sys *system, arithmetic vectors[V], work *limit.Budget) error {
	d := decoder[V]{
		system:  sys,
		vectors: arithmetic,
		field:   sys.used.Net.Field(),
		lagSize: 64 * gf2.Words(sys.bits),
		solved:  make([]*equation[V], sys.bits),
		work:    work,
	}
	if err := d.triangulate(); err != nil {
		return err
	}
	if err := d.substituteBack(); err != nil {
		return err
	}
	terms := 0
	for bit := range sys.bits {
		rule := d.rule(bit)
		terms += len(rule.Heard) + len(rule.Echo)
		if terms > limit.SchemeTerms {
			return limit.Exceeded(int64(limit.SchemeTerms), "terms in a scheme", "use a smaller network")
		}
		s.Decode = append(s.Decode, rule)
		s.Delay = max(s.Delay, rule.Heard[len(rule.Heard)-1].Lag)
	}
	return nil
}

// triangulate finds, for each of the source's bits, an equation that starts with it.
func (d *decoder[V]) triangulate() error {
	unsolved := make([]*equation[V], d.bits)
	for i := range d.bits {
		e := &equation[V]{sent: d.vectors.unit(i), heard: d.vectors.unit(i)}
		d.vectors.substitute(&e.sent)
		unsolved[i] = e
	}
	for len(unsolved) > 0 {
		stillUnsolved := unsolved[:0]
		for _, e := range unsolved {
			if !d.place(e) {
				// Only relays' signals are left. One use later they are those
				// relays' outputs, and so sums of signals at use t again.
				d.vectors.substitute(&e.sent)
				d.vectors.shift(&e.heard, d.lagSize)
				stillUnsolved = append(stillUnsolved, e)
			}
			if err := d.work.Err(); err != nil {
				return err
			}
		}
		unsolved = stillUnsolved
	}
	return nil
}

// place takes solved bits out of e until it starts with one that is not solved,
// and makes e that bit's equation. It reports false if no bit of the source is left.
func (d *decoder[V]) place(e *equation[V]) bool {
	for {
		bit := d.vectors.lead(e.sent)
		switch {
		case bit >= d.bits:
			return false
		case d.solved[bit] == nil:
			d.solved[bit] = e
			return true
		}
		d.eliminate(e, bit)
	}
}

// eliminate takes a solved bit out of e, if it is in it.
func (d *decoder[V]) eliminate(e *equation[V], bit int32) {
	coeff := d.vectors.get(e.sent, bit)
	if coeff == 0 {
		return
	}
	known := d.solved[bit]
	factor := d.field.Neg(d.field.Div(coeff, d.vectors.get(known.sent, bit)))
	d.vectors.add(&e.sent, known.sent, factor)
	d.vectors.add(&e.heard, known.heard, factor)
}

// substituteBack leaves just one of the source's bits in each solved equation.
func (d *decoder[V]) substituteBack() error {
	for bit := d.bits - 1; bit >= 0; bit-- {
		for _, earlier := range d.solved[:bit] {
			d.eliminate(earlier, bit)
		}
		if err := d.work.Err(); err != nil {
			return err
		}
	}
	return nil
}

// rule rearranges a bit's equation, a*bit + echoes = heard, into bit = (heard - echoes)/a.
func (d *decoder[V]) rule(bit int32) Rule {
	e := d.solved[bit]
	a := d.vectors.get(e.sent, bit)
	hasCoeffs := !d.used.Net.IsBinary()
	var rule Rule
	for i, coeff := range d.vectors.entries(e.heard) {
		rule.Heard = append(rule.Heard, Tap{Rx: d.sinkLevels[i%d.lagSize], Lag: int(i / d.lagSize)})
		if hasCoeffs {
			rule.HeardCoeffs = append(rule.HeardCoeffs, d.field.Div(coeff, a))
		}
	}
	for signal, coeff := range d.vectors.entries(e.sent) {
		if signal == bit {
			continue
		}
		rule.Echo = append(rule.Echo, int(signal-d.bits))
		if hasCoeffs {
			rule.EchoCoeffs = append(rule.EchoCoeffs, d.field.Neg(d.field.Div(coeff, a)))
		}
	}
	return rule
}
