package solver

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// cutBasis collects independent rows of a cut's matrix, by plain elimination.
type cutBasis interface {
	// reset empties the basis, and keeps to the columns on a cut's sink side.
	reset(sourceSide []bool)
	// insert adds a row, and reports true, if it is independent of those in the basis.
	insert(row int32) bool
}

// newCutBasis returns a basis that takes rows for as long as it has fewer than size.
func newCutBasis(u *wiring.Numbering, size int) cutBasis {
	sinkSide := sinkColumns{numbering: u, cols: gf2.NewBits(u.Cols)}
	if u.Net.IsBinary() {
		return &bitBasis{
			sinkSide: sinkSide,
			wires:    u.Whole().Wired(),
			rows:     gf2.NewMatrix(size, int(gf2.Words(u.Cols))),
		}
	}
	return &fieldBasis{
		field:    u.Net.Field(),
		sinkSide: sinkSide,
		wires:    u.Whole().Coefficients(),
		rows:     gf.NewMatrix(size, int(u.Cols)),
	}
}

// stepsToAddRow returns the cost of adding one row of a cutBasis to another.
func stepsToAddRow(u *wiring.Numbering) int64 {
	if u.Net.IsBinary() {
		return int64(gf2.Words(u.Cols))
	}
	return int64(u.Cols)
}

// sinkColumns are the columns on the sink side of a cut.
type sinkColumns struct {
	numbering *wiring.Numbering
	cols      gf2.Bits
}

func (s sinkColumns) set(sourceSide []bool) {
	clear(s.cols)
	for r, inside := range sourceSide {
		if !inside {
			s.cols.SetRange(s.numbering.ColsOf(wiring.Radio(r)))
		}
	}
}

// bitBasis is the cutBasis of GF(2).
type bitBasis struct {
	sinkSide sinkColumns
	wires    gf2.Sparse
	rows     gf2.Matrix
	leads    []int32 // the first 1 of each row so far
}

func (b *bitBasis) reset(sourceSide []bool) {
	b.sinkSide.set(sourceSide)
	b.leads = b.leads[:0]
}

func (b *bitBasis) insert(row int32) bool {
	v := b.rows.Row(int32(len(b.leads)))
	clear(v)
	for _, w := range b.wires.Row(row) {
		v.Include(w.Within(b.sinkSide.cols))
	}
	for i, lead := range b.leads {
		if v.Has(lead) {
			v.Add(b.rows.Row(int32(i)))
		}
	}
	lead := v.First()
	if lead < 0 {
		return false
	}
	b.leads = append(b.leads, lead)
	return true
}

// fieldBasis is the cutBasis of any other field.
type fieldBasis struct {
	field    *gf.Field
	sinkSide sinkColumns
	wires    gf.Sparse
	rows     gf.Matrix
	leads    []int // the first nonzero entry of each row so far, which is scaled to -1
}

func (b *fieldBasis) reset(sourceSide []bool) {
	b.sinkSide.set(sourceSide)
	b.leads = b.leads[:0]
}

func (b *fieldBasis) insert(row int32) bool {
	v := b.rows.Row(len(b.leads))
	clear(v)
	for _, e := range b.wires.Row(row) {
		if b.sinkSide.cols.Has(e.At) {
			v[e.At] = e.Value
		}
	}
	for i, lead := range b.leads {
		b.field.AddScaled(v[lead:], b.rows.Row(i)[lead:], v[lead])
	}
	lead := slices.IndexFunc(v, func(a Element) bool { return a != 0 })
	if lead < 0 {
		return false
	}
	b.field.Scale(v[lead:], b.field.Neg(b.field.Inv(v[lead])))
	b.leads = append(b.leads, lead)
	return true
}
