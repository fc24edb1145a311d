package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"unsafe"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/heap"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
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
	size := 4 << 10
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit.InputBytes {
				return "", errTooLarge
			}
			size = int(info.Size()) + 1
			heap.Expect(info.Size())
		}
	}
	return readChunks(r, size)
}

// longPipe is how much of a pipe is read into memory before its length is known.
const longPipe = 64 << 20

// readChunks reads to the end, first some size and then in growing chunks.
func readChunks(r io.Reader, size int) (string, error) {
	var chunks [][]byte
	total, spooled := 0, false
	for ; ; size = min(2*size, 4<<20) {
		if total > longPipe && !spooled {
			// With no temporary folder, the rest goes into memory after all.
			if spool, err := os.CreateTemp("", "dot-ldcap-"); err == nil {
				defer os.Remove(spool.Name()) //nolint:errcheck // only Windows has not removed it already
				defer spool.Close()
				if size, err = fillSpool(spool, r, limit.InputBytes-total); err != nil {
					return "", err
				}
				r = spool
			}
			spooled = true
		}
		chunk := make([]byte, size)
		n, err := io.ReadFull(r, chunk)
		if chunks, total = append(chunks, chunk[:n]), total+n; total > limit.InputBytes {
			return "", errTooLarge
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			break
		} else if err != nil {
			return "", err
		}
	}
	whole := chunks[0]
	if len(chunks) > 1 {
		whole = bytes.Join(chunks, nil)
		heap.Expect(int64(total))
	}
	return unsafe.String(unsafe.SliceData(whole), total), nil // nothing else refers to it
}

// fillSpool copies the rest of a pipe to a file, so that an endless one is
// refused without taking the memory. It returns a size that holds all of it.
func fillSpool(spool *os.File, r io.Reader, most int) (int, error) {
	_ = os.Remove(spool.Name()) // so that not even a signal leaves it behind
	n, err := io.Copy(spool, io.LimitReader(r, int64(most)+1))
	if err != nil {
		return 0, err
	} else if n > int64(most) {
		return 0, errTooLarge
	}
	_, err = spool.Seek(0, io.SeekStart)
	return int(n) + 1, err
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
