package render

import (
	"context"
	"io"
)

// Series draws graphs that are not networks in one run of dot, each as soon as
// it is added. That gives exactly what dot gives for a file of them, such as one
// PostScript document with a page for each.
type Series struct {
	graphs chan Graph
	done   chan struct{}

	// These are set when done is closed.
	warnings string
	err      error
}

// HasSeries reports whether ordinary graphs in a format should go to a [Series].
func (r *Renderer) HasSeries(format string) bool {
	_, isInline := cutInline(format)
	return !isInline && r.UsesDot()
}

// NewSeries returns a series that writes to out, from another goroutine, until
// it is closed.
func (r *Renderer) NewSeries(ctx context.Context, format string, out io.Writer) *Series {
	s := &Series{graphs: make(chan Graph), done: make(chan struct{})}
	go func() {
		defer close(s.done)
		s.warnings, s.err = r.drawAll(ctx, format, s.graphs, out)
	}()
	return s
}

// Add draws one more graph. It returns false if the series has failed, which
// Close then explains.
func (s *Series) Add(g Graph) bool {
	select {
	case s.graphs <- g:
		return true
	case <-s.done:
		return false
	}
}

// Close waits for the last picture. Its results are as for [Renderer.Draw].
func (s *Series) Close() (warnings string, err error) {
	close(s.graphs)
	<-s.done
	return s.warnings, s.err
}
