package tikz

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file names the styles and the colours. Each is defined when it is first
// asked for, so a picture has only those that it uses.

type style struct{ name, options string }

type colour struct{ name, hex string }

// style returns the options that give a look. That is the style's name, which
// the first call defines. A later call that wants something else, as for one
// radio with a colour of its own, gets those of its options that differ as well.
func (w *writer) style(name string, options ...string) string {
	all := strings.Join(options, ", ")
	i := slices.IndexFunc(w.styles, func(s style) bool { return s.name == name })
	if i < 0 {
		w.styles = append(w.styles, style{name, all})
		return name
	}
	defined := strings.Split(w.styles[i].options, ", ")
	used := []string{name}
	for _, option := range options {
		if all != w.styles[i].options && !slices.Contains(defined, option) {
			used = append(used, option)
		}
	}
	return strings.Join(used, ", ")
}

const colourPrefix = "ldcap-"

// colour returns the name of a colour that has some role. A second colour in the same role is named by its value.
func (w *writer) colour(role, hex string) string {
	wanted := colour{colourPrefix + strings.ReplaceAll(role, " ", "-"), hex}
	i := slices.IndexFunc(w.colours, func(c colour) bool { return c.name == wanted.name })
	switch {
	case i < 0:
		w.colours = append(w.colours, wanted)
	case w.colours[i] == wanted:
	case hex == "#000000":
		return "black"
	case hex == "#ffffff":
		return "white"
	case hex == w.Theme.FaintText:
		return w.colour("faint text", hex)
	default:
		return w.colour(hex[1:], hex)
	}
	return wanted.name
}

func (w *writer) sendingStyle() string {
	return w.style("sending", "draw="+w.colour("time bar", w.Theme.Interference), "fill="+w.colour("sending", w.Theme.Sending))
}

func (w *writer) listeningStyle() string {
	return w.style("listening", "draw="+w.colour("time bar", w.Theme.Interference), "fill="+w.colour("radio", w.Theme.Radio))
}

func (w *writer) radioStyle(r *figure.Radio) string {
	shape := "circle"
	if w.ShowsLevels {
		shape = "rounded corners=0.45em"
	}
	name := "radio"
	options := func(outline, fill string, width float64) []string {
		return []string{shape, "inner sep=0pt", "draw=" + w.colour("outline", outline), "fill=" + w.colour("radio", fill), "line width=" + w.length(width)}
	}
	w.style(name, options(w.Theme.Outline, w.Theme.Radio, figure.ThinWidth)...)
	return w.style(name, options(r.Outline, r.Fill, r.OutlineWidth)...)
}

func (w *writer) levelStyle() string {
	disc := w.Disc(scene.Unused)
	return w.style("level", append([]string{"circle", "inner sep=0pt", "minimum size=" + w.length(2*w.LevelRadius)}, w.discOptions(disc, "radio")...)...)
}

// discOptions returns the options that paint a level's circle.
func (w *writer) discOptions(disc figure.Disc, fillRole string) []string {
	return []string{
		"draw=" + w.colour("outline", disc.Outline),
		"fill=" + w.colour(fillRole, disc.Fill),
		"line width=" + w.length(disc.Width),
	}
}

// discStyles returns the styles of a level's circle.
func (w *writer) discStyles(r *figure.Radio, level *figure.Level) string {
	styles := w.levelStyle()
	disc := w.DiscOf(r, level)
	switch name := w.walkName(level.Walk); {
	case r.IsSilent() || level.IsBelowNoise:
		styles += ", " + w.style("silent level", w.discOptions(disc, "radio")...)
	case level.Walk != scene.Unused && w.Theme.Mono:
		styles += ", " + w.style("used level", w.discOptions(disc, "radio")...)
	case level.Walk != scene.Unused:
		// It takes its colour from the path's style, and so follows a change to that.
		styles += ", " + w.style("on "+name, w.walkStyle(level.Walk), "draw="+w.colour("outline", disc.Outline))
	}
	if level.IsSum {
		styles += ", " + w.sumStyle(disc)
	}
	return styles
}

// sumStyle returns the style that draws a sum sign in a level's circle.
func (w *writer) sumStyle(disc figure.Disc) string {
	colour := w.colour("outline", disc.Sign)
	name := "sum sign" // many documents have a style named sum, for block diagrams
	if disc.Sign != w.Disc(scene.Unused).Sign {
		name = strings.TrimPrefix(colour, colourPrefix) + " " + name
	}
	arm := w.length(w.SumArm())
	strokes := "+(-" + arm + ",0) -- +(" + arm + ",0) +(0,-" + arm + ") -- +(0," + arm + ")"
	draw := `\draw[` + colour + ",line width=" + w.length(figure.ThinWidth) + "]"
	return w.style(name, "path picture={"+draw+" (path picture bounding box.center) "+strokes+";}")
}

// walkName returns the name of a walk's style. Paths that share a colour share it.
func (w *writer) walkName(walk scene.Walk) string {
	number := strconv.Itoa(w.ColourNumber(walk))
	switch {
	case walk == scene.Loop:
		return "flow loop"
	case w.ShowsCode():
		return "signal " + number
	case w.ShowsMessages():
		return "message " + number
	default:
		return "path " + number
	}
}

func (w *writer) walkStyle(walk scene.Walk) string {
	name := w.walkName(walk)
	return w.style(name, "color="+w.colour(name, w.WalkColour(walk).Fill))
}

// lineStyles returns the styles of each strand of a line.
func (w *writer) lineStyles(line *figure.Line) []string {
	pen := w.Pen(line)
	width := "line width=" + w.length(pen.Width)
	if line.Use == scene.Carrying {
		var styles []string
		for _, walk := range w.Strands(line.Walks) {
			styles = append(styles, w.style("used", width)+", "+w.walkStyle(walk))
		}
		return styles
	}

	name := [...]string{
		scene.Idle:       "idle",
		scene.Interferes: "interference",
		scene.Empty:      "empty",
		scene.Silenced:   "silent",
		scene.BelowNoise: "below noise",
		scene.Live:       "live",
	}[line.Use]
	if line.IsFolded() {
		name += " link"
	}
	options := []string{"color=" + w.colour(name, pen.Colours[0]), width}
	switch pen.Dash {
	case figure.Dashed:
		options = append(options, "dash pattern=on 0.3em off 0.16em")
	case figure.Dotted:
		options = append(options, "dotted")
	}
	return []string{w.style(name, options...)}
}

func (w *writer) forwardStyle() string {
	return w.style("forwarding", "line width="+w.length(figure.ThinWidth))
}

// textStyle returns the style of a line of text in some role. It is scaled, and
// not set with a command such as \small, so that it follows the text round the picture.
func (w *writer) textStyle(role string, font figure.Font) string {
	w.style("figure text", "inner sep=0.1em", "text height=0.7em", "text depth=0pt")
	w.colour("text", w.Theme.Text)
	scale := decimal(font.Size / w.em)
	// A second scale would multiply the first, so each size has a style of its own.
	for _, s := range w.styles {
		if s.name == role && !strings.HasSuffix(s.options, "scale="+scale) {
			role += " " + strconv.Itoa(int(100*font.Size/w.em))
			break
		}
	}
	return w.style(role, "figure text", "text="+w.colour("text", font.Colour), "scale="+scale)
}
