// Package graphview draws a solution on the author's own graph.
//
// The author's statements stay as they are. What shows the answer is added to
// them as marks (see package marks), so that a later run can take it off again.
// Each type here has one job, and sees only those above it in this list:
//
//   - graph (graph.go) is what the author wrote, with the scene.
//   - plan (plan.go) decides what needs a view of the whole layout: whether the
//     cut's sides can be boxes, which nodes line up, and how much room labels get.
//     A plain graph gets a grid (grid.go, uneven.go), whose layout it steers and foresees.
//   - painter (painter.go) chooses colours that can be read where they lie.
//   - edgeMarker, nodeMarker and graphMarker (edges.go, nodes.go and
//     graph_marks.go) each make the marks of one kind of object.
//   - rewriter (rewrite.go) writes the statements, in one pass.
//
// In a large graph most objects look like many others. So each kind of object
// has a style, a comparable struct of all that its marks depend on, and the
// marks are made once for each style and then shared (see memo.go).
package graphview

import (
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// Draw returns the author's graph with the marks that show a scene. engine is
// as for dot's -K, and "" means dot. It fails only if the marks go over [limit.AddedBytes].
func Draw(s *scene.Scene, engine string) (*syntax.File, error) {
	g := newGraph(s, engine)
	g.memo = newMemo(g)
	defer g.memo.release()
	p := newPainter(g.recallPlan())
	w := rewriter{
		plan:  p.plan,
		edges: edgeMarker{painter: p, edges: s.Edges(s.Reading)},
		nodes: nodeMarker{painter: p},
		graph: graphMarker{painter: p},
	}
	root := *g.File.Root
	root.StmtList = w.statements()
	if g.memo.isOverLimit() {
		return nil, limit.TooMuchAdded()
	}
	return g.File.WithRoot(&root), nil
}
