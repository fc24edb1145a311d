//go:build slim || nosvg

package embedded

import "errors"

// IsLinked tells whether Graphviz is in this very program.
const IsLinked = false

// SVG fails, as Graphviz is not in this program.
func SVG([]byte, string) ([]byte, error) {
	return nil, errors.New("the helper was built without it; install dot-ldcap again")
}
