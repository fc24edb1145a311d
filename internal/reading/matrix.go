package reading

import (
	"math/bits"
	"slices"
)

// matrix is the value of a matrix attribute. It has a row for each tx level and
// a column for each rx level.
type matrix struct {
	// rows are packed as solver.Network.AddMatrix takes them. There is at least one.
	rows  [][]uint64
	width int
	// wires is the number of its entries that are not 0.
	wires int
	// levels is the number of its nonzero rows or columns, whichever is less.
	levels int
}

func (m *matrix) equal(other *matrix) bool {
	if m == other {
		return true
	}
	return m.width == other.width && slices.EqualFunc(m.rows, other.rows, slices.Equal)
}

// size returns what the matrix counts for against the limit on wires. Zeros take
// memory too, so it is at least the number of its words.
func (m *matrix) size() int {
	return max(m.wires, len(m.rows)*len(m.rows[0]))
}

// measure works out wires and levels from the rows.
func (m *matrix) measure() {
	usedRows := 0
	usedColumns := make([]uint64, len(m.rows[0]))
	for _, row := range m.rows {
		ones := countOnes(row)
		m.wires += ones
		if ones > 0 {
			usedRows++
		}
		for i, word := range row {
			usedColumns[i] |= word
		}
	}
	m.levels = min(usedRows, countOnes(usedColumns))
}

func countOnes(words []uint64) int {
	count := 0
	for _, word := range words {
		count += bits.OnesCount64(word)
	}
	return count
}
