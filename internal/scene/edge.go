package scene

import (
	"encoding/binary"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Edge is what the scene says of an edge that is a wire, a link, or a link both
// ways. It is comparable and leaves no gaps, so that a view can look a million
// edges up in a map, and draw each kind once.
type Edge struct {
	walks walkList
	extra *extra // nil for most edges
	// Levels is how many the channel has. Used and UsedBack are how many of them
	// carry something from the tail to the head, and the other way.
	Levels, Used, UsedBack int16
	// Interferes has the ways in which it adds a used tx level to a used rx level.
	Interferes reading.Ways
	// Ways is empty if it states a channel that an earlier edge stated.
	Ways     reading.Ways
	Kind     reading.Kind
	Use      Use
	Crosses  bool // it leads from the source side to the sink side
	IsMemory bool // it is what a radio of an unfolded network keeps
	// isPassedOver is set if it is idle in a crowd, and so goes without a label.
	isPassedOver bool
	_            [3]byte
}

// extra is what only some scenes say of an edge. Edges that say the same share one.
type extra struct {
	// marked is the edge of the scene that the marks tell of, and whole that of
	// a step's whole series. Each is zero if there is no such scene.
	marked, whole Edge
	// These are the parts of its label that its walks do not give. All but the
	// share may hold mathematics between dollar signs.
	strength, coefficients, share, signals string
	// exactShare is for the tooltip.
	exactShare string
	// scalesWire is set if the coefficients are those of this wire, and not of its whole link.
	scalesWire bool
}

// Use says what an edge does in the answer.
type Use uint8

// The uses.
const (
	Idle       Use = iota
	Carrying       // it has walks
	Interferes     // it adds a used tx level to a used rx level
	Empty          // it has no wire, or is a memory that holds nothing
	Silenced       // one of its radios is silent
	BelowNoise     // it is no edge, but a tx level that arrives too weak to be heard
	Live           // it works, and nothing is said of what it carries
)

// IsLink reports whether the edge is the one that stands for a whole link, and
// so has levels to count.
func (e *Edge) IsLink() bool { return e.Kind != reading.Wire && e.Ways != 0 }

// Heads returns the ways in which an edge that is two links has arrowheads:
// those that its bits go, or else its interference. An idle one has none.
func (e *Edge) Heads() reading.Ways {
	if e.Use == Interferes {
		return e.Interferes
	}
	var ways reading.Ways
	if e.Used > 0 {
		ways |= reading.Forward
	}
	if e.UsedBack > 0 {
		ways |= reading.Backward
	}
	return ways
}

// Whole returns the edge as the last of its series has it, or else itself. What
// takes room must go by that, so that nothing moves from step to step.
func (e *Edge) Whole() *Edge {
	if e.extra == nil || e.extra.whole.Kind == reading.None {
		return e
	}
	return &e.extra.whole
}

// Walks returns each walk that runs along the edge once: the paths in order, and then any loop.
func (e *Edge) Walks() []Walk {
	walks := make([]Walk, len(e.walks)/bytesPerWalk)
	for i := range walks {
		walks[i] = Walk(binary.BigEndian.Uint16([]byte(e.walks[bytesPerWalk*i:][:bytesPerWalk])))
	}
	slices.Sort(walks)
	walks = slices.Compact(walks)
	if len(walks) > 0 && walks[0] == Loop {
		walks = append(walks[1:], Loop)
	}
	return walks
}

// walkList is a list of walks, packed in a string so that it can be part of a map key.
type walkList string

const bytesPerWalk = 2

func appendWalk(packed []byte, walk Walk) []byte {
	return binary.BigEndian.AppendUint16(packed, uint16(walk))
}

// Edges tells what the scene says of each edge of one graph.
type Edges struct {
	scene *Scene
	graph *reading.Reading
	notes map[int][]Note
	// isCrowded is set if there are too many links for all to have labels in comfort.
	isCrowded bool
	extras    *extras // nil if no edge has any

	// These only save allocations.
	packed []byte
	last   walkList
}

// Edges returns the edges of a graph that states the scene's network: the
// author's own, or one that a view has restated.
func (s *Scene) Edges(graph *reading.Reading) Edges {
	return Edges{
		scene:     s,
		graph:     graph,
		notes:     s.notesByEdge(graph),
		isCrowded: isCrowded(graph),
		extras:    s.newExtras(graph),
	}
}

// Notes returns the notes that edge i shows.
func (es *Edges) Notes(i int) []Note { return es.notes[i] }

// At returns edge i. One that is no channel has the Kind reading.None, and no more.
func (es *Edges) At(i int) Edge {
	if es.graph.Channels[i].Kind == reading.None {
		return Edge{}
	}
	e := es.withTraffic(i)
	if es.extras != nil {
		es.extras.add(&e, i)
	}
	e.isPassedOver = es.isCrowded && es.scene.labels == reading.AutoLabels && e.IsLink() && e.Use != Carrying && e.Use != Live && !e.Crosses
	return e
}

// withTraffic returns edge i, which is a channel, with what runs along it.
func (es *Edges) withTraffic(i int) Edge {
	channel := &es.graph.Channels[i]
	e := Edge{Kind: channel.Kind, Ways: channel.Ways, Levels: channel.Levels}
	written := &es.graph.Graph.Edges[i]
	if es.graph.Uses > 0 {
		memory, _ := written.Attrs.Folded(reading.MemoryAttr)
		e.IsMemory = syntax.IsTrue(dotgraph.Text(memory))
	}
	silent := es.scene.silent
	if silent != nil && (silent[es.graph.RadioOf[written.Tail]] || silent[es.graph.RadioOf[written.Head]]) {
		e.Use = Silenced // its wires are not in the network that was solved, so it crosses no cut
		return e
	}

	es.packed = es.packed[:0]
	if e.Ways&reading.Forward != 0 {
		e.Used = es.addArc(&e, i, reading.Forward)
	}
	if e.Ways&reading.Backward != 0 {
		e.UsedBack = es.addArc(&e, i, reading.Backward)
	}
	// Along a line of radios each edge has the walks of the last, and can share its string.
	if string(es.last) != string(es.packed) {
		es.last = walkList(es.packed)
	}
	e.walks = es.last

	switch {
	case e.walks != "":
		e.Use = Carrying
	case e.Interferes != 0:
		e.Use = Interferes
	case e.IsMemory || e.Levels == 0:
		e.Use = Empty
	case es.scene.showsBareNetwork():
		e.Use = Live
	}
	return e
}

// addArc adds one direction of edge i to e, and its walks to es.packed. It
// returns how many levels are used that way.
func (es *Edges) addArc(e *Edge, i int, way reading.Ways) int16 {
	s := es.scene
	arc := es.graph.Arc(i, way)
	if s.Cut.SourceSide[arc.From] && !s.Cut.SourceSide[arc.To] && !s.Cut.IsHidden {
		e.Crosses = true
	}

	before := len(es.packed)
	var interferes bool
	if e.Kind == reading.Wire {
		var along Walk
		along, interferes = s.traffic.onWire(arc)
		if along != Unused {
			es.packed = appendWalk(es.packed, along)
		}
	} else {
		first, last := es.graph.TxLevels(i, way)
		es.packed = s.traffic.appendOnLink(es.packed, Link{arc.From, arc.To}, first, last)
		// Only whole paths have interference: a code makes use of all that it hears.
		interferes = len(es.packed) == 0 && s.traffic == traffic(s.paths) && es.joinsUsedLevels(i, arc)
	}
	if interferes {
		e.Interferes |= way
	}
	// A code may add up more tx levels than a matrix has rx levels.
	return min(int16((len(es.packed)-before)/bytesPerWalk), e.Levels)
}

// joinsUsedLevels reports whether edge i, a whole link, has a wire from a tx
// level of some path to an rx level of one, in the direction of an arc.
func (es *Edges) joinsUsedLevels(i int, arc solver.Wire) bool {
	p := es.scene.paths
	sent := p.sentBy(arc.From)
	if len(sent) == 0 || es.graph.Medium(i) == reading.Wired {
		return false
	}
	if !es.graph.IsUsualShift(i) {
		return p.isActive(Link{arc.From, arc.To})
	}
	// The sender's top levels arrive at the receiver's bottom ones.
	levels := int(es.graph.Channels[i].Levels)
	firstRx := int(es.graph.SharedHeight(arc.To)) - levels + 1
	for tx, send := range sent[:min(levels, len(sent))] {
		if send.walk != Unused && p.rxWalk(arc.To, solver.Level(firstRx+tx)) != Unused {
			return true
		}
	}
	return false
}
