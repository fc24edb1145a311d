package testnet

import (
	"fmt"
	"math"
	"slices"
)

// Benchmark is a family of large networks. Make returns the one whose input is
// about scale times the full size.
type Benchmark struct {
	Name string
	Form Form
	Make func(scale float64) *Net
}

// Benchmarks are the five networks of docs/performance.md.
func Benchmarks() []Benchmark {
	return []Benchmark{
		{"mesh", Links, mesh},
		{"field", Links, field},
		{"wires", Ports, wires},
		{"deep", Links, deep},
		{"wide", Links, wide},
	}
}

// Layers builds a network with every link between adjacent layers of the given
// widths. The first and the last width must be 1.
func Layers(widths []int, link func(hop int) Link) *Net {
	n := &Net{}
	first := make([]int, len(widths)) // the first radio of each layer
	for layer, width := range widths {
		first[layer] = len(n.Names)
		for i := range width {
			n.Names = append(n.Names, fmt.Sprintf("r%d_%d", layer, i))
		}
	}
	for hop := range len(widths) - 1 {
		for i := range widths[hop] {
			for j := range widths[hop+1] {
				l := link(hop)
				l.From = first[hop] + i
				l.To = first[hop+1] + j
				n.Links = append(n.Links, l)
			}
		}
	}
	n.Sink = len(n.Names) - 1
	return n
}

// Widths returns the widths of some layers: a source, equal layers, and a sink.
func Widths(layers, width int) []int {
	widths := slices.Repeat([]int{width}, layers)
	widths[0] = 1
	widths[layers-1] = 1
	return widths
}

// mesh is many wide layers of shift links, with a weak and narrow middle layer.
func mesh(scale float64) *Net {
	r := Rand(1)
	widths := Widths(4+int(296*scale), 30)
	middle := len(widths) / 2
	widths[middle] = 2
	return Layers(widths, func(hop int) Link {
		if hop == middle || hop == middle-1 {
			return Link{Level: 1 + r.IntN(12)}
		}
		return Link{Level: 1 + r.IntN(32)}
	})
}

// field is a jittered square grid, with links both ways between near radios.
func field(scale float64) *Net {
	const (
		reach  = 1.92 // the length at which a link fades out
		jitter = 0.8
		steps  = 2 // of the grid, beyond which no radio is in reach
	)
	type point struct{ x, y float64 }
	r := Rand(2)
	side := int(math.Round(140 * math.Sqrt(scale)))
	n := &Net{Sink: side*side - 1}
	var places []point
	for i := range side {
		for j := range side {
			n.Names = append(n.Names, fmt.Sprintf("r%d_%d", i, j))
			places = append(places, point{float64(i) + jitter*r.Float64(), float64(j) + jitter*r.Float64()})
		}
	}
	for from, p := range places {
		row := from / side
		col := from % side
		for i := max(row-steps, 0); i <= min(row+steps, side-1); i++ {
			for j := max(col-steps, 0); j <= min(col+steps, side-1); j++ {
				to := i*side + j
				distance := math.Hypot(p.x-places[to].x, p.y-places[to].y) / reach
				if to != from && distance < 1 {
					level := int(math.Ceil(16 * (1 - distance*distance)))
					n.Links = append(n.Links, Link{From: from, To: to, Level: level})
				}
			}
		}
	}
	return n
}

// wires is layers in which each tx level is heard at a random level of each next radio.
func wires(scale float64) *Net {
	r := Rand(3)
	return Layers(Widths(2+int(998*scale), 8), func(int) (l Link) {
		for tx := range 16 {
			l.Wires = append(l.Wires, Pair{Tx: tx + 1, Rx: 1 + r.IntN(16)})
		}
		return l
	})
}

// deep is one long line.
func deep(scale float64) *Net {
	return Layers(Widths(int(200_000*scale), 1), func(int) Link { return Link{Level: 8} })
}

func wide(scale float64) *Net { return Wide(8, int(math.Round(256*math.Sqrt(scale)))) }

// Wide is layers of 4 radios with random matrix links. The source and the sink
// have four times the levels of a relay.
func Wide(layers, levels int) *Net { return WideOver(2, layers, levels) }

// WideOver is Wide over a field, with every element equally likely in every place.
func WideOver(order, layers, levels int) *Net {
	r := Rand(5)
	widths := Widths(layers, 4)
	density := 1 - 1/float64(order)
	n := Layers(widths, func(hop int) Link {
		return Link{Wires: randomWires(r, 4*levels/widths[hop], 4*levels/widths[hop+1], density)}
	})
	if order > 2 {
		n.DrawCoefficients(order, func() int { return 1 + r.IntN(order-1) })
	}
	return n
}
