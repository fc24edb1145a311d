package limit

// CostDigits bounds the costs of a least-cost flow: their common denominator,
// and each numerator over it.
const CostDigits = 1_000
