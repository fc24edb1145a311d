// Package embedded is the Graphviz that is built in, as WASM. It is the only
// importer of go-graphviz, whose start-up of some 70 ms every program that links
// it pays for, so only the command may import it.
//
// Two build tags spare the command that time. With slim it leaves the work to a
// helper, which is the same command built with no tag. With nosvg it has no
// embedded Graphviz at all.
package embedded
