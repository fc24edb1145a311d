package annotate

import (
	"errors"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// Options says how the picture will be laid out, and what it shows beyond the
// paths and the cut.
//
// At most one of Multicast, WhatIf, Relays, Cheapest and HalfDuplex may be set.
// Each names the solution to draw it with. As with that solution, drawing checks
// that it fits the network, and not that it is right.
type Options struct {
	// Engine is the layout engine, as for dot's -K; "" means dot. Only dot keeps
	// clusters apart, so for any other the cut's sides are shown by colour. The
	// levels and links views place themselves, and are the same in any engine.
	Engine string

	// Multicast notes each sink's capacity. Draw it with Weakest().Solution.
	Multicast *multicast.Solution
	// Code, which needs Multicast, is drawn in place of that sink's paths.
	Code *multicast.Code

	// WhatIf marks the relays and links whose change would change the capacity.
	// Draw it with any solution of the network.
	WhatIf *design.Effects
	// Relays fades the relays that it does not keep. Draw it on the whole
	// network, with a solution of its own Network.
	Relays *design.Selection
	// Cheapest gives its cost in the caption, and notes the radios' own, from
	// [dotio.Network.Costs]. Draw it with its own Solution.
	Cheapest *design.CheapestFlow
	// HalfDuplex gives its rate in the caption, and a time bar to each of
	// [dotio.Network.HalfDuplex]. Draw it with a full-duplex solution.
	HalfDuplex *duplex.Solution
}

// overlay returns what a picture of a solution shows beyond its paths and its cut.
func (opts *Options) overlay(r *reading.Reading, s *solver.Solution) (*overlay.Overlay, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	switch {
	case opts.Multicast != nil:
		return multicastOverlay(r, s, opts.Multicast, opts.Code)
	case opts.WhatIf != nil:
		return whatIfOverlay(r, s, opts.WhatIf)
	case opts.Relays != nil:
		return relaysOverlay(r, s, opts.Relays)
	case opts.Cheapest != nil:
		return cheapestOverlay(r, s, opts.Cheapest)
	case opts.HalfDuplex != nil:
		return halfDuplexOverlay(r, s, opts.HalfDuplex)
	}
	return &overlay.Overlay{}, nil
}

func (opts *Options) check() error {
	answers := 0
	for _, isSet := range [...]bool{
		opts.Multicast != nil, opts.WhatIf != nil, opts.Relays != nil, opts.Cheapest != nil, opts.HalfDuplex != nil,
	} {
		if isSet {
			answers++
		}
	}
	if answers > 1 {
		return errors.New("a picture shows only one of the options Multicast, WhatIf, Relays, Cheapest and HalfDuplex")
	}
	if opts.Code != nil && opts.Multicast == nil {
		return errors.New("the option Code needs the option Multicast")
	}
	return nil
}

// misfit returns the error for an option that does not belong with the rest.
func misfit(option, reason string) error {
	return fmt.Errorf("the option %s does not fit this network and solution: %s", option, reason)
}

// The reasons that several options have for not fitting.
const (
	otherCapacity = "its capacity is not the solution's"
	unknownRadio  = "it names a radio that the network lacks"
)

func hasRadio(r *reading.Reading, radio solver.Radio) bool {
	return radio >= 0 && int(radio) < r.Network.Radios()
}

// withEnds adds the names of the ends to a headline, unless they are S and D.
func withEnds(r *reading.Reading, headline string) string {
	if ends := r.EndsNote(); ends != "" {
		return headline + " " + ends
	}
	return headline
}

// addNote puts a note below the name of a radio.
func addNote(o *overlay.Overlay, radio solver.Radio, note overlay.Note) {
	if o.Radios == nil {
		o.Radios = map[solver.Radio]overlay.Radio{}
	}
	shown := o.Radios[radio]
	shown.Notes = append(shown.Notes, note)
	o.Radios[radio] = shown
}
