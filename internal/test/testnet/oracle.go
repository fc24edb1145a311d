package testnet

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Answer is the capacity, and the source sides of the two extreme minimum cuts.
type Answer struct {
	Capacity          int
	Smallest, Largest []bool
}

// Side returns the source side of one of the two cuts.
func (a Answer) Side(cut solver.Cut) []bool {
	if cut == solver.NearSink {
		return a.Largest
	}
	return a.Smallest
}

type end struct{ radio, level int }

// rank returns the rank of the wires that keep accepts.
func (n *Net) rank(keep func(tx, rx end) bool) int {
	rows, column := map[end]*big.Int{}, map[end]int{}
	for _, l := range n.Links {
		for _, w := range l.Wires {
			tx, rx := end{l.From, w.Tx}, end{l.To, w.Rx}
			if !keep(tx, rx) {
				continue
			}
			if _, ok := column[rx]; !ok {
				column[rx] = len(column)
			}
			if rows[tx] == nil {
				rows[tx] = new(big.Int)
			}
			rows[tx].SetBit(rows[tx], column[rx], 1)
		}
	}
	basis := map[int]*big.Int{}
	for _, row := range rows {
		for row.Sign() != 0 && basis[row.BitLen()] != nil {
			row.Xor(row, basis[row.BitLen()])
		}
		if row.Sign() != 0 {
			basis[row.BitLen()] = row
		}
	}
	return len(basis)
}

// BruteForce ranks every cut.
func (n *Net) BruteForce() Answer {
	wired := n.Expanded()
	best := Answer{Capacity: -1}
	for cut := range 1 << len(n.Names) {
		side := make([]bool, len(n.Names))
		for v := range side {
			side[v] = cut>>v&1 != 0
		}
		if !side[n.Source] || side[n.Sink] {
			continue
		}
		value := wired.rank(func(tx, rx end) bool { return side[tx.radio] && !side[rx.radio] })
		if best.Capacity < 0 || value < best.Capacity {
			best = Answer{value, side, slices.Clone(side)}
		} else if value == best.Capacity {
			for v, inside := range side {
				best.Smallest[v] = best.Smallest[v] && inside
				best.Largest[v] = best.Largest[v] || inside
			}
		}
	}
	return best
}

// CheckFlow checks the paths and loops of a solution from the definition.
func (n *Net) CheckFlow(s *solver.Solution) error {
	var used []solver.Wire
	for i, walk := range slices.Concat(s.Paths, s.Loops) {
		at, last := solver.Radio(n.Source), solver.Radio(n.Sink)
		if i >= len(s.Paths) {
			at, last = walk[0].From, walk[0].From
		}
		for _, w := range walk {
			if w.From != at {
				return fmt.Errorf("walk %d breaks at %v", i+1, w)
			}
			at, used = w.To, append(used, w)
		}
		if at != last {
			return fmt.Errorf("walk %d ends at radio %d", i+1, at)
		}
	}
	return n.CheckIndependent(used)
}

// CheckIndependent checks that the wires exist, and that all wires among their
// levels form a nonsingular matrix.
func (n *Net) CheckIndependent(used []solver.Wire) error {
	rxOf, usedRx := map[end]end{}, map[end]bool{}
	for _, w := range used {
		rx := end{int(w.To), int(w.Rx)}
		rxOf[end{int(w.From), int(w.Tx)}], usedRx[rx] = rx, true
	}
	found := 0
	rank := n.Expanded().rank(func(tx, rx end) bool {
		partner, isUsed := rxOf[tx]
		if isUsed && partner == rx {
			found++
		}
		return isUsed && usedRx[rx]
	})
	if found != len(used) || rank != len(used) {
		return fmt.Errorf("of %d used wires %d exist, and their rank is %d", len(used), found, rank)
	}
	return nil
}

// UnfoldedCapacity returns the number of bits that some channel uses can carry,
// without building the unfolded network. Memory never limits, so a cut says for
// each radio when it joins the source side, and its value is the sum over the
// uses of the rank from those that have joined to those that will not have by
// the next. The least sum is a shortest path through the sets of radios.
func (n *Net) UnfoldedCapacity(uses int) int {
	wired, sets := n.Expanded(), 1<<len(n.Names)
	cost := map[int]int{}
	for set := range sets {
		if set>>n.Source&1 != 0 && set>>n.Sink&1 == 0 {
			cost[set] = 0
		}
	}
	for range uses {
		next := map[int]int{}
		for after := range cost {
			for before, sum := range cost {
				if before&^after != 0 {
					continue
				}
				sum += wired.rank(func(tx, rx end) bool { return before>>tx.radio&1 != 0 && after>>rx.radio&1 == 0 })
				if old, ok := next[after]; !ok || sum < old {
					next[after] = sum
				}
			}
		}
		cost = next
	}
	least := -1
	for _, sum := range cost {
		if least < 0 || sum < least {
			least = sum
		}
	}
	return least
}
