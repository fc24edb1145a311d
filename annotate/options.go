package annotate

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says how the picture will be laid out.
type Options struct {
	// Engine is the layout engine, as for dot's -K; "" means dot. Only dot keeps
	// clusters apart, so for any other the cut's sides are shown by colour. The
	// levels and links views place themselves, and are the same in any engine.
	Engine string
}

// overlay returns what a picture of a solution shows beyond its paths and its cut.
func (opts *Options) overlay(*reading.Reading, *solver.Solution) (*overlay.Overlay, error) {
	return &overlay.Overlay{}, nil
}
