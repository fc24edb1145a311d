package testnet

// Lower sets one of the bounds of package limit until the test ends. The test
// must not be a parallel one.
func Lower[N int | int64](t interface{ Cleanup(func()) }, bound *N, to N) {
	old := *bound
	*bound = to
	t.Cleanup(func() { *bound = old })
}
