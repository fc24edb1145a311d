// Package tableau finds flows by pivoting. It is the default algorithm, and
// docs/algorithms.md works through it on a small network.
//
// A tableau's rows are the unused tx levels and the used rx levels; its columns
// are the used tx levels and the unused rx levels. With nothing used it is the
// matrix of all wires. A pivot swaps the roles of one row's level and one
// column's, so rows and columns are slots through which levels pass.
//
// A nonzero entry is an arc from its row's radio to its column's. The searches
// ask only where the arcs are, so they are the same in every field.
package tableau

import (
	"context"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

const none = wiring.None

// Tableau is a flow, with all the ways in which it can be changed.
type Tableau struct {
	net  *wiring.Net
	ends wiring.Ends
	hops wiring.Hops
	// start says which row or column each level had before any pivot. The rows
	// of a block are consecutive, and so are its columns.
	start  *wiring.Numbering
	blocks []block // by group of hops

	// rowOf gives each level's row within its block, or none while it is a column.
	// It has the tx levels first, and then the rx levels, as start orders them.
	rowOf []int32
	// The level that is in each column.
	colRadio []wiring.Radio
	colIndex []uint16

	// The search's marks on the columns of dense blocks. A column is open if it
	// may lead one step further from the source.
	seen, open gf2.Bits

	batches  batches
	growth   int // the entries and the words that fill-in has added
	work     *limit.Budget
	pivotRow gf.Vector // scratch space
}

// level is one level of a radio. The index counts its tx levels and then its rx levels.
type level struct {
	radio wiring.Radio
	index int32
}

// arc is a nonzero entry: that of a level's row, in a column of the same block.
type arc struct {
	from level
	col  int32
}

// New returns the tableau of the empty flow. Its searches end with an error once
// ctx is cancelled or they pass a limit.
func New(ctx context.Context, n *wiring.Net, ends wiring.Ends) *Tableau {
	t := &Tableau{
		net:  n,
		ends: ends,
		hops: n.Hops(),
		work: limit.NewBudget(ctx, limit.SearchSteps, "steps of the solver", "use fewer links or fewer levels"),
	}
	t.layOutBlocks()
	t.placeLevels()
	t.fillBlocks()
	return t
}

// levelCount returns the number of r's levels, tx and rx together.
func (t *Tableau) levelCount(r wiring.Radio) int32 { return t.net.Tx(r) + t.net.Rx(r) }

func (t *Tableau) isTx(l level) bool { return l.index < t.net.Tx(l.radio) }

// locate returns a level's index in rowOf, and the block that it is in.
func (t *Tableau) locate(l level) (id int32, b *block) {
	tx := t.net.Tx(l.radio)
	if l.index < tx {
		return t.start.Row0[l.radio] + l.index, &t.blocks[t.hops.Sending[l.radio]]
	}
	return t.start.Rows + t.start.Col0[l.radio] + l.index - tx, &t.blocks[t.hops.Receiving[l.radio]]
}

// txRows returns the row of each tx level of r, or none for a used one.
func (t *Tableau) txRows(r wiring.Radio) []int32 {
	first, end := t.start.RowsOf(r)
	return t.rowOf[first:end]
}

// rxRows returns the row of each rx level of r, or none for an unused one.
func (t *Tableau) rxRows(r wiring.Radio) []int32 {
	first, end := t.start.ColsOf(r)
	return t.rowOf[t.start.Rows+first : t.start.Rows+end]
}

// levelIn returns the level that is in a column of b.
func (t *Tableau) levelIn(b *block, col int32) level {
	return level{radio: t.colRadio[b.col0+col], index: int32(t.colIndex[b.col0+col])}
}

// pivot swaps the levels at the two ends of an arc: one that was unused becomes
// used, and one that was used becomes unused.
//
// A multiple of the pivot row, without the pivot itself, is added to each other
// row: the multiple that would have cleared that row's entry in the pivot's
// column. The pivot changes sign. This is the textbook exchange step, except
// that the pivot's row and column are not divided by it, since scaling a row or
// a column moves no arc, now or later.
func (t *Tableau) pivot(a arc) error {
	rowID, b := t.locate(a.from)
	colID, _ := t.locate(t.levelIn(b, a.col))
	row := t.rowOf[rowID]
	t.rowOf[colID] = row
	t.rowOf[rowID] = none
	t.colRadio[b.col0+a.col] = a.from.radio
	t.colIndex[b.col0+a.col] = uint16(a.from.index)

	if b.sparse == nil {
		t.pivotDense(b, row, a.col)
	} else if err := t.pivotSparse(b, row, a.col); err != nil {
		return err
	}
	return t.work.Err()
}

// Used returns the wires among the levels that the flow uses.
func (t *Tableau) Used() wiring.Submatrix {
	used := t.net.Number().Empty()
	for r := range t.net.Radios() {
		for i, row := range t.txRows(r) {
			if row == none {
				used.Tx.Set(used.Row0[r] + int32(i))
			}
		}
		for i, row := range t.rxRows(r) {
			if row != none {
				used.Rx.Set(used.Col0[r] + int32(i))
			}
		}
	}
	return used
}
