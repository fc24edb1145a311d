//go:build !nosvg

package embedded

// Version is the version of the embedded Graphviz, or "" if there is none.
const Version = "12.1.2"
