package figure_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestLimits(t *testing.T) {
	const input = `digraph { node [label="a label of some length"]; S -> A -> B -> D [level=2] }`
	for _, c := range []struct {
		bound *int
		to    int
		view  string
		want  string
	}{
		{&limit.DrawnLinks, 2, "links", "links in a placed view"},
		{&limit.DrawnLinks, 2, "levels", "links in a placed view"},
		{&limit.DrawnBytes, 60, "levels", "bytes of labels"},
		{&limit.DrawnBytes, 60, "links", "bytes of labels"},
		{&limit.TeXEms, 10, "links", "ems across"},
	} {
		t.Run(c.want, func(t *testing.T) {
			testnet.Lower(t, c.bound, c.to)
			network := read(t, input, dotio.Options{View: c.view})
			_, err := annotate.TikZ(network, solve(t, network), annotate.Options{})
			if !errors.Is(err, solver.ErrLimit) || !strings.Contains(err.Error(), c.want) || !strings.HasPrefix(err.Error(), "test.dot:1:1") {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestWrongSolutionsAreRefusedOrDrawn(t *testing.T) {
	const input = `digraph { S -> A [level=2]; S -> B [level=1]; A -> D [level=1]; B:x40 -> D:y30; A -> B [level=1] }`
	for seed := range 300 {
		network := read(t, input, dotio.Options{View: placedViews[seed%2]})
		s := solve(t, network)
		r := testnet.Rand(seed)
		hop := &s.Paths[0][r.IntN(len(s.Paths[0]))]
		isUndrawable := false
		switch r.IntN(5) {
		case 0:
			s.SourceSide[network.Solver().Source] = false
			isUndrawable = true
		case 1:
			s.Paths[0] = append(s.Paths[0], s.Paths[0][0])
			isUndrawable = true
		case 2:
			s.Loops = append(s.Loops, s.Paths[0])
			isUndrawable = true
		case 3:
			hop.To = solver.Radio(r.IntN(4))
		default:
			hop.Tx = solver.Level(r.IntN(41))
		}
		// Anything but a panic will do for the others, as only Verify can tell that they are wrong.
		if _, err := annotate.Draw(network, s, annotate.Options{}); isUndrawable && err == nil {
			t.Errorf("seed %d: %+v is drawn", seed, s)
		}
	}
}

// BenchmarkPlace draws networks of about 20,000 wires, in the shapes that cost placement the most.
func BenchmarkPlace(b *testing.B) {
	each := func(count int, line func(i int) string) string {
		var text strings.Builder
		for i := range count {
			text.WriteString(line(i) + "\n")
		}
		return text.String()
	}
	const side = 70
	r := testnet.Rand(1)
	for _, c := range []struct{ name, input string }{
		{"layers", "n0 -> n2 [level=4]; n1242 -> n1 [level=4]\n" + each(1240, func(i int) string {
			next := 2 + (i/4+1)*4
			return fmt.Sprintf("n%d -> {n%d n%d n%d n%d} [level=4]", 2+i, next, next+1, next+2, next+3)
		})},
		{"fan", each(9_999, func(i int) string { return fmt.Sprintf("n0 -> n%d -> n1 [level=1]", 2+i) })},
		{"shortcuts", "n0 -> n2 [level=1]\n" + each(9_990, func(i int) string {
			return fmt.Sprintf("n%d -> {n%d n1} [level=1]", 2+i, 3+i)
		})},
		{"tangle", each(19_000, func(i int) string { return fmt.Sprintf("n%d -> n%d [level=1]", i%2000, r.IntN(2000)) })},
		{"positions", each(side*side, func(i int) string {
			pos := fmt.Sprintf(`n%d [pos="%d,%d"]`, i, i%side, i/side)
			if i%side == side-1 || i/side == side-1 {
				return pos
			}
			return pos + fmt.Sprintf("; n%d -> {n%d n%d} [level=1, dir=both]", i, i+1, i+side)
		})},
	} {
		for _, view := range placedViews {
			b.Run(c.name+"/"+view, func(b *testing.B) {
				network := read(b, "digraph { source=n0; sink=n1\n"+c.input+"}", dotio.Options{View: view})
				solution := solve(b, network)
				for b.Loop() {
					if _, err := annotate.Draw(network, solution, annotate.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
