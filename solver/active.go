package solver

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// ActiveLinks returns each sender and receiver, in order, that are joined by a
// wire between two levels that s uses. Such a link carries a path or a loop, or
// else interferes with one. It is much quicker than a loop over [Network.Wires].
//
// It does not check s: a level that n lacks has no wire.
func (n *Network) ActiveLinks(s *Solution) [][2]Radio {
	if s == nil {
		return nil
	}
	net := unicast{Net: n.wiring()} // the ends play no part
	used := net.Number().Empty()
	for _, walk := range slices.Concat(s.Paths, s.Loops) {
		for _, w := range walk {
			if net.hasTx(w.From, w.Tx) {
				used.Tx.Set(rowOf(used.Numbering, w.From, w.Tx))
			}
			if net.hasRx(w.To, w.Rx) {
				used.Rx.Set(colOf(used.Numbering, w.To, w.Rx))
			}
		}
	}

	var links [][2]Radio
	used.EachWiredLink(func(l *wiring.Link) {
		links = append(links, [2]Radio{Radio(l.From), Radio(l.To)})
	})
	slices.SortFunc(links, func(a, b [2]Radio) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(links)
}
