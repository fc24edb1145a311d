package testnet

import (
	"fmt"
	"math"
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
		{"mesh", Links, mesh}, {"field", Links, field}, {"wires", Ports, wires}, {"deep", Links, deep}, {"wide", Links, wide},
	}
}

// Layers builds a network with every link between adjacent layers of the given
// widths. The first and the last width must be 1.
func Layers(widths []int, link func(hop int) Link) *Net {
	n := &Net{}
	for hop, first := 0, 0; hop < len(widths); hop++ {
		for i := range widths[hop] {
			n.Names = append(n.Names, fmt.Sprintf("r%d_%d", hop, i))
			for j := 0; hop+1 < len(widths) && j < widths[hop+1]; j++ {
				l := link(hop)
				l.From, l.To = first+i, first+widths[hop]+j
				n.Links = append(n.Links, l)
			}
		}
		first += widths[hop]
	}
	n.Sink = len(n.Names) - 1
	return n
}

// Widths returns the widths of some layers: a source, equal layers, and a sink.
func Widths(layers, width int) []int {
	widths := make([]int, layers)
	for i := range widths {
		widths[i] = width
	}
	widths[0], widths[layers-1] = 1, 1
	return widths
}

func mesh(scale float64) *Net {
	r, widths := Rand(1), Widths(4+int(296*scale), 30)
	middle := len(widths) / 2
	widths[middle] = 2
	return Layers(widths, func(hop int) Link {
		if hop == middle || hop == middle-1 {
			return Link{Level: 1 + r.IntN(12)}
		}
		return Link{Level: 1 + r.IntN(32)}
	})
}

func field(scale float64) *Net {
	const reach = 1.92
	r, side := Rand(2), int(math.Round(140*math.Sqrt(scale)))
	n := &Net{Sink: side*side - 1}
	var x, y []float64
	for v := range side * side {
		n.Names = append(n.Names, fmt.Sprintf("r%d_%d", v/side, v%side))
		x, y = append(x, float64(v/side)+0.8*r.Float64()), append(y, float64(v%side)+0.8*r.Float64())
	}
	for v := range side * side {
		for i := max(v/side-2, 0); i < min(v/side+3, side); i++ {
			for j := max(v%side-2, 0); j < min(v%side+3, side); j++ {
				w := i*side + j
				if d := math.Hypot(x[v]-x[w], y[v]-y[w]) / reach; w != v && d < 1 {
					n.Links = append(n.Links, Link{From: v, To: w, Level: int(math.Ceil(16 * (1 - d*d)))})
				}
			}
		}
	}
	return n
}

func wires(scale float64) *Net {
	r := Rand(3)
	return Layers(Widths(2+int(998*scale), 8), func(int) (l Link) {
		for tx := range 16 {
			l.Wires = append(l.Wires, Pair{tx + 1, 1 + r.IntN(16)})
		}
		return l
	})
}

func deep(scale float64) *Net {
	return Layers(Widths(int(200_000*scale), 1), func(int) Link { return Link{Level: 8} })
}

func wide(scale float64) *Net { return Wide(8, int(math.Round(256*math.Sqrt(scale)))) }

// Wide is layers of 4 radios with random matrix links. The source and the sink
// have four times the levels of a relay.
func Wide(layers, levels int) *Net {
	r, widths := Rand(5), Widths(layers, 4)
	return Layers(widths, func(hop int) Link {
		return Link{Wires: randomWires(r, 4*levels/widths[hop], 4*levels/widths[hop+1], 0.5)}
	})
}
