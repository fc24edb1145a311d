package stream

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

// source reads an input's text as UTF-8. It passes the bytes on as they are
// until they show that they are in another encoding. Then it starts the piece
// again, and decodes from there to the end.
type source struct {
	input io.Reader
	held  backlog
	err   error // io.EOF, or why no more can be read

	page    *charset.CodePage // that the user named, or nil
	sniffed bool              // the first bytes have been tested for UTF-16 and UTF-32
	// unchecked is the start of a character whose last bytes have not come yet.
	unchecked string

	decoding bool
	original []byte // read from the input since it was last taken, if decoding
}

func (s *source) open(input io.Reader) {
	s.input = input
	s.held.open(input)
}

// read adds to the text that is held, and returns what it added. If restarted
// is set, what was held has been dropped instead, to be read again decoded.
func (s *source) read() (fresh []byte, restarted bool) {
	atLeast := 1
	if !s.sniffed {
		atLeast = charset.SniffLength
	}
	fresh, s.err = s.held.readFrom(s.input, atLeast)
	if s.decoding {
		return fresh, false
	}
	if from := s.encodingOf(fresh); from != nil {
		s.startDecoding(from)
		return nil, true
	}
	return fresh, false
}

// encodingOf returns the encoding that fresh bytes show the input to be in, or
// nil while it may be UTF-8.
func (s *source) encodingOf(fresh []byte) charset.Encoding {
	if !s.sniffed {
		s.sniffed = true
		start := fresh[:min(len(fresh), charset.SniffLength)]
		if wide := charset.Wide(string(start)); wide != nil {
			return wide
		}
	}
	if s.page == nil {
		return nil
	}
	text := s.unchecked + string(fresh)
	if s.err == nil {
		text, s.unchecked = cutUnfinished(text)
	}
	if s.page.IsNeededFor(text) {
		return s.page
	}
	return nil
}

// cutUnfinished cuts off the end of text if it is the start of a UTF-8 character.
func cutUnfinished(text string) (whole, unfinished string) {
	for i := max(len(text)-utf8.UTFMax+1, 0); i < len(text); i++ {
		if !utf8.FullRuneInString(text[i:]) {
			return text[:i], text[i:]
		}
	}
	return text, ""
}

// startDecoding puts what is held back before the input, and a decoder after both.
func (s *source) startDecoding(from charset.Encoding) {
	saved, err := s.held.take(s.held.length())
	if err != nil {
		s.err = err
		return
	}
	rest := io.TeeReader(s.input, s)
	if s.err != nil {
		rest = failingReader{s.err} // a terminal would go on after its end of file
	}
	again := strings.NewReader(strings.TrimPrefix(saved, charset.BOM))
	s.input = from.NewDecoder().Reader(io.MultiReader(again, rest))
	s.held.open(s.input)
	s.err = nil
	s.decoding = true
	s.original = []byte(saved)
}

// Write keeps bytes that the decoder has read.
func (s *source) Write(data []byte) (int, error) {
	s.original = append(s.original, data...)
	return len(data), nil
}

func (s *source) takeOriginal() string {
	original := string(s.original)
	s.original = nil
	return original
}

// failingReader returns an error at every read.
type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }
