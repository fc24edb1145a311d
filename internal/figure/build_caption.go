package figure

import (
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// addCaption fills in all the text that is about the whole figure.
func (b *builder) addCaption() {
	attrs := b.Graph.Attrs
	font := b.fontOf(attrs, b.fonts.normal, b.pageGrounds()...)
	small := b.fontOf(attrs, b.fonts.small, b.pageGrounds()...)
	if !b.scene.Cut.IsHidden {
		b.fig.Cut.Label = newLabel(text.Plain(b.scene.Cut.Label), small)
	}
	b.addSchedule(font, small)
	b.fig.keyFont = small.coloured(palette.Readable(b.fig.Theme.FaintText, b.fig.Page))

	title := &b.fig.Title
	title.add(text.Read(attrs.Find("label"), text.Names{Graph: b.Graph.Name()}), font)
	if !title.IsEmpty() {
		title.Blocks[0].IsAuthors = true
	}
	b.fig.TitleOnTop = strings.HasPrefix(attrs.Get("labelloc"), "t")
	if b.fig.Caption == scene.NoCaption {
		return
	}
	if b.scene.Headline != "" {
		title.addPart(OfHeadline, text.Sentence(b.scene.Headline), font)
	}
	if !b.fig.ShowsLevels { // which writes them beside the levels
		title.add(b.scene.HeardSignals(), small)
	}
	if b.fig.Caption == scene.ShortCaption {
		return
	}
	b.fig.remarkFont = small
	for _, remark := range b.scene.Remarks {
		b.fig.addRemark(remark)
	}
	b.fig.setKeys()
}

func (f *Figure) addRemark(remark string) {
	f.Title.addPart(OfLegend, text.Sentence(remark), f.remarkFont)
}

func (b *builder) addSchedule(font, small Font) {
	for _, bar := range b.scene.Schedule {
		b.fig.Bars = append(b.fig.Bars, TimeBar{
			Name:    newLabel(b.nameText(bar.Radio), font),
			Share:   newLabel(text.Plain(bar.Share), small),
			Sending: bar.Sending,
		})
	}
}

// setKeys makes the legend explain what is drawn, if the caption has one.
func (f *Figure) setKeys() {
	if f.Caption != scene.FullCaption {
		return
	}
	font := f.keyFont
	f.Keys = nil
	for _, key := range f.Legend(f.drawn) {
		drawn := Key{Kind: key.Kind, Meaning: newLabel(text.Sentence(key.Meaning), font)}
		switch key.Kind {
		case scene.LineKey:
			drawn.Line = Line{Edge: scene.Edge{Use: key.Use}, Walks: key.Walks}
			if key.IsFolded {
				drawn.Line.Wires = []Line{drawn.Line}
			}
		case scene.TextKey:
			drawn.Sample = newLabel(text.Plain(key.Sample.Text), font.coloured(key.Sample.Tone.Colour(f.Theme)))
		}
		f.Keys = append(f.Keys, drawn)
	}
}
