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
	s := n.AddRadio("S")
	r := n.AddRadio("R")
	d := n.AddRadio("D")
	n.Source = s
	n.Sink = d
	err := errors.Join(n.AddShift(s, r, 3, 3), n.AddShift(r, d, 2, 2), n.AddShift(s, d, 1, 2))
	if err != nil {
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

// One matrix, three fields. Its second row is 2 times its first only in GF(4), where 2*2 is 3.
func ExampleNetwork_SetField() {
	rows := [][]solver.Element{
		{1, 2},
		{2, 3},
	}
	for _, q := range []int{4, 5, 256} {
		var n solver.Network
		n.Source = n.AddRadio("S")
		n.Sink = n.AddRadio("D")
		if err := n.SetField(q); err != nil {
			log.Fatal(err)
		}
		if err := n.AddElements(n.Source, n.Sink, rows); err != nil {
			log.Fatal(err)
		}
		solution, err := solver.Solve(context.Background(), &n, solver.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("GF(%d): capacity %d\n", q, solution.Capacity)
	}
	// Output:
	// GF(4): capacity 1
	// GF(5): capacity 2
	// GF(256): capacity 2
}
