package figure

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// addLinks makes a line of each channel. Restate put those of one link together.
func (b *builder) addLinks() {
	edges := b.scene.Edges(b.Reading)
	for i, channel := range b.Channels {
		if channel.Kind == reading.None {
			continue
		}
		arc := b.Arc(i, reading.Forward)
		line := b.newLine(i, arc, edges.At(i))
		b.labelLine(&line, arc)
		if notes := edges.Notes(i); len(notes) > 0 {
			b.addNotes(&line.Label, notes, b.lineFont(&line), b.pageGrounds())
		}

		last := len(b.fig.Links) - 1
		// Whole links between the same radios, of which all but one are wired, each run their own way.
		if last < 0 || !b.fig.ShowsLevels || b.fig.Links[last].From != arc.From || b.fig.Links[last].To != arc.To {
			isShift := b.fig.ShowsLevels && line.Tx != NoLevel && b.Graph.Edges[i].Attrs.Get(reading.ShiftAttr) == "true"
			b.fig.Links = append(b.fig.Links, Link{From: arc.From, To: arc.To, isShift: isShift})
			last++
		}
		b.fig.Links[last].Lines = append(b.fig.Links[last].Lines, line)
	}
	b.fig.IsCrowded = b.fig.hasCrowdOfIdleWires()
}

func (f *Figure) hasCrowdOfIdleWires() bool {
	const crowd = 70
	idle := 0
	for _, link := range f.Links {
		for i := range link.Lines {
			if link.Lines[i].Use == scene.Idle {
				idle++
			}
		}
	}
	return f.ShowsLevels && idle > crowd
}

// hasLinksBothWays reports whether two radios send to each other.
func (b *builder) hasLinksBothWays() bool {
	isLinked := map[Pair]bool{}
	for w := range b.Network.Wires() {
		if isLinked[Pair{w.To, w.From}] && w.From != w.To {
			return true
		}
		isLinked[Pair{w.From, w.To}] = true
	}
	return false
}

// newLine returns the line of an edge, with no label.
func (b *builder) newLine(index int, arc solver.Wire, edge scene.Edge) Line {
	line := Line{Edge: edge, Index: index, Tx: NoLevel, Rx: NoLevel, Walks: edge.Walks(), HasHead: true}
	switch {
	case edge.Kind == reading.Wire:
		line.Tx = indexOf(b.fig.Radios[arc.From].Tx, arc.Tx)
		line.Rx = indexOf(b.fig.Radios[arc.To].Rx, arc.Rx)
		// The heads of idle wires would bury those of paths. Package place restores any that are needed.
		line.HasHead = edge.Use != scene.Idle && edge.Use != scene.Silenced
	case line.IsTwoWay():
		heads := edge.Heads()
		line.HasHead = heads&reading.Forward != 0
		line.HasTail = heads&reading.Backward != 0
	}
	return line
}

// labelLine gives a line the author's labels, and then ours.
func (b *builder) labelLine(line *Line, arc solver.Wire) {
	add := func(t text.Text) { line.Label.add(t, b.lineFont(line)) }
	attrs := b.Graph.Edges[line.Index].Attrs
	for _, name := range [...]string{"label", "xlabel", "taillabel", "headlabel"} {
		if label := attrs.Find(name); label != nil {
			add(text.Read(label, b.namesOfArc(arc)))
		}
	}
	setting := scene.Setting{
		HasOwnLabel: !line.Label.IsEmpty(),
		NamesPaths:  b.fig.ShowsLevels,
		NamesCode:   b.namesCodeAtLevels,
		NamesSent:   b.fig.ShowsLevels,
	}
	ours := b.scene.LabelOf(&line.Edge, setting)
	part := OfAnswer
	if b.scene.ShowsStrengths() {
		part = OfNetwork
	}
	for _, words := range ours.Text {
		line.Label.addPart(part, text.Text{words}, b.lineFont(line))
	}
	b.fig.drawn |= ours.Drawn
	line.LabelsItsLink = b.fig.ShowsLevels && !ours.IsOfWire && attrs.Find(reading.ShiftAttr) != nil
}

// namesOfArc returns what the escapes in the labels of a line stand for. The
// restated graph is directed, whatever the author's is.
func (b *builder) namesOfArc(arc solver.Wire) text.Names {
	return text.Names{Graph: b.Graph.Name(), Tail: b.namesOf(arc.From).Node, Head: b.namesOf(arc.To).Node, Arrow: "->"}
}

func (b *builder) lineFont(line *Line) Font {
	font := b.fonts.small
	isFaint := line.Use != scene.Carrying && line.Use != scene.Live && !b.scene.ShowsStrengths()
	if isFaint && !b.fig.ShowsLevels {
		font.Colour = b.fig.Theme.FaintText
	}
	font = b.fontOf(b.Graph.Edges[line.Index].Attrs, font, b.pageGrounds()...)
	if line.Use == scene.Silenced {
		font.Colour = palette.Mix(font.Colour, b.fig.Page, 0.3)
	}
	return font
}
