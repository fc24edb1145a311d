package solver

import (
	"context"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// solvePivot is the default algorithm.
//
// A 1 in the tableau is an arc from its row's radio to its column's. Pivoting
// on every arc of a shortest route from the source to the sink adds one path:
// with no shortcut, no pivot of the route disturbs another. Pivots never make a
// radio nearer to the source, so one breadth-first search serves a whole phase
// of routes of one length, as in Dinic's and Cunningham's algorithms. When the
// sink is out of reach, the radios reached are a minimum cut.
//
// A phase costs one reading of the tableau, and a path one pivot for each arc.
func solvePivot(ctx context.Context, n *Network, opts Options) (*Solution, error) {
	t := newTableau(n, &budget{
		ctx: ctx, bound: limit.SearchSteps,
		what: "steps of the solver", mend: "use fewer links or fewer levels",
	})
	reached, err := t.maximise(opts.Progress)
	if err != nil {
		return nil, err
	}
	side := make([]bool, len(n.radios))
	if opts.Cut == NearSink {
		for r, reaches := range t.reachingSink() {
			side[r] = !reaches
		}
	} else {
		for _, r := range reached {
			side[r] = true
		}
	}
	u := number(n)
	tx, rx := t.used(u)
	return newSolution(u, match(u, tx, rx), rx, side), nil
}

// maximise adds paths while it can, and returns the radios that are still in reach.
func (t *tableau) maximise(progress func(paths int)) ([]Radio, error) {
	radios := len(t.net.radios)
	s := routes{
		tableau: t, distance: make([]int32, radios), spent: make([]int32, radios), relays: make([]bool, radios),
		reached: make([]Radio, 0, radios), route: make([]arc, 0, radios),
	}
	for paths := 0; s.measure(); t.settle() {
		for s.findRoute() {
			if err := s.augment(); err != nil {
				return nil, err
			}
			paths++
			progress(paths)
		}
	}
	return s.reached, nil
}

// routes is the search for shortest routes through a tableau.
type routes struct {
	*tableau
	// distance is 1 at the source and 0 for a radio that is of no use in this
	// phase, being out of reach or a dead end.
	distance []int32
	reached  []Radio
	spent    []int32 // by radio: how many of its levels have no arc left to try
	relays   []bool  // by radio: whether a route has passed through it, so that an rx level may be a row
	route    []arc
}

// arc leaves a radio by its first level that is not spent.
type arc struct {
	from Radio
	col  int32
}

// measure starts a phase, and reports whether the sink can be reached. It opens
// the columns of dense blocks that lead one step further from the source.
func (s *routes) measure() bool {
	for _, r := range s.reached {
		s.distance[r], s.spent[r] = 0, 0
	}
	clear(s.seen)
	clear(s.open)
	s.work.spend(len(s.seen))
	source, sink := s.net.Source, s.net.Sink
	s.reached, s.distance[source] = append(s.reached[:0], source), 1
	for next := 0; next < len(s.reached); next++ {
		r := s.reached[next]
		if s.distance[r] == s.distance[sink] {
			break
		}
		tx, rx := s.net.radios[r].tx, s.net.radios[r].rx
		s.expand(s.distance[r]+1, s.sending[r], s.rowOf[s.row0[r]:][:tx])
		if s.relays[r] {
			s.expand(s.distance[r]+1, s.receiving[r], s.rowOf[s.rows+s.col0[r]:][:rx])
		}
	}
	return s.distance[sink] > 0
}

// expand follows every arc of some rows of a block; a row of -1 is no row.
func (s *routes) expand(distance, block int32, rows []int32) {
	if len(rows) == 0 {
		return
	}
	b := &s.blocks[block]
	radios := s.colRadio[b.col0:]
	reach := func(col int32) bool {
		r := radios[col]
		if s.distance[r] == 0 {
			s.distance[r] = distance
			s.reached = append(s.reached, r)
		}
		return s.distance[r] == distance
	}
	seen, open := s.seen[b.mark0:], s.open[b.mark0:]
	for _, row := range rows {
		switch {
		case row < 0:
		case b.sparse != nil:
			cols := b.sparse.byRow.get(row)
			for _, col := range cols {
				if s.distance[radios[col]] == 0 {
					reach(col)
				}
			}
			s.work.spend(len(cols))
		default:
			for at, w := range b.dense.Row(row) {
				w &^= seen[at]
				for seen[at] |= w; w != 0; w &= w - 1 {
					if reach(gf2.Lowest(int32(at), w)) {
						open[at] |= w & -w
					}
				}
			}
			s.work.spend(b.dense.Stride)
		}
	}
}

// findRoute searches depth-first for a route whose every arc leads one step
// further from the source. What fails once stays failed for the whole phase.
func (s *routes) findRoute() bool {
	s.route = s.route[:0]
	for r, from := s.net.Source, int32(0); r != s.net.Sink; {
		if next, col := s.nextArc(r, from); col >= 0 {
			s.route = append(s.route, arc{r, col})
			r, from = next, 0
			continue
		}
		if len(s.route) == 0 {
			return false
		}
		s.distance[r] = 0
		last := s.route[len(s.route)-1]
		s.route, r, from = s.route[:len(s.route)-1], last.from, last.col+1
	}
	return true
}

// nextArc returns r's next arc forward, starting at column from of its first
// level that is not spent. The column is -1 if there is none.
func (s *routes) nextArc(r Radio, from int32) (Radio, int32) {
	want := s.distance[r] + 1
	if want > s.distance[s.net.Sink] {
		return 0, -1
	}
	levels := s.net.radios[r].tx
	if s.relays[r] {
		levels = s.levelsOf(r)
	}
	for ; s.spent[r] < levels; s.spent[r], from = s.spent[r]+1, 0 {
		level, block := s.level(r, s.spent[r])
		row := s.rowOf[level]
		if row < 0 {
			continue
		}
		b := &s.blocks[block]
		radios := s.colRadio[b.col0:]
		if b.sparse != nil {
			cols := b.sparse.byRow.get(row)
			if from > 0 {
				first, _ := slices.BinarySearch(cols, from)
				cols = cols[first:]
			}
			for _, col := range cols {
				if s.distance[radios[col]] == want {
					return radios[col], col
				}
			}
			continue
		}
		for col := s.nextOpen(b, row, from); col >= 0; col = s.nextOpen(b, row, col+1) {
			switch s.distance[radios[col]] {
			case want:
				return radios[col], col
			case 0:
				s.open[b.mark0:].Clear(col)
			}
		}
	}
	return 0, -1
}

// augment pivots on every arc of the route.
func (s *routes) augment() error {
	for _, a := range s.route {
		s.relays[a.from] = true
		if err := s.pivot(a.from, s.spent[a.from], a.col); err != nil {
			return err
		}
		if err := s.work.err(); err != nil {
			return err
		}
	}
	return nil
}

// reachingSink tells, for each radio, whether a route leads from it to the sink.
func (t *tableau) reachingSink() []bool {
	rowRadio, colOf := make([]Radio, t.rows), make([]int32, len(t.rowOf))
	for r := range t.net.eachRadio {
		for i := range t.levelsOf(r) {
			if level, block := t.level(r, i); t.rowOf[level] >= 0 {
				rowRadio[t.blocks[block].row0+t.rowOf[level]] = r
			}
		}
	}
	for col, level := range t.colLevel {
		colOf[level] = int32(col)
	}

	reaches := make([]bool, len(t.net.radios))
	var queue []Radio
	reach := func(r Radio) {
		if !reaches[r] {
			reaches[r], queue = true, append(queue, r)
		}
	}
	// Dense blocks are read by rows, so their columns are gathered for a whole
	// round of the search, and each word of them is then read once.
	type word struct{ block, at int32 }
	wanted, words := make(gf2.Bits, len(t.seen)), []word(nil)
	for reach(t.net.Sink); len(queue) > 0; words = words[:0] {
		for ; len(queue) > 0; queue = queue[1:] {
			for i := range t.levelsOf(queue[0]) {
				level, block := t.level(queue[0], i)
				if t.rowOf[level] >= 0 {
					continue
				}
				b := &t.blocks[block]
				col := colOf[level] - b.col0
				if b.sparse != nil {
					for _, row := range b.sparse.byCol.get(col) {
						reach(rowRadio[b.row0+row])
					}
					continue
				}
				if wanted[b.mark0+col>>6] == 0 {
					words = append(words, word{block, col >> 6})
				}
				wanted[b.mark0:].Set(col)
			}
		}
		for _, w := range words {
			b := &t.blocks[w.block]
			for row := range b.rows {
				if b.dense.Row(row)[w.at]&wanted[b.mark0+w.at] != 0 {
					reach(rowRadio[b.row0+row])
				}
			}
			wanted[b.mark0+w.at] = 0
		}
	}
	return reaches
}
