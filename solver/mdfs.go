package solver

import (
	"context"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// solveMDFS is the modified depth-first search of
//
//	C. Shi and A. Ramamoorthy, "Fast Algorithm for Finding Unicast Capacity of
//	Linear Deterministic Wireless Relay Networks", Table I.
//
// Each iteration adds one path, and the radios that the last, failed one
// explores are a minimum cut. As in the paper, x is a tx level and y an rx
// level. The departures from it, which docs/algorithms.md explains, are:
//
//   - Move 3 is repaired. As printed, it can leave a singular matrix.
//   - Moves 2 and 3 enter a radio even if it is explored.
//   - A span belongs to one exploration of a level, not to the level.
//   - Span reads an inverse that is kept up to date, in O(k²), not O(k³).
//   - The paths are strung together at the end, not after each move.
//
// observe, if not nil, is called after every move.
func solveMDFS(ctx context.Context, n *Network, opts Options, observe func(*mdfs)) (*Solution, error) {
	if l := n.unlayeredLink(); l != nil {
		return nil, fmt.Errorf("%w: with the link from %s to %s, no choice of layers has every link go to the next one",
			ErrNotLayered, n.Name(l.from), n.Name(l.to))
	}
	m := newMDFS(ctx, n, opts.Trace, observe)
	if err := m.run(opts.Progress); err != nil {
		return nil, err
	}
	side := m.explored
	if opts.Cut == NearSink {
		// The smallest sink side is the smallest source side of the mirror image.
		m.trace.mirror()
		mirror := newMDFS(ctx, n.reversed(), nil, nil)
		if err := mirror.run(func(int) {}); err != nil {
			return nil, err
		}
		for r, explored := range mirror.explored {
			side[r] = !explored
		}
	}
	return newSolution(m.numbering, m.rxOf, m.inPaths, side), nil
}

// levelType is the paper's type of an unexplored tx level.
type levelType int

const (
	type1 levelType = 1 + iota // not used in this iteration
	type2                      // freed by move 2
	type3                      // freed by move 3
)

type mdfs struct {
	matching
	sender, receiver []Radio // by tx level and by rx level

	// The labels of one iteration. A radio's levels are explored in order, so a
	// count for each radio says which ones are.
	explored               []bool
	txExplored, rxExplored []int32
	retyped                gf2.Bits // tx levels that a move has freed: no longer of type 1
	inPaths                gf2.Bits // rx levels that were used when the iteration began

	iteration int
	explores  [type3 + 1]int // in this iteration, by type
	depth     int
	err       error
	trace     tracer
	observe   func(*mdfs)
}

func newMDFS(ctx context.Context, n *Network, trace func(string), observe func(*mdfs)) *mdfs {
	u := number(n)
	work := &budget{ctx: ctx, bound: limit.SearchSteps, what: "steps of mdfs", mend: "use the default algorithm, pivot"}
	return &mdfs{
		matching: newMatching(u, work),
		sender:   u.owners(u.rows, u.rowsOf), receiver: u.owners(u.cols, u.colsOf),
		explored:   make([]bool, len(n.radios)),
		txExplored: make([]int32, len(n.radios)), rxExplored: make([]int32, len(n.radios)),
		retyped: gf2.NewBits(u.rows), inPaths: gf2.NewBits(u.cols),
		trace: tracer{u, trace}, observe: observe,
	}
}

func (m *mdfs) run(progress func(int)) error {
	for m.iteration = 1; ; m.iteration++ {
		clear(m.explored)
		clear(m.txExplored)
		clear(m.rxExplored)
		clear(m.retyped)
		clear(m.explores[:])
		copy(m.inPaths, m.usedRx)
		m.work.spend(len(m.explored))
		m.trace.iteration(m.iteration)
		found := m.visit(m.net.Source, freed{})
		if m.err != nil {
			return m.err
		}
		m.trace.outcome(m.iteration, found, m.explored)
		if !found {
			return nil
		}
		progress(m.iteration)
	}
}

// freed is the tx level, if any, that the move into a radio has just made unused.
type freed struct {
	kind levelType
	x    int32
	span span // for type 2
}

// span is the set of used tx levels whose rows sum to an unused level's row, on
// the used columns. One that move 2 hands over is its origin's span with one
// member replaced, so that handing over copies nothing.
type span struct {
	members      []int32
	without, but int32 // but stands in for the member without
}

// visit is the paper's MDFS function: it tries to extend the new path from
// radio r to the sink. It also returns true to unwind after an error.
func (m *mdfs) visit(r Radio, f freed) bool {
	if r == m.net.Sink {
		return true
	}
	if m.err = m.work.err(); m.err != nil {
		return true
	}
	m.explored[r] = true

	// Types 2 and 3 come first. There is one at most, as it is explored at once.
	if f.kind != 0 && m.explore(f) {
		return true
	}
	for m.txExplored[r] < m.net.radios[r].tx {
		x := m.row0[r] + m.txExplored[r]
		m.txExplored[r]++
		if m.rxOf[x] == unmatched && !m.retyped.Has(x) && m.explore(freed{kind: type1, x: x}) {
			return true
		}
	}
	for m.rxExplored[r] < m.net.radios[r].rx {
		y := m.col0[r] + m.rxExplored[r]
		m.rxExplored[r]++
		if m.inPaths.Has(y) && m.move3(y) {
			return true
		}
	}
	m.trace.stuck(m.depth, r)
	return false
}

// explore tries moves 1 and 2 from an unused tx level.
func (m *mdfs) explore(f freed) bool {
	m.explores[f.kind]++
	m.retyped.Set(f.x)
	if f.kind != type2 {
		f.span = span{members: m.span(m.hopOf(f.x), f.x), without: unmatched}
	}
	m.trace.explore(m.depth, f)
	return m.move1(f.x, f.span) || f.kind != type2 && m.move2(f.x, f.span.members)
}

// move1 goes forward along a wire that is independent of the used ones.
func (m *mdfs) move1(x int32, z span) bool {
	m.work.spend(len(m.wires.Row(x)))
	for _, w := range m.wires.Row(x) {
		for rest := w.Bits &^ m.usedRx[w.At]; rest != 0; rest &= rest - 1 {
			y := gf2.Lowest(w.At, rest)
			if m.work.spend(1); m.explored[m.receiver[y]] {
				continue
			}
			if m.spanHears(z, y) {
				m.trace.dependent(m.depth, x, y)
				continue
			}
			hop := m.hopOf(x)
			m.add(hop, x, y)
			m.trace.move1(m.depth, x, y)
			if m.descend(m.receiver[y], freed{}) {
				return true
			}
			m.remove(hop, x, y)
		}
	}
	return false
}

// spanHears is the paper's O(k) rank check: the sum of T[z,y] over the span.
func (m *mdfs) spanHears(z span, y int32) bool {
	m.work.spend(sparseStep * len(z.members))
	sum := false
	for _, member := range z.members {
		if member == z.without {
			member = z.but
		}
		sum = sum != m.wires.Row(member).Has(y)
	}
	return sum
}

// move2 puts x in the place of each member of its span in turn, and goes on
// from the level that this frees.
func (m *mdfs) move2(x int32, members []int32) bool {
	if len(members) == 0 {
		return false
	}
	hop, paths := m.hopOf(x), m.alternatingPaths(x, members)
	for i, z := range members {
		path := paths.to(i)
		m.flip(hop, path)
		m.trace.move2(m.depth, path, m.rxOf)
		if m.descend(m.sender[z], freed{type2, z, span{members, z, x}}) {
			return true
		}
		slices.Reverse(path)
		m.flip(hop, path)
	}
	return false
}

// move3 goes backward along the wire that ends at y, and frees a tx level.
func (m *mdfs) move3(y int32) bool {
	x := m.txOf[y]
	hop := m.hopOf(x)
	// The repair. Without x and y the matrix may be singular, with rows that sum
	// to zero; then x stays, in the place of one of those, which is freed instead.
	var path []int32
	if dependent := m.dependentWithout(hop, y); !slices.Contains(dependent, x) {
		path = m.alternatingPaths(x, dependent[:1]).to(0)
		m.rotate(path)
		m.rxOf[dependent[0]], m.txOf[y] = y, dependent[0]
	}
	z := m.txOf[y]
	m.remove(hop, z, y)
	m.trace.move3(m.depth, x, y, path, m.rxOf)
	if m.descend(m.sender[z], freed{kind: type3, x: z}) {
		return true
	}
	m.add(hop, z, y)
	if path != nil {
		slices.Reverse(path)
		m.rotate(path)
		m.rxOf[x], m.txOf[y] = y, x
	}
	return false
}

// descend visits r after a move. Every so often it goes on in a new goroutine,
// so that the longest search needs no single stack larger than Go allows.
func (m *mdfs) descend(r Radio, f freed) (found bool) {
	if m.observe != nil {
		m.observe(m)
	}
	if m.depth++; m.depth%4096 != 0 {
		found = m.visit(r, f)
	} else {
		result := make(chan bool)
		go func(f freed) { result <- m.visit(r, f) }(f)
		found = <-result
	}
	m.depth--
	return found
}

func (m *mdfs) hopOf(x int32) *inverse { return &m.inverses[m.sending[m.sender[x]]] }
