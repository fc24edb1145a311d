package gf2

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

func unlimited(ctx context.Context) *limit.Budget {
	return limit.NewBudget(ctx, math.MaxInt64-1, "steps", "")
}

// randomBlocks returns rows that form a few blocks along the diagonal, some
// overlapping, each of low or full rank.
func randomBlocks(r *rand.Rand) (rows []*big.Int) {
	for offset := 0; offset < 900; offset += r.IntN(500) {
		height := r.IntN(200)
		width := 1 + r.IntN(300)
		density := r.Float64() * r.Float64()
		for i := range height {
			row := new(big.Int)
			if i > 2 && r.IntN(4) == 0 {
				rows = append(rows, row.Xor(rows[len(rows)-1], rows[len(rows)-3]))
				continue
			}
			for j := range width {
				if r.Float64() < density {
					row.SetBit(row, offset+j, 1)
				}
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// toSparse gives the ones in the wrong order, which NewSparse must mend.
func toSparse(rows []*big.Int) Sparse {
	return NewSparse(int32(len(rows)), func(visit func(int32, Word)) {
		for i, row := range rows {
			for j := row.BitLen() - 1; j >= 0; j-- {
				if row.Bit(j) == 1 {
					visit(int32(i), Unit(int32(j)))
				}
			}
		}
	})
}

// plainLeads eliminates the rows from the top down, and returns where each then starts.
func plainLeads(rows []*big.Int) (leads []int32, rank int) {
	basis := map[uint]*big.Int{}
	for _, row := range rows {
		for row.Sign() != 0 && basis[row.TrailingZeroBits()] != nil {
			row.Xor(row, basis[row.TrailingZeroBits()])
		}
		if row.Sign() == 0 {
			leads = append(leads, -1)
			continue
		}
		basis[row.TrailingZeroBits()] = row
		leads = append(leads, int32(row.TrailingZeroBits()))
	}
	return leads, len(basis)
}

func TestRankAndLeadsAgreeWithPlainElimination(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		rows := randomBlocks(r)
		s := toSparse(rows)
		wantLeads, wantRank := plainLeads(rows)
		rank, err := s.Rank(unlimited(t.Context()))
		if err != nil || rank != wantRank {
			t.Fatalf("rank %d (%v), want %d", rank, err, wantRank)
		}
		leads, err := s.Leads(1200, unlimited(t.Context()))
		if err != nil || !slices.Equal(leads, wantLeads) {
			t.Fatalf("leads %v (%v), want %v", leads, err, wantLeads)
		}
	}
}

// lateContext is cancelled once it has been asked some number of times.
type lateContext struct {
	context.Context
	left int
}

func (c *lateContext) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestDenseEliminationStopsWhenCancelled(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	s := NewSparse(512, func(visit func(int32, Word)) {
		for i := range int32(512 * 8) {
			visit(i/8, Word{At: i % 8, Bits: r.Uint64()})
		}
	})
	ctx := &lateContext{Context: t.Context(), left: 3}
	if _, err := s.Rank(unlimited(ctx)); !errors.Is(err, context.Canceled) || ctx.left < -3 {
		t.Errorf("got %v, after %d more looks at the context", err, -ctx.left)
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
			shifted := Vector(slices.Collect(b.Shifted(from)))
			if got := slices.Collect(shifted.Ones()); !slices.Equal(got, want) {
				t.Fatalf("[%d,%d) shifted by %[1]d holds %[3]v", from, to, got)
			}
			if b.AnyInRange(0, from) || b.AnyInRange(to, 200) || b.AnyInRange(from, to) != (to > from) {
				t.Fatalf("AnyInRange is wrong round [%d,%d)", from, to)
			}
		}
	}
}

func randomMatrix(r *rand.Rand, rows, words int) Matrix {
	m := NewMatrix(rows, words)
	for i := range m.Data {
		m.Data[i] = r.Uint64()
	}
	return m
}

func TestATableAddsTheRowsThatAKeyNames(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var table Table
	for words := 1; words < 40; words++ {
		for from := range words + 1 {
			table.Reset(words, from)
			terms := randomMatrix(r, TableRows, words)
			for i := range int32(TableRows) {
				table.Append(terms.Row(i))
			}
			got := randomMatrix(r, 9, words)
			portable := Matrix{Data: slices.Clone(got.Data), Stride: words}
			want := Matrix{Data: slices.Clone(got.Data), Stride: words}
			keys := make([]uint8, r.IntN(10))
			for i := range keys {
				keys[i] = uint8(r.Uint32())
				for term := range (Word{Bits: uint64(keys[i])}).Ones() {
					want.Row(int32(i))[from:].Add(terms.Row(term)[from:])
				}
			}
			table.AddTo(got, keys)
			table.addToPortably(portable, keys)
			if !slices.Equal(got.Data, want.Data) || !slices.Equal(portable.Data, want.Data) {
				t.Fatalf("%d rows of %d words differ from word %d on", len(keys), words, from)
			}
		}
	}
}
