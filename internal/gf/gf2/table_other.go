//go:build !amd64 || purego

package gf2

// AddTo adds the sum under keys[i] to row i of m, for each key.
func (t *Table) AddTo(m Matrix, keys []uint8) { t.addToPortably(m, keys) }
