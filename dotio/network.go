package dotio

import (
	"context"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says how to read a network. A field that is set overrides what the
// graph says, and is recorded in the annotated graph.
type Options struct {
	// Source and Sink name radios.
	Source, Sink string
	// Cut is "source" or "sink": the end that the minimum cut is nearest to.
	Cut string
	// View is "graph" or "levels": the picture that package annotate draws.
	View string
	// Strict makes it an [*Error] for the graph not to be a network.
	Strict bool
	// GraphAttrs, NodeAttrs and EdgeAttrs are set as by dot's -G, -N and -E.
	GraphAttrs, NodeAttrs, EdgeAttrs map[string]string
}

// Network is a graph read as a relay network.
type Network opaque.Box[reading.Reading]

func (n *Network) reading() *reading.Reading { return opaque.Open(n) }

// Network reads the graph as a network, ignoring any marks of an earlier
// annotation. It returns [ErrNotNetwork] for an ordinary graph, and an [*Error]
// for each fault of a faulty one.
func (g *Graph) Network(opts Options) (*Network, error) {
	r, err := reading.Read(g.file(), reading.Options(opts))
	if err != nil {
		return nil, publicError(err)
	}
	return opaque.Wrap[Network](r), nil
}

// Solver returns the network to solve. It must not be changed.
func (n *Network) Solver() *solver.Network { return n.reading().Network }

// Cut returns the minimum cut that the options or the graph ask for.
func (n *Network) Cut() solver.Cut { return n.reading().Cut }

// Warnings returns what was doubtful in the graph.
func (n *Network) Warnings() []*Error { return placeFaults(n.reading().File, n.reading().Warnings) }

// Expect returns an [*Error] if the graph has an ldcap_expect attribute that is
// not the given capacity.
func (n *Network) Expect(capacity int) error {
	r := n.reading()
	if r.ExpectAt == "" || r.Expect == capacity {
		return nil
	}
	return joinFaults(r.File, []syntax.Diagnostic{{At: r.ExpectAt, Message: reading.Unexpected(capacity, r.Expect, reading.ExpectAttr)}})
}

// Unfold returns the network over a number of channel uses, as [solver.Unfold]
// makes it, with a new graph that keeps the author's title and radio labels.
func (n *Network) Unfold(ctx context.Context, uses int) (*Network, error) {
	unfolded, err := n.reading().Unfold(ctx, uses)
	if err != nil {
		return nil, publicError(err)
	}
	return opaque.Wrap[Network](unfolded), nil
}
