package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"unsafe"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/heap"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// piece is the text of one graph, or that of an input with none.
type piece struct {
	text     string // in UTF-8
	original string // as it was saved
	recoded  bool   // the two differ
	graph    *dotio.Graph
}

func (p *piece) parse() (*dotio.Graph, error) { return p.graph, nil }

func (p *piece) comments() string { return "" }

// pieces reads an input whole, and yields its graphs and then any error.
func (j *job) pieces(name string, yield func(p *piece, more bool) bool) error {
	original, err := readAll(name, j.stdin)
	if errors.Is(err, errTooLarge) {
		return atStart(name, limit.TooMuchInput().Error())
	}
	if err != nil {
		return cannotRead(name, err)
	}
	text := original
	if j.encoding != "" {
		text, err = charset.Decode(text, j.encoding)
		if err != nil {
			return err
		}
	}
	graphs, err := dotio.Parse(shownName(name), text)
	if len(graphs) == 0 && err == nil {
		yield(&piece{text: original}, false)
	}
	for i, g := range graphs {
		p := &piece{text: opaque.Open(g).Text, original: original, recoded: true, graph: g}
		original = ""
		graphs[i] = nil
		if !yield(p, true) {
			break
		}
	}
	return err
}

var errTooLarge = errors.New("too large")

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
