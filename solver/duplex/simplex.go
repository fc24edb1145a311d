package duplex

import (
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// bigSteps is about what a product and a sum of big integers cost, in steps.
const bigSteps = 32

// equilibrium is the solution of a matrix game. All its numbers are numerators
// over one denominator.
type equilibrium struct {
	rows, cols  []*big.Int // the two players' mixes
	value       *big.Int
	denominator *big.Int
}

// solveMatrixGame solves the zero-sum game in which the row player wins the
// payoff. Both mixes are vertices of their linear programs.
//
// With 1 added to every payoff, the value v is positive. The column player's mix,
// divided by v, is then the y ≥ 0 of greatest sum with payoff·y ≤ 1. That sum is
// 1/v, and the dual solution is the row player's mix divided by v.
func solveMatrixGame(payoff [][]uint16, work *limit.Budget) (*equilibrium, error) {
	t := newSimplex(payoff)
	stalled := false
	for {
		col := t.entering(stalled)
		if col < 0 {
			return t.equilibrium(), nil
		}
		row := t.leaving(col)
		stalled = t.entries[row][t.cols].Sign() == 0
		t.pivot(row, col)
		work.Spend(2 * t.rows * t.cols * bigSteps)
		if err := work.Err(); err != nil {
			return nil, err
		}
	}
}

// simplex is a tableau of the simplex method, kept in integers over a common
// denominator. The variables are numbered with y first, and then a slack for
// each row of the game.
type simplex struct {
	rows, cols int
	// entries has one more row, for the objective, and one more column, for the
	// right-hand sides.
	entries     [][]big.Int
	denominator big.Int
	basic       []int // by row: its variable
	nonbasic    []int // by column: its variable
}

func newSimplex(payoff [][]uint16) *simplex {
	t := &simplex{rows: len(payoff), cols: len(payoff[0])}
	t.denominator.SetInt64(1)
	for i, ranks := range payoff {
		row := make([]big.Int, t.cols+1)
		for j, rank := range ranks {
			row[j].SetInt64(int64(rank) + 1)
		}
		row[t.cols].SetInt64(1)
		t.entries = append(t.entries, row)
		t.basic = append(t.basic, t.cols+i)
	}
	objective := make([]big.Int, t.cols+1)
	for j := range t.cols {
		objective[j].SetInt64(-1)
		t.nonbasic = append(t.nonbasic, j)
	}
	t.entries = append(t.entries, objective)
	return t
}

// entering returns a column that raises the objective, or -1 if none does. It
// takes the steepest. After a pivot that gained nothing it takes the lowest
// variable instead: that is Bland's rule, which cannot cycle.
func (t *simplex) entering(stalled bool) int {
	objective := t.entries[t.rows]
	best := -1
	for j := range t.cols {
		switch {
		case objective[j].Sign() >= 0:
		case best < 0,
			stalled && t.nonbasic[j] < t.nonbasic[best],
			!stalled && objective[j].Cmp(&objective[best]) < 0:
			best = j
		}
	}
	return best
}

// leaving returns the row that first stops a column from growing; of several,
// the one with the lowest variable. There is one, as every payoff is positive.
func (t *simplex) leaving(col int) int {
	var ours, theirs big.Int
	best := -1
	for i, row := range t.entries[:t.rows] {
		if row[col].Sign() <= 0 {
			continue
		}
		if best < 0 {
			best = i
			continue
		}
		// Compare the two rows' ratios of right-hand side to entry, without dividing.
		ours.Mul(&row[t.cols], &t.entries[best][col])
		theirs.Mul(&t.entries[best][t.cols], &row[col])
		order := ours.Cmp(&theirs)
		if order < 0 || order == 0 && t.basic[i] < t.basic[best] {
			best = i
		}
	}
	return best
}

// pivot swaps the variables of a row and a column. Every entry is a minor of the
// first tableau, so the division is exact and the numbers stay small.
func (t *simplex) pivot(row, col int) {
	pivotRow := t.entries[row]
	pivot := new(big.Int).Set(&pivotRow[col])
	var scaled, product, remainder big.Int
	for i, other := range t.entries {
		if i == row {
			continue
		}
		for j := range other {
			if j != col {
				scaled.Mul(&other[j], pivot)
				scaled.Sub(&scaled, product.Mul(&other[col], &pivotRow[j]))
				other[j].QuoRem(&scaled, &t.denominator, &remainder)
			}
		}
		other[col].Neg(&other[col])
	}
	pivotRow[col].Set(&t.denominator)
	t.denominator.Set(pivot)
	t.basic[row], t.nonbasic[col] = t.nonbasic[col], t.basic[row]
}

// equilibrium reads the game's solution off a tableau that is optimal.
func (t *simplex) equilibrium() *equilibrium {
	objective := t.entries[t.rows]
	sum := &objective[t.cols]
	e := &equilibrium{
		rows:        zeros(t.rows),
		cols:        zeros(t.cols),
		value:       new(big.Int).Sub(&t.denominator, sum), // less the 1 that was added
		denominator: sum,
	}
	for i, variable := range t.basic {
		if variable < t.cols {
			e.cols[variable].Set(&t.entries[i][t.cols])
		}
	}
	for j, variable := range t.nonbasic {
		if variable >= t.cols {
			e.rows[variable-t.cols].Set(&objective[j])
		}
	}
	return e
}

func zeros(count int) []*big.Int {
	numbers := make([]*big.Int, count)
	for i := range numbers {
		numbers[i] = new(big.Int)
	}
	return numbers
}
