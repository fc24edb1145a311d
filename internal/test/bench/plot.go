//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// algorithmNames are in the order of the values of solver.Algorithm.
var algorithmNames = [...]string{"pivot", "mdfs", "exhaustive"}

// panel is one chart: the time of each algorithm against some size.
type panel struct {
	title, axis string
	curves      [len(algorithmNames)][]point
}

type point struct{ size, seconds float64 }

// plotAlgorithms writes the plot of the three algorithms, if -plot names a file.
func plotAlgorithms() {
	if *plotFile != "" {
		must(os.WriteFile(*plotFile, drawPlot(timeByCapacity(), timeByRelays()), 0o644))
	}
}

func timeByCapacity() panel {
	p := panel{title: "8 relays, random matrix links", axis: "capacity"}
	for levels := 1; levels <= scaled(256); levels *= 2 {
		network := testnet.Wide(4, levels).Solver(true)
		capacity := solve(network, solver.Pivot).Capacity
		p.add(network, capacity, solver.Pivot, solver.MDFS, solver.Exhaustive)
	}
	return p
}

func timeByRelays() panel {
	const mostForExhaustive = 20
	p := panel{title: "layers of 2 radios, links of 9 to 16 levels", axis: "relays"}
	for _, relays := range []int{2, 4, 8, 12, 16, 20, 64, 256, 1024, 4096, 16384} {
		if relays > scaled(16384) {
			break
		}
		random := testnet.Rand(relays)
		link := func(int) testnet.Link { return testnet.Link{Level: 9 + random.IntN(8)} }
		network := testnet.Layers(testnet.Widths(relays/2+2, 2), link).Solver(true)
		p.add(network, relays, solver.Pivot, solver.MDFS)
		if relays <= mostForExhaustive {
			p.add(network, relays, solver.Exhaustive)
		}
	}
	return p
}

// add times some algorithms on a network of a given size.
func (p *panel) add(network *solver.Network, size int, algorithms ...solver.Algorithm) {
	for _, algorithm := range algorithms {
		elapsed := leastTime(20, func() { solve(network, algorithm) })
		p.curves[algorithm] = append(p.curves[algorithm], point{size: float64(size), seconds: elapsed.Seconds()})
	}
}

// The plot's measures, in pixels.
const (
	panelWidth   = 330
	panelHeight  = 260
	panelGap     = 85
	leftMargin   = 60
	topMargin    = 34
	bottomMargin = 50
)

// decades label the time axis.
var decades = [...]string{"1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"}

// drawPlot draws the panels side by side as SVG, with both axes logarithmic.
func drawPlot(panels ...panel) []byte {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="DejaVu Sans,Verdana,sans-serif" font-size="11">`,
		len(panels)*(panelWidth+panelGap), topMargin+panelHeight+bottomMargin)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	for i, p := range panels {
		pivot := p.curves[solver.Pivot]
		c := chart{
			svg:       &svg,
			left:      float64(leftMargin + i*(panelWidth+panelGap)),
			doublings: math.Ceil(math.Log2(pivot[len(pivot)-1].size)),
		}
		c.drawAxes(p.title, p.axis)
		for algorithm, curve := range p.curves {
			c.drawCurve(algorithm, curve)
		}
	}
	svg.WriteString("</svg>\n")
	return []byte(svg.String())
}

// chart draws one panel.
type chart struct {
	svg       *strings.Builder
	left      float64
	doublings float64 // of the size, from the left edge to the right
}

func (c chart) x(size float64) float64 { return c.left + panelWidth*math.Log2(size)/c.doublings }

func (c chart) y(seconds float64) float64 {
	share := math.Log10(seconds*1e6) / float64(len(decades)-1)
	return topMargin + panelHeight*(1-share)
}

func (c chart) drawText(x, y float64, anchor, colour, text string) {
	fmt.Fprintf(c.svg, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, text)
}

func (c chart) drawAxes(title, axis string) {
	const bottom = topMargin + panelHeight
	for decade, name := range decades {
		y := c.y(math.Pow10(decade - 6))
		fmt.Fprintf(c.svg, `<path d="M%.1f %.1fh%d" stroke="#e0e0e0"/>`+"\n", c.left, y, panelWidth)
		c.drawText(c.left-6, y+4, "end", "#555", name)
	}
	for size := 1.0; math.Log2(size) <= c.doublings; size *= 4 {
		c.drawText(c.x(size), bottom+16, "middle", "#555", fmt.Sprint(size))
	}
	middle := c.left + panelWidth/2
	c.drawText(middle, topMargin-16, "middle", "black", title)
	c.drawText(middle, bottom+36, "middle", "black", axis)
}

// drawCurve draws an algorithm's points, the line through them, and its name.
func (c chart) drawCurve(algorithm int, curve []point) {
	colour := palette.Color.Path(algorithm + 1).Fill
	var line strings.Builder
	for _, p := range curve {
		fmt.Fprintf(&line, "%.1f,%.1f ", c.x(p.size), c.y(p.seconds))
		fmt.Fprintf(c.svg, `<circle cx="%.1f" cy="%.1f" r="2.5" fill="%s"/>`+"\n", c.x(p.size), c.y(p.seconds), colour)
	}
	fmt.Fprintf(c.svg, `<polyline points="%s" fill="none" stroke="%s" stroke-width="1.7"/>`+"\n", line.String(), colour)
	c.drawText(c.left+6, float64(topMargin+33-11*algorithm), "start", colour, algorithmNames[algorithm])
}
