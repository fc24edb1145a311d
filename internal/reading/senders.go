package reading

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// edgeWay is an edge, taken one way.
type edgeWay struct {
	edge int32
	way  Ways
}

// senderIndex lists the channels that leave each radio. Those of radio v are
// channels[starts[v]:starts[v+1]].
type senderIndex struct {
	channels []edgeWay
	starts   []int32
}

// groupBySender sorts the channels by the radio that they leave, and else keeps
// their order.
func (r *reader) groupBySender() senderIndex {
	// This is a counting sort. First starts[v] becomes the end of v's channels.
	starts := make([]int32, len(r.Radios)+1)
	for i, channel := range r.Channels {
		for way := range channel.Ways.Each {
			starts[r.Arc(i, way).From]++
		}
	}
	for v := range r.Radios {
		starts[v+1] += starts[v]
	}
	// Then each range is filled from its end, which leaves starts[v] at its start.
	channels := make([]edgeWay, starts[len(r.Radios)])
	for i, channel := range slices.Backward(r.Channels) {
		for _, way := range [...]Ways{Backward, Forward} {
			if channel.Ways&way != 0 {
				sender := r.Arc(i, way).From
				starts[sender]--
				channels[starts[sender]] = edgeWay{int32(i), way}
			}
		}
	}
	return senderIndex{channels, starts}
}

// reachedFromSource returns, by radio, whether a chain of channels leads to it.
func (r *reader) reachedFromSource(bySender senderIndex) []bool {
	reached := make([]bool, len(r.Radios))
	reached[r.Network.Source] = true
	pending := []solver.Radio{r.Network.Source}
	for len(pending) > 0 {
		sender := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, channel := range bySender.channels[bySender.starts[sender]:bySender.starts[sender+1]] {
			receiver := r.Arc(int(channel.edge), channel.way).To
			if !reached[receiver] {
				reached[receiver] = true
				pending = append(pending, receiver)
			}
		}
	}
	return reached
}
