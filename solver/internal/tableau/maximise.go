package tableau

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// Maximise turns the empty flow into a largest one, and tells progress the
// number of paths whenever it grows. It returns the smallest source side of a
// minimum cut.
//
// Pivoting on every arc of a shortest route from the source to the sink adds one
// path: with no shortcut, no pivot of the route disturbs another. Pivots never
// make a radio nearer to the source, so one breadth-first search serves a whole
// phase of routes of one length, as in Dinic's and Cunningham's algorithms. When
// the sink is out of reach, the radios reached are a minimum cut.
//
// A phase costs one reading of the tableau, and a path one pivot for each arc.
func (t *Tableau) Maximise(progress func(paths int)) (sourceSide []bool, err error) {
	radios := t.net.Radios()
	s := search{
		Tableau:  t,
		distance: make([]int32, radios),
		next:     make([]int32, radios),
		relayed:  make([]bool, radios),
		reached:  make([]wiring.Radio, 0, radios),
	}
	paths := 0
	for s.startPhase() {
		for s.findRoute() {
			if err := s.augment(); err != nil {
				return nil, err
			}
			paths++
			progress(paths)
		}
		t.flush()
	}
	if err := t.work.Err(); err != nil {
		return nil, err
	}

	sourceSide = make([]bool, radios)
	for _, r := range s.reached {
		sourceSide[r] = true
	}
	return sourceSide, nil
}

// search is the search for shortest routes through a tableau.
type search struct {
	*Tableau
	// distance is 1 at the source, and useless for a radio that is out of reach
	// or a dead end in this phase.
	distance []int32
	reached  []wiring.Radio // in this phase, by increasing distance
	next     []int32        // by radio: the index of its first level that may have an arc left to try
	relayed  []bool         // by radio: whether a route has left it; if not, none of its rx levels is a row
	route    []arc
}

const useless = 0

// startPhase finds each radio's distance from the source, and reports whether
// the sink can be reached.
func (s *search) startPhase() bool {
	for _, r := range s.reached {
		s.distance[r] = useless
		s.next[r] = 0
	}
	clear(s.seen)
	clear(s.open)
	s.work.Spend(len(s.seen))

	s.reached = s.reached[:0]
	s.reach(s.ends.Source, 1)
	for i := 0; i < len(s.reached); i++ {
		r := s.reached[i]
		if s.distance[r] == s.distance[s.ends.Sink] {
			break // nothing further on is of use
		}
		s.follow(s.hops.Sending[r], s.txRows(r), s.distance[r]+1)
		if s.relayed[r] {
			s.follow(s.hops.Receiving[r], s.rxRows(r), s.distance[r]+1)
		}
	}
	// No route is longer than the sink's distance.
	s.route = slices.Grow(s.route[:0], int(s.distance[s.ends.Sink]))
	return s.distance[s.ends.Sink] != useless
}

// reach gives r a distance, unless it has one.
func (s *search) reach(r wiring.Radio, distance int32) {
	if s.distance[r] == useless {
		s.distance[r] = distance
		s.reached = append(s.reached, r)
	}
}

// follow reaches the radios at the ends of all arcs of some rows of a block.
func (s *search) follow(hop int32, rows []int32, distance int32) {
	if hop == none {
		return
	}
	if b := &s.blocks[hop]; b.sparse != nil {
		s.followSparse(b, rows, distance)
	} else {
		s.followDense(b, rows, distance)
	}
}

func (s *search) followSparse(b *block, rows []int32, distance int32) {
	radios := s.colRadio[b.col0:]
	for _, row := range rows {
		if row == none {
			continue
		}
		cols := b.sparse.byRow.get(row)
		for _, col := range cols {
			s.reach(radios[col], distance)
		}
		s.work.Spend(len(cols))
	}
}

// followDense looks at each column once in a phase, and opens it if it leads
// one step further from the source.
func (s *search) followDense(b *block, rows []int32, distance int32) {
	radios := s.colRadio[b.col0:]
	seen := s.seen[b.mark0:]
	open := s.open[b.mark0:]
	for _, row := range rows {
		if row == none {
			continue
		}
		for at, w := range b.arcs.Row(row) {
			unseen := w &^ seen[at]
			seen[at] |= w
			for ; unseen != 0; unseen = gf2.WithoutLowest(unseen) {
				col := gf2.Lowest(int32(at), unseen)
				s.reach(radios[col], distance)
				if s.distance[radios[col]] == distance {
					open.Set(col)
				}
			}
		}
		s.work.Spend(b.arcs.Stride)
	}
}

// findRoute searches depth-first for a route whose every arc leads one step
// further from the source. What fails once stays failed for the whole phase.
func (s *search) findRoute() bool {
	s.route = s.route[:0]
	r := s.ends.Source
	var fromCol int32
	for r != s.ends.Sink {
		col, to := s.nextArc(r, fromCol)
		switch {
		case col != none:
			s.route = append(s.route, arc{from: level{radio: r, index: s.next[r]}, col: col})
			r = to
			fromCol = 0
		case len(s.route) == 0:
			return false
		default:
			// A dead end: go back one arc, and try those after it.
			s.distance[r] = useless
			last := s.route[len(s.route)-1]
			s.route = s.route[:len(s.route)-1]
			r = last.from.radio
			fromCol = last.col + 1
		}
	}
	return true
}

// nextArc finds r's next arc forward, starting at a column of the level
// s.next[r], which it moves on as need be. The column is none if there is no such arc.
func (s *search) nextArc(r wiring.Radio, fromCol int32) (col int32, to wiring.Radio) {
	distance := s.distance[r] + 1
	if distance > s.distance[s.ends.Sink] {
		return none, 0
	}
	levels := s.net.Tx(r)
	if s.relayed[r] {
		levels = s.levelCount(r)
	}
	for ; s.next[r] < levels; s.next[r]++ {
		id, b := s.locate(level{radio: r, index: s.next[r]})
		switch row := s.rowOf[id]; {
		case row == none:
			col = none
		case b.sparse != nil:
			col = s.nextSparseArc(b, row, fromCol, distance)
		default:
			col = s.nextDenseArc(b, row, fromCol, distance)
		}
		if col != none {
			return col, s.colRadio[b.col0+col]
		}
		fromCol = 0
	}
	return none, 0
}

// nextSparseArc returns the first column, from fromCol on, in which a row has an
// arc to a radio at the given distance, or none.
func (s *search) nextSparseArc(b *block, row, fromCol, distance int32) int32 {
	cols := b.sparse.byRow.get(row)
	if fromCol > 0 {
		first, _ := slices.BinarySearch(cols, fromCol)
		cols = cols[first:]
	}
	radios := s.colRadio[b.col0:]
	for _, col := range cols {
		if s.distance[radios[col]] == distance {
			return col
		}
	}
	return none
}

// nextDenseArc is nextSparseArc for a dense block. It closes the columns of the
// dead ends that it meets.
func (s *search) nextDenseArc(b *block, row, fromCol, distance int32) int32 {
	for {
		col := s.nextOpen(b, row, fromCol)
		if col == none {
			return none
		}
		switch s.distance[s.colRadio[b.col0+col]] {
		case distance:
			return col
		case useless:
			s.open[b.mark0:].Clear(col)
		}
		fromCol = col + 1
	}
}

// augment pivots on every arc of the route.
func (s *search) augment() error {
	for _, a := range s.route {
		s.relayed[a.from.radio] = true
		if err := s.pivot(a); err != nil {
			return err
		}
	}
	return nil
}
