// Package flow arranges a solution for drawing. A solution lists the wires of
// each path; a picture asks the other way round: which path, if any, uses this
// level or this wire?
package flow

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Walk is what uses a level or a wire: a path, counted from 1, or one of the
// constants below.
type Walk int16

const (
	// Unused is the Walk of a level or a wire that carries nothing.
	Unused Walk = 0
	// Loop stands for all the solution's loops, which are not told apart.
	Loop Walk = -1
)

// Send is what one tx level carries, and where to. It is zero if the level is unused.
type Send struct {
	To   solver.Radio
	Rx   int16
	Walk Walk
}

// Flow tells what each level and each wire of a network carries in a solution.
type Flow struct {
	*solver.Solution

	network *solver.Network
	// The levels of all radios share these two slices. A radio has a run in one
	// only if it uses some level there, so an idle radio costs next to nothing.
	sent  []Send
	heard []Walk
	runs  []runStarts // by radio
	// heights is by radio too. It spares a call to the network for every wire.
	heights []height
}

// height is how many levels a radio has.
type height struct{ tx, rx int16 }

// runStarts says where a radio's level 1 is in Flow.sent and in Flow.heard.
type runStarts struct{ tx, rx int32 }

// noRun is the start of a run that a radio does not have.
const noRun = -1

var errMismatch = errors.New("the solution is not one of this network")

// New arranges a solution of a network. It fails if the solution names a radio
// or a level that the network lacks, or if its capacity is not its number of
// paths. It does not check that the solution is right: [solver.Verify] does.
func New(network *solver.Network, solution *solver.Solution) (*Flow, error) {
	f := &Flow{Solution: solution, network: network, heights: make([]height, network.Radios())}
	for radio := range f.heights {
		tx, rx := network.Levels(solver.Radio(radio))
		f.heights[radio] = height{tx: int16(tx), rx: int16(rx)}
	}
	if err := f.checkFit(); err != nil {
		return nil, err
	}
	f.allocate()
	for i, path := range solution.Paths {
		f.record(path, Walk(i+1))
	}
	for _, loop := range solution.Loops {
		f.record(loop, Loop)
	}
	return f, nil
}

func (f *Flow) checkFit() error {
	if len(f.SourceSide) != len(f.heights) {
		return fmt.Errorf("%w: its cut has %d radios, and the network %d", errMismatch, len(f.SourceSide), len(f.heights))
	}
	if f.Capacity != len(f.Paths) {
		return fmt.Errorf("%w: its capacity is %d, but its paths number %d", errMismatch, f.Capacity, len(f.Paths))
	}
	// Each path needs a tx level of the source. This also keeps its number within a Walk.
	if len(f.Paths) > limit.Levels {
		return fmt.Errorf("%w: it has more paths than a radio has levels", errMismatch)
	}
	for _, walks := range [...][][]solver.Wire{f.Paths, f.Loops} {
		for _, walk := range walks {
			for _, w := range walk {
				if !f.hasEnds(w) {
					return fmt.Errorf("%w: it has a wire from level %d of radio %d to level %d of radio %d", errMismatch, w.Tx, w.From, w.Rx, w.To)
				}
			}
		}
	}
	return nil
}

// CheckShape fails unless the cut has two sides, and each walk is in one piece.
// A placed figure needs that, as it draws the line of the cut and what relays forward.
func (f *Flow) CheckShape() error {
	if !f.SourceSide[f.network.Source] || !slices.Contains(f.SourceSide, false) {
		return fmt.Errorf("%w: its cut does not part the source from a sink", errMismatch)
	}
	isBrokenLoop := func(loop []solver.Wire) bool {
		return isBroken(loop) || len(loop) > 0 && loop[0].From != loop[len(loop)-1].To
	}
	if slices.ContainsFunc(f.Paths, isBroken) || slices.ContainsFunc(f.Loops, isBrokenLoop) {
		return fmt.Errorf("%w: one of its wires does not start where the one before it ends", errMismatch)
	}
	return nil
}

func isBroken(walk []solver.Wire) bool {
	for i := 1; i < len(walk); i++ {
		if walk[i].From != walk[i-1].To {
			return true
		}
	}
	return false
}

// hasEnds reports whether the network has the radios and the levels that a wire joins.
func (f *Flow) hasEnds(w solver.Wire) bool {
	if min(w.From, w.To) < 0 || int(max(w.From, w.To)) >= len(f.heights) {
		return false
	}
	txLevels := solver.Level(f.heights[w.From].tx)
	rxLevels := solver.Level(f.heights[w.To].rx)
	return min(w.Tx, w.Rx) >= 1 && w.Tx <= txLevels && w.Rx <= rxLevels
}

// allocate gives a run of levels to each radio that sends, and to each that hears.
func (f *Flow) allocate() {
	f.runs = make([]runStarts, f.network.Radios())
	for radio := range f.runs {
		f.runs[radio] = runStarts{tx: noRun, rx: noRun}
	}
	var next runStarts
	for _, walks := range [...][][]solver.Wire{f.Paths, f.Loops} {
		for _, walk := range walks {
			for _, w := range walk {
				if f.runs[w.From].tx == noRun {
					f.runs[w.From].tx = next.tx
					next.tx += int32(f.heights[w.From].tx)
				}
				if f.runs[w.To].rx == noRun {
					f.runs[w.To].rx = next.rx
					next.rx += int32(f.heights[w.To].rx)
				}
			}
		}
	}
	f.sent = make([]Send, next.tx)
	f.heard = make([]Walk, next.rx)
}

func (f *Flow) record(wires []solver.Wire, walk Walk) {
	for _, w := range wires {
		f.sent[index(f.runs[w.From].tx, w.Tx)] = Send{To: w.To, Rx: int16(w.Rx), Walk: walk}
		f.heard[index(f.runs[w.To].rx, w.Rx)] = walk
	}
}

// index returns where a level is, given where its radio's run starts.
func index(start int32, level solver.Level) int {
	return int(start) + int(level) - 1
}

// SentBy returns what each tx level of a radio carries, level 1 first. It is
// empty if the radio sends nothing. The caller must not change it.
func (f *Flow) SentBy(radio solver.Radio) []Send {
	start := f.runs[radio].tx
	if start == noRun {
		return nil
	}
	return f.sent[start:][:f.heights[radio].tx]
}

// TxWalk returns the walk that leaves a radio by a tx level. Levels count from
// 1, and one past the radio's last is Unused.
func (f *Flow) TxWalk(radio solver.Radio, level solver.Level) Walk {
	return f.send(radio, level).Walk
}

func (f *Flow) send(radio solver.Radio, level solver.Level) Send {
	sent := f.SentBy(radio)
	if int(level) > len(sent) {
		return Send{}
	}
	return sent[level-1]
}

// RxWalk returns the walk that enters a radio by an rx level. Levels count from
// 1, and one past the radio's last is Unused.
func (f *Flow) RxWalk(radio solver.Radio, level solver.Level) Walk {
	start := f.runs[radio].rx
	if start == noRun || level > solver.Level(f.heights[radio].rx) {
		return Unused
	}
	return f.heard[index(start, level)]
}

// Wire returns the walk that runs along a wire. If none does, it also reports
// whether the wire interferes: whether it adds a used tx level to a used rx level.
func (f *Flow) Wire(w solver.Wire) (along Walk, interferes bool) {
	send := f.send(w.From, w.Tx)
	if send.Walk == Unused {
		return Unused, false
	}
	if send.To == w.To && solver.Level(send.Rx) == w.Rx {
		return send.Walk, false
	}
	return Unused, f.RxWalk(w.To, w.Rx) != Unused
}

// Crosses reports whether a link leads from the cut's source side to its sink side.
func (f *Flow) Crosses(from, to solver.Radio) bool {
	return f.SourceSide[from] && !f.SourceSide[to]
}
