package figure

import (
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// New returns what there is to draw of a scene, on its restated network. It is not yet placed.
func New(s *scene.Scene, restated *reading.Reading) *Figure {
	b := builder{Reading: restated, scene: s}
	b.fig = &Figure{
		Scene:       s,
		ShowsLevels: restated.View == reading.LevelsView,
		Direction:   directionOf(restated.Graph.Attrs.Get("rankdir")),
		Above:       orderedPairs(restated),
	}
	b.chooseFonts()
	b.namesCodeAtLevels = b.fig.ShowsLevels && s.ShowsCode() && b.hasLinksBothWays()
	for radio := range restated.Radios {
		b.fig.Radios = append(b.fig.Radios, b.radio(solver.Radio(radio)))
	}
	if b.fig.ShowsLevels {
		b.addLevels()
	}
	b.addLinks()
	if b.fig.ShowsLevels && !s.IsSolved() {
		b.addNoise()
	}
	b.addCaption()
	return b.fig
}

// builder is the work of filling in one figure.
type builder struct {
	*reading.Reading
	scene *scene.Scene
	fonts fonts
	fig   *Figure
	// namesCodeAtLevels puts a code's formulas in the boxes. On wires that double
	// back in bundles, no one could tell whose they are.
	namesCodeAtLevels bool
}

func directionOf(rankdir string) Direction {
	switch strings.ToUpper(strings.TrimSpace(rankdir)) {
	case "LR":
		return LeftToRight
	case "RL":
		return RightToLeft
	case "TB":
		return TopToBottom
	case "BT":
		return BottomToTop
	default:
		return Unstated
	}
}

func (b *builder) attrsOf(radio solver.Radio) *dotgraph.Attrs {
	return b.Graph.Nodes[b.Radios[radio].Node].Attrs
}

// namesOf returns what the escapes in the labels of a radio stand for.
func (b *builder) namesOf(radio solver.Radio) text.Names {
	return text.Names{Node: syntax.Value(b.RadioID(radio)), Graph: b.Graph.Name()}
}

// pageGrounds are the colours that text outside a radio may lie on.
func (b *builder) pageGrounds() []string { return []string{b.fig.Page, b.fig.ShadeColour()} }

func (b *builder) radio(radio solver.Radio) Radio {
	attrs := b.attrsOf(radio)
	r := Radio{
		ID:       charset.Western(b.namesOf(radio).Node),
		Radio:    b.scene.Radio(radio),
		Layer:    int(b.Radios[radio].Layer),
		HasLayer: b.Radios[radio].HasLayer,
		Pos:      parsePos(attrs.Get("pos")),
	}
	if b.Uses > 0 {
		r.Row = attrs.Get("group")
	}
	b.paintRadio(&r, radio)
	b.nameRadio(&r, radio)
	return r
}

// paintRadio takes the author's fill and outline, where they can be seen.
func (b *builder) paintRadio(r *Radio, radio solver.Radio) {
	attrs := b.attrsOf(radio)
	theme := b.fig.Theme
	r.Outline = palette.Readable(b.colourOf(attrs, "color", theme.Outline), b.pageGrounds()...)
	r.Fill = theme.Radio
	if attrs.HasStyle("filled") {
		r.Fill = b.colourOf(attrs, "fillcolor", b.colourOf(attrs, "color", r.Fill))
	}
	r.OutlineWidth = ThinWidth
	if !b.fig.ShowsLevels && r.Role.IsEnd() {
		r.OutlineWidth = 1.5
	}

	if r.Tone != scene.Neutral {
		r.Outline = r.Tone.Colour(theme)
		r.OutlineWidth = 1.8
	}
	if r.IsSending {
		r.Fill = theme.Sending
	}
	if r.IsSilent() {
		r.Outline = b.fig.Faded(r.Outline)
		r.Fill = theme.Radio
	}
}

// nameRadio sets a radio's name, with the author's xlabel and any notes below it.
func (b *builder) nameRadio(r *Radio, radio solver.Radio) {
	attrs := b.attrsOf(radio)
	grounds := []string{r.Fill}
	if b.fig.ShowsLevels {
		grounds = b.pageGrounds() // the name is above the box
	}
	font := b.fontOf(attrs, b.fonts.normal, grounds...)
	if r.IsSilent() {
		font.Colour = palette.Mix(font.Colour, b.fig.Page, 0.5)
	}
	r.Name.add(b.nameText(radio).Compact(), font)

	small := b.fontOf(attrs, b.fonts.small, grounds...)
	r.Name.add(text.Read(attrs.Find("xlabel"), b.namesOf(radio)), small)
	b.addNotes(&r.Name, b.scene.RadioNotes(radio), small, grounds)
}

// nameText returns the author's label of a radio, or else its name.
func (b *builder) nameText(radio solver.Radio) text.Text {
	if own := text.OfNode(b.attrsOf(radio), b.namesOf(radio)); own != nil {
		return own
	}
	return text.Name(b.ShownName(radio))
}

func (b *builder) addNotes(label *Label, notes []scene.Note, font Font, grounds []string) {
	for _, note := range notes {
		colour := palette.Readable(note.Tone.Colour(b.fig.Theme), grounds...)
		label.addPart(OfAnswer, text.Sentence(note.Text), font.coloured(colour))
	}
}

// parsePos returns nil if there is no position.
func parsePos(pos string) *geom.Point {
	x, y, ok := dotgraph.ParsePos(pos)
	if !ok {
		return nil
	}
	return &geom.Point{X: x, Y: -y} // Graphviz's y grows upwards
}
