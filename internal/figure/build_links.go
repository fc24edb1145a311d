package figure

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// traffic is what the solution does with some wires.
type traffic struct {
	walks      []flow.Walk // one for each level that is used
	interferes bool
}

// addLinks makes a line of each channel. Restate put those of one link together.
func (b *builder) addLinks() {
	linkTraffic := map[Pair]traffic{}
	coeffs := map[solver.Wire]solver.Element{}
	for w, coeff := range b.Network.Coefficients() {
		pair := Pair{w.From, w.To}
		switch {
		case !b.fig.ShowsLevels:
			linkTraffic[pair] = b.addWire(linkTraffic[pair], w)
		case coeff != 1:
			coeffs[w] = coeff
		}
	}

	idle := 0
	for edge, channel := range b.Channels {
		if channel.Kind == reading.None {
			continue
		}
		arc := b.Arc(edge, reading.Forward)
		last := len(b.fig.Links) - 1
		isNewLink := last < 0 || b.fig.Links[last].From != arc.From || b.fig.Links[last].To != arc.To
		if isNewLink {
			b.fig.Links = append(b.fig.Links, Link{From: arc.From, To: arc.To})
			last++
		}
		var line Line
		if channel.Kind == reading.Wire {
			line = b.wireLine(edge, arc, coeffs[arc])
		} else {
			line = b.linkLine(edge, arc, linkTraffic)
		}
		if isNewLink {
			b.addLinkNotes(&line, arc)
		}
		if line.Use == Idle {
			idle++
		}
		b.fig.Links[last].Lines = append(b.fig.Links[last].Lines, line)
	}
	const crowd = 70
	b.fig.IsCrowded = b.fig.ShowsLevels && idle > crowd
}

// addWire returns t with what one more wire carries.
func (b *builder) addWire(t traffic, w solver.Wire) traffic {
	along, interferes := b.flow.Wire(w)
	if b.fig.ShowsCode {
		along = flow.Walk(b.overlay.Code.Along(w))
		interferes = false // a code makes use of all that it hears
	}
	if along != flow.Unused {
		t.walks = append(t.walks, along)
	}
	t.interferes = t.interferes || interferes
	return t
}

// newLine returns what the line of a wire and that of a link have in common.
func (b *builder) newLine(edge int, arc solver.Wire, t traffic) Line {
	line := Line{
		Edge:    edge,
		Tx:      NoLevel,
		Rx:      NoLevel,
		Walks:   distinctWalks(t.walks),
		Crosses: b.flow.Crosses(arc.From, arc.To),
		HasHead: true,
	}
	attrs := b.Graph.Edges[edge].Attrs
	channel := b.Channels[edge]
	switch {
	case len(t.walks) > 0:
		line.Use = Carrying
	case b.fig.Radios[arc.From].IsSilent || b.fig.Radios[arc.To].IsSilent:
		line.Use = Silenced
	case t.interferes:
		line.Use = Interferes
	case isMemory(attrs) || channel.Kind != reading.Wire && channel.Levels == 0:
		line.Use = Empty
	}

	names := text.Names{Graph: b.graphName(), Tail: b.idOf(arc.From), Head: b.idOf(arc.To)}
	for _, name := range [...]string{"label", "xlabel", "taillabel", "headlabel"} {
		if label := attrs.Find(name); label != nil {
			line.Label.add(readLabel(label, names), b.lineFont(&line))
		}
	}
	return line
}

func (b *builder) lineFont(line *Line) Font {
	font := b.fonts.small
	if line.Use != Carrying && !b.fig.ShowsLevels {
		font.Colour = b.fig.Theme.FaintText
	}
	font = b.fontOf(b.Graph.Edges[line.Edge].Attrs, font, b.pageGrounds()...)
	if line.Use == Silenced {
		font.Colour = mix(font.Colour, b.fig.Page, 0.3)
	}
	return font
}

func isMemory(attrs *dotgraph.Attrs) bool {
	memory, _ := attrs.Folded(reading.MemoryAttr)
	return syntax.IsTrue(dotgraph.Text(memory))
}

// distinctWalks returns each walk once: the paths in order, and then any loop.
func distinctWalks(walks []flow.Walk) []flow.Walk {
	walks = slices.Compact(slices.Sorted(slices.Values(walks)))
	if len(walks) > 0 && walks[0] == flow.Loop {
		return append(walks[1:], flow.Loop)
	}
	return walks
}

// wireLine returns the line of a wire. coeff is 0 for a wire whose coefficient is 1.
func (b *builder) wireLine(edge int, w solver.Wire, coeff solver.Element) Line {
	line := b.newLine(edge, w, b.addWire(traffic{}, w))
	line.Tx = indexOf(b.fig.Radios[w.From].Tx, w.Tx)
	line.Rx = indexOf(b.fig.Radios[w.To].Rx, w.Rx)
	b.addFormulas(&line)
	if coeff != 0 {
		line.Label.add(text.Math("×"+strconv.Itoa(int(coeff))), b.lineFont(&line))
	}
	return line
}

// addFormulas labels a line with what it carries, if the code says and there
// are few enough, and reports whether it did.
func (b *builder) addFormulas(line *Line) bool {
	const most = 3
	if !b.fig.ShowsCode || b.overlay.Code.Formulas == nil || len(line.Walks) == 0 || len(line.Walks) > most {
		return false
	}
	for _, signal := range line.Walks {
		line.Label.add(text.Math(b.overlay.Code.Formulas[signal-1]), b.lineFont(line))
	}
	return true
}

// linkLine returns the line of a whole link, which may run both ways.
func (b *builder) linkLine(edge int, arc solver.Wire, linkTraffic map[Pair]traffic) Line {
	channel := b.Channels[edge]
	forth := linkTraffic[Pair{arc.From, arc.To}]
	var back traffic
	isTwoWay := channel.Ways&reading.Backward != 0
	if isTwoWay {
		back = linkTraffic[Pair{arc.To, arc.From}]
	}
	both := traffic{walks: slices.Concat(forth.walks, back.walks), interferes: forth.interferes || back.interferes}

	line := b.newLine(edge, arc, both)
	line.IsTwoWay = isTwoWay
	line.Levels = int(channel.Levels)
	// A code may use every wire of a matrix, which has more wires than levels.
	usedForth := min(len(forth.walks), line.Levels)
	usedBack := min(len(back.walks), line.Levels)
	line.Used = usedForth + usedBack
	switch {
	case isTwoWay && line.Use == Interferes:
		line.HasHead = forth.interferes
		line.HasTail = back.interferes
	case isTwoWay:
		// Its arrowheads show the way that its bits go. An idle one has none.
		line.HasHead = usedForth > 0
		line.HasTail = usedBack > 0
	}
	line.Crosses = line.Crosses || isTwoWay && b.flow.Crosses(arc.To, arc.From)

	if b.fig.ShowsLevels || line.Use == Silenced {
		return line
	}
	if !b.addFormulas(&line) && line.Label.IsEmpty() {
		line.Label.add(b.usageText(edge, usedForth, usedBack), b.lineFont(&line))
	}
	if b.fig.Theme.Mono && !b.fig.ShowsCode {
		line.Label.add(pathNumbers(line.Walks), b.lineFont(&line))
	}
	return line
}

// usageText returns "2/5" for a link that uses 2 of its 5 levels, and "2+1/5" if
// it also uses 1 the other way. A memory "holds 2", or has no text if it is idle.
func (b *builder) usageText(edge, forth, back int) text.Text {
	used := strconv.Itoa(forth + back)
	if isMemory(b.Graph.Edges[edge].Attrs) {
		if forth+back == 0 {
			return nil
		}
		return text.Plain("holds " + used)
	}
	if forth > 0 && back > 0 {
		used = strconv.Itoa(forth) + "+" + strconv.Itoa(back)
	}
	return text.Plain(used + "/" + strconv.Itoa(int(b.Channels[edge].Levels)))
}

// pathNumbers lists the paths among some walks, as in "[1–3,5]".
func pathNumbers(walks []flow.Walk) text.Text {
	var runs []string
	for i := 0; i < len(walks) && walks[i] != flow.Loop; i++ {
		first := i
		for i+1 < len(walks) && walks[i+1] == walks[i]+1 {
			i++
		}
		run := strconv.Itoa(int(walks[first]))
		switch {
		case i == first+1:
			run += "," + strconv.Itoa(int(walks[i]))
		case i > first:
			run += "–" + strconv.Itoa(int(walks[i]))
		}
		runs = append(runs, run)
	}
	if runs == nil {
		return nil
	}
	return text.Plain("[" + strings.Join(runs, ",") + "]")
}

// addLinkNotes adds the overlay's notes on a link to the label of its first
// line. If that runs both ways, each note says which way it is about.
func (b *builder) addLinkNotes(line *Line, arc solver.Wire) {
	notes := b.overlay.Links[overlay.Link{From: arc.From, To: arc.To}]
	if b.Channels[line.Edge].Ways&reading.Backward != 0 {
		back := b.overlay.Links[overlay.Link{From: arc.To, To: arc.From}]
		notes = slices.Concat(b.notesToward(arc.To, notes), b.notesToward(arc.From, back))
	}
	if len(notes) > 0 {
		b.addNotes(&line.Label, notes, b.lineFont(line), b.pageGrounds())
	}
}

func (b *builder) notesToward(radio solver.Radio, notes []overlay.Note) []overlay.Note {
	notes = slices.Clone(notes)
	for i := range notes {
		notes[i].Text = "to " + b.ShownName(radio) + ": " + notes[i].Text
	}
	return notes
}
