package duplex_test

import (
	"fmt"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// BenchmarkHalfDuplex solves and checks layered networks of 12 and of 16
// half-duplex relays. Each round takes the next seed.
func BenchmarkHalfDuplex(b *testing.B) {
	for _, relays := range []int{12, 16} {
		for _, depth := range []int{1, 2, 4, relays / 2, relays} {
			width := relays / depth
			b.Run(fmt.Sprintf("relays=%d/layers=%dx%d", relays, depth, width), func(b *testing.B) {
				for seed := 0; b.Loop(); seed++ {
					net := layers(testnet.Rand(seed), depth, width)
					solve(b, net, relaysOf(net))
				}
			})
		}
	}
}
