package gf2

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRankAgreesWithPlainElimination(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		// A few blocks along the diagonal, some overlapping, each of low or full rank.
		var rows []*big.Int
		for offset := 0; offset < 900; offset += r.IntN(500) {
			height, width, density := r.IntN(200), 1+r.IntN(300), r.Float64()*r.Float64()
			for i := range height {
				row := new(big.Int)
				if i > 2 && r.IntN(4) == 0 {
					row.Xor(rows[len(rows)-1], rows[len(rows)-3])
				} else {
					for j := range width {
						if r.Float64() < density {
							row.SetBit(row, offset+j, 1)
						}
					}
				}
				rows = append(rows, row)
			}
		}
		got := NewSparse(int32(len(rows)), func(yield func(int32, Word) bool) {
			for i, row := range rows {
				for j := row.BitLen() - 1; j >= 0; j-- {
					if row.Bit(j) == 1 && !yield(int32(i), Unit(int32(j))) {
						return
					}
				}
			}
		}).Rank()

		basis := map[int]*big.Int{}
		for _, row := range rows {
			for row.Sign() != 0 && basis[row.BitLen()] != nil {
				row.Xor(row, basis[row.BitLen()])
			}
			if row.Sign() != 0 {
				basis[row.BitLen()] = row
			}
		}
		if got != len(basis) {
			t.Fatalf("rank %d, want %d", got, len(basis))
		}
	}
}

func TestRangesAndShifts(t *testing.T) {
	for from := int32(0); from < 200; from += 7 {
		for to := from; to < 200; to += 9 {
			b := NewBits(200)
			b.SetRange(from, to)
			var want []int32
			for i := from; i < to; i++ {
				want = append(want, i+from)
			}
			if got := slices.Collect(Vector(slices.Collect(b.Shifted(from))).Ones()); !slices.Equal(got, want) {
				t.Fatalf("[%d,%d) shifted by %[1]d holds %[3]v", from, to, got)
			}
			if b.AnyInRange(0, from) || b.AnyInRange(to, 200) || b.AnyInRange(from, to) != (to > from) {
				t.Fatalf("AnyInRange is wrong round [%d,%d)", from, to)
			}
		}
	}
}

func TestAddRowsAgreesWithThePortableCode(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	random := func(rows, words int) Matrix {
		m := NewMatrix(rows, words)
		for i := range m.Data {
			m.Data[i] = r.Uint64()
		}
		return m
	}
	for words := 1; words < 20; words++ {
		for from := range words + 1 {
			got, table, keys := random(9, words), random(256, words), make([]uint8, r.IntN(10))
			for i := range keys {
				keys[i] = uint8(r.Uint32())
			}
			want := Matrix{slices.Clone(got.Data), words}
			got.AddRows(table, keys, from)
			if want.addRowsPortably(table, keys, from); !slices.Equal(got.Data, want.Data) {
				t.Fatalf("%d rows of %d words differ from word %d on", len(keys), words, from)
			}
		}
	}
}
