package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// The relay channel: a weak direct link, and a relay that helps.
func Example() {
	var n solver.Network
	s, r, d := n.AddRadio("S"), n.AddRadio("R"), n.AddRadio("D")
	n.Source, n.Sink = s, d
	if err := errors.Join(n.AddShift(s, r, 3, 3), n.AddShift(r, d, 2, 2), n.AddShift(s, d, 1, 2)); err != nil {
		log.Fatal(err)
	}

	ctx := context.Background()
	solution, err := solver.Solve(ctx, &n, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("capacity:", solution.Capacity)
	fmt.Println("proved:", solver.Verify(&n, solution) == nil)

	scheme, err := solver.NewScheme(ctx, &n, solution)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Simulate(ctx, &n, scheme, 1000, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", result)
	// Output:
	// capacity: 2
	// proved: true
	// {Bits:2000 Uses:1001 Errors:0}
}
