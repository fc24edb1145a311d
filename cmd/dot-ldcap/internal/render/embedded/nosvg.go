//go:build nosvg

package embedded

import "errors"

// Version is the version of the embedded Graphviz, or "" if it is left out.
const Version = ""

// SVG fails, as this build has no Graphviz.
func SVG([]byte, string) ([]byte, error) {
	return nil, errors.New("this build has no embedded Graphviz")
}
