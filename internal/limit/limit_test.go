package limit

import (
	"io"
	"strings"
	"testing"
)

func TestWriterStopsAtItsBound(t *testing.T) {
	var out strings.Builder
	w := &Writer{W: &out, Bound: 1 << 20}
	_, first := io.WriteString(w, strings.Repeat("x", 1<<20))
	_, second := io.WriteString(w, "y")
	if first != nil || second == nil || !strings.Contains(second.Error(), "1 MiB of output") || out.Len() != 1<<20 {
		t.Errorf("got %v, then %v, and %d bytes", first, second, out.Len())
	}
}
