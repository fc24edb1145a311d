package annotate

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// walk is what uses a level: a path, counted from 1, or one of these.
type walk int16

const (
	unused walk = 0
	loop   walk = -1
)

func (w walk) colour() palette.Colour {
	if w == loop {
		return palette.Loop
	}
	return palette.Path(int(w))
}

// flow is a solution, arranged to tell what each level carries.
type flow struct {
	*solver.Solution
	net   *solver.Network
	first []firstLevels // by radio
	sent  []sending
	heard []walk
}

// firstLevels are 1 + where a radio's levels start in flow.sent and flow.heard,
// or 0 if none of them is used.
type firstLevels struct{ tx, rx int32 }

type sending struct {
	to   solver.Radio
	rx   int16
	walk walk
}

// newFlow fails if the solution names radios or levels that n does not have.
func newFlow(n *solver.Network, s *solver.Solution) (*flow, bool) {
	if len(s.SourceSide) != n.Radios() || len(s.Paths) > limit.Levels {
		return nil, false
	}
	f := &flow{Solution: s, net: n, first: make([]firstLevels, n.Radios())}
	walks := slices.Concat(s.Paths, s.Loops)
	var txLevels, rxLevels int32
	for _, wires := range walks {
		for _, w := range wires {
			if min(w.From, w.To) < 0 || int(max(w.From, w.To)) >= n.Radios() {
				return nil, false
			}
			tx, _ := n.Levels(w.From)
			_, rx := n.Levels(w.To)
			if min(w.Tx, w.Rx) < 1 || w.Tx > tx || w.Rx > rx {
				return nil, false
			}
			if first := &f.first[w.From].tx; *first == 0 {
				*first, txLevels = txLevels+1, txLevels+int32(tx)
			}
			if first := &f.first[w.To].rx; *first == 0 {
				*first, rxLevels = rxLevels+1, rxLevels+int32(rx)
			}
		}
	}
	f.sent, f.heard = make([]sending, txLevels), make([]walk, rxLevels)
	for i, wires := range walks {
		id := loop
		if i < len(s.Paths) {
			id = walk(i + 1)
		}
		for _, w := range wires {
			f.sent[f.first[w.From].tx+int32(w.Tx)-2] = sending{w.To, int16(w.Rx), id}
			f.heard[f.first[w.To].rx+int32(w.Rx)-2] = id
		}
	}
	return f, true
}

// sentBy returns what each tx level of r carries; it is empty if none is used.
func (f *flow) sentBy(r solver.Radio) []sending {
	if f.first[r].tx == 0 {
		return nil
	}
	tx, _ := f.net.Levels(r)
	return f.sent[f.first[r].tx-1:][:tx]
}

func (f *flow) txWalk(r solver.Radio, level solver.Level) walk {
	if sent := f.sentBy(r); int(level) <= len(sent) {
		return sent[level-1].walk
	}
	return unused
}

func (f *flow) rxWalk(r solver.Radio, level solver.Level) walk {
	if _, rx := f.net.Levels(r); f.first[r].rx == 0 || level > rx {
		return unused
	}
	return f.heard[f.first[r].rx+int32(level)-2]
}

// wire returns the walk that runs along a wire and, if none does, whether the
// wire adds one used level to another.
func (f *flow) wire(w solver.Wire) (along walk, interferes bool) {
	if f.txWalk(w.From, w.Tx) == unused {
		return unused, false
	}
	if s := f.sentBy(w.From)[w.Tx-1]; s.to == w.To && solver.Level(s.rx) == w.Rx {
		return s.walk, false
	}
	return unused, f.rxWalk(w.To, w.Rx) != unused
}

func (f *flow) crosses(from, to solver.Radio) bool { return f.SourceSide[from] && !f.SourceSide[to] }
