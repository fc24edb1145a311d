// Package mdfs is the modified depth-first search of
//
//	C. Shi and A. Ramamoorthy, "Fast Algorithm for Finding Unicast Capacity of
//	Linear Deterministic Wireless Relay Networks", Table I.
//
// It takes layered networks over GF(2). Each iteration adds one path, and the
// radios that the last, failed one explores are a minimum cut. As in the paper,
// x is a tx level and y an rx level. The departures from it, which
// docs/algorithms.md explains, are:
//
//   - Move 3 is repaired. As printed, it can leave a singular matrix.
//   - Moves 2 and 3 enter a radio even if it is explored.
//   - A span belongs to one exploration of a level, not to the level.
//   - Span reads an inverse that is kept up to date, in O(k²), not O(k³).
//   - The paths are strung together at the end, not after each move.
package mdfs

import (
	"context"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

const none = wiring.None

// Observers are told how the search goes. Any of them may be nil.
type Observers struct {
	// Progress is told the number of paths whenever it grows.
	Progress func(paths int)
	// Trace is told each iteration and move, a line at a time.
	Trace func(line string)
	// Move is told the state after every move.
	Move func(State)
}

// State is a moment of the search. Its slices change as the search goes on.
type State struct {
	// Numbering numbers the tx levels as rows and the rx levels as columns.
	*wiring.Numbering
	// RxOf gives each tx level the rx level of its used wire, or wiring.None.
	RxOf []int32
	// UsedRx holds the rx levels of the used wires.
	UsedRx gf2.Bits
	// Explored tells, for each radio, whether this iteration has explored it.
	Explored  []bool
	Iteration int
	// Explorations counts the tx levels explored in this iteration, by their
	// type. Index 0 is unused.
	Explorations [type3 + 1]int
}

// Solve searches until an iteration fails, and returns the state then: the used
// wires are a largest flow, and the explored radios are the smallest source side
// of a minimum cut.
func Solve(ctx context.Context, n *wiring.Net, ends wiring.Ends, observers Observers) (State, error) {
	s := newSearch(ctx, n, ends, observers)
	for {
		s.startIteration()
		found := s.visit(ends.Source, freed{})
		if s.err != nil {
			return State{}, s.err
		}
		s.trace.outcome(s.iteration, found, s.explored)
		if !found {
			return s.state(), nil
		}
		if observers.Progress != nil {
			observers.Progress(s.iteration)
		}
	}
}

// levelType is the paper's type of an unexplored tx level.
type levelType int

const (
	noLevel levelType = iota
	type1             // not used in this iteration
	type2             // freed by move 2
	type3             // freed by move 3
)

// search is the state of the depth-first search.
type search struct {
	matching
	ends             wiring.Ends
	sender, receiver []wiring.Radio // by tx level and by rx level

	// The labels of one iteration. A radio's levels are explored in order, so a
	// count for each radio says which ones are.
	explored               []bool
	txExplored, rxExplored []int32
	retyped                gf2.Bits // tx levels that a move has freed: no longer of type 1
	inPaths                gf2.Bits // rx levels that were used when the iteration began

	iteration    int
	explorations [type3 + 1]int
	depth        int
	err          error
	trace        tracer
	onMove       func(State)
}

func newSearch(ctx context.Context, n *wiring.Net, ends wiring.Ends, observers Observers) *search {
	u := n.Number()
	work := limit.NewBudget(ctx, limit.SearchSteps, "steps of mdfs", "use the default algorithm, pivot")
	return &search{
		matching:   newMatching(u, ends, work),
		ends:       ends,
		sender:     u.Senders(),
		receiver:   u.Receivers(),
		explored:   make([]bool, n.Radios()),
		txExplored: make([]int32, n.Radios()),
		rxExplored: make([]int32, n.Radios()),
		retyped:    gf2.NewBits(u.Rows),
		inPaths:    gf2.NewBits(u.Cols),
		trace:      tracer{numbering: u, ends: ends, out: observers.Trace},
		onMove:     observers.Move,
	}
}

func (s *search) state() State {
	return State{
		Numbering:    s.Numbering,
		RxOf:         s.rxOf,
		UsedRx:       s.usedRx,
		Explored:     s.explored,
		Iteration:    s.iteration,
		Explorations: s.explorations,
	}
}

func (s *search) startIteration() {
	s.iteration++
	clear(s.explored)
	clear(s.txExplored)
	clear(s.rxExplored)
	clear(s.retyped)
	clear(s.explorations[:])
	copy(s.inPaths, s.usedRx)
	s.work.Spend(len(s.explored))
	s.trace.iteration(s.iteration)
}

// freed is an unused tx level to explore: usually the one, if any, that the
// move into a radio has just made unused.
type freed struct {
	kind levelType
	x    int32
	span span // given for type 2, and worked out for the others
}

// span is the set of used tx levels whose rows sum to an unused level's row, on
// the used columns. One that move 2 hands over is its origin's span with one
// member replaced, so that handing over copies nothing.
type span struct {
	members  []int32
	replaced int32 // a member that does not count, or none
	standIn  int32 // the level that counts in its place
}

// member returns the i'th member.
func (z span) member(i int) int32 {
	if z.members[i] == z.replaced {
		return z.standIn
	}
	return z.members[i]
}

// visit is the paper's MDFS function: it tries to extend the new path from
// radio r to the sink. It also returns true to unwind after an error.
func (s *search) visit(r wiring.Radio, f freed) bool {
	if r == s.ends.Sink {
		return true
	}
	s.err = s.work.Err()
	if s.err != nil {
		return true
	}
	s.explored[r] = true

	// Types 2 and 3 come first. There is one at most, as it is explored at once.
	if f.kind != noLevel && s.explore(f) {
		return true
	}
	for s.txExplored[r] < s.Net.Tx(r) {
		x := s.Row0[r] + s.txExplored[r]
		s.txExplored[r]++
		isType1 := s.rxOf[x] == none && !s.retyped.Has(x)
		if isType1 && s.explore(freed{kind: type1, x: x}) {
			return true
		}
	}
	for s.rxExplored[r] < s.Net.Rx(r) {
		y := s.Col0[r] + s.rxExplored[r]
		s.rxExplored[r]++
		if s.inPaths.Has(y) && s.move3(y) {
			return true
		}
	}
	s.trace.stuck(s.depth, r)
	return false
}

// explore tries moves 1 and 2 from an unused tx level.
func (s *search) explore(f freed) bool {
	s.explorations[f.kind]++
	s.retyped.Set(f.x)
	if f.kind != type2 {
		f.span = span{members: s.spanOf(s.hopOf(f.x), f.x), replaced: none}
	}
	s.trace.explore(s.depth, f)
	if s.move1(f.x, f.span) {
		return true
	}
	// The move 2 that freed a level of type 2 is already going through its span.
	return f.kind != type2 && s.move2(f.x, f.span.members)
}

// move1 goes forward along a wire that is independent of the used ones.
func (s *search) move1(x int32, z span) bool {
	s.work.Spend(len(s.wires.Row(x)))
	for _, w := range s.wires.Row(x) {
		for y := range w.Outside(s.usedRx).Ones() {
			s.work.Spend(1)
			if s.explored[s.receiver[y]] {
				continue
			}
			if s.spanHears(z, y) {
				s.trace.dependent(s.depth, x, y)
				continue
			}
			hop := s.hopOf(x)
			s.add(hop, x, y)
			s.trace.move1(s.depth, x, y)
			if s.descend(s.receiver[y], freed{}) {
				return true
			}
			s.remove(hop, x, y)
		}
	}
	return false
}

// spanHears is the paper's O(k) rank check: the sum of T[z,y] over the span.
func (s *search) spanHears(z span, y int32) bool {
	s.work.Spend(limit.SparseStep * len(z.members))
	wires := 0
	for i := range z.members {
		if s.wires.Row(z.member(i)).Has(y) {
			wires++
		}
	}
	return wires%2 == 1
}

// move2 puts x in the place of each member of its span in turn, and goes on
// from the level that this frees.
func (s *search) move2(x int32, members []int32) bool {
	if len(members) == 0 {
		return false
	}
	hop := s.hopOf(x)
	paths := s.alternatingPaths(x, members)
	for i, z := range members {
		path := paths.to(i)
		s.flip(hop, path)
		s.trace.move2(s.depth, path, s.rxOf)
		spanOfZ := span{members: members, replaced: z, standIn: x}
		if s.descend(s.sender[z], freed{kind: type2, x: z, span: spanOfZ}) {
			return true
		}
		slices.Reverse(path)
		s.flip(hop, path)
	}
	return false
}

// move3 goes backward along the wire that ends at y, and frees a tx level.
func (s *search) move3(y int32) bool {
	x := s.txOf[y]
	hop := s.hopOf(x)

	// The repair. Without x and y the matrix may be singular, with rows that sum
	// to zero; then x stays, in the place of one of those, which is freed instead.
	z := x
	var repair []int32
	dependent := s.dependentWithout(hop, y)
	if !slices.Contains(dependent, x) {
		z = dependent[0]
		repair = s.alternatingPaths(x, dependent[:1]).to(0)
		s.rotate(repair)
		s.pair(z, y)
	}

	s.remove(hop, z, y)
	s.trace.move3(s.depth, x, y, repair, s.rxOf)
	if s.descend(s.sender[z], freed{kind: type3, x: z}) {
		return true
	}
	s.add(hop, z, y)
	if repair != nil {
		slices.Reverse(repair)
		s.rotate(repair)
		s.pair(x, y)
	}
	return false
}

// movesPerStack is how deep the search goes on one goroutine. It then goes on
// in a new one, so that the longest search needs no stack larger than Go allows.
const movesPerStack = 4096

// descend visits r after a move.
func (s *search) descend(r wiring.Radio, f freed) (found bool) {
	if s.onMove != nil {
		s.onMove(s.state())
	}
	s.depth++
	if s.depth%movesPerStack == 0 {
		found = s.visitOnNewStack(r, f)
	} else {
		found = s.visit(r, f)
	}
	s.depth--
	return found
}

func (s *search) visitOnNewStack(r wiring.Radio, f freed) bool {
	found := make(chan bool)
	go func() { found <- s.visit(r, f) }()
	return <-found
}

// hopOf returns the inverse of the hop in which x sends.
func (s *search) hopOf(x int32) *inverse { return &s.inverses[s.hops.Sending[s.sender[x]]] }
