package syntax

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// The bounds on a text. They are variables only so that tests can lower them.
var (
	maxInputBytes = int(limit.InputBytes)
	maxEdges      = int(limit.Edges)
)

// checkText finds, before any tree is built, why a text cannot be read at all.
// It returns nil if there is no such reason.
func checkText(text string) *Diagnostic {
	if len(text) > maxInputBytes {
		return new(Caused("", limit.TooMuchInput()))
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return &Diagnostic{
			At:      ast.ID(text[i:]),
			Message: "there is a zero byte, so this is not DOT text; save the graph as plain text in UTF-8",
		}
	}
	return checkEdges(text)
}

// checkEdges finds the first edge operator that is one too many for its graph.
func checkEdges(text string) *Diagnostic {
	// Few texts are long enough, and have dashes enough, to need the scan.
	const shortestEdge = len("->a")
	if len(text) < shortestEdge*maxEdges || strings.Count(text, "-") <= maxEdges {
		return nil
	}
	s := scanner{src: text}
	edges := 0
	depth := 0
	for s.next(); s.kind != tEnd; s.next() {
		s.comments = s.comments[:0]
		switch s.kind {
		case '{':
			depth++
		case '}':
			depth--
			if depth == 0 {
				edges = 0
			}
		case tArrow, tDashes:
			edges++
			if edges > maxEdges {
				return new(Caused(s.token(), limit.TooManyEdges()))
			}
		}
	}
	return nil
}

// tooDeep returns the error for going over limit.Nesting.
func tooDeep() error {
	return limit.Exceeded(limit.Nesting, "nested subgraphs", "nest them less deeply")
}
