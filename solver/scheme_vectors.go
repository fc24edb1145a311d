package solver

import (
	"iter"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// bitVectors is the decoder's arithmetic over GF(2).
type bitVectors struct {
	outputs gf2.Sparse // each output as a sum of signals
	sum     *gf2.Accumulator
	scratch gf2.Vector
	work    *limit.Budget
}

func newBitVectors(sys *system, work *limit.Budget) *bitVectors {
	wires := sys.used.Wired()
	// This is the transpose of the wires. Signals are taken 64 at a time, so that
	// a dense hop costs a word for 64 wires.
	eachWord := func(visit func(output int32, w gf2.Word)) {
		words := make([]uint64, sys.size()) // by output
		var touched []int32
		for first := int32(0); first < sys.size(); first += 64 {
			for i, row := range sys.rows[first:min(first+64, sys.size())] {
				for col := range wires.Row(row).Ones() {
					output := sys.outputOf[col]
					if words[output] == 0 {
						touched = append(touched, output)
					}
					words[output] |= 1 << i
				}
			}
			for _, output := range touched {
				visit(output, gf2.Word{At: gf2.WordOf(first), Bits: words[output]})
				words[output] = 0
			}
			touched = touched[:0]
		}
	}
	return &bitVectors{
		outputs: gf2.NewSparse(sys.size(), eachWord),
		sum:     gf2.NewAccumulator(sys.size()),
		work:    work,
	}
}

func (*bitVectors) unit(i int32) gf2.Vector { return gf2.Vector{gf2.Unit(i)} }

func (*bitVectors) lead(v gf2.Vector) int32 { return v.Lead() }

func (*bitVectors) get(v gf2.Vector, i int32) Element {
	if v.Has(i) {
		return 1
	}
	return 0
}

func (*bitVectors) entries(v gf2.Vector) iter.Seq2[int32, Element] {
	return func(yield func(int32, Element) bool) {
		for i := range v.Ones() {
			if !yield(i, 1) {
				return
			}
		}
	}
}

func (b *bitVectors) add(v *gf2.Vector, other gf2.Vector, _ Element) {
	b.scratch = gf2.AppendSum(b.scratch[:0], *v, other)
	*v = append((*v)[:0], b.scratch...)
	b.work.Spend(limit.SparseStep * len(*v))
}

func (b *bitVectors) shift(v *gf2.Vector, by int32) {
	for i := range *v {
		(*v)[i].At += gf2.WordOf(by)
	}
	b.work.Spend(len(*v))
}

func (b *bitVectors) substitute(v *gf2.Vector) {
	for output := range v.Ones() {
		signals := b.outputs.Row(output)
		b.sum.Add(signals)
		b.work.Spend(len(signals) + 1)
	}
	*v = b.sum.Drain((*v)[:0])
}

// fieldVectors is the decoder's arithmetic over any other field.
type fieldVectors struct {
	field   *gf.Field
	outputs gf.Sparse // each output as a sum of signals
	sum     *gf.Accumulator
	scratch gf.Vector
	work    *limit.Budget
}

func newFieldVectors(sys *system, work *limit.Budget) *fieldVectors {
	field := sys.used.Net.Field()
	wires := sys.used.Coefficients()
	eachEntry := func(visit func(output int32, e gf.Entry)) {
		for signal, row := range sys.rows {
			for _, e := range wires.Row(row) {
				visit(sys.outputOf[e.At], gf.Entry{At: int32(signal), Value: e.Value})
			}
		}
	}
	return &fieldVectors{
		field:   field,
		outputs: gf.NewSparse(sys.size(), eachEntry),
		sum:     field.NewAccumulator(sys.size()),
		work:    work,
	}
}

func (*fieldVectors) unit(i int32) gf.Vector { return gf.Vector{{At: i, Value: 1}} }

func (*fieldVectors) lead(v gf.Vector) int32 { return v[0].At }

func (*fieldVectors) get(v gf.Vector, i int32) Element { return v.Get(i) }

func (*fieldVectors) entries(v gf.Vector) iter.Seq2[int32, Element] {
	return func(yield func(int32, Element) bool) {
		for _, e := range v {
			if !yield(e.At, e.Value) {
				return
			}
		}
	}
}

func (f *fieldVectors) add(v *gf.Vector, other gf.Vector, c Element) {
	f.scratch = f.field.AppendSum(f.scratch[:0], *v, other, c)
	*v = append((*v)[:0], f.scratch...)
	f.work.Spend(limit.SparseStep * len(*v))
}

func (f *fieldVectors) shift(v *gf.Vector, by int32) {
	for i := range *v {
		(*v)[i].At += by
	}
	f.work.Spend(len(*v))
}

func (f *fieldVectors) substitute(v *gf.Vector) {
	for _, output := range *v {
		signals := f.outputs.Row(output.At)
		f.sum.Add(signals, output.Value)
		f.work.Spend(len(signals) + 1)
	}
	*v = f.sum.Drain((*v)[:0])
}
