package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// manyRadios is the size of network from which a proof is worth a goroutine.
const manyRadios = 1000

// startProof returns a function, to call once, for the verdict on a solution. The
// proof of a large network begins at once, on another core.
func startProof(ctx context.Context, n *solver.Network, s *solver.Solution) (await func() error) {
	if n.Radios() <= manyRadios {
		return func() error { return prove(ctx, n, s) }
	}
	outcome := make(chan error, 1)
	go func() { outcome <- prove(ctx, n, s) }()
	return func() error { return <-outcome }
}

func prove(ctx context.Context, n *solver.Network, s *solver.Solution) error {
	return verdict(ctx, solver.VerifyContext(ctx, n, s))
}

// verdict words the outcome of checking a proof. A check that was cut short says
// nothing against the answer, but the answer is not given unchecked.
func verdict(ctx context.Context, err error) error {
	if err == nil || ctx.Err() != nil || errors.Is(err, solver.ErrLimit) {
		return err
	}
	return bug(fmt.Errorf("the answer failed its proof: %w", err))
}

// checkAgreement holds a capacity that some search found on its way to the one that is proved.
func checkAgreement(ctx context.Context, search string, found, proved int) error {
	if found == proved {
		return nil
	}
	return verdict(ctx, fmt.Errorf("%s found a capacity of %d, and the solver %d", search, found, proved))
}

// bug words an error that no input should be able to cause.
func bug(err error) error {
	return fmt.Errorf("%w; this is a bug in dot-ldcap, so please report it with the network", err)
}

// beforeCheck lets a test spoil a result, to see that its check is made.
func (t *task) beforeCheck(result any) {
	if t.opts.spoil != nil {
		t.opts.spoil(result)
	}
}

// checkAttribute holds the answer to ldcap_expect. That speaks of the network as
// it is written, so neither --relays nor --duplex should make it fail.
func (t *task) checkAttribute() error {
	r := opaque.Open(t.network)
	if r.ExpectAt == "" {
		return nil
	}
	capacity := t.found.Solution.Capacity
	if t.found.Relays != nil {
		capacity = t.found.Relays.FullCapacity
	}
	capacityErr := t.network.Expect(capacity)

	flag := r.Overrides[reading.DuplexAttr]
	switch {
	case flag == reading.HalfDuplex && capacityErr == nil:
		return nil
	case flag == reading.FullDuplex && !r.ExpectRate.IsInt():
		return nil // a fraction can only be a half-duplex rate
	case t.found.HalfDuplex != nil:
		return t.network.ExpectRate(t.found.HalfDuplex.Rate)
	}
	return capacityErr
}

// checkExpected holds the answer to --expect.
func (t *task) checkExpected() error {
	if t.opts.Expect == nil {
		return nil
	}
	what := "capacity"
	answer := big.NewRat(int64(t.found.Solution.Capacity), 1)
	if t.found.HalfDuplex != nil {
		what = "rate"
		answer = t.found.HalfDuplex.Rate
	}
	if answer.Cmp(t.opts.Expect) == 0 {
		return nil
	}
	return fmt.Errorf("the %s is %s, but --expect is %s; mend the network, or change --expect",
		what, answer.RatString(), t.opts.Expect.RatString())
}
