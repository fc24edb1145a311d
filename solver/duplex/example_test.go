package duplex_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
)

// The relay channel has a capacity of 4, if its relay can send while it listens.
func ExampleSolve() {
	var n solver.Network
	n.Source = n.AddRadio("S")
	relay := n.AddRadio("R")
	n.Sink = n.AddRadio("D")
	err := errors.Join(
		n.AddShift(n.Source, relay, 5, 5),
		n.AddShift(relay, n.Sink, 4, 4),
		n.AddShift(n.Source, n.Sink, 2, 4),
	)
	if err != nil {
		log.Fatal(err)
	}

	ctx := context.Background()
	half := []solver.Radio{relay}
	s, err := duplex.Solve(ctx, &n, half, duplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := duplex.Verify(ctx, &n, half, s); err != nil {
		log.Fatal(err)
	}
	fmt.Println("rate", s.Rate.RatString())
	for _, state := range s.Schedule {
		var names []string
		for _, r := range state.Sending {
			names = append(names, n.Name(r))
		}
		fmt.Println(state.Share.RatString(), "of the time, sending:", names)
	}
	// Output:
	// rate 16/5
	// 2/5 of the time, sending: []
	// 3/5 of the time, sending: [R]
}
