// Package clients tests the built command with the real programs that call it,
// and its installation. The tests need the build tag clients, and those
// programs: run make test-clients.
package clients
