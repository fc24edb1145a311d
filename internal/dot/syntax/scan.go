package syntax

import (
	"strings"
	"unsafe"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

// kind is the kind of a token. That of punctuation is the character itself.
type kind uint8

const (
	tEnd kind = iota
	tID
	tArrow  // ->
	tDashes // --
	tNode   // and the other keywords, in the order of Keywords
	tEdge
	tGraph
	tDigraph
	tSubgraph
	tStrict
	tStray    // a character that DOT has no use for
	tUnclosed // a string or a comment that runs to the end of the text
)

// scanner splits DOT into tokens by Graphviz's own rules.
type scanner struct {
	src string
	pos int

	// The current token, and the end of the one before.
	kind    kind
	id      ast.ID
	start   int
	lastEnd int
	// foreign is set if the token is a bare name with a byte outside ASCII, and
	// glued if it is a number that runs into a letter or a second point.
	foreign, glued bool

	notes []*Comment // passed over since they were last taken
	moved map[*byte]ast.ID
}

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= 0x80 }

func (s *scanner) at(i int) byte {
	if i < len(s.src) {
		return s.src[i]
	}
	return 0
}

// token returns the text of the current token.
func (s *scanner) token() ast.ID { return ast.ID(s.src[s.start:s.pos]) }

// peek returns a scanner at the token after the current one.
func (s *scanner) peek() scanner {
	ahead := scanner{src: s.src, pos: s.pos}
	ahead.next()
	return ahead
}

func (s *scanner) next() {
	s.lastEnd, s.foreign, s.glued = s.pos, false, false
	closed := s.skipSpace()
	s.start = s.pos
	switch c := s.at(s.pos); {
	case !closed:
		s.kind, s.pos = tUnclosed, len(s.src)
	case isLetter(c):
		s.name()
	case c == '"' || c == '<':
		s.quoted()
	case c == '-' && s.at(s.pos+1) == '>':
		s.kind, s.pos = tArrow, s.pos+2
	case c == '-' && s.at(s.pos+1) == '-':
		s.kind, s.pos = tDashes, s.pos+2
	case c == '{', c == '}', c == '[', c == ']', c == ';', c == ',', c == ':', c == '=':
		s.kind, s.pos = kind(c), s.pos+1
	case s.pos == len(s.src):
		s.kind = tEnd
	case c == 0x1a && s.pos == len(s.src)-1: // the end-of-file mark of DOS
		s.kind, s.pos = tEnd, len(s.src)
	default:
		s.number()
	}
}

// skipSpace passes over space and comments. It stops short, and returns false,
// at a comment that is never closed.
func (s *scanner) skipSpace() bool {
	for lines := 0; s.pos < len(s.src); {
		switch c := s.src[s.pos]; c {
		case ' ', '\t', '\r':
			s.pos++
		case '\n':
			if lines++; lines == 2 {
				s.notes = append(s.notes, &Comment{})
			}
			s.pos++
		case '#', '/':
			rest := s.src[s.pos:]
			var length int
			switch {
			case c == '#' || strings.HasPrefix(rest, "//"):
				if length = strings.IndexByte(rest, '\n'); length < 0 {
					length = len(rest)
				}
			case strings.HasPrefix(rest, "/*"):
				if length = strings.Index(rest[2:], "*/") + 4; length < 4 {
					return false
				}
			default:
				return true
			}
			note := &Comment{Text: unixLines(strings.TrimRight(rest[:length], "\r"))}
			if lines == 0 && s.pos > 0 {
				note.Placement = LineEnd
			}
			s.notes, s.pos, lines = append(s.notes, note), s.pos+length, 0
		case charset.BOM[0]:
			if !strings.HasPrefix(s.src[s.pos:], charset.BOM) {
				return true
			}
			s.pos += len(charset.BOM) // left by joining two files
		default:
			return true
		}
	}
	return true
}

func unixLines(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	lines := strings.Split(text, "\n")
	for i := range len(lines) - 1 {
		lines[i] = strings.TrimRight(lines[i], "\r")
	}
	return strings.Join(lines, "\n")
}

func (s *scanner) name() {
	end, all := s.pos, byte(0)
	for ; end < len(s.src) && (isLetter(s.src[end]) || isDigit(s.src[end])); end++ {
		all |= s.src[end]
	}
	s.pos, s.kind, s.foreign = end, tID, all >= 0x80
	s.id = s.token()
	if len(s.id) < 4 || s.id[3] <= '9' || s.foreign {
		return
	}
	for i, keyword := range Keywords {
		if len(s.id) == len(keyword) && s.id[0]|0x20 == keyword[0] && strings.EqualFold(string(s.id), keyword) {
			s.kind = tNode + kind(i)
		}
	}
}

func (s *scanner) number() {
	end, digits := s.pos, 0
	skipDigits := func() {
		for ; isDigit(s.at(end)); end++ {
			digits++
		}
	}
	if s.at(end) == '-' {
		end++
	}
	if skipDigits(); s.at(end) == '.' {
		end++
		skipDigits()
	}
	if digits == 0 {
		s.kind, s.pos = tStray, s.pos+1
		return
	}
	s.kind, s.pos, s.glued = tID, end, isLetter(s.at(end)) || s.at(end) == '.'
	s.id = s.token()
}

// quoted scans a quoted or HTML string, and any that are joined to it with +.
func (s *scanner) quoted() {
	if !s.oneString() {
		return
	}
	first, start := s.id, s.start
	var joined []byte
	for s.kind == tID {
		end, notes := s.pos, len(s.notes)
		more := s.skipSpace() && s.at(s.pos) == '+'
		if more {
			s.pos++
			more = s.skipSpace() && (s.at(s.pos) == '"' || s.at(s.pos) == '<')
		}
		if !more {
			s.pos, s.notes = end, s.notes[:notes]
			break
		}
		if joined == nil {
			joined = append([]byte{'"'}, insideQuotes(first)...)
		}
		if s.start = s.pos; !s.oneString() {
			return
		}
		joined = append(joined, insideQuotes(s.id)...)
	}
	if joined != nil {
		s.id, s.start = ast.ID(append(joined, '"')), start
	}
	if clean := ast.ID(unixLines(string(s.id))); joined != nil || len(clean) != len(s.id) {
		if s.moved == nil {
			s.moved = map[*byte]ast.ID{}
		}
		s.id = clean
		s.moved[unsafe.StringData(string(clean))] = first
	}
}

// insideQuotes returns a string as it would be written between quotes.
func insideQuotes(id ast.ID) ast.ID {
	if IsHTML(id) {
		if id = Quote(Value(id)); id[0] != '"' {
			return id
		}
	}
	return id[1 : len(id)-1]
}

func (s *scanner) oneString() bool {
	length := stringLength(s.src[s.pos:])
	if length < 0 {
		s.kind, s.pos = tUnclosed, len(s.src)
		return false
	}
	s.kind, s.pos = tID, s.pos+length
	s.id = s.token()
	return true
}

// stringLength returns the length of the quoted or HTML string that text
// begins with, or -1 if it is never closed.
func stringLength(text string) int {
	if text[0] == '<' {
		for i, depth := 0, 0; i < len(text); i++ {
			switch text[i] {
			case '<':
				depth++
			case '>':
				if depth--; depth == 0 {
					return i + 1
				}
			}
		}
		return -1
	}
	for end := 1; ; {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return -1
		}
		end += i + 1
		inside := text[:end-1]
		if backslashes := len(inside) - len(strings.TrimRight(inside, `\`)); backslashes%2 == 0 {
			return end
		}
	}
}
