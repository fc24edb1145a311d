package design_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// BenchmarkWhatIf tries every change to layered networks of about 1,000 links.
// Each round takes the next seed.
func BenchmarkWhatIf(b *testing.B) {
	for _, shape := range [][2]int{{1, 500}, {2, 31}, {11, 10}, {41, 5}, {250, 2}, {999, 1}} {
		for _, least := range []int{1, 9} {
			depth, width := shape[0], shape[1]
			b.Run(fmt.Sprintf("layers=%dx%d/levels=%d-12", depth, width, least), func(b *testing.B) {
				for seed := 0; b.Loop(); seed++ {
					whatIf(b, shiftLayers(testnet.Rand(seed), depth, width, least, 12))
				}
			})
		}
	}
}

// BenchmarkBestRelays chooses k of 24 relays for every k, and reports the slowest
// k beside the total. Each round takes the next seed.
func BenchmarkBestRelays(b *testing.B) {
	const relays = 24
	for _, depth := range []int{1, 2, 3, 4, 6, 12} {
		width := relays / depth
		b.Run(fmt.Sprintf("layers=%dx%d/shifts", depth, width), func(b *testing.B) {
			benchmarkEveryCount(b, func(seed int) *testnet.Net { return shiftLayers(testnet.Rand(seed), depth, width, 1, 12) })
		})
		b.Run(fmt.Sprintf("layers=%dx%d/matrices", depth, width), func(b *testing.B) {
			benchmarkEveryCount(b, func(seed int) *testnet.Net { return matrixLayers(testnet.Rand(seed), depth, width, 3) })
		})
	}
}

func benchmarkEveryCount(b *testing.B, network func(seed int) *testnet.Net) {
	var slowest time.Duration
	for seed := 0; b.Loop(); seed++ {
		n := network(seed).Solver(false)
		for k := range n.Radios() - 1 {
			start := time.Now()
			if _, err := design.BestRelays(b.Context(), n, k, design.RelayOptions{}); err != nil {
				b.Fatal(err)
			}
			slowest = max(slowest, time.Since(start))
		}
	}
	b.ReportMetric(slowest.Seconds(), "s/slowest-k")
}
