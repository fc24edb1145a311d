package limit

// CutWalkEntries bounds the matrix with which all cuts are ranked together. Past
// it, each is ranked by itself. It is a variable only so that tests can lower it.
var CutWalkEntries int64 = 4_000_000
