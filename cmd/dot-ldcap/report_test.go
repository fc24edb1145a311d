package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// printedProof is what --report=json prints.
type printedProof struct {
	Source, Sink string
	Capacity     int
	Paths, Loops [][]printedWire
	Cut          struct {
		SourceSide []string `json:"source_side"`
		SinkSide   []string `json:"sink_side"`
		Rank       int
	}
}

type printedWire struct {
	From, To string
	Tx, Rx   solver.Level
}

// walksIn numbers the radios of some printed walks as a network does.
func walksIn(net *testnet.Net, printed [][]printedWire) [][]solver.Wire {
	radio := func(name string) solver.Radio { return solver.Radio(slices.Index(net.Names, name)) }
	walks := make([][]solver.Wire, len(printed))
	for i, walk := range printed {
		for _, w := range walk {
			walks[i] = append(walks[i], solver.Wire{From: radio(w.From), Tx: w.Tx, To: radio(w.To), Rx: w.Rx})
		}
	}
	return walks
}

// check holds the proof to the oracle, which shares no code with the command.
func (p *printedProof) check(net *testnet.Net, cut solver.Cut) error {
	if p.Source != net.Names[net.Source] || p.Sink != net.Names[net.Sink] {
		return errors.New("the ends are wrong")
	}
	want := net.BruteForce()
	if p.Capacity != want.Capacity || p.Cut.Rank != want.Capacity || len(p.Paths) != want.Capacity {
		return fmt.Errorf("the capacity, the rank and the number of paths should all be %d", want.Capacity)
	}
	for radio, name := range net.Names {
		withSource := want.Side(cut)[radio]
		if slices.Contains(p.Cut.SourceSide, name) != withSource || slices.Contains(p.Cut.SinkSide, name) == withSource {
			return fmt.Errorf("%s is on the wrong side", name)
		}
	}
	return net.CheckFlow(&solver.Solution{Paths: walksIn(net, p.Paths), Loops: walksIn(net, p.Loops)})
}

func TestThePrintedJSONIsAProof(t *testing.T) {
	networks := 600
	if testing.Short() {
		networks = 60
	}
	forms := []testnet.Form{testnet.Links, testnet.Ports, testnet.Levels}
	for seed := range networks {
		shape := testnet.Shape{Layered: seed%5 == 0, Relays: 5, Levels: 4, Shifts: 0.3}
		net := testnet.Random(testnet.Rand(seed), shape)
		text := string(net.DOT(forms[seed%len(forms)]))
		for name, cut := range map[string]solver.Cut{"source": solver.NearSource, "sink": solver.NearSink} {
			got := runHere(t, text, "--report=json", "--cut="+name)
			var proof printedProof
			err := json.Unmarshal([]byte(got.stdout), &proof)
			if err == nil {
				err = proof.check(net, cut)
			}
			if err != nil {
				t.Fatalf("seed %d, --cut=%s: %v\n%s%s%s", seed, name, err, text, got.stdout, got.messages)
			}
		}
	}
}
