package design_test

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// tenths are costs, by radio, in tenths of a unit.
type tenths []int64

// drawTenths draws costs with many ties and zeros for some seeds, and with few for others.
func drawTenths(r *rand.Rand, radios int) tenths {
	costs := make(tenths, radios)
	values := []int64{2, 4, 100}[r.IntN(3)]
	for i := range costs {
		costs[i] = r.Int64N(values)
	}
	return costs
}

func (costs tenths) exact() (exact []*big.Rat) {
	for _, cost := range costs {
		exact = append(exact, big.NewRat(cost, 10))
	}
	return exact
}

func (costs tenths) of(s *solver.Solution) (sum int64) {
	for _, walk := range slices.Concat(s.Paths, s.Loops) {
		for _, w := range walk {
			sum += costs[w.From]
		}
	}
	return sum
}

// flowFinder tries every choice of levels, from the definition of a flow.
type flowFinder struct {
	net      *testnet.Net
	oracle   *testnet.Oracle
	costs    tenths
	capacity int
	levels   int    // at most, of any radio
	tx, rx   []uint // by radio: a bit for each chosen level
}

// within reports whether the radios from r on can choose levels that complete a
// flow and cost no more than budget. The earlier ones have chosen some tx levels.
func (f *flowFinder) within(budget int64, r, chosen int) bool {
	if budget < 0 {
		return false
	}
	if r == len(f.net.Names) {
		return chosen == f.oracle.Rank(func(w solver.Wire) bool {
			return f.tx[w.From]&(1<<(w.Tx-1)) != 0 && f.rx[w.To]&(1<<(w.Rx-1)) != 0
		})
	}
	for tx := range uint(1) << f.levels {
		for rx := range uint(1) << f.levels {
			sends := bits.OnesCount(tx)
			if !f.balances(r, sends, bits.OnesCount(rx)) {
				continue
			}
			f.tx[r] = tx
			f.rx[r] = rx
			if f.within(budget-int64(sends)*f.costs[r], r+1, chosen+sends) {
				return true
			}
		}
	}
	return false
}

func (f *flowFinder) balances(r, sends, hears int) bool {
	switch r {
	case f.net.Source:
		return sends == f.capacity && hears == 0
	case f.net.Sink:
		return sends == 0 && hears == f.capacity
	}
	return sends == hears
}

// cheapestShape goes round layered and cyclic networks, and round the fields.
func cheapestShape(seed, relays, levels int) testnet.Shape {
	shape := testnet.Shape{Layered: seed%3 == 0, Relays: relays, Levels: levels, Shifts: float64(seed%5) / 5}
	if fields := testnet.Fields(); seed%2 == 1 {
		shape.Field = fields[seed/2%len(fields)]
	}
	return shape
}

func TestCheapestMatchesBruteForce(t *testing.T) {
	t.Parallel()
	seeds := 3000
	if testing.Short() {
		seeds = 300
	}
	beatsPlain := 0
	for seed := range seeds {
		r := testnet.Rand(seed)
		shape := cheapestShape(seed, 5, 2)
		if seed%7 < 2 {
			shape = cheapestShape(seed, 3, 3)
		}
		net := testnet.Random(r, shape)
		n := net.Solver(true)
		costs := drawTenths(r, n.Radios())
		flow, err := design.Cheapest(t.Context(), n, costs.exact(), solver.Options{})
		if err == nil {
			err = net.CheckProof(flow.Solution)
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		cost := costs.of(flow.Solution)
		if flow.Cost.Cmp(big.NewRat(cost, 10)) != 0 {
			t.Fatalf("seed %d: the cost is given as %v, but is %d tenths", seed, flow.Cost, cost)
		}
		finder := flowFinder{
			net: net, oracle: net.Oracle(), costs: costs, capacity: flow.Solution.Capacity, levels: shape.Levels,
			tx: make([]uint, n.Radios()), rx: make([]uint, n.Radios()),
		}
		if !finder.within(cost, 0, 0) || finder.within(cost-1, 0, 0) {
			t.Fatalf("seed %d: %d tenths is not the least cost at %v\n%s", seed, cost, costs, net.DOT(testnet.Links))
		}

		// No potentials may prove a dearer flow: neither the true ones, nor any others.
		plain, err := solver.Solve(t.Context(), n, solver.Options{})
		if err != nil || costs.of(plain) == cost {
			continue
		}
		beatsPlain++
		for _, potentials := range [][]*big.Rat{flow.Potentials, drawTenths(r, n.Radios()).exact()} {
			dearer := &design.CheapestFlow{Solution: plain, Cost: big.NewRat(costs.of(plain), 10), Potentials: potentials}
			if design.VerifyCheapest(t.Context(), n, costs.exact(), dearer) == nil {
				t.Fatalf("seed %d: a dearer flow is accepted", seed)
			}
		}
	}
	if beatsPlain < seeds/50 {
		t.Errorf("the cheapest flow beat the plain one only %d times", beatsPlain)
	}
}

// These are too large for brute force, but their routes often go backward, and
// some have sparse or batched blocks.
func TestLargerCheapestFlowsProveThemselves(t *testing.T) {
	t.Parallel()
	seeds := 800
	if testing.Short() {
		seeds = 100
	}
	for seed := range seeds {
		r := testnet.Rand(seed)
		shape := cheapestShape(seed, 25, 2+seed%11)
		shape.Density = 0.15
		if seed%41 == 0 {
			shape = cheapestShape(seed, 6, 100)
			shape.Density = 0.02
		}
		net := testnet.Random(r, shape)
		costs := drawTenths(r, len(net.Names)).exact()
		flow, err := design.Cheapest(t.Context(), net.Solver(true), costs, solver.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		slices.Reverse(net.Links)
		again, err := design.Cheapest(t.Context(), net.Solver(false), costs, solver.Options{})
		if err != nil || !reflect.DeepEqual(flow.Solution, again.Solution) {
			t.Fatalf("seed %d: the flow depends on how the wires were given (%v)", seed, err)
		}
	}
}

// eitherRelay has capacity 1, by way of A or of B.
func eitherRelay() *solver.Network {
	net := testnet.Layers([]int{1, 2, 1}, func(int) testnet.Link { return testnet.Link{Level: 1} })
	net.Names = []string{"S", "A", "B", "D"}
	return net.Solver(false)
}

func parseCosts(texts ...string) (costs []*big.Rat) {
	for _, text := range texts {
		cost, _ := new(big.Rat).SetString(text) // nil for ""
		costs = append(costs, cost)
	}
	return costs
}

func TestCostsAreExact(t *testing.T) {
	for _, test := range []struct {
		costs     []*big.Rat
		via, want string
	}{
		{nil, "A", "2"},
		{parseCosts("", "2", "", ""), "B", "2"},
		{parseCosts("0", "0.30000000000000000000001", "0.3", "7"), "B", "3/10"},
		{parseCosts("1e30", "1/3", "0.34", "0"), "A", "3000000000000000000000000000001/3"},
	} {
		n := eitherRelay()
		flow, err := design.Cheapest(t.Context(), n, test.costs, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		via := n.Name(flow.Solution.Paths[0][0].To)
		if via != test.via || flow.Cost.RatString() != test.want {
			t.Errorf("%v: by way of %s at %v, want %s at %s", test.costs, via, flow.Cost, test.via, test.want)
		}
	}
}

func TestOfTwoFreeRoutesTheShorterIsTaken(t *testing.T) {
	net := testnet.Net{Names: []string{"S", "A", "B", "C", "D"}, Sink: 4}
	for _, ends := range [][2]int{{0, 1}, {1, 2}, {2, 4}, {0, 3}, {3, 4}} {
		net.Links = append(net.Links, testnet.Link{From: ends[0], To: ends[1], Level: 1})
	}
	flow, err := design.Cheapest(t.Context(), net.Solver(false), make(tenths, 5).exact(), solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if path := flow.Solution.Paths[0]; len(path) != 2 {
		t.Errorf("the path is %v", path)
	}
}

func TestCheapestChecksItsOwnAnswer(t *testing.T) {
	testnet.Lower(t, &limit.ProofSteps, 10)
	_, err := design.Cheapest(t.Context(), testnet.Wide(3, 4).Solver(true), nil, solver.Options{})
	if !errors.Is(err, solver.ErrLimit) || !strings.Contains(err.Error(), "steps to check a proof") {
		t.Errorf("with no steps for the check: %v", err)
	}
}

func TestCheapestFollowsItsOptions(t *testing.T) {
	var told []int
	opts := solver.Options{Cut: solver.NearSink, Progress: func(paths int) { told = append(told, paths) }}
	flow, err := design.Cheapest(t.Context(), eitherRelay(), nil, opts)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(flow.Solution.SourceSide, []bool{true, true, true, false}) || !slices.Equal(told, []int{1}) {
		t.Errorf("the cut is %v, and progress was told %v", flow.Solution.SourceSide, told)
	}
}

func TestVerifyCheapestRefusesEachFault(t *testing.T) {
	costs := parseCosts("1", "5", "2", "1")
	for _, test := range []struct {
		want  string
		spoil func(*design.CheapestFlow)
	}{
		{"cost is nil", func(f *design.CheapestFlow) { f.Cost = nil }},
		{"solution is nil", func(f *design.CheapestFlow) { f.Solution = nil }},
		{"a potential for each", func(f *design.CheapestFlow) { f.Potentials = f.Potentials[1:] }},
		{"a potential for each", func(f *design.CheapestFlow) { f.Potentials[1] = nil }},
		{"there are 0 paths", func(f *design.CheapestFlow) {
			f.Solution = &solver.Solution{SourceSide: f.Solution.SourceSide}
			f.Cost = new(big.Rat)
		}},
		{"given as 3, but the flow costs 6", func(f *design.CheapestFlow) {
			f.Solution.Paths[0][0].To = 1
			f.Solution.Paths[0][1].From = 1
		}},
		{"none costs less than 0", func(f *design.CheapestFlow) { f.Potentials = parseCosts("0", "0", "0", "0") }},
	} {
		flow, err := design.Cheapest(t.Context(), eitherRelay(), costs, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		test.spoil(flow)
		err = design.VerifyCheapest(t.Context(), eitherRelay(), costs, flow)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("want an error with %q, got %v", test.want, err)
		}
	}
	if design.VerifyCheapest(t.Context(), eitherRelay(), nil, nil) == nil {
		t.Error("a nil flow is accepted")
	}
}

func TestCheapestRefusals(t *testing.T) {
	for _, test := range []struct {
		want    string
		net     *solver.Network
		costs   []*big.Rat
		isLimit bool
	}{
		{"network is nil", nil, nil, false},
		{"1 costs for 4 radios", eitherRelay(), parseCosts("1"), false},
		{"cost of B is negative", eitherRelay(), parseCosts("1", "1", "-0.1", "1"), false},
		{"1,000 digits", eitherRelay(), parseCosts("1e-1000", "0", "0", "0"), true},
		{"1,000 digits", eitherRelay(), parseCosts("1e999", "0.1", "0", "0"), true},
	} {
		_, err := design.Cheapest(t.Context(), test.net, test.costs, solver.Options{})
		if err == nil || !strings.Contains(err.Error(), test.want) || errors.Is(err, solver.ErrLimit) != test.isLimit {
			t.Errorf("want an error with %q, got %v", test.want, err)
		}
	}
}

func TestCheapestStopsWhenCancelledOrOverTheLimit(t *testing.T) {
	n := testnet.Wide(4, 32).Solver(true)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	found := 0
	_, err := design.Cheapest(ctx, n, nil, solver.Options{Progress: func(paths int) {
		found = paths
		cancel()
	}})
	if !errors.Is(err, context.Canceled) || found > 64 {
		t.Errorf("got %v after %d paths", err, found)
	}

	testnet.Lower(t, &limit.SearchSteps, 100_000)
	if _, err := solver.Solve(t.Context(), n, solver.Options{}); err != nil {
		t.Fatalf("the bound is too low to tell anything: %v", err)
	}
	if _, err := design.Cheapest(t.Context(), n, nil, solver.Options{}); !errors.Is(err, solver.ErrLimit) {
		t.Errorf("with few steps: %v", err)
	}
}

func BenchmarkCheapest(b *testing.B) {
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) {
			n := family.Make(0.1).Solver(true)
			costs := drawTenths(testnet.Rand(1), n.Radios()).exact()
			for b.Loop() {
				if _, err := design.Cheapest(b.Context(), n, costs, solver.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
