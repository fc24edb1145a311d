package pipeline

import (
	"context"
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says what to do with each graph. [Run] never changes it, so graphs on
// several goroutines may share one.
type Options struct {
	Read      dotio.Options
	Algorithm solver.Algorithm
	Trace     bool     // tell the observer each move of mdfs
	Unfold    int      // the number of channel uses, or 0
	Expect    *big.Rat // the capacity or the half-duplex rate, if it is to be checked

	WhatIf   bool
	Relays   *RelayChoice // nil to use every relay
	Cheapest bool

	Report   string // a kind of report, or ""
	Simulate int    // the number of symbols, or 0
	Seed     uint64 // of those symbols
	// Picture is handed on in the [Answer], with what was found out added.
	Picture annotate.Options

	// solver stands in for solver.Solve in tests.
	solver func(context.Context, *solver.Network, solver.Options) (*solver.Solution, error)
	// spoil, in tests, is given each further result before it is checked.
	spoil func(result any)
}

// RelayChoice says which relays to keep.
type RelayChoice struct {
	// Fewest asks for the fewest that keep the capacity. Else the best AtMost are kept.
	Fewest bool
	AtMost int
}

// Reports reports whether the output is words, not a picture.
func (o *Options) Reports() bool { return o.Report != "" || o.Simulate > 0 }

// NeedsNetwork reports whether the options ask something that only a network
// can answer, so that any other graph is an error.
func (o *Options) NeedsNetwork() bool {
	describesNetwork := o.Read.LevelFrom != "" || o.Read.Field != "" || o.Read.Duplex != ""
	asksOfNetwork := o.Reports() || o.Expect != nil || o.Unfold > 0 || o.WhatIf || o.Relays != nil || o.Cheapest
	return o.Read.Strict || describesNetwork || asksOfNetwork
}
