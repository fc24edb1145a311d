package design_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// In this relay channel, only the link from the relay is worth strengthening.
func ExampleWhatIf() {
	var n solver.Network
	n.Source = n.AddRadio("S")
	relay := n.AddRadio("R")
	n.Sink = n.AddRadio("D")
	shifts := []design.Shift{
		{From: n.Source, To: relay, Tx: 1, Rx: 1, Count: 5},
		{From: n.Source, To: n.Sink, Tx: 1, Rx: 3, Count: 2},
		{From: relay, To: n.Sink, Tx: 1, Rx: 1, Count: 4},
	}
	for _, s := range shifts {
		if err := n.AddShift(s.From, s.To, s.Count, s.Rx+s.Count-1); err != nil {
			log.Fatal(err)
		}
	}

	effects, err := design.WhatIf(context.Background(), &n, design.WhatIfOptions{Shifts: shifts})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("capacity", effects.Capacity)
	for _, r := range effects.Relays {
		fmt.Printf("%s: %d without\n", n.Name(r.Radio), r.Without)
	}
	for _, l := range effects.Links {
		fmt.Printf("%s -> %s: %d without, %d if stronger\n", n.Name(l.From), n.Name(l.To), l.Without, l.Stronger)
	}
	// Output:
	// capacity 4
	// R: 2 without
	// S -> R: 2 without, 4 if stronger
	// S -> D: 4 without, 4 if stronger
	// R -> D: 2 without, 5 if stronger
}

// fourRelays returns a network with four relays side by side.
func fourRelays() *solver.Network {
	n := new(solver.Network)
	n.Source = n.AddRadio("S")
	n.Sink = n.AddRadio("D")
	relays := []struct {
		name    string
		in, out solver.Level
	}{{"A", 2, 6}, {"B", 3, 3}, {"C", 4, 4}, {"E", 6, 2}}
	for _, relay := range relays {
		r := n.AddRadio(relay.name)
		err := errors.Join(n.AddShift(n.Source, r, relay.in, 6), n.AddShift(r, n.Sink, relay.out, 6))
		if err != nil {
			log.Fatal(err)
		}
	}
	return n
}

func ExampleBestRelays() {
	n := fourRelays()
	best, err := design.BestRelays(context.Background(), n, 1, design.RelayOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n.Name(best.Kept[0]), "alone carries", best.Solution.Capacity, "of", best.FullCapacity)
	// Output: C alone carries 4 of 6
}

func ExampleFewestRelays() {
	n := fourRelays()
	fewest, err := design.FewestRelays(context.Background(), n, design.RelayOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range fewest.Kept {
		fmt.Println("keep", n.Name(r))
	}
	// Output:
	// keep A
	// keep C
	// keep E
}
