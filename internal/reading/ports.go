package reading

import (
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
)

// This file reads the second input form, in which ports make an edge one wire.

// hugeLevel stands for any level that is far over the limit, lest it overflow.
const hugeLevel = 1 << 20

// LevelPort reads a port name such as x1, tx1, y2 or rx2, in any letter case.
// The level may be 0, or over the limit.
func LevelPort(name string) (tx bool, level int, ok bool) {
	if len(name) < 2 {
		return false, 0, false
	}
	var digits string
	first := lowerASCII(name[0])
	switch {
	case first == 'x' || first == 'y':
		digits = name[1:]
	case (first == 't' || first == 'r') && lowerASCII(name[1]) == 'x' && len(name) > 2:
		digits = name[2:]
	default:
		return false, 0, false
	}
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return false, 0, false
		}
		level = min(10*level+int(digits[i]-'0'), hugeLevel)
	}
	return first == 'x' || first == 't', level, true
}

// lowerASCII returns a letter in lower case. What it makes of any other byte is
// not a letter.
func lowerASCII(c byte) byte {
	const caseBit = 'a' - 'A'
	return c | caseBit
}

func isLevelPort(port dotgraph.Port) bool {
	_, _, ok := LevelPort(port.Name)
	return ok
}

// portWire is a wire as the ports of an edge give it, with its levels not yet checked.
type portWire struct {
	tail, head int
	way        Ways // from the x port to the y port
}

// wireByPorts reads the ports of an edge. It is a wire if one is x and one is y.
func wireByPorts(g *dotgraph.Graph, e *dotgraph.Edge) (wire portWire, isWire bool) {
	tailPort, headPort := g.Ports(e)
	tailSends, tail, ok := LevelPort(tailPort.Name)
	if !ok {
		return portWire{}, false
	}
	headSends, head, ok := LevelPort(headPort.Name)
	if !ok || tailSends == headSends {
		return portWire{}, false
	}
	if tailSends {
		return portWire{tail, head, Forward}, true
	}
	return portWire{tail, head, Backward}, true
}
