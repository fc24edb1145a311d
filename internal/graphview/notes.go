package graphview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file draws the overlay's notes on radios and links.

// isSilent reports whether a node belongs to a relay that is left out.
func (d *drawing) isSilent(node int32) bool {
	return len(d.overlay.Radios) > 0 && d.overlay.Radios[d.RadioOf[node]].IsSilent
}

// notesOfNode returns the notes of a radio, if this is the node that shows them.
func (d *drawing) notesOfNode(node int32) []overlay.Note {
	radio := d.RadioOf[node]
	if len(d.overlay.Radios) == 0 || radio == reading.NoRadio || d.Radios[radio].Node != node {
		return nil
	}
	return d.overlay.Radios[radio].Notes
}

// findClusterNotes returns the notes of the radios that are written as clusters of level nodes.
func (d *drawing) findClusterNotes() map[*dotgraph.Subgraph][]overlay.Note {
	if len(d.overlay.Radios) == 0 {
		return nil
	}
	notesOf := map[*dotgraph.Subgraph][]overlay.Note{}
	for radio, shown := range d.overlay.Radios {
		if cluster := d.clusterOfRadio(radio); cluster != nil && len(shown.Notes) > 0 {
			notesOf[cluster] = shown.Notes
		}
	}
	return notesOf
}

// clusterOfRadio returns the cluster of level nodes that a radio is written as, or nil.
func (d *drawing) clusterOfRadio(radio solver.Radio) *dotgraph.Subgraph {
	node := d.Radios[radio].Node
	namedRadio, _ := d.Graph.Nodes[node].Attrs.Folded("radio")
	if !d.isLevelNode(node) || namedRadio != nil {
		return nil
	}
	return d.clusterOf(node)
}

// findEdgeNotes returns the notes that each edge shows. Those of a link that is
// written wire by wire go on its first wire.
func (d *drawing) findEdgeNotes() map[int][]overlay.Note {
	if len(d.overlay.Links) == 0 {
		return nil
	}
	notesOf := map[int][]overlay.Note{}
	isShown := map[overlay.Link]bool{}
	for i, channel := range d.Channels {
		for way := range channel.Ways.Each {
			arc := d.Arc(i, way)
			link := overlay.Link{From: arc.From, To: arc.To}
			if isShown[link] {
				continue
			}
			isShown[link] = true
			for _, note := range d.overlay.Links[link] {
				if channel.Ways != way { // the edge stands for two links
					note.Text = "to " + d.ShownName(arc.To) + ": " + note.Text
				}
				notesOf[i] = append(notesOf[i], note)
			}
		}
	}
	return notesOf
}

// notesHTML returns some notes, one to a line, in colours that can be read on a ground.
func (d *drawing) notesHTML(notes []overlay.Note, ground string) string {
	lines := make([]string, len(notes))
	for i, note := range notes {
		lines[i] = inColour(escapeUTF8(note.Text), palette.Readable(note.Mark.Colour(d.theme.Theme), ground))
	}
	return strings.Join(lines, "<br/>")
}

func (d *drawing) inSmallFont(markup string) string {
	return `<font point-size="` + d.smallFontSize() + `">` + markup + "</font>"
}

// withNotes returns the content of an HTML label with a radio's notes below it.
// They are marked as added, so that a label that is edited loses them.
func (d *drawing) withNotes(markup string, notes []overlay.Note, ground string) string {
	if len(notes) == 0 {
		return markup
	}
	const before = `<table border="0" cellspacing="0" cellpadding="1"><tr><td>`
	after := "</td></tr><tr><td>" + d.inSmallFont(d.notesHTML(notes, ground)) + "</td></tr></table>"
	return marks.BeginHTML + before + marks.EndHTML + markup + marks.BeginHTML + after + marks.EndHTML
}

// markLabel sets the label of a node that has no table, if it has to change.
func (d *drawing) markLabel(m *marker, node int32, inside ground) {
	name := d.replacedName(node)
	if backing := d.setInk(m, inside, d.inkOf(node)); backing != "" {
		name = onBacking(m.attrs.Get("label"), backing)
	}
	notes := d.notesOfNode(node)
	switch {
	case len(notes) == 0:
	case d.isLevelNode(node) && d.clusterNotes[d.clusterOf(node)] != nil: // its cluster shows them
	case d.isLevelNode(node) || hasRecordShape(m.attrs) || m.attrs.Get("shape") == "point":
		// Its label is not the radio's name, or cannot be HTML, so the notes stand beside it.
		around := d.groundOf(d.placeOf(node)).now
		beside := d.inSmallFont(d.notesHTML(notes, around))
		if own := m.attrs.Find("xlabel"); own != nil {
			beside = d.withNotes(labelHTML(own, d.namesOf(node)), notes, around)
		}
		m.forceID("xlabel", ast.ID("<"+beside+">"))
	default:
		name = d.withNotes(cmp.Or(name, labelHTML(m.attrs.Find("label"), d.namesOf(node))), notes, inside.now)
	}
	m.setLabel(name)
}

// replacedName returns the HTML that stands for a node's name, or "" if Graphviz
// can show the name as the author wrote it.
func (d *drawing) replacedName(node int32) string {
	if name := d.properName(node); name != "" {
		return escapeUTF8(name)
	}
	return d.nodeFormula(node)
}

// properName returns the name attribute of a numbered radio with no label, or "".
// The caption calls the radio by that name, and so must the picture.
func (d *drawing) properName(node int32) string {
	radio := d.RadioOf[node]
	if radio == reading.NoRadio || d.isLevelNode(node) {
		return ""
	}
	name := d.ShownName(radio)
	attrs := d.Graph.Nodes[node].Attrs
	if name == d.Network.Name(radio) || ownLabel(attrs) != nil || attrs.IsBlank("label") || hasRecordShape(attrs) {
		return ""
	}
	return name
}

// inkOf returns the colour of a node's name, unless the author has chosen one.
func (d *drawing) inkOf(node int32) string {
	if d.isSilent(node) {
		return d.theme.silentText
	}
	return d.theme.Text
}

// outlineOf returns the colour that the overlay gives a node's outline, or "".
func (d *drawing) outlineOf(node int32) string {
	if d.isSilent(node) {
		return d.theme.idleLink
	}
	notes := d.notesOfNode(node)
	if i := slices.IndexFunc(notes, isNews); i >= 0 {
		return notes[i].Mark.Colour(d.theme.Theme)
	}
	return ""
}

func isNews(note overlay.Note) bool { return note.Mark != overlay.Plain }
