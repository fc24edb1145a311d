package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// The heights of lines, as multiples of the font's size.
const (
	plainHeight    = 1.2
	fractionHeight = 1.6 // as TeX sets one
	scriptHeight   = 1.4 // with a script in a cell of its own
)

// timesScale is for Times, which is narrow and is seldom missing. It still leaves
// room for TeX's Computer Modern.
const timesScale = 0.88

// Size returns the room that t needs in a font.
//
// The figure must be the same on every machine, so no font file is read. And
// the font that a reader sees is often a stand-in for the one that was named.
// So the widths are those of a wide face, such as DejaVu, and others fit too.
func (t Text) Size(fontName string, fontSize float64) geom.Point {
	name := strings.ToLower(fontName)
	isFixed := strings.Contains(name, "mono") || strings.Contains(name, "courier")
	isBold := strings.Contains(name, "bold")

	var size geom.Point
	for _, line := range t {
		width := 0.0
		for _, run := range line.Runs {
			width += run.width(isFixed, isBold)
		}
		size.X = max(size.X, width)
		size.Y += line.height()
	}
	if strings.HasPrefix(name, "times") {
		size.X = float64(size.X * timesScale)
	}
	return size.Mul(fontSize)
}

// height is in ems.
func (line Line) height() float64 {
	hasFraction := func(run Run) bool { return run.Formula != nil && strings.ContainsAny(run.Text, "/⁄") }
	switch {
	case slices.ContainsFunc(line.Runs, hasFraction):
		return fractionHeight
	case line.hasScript():
		return scriptHeight
	default:
		return plainHeight
	}
}

// width is in ems.
func (run Run) width(isFixed, isBold bool) float64 {
	const fixedWidth, boldScale = 0.61, 1.15
	width := 0.0
	for _, r := range run.Text {
		if isFixed {
			width += max(charWidth(r), fixedWidth)
		} else {
			width += charWidth(r)
		}
	}
	if isBold || run.Bold {
		width *= boldScale
	}
	if run.Script != Normal {
		width *= scriptScale
	}
	return width
}

// charWidth is in ems.
func charWidth(r rune) float64 {
	const firstEmoji = 0x1f000
	switch {
	case strings.ContainsRune(" ijl.,:;|'", r):
		return 0.33
	case strings.ContainsRune("Ifrt()[]!-J\"/\\", r):
		return 0.43
	case strings.ContainsRune("mwMW@%", r):
		return 1
	case isDigit(r), 'a' <= r && r <= 'z':
		return 0.63
	case 'A' <= r && r <= 'Z':
		return 0.79
	case r <= unicode.MaxASCII:
		return 0.84
	case unicode.Is(unicode.Mn, r):
		return 0 // an accent on the character before
	case unicode.Is(unicode.No, r), r == '⁄':
		return 0.45 // small digits
	case r == '→':
		return 1.7 // TeX's is long, and the spaces beside it are wider
	case r >= firstEmoji:
		return 1.3
	case unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) && unicode.IsLower(r):
		return 0.72
	default:
		return 1.02 // CJK, capitals and symbols
	}
}
