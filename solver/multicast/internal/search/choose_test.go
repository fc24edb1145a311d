package search

import (
	"math/rand/v2"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// plantedChooser returns a chooser whose random sinks all accept one hidden row.
func plantedChooser(t *testing.T, random *rand.Rand, order, sinks, inputs int) *chooser {
	t.Helper()
	field, err := gf.New(order)
	if err != nil {
		t.Fatal(err)
	}
	p := &problem{Task: Task{Field: field, Budget: limit.NewBudget(t.Context(), 0, "", "")}}
	if err := p.chooseWorkField(); err != nil {
		t.Fatal(err)
	}
	c := newChooser(p, random)
	c.inputs = inputs
	draw := func(length int) row {
		r := make(row, length)
		for i := range r {
			r[i] = p.elements[random.IntN(order)]
		}
		return r
	}
	hidden := draw(inputs)
	for len(c.determinants) < sinks {
		c.determinants = append(c.determinants, affine{base: draw(1)[0], slope: draw(inputs)})
		if c.refusals(hidden) > 0 {
			c.determinants = c.determinants[:len(c.determinants)-1]
		}
	}
	return c
}

func TestARowIsFoundWhereThatIsPromised(t *testing.T) {
	for _, c := range []struct {
		why                  string
		order, sinks, inputs int
	}{
		{"more elements than sinks", 3, 2, 2},
		{"more elements than sinks", 8, 7, 1},
		{"more elements than sinks", 9, 8, 3},
		{"independent equations over GF(2)", 2, 20, 40},
	} {
		for seed := range 100 {
			chooser := plantedChooser(t, testnet.Rand(seed), c.order, c.sinks, c.inputs)
			chooser.atRandom = seed%2 == 0
			for _, r := range []row{chooser.short(), chooser.drawn()} {
				if chooser.refusals(r) > 0 || !chooser.inCodeField(r) {
					t.Fatalf("%+v, seed %d: got %v", c, seed, r)
				}
			}
		}
	}
}
