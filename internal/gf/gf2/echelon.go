package gf2

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Leads eliminates the rows of s, which has cols columns, from the top down. It
// returns the column that each row then starts in, or -1 for a row that is a
// sum of earlier ones. The rank of any top left corner of s is the number of
// leads in that corner.
func (s Sparse) Leads(cols int32, work *limit.Budget) ([]int32, error) {
	var e echelon
	e.reset(s, 0, int(Words(cols)))
	leads := make([]int32, s.Rows())
	for i := range s.Rows() {
		lead, err := e.insert(i, work)
		if err != nil {
			return nil, err
		}
		leads[i] = lead
	}
	return leads, nil
}

// echelon is a sparse elimination in progress: rows that each start in a
// different column.
type echelon struct {
	matrix   Sparse
	firstCol int32
	// leader names, by column from firstCol on, the row that starts there. It is
	// i+1 for row i of the matrix, -(i+1) for reduced[i], and 0 for none.
	leader       []int32
	reduced      []Vector // rows that elimination has changed
	reducedWords int
	sum, spare   Vector // scratch space
}

// reset starts on rows of s that use only the given words.
func (e *echelon) reset(s Sparse, firstWord int32, words int) {
	e.matrix = s
	e.firstCol = 64 * firstWord
	e.leader = slices.Grow(e.leader[:0], 64*words)[:64*words]
	clear(e.leader)
	e.reduced = e.reduced[:0]
	e.reducedWords = 0
}

// insert adds earlier rows to row i until it starts in a column of its own, and
// returns that column. If nothing is left of the row, it returns -1.
func (e *echelon) insert(i int32, work *limit.Budget) (lead int32, err error) {
	row := e.matrix.Row(i)
	for changed := false; len(row) > 0; changed = true {
		lead = row.Lead()
		leader := &e.leader[lead-e.firstCol]
		var earlier Vector
		switch {
		case *leader > 0:
			earlier = e.matrix.Row(*leader - 1)
		case *leader < 0:
			earlier = e.reduced[-*leader-1]
		case changed:
			*leader = -int32(len(e.reduced) + 1)
			return lead, e.keep(row)
		default:
			*leader = i + 1
			return lead, nil
		}
		work.Spend(limit.SparseStep * (len(row) + len(earlier)))
		if err := work.Err(); err != nil {
			return 0, err
		}
		row = AppendSum(e.spare[:0], row, earlier)
		e.spare = e.sum
		e.sum = row
	}
	return -1, nil
}

// keep adds a copy of row to the reduced rows.
func (e *echelon) keep(row Vector) error {
	e.reducedWords += len(row)
	if e.reducedWords > limit.ProofEntries {
		return limit.TooManyProofEntries()
	}
	e.reduced = append(e.reduced, slices.Clone(row))
	return nil
}
