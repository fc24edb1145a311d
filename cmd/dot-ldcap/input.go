package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"unsafe"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/heap"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/output"
)

// shownName returns the name of an input in messages.
func shownName(input string) string {
	if input == "-" {
		return "<stdin>"
	}
	return input
}

// atStart returns an error about a whole input.
func atStart(input, message string) error {
	return &dotio.Error{Position: dotio.Position{File: shownName(input), Line: 1, Col: 1}, Message: message}
}

var errTooLarge = errors.New("too large")

// read returns the bytes of an input.
func (j *job) read(input string) (string, error) {
	text, err := readAll(input, j.stdin)
	if errors.Is(err, errTooLarge) {
		return "", atStart(input, limit.TooMuchInput().Error())
	} else if err != nil {
		return "", fmt.Errorf("%s: cannot read it: %w; check the name and its permissions", shownName(input), output.Cause(err))
	}
	return text, nil
}

func readAll(input string, r io.Reader) (string, error) {
	if input != "-" {
		f, err := os.Open(input)
		if err != nil {
			return "", err
		}
		defer f.Close()
		r = f
	}
	size := int64(4 << 10)
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if size = info.Size() + 1; info.Size() > limit.InputBytes {
				return "", errTooLarge
			}
			heap.Expect(size)
		}
	}
	// In chunks, so that an endless pipe costs the limit and not a multiple of it.
	var chunks [][]byte
	for total := 0; ; size = min(2*size, 4<<20) {
		chunk := make([]byte, size)
		n, err := io.ReadFull(r, chunk)
		if chunks, total = append(chunks, chunk[:n]), total+n; total > limit.InputBytes {
			return "", errTooLarge
		}
		if err == nil {
			continue
		} else if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return "", err
		}
		whole := chunks[0]
		if len(chunks) > 1 {
			whole = make([]byte, 0, total)
			for _, chunk := range chunks {
				whole = append(whole, chunk...)
			}
			heap.Expect(int64(total))
		}
		return unsafe.String(unsafe.SliceData(whole), total), nil // nothing else refers to it
	}
}

// parse returns the graphs of an input, up to any syntax error.
func (j *job) parse(input, text string) ([]*dotio.Graph, error) {
	if j.encoding != "" {
		var err error
		if text, err = charset.Decode(text, j.encoding); err != nil {
			return nil, err
		}
	}
	return dotio.Parse(shownName(input), text)
}

func noGraph(input string) error {
	return atStart(input, "there is no graph; write one, as in digraph { S -> D [level=3] }")
}
