package figure

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file gives the colours and the widths of what is drawn, so that both
// writers use the same.

// Pen is how a line is drawn. Lengths are in points.
type Pen struct {
	// Colours has one colour for each strand. Strands run side by side, StrandPitch apart.
	Colours []string
	Width   float64
	Dash    Dash
	// Arrow is the length of an arrowhead.
	Arrow float64
}

// Dash is the pattern of a line, by Graphviz's name for it.
type Dash string

// The patterns.
const (
	Solid  Dash = "solid"
	Dashed Dash = "dashed"
	Dotted Dash = "dotted"
)

// Lengths, in points.
const (
	StrandPitch = 2 // Graphviz's own, for a list of colours
	Margin      = 4 // round the frame; it is Graphviz's own
	CutWidth    = 1.3
	ThinWidth   = 0.8 // of outlines, sum signs and forwarding lines
)

// Pen returns the pen of a line.
func (f *Figure) Pen(line *Line) Pen {
	pen := Pen{Colours: []string{f.Theme.Idle}, Width: 0.6, Dash: Solid, Arrow: 5}
	switch line.Use {
	case scene.Carrying:
		return f.carryingPen(line)
	case scene.Interferes:
		pen.Colours[0] = f.Theme.Interference
		pen.Width = 0.8
		pen.Dash = Dashed
	case scene.Live:
		pen.Colours[0] = f.Theme.Outline
		pen.Width = 0.8
	case scene.Empty, scene.BelowNoise:
		pen.Colours[0] = palette.Mix(f.Theme.Idle, f.Theme.Interference, 0.5) // as dots are faint
		pen.Width = 1
		pen.Dash = Dotted
	case scene.Idle:
		if f.IsCrowded {
			pen.Colours[0] = palette.Mix(f.Theme.Idle, f.Page, 0.3)
		}
	case scene.Silenced:
		pen.Colours[0] = f.Faded(f.Theme.Idle)
	}
	if line.IsFolded() {
		// It is broad, to be told from a wire, and so has to be pale.
		pen.Colours[0] = palette.Mix(f.Theme.Idle, f.Page, 0.25)
		if line.Use == scene.Silenced {
			pen.Colours[0] = f.Faded(pen.Colours[0])
		}
		pen.Width = 1.6
		pen.Arrow = 6.5
	}
	if !f.ShowsLevels {
		pen.Width += 0.2
		pen.Arrow = 6.5
	}
	return pen
}

func (f *Figure) carryingPen(line *Line) Pen {
	pen := Pen{Width: 1.6, Dash: Solid, Arrow: 5.5}
	for _, walk := range f.Strands(line.Walks) {
		pen.Colours = append(pen.Colours, f.WalkColour(walk).Fill)
	}
	if f.Theme.Mono && (len(pen.Colours) > 1 || f.ShowsLevels) {
		pen.Width = 1.1 // or strands or wires of one colour would run together
	}
	if !f.ShowsLevels {
		// An arrowhead is 0.7 times as wide as it is long, and must cover the strands.
		pen.Arrow = max(7.5, pen.Breadth()/0.7+1)
	}
	return pen
}

// Breadth returns the width of all the strands together.
func (p Pen) Breadth() float64 { return StrandPitch*float64(len(p.Colours)-1) + p.Width }

// StrandOffset returns how far a strand is to the right of the line's own path.
func (p Pen) StrandOffset(strand int) float64 {
	return StrandPitch * (float64(strand) - float64(len(p.Colours)-1)/2)
}

// Shaft returns the path of a line without its arrowheads.
func (p Pen) Shaft(line *Line) geom.Path {
	shaft := line.Path
	if line.HasHead {
		shaft = shaft.EndingShortOf(shaft.End(), p.Arrow)
	}
	if line.HasTail {
		shaft = shaft.Reversed().EndingShortOf(shaft.Start(), p.Arrow).Reversed()
	}
	return shaft
}

// Disc is how the circle of a level is drawn.
type Disc struct {
	Outline, Fill string
	Width         float64
	// Sign is the colour of a sum sign, or a number, within it.
	Sign string
}

// Disc returns the look of a level that carries a walk, or is unused.
func (f *Figure) Disc(walk scene.Walk) Disc {
	disc := Disc{Outline: f.Theme.Outline, Fill: f.Theme.Radio, Width: ThinWidth, Sign: f.Theme.Outline}
	switch {
	case walk == scene.Unused && f.Theme.Mono:
		disc.Outline = f.Theme.Loop.Fill
		disc.Sign = f.Theme.Loop.Fill
		disc.Width = 0.6
	case walk == scene.Unused:
	case f.Theme.Mono:
		disc.Width = 1.3 // it stays white, as dark digits print better than light ones
	default:
		disc.Fill = f.WalkColour(walk).Fill
		disc.Sign = f.WalkColour(walk).Text
	}
	return disc
}

// DiscOf returns the look of one of a radio's levels.
func (f *Figure) DiscOf(r *Radio, level *Level) Disc {
	if !r.IsSilent() && !level.IsBelowNoise {
		return f.Disc(level.Walk)
	}
	faded := f.Faded(f.Theme.Outline)
	return Disc{Outline: faded, Fill: f.Theme.Radio, Width: ThinWidth, Sign: faded}
}

// SumArm returns how far the sum sign reaches from its middle.
func (f *Figure) SumArm() float64 { return float64(0.65 * f.LevelRadius) }

// SumSign returns the two strokes of the sum sign in a level's circle.
func (f *Figure) SumSign(centre geom.Point) [2]geom.Segment {
	arm := f.SumArm()
	return [2]geom.Segment{
		{A: centre.Add(geom.Pt(-arm, 0)), B: centre.Add(geom.Pt(arm, 0))},
		{A: centre.Add(geom.Pt(0, -arm)), B: centre.Add(geom.Pt(0, arm))},
	}
}

// Faded returns a colour for what is silent.
func (f *Figure) Faded(colour string) string { return palette.Mix(colour, f.Page, 0.58) }

// GroundColour returns the colour of a ground, other than NoGround.
func (f *Figure) GroundColour(g Ground) string {
	if g == ShadeGround {
		return f.ShadeColour()
	}
	return f.Page
}
