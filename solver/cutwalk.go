package solver

import (
	"context"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// cutWalk ranks all cuts, and shares the work among those that differ little.
//
// Each radio has a vector for each tx level, which is its row of the matrix of
// all wires, and a unit vector for each rx level. The unit vectors cancel their
// columns. So a cut's rank is that of the vectors on its source side, less the
// number of rx levels there. The walk places one relay after another, and keeps
// a basis of the source side so far.
//
// Most of the work is for the relays that are placed last. The coordinates are
// changed so that their vectors are short, however large the network is.
type cutWalk struct {
	relays []radioVectors // by digit of a relaySet
	basis  echelon
	visit  func(cut relaySet, rank int)
}

// radioVectors is what one radio adds to the source side.
type radioVectors struct {
	vectors  [][]Element // with no zeros at their ends
	rxLevels int
}

// stepsToWalk returns the most steps that walking all cuts can take, or the
// largest int64 if that would take too much memory.
func (c *allCuts) stepsToWalk() int64 {
	cols := int64(c.Cols)
	vectors := int64(c.Rows) + cols
	if vectors*cols > limit.CutWalkEntries {
		return math.MaxInt64
	}
	steps := 2 * vectors * cols * cols // to change the coordinates, and place the source
	var length int64                   // of a relay's vectors, at most
	for digit, r := range c.relays {
		own := int64(c.Net.Tx(r) + c.Net.Rx(r))
		length = min(length+own, cols)
		placings := int64(c.count()) >> (digit + 1)
		steps += placings * own * length * (length + 1) / 2
	}
	return steps
}

// walk calls visit with the rank of every cut, in the order of counting.
func (c *allCuts) walk(ctx context.Context, visit func(cut relaySet, rank int)) error {
	radios, err := c.shortVectors(ctx, append(slices.Clone(c.relays), c.ends.Source))
	if err != nil {
		return err
	}
	w := cutWalk{
		relays: radios[:len(c.relays)],
		basis:  newEchelon(c.Net.Field(), int(c.Cols)),
		visit:  visit,
	}
	rank := w.include(radios[len(c.relays)])
	return w.place(ctx, len(c.relays), 0, rank)
}

// place visits the cuts that have the first few relays on either side, and the
// others as in a cut of a known rank.
func (w *cutWalk) place(ctx context.Context, few int, cut relaySet, rank int) error {
	if few == 0 {
		w.visit(cut, rank)
		return ctx.Err()
	}
	digit := few - 1
	if err := w.place(ctx, digit, cut, rank); err != nil {
		return err
	}
	before := w.basis.size()
	change := w.include(w.relays[digit])
	err := w.place(ctx, digit, cut|1<<digit, rank+change)
	w.basis.truncate(before)
	return err
}

// include moves a radio to the source side, and returns the change in the cut's rank.
func (w *cutWalk) include(radio radioVectors) int {
	before := w.basis.size()
	for _, v := range radio.vectors {
		w.basis.insert(v)
	}
	return w.basis.size() - before - radio.rxLevels
}

// shortVectors returns the vectors of some radios, in coordinates such that the
// first k vectors of them all have at most k entries.
func (c *allCuts) shortVectors(ctx context.Context, order []wiring.Radio) ([]radioVectors, error) {
	// Each vector is a column here, and the first is on the right. Row operations
	// change the coordinates, and an echelon form leaves few rows on that side.
	count := int(c.Rows + c.Cols)
	matrix := gf.NewMatrix(int(c.Cols), count)
	wires := c.Whole().Coefficients()
	columns := make([][]int, len(order)) // by place in the order
	column := count
	for i, r := range order {
		first, end := c.ColsOf(r)
		for col := first; col < end; col++ {
			column--
			columns[i] = append(columns[i], column)
			matrix.Row(int(col))[column] = 1
		}
		first, end = c.RowsOf(r)
		for row := first; row < end; row++ {
			column--
			columns[i] = append(columns[i], column)
			for _, e := range wires.Row(row) {
				matrix.Row(int(e.At))[column] = e.Value
			}
		}
	}

	reduced := newEchelon(c.Net.Field(), count)
	for row := range int(c.Cols) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		reduced.insert(matrix.Row(row))
	}
	rows := reduced.longestFirst()

	radios := make([]radioVectors, len(order))
	for i, r := range order {
		radios[i].rxLevels = int(c.Net.Rx(r))
		for _, column := range columns[i] {
			radios[i].vectors = append(radios[i].vectors, columnOf(rows, column))
		}
	}
	return radios, nil
}

// columnOf returns a column of some rows, of which the longest come first.
func columnOf(rows [][]Element, column int) []Element {
	var v []Element
	for _, row := range rows {
		if column >= len(row) {
			break
		}
		v = append(v, row[column])
	}
	return trimZeros(v)
}

func trimZeros(v []Element) []Element {
	for len(v) > 0 && v[len(v)-1] == 0 {
		v = v[:len(v)-1]
	}
	return v
}

// echelon is a basis whose vectors all differ in length, and end in -1. So a
// short vector is reduced by short vectors alone.
type echelon struct {
	field    *gf.Field
	byLength [][]Element // empty where there is no vector of that length
	lengths  []int       // in the order of insertion
	scratch  []Element
}

func newEchelon(field *gf.Field, longest int) echelon {
	return echelon{field: field, byLength: make([][]Element, longest+1), scratch: make([]Element, longest)}
}

func (e *echelon) size() int { return len(e.lengths) }

// insert adds a vector, unless it depends on those in the basis.
func (e *echelon) insert(vector []Element) {
	v := e.scratch[:copy(e.scratch, vector)]
	for v = trimZeros(v); len(v) > 0; v = trimZeros(v) {
		last := v[len(v)-1]
		asLong := e.byLength[len(v)]
		if len(asLong) == 0 {
			e.field.Scale(v, e.field.Neg(e.field.Inv(last)))
			e.byLength[len(v)] = append(asLong, v...)
			e.lengths = append(e.lengths, len(v))
			return
		}
		e.field.AddScaled(v, asLong, last)
	}
}

// truncate keeps the vectors that were inserted first, and the others' memory.
func (e *echelon) truncate(size int) {
	for _, length := range e.lengths[size:] {
		e.byLength[length] = e.byLength[length][:0]
	}
	e.lengths = e.lengths[:size]
}

func (e *echelon) longestFirst() [][]Element {
	var vectors [][]Element
	for _, v := range slices.Backward(e.byLength) {
		if len(v) > 0 {
			vectors = append(vectors, v)
		}
	}
	return vectors
}
