package testnet

import (
	"errors"
	"fmt"
	"maps"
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

// port is a tx level or an rx level of a radio.
type port struct {
	radio solver.Radio
	level solver.Level
}

func txOf(w solver.Wire) port { return port{w.From, w.Tx} }
func rxOf(w solver.Wire) port { return port{w.To, w.Rx} }

// Oracle finds ranks in one network, from the definition.
type Oracle struct {
	field Arithmetic
	wires []Wire
	// The number of each wire's tx level and rx level, among all such levels.
	txNumber, rxNumber []int
	txLevels, rxLevels int
}

// Oracle lists the wires once, for a test that needs many ranks.
func (n *Net) Oracle() *Oracle {
	o := &Oracle{field: NewArithmetic(n.Order()), wires: n.AllWires()}
	o.txNumber, o.txLevels = numberPorts(o.wires, txOf)
	o.rxNumber, o.rxLevels = numberPorts(o.wires, rxOf)
	return o
}

// numberPorts numbers the levels at one end of the wires, and counts them.
func numberPorts(wires []Wire, end func(solver.Wire) port) (byWire []int, count int) {
	numbers := map[port]int{}
	for _, w := range wires {
		p := end(w.Wire)
		if _, known := numbers[p]; !known {
			numbers[p] = len(numbers)
		}
		byWire = append(byWire, numbers[p])
	}
	return byWire, len(numbers)
}

// Rank returns the rank of the wires that keep accepts.
func (o *Oracle) Rank(keep func(solver.Wire) bool) int {
	rows := make([][]int, o.txLevels)
	for i, w := range o.wires {
		if !keep(w.Wire) {
			continue
		}
		tx := o.txNumber[i]
		if rows[tx] == nil {
			rows[tx] = make([]int, o.rxLevels)
		}
		rows[tx][o.rxNumber[i]] = w.Coeff
	}
	return o.field.Rank(slices.DeleteFunc(rows, func(row []int) bool { return row == nil }))
}

// CutRank returns the rank of the wires that leave a source side.
func (o *Oracle) CutRank(sourceSide []bool) int {
	return o.Rank(func(w solver.Wire) bool { return sourceSide[w.From] && !sourceSide[w.To] })
}

// CutRank returns the rank of the wires that leave a source side.
func (n *Net) CutRank(sourceSide []bool) int { return n.Oracle().CutRank(sourceSide) }

// SourceSides returns the source side of every cut.
func (n *Net) SourceSides() (sides [][]bool) {
	for set := range 1 << len(n.Names) {
		side := make([]bool, len(n.Names))
		for v := range side {
			side[v] = set&(1<<v) != 0
		}
		if side[n.Source] && !side[n.Sink] {
			sides = append(sides, side)
		}
	}
	return sides
}

// BruteForce ranks every cut.
func (n *Net) BruteForce() Answer {
	oracle := n.Oracle()
	var best Answer
	for i, side := range n.SourceSides() {
		rank := oracle.CutRank(side)
		switch {
		case i == 0 || rank < best.Capacity:
			best = Answer{Capacity: rank, Smallest: side, Largest: slices.Clone(side)}
		case rank == best.Capacity:
			for v, inside := range side {
				best.Smallest[v] = best.Smallest[v] && inside
				best.Largest[v] = best.Largest[v] || inside
			}
		}
	}
	return best
}

// CheckProof checks from the definition that a solution proves its capacity.
func (n *Net) CheckProof(s *solver.Solution) error {
	if len(s.SourceSide) != len(n.Names) || !s.SourceSide[n.Source] || s.SourceSide[n.Sink] {
		return errors.New("the source side is not that of a cut")
	}
	rank := n.CutRank(s.SourceSide)
	if rank != s.Capacity || len(s.Paths) != s.Capacity {
		return fmt.Errorf("capacity %d, with %d paths and a cut of rank %d", s.Capacity, len(s.Paths), rank)
	}
	return n.CheckFlow(s)
}

// CheckFlow checks the paths and loops of a solution from the definition.
func (n *Net) CheckFlow(s *solver.Solution) error {
	source := solver.Radio(n.Source)
	sink := solver.Radio(n.Sink)
	for i, path := range s.Paths {
		if !leads(path, source, sink) {
			return fmt.Errorf("path %d does not lead from the source to the sink: %v", i+1, path)
		}
	}
	for i, loop := range s.Loops {
		if len(loop) == 0 || !leads(loop, loop[0].From, loop[0].From) {
			return fmt.Errorf("loop %d is not closed: %v", i+1, loop)
		}
	}
	used := slices.Concat(slices.Concat(s.Paths, s.Loops)...)
	for _, w := range used {
		if w.To == source || w.From == sink {
			return fmt.Errorf("the wire %v enters the source or leaves the sink", w)
		}
	}
	return n.CheckIndependent(used)
}

// leads reports whether some wires lead from one radio to another.
func leads(walk []solver.Wire, from, to solver.Radio) bool {
	at := from
	for _, w := range walk {
		if w.From != at {
			return false
		}
		at = w.To
	}
	return at == to
}

// CheckIndependent checks that the wires exist, and that all wires among their
// levels form a nonsingular matrix.
func (n *Net) CheckIndependent(used []solver.Wire) error { return n.Oracle().CheckIndependent(used) }

// CheckIndependent checks that the wires exist, and that all wires among their
// levels form a nonsingular matrix.
func (o *Oracle) CheckIndependent(used []solver.Wire) error {
	missing := map[solver.Wire]bool{}
	usedTx := map[port]bool{}
	usedRx := map[port]bool{}
	for _, w := range used {
		missing[w] = true
		usedTx[txOf(w)] = true
		usedRx[rxOf(w)] = true
	}
	rank := o.Rank(func(w solver.Wire) bool {
		if !usedTx[txOf(w)] || !usedRx[rxOf(w)] {
			return false
		}
		delete(missing, w)
		return true
	})
	if len(missing) > 0 || rank != len(used) {
		return fmt.Errorf("of %d used wires %d do not exist, and their rank is %d", len(used), len(missing), rank)
	}
	return nil
}

// UnfoldedCapacity returns the number of bits that some channel uses can carry,
// without building the unfolded network. Memory never limits, so a cut says for
// each radio when it joins the source side, and its value is the sum over the
// uses of the rank from those that have joined to those that will not have by
// the next. The least sum is a shortest path through the source sides.
func (n *Net) UnfoldedCapacity(uses int) int {
	oracle := n.Oracle()
	sides := n.SourceSides()
	least := map[int]int{} // by side: the least sum that ends with it
	for i := range sides {
		least[i] = 0
	}
	for range uses {
		next := map[int]int{}
		for i, after := range sides {
			var sums []int
			for j, before := range sides {
				if isSubset(before, after) {
					rank := oracle.Rank(func(w solver.Wire) bool { return before[w.From] && !after[w.To] })
					sums = append(sums, least[j]+rank)
				}
			}
			next[i] = slices.Min(sums)
		}
		least = next
	}
	return slices.Min(slices.Collect(maps.Values(least)))
}

func isSubset(a, b []bool) bool {
	for i := range a {
		if a[i] && !b[i] {
			return false
		}
	}
	return true
}
