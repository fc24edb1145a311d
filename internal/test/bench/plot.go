//go:build unix

package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// panel is one chart: the time of each algorithm against some size.
type panel struct {
	title, axis string
	curves      [3][]point // by algorithm
}

type point struct{ size, seconds float64 }

// add times the first few algorithms on a network.
func (p *panel) add(net *testnet.Net, algorithms solver.Algorithm, size func(*solver.Solution) int) {
	n := net.Solver(true)
	for algorithm := range algorithms {
		var s *solver.Solution
		time := least(20, func() { s = solve(n, algorithm) })
		p.curves[algorithm] = append(p.curves[algorithm], point{float64(size(s)), time.Seconds()})
	}
}

func compareAlgorithms() []panel {
	byCapacity := panel{title: "8 relays, random matrix links", axis: "capacity"}
	for levels := 1; levels <= 256; levels *= 2 {
		byCapacity.add(testnet.Wide(4, levels), 3, func(s *solver.Solution) int { return s.Capacity })
	}
	bySize := panel{title: "layers of 2 radios, links of 9 to 16 levels", axis: "relays"}
	for _, relays := range []int{2, 4, 8, 12, 16, 20, 64, 256, 1024, 4096, 16384} {
		r, algorithms := testnet.Rand(relays), solver.Algorithm(2)
		if relays <= 20 {
			algorithms++
		}
		net := testnet.Layers(testnet.Widths(relays/2+2, 2), func(int) testnet.Link { return testnet.Link{Level: 9 + r.IntN(8)} })
		bySize.add(net, algorithms, func(*solver.Solution) int { return relays })
	}
	return []panel{byCapacity, bySize}
}

// drawPlot draws the panels side by side, with both axes logarithmic.
func drawPlot(panels []panel) []byte {
	const width, height, left, top, gap = 330, 260, 60, 34, 85
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="DejaVu Sans,Verdana,sans-serif" font-size="11">`+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n", len(panels)*(width+gap), top+height+50)
	text := func(x, y float64, anchor, colour, words string) {
		fmt.Fprintf(&b, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, words)
	}
	times := []string{"1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"}
	for i, p := range panels {
		x0, doublings := float64(left+i*(width+gap)), math.Ceil(math.Log2(p.curves[0][len(p.curves[0])-1].size))
		x := func(size float64) float64 { return x0 + width*math.Log2(size)/doublings }
		y := func(seconds float64) float64 { return top + height*(1-math.Log10(seconds*1e6)/float64(len(times)-1)) }
		for decade, name := range times {
			at := y(math.Pow10(decade - 6))
			fmt.Fprintf(&b, `<path d="M%.1f %.1fh%d" stroke="#e0e0e0"/>`+"\n", x0, at, width)
			text(x0-6, at+4, "end", "#555", name)
		}
		for size := 1.0; math.Log2(size) <= doublings; size *= 4 {
			text(x(size), top+height+16, "middle", "#555", fmt.Sprint(size))
		}
		text(x0+width/2, top-16, "middle", "black", p.title)
		text(x0+width/2, top+height+36, "middle", "black", p.axis)
		for algorithm, curve := range p.curves {
			colour, points := palette.Path(algorithm+1).Fill, ""
			for _, pt := range curve {
				points += fmt.Sprintf("%.1f,%.1f ", x(pt.size), y(pt.seconds))
				fmt.Fprintf(&b, `<circle cx="%.1f" cy="%.1f" r="2.5" fill="%s"/>`+"\n", x(pt.size), y(pt.seconds), colour)
			}
			fmt.Fprintf(&b, `<polyline points="%s" fill="none" stroke="%s" stroke-width="1.7"/>`+"\n", points, colour)
			text(x0+6, float64(top+33-11*algorithm), "start", colour, []string{"pivot", "mdfs", "exhaustive"}[algorithm])
		}
	}
	return []byte(b.String() + "</svg>\n")
}
