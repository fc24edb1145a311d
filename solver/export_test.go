package solver

import "context"

// MDFSState is what tests may see of mdfs after a move.
type MDFSState struct {
	Used      []Wire
	Iteration int
	// Explores counts the explorations of this iteration by type; index 0 is unused.
	Explores [4]int
	TxLevels int
}

// ObserveMDFS solves n with mdfs, and calls observe after every move.
func ObserveMDFS(n *Network, trace func(string), observe func(MDFSState)) (*Solution, error) {
	return solveMDFS(context.Background(), n, Options{Trace: trace, Progress: func(int) {}}, func(m *mdfs) {
		state := MDFSState{Iteration: m.iteration, Explores: m.explores, TxLevels: int(m.rows)}
		for x, y := range m.rxOf {
			if y != unmatched {
				from, tx := levelAt(m.row0, int32(x))
				to, rx := levelAt(m.col0, y)
				state.Used = append(state.Used, Wire{from, tx, to, rx})
			}
		}
		observe(state)
	})
}

// BlockKinds solves n with pivot, and counts the blocks that were batched, that
// stayed sparse, and that turned from sparse to dense.
func BlockKinds(n *Network) (batched, sparse, turned int) {
	t := newTableau(n, &budget{ctx: context.Background(), bound: 1 << 62})
	var began []bool
	for _, b := range t.blocks {
		began = append(began, b.sparse != nil)
	}
	if _, err := t.maximise(func(int) {}); err != nil {
		panic(err)
	}
	for i, b := range t.blocks {
		switch {
		case b.sparse != nil:
			sparse++
		case began[i]:
			turned++
		case b.rows >= batchRows:
			batched++
		}
	}
	return batched, sparse, turned
}
