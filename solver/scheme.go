package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Scheme tells every radio what to do to reach the capacity.
//
// At channel use t the source sends the bits of symbol t. What a radio sends is
// heard in the same use, and a relay forwards it in the next. Every level that
// is not named here stays silent. In another field than GF(2), read "element"
// for "bit": relays still forward what they hear unchanged.
type Scheme struct {
	// Send holds the source's tx level for each bit of a symbol.
	Send []Level
	// Relay holds what the relays do, ordered by radio and rx level.
	Relay []Forward
	// Decode holds the sink's rule for each bit of a symbol.
	Decode []Rule
	// Delay is the number of uses that the sink waits after a symbol is sent.
	Delay int
}

// Forward says that a relay sends on level Tx what it last heard on level Rx.
type Forward struct {
	Radio  Radio
	Rx, Tx Level
}

// Rule gives one bit of symbol t as a sum, in the network's field.
//
// In a layered network it has only Heard terms, all with the same Lag, and the
// rules together are the inverse of the end-to-end matrix. Elsewhere earlier
// symbols may still be on their way, and Echo takes them out again.
type Rule struct {
	// Heard are bits that the sink hears.
	Heard []Tap
	// Echo are indexes into Scheme.Relay: the bits so forwarded at use t. They
	// depend on earlier symbols only, which the sink has decoded already, so it
	// can work them out for itself.
	Echo []int
	// HeardCoeffs and EchoCoeffs hold the factor of each term of Heard and of
	// Echo. Where they are nil, as they are over GF(2), every factor is 1.
	HeardCoeffs, EchoCoeffs []Element
}

// Tap is the bit that the sink hears on level Rx at use t+Lag.
type Tap struct {
	Rx  Level
	Lag int
}

// NewScheme works out the scheme of a solution of n, which it first verifies.
//
// The decoder comes from Silverman's structure algorithm. Each level that the
// sink hears gives an equation in the bits that are sent at use t. Equations are
// combined until they pin down the source's bits; one that has none of those
// left is moved on by one use, which exposes what its relays heard before.
// Because the used wires are nonsingular, this ends within one use for each.
func NewScheme(ctx context.Context, n *Network, s *Solution) (*Scheme, error) {
	if err := VerifyContext(ctx, n, s); err != nil {
		return nil, err
	}
	net, err := n.unicast()
	if err != nil {
		return nil, err
	}

	scheme := &Scheme{Relay: forwards(s)}
	var sinkLevels []Level
	for _, path := range s.Paths {
		scheme.Send = append(scheme.Send, path[0].Tx)
		sinkLevels = append(sinkLevels, path[len(path)-1].Rx)
	}
	slices.Sort(sinkLevels)

	system := newSystem(net, scheme, sinkLevels)
	work := limit.NewBudget(ctx, limit.SchemeSteps, "steps to work out a scheme", "use a smaller network")
	if net.IsBinary() {
		err = addDecoding(scheme, system, newBitVectors(system, work), work)
	} else {
		err = addDecoding(scheme, system, newFieldVectors(system, work), work)
	}
	if err != nil {
		return nil, err
	}
	return scheme, nil
}

// forwards returns what the relays do in a solution, ordered by radio and rx level.
func forwards(s *Solution) []Forward {
	var all []Forward
	join := func(in, out Wire) {
		all = append(all, Forward{Radio: in.To, Rx: in.Rx, Tx: out.Tx})
	}
	for _, walk := range slices.Concat(s.Paths, s.Loops) {
		for i := 1; i < len(walk); i++ {
			join(walk[i-1], walk[i])
		}
	}
	for _, loop := range s.Loops {
		join(loop[len(loop)-1], loop[0])
	}
	slices.SortFunc(all, func(a, b Forward) int {
		return cmp.Or(cmp.Compare(a.Radio, b.Radio), cmp.Compare(a.Rx, b.Rx))
	})
	return all
}
