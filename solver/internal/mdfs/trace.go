package mdfs

import (
	"fmt"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// tracer words the moves of the search. With no output it does nothing.
type tracer struct {
	numbering *wiring.Numbering
	ends      wiring.Ends
	out       func(line string)
}

// deepestIndent keeps the trace of a long network linear in size.
const deepestIndent = 30

func (t *tracer) say(depth int, line string) {
	t.out(strings.Repeat("  ", 1+min(depth, deepestIndent)) + line)
}

func (t *tracer) name(r wiring.Radio) string { return t.numbering.Net.Name(r) }

func (t *tracer) tx(x int32) string {
	r, level := t.numbering.LevelOfRow(x)
	return fmt.Sprintf("%s:x%d", t.name(r), level+1)
}

func (t *tracer) rx(y int32) string {
	r, level := t.numbering.LevelOfCol(y)
	return fmt.Sprintf("%s:y%d", t.name(r), level+1)
}

func (t *tracer) wire(x, y int32) string { return t.tx(x) + " -> " + t.rx(y) }

// rewired lists the wires that a flipped path now uses, and the level it freed.
func (t *tracer) rewired(path, rxOf []int32) string {
	var wires []string
	for _, x := range path[:len(path)-1] {
		wires = append(wires, t.wire(x, rxOf[x]))
	}
	return "use " + strings.Join(wires, ", ") + ", which frees " + t.tx(path[len(path)-1])
}

func (t *tracer) iteration(k int) {
	if t.out != nil {
		t.out(fmt.Sprintf("iteration %d: start at %s", k, t.name(t.ends.Source)))
	}
}

func (t *tracer) outcome(k int, found bool, explored []bool) {
	if t.out == nil {
		return
	}
	if found {
		t.say(0, fmt.Sprintf("reached %s: path %d is complete", t.name(t.ends.Sink), k))
		return
	}
	var names []string
	for r, inside := range explored {
		if inside {
			names = append(names, t.name(wiring.Radio(r)))
		}
	}
	t.out(fmt.Sprintf("no more paths: the capacity is %d, and the explored radios {%s} are a minimum cut",
		k-1, strings.Join(names, ", ")))
}

func (t *tracer) explore(depth int, f freed) {
	if t.out == nil {
		return
	}
	var members []string
	for i := range f.span.members {
		members = append(members, t.tx(f.span.member(i)))
	}
	t.say(depth, fmt.Sprintf("explore %s, type %d, span {%s}", t.tx(f.x), f.kind, strings.Join(members, ", ")))
}

func (t *tracer) dependent(depth int, x, y int32) {
	if t.out != nil {
		t.say(depth, "rank check: "+t.wire(x, y)+" depends on the used wires")
	}
}

func (t *tracer) move1(depth int, x, y int32) {
	if t.out != nil {
		t.say(depth, "move 1: use "+t.wire(x, y))
	}
}

func (t *tracer) move2(depth int, path, rxOf []int32) {
	if t.out != nil {
		t.say(depth, "move 2: "+t.rewired(path, rxOf))
	}
}

func (t *tracer) move3(depth int, x, y int32, repair, rxOf []int32) {
	if t.out == nil {
		return
	}
	outcome := ", which frees " + t.tx(x)
	if repair != nil {
		outcome = "; the rest is singular, so " + t.rewired(repair, rxOf)
	}
	t.say(depth, "move 3: give up "+t.wire(x, y)+outcome)
}

func (t *tracer) stuck(depth int, r wiring.Radio) {
	if t.out != nil && depth > 0 {
		t.say(depth, "nothing left at "+t.name(r)+": undo the move")
	}
}
