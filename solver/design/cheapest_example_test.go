package design_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// The relay on a battery could carry all three bits, but the one on the mains is
// cheaper for the two that it can carry.
func ExampleCheapest() {
	var n solver.Network
	s := n.AddRadio("S")
	battery := n.AddRadio("battery")
	mains := n.AddRadio("mains")
	d := n.AddRadio("D")
	n.Source = s
	n.Sink = d
	err := errors.Join(
		n.AddShift(s, battery, 3, 3),
		n.AddShift(battery, d, 3, 3),
		n.AddShift(s, mains, 2, 2),
		n.AddShift(mains, d, 2, 3),
	)
	if err != nil {
		log.Fatal(err)
	}

	costs := make([]*big.Rat, n.Radios()) // 1 where none is given
	costs[battery] = big.NewRat(5, 1)
	costs[mains] = big.NewRat(1, 4)
	flow, err := design.Cheapest(context.Background(), &n, costs, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cost:", flow.Cost.FloatString(1))
	for _, path := range flow.Solution.Paths {
		fmt.Printf("level %d goes by way of %s\n", path[0].Tx, n.Name(path[0].To))
	}
	// Output:
	// cost: 8.5
	// level 1 goes by way of mains
	// level 2 goes by way of mains
	// level 3 goes by way of battery
}
