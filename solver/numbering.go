package solver

import (
	"iter"

	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// This file translates between the levels of the API, which count from 1 in
// each radio, and the rows and columns of the matrix of all wires.

const none = wiring.None

// rowOf returns the row of a tx level.
func rowOf(u *wiring.Numbering, r Radio, tx Level) int32 { return u.Row0[r] + int32(tx) - 1 }

// colOf returns the column of an rx level.
func colOf(u *wiring.Numbering, r Radio, rx Level) int32 { return u.Col0[r] + int32(rx) - 1 }

// eachRow yields every row with its radio, in the order of the radios.
func eachRow(u *wiring.Numbering) iter.Seq2[wiring.Radio, int32] {
	return func(yield func(wiring.Radio, int32) bool) {
		for r := range u.Net.Radios() {
			first, end := u.RowsOf(r)
			for row := first; row < end; row++ {
				if !yield(r, row) {
					return
				}
			}
		}
	}
}

// wireNamer turns entries of the matrix into Wires.
type wireNamer struct {
	*wiring.Numbering
	receiver []wiring.Radio // by column
}

func newWireNamer(u *wiring.Numbering) wireNamer {
	return wireNamer{Numbering: u, receiver: u.Receivers()}
}

// name returns the wire from a row of radio from to a column.
func (u wireNamer) name(from wiring.Radio, row, col int32) Wire {
	to := u.receiver[col]
	return Wire{
		From: Radio(from),
		Tx:   Level(row-u.Row0[from]) + 1,
		To:   Radio(to),
		Rx:   Level(col-u.Col0[to]) + 1,
	}
}
