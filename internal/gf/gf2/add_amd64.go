//go:build !purego

package gf2

//go:noescape
func addRows(rows, table *uint64, keys *uint8, count, words, stride int)

// AddRows adds row keys[i] of table, which has 256 rows like m's, to row i of m,
// from word from on. It is where the method of Four Russians spends its time.
func (m Matrix) AddRows(table Matrix, keys []uint8, from int) {
	if len(keys) == 0 || from >= m.Stride {
		return
	}
	_, _ = m.Data[len(keys)*m.Stride-1], table.Data[256*m.Stride-1] // the assembly checks no bounds
	addRows(&m.Data[from], &table.Data[from], &keys[0], len(keys), m.Stride-from, m.Stride)
}
