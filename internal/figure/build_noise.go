package figure

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// addNoise shows, as a textbook does, what becomes of the tx levels that a weak
// link does not deliver: they arrive below the receiver's last level, in the noise.
func (b *builder) addNoise() {
	shifts := map[Pair]reading.ShiftLink{}
	for _, shift := range b.ShiftLinks() {
		shifts[Pair{shift.From, shift.To}] = shift
	}
	for i := range b.fig.Links {
		link := &b.fig.Links[i]
		shift, isShift := shifts[Pair{link.From, link.To}]
		if !isShift || shift.Wired || shift.Count == 0 {
			continue
		}
		_, height := b.Network.Levels(link.To)
		receiver := &b.fig.Radios[link.To]
		for tx, level := range b.fig.Radios[link.From].Tx {
			depth := level.Number - (shift.Tx + shift.Count - 1)
			if depth < 1 || !b.IsBroadcast(link.From, level.Number) {
				continue
			}
			rx := receiver.noiseLevel(max(height, solver.Level(b.Radios[link.To].Height)) + depth)
			link.Lines = append(link.Lines, Line{Edge: scene.Edge{Use: scene.BelowNoise}, Index: NoEdge, Tx: tx, Rx: rx})
			b.fig.drawn |= scene.BelowNoise.Drawn()
		}
	}
}

// noiseLevel returns the index of an rx level below the noise, which it adds if need be.
func (r *Radio) noiseLevel(number solver.Level) int {
	i := slices.IndexFunc(r.Rx, func(level Level) bool { return level.Number == number })
	if i >= 0 {
		return i
	}
	r.Rx = append(r.Rx, Level{Number: number, IsBelowNoise: true})
	return len(r.Rx) - 1
}

// dropUnreachedNoise takes away the levels below the noise that no line leads to any more.
func (f *Figure) dropUnreachedNoise() {
	reached := make([]int, len(f.Radios))
	for _, link := range f.Links {
		for i := range link.Lines {
			reached[link.To] = max(reached[link.To], link.Lines[i].Rx+1)
		}
	}
	f.drawn &^= scene.BelowNoise.Drawn()
	for i := range f.Radios {
		r := &f.Radios[i]
		for len(r.Rx) > reached[i] && r.Rx[len(r.Rx)-1].IsBelowNoise {
			r.Rx = r.Rx[:len(r.Rx)-1]
		}
		if len(r.Rx) > 0 && r.Rx[len(r.Rx)-1].IsBelowNoise {
			f.drawn |= scene.BelowNoise.Drawn()
		}
	}
}

// NoiseFloor returns the line between a placed radio's levels and those below the noise, if it has any.
func (f *Figure) NoiseFloor(r *Radio) (floor geom.Segment, hasNoise bool) {
	first := slices.IndexFunc(r.Rx, func(level Level) bool { return level.IsBelowNoise })
	if first < 1 {
		return floor, false
	}
	above := r.Rx[first-1].Centre
	below := r.Rx[first].Centre
	middle := above.Add(below).Mul(0.5)
	reach := below.Sub(above).Unit().Right().Mul(2.4 * f.LevelRadius)
	return geom.Segment{A: middle.Sub(reach), B: middle.Add(reach)}, true
}
