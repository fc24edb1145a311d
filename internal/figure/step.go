package figure

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// AtStep returns a placed figure of a whole series as one of its steps shows it.
// All that the step says comes from its scene; where things are stays as it is.
func (f *Figure) AtStep(step *scene.Scene, restated *reading.Reading) *Figure {
	said := New(step, restated)
	at := *f
	at.Scene = step
	at.Radios = slices.Clone(f.Radios)
	for i := range at.Radios {
		at.sayRadio(&at.Radios[i], &said.Radios[i])
	}
	at.sayLines(said.Links)
	if step.Cut.IsHidden {
		at.Cut = Cut{}
	}
	at.Title = at.sayLabel(f.Title)

	at.Bars = slices.Clone(f.Bars)
	for i := range at.Bars {
		at.Bars[i].Sending = said.Bars[i].Sending
	}
	if step.HidesLegend() {
		at.Bars = nil
		at.Keys = nil
	}
	return &at
}

func (f *Figure) sayRadio(r, said *Radio) {
	r.Radio = said.Radio
	r.Outline = said.Outline
	r.OutlineWidth = said.OutlineWidth
	r.Fill = said.Fill
	r.Name = f.sayLabel(r.Name)
	r.Tx = sayLevels(r.Tx, said.Tx)
	r.Rx = sayLevels(r.Rx, said.Rx)
	r.Forwards = slices.DeleteFunc(slices.Clone(r.Forwards), func(placed Forward) bool {
		return !slices.ContainsFunc(said.Forwards, func(f Forward) bool { return f.Rx == placed.Rx && f.Tx == placed.Tx })
	})
}

func sayLevels(placed, said []Level) []Level {
	levels := slices.Clone(placed)
	for i := range levels {
		level := &levels[i]
		if said[i].Walk == scene.Unused && level.Walk != scene.Unused {
			level.Inside.Blocks = said[i].Inside.Blocks
			level.Beside.Blocks = said[i].Beside.Blocks
		}
		level.Walk = said[i].Walk
		level.IsSum = level.IsSum && said[i].IsSum
	}
	return levels
}

func (f *Figure) sayLines(said []Link) {
	byIndex := map[int]*Line{}
	for _, link := range said {
		for i := range link.Lines {
			byIndex[link.Lines[i].Index] = &link.Lines[i]
		}
	}
	f.LeftOut = slices.Clone(f.LeftOut)
	for i := range f.LeftOut {
		f.LeftOut[i].say(byIndex)
	}
	f.Links = slices.Clone(f.Links)
	for i := range f.Links {
		lines := slices.Clone(f.Links[i].Lines)
		for j := range lines {
			line := &lines[j]
			line.say(byIndex)
			line.Label = f.sayLabel(line.Label)
		}
		f.Links[i].Lines = lines
	}
}

// say gives a line what a step says of its edge, or of all its wires.
func (l *Line) say(byIndex map[int]*Line) {
	if l.IsFolded() {
		l.Wires = slices.Clone(l.Wires)
		for i := range l.Wires {
			l.Wires[i].say(byIndex)
		}
		l.standForWires()
		return
	}
	said := byIndex[l.Index]
	l.Edge = said.Edge
	l.Walks = said.Walks
	l.HasHead = said.HasHead || l.RunsBack
	l.HasTail = said.HasTail
}

// sayLabel returns a label with the step's headline, and with blank lines in
// place of what comes later. One that is all blank is left out.
func (f *Figure) sayLabel(label Label) Label {
	label.Blocks = slices.Clone(label.Blocks)
	isBlank := true
	for i := range label.Blocks {
		block := &label.Blocks[i]
		blank := make(text.Text, len(block.Text))
		switch {
		case block.Part == OfHeadline && f.Headline != f.Whole().Headline:
			said := text.Sentence(f.Headline).Wrapped(block.Font.Name, block.Font.Size, f.Frame.Size().X)
			block.Text = slices.Concat(said, blank[min(len(said), len(blank)):])
		case block.Part == OfAnswer && f.HidesNotes(), block.Part == OfLegend && f.HidesLegend():
			block.Text = blank
			continue
		}
		isBlank = false
	}
	if isBlank {
		return Label{}
	}
	return label
}
