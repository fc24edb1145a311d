package stream

import (
	"bytes"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// splitter finds where a piece ends. It knows just enough DOT to count braces:
// where strings and comments begin and end, by the rules of package syntax. It
// takes text in parts that may be cut anywhere.
type splitter struct {
	phase  phase
	within context
	// afterEscape is set if the last byte changes what the next one means: a
	// backslash in a string, a star in a comment, or a slash outside both.
	afterEscape bool
	braces      int  // open in the graph
	brackets    int  // open in an HTML string
	word        word // so far, outside a graph
	macLines    bool // a carriage return ends a line

	scanned int // bytes of the piece
	end     int // of the piece, once its graph has closed; or else 0
}

// phase is how far through a piece the splitter is.
type phase uint8

const (
	beforeGraph phase = iota
	inGraph
	restOfLine // that the closing brace is on
	afterGraph // in space and comments, which are this piece's if no graph follows
	nextGraph  // at a token after the graph; the splitter has stopped
	notAGraph  // at a token that no graph begins with; the splitter has stopped
)

// context is what the splitter is in the middle of.
type context uint8

const (
	code context = iota
	quotedString
	htmlString
	lineComment
	blockComment
)

// word is the start of a bare name: enough to tell whether it begins a graph.
type word struct {
	bytes  [len("digraph") + 1]byte
	length int
}

func (w *word) String() string { return string(w.bytes[:w.length]) }

// add adds a byte, if it can be part of the word and there is room.
func (w *word) add(c byte) bool {
	belongs := syntax.IsInName(c) || c == syntax.EndOfFileMark && w.length == 0
	if !belongs || w.length == len(w.bytes) {
		return false
	}
	w.bytes[w.length] = c
	w.length++
	if w.String() == charset.BOM {
		w.length = 0 // it counts as space, as joining two files leaves one
	}
	return true
}

// successor returns the splitter for the next piece.
func (s *splitter) successor() splitter {
	if s.phase == restOfLine {
		return splitter{phase: restOfLine} // which has not all come yet
	}
	return splitter{}
}

// isInToken reports whether the input cannot end here without a syntax error.
func (s *splitter) isInToken() bool {
	hasWord := s.word.length > 0 && s.word.String() != string(rune(syntax.EndOfFileMark))
	return hasWord || s.within == blockComment || s.afterEscape
}

// scan goes through the next part of the text, unless it stops on the way.
func (s *splitter) scan(text []byte, macLines bool) {
	s.macLines = macLines
	for len(text) > 0 && s.phase != nextGraph && s.phase != notAGraph {
		taken := s.step(text)
		s.scanned += taken
		text = text[taken:]
	}
}

// step goes through some of text, and returns how much. It and the methods that
// it calls return 0 only if they have changed the splitter's state.
func (s *splitter) step(text []byte) int {
	switch {
	case s.afterEscape:
		return s.escaped(text[0])
	case s.within == quotedString:
		return s.quotedString(text)
	case s.within == htmlString:
		return s.htmlString(text)
	case s.within == lineComment:
		return s.lineComment(text)
	case s.within == blockComment:
		return s.blockComment(text)
	case s.phase == inGraph:
		return s.graph(text)
	case s.phase == restOfLine:
		return s.restOfLine(text[0])
	}
	return s.outsideGraph(text[0])
}

func (s *splitter) escaped(c byte) int {
	s.afterEscape = false
	switch {
	case s.within == quotedString:
		return 1
	case s.within == blockComment && c == '/':
		s.within = code
		return 1
	case s.within == blockComment:
		return 0
	case c == '/':
		s.within = lineComment
		return 1
	case c == '*':
		s.within = blockComment
		return 1
	}
	if s.phase != inGraph {
		s.foundToken() // a stray slash
	}
	return 0
}

func (s *splitter) quotedString(text []byte) int {
	quote := indexOrEnd(text, '"')
	// Backslashes pair off, so only an odd number of them escapes the next byte.
	backslashes := quote - len(bytes.TrimRight(text[:quote], `\`))
	s.afterEscape = backslashes%2 == 1
	if s.afterEscape || quote == len(text) {
		return quote
	}
	s.within = code
	return quote + 1
}

func indexOrEnd(text []byte, c byte) int {
	if i := bytes.IndexByte(text, c); i >= 0 {
		return i
	}
	return len(text)
}

func (s *splitter) htmlString(text []byte) int {
	for i, c := range text {
		switch c {
		case '<':
			s.brackets++
		case '>':
			s.brackets--
			if s.brackets == 0 {
				s.within = code
				return i + 1
			}
		}
	}
	return len(text)
}

func (s *splitter) endsLine(c byte) bool { return c == '\n' || c == '\r' && s.macLines }

func (s *splitter) lineComment(text []byte) int {
	for i, c := range text {
		if s.endsLine(c) {
			s.within = code
			return i + 1
		}
	}
	return len(text)
}

func (s *splitter) blockComment(text []byte) int {
	star := bytes.IndexByte(text, '*')
	if star < 0 {
		return len(text)
	}
	s.afterEscape = true
	return star + 1
}

// mattering are the bytes that the splitter must look at within a graph.
const mattering = `"{}<#/`

var matters = func() (table [256]bool) {
	for _, c := range mattering {
		table[c] = true
	}
	return table
}()

// skippable returns the length of a start of text in which no byte matters.
func skippable(text []byte) int {
	// One that does is usually near. If not, a search for each is much the
	// quicker, as it takes many bytes at a time.
	const near, far = 128, 4096
	for i, c := range text[:min(len(text), near)] {
		if matters[c] {
			return i
		}
	}
	length := min(len(text), far)
	for _, c := range []byte(mattering) {
		length = indexOrEnd(text[:length], c)
	}
	return length
}

func (s *splitter) graph(text []byte) int {
	i := skippable(text)
	if i == len(text) {
		return i
	}
	switch text[i] {
	case '{':
		s.braces++
	case '}':
		s.braces--
		if s.braces <= 0 {
			s.phase = restOfLine
			s.end = s.scanned + i + 1
		}
	case '"':
		s.within = quotedString
	case '<':
		s.within = htmlString
		s.brackets = 1
	case '#':
		s.within = lineComment
	case '/':
		s.afterEscape = true
	}
	return i + 1
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

func (s *splitter) restOfLine(c byte) int {
	switch {
	case s.endsLine(c):
		s.end = s.scanned + 1
		s.phase = afterGraph
		return 1
	case isSpace(c):
		return 1
	case s.end == 0:
		s.phase = beforeGraph // the graph was in the piece before
	default:
		s.phase = afterGraph
	}
	return 0
}

// outsideGraph takes a byte of the space, comments and first word before a graph.
func (s *splitter) outsideGraph(c byte) int {
	if s.word.add(c) {
		return 1
	}
	switch {
	case s.word.length > 0:
		s.foundToken()
		return 0
	case c == '#':
		s.within = lineComment
	case c == '/':
		s.afterEscape = true
	case !isSpace(c):
		s.foundToken()
		return 0
	}
	return 1
}

// foundToken deals with a token outside a graph, which is s.word if it is a name.
func (s *splitter) foundToken() {
	switch {
	case s.phase == afterGraph:
		s.phase = nextGraph
	case syntax.BeginsGraph(s.word.String()):
		s.phase = inGraph
	default:
		s.phase = notAGraph
	}
	s.word.length = 0
}
