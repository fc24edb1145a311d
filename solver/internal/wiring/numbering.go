package wiring

import (
	"sort"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// None stands for a row or a column where there is none.
const None = -1

// Numbering gives every tx level a row, and every rx level a column, of the
// matrix of all wires. The levels of one radio are consecutive.
type Numbering struct {
	Net        *Net
	Row0, Col0 []int32 // by radio: the row and the column of its first level
	Rows, Cols int32
}

// Number numbers the levels in the order of the radios.
func (n *Net) Number() *Numbering {
	u := n.NewNumbering()
	for r := range n.Radios() {
		u.AppendRows(r)
		u.AppendCols(r)
	}
	return u
}

// NumberInOrder numbers the levels radio by radio. The order must have every radio once.
func (n *Net) NumberInOrder(order []Radio) *Numbering {
	u := n.NewNumbering()
	for _, r := range order {
		u.AppendRows(r)
		u.AppendCols(r)
	}
	return u
}

// NewNumbering returns a numbering to which every radio has yet to be appended.
func (n *Net) NewNumbering() *Numbering {
	both := make([]int32, 2*n.Radios())
	return &Numbering{Net: n, Row0: both[:n.Radios()], Col0: both[n.Radios():]}
}

// AppendRows gives the next rows to r.
func (u *Numbering) AppendRows(r Radio) {
	u.Row0[r] = u.Rows
	u.Rows += u.Net.Tx(r)
}

// AppendCols gives the next columns to r. A wide receiver starts on a word of
// its own, which keeps independent hops in separate words.
func (u *Numbering) AppendCols(r Radio) {
	const wide = 32
	if u.Net.Rx(r) > wide {
		u.Cols = 64 * gf2.Words(u.Cols)
	}
	u.Col0[r] = u.Cols
	u.Cols += u.Net.Rx(r)
}

// RowsOf returns r's first row, and the row after its last.
func (u *Numbering) RowsOf(r Radio) (first, end int32) {
	return u.Row0[r], u.Row0[r] + u.Net.Tx(r)
}

// ColsOf returns r's first column, and the column after its last.
func (u *Numbering) ColsOf(r Radio) (first, end int32) {
	return u.Col0[r], u.Col0[r] + u.Net.Rx(r)
}

// CornerOf returns where the wires of l lie in the matrix.
func (u *Numbering) CornerOf(l *Link) Corner { return Corner{Row: u.Row0[l.From], Col: u.Col0[l.To]} }

// Senders returns the radio of each row.
func (u *Numbering) Senders() []Radio { return u.owners(u.Rows, u.RowsOf) }

// Receivers returns the radio of each column.
func (u *Numbering) Receivers() []Radio { return u.owners(u.Cols, u.ColsOf) }

func (u *Numbering) owners(size int32, span func(Radio) (first, end int32)) []Radio {
	owner := make([]Radio, size)
	for r := range u.Net.Radios() {
		first, end := span(r)
		for i := first; i < end; i++ {
			owner[i] = r
		}
	}
	return owner
}

// LevelOfRow returns the radio and the tx level of a row. Like LevelOfCol it
// needs a numbering in the order of the radios.
func (u *Numbering) LevelOfRow(row int32) (Radio, int32) { return levelAt(u.Row0, row) }

// LevelOfCol returns the radio and the rx level of a column.
func (u *Numbering) LevelOfCol(col int32) (Radio, int32) { return levelAt(u.Col0, col) }

func levelAt(starts []int32, i int32) (Radio, int32) {
	firstAfter := sort.Search(len(starts), func(r int) bool { return starts[r] > i })
	r := Radio(firstAfter - 1)
	return r, i - starts[r]
}
