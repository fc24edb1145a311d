package text

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// This file writes text as the content of one of Graphviz's HTML labels.

// Markup writes t as the content of an HTML label whose font has some size. It
// is all ASCII, and so suits a graph in any encoding. It may be a table, and so
// must be all that a label or a cell holds, but for one <font> round it.
//
// It has no <sub> or <sup>, which Firefox sets flat in SVG. Digits and signs take
// Unicode's small forms, and any other script gets a cell of its own.
func (t Text) Markup(fontSize float64) string { return t.markup(fontSize, Line.lacksSmallForms) }

// FineMarkup is Markup with a cell for every script. That is several times as
// long, but looks better: many fonts hardly lower their small digits.
func (t Text) FineMarkup(fontSize float64) string { return t.markup(fontSize, Line.hasScript) }

func (t Text) markup(fontSize float64, needsCells func(Line) bool) string {
	var b strings.Builder
	if slices.ContainsFunc(t, needsCells) {
		t.writeTable(&b, fontSize, needsCells)
		return b.String()
	}
	for i, line := range t {
		line.writeText(&b)
		if line.Align != Centre {
			b.WriteString(`<br align="` + string(line.Align) + `"/>`)
		} else if i < len(t)-1 {
			b.WriteString("<br/>")
		}
	}
	return b.String()
}

func (line Line) hasScript() bool {
	return slices.ContainsFunc(line.Runs, func(run Run) bool { return run.Script != Normal })
}

// lacksSmallForms reports whether a line has a script that common fonts have no small forms for.
func (line Line) lacksSmallForms() bool {
	return slices.ContainsFunc(line.Runs, func(run Run) bool {
		lacksForm := func(r rune) bool {
			_, ok := smallForm(r, run.Script)
			return !ok || words.IsLatin(r)
		}
		return run.Script != Normal && strings.ContainsFunc(run.Text, lacksForm)
	})
}

// writeText writes a line that needs no cells.
func (line Line) writeText(b *strings.Builder) {
	if len(line.Runs) == 0 {
		b.WriteString("&#160;") // Graphviz drops an empty line
	}
	for _, run := range withSpacesAtEnds(line.Runs) {
		if script := run.Script; script != Normal {
			run.Text = strings.Map(func(r rune) rune {
				small, _ := smallForm(r, script)
				return small
			}, run.Text)
		}
		run.writeMarkup(b)
	}
}

const (
	tableStart = `<table border="0" cellspacing="0" cellpadding="0">`
	tableEnd   = "</table>"
	// The embedded Graphviz crashes on a cell that has no size.
	emptyCell = `<td width="1" height="1"></td>`
)

func (t Text) writeTable(b *strings.Builder, fontSize float64, needsCells func(Line) bool) {
	if len(t) == 1 {
		t[0].writeCells(b, fontSize)
		return
	}
	b.WriteString(tableStart)
	for _, line := range t {
		b.WriteString("<tr><td" + alignAttr(line.Align) + ">")
		if needsCells(line) {
			line.writeCells(b, fontSize)
		} else {
			line.writeText(b)
		}
		b.WriteString("</td></tr>")
	}
	b.WriteString(tableEnd)
}

func alignAttr(align Align) string {
	if align == Centre {
		return ""
	}
	return ` align="` + string(align) + `"`
}

// writeCells writes a line as a table of one row, with scripts at the top or the bottom of their cells.
func (line Line) writeCells(b *strings.Builder, fontSize float64) {
	cells := byScript(withSpacesAtEnds(line.Runs))

	// Graphviz stretches a table to fill its cell, and shares the room out among
	// the columns. The outer two keep to the middle. If there are more, frames of
	// empty cells take nearly all the room first.
	frames := 0
	if len(cells) > 2 {
		frames = 3
	}
	b.WriteString(strings.Repeat(tableStart+"<tr>"+emptyCell+"<td>", frames) + tableStart + "<tr>")
	for i, runs := range cells {
		align := Left
		if i == 0 {
			align = Right
		}
		b.WriteString("<td" + alignAttr(align))
		writeCell(b, runs, fontSize)
	}
	b.WriteString("</tr>" + tableEnd + strings.Repeat("</td>"+emptyCell+"</tr>"+tableEnd, frames))
}

// writeCell writes the rest of a cell whose tag has been begun.
func writeCell(b *strings.Builder, runs []Run, fontSize float64) {
	// Graphviz reads whole sizes only.
	scaled := func(scale float64) string { return strconv.Itoa(max(int(math.Round(fontSize*scale)), 1)) }
	end := "</td>"
	if script := runs[0].Script; script == Normal {
		b.WriteString(">")
	} else {
		side := [...]string{Sub: "bottom", Super: "top"}[script]
		b.WriteString(` height="` + scaled(scriptHeight) + `" valign="` + side + `"><font point-size="` + scaled(scriptScale) + `">`)
		end = "</font></td>"
	}
	for _, run := range runs {
		run.writeMarkup(b)
	}
	b.WriteString(end)
}

// byScript splits runs where the script changes.
func byScript(runs []Run) [][]Run {
	var groups [][]Run
	for i, run := range runs {
		if i == 0 || run.Script != runs[i-1].Script {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], run)
	}
	return groups
}

// withSpacesAtEnds moves the spaces that begin a run to the end of the one before.
// Graphviz makes each run an element of its own, and SVG drops a space at the start of one.
func withSpacesAtEnds(line []Run) []Run {
	var moved []Run
	for _, run := range line {
		if last := len(moved) - 1; last >= 0 {
			rest := strings.TrimLeft(run.Text, " ")
			moved[last].Text += run.Text[:len(run.Text)-len(rest)]
			run.Text = rest
		}
		if run.Text != "" {
			moved = append(moved, run)
		}
	}
	return moved
}

// writeMarkup writes a run without regard to its script.
func (run Run) writeMarkup(b *strings.Builder) {
	if run.Bold {
		b.WriteString("<b>")
	}
	if run.Italic {
		b.WriteString("<i>")
	}
	writeEscaped(b, run.Text)
	if run.Italic {
		b.WriteString("</i>")
	}
	if run.Bold {
		b.WriteString("</b>")
	}
}

// Escape returns plain UTF-8 text as it must be written within an HTML label, or
// within the value of an attribute there.
func Escape(words string) string {
	var b strings.Builder
	writeEscaped(&b, words)
	return b.String()
}

func writeEscaped(b *strings.Builder, s string) {
	// Graphviz cannot scan a very long stretch of text, and it ignores a newline.
	const longestStretch = 1000
	for i, r := range []rune(s) {
		if i%longestStretch == longestStretch-1 {
			b.WriteByte('\n')
		}
		switch {
		case r == '\\':
			b.WriteString(`\\`) // \N and its like are replaced in HTML labels too
		case !isPrintable(r):
			b.WriteByte(' ')
		case r > unicode.MaxASCII || strings.ContainsRune(`&<>"]`, r):
			b.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		default:
			b.WriteRune(r)
		}
	}
}
