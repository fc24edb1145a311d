package annotate_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// A tree from gographviz's own parser goes in, and annotated DOT comes out.
// dotio.Parse reads more of the language, and keeps comments and places.
func ExampleDraw() {
	tree, err := gographviz.ParseString(`digraph { S -> A [level=3]; A -> D [level=2] }`)
	if err != nil {
		log.Fatal(err)
	}
	network, err := dotio.FromAST(tree).Network(dotio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := solver.Solve(context.Background(), network.Solver(), solver.Options{Cut: network.Cut()})
	if err != nil {
		log.Fatal(err)
	}
	graph, err := annotate.Draw(network, solution, annotate.Options{})
	if err != nil {
		log.Fatal(err)
	}

	var dot strings.Builder
	if _, err := graph.WriteTo(&dot); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(dot.String(), "capacity 2 bits per channel use"))
	// Output: true
}
