//go:build !purego

package gf2

import "golang.org/x/sys/cpu"

// addRowsAVX2 adds some words of a sum to each of count rows. Both the rows and
// the sums lie stride words apart.
//
//go:noescape
func addRowsAVX2(rows, sums *uint64, keys *uint8, count, words, stride int)

// AddTo adds the sum under keys[i] to row i of m, for each key.
func (t *Table) AddTo(m Matrix, keys []uint8) {
	words := m.Stride - t.from
	if !cpu.X86.HasAVX2 || len(keys) == 0 || words == 0 {
		t.addToPortably(m, keys)
		return
	}
	// The assembly checks no bounds.
	rows := m.Data[t.from : len(keys)*m.Stride]
	sums := t.sums.Data[t.from : m.Stride<<TableRows]
	addRowsAVX2(&rows[0], &sums[0], &keys[0], len(keys), words, m.Stride)
}
