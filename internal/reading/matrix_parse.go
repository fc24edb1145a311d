package reading

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// matrixParser reads a matrix in either of two styles: with a run of digits for
// each row, as in "110 011", or with separate entries, as MATLAB and NumPy print them.
//
// Its errors complete a sentence that begins "the matrix".
type matrixParser struct {
	matrix
	rest  string // the text that is still to be read
	depth int    // how many brackets are open

	row       gf2.Bits // the row that is being read
	rowLength int

	hasRuns      bool // some row was a run of several digits
	hasSeparated bool // some row was several separate entries

	storage syntax.Slab[uint64] // for the rows, which are mostly one word each
}

// parseMatrix reads the value of a matrix attribute.
func parseMatrix(text string) (*matrix, error) {
	p := matrixParser{rest: unwrapMatrix(text)}
	for p.rest != "" {
		if err := p.readToken(); err != nil {
			return nil, err
		}
	}
	if err := p.endRow(); err != nil {
		return nil, err
	}
	switch {
	case p.depth != 0:
		return nil, errors.New("has a bracket with no partner, so part of it may be missing; close every [ with a ]")
	case p.hasRuns && p.hasSeparated:
		return nil, errors.New(`mixes runs of digits with single ones; write "110 011" or "1 1 0; 0 1 1"`)
	case len(p.rows) == 0:
		return nil, errors.New(`has no entries; write a row of 0 and 1 for each tx level, as in "110 011"`)
	}
	p.measure()
	return new(p.matrix), nil
}

// unwrapMatrix drops what an interpreter prints round the entries: "H =" before
// them, or "array(" and ", dtype=uint8)" about their brackets.
func unwrapMatrix(text string) string {
	if rest, ok := cutName(text, "="); ok {
		text = rest
	}
	if rest, ok := cutName(text, "("); ok && strings.HasSuffix(strings.TrimSpace(rest), ")") {
		if end := strings.LastIndexByte(rest, ']'); end >= 0 {
			text = rest[:end+1]
		}
	}
	return text
}

// cutName returns what follows a name, such as H or np.array, and a separator.
func cutName(text, separator string) (rest string, ok bool) {
	const longest = 40 // lest megabytes of digits be searched
	name, _, found := strings.Cut(text[:min(len(text), longest)], separator)
	if !found || !isName(strings.TrimSpace(name)) {
		return "", false
	}
	return text[len(name)+len(separator):], true
}

func isName(text string) bool {
	if text == "" || isDigit(text[0]) || text[0] == '.' {
		return false
	}
	for _, c := range text {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '.' {
			return false
		}
	}
	return true
}

// skip passes over a token, and reports whether it was next.
func (p *matrixParser) skip(token string) bool {
	rest, found := strings.CutPrefix(p.rest, token)
	p.rest = rest
	return found
}

// rowNumber returns the number, from 1, of the row that is being read.
func (p *matrixParser) rowNumber() int { return len(p.rows) + 1 }

// readToken reads an entry, a run of digits, or one piece of punctuation.
func (p *matrixParser) readToken() error {
	switch {
	case startsWithBit(p.rest) && startsWithBit(p.rest[1:]):
		return p.readRun()
	case startsWithBit(p.rest):
		return p.readEntry()
	case p.skip(" "), p.skip(","):
		return nil
	case p.skip("["):
		p.depth++
		return nil
	case p.skip("]"):
		p.depth--
		return p.endRow()
	case p.skip(";"):
		return p.endRow()
	case p.skip("\n"), p.skip(`\n`):
		if p.depth >= 2 {
			return nil // NumPy wraps a long row within its own brackets
		}
		return p.endRow()
	case p.skip("True"), p.skip("true"), p.skip("TRUE"): // Python, Octave and R
		return p.addEntry(true)
	case p.skip("False"), p.skip("false"), p.skip("FALSE"):
		return p.addEntry(false)
	case p.skip("..."), p.skip("…"):
		return errors.New("has ... in it, so part of it may be missing; print all of it, with each row on one line")
	}

	c, size := utf8.DecodeRuneInString(p.rest)
	switch {
	case unicode.IsSpace(c):
		p.rest = p.rest[size:]
		return nil
	case strings.ContainsRune("“”„‘’", c):
		return errCurlyQuotes
	}
	return fmt.Errorf(`has %q in row %d; write only 0 and 1, as in "110 011"`, c, p.rowNumber())
}

func startsWithBit(text string) bool {
	return text != "" && (text[0] == '0' || text[0] == '1')
}

func startsWithDigit(text string) bool { return text != "" && isDigit(text[0]) }

// readEntry reads one entry, which may be written as 1, 1. or 1.0.
func (p *matrixParser) readEntry() error {
	isOne := p.rest[0] == '1'
	p.rest = p.rest[1:]
	if !strings.HasPrefix(p.rest, "..") && p.skip(".") {
		p.rest = strings.TrimLeft(p.rest, "0")
		if startsWithDigit(p.rest) {
			return fmt.Errorf("has a fraction in row %d; write only 0 and 1", p.rowNumber())
		}
	}
	return p.addEntry(isOne)
}

// readRun reads a run of digits, which is a whole row.
func (p *matrixParser) readRun() error {
	if err := p.endRow(); err != nil {
		return err
	}
	p.readBytes()
	for startsWithBit(p.rest) {
		if err := p.addEntry(p.rest[0] == '1'); err != nil {
			return err
		}
		p.rest = p.rest[1:]
	}
	if startsWithDigit(p.rest) {
		return nil // the next token is an error in this row
	}
	p.hasRuns = true
	return p.storeRow()
}

// readBytes reads the start of a run eight digits at a time, as large matrices
// are nearly all runs. The row must be empty.
func (p *matrixParser) readBytes() {
	text := p.rest
	length := 0
	for ; length+8 <= len(text) && length < limit.Levels; length += 8 {
		eight, ok := packBits(text[length : length+8])
		if !ok {
			break
		}
		if length%64 == 0 {
			p.row = append(p.row, 0)
		}
		p.row[length/64] |= uint64(eight) << (length % 64)
	}
	p.rowLength = length
	p.rest = text[length:]
}

// packBits turns eight characters into the bits of a byte, the first one lowest.
// It reports whether all are 0 or 1.
func packBits(text string) (packed uint8, ok bool) {
	const (
		zeros   = 0x3030303030303030 // eight times '0'
		lowBits = 0x0101010101010101
		// A product with this has the low bit of byte i at bit 56+i.
		gather = 0x0102040810204080
	)
	digits := binary.LittleEndian.Uint64([]byte(text)) ^ zeros
	return uint8((digits * gather) >> 56), digits&^lowBits == 0
}

// addEntry adds an entry to the row.
func (p *matrixParser) addEntry(isOne bool) error {
	if p.rowLength == limit.Levels {
		return tooManyLevels()
	}
	if p.rowLength%64 == 0 {
		p.row = append(p.row, 0)
	}
	if isOne {
		p.row.Set(int32(p.rowLength))
	}
	p.rowLength++
	return nil
}

// endRow ends a row of separate entries, if one has begun.
func (p *matrixParser) endRow() error {
	if p.rowLength == 0 {
		return nil
	}
	if p.rowLength > 1 {
		p.hasSeparated = true
	}
	return p.storeRow()
}

// storeRow adds the row to the matrix, and begins the next.
func (p *matrixParser) storeRow() error {
	if len(p.rows) == limit.Levels {
		return tooManyLevels()
	}
	if len(p.rows) > 0 && p.rowLength != p.width {
		return fmt.Errorf("has %d entries in row %d but %d in row 1; give every row one for each rx level",
			p.rowLength, p.rowNumber(), p.width)
	}
	stored := p.storage.Take(len(p.row))
	copy(stored, p.row)
	p.rows = append(p.rows, stored)
	p.width = p.rowLength

	p.row = p.row[:0]
	p.rowLength = 0
	return nil
}
