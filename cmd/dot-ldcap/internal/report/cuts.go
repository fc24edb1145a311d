package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Cut is a cut and its rank. It is small, as a network may have a million.
type Cut struct {
	// sourceSide has bit r set if radio r is on the source side. A network whose
	// every cut can be ranked has few enough radios for that.
	sourceSide uint32
	Rank       int32
}

func newCut(sourceSide []bool, rank int) Cut {
	cut := Cut{Rank: int32(rank)}
	for radio, isWithSource := range sourceSide {
		if isWithSource {
			cut.sourceSide |= 1 << radio
		}
	}
	return cut
}

func (c Cut) hasOnSourceSide(radio solver.Radio) bool { return c.sourceSide&(1<<radio) != 0 }

// RankCuts returns every cut that parts the source of n from one or more of some
// sinks, with the least rank first.
func RankCuts(ctx context.Context, n *solver.Network, sinks []solver.Radio) ([]Cut, error) {
	var cuts []Cut
	toSink := n.Clone()
	for i, sink := range sinks {
		toSink.Sink = sink
		err := solver.RankCuts(ctx, toSink, func(sourceSide []bool, rank int) {
			isCutOff := func(earlier solver.Radio) bool { return !sourceSide[earlier] }
			isListed := slices.ContainsFunc(sinks[:i], isCutOff)
			if !isListed {
				cuts = append(cuts, newCut(sourceSide, rank))
			}
		})
		if err != nil {
			return nil, err
		}
	}
	slices.SortFunc(cuts, func(a, b Cut) int {
		return cmp.Or(cmp.Compare(a.Rank, b.Rank), cmp.Compare(a.sourceSide, b.sourceSide))
	})
	return cuts, nil
}

// cuts writes every cut on a line of its own.
func (w *writer) cuts() {
	w.headline()
	w.printf("The network has %s. The least rank among them is the capacity.\n\n", words.Count(len(w.Cuts), "cut"))

	w.print("rank  source side\n")
	var sourceSide []solver.Radio
	for _, cut := range w.Cuts {
		if w.failed() {
			return
		}
		sourceSide = sourceSide[:0]
		for radio := range solver.Radio(len(w.names)) {
			if cut.hasOnSourceSide(radio) {
				sourceSide = append(sourceSide, radio)
			}
		}
		w.printf("%4d  %s\n", cut.Rank, w.list(sourceSide))
	}
}
