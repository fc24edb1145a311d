package gf2

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Rank returns the rank of s. It cuts s into runs of rows that share no word
// with one another, and eliminates each run densely or sparsely as suits it.
// The dense runs are spread over the cores.
func (s Sparse) Rank() int {
	// lowest[i] is the first word that any of the rows from i on uses.
	lowest := make([]int32, s.Rows()+1)
	lowest[s.Rows()] = math.MaxInt32
	for i := s.Rows() - 1; i >= 0; i-- {
		lowest[i] = lowest[i+1]
		if row := s.Row(i); len(row) > 0 {
			lowest[i] = min(lowest[i], row[0].At)
		}
	}

	var (
		rank    atomic.Int64
		running sync.WaitGroup
		cores   = make(chan struct{}, runtime.GOMAXPROCS(0))
		sparse  echelon
	)
	run := stretch{highest: -1}
	for i := range s.Rows() {
		if row := s.Row(i); len(row) > 0 {
			run.nonzero++
			run.highest = max(run.highest, row[len(row)-1].At)
		}
		if run.nonzero == 0 || lowest[i+1] <= run.highest {
			continue
		}
		run.end, run.lowest = i+1, lowest[run.first]
		if done := run; s.isDense(done) {
			cores <- struct{}{}
			running.Go(func() {
				rank.Add(int64(s.dense(done).eliminate()))
				<-cores
			})
		} else {
			rank.Add(int64(sparse.eliminate(s, done)))
		}
		run = stretch{first: i + 1, highest: -1}
	}
	running.Wait()
	return int(rank.Load())
}

// stretch is a run of rows, and the words that they use.
type stretch struct {
	first, end      int32
	nonzero         int
	lowest, highest int32
}

func (r stretch) words() int { return int(r.highest-r.lowest) + 1 }

func (s Sparse) isDense(r stretch) bool {
	size := int(s.start[r.end] - s.start[r.first])
	return r.nonzero > 64 && size >= 2*r.nonzero && r.nonzero*r.words() <= 4*size
}

func (s Sparse) dense(r stretch) Matrix {
	m := NewMatrix(r.nonzero, r.words())
	var next int32
	for i := r.first; i < r.end; i++ {
		if row := s.Row(i); len(row) > 0 {
			for _, w := range row {
				m.Row(next)[w.At-r.lowest] = w.Bits
			}
			next++
		}
	}
	return m
}

// eliminate destroys m and returns its rank. It is the method of Four
// Russians: eight columns at a time, with a table of all sums of their pivot
// rows, so that one addition clears all eight columns of a row.
func (m Matrix) eliminate() int {
	table, keys := NewMatrix(256, m.Stride), make([]uint8, m.Rows())
	rank := 0
	for strip := 0; strip < 8*m.Stride && len(m.Data) > 0; strip++ {
		word, shift := strip/8, 8*(strip%8)
		inTable := [256]bool{0: true}
		sums := make([]uint8, 1, 256)
		var pivots int32
		keys = keys[:m.Rows()]
		for i := range int32(len(keys)) {
			key := uint8(m.Data[int(i)*m.Stride+word] >> shift)
			if keys[i] = key; inTable[key] {
				continue
			}
			sums = table.Extend(sums, key, m.Row(i), word)
			for _, sum := range sums[len(sums)/2:] {
				inTable[sum] = true
			}
			// The pivot row is spent; one from the top takes its place.
			copy(m.Row(i), m.Row(pivots))
			keys[i] = keys[pivots]
			pivots++
		}
		m, rank = m.From(pivots), rank+int(pivots)
		m.AddRows(table, keys[pivots:], word)
	}
	return rank
}

// echelon is the scratch space of sparse elimination.
type echelon struct {
	// leader[c] names the row that leads with column c: i+1 for row i of the
	// matrix, -i-1 for reduced[i], 0 for none.
	leader   []int32
	reduced  []Vector
	one, two Vector
}

func (e *echelon) eliminate(s Sparse, r stretch) (rank int) {
	e.leader = append(e.leader[:0], make([]int32, 64*r.words())...)
	e.reduced = e.reduced[:0]
	for i := r.first; i < r.end; i++ {
		row, changed := s.Row(i), false
		for len(row) > 0 {
			leader := &e.leader[row.Lead()-64*r.lowest]
			if *leader == 0 {
				*leader = i + 1
				if changed {
					e.reduced = append(e.reduced, slices.Clone(row))
					*leader = -int32(len(e.reduced))
				}
				rank++
				break
			}
			if *leader > 0 {
				e.one = AppendSum(e.one[:0], row, s.Row(*leader-1))
			} else {
				e.one = AppendSum(e.one[:0], row, e.reduced[-*leader-1])
			}
			row, changed = e.one, true
			e.one, e.two = e.two, e.one
		}
	}
	return rank
}
