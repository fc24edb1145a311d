package gf2

import "slices"

// TableRows is the number of rows whose sums fill a [Table].
const TableRows = 8

// Table holds every sum of up to eight rows. A sum's key is a byte, with bit i
// set if the sum has the i'th row in it. One addition from the table then does
// the work of up to eight: that is the method of Four Russians. The zero value
// is ready for Reset.
type Table struct {
	sums Matrix // by key
	size int    // the number of sums so far
	from int    // the first word that counts in any row
}

// Reset empties the table, but for a zero row under key 0. Its rows will have
// the given number of words, of which those before from are ignored.
func (t *Table) Reset(words, from int) {
	room := words << TableRows
	t.sums.Data = slices.Grow(t.sums.Data[:0], room)[:room]
	t.sums.Stride = words
	clear(t.sums.Row(0))
	t.size = 1
	t.from = from
}

// Append adds a row, which doubles the table. It returns that row's own key.
func (t *Table) Append(row Bits) (key uint8) {
	// The new half is a copy of the old one, with the row added to each sum. The
	// first of them is the row itself, so AddTo can add it to the others.
	key = uint8(t.size)
	newHalf := t.sums.From(int32(t.size))
	copy(newHalf.Data, t.sums.Data[:t.size*t.sums.Stride])
	copy(newHalf.Row(0), row)
	var keys [1 << (TableRows - 1)]uint8
	others := keys[:t.size-1]
	for i := range others {
		others[i] = key
	}
	t.AddTo(newHalf.From(1), others)
	t.size *= 2
	return key
}

// addToPortably is AddTo in plain Go.
func (t *Table) addToPortably(m Matrix, keys []uint8) {
	for i, key := range keys {
		m.Row(int32(i))[t.from:].Add(t.sums.Row(int32(key))[t.from:])
	}
}
