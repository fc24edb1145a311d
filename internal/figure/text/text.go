// Package text holds the text of a figure in a form that every writer can set:
// lines of runs, each plain, mathematical, bold, raised and so on. It reads that
// form from Graphviz's labels, which may hold a small subset of TeX.
package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// Script says whether a run is lowered or raised.
type Script uint8

// The scripts.
const (
	Normal Script = iota
	Sub
	Super
)

// scriptScale is the size of a subscript or a superscript, beside normal text.
const scriptScale = 0.75

// Style is how a run is set.
type Style struct {
	Math   bool // TeX sets it as mathematics
	Italic bool
	Bold   bool
	Script Script
	// Formula is the one that the run is part of, if the author wrote it in TeX.
	// A writer that can set it does so in place of all its runs.
	Formula *Formula
	// IsVerbatim is set for TeX that is outside the subset, and is shown as it was typed.
	IsVerbatim bool
}

// Run is some characters in one style. They are text, never markup.
type Run struct {
	Text string
	Style
}

// Line is one line of text.
type Line struct {
	Runs  []Run
	Align Align
}

// Align says which side of its label a line keeps to. The values are those of HTML.
type Align string

// The alignments.
const (
	Centre Align = ""
	Left   Align = "left"
	Right  Align = "right"
)

// Text is lines, one above the other. The zero value is no text.
type Text []Line

// Plain returns one line of plain text.
func Plain(s string) Text { return Text{{Runs: []Run{{Text: s}}}} }

// Math returns a formula that has no markup, such as a+2b.
func Math(formula string) Text {
	var b builder
	for _, r := range formula {
		b.addMath(r, Style{})
	}
	return b.finish()
}

// String returns the characters of t, without their styles.
func (t Text) String() string {
	var b strings.Builder
	for i, line := range t {
		if i > 0 {
			b.WriteByte('\n')
		}
		for _, run := range line.Runs {
			b.WriteString(run.Text)
		}
	}
	return b.String()
}

// IsPlain reports whether all of t is in the normal style.
func (t Text) IsPlain() bool {
	for _, line := range t {
		for _, run := range line.Runs {
			if run.Italic || run.Bold || run.Script != Normal {
				return false
			}
		}
	}
	return true
}

// HasTeX reports whether any of t stood between dollar signs, which Graphviz would misread.
func (t Text) HasTeX() bool {
	for _, line := range t {
		for _, run := range line.Runs {
			if run.Formula != nil || run.IsVerbatim {
				return true
			}
		}
	}
	return false
}

// builder gathers characters into runs and lines.
type builder struct {
	lines Text
	line  []Run
	run   strings.Builder
	style Style // of run
}

// add adds a character as it is.
func (b *builder) add(r rune, style Style) {
	if style != b.style {
		b.endRun()
		b.style = style
	}
	if !isPrintable(r) {
		r = ' '
	}
	b.run.WriteRune(r)
}

// isPrintable reports whether both XML and TeX take a character.
func isPrintable(r rune) bool { return !unicode.IsControl(r) && r != 0xfffe && r != 0xffff }

// addMath adds a character of a formula.
func (b *builder) addMath(r rune, style Style) {
	style.Math = true
	style.Italic = isVariable(r)
	b.add(mathForm(r), style)
}

// isVariable reports whether a formula sets r in italics. As in TeX, those are
// its letters, but for Greek capitals.
func isVariable(r rune) bool { return words.IsLatin(r) || isGreek(r) && unicode.IsLower(r) }

// mathForm returns the character that a formula shows for r.
func mathForm(r rune) rune {
	if r == '-' {
		return '−'
	}
	return r
}

// addText adds a character of running text. Greek letters and Unicode's own
// subscripts and superscripts are mathematics even there.
func (b *builder) addText(r rune, style Style) {
	base, script := unscript(r)
	switch {
	case script != Normal:
		style.Script = script
		b.addMath(base, style)
	case isGreek(r) || style.Script != Normal && r != ' ':
		b.addMath(r, style)
	default:
		b.add(r, style)
	}
}

func (b *builder) endRun() {
	if b.run.Len() > 0 {
		b.line = append(b.line, Run{Text: b.run.String(), Style: b.style})
		b.run.Reset()
	}
}

func (b *builder) endLine(align Align) {
	b.endRun()
	markVariables(b.line)
	b.lines = append(b.lines, Line{Runs: b.line, Align: align})
	b.line = nil
}

// isLineEmpty reports whether nothing has been added since the last line ended.
func (b *builder) isLineEmpty() bool { return len(b.line) == 0 && b.run.Len() == 0 }

func (b *builder) finish() Text {
	if !b.isLineEmpty() {
		b.endLine(Centre)
	}
	if strings.TrimSpace(b.lines.String()) == "" {
		return nil
	}
	return b.lines
}

// markVariables makes mathematics of each run that is a single letter, and is
// italic or has a script after it, as in <i>S</i> and R<sub>1</sub>.
func markVariables(line []Run) {
	for i := range line {
		run := &line[i]
		isLetter := len(run.Text) == 1 && words.IsLatin(rune(run.Text[0]))
		hasScript := i+1 < len(line) && line[i+1].Script != Normal
		if isLetter && !run.Math && !run.IsVerbatim && (run.Italic || hasScript) {
			run.Math = true
			run.Italic = true
		}
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isGreek reports whether r is a Greek letter that TeX can set as mathematics.
func isGreek(r rune) bool {
	_, hasCommand := Command(r)
	return hasCommand && unicode.Is(unicode.Greek, r)
}

// Some characters, and their small forms in Unicode. Any font has those of the
// digits and the signs, and few have the letters at the end.
const (
	fullForms  = "0123456789+−=()ni"
	subForms   = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢ"
	superForms = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ"
)

// unscript returns the plain form of a character such as ₃ or ², and its script.
func unscript(r rune) (rune, Script) {
	if r <= unicode.MaxASCII {
		return r, Normal
	}
	if full, ok := translate(r, subForms, fullForms); ok {
		return full, Sub
	}
	if full, ok := translate(r, superForms, fullForms); ok {
		return full, Super
	}
	return r, Normal
}

// smallForm is the inverse of unscript.
func smallForm(r rune, script Script) (rune, bool) {
	if script == Sub {
		return translate(r, fullForms, subForms)
	}
	return translate(r, fullForms, superForms)
}

// translate returns the character that stands in one list where r stands in another.
func translate(r rune, from, to string) (rune, bool) {
	before, _, found := strings.Cut(from, string(r))
	if !found {
		return r, false
	}
	return []rune(to)[utf8.RuneCountInString(before)], true
}
