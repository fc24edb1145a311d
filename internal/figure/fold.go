package figure

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file folds links of the levels view: it draws one broad line, from box to
// box, in place of all their wires. Package place says which. Where all links are
// two-way, a line of the caption takes the place of most of those lines.

// Carries reports whether any line of the link has a path, a loop or a signal.
func (l *Link) Carries() bool {
	return slices.ContainsFunc(l.Lines, func(line Line) bool { return line.Use == scene.Carrying })
}

// CanFold reports whether one line can stand for a link's wires. Those of a shift
// follow from their number, unless they carry something.
func (l *Link) CanFold() bool { return l.isShift && !l.Carries() }

// IsFolded reports whether the link is drawn as one line in place of its wires.
func (l *Link) IsFolded() bool { return l.Lines[0].IsFolded() }

// IsFolded reports whether the line stands for all the wires of its link.
func (l *Line) IsFolded() bool { return l.Wires != nil }

// Fold draws each of some links as one line, or leaves it out.
func (f *Figure) Fold(links []*Link) {
	for _, link := range links {
		wires := slices.DeleteFunc(link.Lines, func(line Line) bool { return line.Index == NoEdge })
		line := Line{Tx: NoLevel, Rx: NoLevel, HasHead: true, Label: wires[0].Label, Wires: wires}
		line.standForWires()
		link.Lines = []Line{line}
	}
	if f.Caption == scene.FullCaption {
		f.leaveOutWaysBack()
	}
	f.countFoldedWires()
	f.dropUnreachedNoise()
	f.explainFolds()
	f.IsCrowded = f.hasCrowdOfIdleWires()
}

// explainFolds makes the legend tell of the folded lines, and not of wires that they have replaced.
func (f *Figure) explainFolds() {
	f.drawn &^= scene.Idle.Drawn() | scene.Interferes.Drawn()
	for _, link := range f.Links {
		for i := range link.Lines {
			switch line := &link.Lines[i]; {
			case !line.IsFolded():
				f.drawn |= line.Use.Drawn()
			case line.Use == scene.Interferes:
				f.drawn |= scene.DrawnFoldedInterference
			default:
				f.drawn |= scene.DrawnFolded
			}
		}
	}
	f.setKeys()
}

// leaveOutWaysBack takes away the folded lines that say nothing but that the link
// beside them is two-way. It does so only if that is true of all, so that it can be said once.
func (f *Figure) leaveOutWaysBack() {
	byPair := map[Pair]Link{}
	for _, link := range f.Links {
		byPair[Pair{link.From, link.To}] = link
	}
	isOneWay := func(link Link) bool {
		other := byPair[Pair{link.To, link.From}]
		return !link.isShift || !other.isShift || link.countWires() != other.countWires()
	}
	if slices.ContainsFunc(f.Links, isOneWay) {
		return
	}
	f.Links = slices.DeleteFunc(f.Links, func(link Link) bool {
		line := &link.Lines[0]
		other := byPair[Pair{link.To, link.From}]
		if !link.IsFolded() || other.IsFolded() {
			return false
		}
		if first := &other.Lines[0]; !f.IsSolved() && f.ShowsStrengths() && first.Label.IsEmpty() {
			// With no answer to tell of, it says what holds of both ways.
			first.Label, line.Label = line.Label, Label{}
			first.LabelsItsLink = true
		}
		isIdle := line.Use == scene.Idle || line.Use == scene.Silenced || !f.IsSolved()
		if !isIdle || line.Crosses || !line.Label.IsEmpty() {
			return false
		}
		f.LeftOut = append(f.LeftOut, line.Wires...)
		return true
	})
	if f.LeftOut == nil {
		return
	}
	f.recountSums()
	if f.IsSolved() {
		f.addRemark("two-way links; idle ways back not drawn")
	} else {
		f.addRemark("two-way links; ways back not drawn")
	}
}

// recountSums takes the sum sign from each rx level that is left with one wire or none.
func (f *Figure) recountSums() {
	arriving := map[*Level]int{}
	for _, link := range f.Links {
		wires := link.Lines
		if link.IsFolded() {
			wires = link.Lines[0].Wires
		}
		for i := range wires {
			if wires[i].Index != NoEdge {
				arriving[&f.Radios[link.To].Rx[wires[i].Rx]]++
			}
		}
	}
	f.drawn &^= scene.DrawnSum
	for _, r := range f.Radios {
		for i := range r.Rx {
			r.Rx[i].IsSum = arriving[&r.Rx[i]] > 1
		}
		if slices.ContainsFunc(slices.Concat(r.Rx, r.Tx), func(level Level) bool { return level.IsSum }) {
			f.drawn |= scene.DrawnSum
		}
	}
}

// countFoldedWires labels each folded line with the number of its wires, unless it
// has a label, or the link the other way has as many and shows it.
func (f *Figure) countFoldedWires() {
	if f.Reading.Labels == reading.NoLabels {
		return
	}
	shown := map[Pair]int{}
	for _, link := range f.Links {
		if line := &link.Lines[0]; !link.IsFolded() || !line.Label.IsEmpty() {
			shown[Pair{link.From, link.To}] = link.countWires()
		}
	}
	for _, link := range f.Links {
		line := &link.Lines[0]
		if link.IsFolded() && line.Label.IsEmpty() && shown[Pair{link.To, link.From}] != len(line.Wires) {
			line.Label = newLabel(text.Plain(strconv.Itoa(len(line.Wires))), f.keyFont)
			shown[Pair{link.From, link.To}] = len(line.Wires)
			f.drawn |= scene.DrawnWireCount
		}
	}
}

func (l *Link) countWires() int {
	if l.IsFolded() {
		return len(l.Lines[0].Wires)
	}
	count := 0
	for i := range l.Lines {
		if l.Lines[i].Index != NoEdge {
			count++
		}
	}
	return count
}

// standForWires gives a folded line the edge of the wire that matters most.
func (l *Line) standForWires() {
	weights := map[scene.Use]int{scene.Interferes: 2, scene.Live: 1}
	chief := slices.MaxFunc(l.Wires, func(a, b Line) int { return cmp.Compare(weights[a.Use], weights[b.Use]) })
	l.Edge = chief.Edge
	l.Index = chief.Index
}
