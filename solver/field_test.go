package solver_test

import (
	"errors"
	"maps"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestOtherFieldsMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range seeds(9600) {
		shape := testnet.Shape{Field: fieldOf(seed), Layered: seed%5 < 2, Relays: 5, Levels: 2 + seed%7/2, Shifts: float64(seed%11) / 10}
		agree(t, seed, testnet.Random(testnet.Rand(seed), shape))
	}
}

// These have sparse blocks, some of which turn dense.
func TestOtherFieldsWithManyLevelsMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range seeds(240) {
		shape := testnet.Shape{Field: fieldOf(seed), Layered: seed%5 < 2, Relays: 3, Levels: 40, Density: 0.04, Shifts: float64(seed%7) / 8}
		agree(t, seed, testnet.Random(testnet.Rand(seed), shape))
	}
}

func TestTheCapacityDependsOnTheCharacteristic(t *testing.T) {
	// Each relay of the second layer hears two of the first, a matrix whose determinant is 2.
	links := []testnet.Link{
		shift(0, 1, 1), shift(0, 2, 2), shift(0, 3, 3),
		shift(1, 5, 1), shift(1, 6, 1), shift(2, 4, 1), shift(2, 6, 1), shift(3, 4, 1), shift(3, 5, 1),
		shift(4, 7, 1), shift(5, 7, 2), shift(6, 7, 3),
	}
	for field, want := range map[int]int{2: 2, 4: 2, 65536: 2, 3: 3, 5: 3, 7: 3, 59049: 3} {
		if got := solve(t, networkOver(field, "SABCEFGD", links...), solver.Options{}).Capacity; got != want {
			t.Errorf("GF(%d): capacity %d, want %d", field, got, want)
		}
	}
}

func TestCoefficientsComeBackAsTheyWentIn(t *testing.T) {
	for seed := range seeds(500) {
		shape := testnet.Shape{Relays: 3, Levels: 2 + seed%70, Shifts: 0.3, Density: 0.1}
		if seed%5 != 0 {
			shape.Field = fieldOf(seed)
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		want := map[solver.Wire]solver.Element{}
		for _, w := range net.AllWires() {
			want[w.Wire] = solver.Element(w.Coeff)
		}
		for _, asMatrices := range []bool{false, true} {
			if got := maps.Collect(net.Solver(asMatrices).Coefficients()); !maps.Equal(got, want) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want)
			}
		}
	}
}

func TestTheLastCoefficientOfAWireCounts(t *testing.T) {
	for _, far := range []solver.Level{3, 4096} { // a dense block, and a sparse one
		n := networkOver(5, "SD")
		must(t,
			n.AddWire(wire(0, far, 1, far)),
			n.AddMatrix(0, 1, [][]uint64{{0b11}, {0b11}}),
			n.AddElements(0, 1, [][]solver.Element{{0, 2}, {3}}), // the zero changes nothing
			n.AddScaledWire(wire(0, 1, 1, 1), 0),                 // nor does this one
		)
		// The rows are now 1 2 and 3 1, and 3 times the first is the second.
		if got := solve(t, n, solver.Options{}).Capacity; got != 2 {
			t.Errorf("capacity %d, want 2", got)
		}
		must(t, n.AddScaledWire(wire(0, 2, 1, 2), 4))
		if got := solve(t, n, solver.Options{}).Capacity; got != 3 {
			t.Errorf("capacity %d, want 3", got)
		}
	}
}

func TestBadFieldsAndElementsAreRefused(t *testing.T) {
	for _, q := range []int{-2, 0, 1, 6, solver.MaxField + 1} {
		if err := new(solver.Network).SetField(q); !errors.Is(err, solver.ErrField) {
			t.Errorf("GF(%d) gives %v", q, err)
		}
	}
	wantError(t, line(2, 1).SetField(3), "set its field first")
	must(t, line(2, 1).SetField(2))

	for _, field := range []int{2, 9} {
		n := networkOver(field, "SD")
		outside := solver.Element(field)
		for _, err := range []error{
			n.AddScaledWire(wire(0, 1, 1, 1), outside),
			n.AddScaledShift(0, 1, 2, 2, outside),
			n.AddElements(0, 1, [][]solver.Element{{1, outside, 1}}),
		} {
			if !errors.Is(err, solver.ErrElement) {
				t.Errorf("GF(%d): its order as an element gives %v", field, err)
			}
		}
		if tx, _ := n.Levels(0); tx != 0 {
			t.Errorf("GF(%d): refused wires left %d levels", field, tx)
		}
	}
}
