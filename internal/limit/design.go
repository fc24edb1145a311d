package limit

// DuplexRelays bounds the relays, half or full duplex, of a network whose best
// schedule is sought. The proof covers every cut and every state.
const DuplexRelays = Relays

// Bounds on the design questions. They are variables only so that tests can
// lower them.
var (
	WhatIfSteps    int64 = 30_000_000_000
	SelectionSteps int64 = 30_000_000_000
	DuplexSteps    int64 = 100_000_000_000
	DuplexEntries        = 100_000_000 // zeros included, in one matrix that is ranked
)
