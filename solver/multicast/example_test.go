package multicast_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// The butterfly: both sinks need the one wire from C to E, so C sends a sum.
func Example() {
	var n solver.Network
	s := n.AddRadio("S")
	a, b := n.AddRadio("A"), n.AddRadio("B")
	c, e := n.AddRadio("C"), n.AddRadio("E")
	d1, d2 := n.AddRadio("D1"), n.AddRadio("D2")
	n.Source = s
	for _, w := range []solver.Wire{
		{From: s, Tx: 1, To: a, Rx: 1}, {From: s, Tx: 2, To: b, Rx: 1},
		{From: a, Tx: 1, To: c, Rx: 1}, {From: b, Tx: 1, To: c, Rx: 2},
		{From: c, Tx: 1, To: e, Rx: 1},
		{From: a, Tx: 2, To: d1, Rx: 1}, {From: e, Tx: 1, To: d1, Rx: 2},
		{From: b, Tx: 2, To: d2, Rx: 1}, {From: e, Tx: 2, To: d2, Rx: 2},
	} {
		if err := n.AddWire(w); err != nil {
			log.Fatal(err)
		}
	}

	ctx := context.Background()
	solution, err := multicast.Solve(ctx, &n, []solver.Radio{d1, d2}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	code, err := multicast.NewCode(ctx, &n, solution, multicast.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("capacity %d, with a code over GF(%d)\n", solution.Capacity, code.Field)
	fmt.Println("proved:", multicast.VerifyCode(ctx, &n, solution, code) == nil)
	for _, term := range code.Forward {
		if term.Radio == c {
			fmt.Printf("C adds rx %d to tx %d\n", term.Rx, term.Tx)
		}
	}

	decoders, err := multicast.NewDecoders(ctx, &n, solution, code)
	if err != nil {
		log.Fatal(err)
	}
	outcomes, err := multicast.Simulate(ctx, &n, code, decoders, 1000, 1, multicast.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for i, outcome := range outcomes {
		fmt.Printf("%s: %+v\n", n.Name(decoders[i].Sink), outcome)
	}
	// Output:
	// capacity 2, with a code over GF(2)
	// proved: true
	// C adds rx 1 to tx 1
	// C adds rx 2 to tx 1
	// D1: {Bits:2000 Uses:1003 Errors:0}
	// D2: {Bits:2000 Uses:1003 Errors:0}
}
