package reading

import (
	"errors"
	"fmt"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
)

var channelAttrs = []string{"level", "levels", "snr", "snr_db", "matrix"}

// linkSpec is what an edge's attributes say of its channel.
type linkSpec struct {
	attr   *ast.Attr // that states the channel; nil if none does
	levels int
	matrix *matrix
	// The first levels of a shift, where they are not the usual ones.
	firstTx, firstRx int
	dir              string
	invisible        bool

	fault   string
	faultAt *ast.Attr
}

// setting writes an attribute for a message.
func setting(attr *ast.Attr) string {
	value := dotgraph.Text(attr)
	if _, err := decimal(value); err != nil || strings.ContainsAny(value, ", eE") || len(value) > 60 {
		value = syntax.Show(value)
	}
	return syntax.Show(syntax.Value(attr.Field)) + "=" + value
}

// levelCount reads a number of levels, or a level, which is at least least.
func levelCount(attr *ast.Attr, least int) (int, error) {
	n, err := integer(dotgraph.Text(attr))
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s %w", setting(attr), err)
	case n < least:
		return 0, fmt.Errorf("%s is below %d; write %[2]d or more", setting(attr), least)
	case n > limit.Levels:
		return 0, fmt.Errorf("%s is %w", setting(attr), limit.TooManyLevels())
	}
	return n, nil
}

func (r *reader) spec(attrs *dotgraph.Attrs) *linkSpec {
	if attrs == r.lastAttrs {
		return r.lastSpec
	}
	spec := r.specs[attrs]
	if spec == nil {
		spec = &linkSpec{dir: attrs.Get("dir"), invisible: attrs.HasStyle("invis") || attrs.HasStyle("invisible")}
		if at, err := r.readSpec(spec, attrs); err != nil {
			spec.fault, spec.faultAt = err.Error(), at
		}
		r.specs[attrs] = spec
	}
	r.lastAttrs, r.lastSpec = attrs, spec
	return spec
}

func twoChannels(first, second string) error {
	return fmt.Errorf(`%s and %s are two channels on one edge; keep one, and unset a default with an empty value, as in level=""`, first, second)
}

func (r *reader) readSpec(spec *linkSpec, attrs *dotgraph.Attrs) (at *ast.Attr, err error) {
	var name string
	for _, candidate := range channelAttrs {
		attr, rival := attrs.Folded(candidate)
		if attr == nil {
			continue
		}
		if spec.attr != nil && (candidate != "levels" || dotgraph.Text(attr) != dotgraph.Text(spec.attr)) {
			rival = spec.attr
		}
		if spec.attr, name = attr, candidate; rival != nil {
			return attr, twoChannels(setting(rival), setting(attr))
		}
	}
	switch name {
	case "":
		return nil, nil
	case "matrix":
		if spec.matrix = r.matrices[spec.attr]; spec.matrix == nil {
			if spec.matrix, err = parseMatrix(dotgraph.Text(spec.attr)); err != nil {
				return spec.attr, fmt.Errorf("the matrix %w", err)
			}
			r.matrices[spec.attr] = spec.matrix
		}
		spec.levels = spec.matrix.levels
		return nil, nil
	case "level", "levels":
		spec.levels, err = levelCount(spec.attr, 0)
	default:
		if spec.levels, err = snrLevels(dotgraph.Text(spec.attr), name == "snr_db", r.isComplex); err != nil {
			err = fmt.Errorf("%s %w", setting(spec.attr), err)
		} else if spec.levels > limit.Levels {
			err = fmt.Errorf("%s is %w", setting(spec.attr), limit.TooManyLevels())
		}
	}
	at = spec.attr
	first := func(name string) (level int) {
		if attr, _ := attrs.Folded(name); attr != nil && err == nil {
			if level, err = levelCount(attr, 1); level+spec.levels-1 > limit.Levels {
				err = fmt.Errorf("%s is %w", setting(attr), limit.TooManyLevels())
			}
			at = attr
		}
		return level
	}
	spec.firstTx, spec.firstRx = first(FirstTxAttr), first(FirstRxAttr)
	return at, err
}

// wirePorts reads the ports of an edge. It is a wire if one is x and one is y.
func wirePorts(g *dotgraph.Graph, e *dotgraph.Edge) (tail, head int, fromTail, isWire bool) {
	tailPort, headPort := g.Ports(e)
	tailSends, tail, ok := LevelPort(tailPort.Name)
	if !ok {
		return 0, 0, false, false
	}
	headSends, head, ok := LevelPort(headPort.Name)
	return tail, head, tailSends, ok && tailSends != headSends
}

// channel works out what an edge stands for. The attribute, if any, is where
// the error is.
func (r *reader) channel(e *dotgraph.Edge) (Channel, *ast.Attr, error) {
	spec := r.spec(e.Attrs)
	tailLevel, headLevel := r.LevelOf[e.Tail], r.LevelOf[e.Head]
	tail, head, fromTail, isWire := wirePorts(r.Graph, e)
	switch {
	case tailLevel != 0 || headLevel != 0:
		return r.levelChannel(e, spec)
	case spec.fault != "":
		return Channel{}, spec.faultAt, errors.New(spec.fault)
	case isWire && spec.attr != nil:
		return Channel{}, spec.attr, twoChannels("the wire between its x and y ports", setting(spec.attr))
	case isWire:
		c := Channel{Kind: Wire, Ways: Backward, Tail: int16(tail), Head: int16(head), Levels: 1}
		if fromTail {
			c.Ways = Forward
		}
		return c, nil, r.checkWire(e, c.Ways, spec.dir, tail, head)
	case spec.matrix != nil:
		return Channel{Kind: Matrix, Ways: r.ways(e, spec.dir), Levels: int16(spec.levels)}, nil, nil
	case spec.attr != nil:
		return Channel{Kind: Shift, Ways: r.ways(e, spec.dir), Levels: int16(spec.levels)}, nil, nil
	case spec.invisible:
		return Channel{}, nil, nil
	}
	at, mend := r.missingChannel(e)
	return Channel{}, at, fmt.Errorf("%s has no channel; %s", r.edgeName(e), mend)
}

func (r *reader) checkWire(e *dotgraph.Edge, way Ways, dir string, tail, head int) error {
	switch {
	case min(tail, head) == 0:
		return fmt.Errorf("%s has a port for level 0; number the levels from 1, as in x1 and y1", r.edgeName(e))
	case max(tail, head) > limit.Levels:
		return fmt.Errorf("a port of %s is %w", r.edgeName(e), limit.TooManyLevels())
	case r.Graph.Tree.Type == ast.GRAPH:
		return nil
	case dir == "both":
		return fmt.Errorf("%s is a wire, which runs one way only, from x to y; drop dir=both, and write the way back as an edge of its own", r.edgeName(e))
	case way != r.ways(e, dir):
		return fmt.Errorf("%s runs from a y port to an x port; turn it round, as a wire runs from a tx level (x) to an rx level (y)", r.edgeName(e))
	}
	return nil
}

// levelChannel is channel for an edge with a level node at one end or both.
func (r *reader) levelChannel(e *dotgraph.Edge, spec *linkSpec) (Channel, *ast.Attr, error) {
	var none Channel
	if spec.invisible && spec.attr == nil {
		return none, nil, nil
	}
	if tailOK, headOK := r.checkLevelNode(e.Tail), r.checkLevelNode(e.Head); !tailOK || !headOK || r.owner[e.Tail] == r.owner[e.Head] {
		return none, nil, nil
	}
	if r.LevelOf[e.Tail] == 0 || r.LevelOf[e.Head] == 0 {
		return none, nil, fmt.Errorf("%s joins one level of a radio to a whole radio; give both nodes a level=, or neither", r.edgeName(e))
	}
	if spec.attr != nil {
		return none, spec.attr, twoChannels("the wire between its level nodes", setting(spec.attr))
	}
	return Channel{Kind: Wire, Ways: r.ways(e, spec.dir), Tail: r.LevelOf[e.Tail], Head: r.LevelOf[e.Head], Levels: 1}, nil, nil
}

// ways returns the directions in which an edge's channel runs.
func (r *reader) ways(e *dotgraph.Edge, dir string) Ways {
	switch {
	case dir == "both":
		return Forward | Backward
	case dir == "back":
		return Backward
	case dir == "forward" || r.Graph.Tree.Type == ast.DIGRAPH:
		return Forward
	}
	switch tail, head := r.stated[r.owner[e.Tail]], r.stated[r.owner[e.Head]]; {
	case !tail.HasLayer || !head.HasLayer || tail.Layer == head.Layer:
		return Forward | Backward
	case tail.Layer < head.Layer:
		return Forward
	}
	return Backward
}

// misspeltChannel finds an attribute that is a few slips from a channel's.
func misspeltChannel(attrs *dotgraph.Attrs, slips int) (*ast.Attr, string) {
	for attr := range attrs.All() {
		name := syntax.Value(attr.Field)
		if name == "label" || name == "layer" || dotgraph.Text(attr) == "" {
			continue
		}
		if meant, ok := suggest.Closest(name, channelAttrs, min(slips, max(len(name)/3, 1))); ok && !strings.EqualFold(meant, name) {
			return attr, meant
		}
	}
	return nil, ""
}

// missingChannel guesses what was meant by an edge with no channel.
func (r *reader) missingChannel(e *dotgraph.Edge) (at *ast.Attr, mend string) {
	if attr, meant := misspeltChannel(e.Attrs, 2); attr != nil {
		return attr, fmt.Sprintf("did you mean %s for %s?", meant, syntax.Show(syntax.Value(attr.Field)))
	}
	for _, name := range [...]string{"label", "xlabel", "weight", "capacity", "n"} {
		if n, err := integer(e.Attrs.Get(name)); err == nil && n >= 0 {
			return e.Attrs.Find(name), fmt.Sprintf("%s is not one: did you mean level=%d?", setting(e.Attrs.Find(name)), n)
		}
	}
	tail, head := r.Graph.Ports(e)
	for _, port := range [...]dotgraph.Port{tail, head} {
		if _, _, ok := LevelPort(port.Name); ok {
			return nil, "a wire needs an x port at one end and a y port at the other, as in S:x1 -> A:y2"
		}
	}
	return nil, `add level=, snr=, snr_db= or matrix=, or style=invis if it is only for the layout`
}

func (r *reader) edgeName(e *dotgraph.Edge) string {
	return "the edge " + syntax.Show(r.Graph.Nodes[e.Tail].Name()) + " " + ast.EdgeOp(r.Graph.Tree.Type).String() + " " + syntax.Show(r.Graph.Nodes[e.Head].Name())
}
