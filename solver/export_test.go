package solver

import (
	"context"

	"github.com/dot-ldcap/dot-ldcap/solver/internal/mdfs"
)

// ObserveMDFS solves n with mdfs, and after every move passes observe the state
// and its used wires.
func ObserveMDFS(ctx context.Context, n *Network, trace func(string), observe func(mdfs.State, []Wire)) error {
	net, err := n.unicast()
	if err != nil {
		return err
	}
	onMove := func(state mdfs.State) {
		var used []Wire
		wires := newWireNamer(state.Numbering)
		for from, row := range eachRow(state.Numbering) {
			if col := state.RxOf[row]; col != none {
				used = append(used, wires.name(from, row, col))
			}
		}
		observe(state, used)
	}
	_, err = mdfs.Solve(ctx, net.Net, net.Ends, mdfs.Observers{Trace: trace, Move: onMove})
	return err
}
