package multicast_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want an error with %q", err, words)
	}
}

func TestEachClauseOfTheProofIsChecked(t *testing.T) {
	for _, c := range []struct {
		want  string
		spoil func(s *multicast.Solution, c *multicast.Code)
	}{
		{"that of sink D1 is 2", func(s *multicast.Solution, _ *multicast.Code) { s.Capacity++ }},
		{"every sink's is more", func(s *multicast.Solution, _ *multicast.Code) { s.Capacity-- }},
		{"sink D2: ", func(s *multicast.Solution, _ *multicast.Code) { s.Sinks[1].Solution = s.Sinks[0].Solution }},
		{"sink D2: ", func(s *multicast.Solution, _ *multicast.Code) { s.Sinks[1].Solution = nil }},
		{"given twice", func(s *multicast.Solution, _ *multicast.Code) { s.Sinks[1] = s.Sinks[0] }},
		{"sends 1 symbols, but the capacity is 2", func(_ *multicast.Solution, c *multicast.Code) {
			c.Symbols = 1
			c.Send[1].Symbol = 1
		}},
		{"cannot send 3 symbols", func(_ *multicast.Solution, c *multicast.Code) { c.Symbols = 3 }},
		{"cannot send -1 symbols", func(_ *multicast.Solution, c *multicast.Code) { c.Symbols = -1 }},
		{"prime power", func(_ *multicast.Solution, c *multicast.Code) { c.Field = 6 }},
		{"does not extend", func(_ *multicast.Solution, c *multicast.Code) { c.Field = 3 }},
		{"send term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Send[0].Symbol = 0 }},
		{"send term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Send[0].Symbol = 3 }},
		{"send term 2", func(_ *multicast.Solution, c *multicast.Code) { c.Send[1].Tx = 0 }},
		{"send term 2", func(_ *multicast.Solution, c *multicast.Code) { c.Send[1].Tx = 3 }},
		{"send term 2", func(_ *multicast.Solution, c *multicast.Code) { c.Send[1].Coeff = 2 }},
		{"forward term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Forward[0].Radio = -1 }},
		{"forward term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Forward[0].Rx = 0 }},
		{"forward term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Forward[0].Rx = 2 }},
		{"forward term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Forward[0].Tx = 3 }},
		{"forward term 1", func(_ *multicast.Solution, c *multicast.Code) { c.Forward[0].Coeff = 2 }},
		{"at the source", func(_ *multicast.Solution, c *multicast.Code) { c.Forward[0].Radio = source }},
		{"sink D2 cannot decode: what it hears has rank 1", func(_ *multicast.Solution, c *multicast.Code) {
			c.Forward[4].Coeff = 0 // C forwards b alone
		}},
		{"sink D1 cannot decode", func(_ *multicast.Solution, c *multicast.Code) {
			c.Forward = append(c.Forward, c.Forward[5]) // C adds b twice
		}},
	} {
		n := butterfly(2)
		n.add("D1", 1, "S", 1, 1)
		a := n.solve(t)
		c.spoil(a.solution, a.code)
		wantError(t, multicast.VerifyCode(t.Context(), a.network, a.solution, a.code), c.want)
	}
}

// Codes drawn at random are unlike those of the search: dense, with dead ends and
// cycles, and often wrong.
func TestRandomCodesAreJudgedAsByBruteForce(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range seeds(600) {
		random := testnet.Rand(seed)
		s := smallShape(random, 2+seed%3, topologies[seed/3%3])
		s.levels = 2
		a := s.draw(random).solve(t)
		a.code = keeping(a.everyTerm(a.solution.Capacity), func(int) bool { return random.IntN(3) > 0 })
		a.code.Field = a.field * a.field
		for i := range a.code.Send {
			a.code.Send[i].Coeff = solver.Element(random.IntN(a.code.Field))
		}
		for i := range a.code.Forward {
			a.code.Forward[i].Coeff = solver.Element(random.IntN(a.code.Field))
		}

		want := a.decodes(a.code)
		verdicts[want]++
		if err := multicast.VerifyCode(t.Context(), a.network, a.solution, a.code); (err == nil) != want {
			t.Fatalf("seed %d: got %v, but brute force says %v", seed, err, want)
		}
		if want {
			a.checkDecoders(t, random)
		}
	}
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}

func TestLayeredRulesHaveOneLagAndNoEcho(t *testing.T) {
	for seed := range seeds(200) {
		random := testnet.Rand(seed)
		for _, d := range smallShape(random, 2+seed%4, layered).draw(random).solve(t).decoders(t) {
			for _, rule := range d.Rules {
				if len(rule.Echo) > 0 || rule.Heard[0].Lag != d.Delay {
					t.Errorf("seed %d: %+v", seed, d)
				}
			}
		}
	}
}

// echoing has a relay whose forwarded symbol lands on the next one that D hears directly.
func echoing(field int) *net {
	return parse(field, "D F", "S 1 R 1, S 1 D 1, R 1 D 1, R 1 F 1")
}

func TestAnEchoIsTakenOut(t *testing.T) {
	n := echoing(5)
	rule := n.solve(t).decoders(t)[0].Rules[0]
	heard := []multicast.Tap{{Rx: 1, Lag: 0, Coeff: 1}}
	echo := []multicast.Echo{{Radio: n.radio("R"), Tx: 1, Coeff: 4}}
	if !slices.Equal(rule.Heard, heard) || !slices.Equal(rule.Echo, echo) {
		t.Errorf("got %+v", rule)
	}
}

func TestSimulationCountsTheChannelsOwnElementsAndUses(t *testing.T) {
	for _, c := range []struct {
		net  *net
		want []solver.Simulation
	}{
		{butterfly(2), slices.Repeat([]solver.Simulation{{Bits: 200, Uses: 103}}, 2)},
		{chooseTwo(2, 4), slices.Repeat([]solver.Simulation{{Bits: 400, Uses: 202}}, 6)},
		{chooseTwo(2, 6), slices.Repeat([]solver.Simulation{{Bits: 600, Uses: 303}}, 15)},
		{echoing(3), []solver.Simulation{{Bits: 100, Uses: 100}, {Bits: 100, Uses: 101}}},
	} {
		a := c.net.solve(t)
		if got := a.simulate(t, a.decoders(t), 100); !slices.Equal(got, c.want) {
			t.Errorf("got %+v, want %+v", got, c.want)
		}
		if got := a.simulate(t, a.decoders(t), 0)[0]; got != (solver.Simulation{}) {
			t.Errorf("no steps gave %+v", got)
		}
	}
}

func hasErrors(outcomes []solver.Simulation) bool {
	return slices.ContainsFunc(outcomes, func(o solver.Simulation) bool { return o.Errors > 0 })
}

func TestASpoiledCodeFailsInSimulation(t *testing.T) {
	for _, n := range []*net{butterfly(2), butterfly(9), chooseTwo(2, 4), chooseTwo(3, 5), echoing(2)} {
		a := n.solve(t)
		decoders := a.decoders(t)
		good := a.code
		for dropped := range terms(good) {
			a.code = keeping(good, func(term int) bool { return term != dropped })
			if !hasErrors(a.simulate(t, decoders, 50)) {
				t.Errorf("%+v works without term %d", good, dropped)
			}
		}
	}
}

func TestSimulationHearsInterference(t *testing.T) {
	a := chooseTwo(2, 4).solve(t)
	decoders := a.decoders(t)
	a.add("R3", 1, "D0", 1, 1)
	a.network = a.net.network(t)
	outcomes := a.simulate(t, decoders, 50)
	if !hasErrors(outcomes[:1]) || hasErrors(outcomes[1:]) {
		t.Errorf("got %+v, want errors at the first sink alone", outcomes)
	}
}

func TestSimulationRefusesADecoderThatDoesNotFit(t *testing.T) {
	for _, spoil := range []func(d *multicast.Decoder){
		func(d *multicast.Decoder) { d.Rules = nil },
		func(d *multicast.Decoder) {
			*d = multicast.Decoder{Sink: d.Sink, Rules: []multicast.Rule{{}}, Delay: -1}
		},
		func(d *multicast.Decoder) { d.Rules[0].Heard[0].Rx = 2 },
		func(d *multicast.Decoder) { d.Rules[0].Heard[0].Lag = 1 },
		func(d *multicast.Decoder) { d.Rules[0].Heard[0].Lag = -1 },
		func(d *multicast.Decoder) { d.Rules[0].Heard[0].Coeff = 2 },
		func(d *multicast.Decoder) { d.Rules[0].Echo[0].Radio = source },
		func(d *multicast.Decoder) { d.Rules[0].Echo[0].Radio = 99 },
		func(d *multicast.Decoder) { d.Rules[0].Echo[0].Coeff = 2 },
	} {
		a := echoing(2).solve(t)
		decoders := a.decoders(t)
		spoil(&decoders[0])
		_, err := multicast.Simulate(t.Context(), a.network, a.code, decoders, 1, 1, multicast.Options{})
		wantError(t, err, "the decoder of sink D")
	}
}
