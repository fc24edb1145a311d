package dotgraph

// The bounds on a graph, for tests to lower.
var (
	MaxEdges = &maxEdges
	MaxSteps = &maxSteps
)
