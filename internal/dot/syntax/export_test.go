package syntax

// The bounds on a text, for tests to lower.
var (
	MaxInputBytes = &maxInputBytes
	MaxEdges      = &maxEdges
)
