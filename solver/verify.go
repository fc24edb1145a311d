package solver

import (
	"errors"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// Verify checks that s proves the capacity of n. It does no search, and shares
// none of the algorithms' search code.
//
// The paths and loops must run along real wires and share no level, and the
// wires among all used levels must form a nonsingular matrix: then the sink can
// decode one bit for each path. The cut's rank must equal the number of paths:
// then no scheme can do better.
func Verify(n *Network, s *Solution) error {
	if err := n.checkEnds(); err != nil {
		return err
	}
	if len(s.Paths) != s.Capacity {
		return fmt.Errorf("the capacity is given as %d, but there are %d paths", s.Capacity, len(s.Paths))
	}
	if len(s.SourceSide) != len(n.radios) || !s.SourceSide[n.Source] || s.SourceSide[n.Sink] {
		return errors.New("the cut does not separate the source from the sink")
	}
	if err := checkWalks(n, s); err != nil {
		return err
	}
	u := numberInOrder(n, radiosAlongPaths(n, s))
	if err := checkIndependence(u, s); err != nil {
		return err
	}
	if rank := cutRank(u, s.SourceSide); rank != s.Capacity {
		return fmt.Errorf("the cut has rank %d, but there are %d paths", rank, s.Capacity)
	}
	return nil
}

// checkWalks checks that the paths and the loops are joined up.
func checkWalks(n *Network, s *Solution) error {
	for i, path := range s.Paths {
		if !isWalk(n, path, n.Source, n.Sink) {
			return fmt.Errorf("path %d does not lead from the source to the sink", i+1)
		}
	}
	for i, loop := range s.Loops {
		if len(loop) == 0 || loop[0].From == n.Source || loop[0].From == n.Sink ||
			!isWalk(n, loop, loop[0].From, loop[0].From) {
			return fmt.Errorf("loop %d is not a closed tour of relays", i+1)
		}
	}
	return nil
}

// isWalk reports whether the wires lead from start to end, by way of relays
// only, on levels that exist.
func isWalk(n *Network, wires []Wire, start, end Radio) bool {
	at := start
	for i, w := range wires {
		if w.From != at || !n.has(w.From) || !n.has(w.To) || i > 0 && (at == n.Source || at == n.Sink) {
			return false
		}
		if w.Tx < 1 || int32(w.Tx) > n.radios[w.From].tx || w.Rx < 1 || int32(w.Rx) > n.radios[w.To].rx {
			return false
		}
		at = w.To
	}
	return len(wires) > 0 && at == end
}

// radiosAlongPaths orders the radios as the paths, advancing side by side, meet
// them. The used wires then lie near the diagonal, which keeps elimination cheap.
func radiosAlongPaths(n *Network, s *Solution) func(func(Radio) bool) {
	return func(yield func(Radio) bool) {
		met, more := make([]bool, len(n.radios)), true
		meet := func(r Radio) {
			if !met[r] && more {
				met[r], more = true, yield(r)
			}
		}
		meet(n.Source)
		for going := append([][]Wire(nil), s.Paths...); len(going) > 0; {
			left := going[:0]
			for _, path := range going {
				if meet(path[0].To); len(path) > 1 {
					left = append(left, path[1:])
				}
			}
			going = left
		}
		for r := range n.eachRadio {
			meet(r)
		}
	}
}

// eachUsedWire yields the wires of the paths, then those of the loops.
func (s *Solution) eachUsedWire(yield func(Wire) bool) {
	for _, walks := range [2][][]Wire{s.Paths, s.Loops} {
		for _, walk := range walks {
			for _, w := range walk {
				if !yield(w) {
					return
				}
			}
		}
	}
}

func checkIndependence(u numbering, s *Solution) error {
	describe := func(w Wire) string {
		return fmt.Sprintf("%s tx %d to %s rx %d", u.net.Name(w.From), w.Tx, u.net.Name(w.To), w.Rx)
	}
	tx, rx, count := gf2.NewBits(u.rows), gf2.NewBits(u.cols), 0
	for w := range s.eachUsedWire {
		row, col := u.row(w.From, w.Tx), u.col(w.To, w.Rx)
		if tx.Has(row) || rx.Has(col) {
			return fmt.Errorf("%s uses a level that is used already", describe(w))
		}
		tx.Set(row)
		rx.Set(col)
		count++
	}
	// A row with one wire adds 1 to the rank of what is left without it and its column.
	only, rank := u.peel(tx, rx)
	var rest gf2.Sparse
	if rank < count {
		rest = u.submatrix(tx, rx)
		rank += rest.Rank()
	}
	if rank != count {
		return fmt.Errorf("the paths interfere, or run where there is no wire: the wires among their %d levels have rank %d", count, rank)
	}
	for w := range s.eachUsedWire {
		row, col := u.row(w.From, w.Tx), u.col(w.To, w.Rx)
		if only[row] != col && (!tx.Has(row) || !rest.Row(row).Has(col)) {
			return fmt.Errorf("there is no wire from %s", describe(w))
		}
	}
	return nil
}

func cutRank(u numbering, sourceSide []bool) int {
	tx, rx := gf2.NewBits(u.rows), gf2.NewBits(u.cols)
	for r, inside := range sourceSide {
		if inside {
			tx.SetRange(u.rowsOf(Radio(r)))
		} else {
			rx.SetRange(u.colsOf(Radio(r)))
		}
	}
	return u.submatrix(tx, rx).Rank()
}
