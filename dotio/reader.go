package dotio

import (
	"errors"
	"io"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/stream"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// ReaderOptions says how a [Reader] reads.
type ReaderOptions struct {
	// Encoding names the code page, such as "windows-1251", of an input that
	// turns out not to be Unicode.
	Encoding string
	// Wait holds each graph back until the next one begins or the input ends, so
	// that the last keeps the comments below it, as with [Parse]. Without it a
	// graph is handed over as soon as its closing brace has been read.
	Wait bool
}

// Reader reads an input graph by graph. The input may be endless: the limit on
// size applies to each graph, and nothing is kept of those before. A large graph
// that does not come from a regular file passes through a temporary one.
//
// A Reader is for one goroutine, and a copy of one is the same Reader.
type Reader opaque.Box[stream.Reader]

// NewReader returns a reader of the graphs in input. The name is for messages.
func NewReader(name string, input io.Reader, opts ReaderOptions) (*Reader, error) {
	if input == nil {
		return nil, errors.New("the input is nil; pass one to read graphs from")
	}
	r, err := stream.NewReader(name, input, stream.Options(opts))
	if err != nil {
		return nil, err
	}
	return opaque.Wrap[Reader](r), nil
}

// Next returns the next piece of the input, or [io.EOF] after the last. It only
// finds where the piece ends, which is a small part of the work. Any other error
// is the input's own, or an [*Error] for a graph over the limit, and also ends the input.
func (r *Reader) Next() (*Piece, error) {
	pieces := opaque.Open(r)
	if pieces == nil {
		return nil, errors.New("there is no reader; get one from dotio.NewReader")
	}
	piece, err := pieces.Next()
	if errors.Is(err, limit.ErrExceeded) {
		name, line, col := pieces.Position()
		return nil, NewError(Position{File: name, Line: line, Col: col}, err)
	}
	if err != nil {
		return nil, err
	}
	return opaque.Wrap[Piece](piece), nil
}

// Piece is the text of at most one graph. Pieces may be parsed in any order, and
// on many goroutines at once.
type Piece opaque.Box[stream.Piece]

// Parse returns the graph in the piece, or nil if it has only space and comments.
// After a syntax error there is no telling where the next graph begins, so the
// later pieces should be dropped.
func (p *Piece) Parse() (*Graph, error) {
	piece := opaque.Open(p)
	if piece == nil {
		return nil, errors.New("there is no piece; get one from Reader.Next")
	}
	file, err := piece.Parse()
	if file == nil {
		return nil, publicError(err)
	}
	return newGraph(file), nil
}
