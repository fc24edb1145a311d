package stream

import (
	"io"
	"testing"
)

// MostInMemory is the length from which a piece is set aside.
const MostInMemory = mostInMemory

// LowerLimit sets the bound on a piece for the rest of a test.
func LowerLimit(t *testing.T, bytes int) {
	old := maxBytes
	maxBytes = bytes
	t.Cleanup(func() { maxBytes = old })
}

// ReadAgainFrom makes r find other bytes when it goes back in its file.
func ReadAgainFrom(r *Reader, changed io.ReaderAt) { r.text.held.input = changed }
