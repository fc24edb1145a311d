package testnet

import (
	"math/rand/v2"
	"strconv"
)

// Shape says what kind of network to draw.
type Shape struct {
	Layered bool
	Relays  int // at most
	Levels  int // at most, for each radio
	// Shifts is the share of links that are shifts; the others are arbitrary matrices.
	Shifts float64
	// Density is the share of ones in a matrix. Zero leaves it to chance.
	Density float64
}

// Random draws a network in which every radio has a link. The order of the
// radios and of the links is shuffled. One that is not layered may skip layers,
// have cycles, and have links into the source and out of the sink.
func Random(r *rand.Rand, s Shape) *Net {
	radios := 2 + r.IntN(s.Relays+1)
	place := r.Perm(radios) // of each radio, from the source to the sink
	n := &Net{Names: make([]string, radios), Source: place[0], Sink: place[radios-1]}
	layer := make([]int, radios)
	for i, v := range place {
		n.Names[v] = "R" + strconv.Itoa(i)
		if i > 0 {
			layer[v] = layer[place[i-1]]
			if i == 1 || i == radios-1 || r.IntN(3) == 0 {
				layer[v]++
			}
		}
	}
	n.Names[n.Source], n.Names[n.Sink] = "S", "D"
	if s.Layered {
		n.Layer = layer
	}

	tx, rx := make([]int, radios), make([]int, radios)
	for v := range radios {
		tx[v], rx[v] = 1+r.IntN(s.Levels), 1+r.IntN(s.Levels)
	}
	tx[n.Source], rx[n.Sink] = s.Levels, s.Levels
	linking, density := 0.3+0.7*r.Float64(), s.Density
	if density == 0 {
		density = 0.2 + 0.6*r.Float64()
	}
	linked := make([]bool, radios)
	link := func(from, to int) {
		l := Link{From: from, To: to}
		if r.Float64() < s.Shifts {
			l.Level = 1 + r.IntN(s.Levels)
		} else if l.Wires = randomWires(r, tx[from], rx[to], density); l.Wires == nil {
			l.Wires = []Pair{{1 + r.IntN(tx[from]), 1 + r.IntN(rx[to])}}
		}
		n.Links, linked[from], linked[to] = append(n.Links, l), true, true
	}
	for _, from := range place {
		for _, to := range place {
			forward := layer[to] == layer[from]+1
			if forward && (r.Float64() < linking || !linked[from] || !linked[to]) ||
				!forward && !s.Layered && from != to && r.Float64() < linking/2 {
				link(from, to)
			}
		}
	}
	r.Shuffle(len(n.Links), func(i, j int) { n.Links[i], n.Links[j] = n.Links[j], n.Links[i] })
	return n
}

func randomWires(r *rand.Rand, tx, rx int, density float64) (wires []Pair) {
	for i := range tx {
		for j := range rx {
			if r.Float64() < density {
				wires = append(wires, Pair{i + 1, j + 1})
			}
		}
	}
	return wires
}
