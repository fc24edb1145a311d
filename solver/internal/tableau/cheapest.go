package tableau

import (
	"container/heap"
	"errors"
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// AddCheapestPaths turns the empty flow into the cheapest one with the given
// number of paths, where each used tx level costs what its radio does. No cost
// may be negative. It returns a potential for each radio, which is 0 at the source.
//
// This is the method of successive shortest paths. An arc costs the tx level
// that it starts to use, less the one that it frees. Each path comes from the
// cheapest route, and of those the one with the fewest arcs, which has no
// shortcut that could disturb its pivots.
//
// Arcs can be negative, so they are priced by potentials. An rx level weighs its
// radio's potential, and a tx level that plus the radio's cost. An arc's price is
// its row's weight less its column's. That changes every route's cost by the same
// amount, and the potentials are kept such that no price is negative. So each
// route is found by Dijkstra's algorithm, in one reading of the tableau.
func (t *Tableau) AddCheapestPaths(paths int, costs []big.Int, progress func(paths int)) (potentials []big.Int, err error) {
	s := costSearch{
		Tableau:    t,
		costs:      costs,
		potentials: make([]big.Int, t.net.Radios()),
		labels:     make([]label, t.net.Radios()),
	}
	for path := 1; path <= paths; path++ {
		if err := s.findRoute(); err != nil {
			return nil, err
		}
		s.updatePotentials()
		if err := s.augment(); err != nil {
			return nil, err
		}
		progress(path)
	}
	return s.potentials, nil
}

// costSearch is the search for cheapest routes through a tableau.
type costSearch struct {
	*Tableau
	costs, potentials []big.Int // by radio
	labels            []label   // by radio
	queue             labelQueue

	// The levels whose arcs are being followed: the tx rows or the rx rows of one radio.
	group     int     // a new number for each such group
	priceBase big.Int // the price of the route to them, plus their weight
	price     big.Int // scratch space
}

// findRoute settles radios in order of price, until it has settled the sink.
func (s *costSearch) findRoute() error {
	for r := range s.net.Radios() {
		s.labels[r].radio = r
		s.labels[r].state = unreached
	}
	s.work.Spend(len(s.labels))
	s.queue = s.queue[:0]
	source := &s.labels[s.ends.Source]
	source.state = queued
	heap.Push(&s.queue, source)

	for len(s.queue) > 0 {
		l := heap.Pop(&s.queue).(*label)
		l.state = settled
		r := l.radio
		if r == s.ends.Sink {
			return nil
		}
		s.priceBase.Add(&l.price, &s.potentials[r])
		s.followGroup(level{radio: r, index: s.net.Tx(r)}, s.rxRows(r))
		s.priceBase.Add(&s.priceBase, &s.costs[r])
		s.followGroup(level{radio: r, index: 0}, s.txRows(r))
		if err := s.work.Err(); err != nil {
			return err
		}
	}
	return errors.New("the network has fewer paths than were asked for")
}

// followGroup tries the arcs of the rows of some consecutive levels, from first on.
func (s *costSearch) followGroup(first level, rows []int32) {
	if len(rows) == 0 {
		return
	}
	s.group++
	_, b := s.locate(first)
	seen := s.seen[b.mark0:]
	for i, row := range rows {
		if row == none {
			continue
		}
		from := level{radio: first.radio, index: first.index + int32(i)}
		if b.sparse != nil {
			for _, col := range b.sparse.byRow.get(row) {
				s.try(b, arc{from: from, col: col})
			}
			continue
		}
		for at, w := range b.arcs.Row(row) {
			unseen := gf2.Word{At: int32(at), Bits: w}.Outside(seen)
			seen.Include(unseen)
			for col := range unseen.Ones() {
				s.try(b, arc{from: from, col: col})
			}
		}
		s.work.Spend(b.arcs.Stride)
	}
	if b.sparse == nil {
		clear(seen[:b.words()])
	}
}

// try makes an arc of the present group the last of its radio's route, if that
// route is then cheaper, or as cheap and shorter.
func (s *costSearch) try(b *block, a arc) {
	const bigIntSteps = 16 // for the arithmetic below, for each word of a price
	s.work.Spend(1)
	to := s.levelIn(b, a.col)
	l := &s.labels[to.radio]
	triedBy := &l.rxTriedBy
	if s.isTx(to) {
		triedBy = &l.txTriedBy
	}
	if l.state == settled || *triedBy == s.group {
		return
	}
	*triedBy = s.group

	s.price.Sub(&s.priceBase, &s.potentials[to.radio])
	if s.isTx(to) {
		s.price.Sub(&s.price, &s.costs[to.radio])
	}
	s.work.Spend(bigIntSteps * (1 + len(s.price.Bits())))
	arcs := s.labels[a.from.radio].arcs + 1
	if l.state == queued && l.compare(&s.price, arcs) <= 0 {
		return
	}

	l.price.Set(&s.price)
	l.arcs = arcs
	l.last = a
	if l.state == queued {
		heap.Fix(&s.queue, l.place)
	} else {
		l.state = queued
		heap.Push(&s.queue, l)
	}
}

// updatePotentials makes the price of every arc of the route 0, and leaves no
// price negative. Pivots on such arcs then keep it so.
func (s *costSearch) updatePotentials() {
	toSink := &s.labels[s.ends.Sink].price
	for r := range s.labels {
		rise := toSink
		if l := &s.labels[r]; l.state == settled {
			rise = &l.price
		}
		s.potentials[r].Add(&s.potentials[r], rise)
	}
}

// augment pivots on every arc of the route to the sink.
func (s *costSearch) augment() error {
	for r := s.ends.Sink; r != s.ends.Source; {
		a := s.labels[r].last
		if err := s.pivot(a); err != nil {
			return err
		}
		r = a.from.radio
	}
	s.flush()
	return nil
}
