//go:build !purego

package gf2

//go:noescape
func addRows(rows, table *uint64, keys *uint8, count, words, stride int)

// AddTo adds the sum under keys[i] to row i of m, for each key.
func (t *Table) AddTo(m Matrix, keys []uint8) {
	words := m.Stride - t.from
	if len(keys) == 0 || words == 0 {
		return
	}
	// The assembly checks no bounds.
	rows := m.Data[t.from : len(keys)*m.Stride]
	sums := t.sums.Data[t.from : m.Stride<<TableRows]
	addRows(&rows[0], &sums[0], &keys[0], len(keys), words, m.Stride)
}
