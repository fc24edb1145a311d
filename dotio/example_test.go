package dotio_test

import (
	"fmt"
	"log"

	"github.com/dot-ldcap/dot-ldcap/dotio"
)

func ExampleGraph_Network() {
	graphs, err := dotio.Parse("net.dot", `
digraph good { D [levels=3]; S -> D [level=2] }
digraph bad { S -> A [level=2]; A -> D [levle=2] }`)
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range graphs {
		n, err := g.Network(dotio.Options{})
		if err != nil {
			fmt.Println(err)
			continue
		}
		for w := range n.Solver().Wires() {
			fmt.Println(n.Solver().Name(w.From), w.Tx, "->", n.Solver().Name(w.To), w.Rx)
		}
	}
	// Output:
	// S 1 -> D 2
	// S 2 -> D 3
	// net.dot:3:41: the edge A -> D has no channel; did you mean level for levle?
}
