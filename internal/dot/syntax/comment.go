package syntax

import "github.com/awalterschulze/gographviz/ast"

// Comment is text that means nothing to Graphviz but is the author's: a comment or
// a blank line. Comments stand among the statements, so they stay in place through
// any rewriting. They are taken out of a tree that leaves the module.
type Comment struct {
	ast.Stmt         // nil; it only makes a Comment a statement
	Text      string // empty for a blank line
	Placement Placement
}

// Placement says where a comment is printed.
type Placement uint8

// The placements of a comment.
const (
	OwnLine     Placement = iota // on a line of its own
	LineEnd                      // at the end of the line before
	BeforeGraph                  // above the graph's header
	AfterGraph                   // below the graph's closing brace
	AfterBrace                   // an attribute list after a subgraph, which Graphviz ignores
)

// Heading returns how many of a graph's first statements are comments that stand
// above its header or on the header's line. New statements go after them.
func Heading(stmts ast.StmtList) int {
	for i, stmt := range stmts {
		comment, isComment := stmt.(*Comment)
		if !isComment || comment.Placement == OwnLine || comment.Placement == AfterGraph {
			return i
		}
	}
	return len(stmts)
}

func (c *Comment) isBlankLine() bool { return c.Text == "" }
