package text

import (
	"math"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// Compact returns t with its long lines broken at spaces, so that it fits a small
// circle. A line takes as few as keep it roughly square, and a short name at most two.
func (t Text) Compact() Text {
	const shortLine, longName = 4, 14 // in ems
	var lines Text
	for _, line := range t {
		switch width := line.width(); {
		case width <= shortLine:
			lines = append(lines, Line{Runs: line.Runs})
		case width <= longName:
			lines = append(lines, line.balanced(2)...)
		default:
			lines = append(lines, line.balanced(int(math.Ceil(math.Sqrt(width/2))))...)
		}
	}
	return lines
}

// Wrapped returns t with its lines broken at spaces, so that they are within some
// width in a font wherever that can be done.
func (t Text) Wrapped(fontName string, fontSize, width float64) Text {
	var lines Text
	for _, line := range t {
		own := Text{line}.Size(fontName, fontSize).X
		if own <= width {
			lines = append(lines, line)
			continue
		}
		ems := line.width() * width / own
		for _, part := range line.balanced(len(filled(line.words(), ems))) {
			lines = append(lines, Line{Runs: part.Runs, Align: line.Align})
		}
	}
	return lines
}

// width is in ems.
func (line Line) width() float64 { return Text{line}.Size("", 1).X }

// balanced breaks a line into at most some number, of which the longest is as short as it can be.
func (line Line) balanced(count int) Text {
	words := line.words()
	tooShort, enough := 0.0, line.width()+1
	for enough-tooShort > 0.05 {
		if width := float64((tooShort + enough) / 2); len(filled(words, width)) <= count {
			enough = width
		} else {
			tooShort = width
		}
	}
	var b builder
	for _, part := range filled(words, enough) {
		for i, word := range part {
			if i > 0 {
				b.add(' ', Style{})
			}
			b.addRuns(word.Runs)
		}
		b.endLine(Centre)
	}
	return b.lines
}

// filled returns the words of each line, if each takes as many as fit a width in ems.
func filled(words []Line, width float64) [][]Line {
	var lines [][]Line
	first, used := 0, 0.0
	for i, word := range words {
		if i > first && used+word.width() > width {
			lines = append(lines, words[first:i])
			first, used = i, 0
		}
		used += word.width() + charWidth(' ')
	}
	return append(lines, words[first:])
}

// words splits a line at the spaces that are not within a formula. It keeps
// "5 bits" together, and "per channel use".
func (line Line) words() []Line {
	found := []Line{{}}
	for _, run := range line.Runs {
		parts := []string{run.Text}
		if !run.Math && !run.IsVerbatim {
			parts = strings.Split(run.Text, " ")
		}
		for i, part := range parts {
			switch {
			case i == 0:
			case belongTogether(parts[i-1], part):
				part = " " + part
			default:
				found = append(found, Line{})
			}
			last := len(found) - 1
			found[last].Runs = append(found[last].Runs, Run{Text: part, Style: run.Style})
		}
	}
	return found
}

func belongTogether(word, next string) bool {
	isUnit := word == "per" || word == "channel" && strings.HasPrefix(next, "use")
	return isUnit || words.IsNumber(strings.ReplaceAll(word, "/", ""))
}

func (b *builder) addRuns(runs []Run) {
	for _, run := range runs {
		for _, r := range run.Text {
			b.add(r, run.Style)
		}
	}
}
