package syntax

import "github.com/awalterschulze/gographviz/ast"

// File is one graph, with the text that it was read from.
type File struct {
	Root *ast.Graph
	Name string
	// Text is the graph with the comments before it. It is empty if the tree
	// was not parsed.
	Text string
	// Line and Col are where Text starts.
	Line, Col int
	// Keyword is the graph's first token.
	Keyword ast.ID
	// Starts holds the offset in Text of each edge statement, in the order of
	// [EdgeStmts]. Their IDs do not tell, as edges share them.
	Starts []int32
	// Suspects are valid DOT that is probably not what the author meant.
	Suspects []Diagnostic
	// Restated is set if Root was written afresh from a network that has been read.
	Restated bool
	// Err says why a tree that a program built cannot be used. Root is then empty.
	Err error

	rebuilt rebuiltIDs
}

// WithRoot returns f with another tree.
func (f *File) WithRoot(root *ast.Graph) *File {
	other := *f
	other.Root = root
	return &other
}
