package gf2

import "slices"

// TableRows is the number of rows whose sums fill a [Table].
const TableRows = 8

// Table holds every sum of up to eight rows, each sum under a key of one byte.
// One addition from it then does the work of up to eight: that is the method
// of Four Russians. The zero value is ready for Reset.
type Table struct {
	sums Matrix  // by key
	keys []uint8 // that have a sum
	from int     // the first word that counts in any row
}

// Reset empties the table, but for a zero row under key 0. Its rows will have
// the given number of words, of which those before from are ignored.
func (t *Table) Reset(words, from int) {
	size := words << TableRows
	t.sums.Data = slices.Grow(t.sums.Data[:0], size)[:size]
	t.sums.Stride = words
	clear(t.sums.Row(0))
	t.keys = append(t.keys[:0], 0)
	t.from = from
}

// Insert puts row under a key that has no sum yet, and doubles the table: the
// sum under k^key becomes the sum under k plus row. It returns the new keys.
func (t *Table) Insert(key uint8, row Bits) []uint8 {
	old := t.keys
	for _, k := range old {
		t.Sum(k ^ key)[t.from:].Sum(t.Sum(k)[t.from:], row[t.from:])
		t.keys = append(t.keys, k^key)
	}
	return t.keys[len(old):]
}

// Sum returns the sum under a key.
func (t *Table) Sum(key uint8) Bits { return t.sums.Row(int32(key)) }

// addToPortably is AddTo in plain Go.
func (t *Table) addToPortably(m Matrix, keys []uint8) {
	for i, key := range keys {
		m.Row(int32(i))[t.from:].Add(t.Sum(key)[t.from:])
	}
}
