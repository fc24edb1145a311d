package reading

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// matrix is the value of a matrix attribute.
type matrix struct {
	rows  [][]uint64
	width int
	ones  int
	// levels is the number of its nonzero rows or columns, whichever is less.
	levels int
}

func (m *matrix) equal(other *matrix) bool {
	return m.width == other.width && slices.EqualFunc(m.rows, other.rows, slices.Equal)
}

// matrixReader reads rows of digits, and what MATLAB and NumPy print.
type matrixReader struct {
	matrix
	row     gf2.Bits
	length  int
	hasRuns bool // some row was a run of several digits
	spaced  bool // some row was several single digits
	words   syntax.Slab[uint64]
}

// parseMatrix's errors go on from "the matrix ".
func parseMatrix(text string) (*matrix, error) {
	var m matrixReader
	text, depth := unwrapMatrix(text), 0
	for len(text) > 0 {
		var err error
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '0' || r == '1':
			size, err = m.digits(text)
		case r == '[':
			depth++
		case r == ']':
			depth, err = depth-1, m.endRow()
		case r == ';':
			err = m.endRow()
		case r == '\n' || strings.HasPrefix(text, `\n`):
			// NumPy wraps a long row within its own brackets.
			if size = strings.IndexAny(text, "\nn") + 1; depth < 2 {
				err = m.endRow()
			}
		case r == ',' || unicode.IsSpace(r):
		case strings.HasPrefix(text, "True"):
			size, err = len("True"), m.entry(true)
		case strings.HasPrefix(text, "False"):
			size, err = len("False"), m.entry(false)
		case strings.HasPrefix(text, "..."), r == '…':
			err = errors.New("has ... in it, so part of it may be missing; print all of it, with each row on one line")
		case strings.ContainsRune("“”„‘’", r):
			err = errors.New(`has curly quotes, which are not quotes in DOT; type straight ones, "`)
		default:
			err = fmt.Errorf("has %q in row %d; write only 0 and 1, as in \"110 011\"", r, len(m.rows)+1)
		}
		if err != nil {
			return nil, err
		}
		text = text[size:]
	}
	switch err := m.endRow(); {
	case err != nil:
		return nil, err
	case depth != 0:
		return nil, errors.New("has a bracket with no partner, so part of it may be missing; close every [ with a ]")
	case m.hasRuns && m.spaced:
		return nil, errors.New(`mixes runs of digits with single ones; write "110 011" or "1 1 0; 0 1 1"`)
	case len(m.rows) == 0:
		return nil, errors.New(`has no entries; write a row of 0 and 1 for each tx level, as in "110 011"`)
	}
	m.measure()
	return &m.matrix, nil
}

// unwrapMatrix drops what a session prints round the entries: H = before
// them, or array( and , dtype=uint8) about their brackets.
func unwrapMatrix(text string) string {
	isName := func(s string) bool {
		s = strings.TrimSpace(s)
		return s != "" && (s[0] == '_' || s[0] >= utf8.RuneSelf || unicode.IsLetter(rune(s[0]))) && !strings.ContainsFunc(s, func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.'
		})
	}
	if name, _, ok := strings.Cut(text[:min(len(text), 40)], "="); ok && isName(name) {
		text = text[len(name)+1:]
	}
	if name, _, ok := strings.Cut(text[:min(len(text), 40)], "("); ok && isName(name) {
		if end := strings.LastIndexByte(text, ']'); end > len(name) && strings.HasSuffix(strings.TrimSpace(text), ")") {
			text = text[len(name)+1 : end+1]
		}
	}
	return text
}

// digits reads one entry, or a run that is a whole row, and returns its length.
func (m *matrixReader) digits(text string) (int, error) {
	if len(text) == 1 || text[1]&^1 != '0' {
		size := 1
		if len(text) > 1 && text[1] == '.' && !strings.HasPrefix(text[1:], "..") { // 1. or 1.0
			size = len(text) - len(strings.TrimLeft(text[2:], "0"))
			if size < len(text) && isDigit(text[size]) {
				return 0, fmt.Errorf("has a fraction in row %d; write only 0 and 1", len(m.rows)+1)
			}
		}
		return size, m.entry(text[0] == '1')
	}
	if err := m.endRow(); err != nil {
		return 0, err
	}
	size := 0
	for ; size+8 <= len(text) && size < limit.Levels; size += 8 {
		t := text[size : size+8]
		eight := uint64(t[0]) | uint64(t[1])<<8 | uint64(t[2])<<16 | uint64(t[3])<<24 |
			uint64(t[4])<<32 | uint64(t[5])<<40 | uint64(t[6])<<48 | uint64(t[7])<<56
		if eight ^= 0x3030303030303030; eight&^0x0101010101010101 != 0 {
			break
		}
		if size%64 == 0 {
			m.row = append(m.row, 0)
		}
		// The product gathers the low bit of each byte into the top byte.
		m.row[size/64] |= eight * 0x0102040810204080 >> 56 << (size % 64)
	}
	for m.length = size; size < len(text) && text[size]&^1 == '0'; size++ {
		if err := m.entry(text[size] == '1'); err != nil {
			return 0, err
		}
	}
	if size < len(text) && isDigit(text[size]) {
		return size, nil // for the caller to refuse
	}
	spaced := m.spaced
	err := m.endRow()
	m.hasRuns, m.spaced = true, spaced
	return size, err
}

func (m *matrixReader) entry(one bool) error {
	if m.length == limit.Levels {
		return fmt.Errorf("is %w", limit.TooManyLevels())
	}
	if m.length%64 == 0 {
		m.row = append(m.row, 0)
	}
	if one {
		m.row.Set(int32(m.length))
	}
	m.length++
	return nil
}

func (m *matrixReader) endRow() error {
	switch {
	case m.length == 0:
		return nil
	case len(m.rows) == limit.Levels:
		return fmt.Errorf("is %w", limit.TooManyLevels())
	case len(m.rows) > 0 && m.length != m.width:
		return fmt.Errorf("has %d entries in row %d but %d in row 1; give every row one for each rx level", m.length, len(m.rows)+1, m.width)
	}
	m.rows = append(m.rows, append(m.words.Take(len(m.row))[:0], m.row...))
	m.spaced = m.spaced || m.length > 1
	m.width, m.length, m.row = m.length, 0, m.row[:0]
	return nil
}

func (m *matrix) measure() {
	heard, rows, cols := make([]uint64, len(m.rows[0])), 0, 0
	for _, row := range m.rows {
		before := m.ones
		for i, w := range row {
			heard[i] |= w
			m.ones += bits.OnesCount64(w)
		}
		if m.ones > before {
			rows++
		}
	}
	for _, w := range heard {
		cols += bits.OnesCount64(w)
	}
	m.levels = min(rows, cols)
}
