package figure

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// addCaption fills in all the text that is about the whole figure.
func (b *builder) addCaption() {
	attrs := b.Graph.Attrs
	font := b.fontOf(attrs, b.fonts.normal, b.pageGrounds()...)
	small := b.fontOf(attrs, b.fonts.small, b.pageGrounds()...)
	b.fig.Cut.Label = newLabel(text.Plain("min cut, rank "+strconv.Itoa(b.flow.Capacity)), small)
	b.addSchedule(font, small)

	title := &b.fig.Title
	title.add(readLabel(attrs.Find("label"), text.Names{Graph: b.graphName()}), font)
	if !title.IsEmpty() {
		title.Blocks[0].IsAuthors = true
	}
	b.fig.TitleOnTop = strings.HasPrefix(attrs.Get("labelloc"), "t")
	if b.fig.Caption == look.NoCaption {
		return
	}
	headline := cmp.Or(b.overlay.Headline, look.CapacityText(b.Reading, b.flow.Capacity))
	title.add(text.Plain(headline), font)
	if b.fig.Caption == look.ShortCaption {
		return
	}
	for _, remark := range b.overlay.Remarks {
		title.add(text.Plain(remark), small)
	}
	b.addLegend(small.coloured(palette.Readable(b.fig.Theme.FaintText, b.fig.Page)))
}

func (b *builder) addSchedule(font, small Font) {
	for _, bar := range b.overlay.Schedule {
		b.fig.Schedule = append(b.fig.Schedule, TimeBar{
			Name:    newLabel(b.nameText(bar.Radio), font),
			Share:   newLabel(text.Plain("sends "+bar.Share), small),
			Sending: bar.Sending,
		})
	}
}

// addLegend explains what has been drawn, and nothing else.
func (b *builder) addLegend(font Font) {
	add := func(key Key, meaning string) {
		key.Meaning = newLabel(text.Plain(meaning), font)
		b.fig.Legend = append(b.fig.Legend, key)
	}
	addSample := func(sample, colour, meaning string) {
		add(Key{Kind: TextKey, Sample: newLabel(text.Plain(sample), font.coloured(colour))}, meaning)
	}
	drawn := b.survey()
	theme := b.fig.Theme

	switch {
	case b.fig.ShowsCode:
		add(Key{Line: Line{Use: Carrying, Walks: firstWalks(max(len(b.overlay.Code.Formulas), 1))}}, "used by the code")
	case b.flow.Capacity > 0:
		add(Key{Line: Line{Use: Carrying, Walks: firstWalks(b.flow.Capacity)}}, words.Count(b.flow.Capacity, "path"))
	}
	if len(b.flow.Loops) > 0 && !b.fig.ShowsCode {
		add(Key{Line: Line{Use: Carrying, Walks: []flow.Walk{flow.Loop}}}, "loop")
	}
	for use, meaning := range [...]string{Idle: "idle", Interferes: "interference", Empty: b.emptyMeaning(), Silenced: "silent"} {
		if meaning != "" && drawn.uses[Use(use)] {
			add(Key{Line: Line{Use: Use(use)}}, meaning)
		}
	}
	if drawn.hasSum {
		add(Key{Kind: SumKey}, "sum")
	}
	if drawn.hasUsage {
		addSample("2/5", theme.Text, "= 2 of 5 levels used")
	}
	if theme.Mono && !b.fig.ShowsLevels && !b.fig.ShowsCode && b.flow.Capacity > 0 {
		addSample("[1,3]", theme.Text, "= paths 1 and 3")
	}
	for _, key := range b.overlay.Keys {
		addSample(key.Sample.Text, key.Sample.Mark.Colour(theme), key.Meaning)
	}
	if len(b.fig.Schedule) > 0 {
		add(Key{Kind: SendingKey}, "sending")
		add(Key{Kind: ListeningKey}, "listening")
	}
}

func (b *builder) emptyMeaning() string {
	if b.Uses > 0 {
		return "idle memory"
	}
	return "no levels"
}

// firstWalks returns the walks that the legend's sample shows, of some number.
func firstWalks(count int) []flow.Walk {
	const most = 5
	return []flow.Walk{1, 2, 3, 4, 5}[:min(count, most)]
}

// drawnKinds says which kinds of thing a figure has.
type drawnKinds struct {
	uses     map[Use]bool
	hasSum   bool
	hasUsage bool // a label such as 2/5
}

func (b *builder) survey() drawnKinds {
	drawn := drawnKinds{uses: map[Use]bool{}}
	for _, link := range b.fig.Links {
		for _, line := range link.Lines {
			drawn.uses[line.Use] = true
			isUnlabelled := b.Graph.Edges[line.Edge].Attrs.Find("label") == nil
			hasFormulas := b.fig.ShowsCode && b.overlay.Code.Formulas != nil && line.Use == Carrying
			drawn.hasUsage = drawn.hasUsage || !b.fig.ShowsLevels && isUnlabelled && !hasFormulas
		}
	}
	isSum := func(l Level) bool { return l.IsSum }
	for _, r := range b.fig.Radios {
		drawn.hasSum = drawn.hasSum || slices.ContainsFunc(r.Rx, isSum) || slices.ContainsFunc(r.Tx, isSum)
	}
	return drawn
}
