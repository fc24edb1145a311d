package stream

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
)

const (
	// readSize is how much is asked of the input at a time.
	readSize = 64 << 10
	// mostInMemory is how much of a piece is kept in memory before its length is known.
	mostInMemory = 512 << 10
)

var errChanged = errors.New("the file changed while it was being read; run again")

// backlog holds the text that has been read but is not yet part of a piece.
//
// The start of a long piece is set aside: left in the input if that can be read
// again, and else put in a temporary file. So a large graph takes one allocation
// of the right size, and one with no end is refused without taking the memory.
type backlog struct {
	aside  int          // how many bytes are set aside
	memory bytes.Buffer // the bytes after those

	input  io.ReaderAt // nil if the input cannot be read again
	offset int64       // in input, of the first byte that is held

	spool *os.File // the temporary file, while there is one
	// noSpool is set if a temporary file has failed. All then stays in memory.
	noSpool bool
}

// open notes whether the input can be read again.
func (b *backlog) open(input io.Reader) {
	b.input = nil
	file, ok := input.(*os.File)
	if !ok {
		return
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	b.offset, err = file.Seek(0, io.SeekCurrent)
	if err == nil {
		b.input = file
	}
}

func (b *backlog) length() int { return b.aside + b.memory.Len() }

// from returns the bytes from an offset on. None of them may have been set aside.
func (b *backlog) from(offset int) []byte { return b.memory.Bytes()[offset-b.aside:] }

// readFrom adds what the input has ready, and returns it. It waits only for the
// first few bytes.
func (b *backlog) readFrom(input io.Reader, atLeast int) ([]byte, error) {
	b.memory.Grow(readSize)
	room := b.memory.AvailableBuffer()[:readSize]
	length := 0
	var err error
	for length < atLeast && err == nil {
		var n int
		n, err = input.Read(room[length:])
		length += n
	}
	b.memory.Write(room[:length])
	return room[:length], err
}

// setAside frees the memory of the bytes up to an offset, if they are many.
func (b *backlog) setAside(offset int) {
	if offset < mostInMemory {
		return
	}
	count := offset - b.aside
	if b.input != nil || b.writeToSpool(b.memory.Bytes()[:count]) {
		b.memory.Next(count)
		b.aside = offset
	}
}

// writeToSpool adds to the temporary file, and reports whether it could.
func (b *backlog) writeToSpool(data []byte) bool {
	if b.noSpool {
		return false
	}
	var err error
	if b.spool == nil {
		b.spool, err = newSpool()
	}
	if err == nil {
		_, err = b.spool.Write(data)
	}
	b.noSpool = err != nil
	return err == nil
}

func newSpool() (*os.File, error) {
	spool, err := os.CreateTemp("", "dot-ldcap-")
	if err == nil {
		_ = os.Remove(spool.Name()) // so that not even a signal leaves it behind
	}
	return spool, err
}

// release gives up the temporary file, if there is one.
func (b *backlog) release() {
	if b.spool != nil {
		b.spool.Close()
		_ = os.Remove(b.spool.Name()) // Windows could not while it was open
		b.spool = nil
	}
}

// take removes the first bytes, and returns them.
func (b *backlog) take(length int) (string, error) {
	if b.aside == 0 {
		b.offset += int64(length)
		return string(b.memory.Next(length)), nil
	}
	all, err := b.readBack()
	if err != nil {
		return "", err
	}
	b.release()
	b.aside = 0
	b.offset += int64(length)
	b.memory.Reset()
	b.memory.WriteString(all[length:])
	return all[:length], nil
}

// readBack returns all that is held, with what was set aside.
func (b *backlog) readBack() (string, error) {
	aside := io.NewSectionReader(b.input, b.offset, int64(b.aside))
	if b.input == nil {
		aside = io.NewSectionReader(b.spool, 0, int64(b.aside))
	}
	var all strings.Builder
	all.Grow(b.length())
	if _, err := io.Copy(&all, aside); err != nil {
		return "", err
	}
	if all.Len() < b.aside {
		return "", errChanged
	}
	all.Write(b.memory.Bytes())
	return all.String(), nil
}
