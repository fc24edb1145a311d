package solver

import (
	"iter"
	"sort"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// numbering gives every tx level a row, and every rx level a column, of the
// matrix of all wires. The levels of one radio are consecutive.
type numbering struct {
	net        *Network
	row0, col0 []int32 // by radio: the row and the column of level 1
	rows, cols int32
}

// numberInOrder numbers the levels radio by radio. Wide receivers start on a
// word of their own, which keeps independent hops in separate words.
func numberInOrder(n *Network, order iter.Seq[Radio]) numbering {
	u := numbering{net: n, row0: make([]int32, len(n.radios)), col0: make([]int32, len(n.radios))}
	for r := range order {
		if n.radios[r].rx > 32 {
			u.cols = 64 * gf2.Words(u.cols)
		}
		u.row0[r], u.col0[r] = u.rows, u.cols
		u.rows += n.radios[r].tx
		u.cols += n.radios[r].rx
	}
	return u
}

// number numbers the levels in the order of the radios themselves.
func number(n *Network) numbering { return numberInOrder(n, n.eachRadio) }

func (n *Network) eachRadio(yield func(Radio) bool) {
	for r := range Radio(len(n.radios)) {
		if !yield(r) {
			return
		}
	}
}

func (u numbering) row(r Radio, l Level) int32 { return u.row0[r] + int32(l) - 1 }
func (u numbering) col(r Radio, l Level) int32 { return u.col0[r] + int32(l) - 1 }

func (u numbering) rowsOf(r Radio) (first, end int32) {
	return u.row0[r], u.row0[r] + u.net.radios[r].tx
}

func (u numbering) colsOf(r Radio) (first, end int32) {
	return u.col0[r], u.col0[r] + u.net.radios[r].rx
}

// levelAt finds the radio and the level of a row or a column, given the row0
// or col0 of a numbering made by number.
func levelAt(starts []int32, i int32) (Radio, Level) {
	r := sort.Search(len(starts), func(r int) bool { return starts[r] > i }) - 1
	return Radio(r), Level(i - starts[r] + 1)
}

// owners returns the radio of each of size rows or columns.
func (u numbering) owners(size int32, span func(Radio) (first, end int32)) []Radio {
	owner := make([]Radio, size)
	for r := range u.net.eachRadio {
		for i, end := span(r); i < end; i++ {
			owner[i] = r
		}
	}
	return owner
}

func everything(size int32) gf2.Bits {
	all := gf2.NewBits(size)
	all.SetRange(0, size)
	return all
}

// wiresAmong yields, with its row, each word of the wires from the rows in tx
// to the columns in rx.
func (u numbering) wiresAmong(tx, rx gf2.Bits) iter.Seq2[int32, gf2.Word] {
	n := u.net
	sends, hears := make([]bool, len(n.radios)), make([]bool, len(n.radios))
	for r := range n.eachRadio {
		sends[r], hears[r] = tx.AnyInRange(u.rowsOf(r)), rx.AnyInRange(u.colsOf(r))
	}
	return func(yield func(int32, gf2.Word) bool) {
		more := true
		visit := func(row int32, w gf2.Word) {
			if w.Bits &= rx[w.At]; w.Bits != 0 && tx.Has(row) && more {
				more = yield(row, w)
			}
		}
		for _, l := range n.links {
			if sends[l.from] && hears[l.to] {
				n.eachWord(l, u.row0[l.from], u.col0[l.to], visit)
			}
		}
	}
}

// submatrix returns the matrix of all wires, with every row that is not in tx
// and every column that is not in rx left empty.
func (u numbering) submatrix(tx, rx gf2.Bits) gf2.Sparse {
	return gf2.NewSparse(u.rows, u.wiresAmong(tx, rx))
}

// peel finds each row of a submatrix that has one wire only, and takes it and
// its column out of tx and rx. It returns the column of each such row, and
// unmatched for any other. Most rows of a shift link's submatrix are such.
func (u numbering) peel(tx, rx gf2.Bits) (colOf []int32, peeled int) {
	const several = -2
	colOf = noMatches(u.rows)
	for row, w := range u.wiresAmong(tx, rx) {
		if colOf[row] == unmatched && w.Bits&(w.Bits-1) == 0 {
			colOf[row] = gf2.Lowest(w.At, w.Bits)
		} else {
			colOf[row] = several
		}
	}
	for row := range tx.Ones() {
		if col := colOf[row]; col >= 0 && rx.Has(col) {
			tx.Clear(row)
			rx.Clear(col)
			peeled++
		} else {
			colOf[row] = unmatched
		}
	}
	return colOf, peeled
}

func (u numbering) matrix() gf2.Sparse { return u.submatrix(everything(u.rows), everything(u.cols)) }

// Wires yields every wire once, ordered by From, Tx, To and Rx.
func (n *Network) Wires() iter.Seq[Wire] {
	return func(yield func(Wire) bool) {
		u := number(n)
		t, receiver := u.matrix(), u.owners(u.cols, u.colsOf)
		for from := range n.eachRadio {
			for tx := range Level(n.radios[from].tx) {
				for col := range t.Row(u.row(from, tx+1)).Ones() {
					to := receiver[col]
					if !yield(Wire{from, tx + 1, to, Level(col-u.col0[to]) + 1}) {
						return
					}
				}
			}
		}
	}
}
