//go:build !amd64 || purego

package gf2

// AddRows adds row keys[i] of table, which has 256 rows like m's, to row i of m,
// from word from on. It is where the method of Four Russians spends its time.
func (m Matrix) AddRows(table Matrix, keys []uint8, from int) { m.addRowsPortably(table, keys, from) }
