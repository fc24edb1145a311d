//go:build !unix

package cacheguard

const tempVariable = "TMP"

// isPrivate is true on Windows, where both places are within the user's profile.
func isPrivate(string) bool { return true }
