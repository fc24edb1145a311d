package reading

import (
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// addLinks checks the channels against one another, and adds them to the network.
func (r *reader) addLinks() {
	if !r.countWires() {
		return
	}
	if r.dropRepeats(); len(r.Warnings) > 0 {
		r.countWires() // without the repeats
	}
	r.measureHeights()
	r.Network.Grow(0, len(r.Channels))
	for i := 0; i < len(r.Channels) && len(r.faults) == 0; i++ {
		for way := range r.Channels[i].Ways.Each {
			if err := r.addLink(i, r.Arc(i, way)); err != nil {
				r.fail(r.place(&r.Graph.Edges[i], nil), err.Error())
			}
		}
	}
}

func (r *reader) addLink(i int, arc solver.Wire) error {
	c := r.Channels[i]
	if c.Kind == Wire {
		return r.Network.AddWire(arc)
	}
	spec := r.spec(r.Graph.Edges[i].Attrs)
	if c.Kind == Matrix {
		return r.Network.AddMatrix(arc.From, arc.To, spec.matrix.rows)
	}
	count, q := solver.Level(c.Levels), solver.Level(r.Radios[arc.To].Height)
	if spec.firstRx > 0 {
		q = solver.Level(spec.firstRx) + count - 1
	}
	if spec.firstTx <= 1 {
		return r.Network.AddShift(arc.From, arc.To, count, q)
	}
	for level := range count {
		wire := solver.Wire{From: arc.From, Tx: solver.Level(spec.firstTx) + level, To: arc.To, Rx: q - count + 1 + level}
		if err := r.Network.AddWire(wire); err != nil {
			return err
		}
	}
	return nil
}

// countWires counts the wires before any is made, and reports whether they are
// within the limit.
func (r *reader) countWires() bool {
	r.Wires = 0
	zeros := 0 // a word of them costs as much as a wire
	for i, c := range r.Channels {
		e, count := &r.Graph.Edges[i], int(c.Levels)
		for range c.Ways.Each {
			if c.Kind == Matrix {
				m := r.spec(e.Attrs).matrix
				count, zeros = m.ones, zeros+max(len(m.rows)*len(m.rows[0])-m.ones, 0)
			}
			if r.Wires += count; r.Wires+zeros > limit.Wires {
				r.fail(r.place(e, nil), limit.TooManyWires().Error())
				return false
			}
		}
	}
	return true
}

// measureHeights finds each radio's q.
func (r *reader) measureHeights() {
	for i, c := range r.Channels {
		e := &r.Graph.Edges[i]
		for way := range c.Ways.Each {
			arc := r.Arc(i, way)
			needs := int(arc.Rx)
			switch c.Kind {
			case Shift:
				needs = max(r.spec(e.Attrs).firstRx, 1) + int(c.Levels) - 1
			case Matrix:
				needs = r.spec(e.Attrs).matrix.width
			}
			if to := &r.Radios[arc.To]; !to.Stated {
				to.Height = max(to.Height, int16(needs))
			} else if needs > int(to.Height) && len(r.faults) <= syntax.MaxDiagnostics {
				r.fail(r.place(e, nil), fmt.Sprintf("%s needs %d rx levels, but %s has levels=%d; raise that, or leave it out",
					r.edgeName(e), needs, r.shown(arc.To), to.Height))
			}
		}
	}
}

func (r *reader) shown(radio solver.Radio) string { return syntax.Show(r.Network.Name(radio)) }

// taken is an edge, taken one way.
type taken struct {
	edge int32
	way  Ways
}

// bySender lists the channels by the radio that they leave, in order.
func (r *reader) bySender() (all []taken, ends []int32) {
	ends = make([]int32, len(r.Radios)+1)
	for i, c := range r.Channels {
		for way := range c.Ways.Each {
			ends[r.Arc(i, way).From+1]++
		}
	}
	for i := range r.Radios {
		ends[i+1] += ends[i]
	}
	all = make([]taken, ends[len(r.Radios)])
	for i, c := range r.Channels {
		for way := range c.Ways.Each {
			next := &ends[r.Arc(i, way).From]
			all[*next] = taken{int32(i), way}
			*next++
		}
	}
	return all, ends[:len(r.Radios)]
}

// dropRepeats makes a link or a wire that is written twice count once, and
// refuses two different links for one pair.
func (r *reader) dropRepeats() {
	all, ends := r.bySender()
	nextLayer := r.nextLayers()
	// firstTo[v] is 1 + the place in all of the first channel to v from the last radio to send to it.
	firstTo := make([]int32, len(r.Radios))
	var wires wireSet
	start := int32(0)
	for _, end := range ends {
		wires.reset(int(end - start))
		for at := start; at < end && len(r.faults) <= syntax.MaxDiagnostics; at++ {
			t := all[at]
			e, c, arc := &r.Graph.Edges[t.edge], &r.Channels[t.edge], r.Arc(int(t.edge), t.way)
			repeated := c.Kind == Wire && !wires.add(arc)
			if firstTo[arc.To] <= start {
				firstTo[arc.To] = at + 1
				r.checkLayers(e, arc, nextLayer)
				continue
			}
			first := all[firstTo[arc.To]-1].edge
			switch bothWires := c.Kind == Wire && r.Channels[first].Kind == Wire; {
			case bothWires && !repeated:
			case bothWires || r.sameLink(first, t.edge):
				if c.Ways &^= t.way; first != t.edge { // a loop that runs both ways is one link
					r.warn(e, func() string { return r.edgeName(e) + " repeats an earlier one, and counts once; remove one of them" })
				}
			default:
				line, _ := r.File.Position(r.place(&r.Graph.Edges[first], nil))
				r.fail(r.place(e, nil), fmt.Sprintf("there is a different link from %s to %s already, on line %d; keep one, or join them in a matrix",
					r.shown(arc.From), r.shown(arc.To), line))
			}
		}
		start = end
	}
}

func (r *reader) sameLink(i, j int32) bool {
	if r.Channels[i].Kind != r.Channels[j].Kind {
		return false
	}
	a, b := r.spec(r.Graph.Edges[i].Attrs), r.spec(r.Graph.Edges[j].Attrs)
	if a.matrix != nil {
		return a.matrix == b.matrix || a.matrix.equal(b.matrix)
	}
	return a.levels == b.levels && a.firstTx == b.firstTx && a.firstRx == b.firstRx
}

// wireSet is the wires of one sender, in a hash table that is cheap to empty.
type wireSet struct {
	slots []uint64
	size  int // of the table, once it is first needed
}

func (s *wireSet) reset(wires int) { s.slots, s.size = s.slots[:0], 2*wires }

// add reports whether the wire is new.
func (s *wireSet) add(arc solver.Wire) bool {
	if len(s.slots) == 0 {
		s.slots = append(s.slots, make([]uint64, s.size)...)
	}
	key := uint64(arc.To)<<32 | uint64(arc.Tx)<<16 | uint64(arc.Rx)
	for i := int(key * 0x9e3779b97f4a7c15 >> 32 * uint64(s.size) >> 32); ; i++ {
		if i == s.size {
			i = 0
		}
		if old := s.slots[i]; old == 0 || old == key {
			s.slots[i] = key
			return old == 0
		}
	}
}

// nextLayers maps each stated layer to the next one.
func (r *reader) nextLayers() map[int32]int32 {
	var layers []int32
	for _, radio := range r.Radios {
		if radio.HasLayer {
			layers = append(layers, radio.Layer)
		}
	}
	slices.Sort(layers)
	next := map[int32]int32{}
	for i := 1; i < len(layers); i++ {
		if layers[i-1] != layers[i] {
			next[layers[i-1]] = layers[i]
		}
	}
	return next
}

func (r *reader) checkLayers(e *dotgraph.Edge, arc solver.Wire, next map[int32]int32) {
	from, to := r.Radios[arc.From], r.Radios[arc.To]
	if !from.HasLayer || !to.HasLayer {
		return
	}
	if layer, ok := next[from.Layer]; !ok || layer != to.Layer {
		r.warn(e, func() string {
			return fmt.Sprintf("the link from %s (layer %d) to %s (layer %d) does not go to the next layer, and still counts; "+
				"check the layers, or leave them out", r.shown(arc.From), from.Layer, r.shown(arc.To), to.Layer)
		})
	}
}
