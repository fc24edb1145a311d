// Package bridge converts between [dotio.Graph] and gographviz's analysed Graph.
//
// It is apart from dotio because importing gographviz itself, not just its
// syntax tree, adds milliseconds to the start of every program.
package bridge

import (
	"errors"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// fileOf returns what a graph holds, or why it cannot be used.
func fileOf(g *dotio.Graph) (*syntax.File, error) {
	file := opaque.Open(g)
	if file == nil {
		return nil, errors.New("there is no graph to convert; get one from dotio.Parse or dotio.FromAST")
	}
	return file, file.Err
}
