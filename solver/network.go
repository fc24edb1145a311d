package solver

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Radio names a radio of one network. Radios are numbered from 0 in the order
// in which they were added.
type Radio int32

// Level is a bit position of a radio, from 1, the most significant.
type Level int32

// Wire is level Tx of radio From, heard at level Rx of radio To.
type Wire struct {
	From Radio
	Tx   Level
	To   Radio
	Rx   Level
}

// Network is a set of radios and the wires between them. The zero value is an
// empty network. A wire that is added twice counts once.
//
// Nothing in this package changes a network that it is given, so goroutines
// may share one that is fully built.
type Network struct {
	// Source and Sink are the two ends of the unicast. They must differ.
	Source, Sink Radio

	radios   []radio
	links    []link
	matrices []gf2.Matrix
	levels   int
	wires    int
}

type radio struct {
	name   string
	tx, rx int32 // the highest levels that have a wire
}

// link is some of the wires from one radio to another: a matrix, or a run of
// count wires in which tx+i is heard at rx+i. Levels count from 0 here.
type link struct {
	from, to      Radio
	tx, rx, count int16
	isMatrix      bool
	matrix        int32 // index into Network.matrices
}

// AddRadio adds a radio. Its name is used in messages and traces only.
func (n *Network) AddRadio(name string) Radio {
	n.radios = append(n.radios, radio{name: name})
	return Radio(len(n.radios) - 1)
}

// Grow makes room for more radios and links, to spare a large network some copying.
func (n *Network) Grow(radios, links int) {
	n.radios = slices.Grow(n.radios, radios)
	n.links = slices.Grow(n.links, links)
}

// Radios returns the number of radios.
func (n *Network) Radios() int { return len(n.radios) }

// Name returns the name that r was added with.
func (n *Network) Name(r Radio) string { return n.radios[r].name }

// Levels returns the highest tx and rx levels of r that have a wire.
func (n *Network) Levels(r Radio) (tx, rx Level) {
	return Level(n.radios[r].tx), Level(n.radios[r].rx)
}

// AddWire adds one wire.
func (n *Network) AddWire(w Wire) error { return n.addRun(w, 1) }

// AddShift adds the link of the classic model: the top count levels of from
// arrive on the bottom count of the q levels of to, so that tx level i is
// heard at rx level q-count+i.
func (n *Network) AddShift(from, to Radio, count, q Level) error {
	if count < 0 || count > q {
		return fmt.Errorf("a link of %d levels does not fit a receiver of %d", count, q)
	}
	if count == 0 {
		return n.checkRadios(from, to)
	}
	return n.addRun(Wire{from, 1, to, q - count + 1}, int(count))
}

func (n *Network) addRun(first Wire, count int) error {
	if first.Tx < 1 || first.Rx < 1 {
		return fmt.Errorf("there is no level %d; levels count from 1", min(first.Tx, first.Rx))
	}
	tx, rx := int(first.Tx)-1, int(first.Rx)-1
	if err := n.reserve(first.From, first.To, tx+count, rx+count, count); err != nil {
		return err
	}
	if len(n.links) > 0 {
		last := &n.links[len(n.links)-1]
		if last.from == first.From && last.to == first.To && !last.isMatrix &&
			int(last.tx+last.count) == tx && int(last.rx+last.count) == rx {
			last.count += int16(count)
			return nil
		}
	}
	n.links = append(n.links, link{from: first.From, to: first.To, tx: int16(tx), rx: int16(rx), count: int16(count)})
	return nil
}

// AddMatrix adds any linear channel. rows[i] lists where tx level i+1 is heard:
// at rx level j+1 if bit j%64 of rows[i][j/64] is set. The rows are copied.
func (n *Network) AddMatrix(from, to Radio, rows [][]uint64) error {
	var tx, rx, wires int
	for i, row := range rows {
		for at, w := range row {
			if w != 0 {
				tx, rx = i+1, max(rx, 64*at+bits.Len64(w))
				wires += bits.OnesCount64(w)
			}
		}
	}
	if err := n.reserve(from, to, tx, rx, wires); err != nil || wires == 0 {
		return err
	}
	m := gf2.NewMatrix(tx, gf2.Words(rx))
	for i, row := range rows[:tx] {
		copy(m.Row(int32(i)), row)
	}
	n.links = append(n.links, link{from: from, to: to, isMatrix: true, matrix: int32(len(n.matrices))})
	n.matrices = append(n.matrices, m)
	return nil
}

// reserve accounts for new wires that reach up to the given levels.
func (n *Network) reserve(from, to Radio, tx, rx, wires int) error {
	if err := n.checkRadios(from, to); err != nil {
		return err
	}
	if max(tx, rx) > limit.Levels {
		return limit.TooManyLevels()
	}
	sender, receiver := &n.radios[from], &n.radios[to]
	levels := n.levels + max(tx-int(sender.tx), 0) + max(rx-int(receiver.rx), 0)
	if n.wires+wires > limit.Wires {
		return limit.TooManyWires()
	}
	if levels > limit.AllLevels {
		return limit.Exceeded(int64(limit.AllLevels), "levels in one network", "use fewer radios or fewer levels")
	}
	sender.tx, receiver.rx = max(sender.tx, int32(tx)), max(receiver.rx, int32(rx))
	n.levels, n.wires = levels, n.wires+wires
	return nil
}

func (n *Network) has(r Radio) bool { return r >= 0 && int(r) < len(n.radios) }

func (n *Network) checkRadios(a, b Radio) error {
	if !n.has(a) || !n.has(b) {
		return fmt.Errorf("radios %d and %d are not both in a network of %d", a, b, len(n.radios))
	}
	return nil
}

func (n *Network) checkEnds() error {
	if n.Source == n.Sink {
		return errors.New("the source and the sink are the same radio")
	}
	return n.checkRadios(n.Source, n.Sink)
}

// wireCount returns the number of wires in l.
func (n *Network) wireCount(l link) int {
	count := int(l.count)
	if l.isMatrix {
		for _, w := range n.matrices[l.matrix].Data {
			count += bits.OnesCount64(w)
		}
	}
	return count
}

// eachWord calls visit with the wires of l as words of a matrix in which l's
// sender starts at row row0 and its receiver at column col0.
func (n *Network) eachWord(l link, row0, col0 int32, visit func(row int32, w gf2.Word)) {
	if !l.isMatrix {
		for i := range int32(l.count) {
			visit(row0+int32(l.tx)+i, gf2.Unit(col0+int32(l.rx)+i))
		}
		return
	}
	m := n.matrices[l.matrix]
	for i := range m.Rows() {
		for w := range m.Row(i).Shifted(col0) {
			visit(row0+i, w)
		}
	}
}

// reversed returns n with every wire turned round, and its ends swapped.
func (n *Network) reversed() *Network {
	r := &Network{Source: n.Sink, Sink: n.Source, levels: n.levels, wires: n.wires}
	for _, old := range n.radios {
		r.radios = append(r.radios, radio{old.name, old.rx, old.tx})
	}
	for _, l := range n.links {
		l.from, l.to, l.tx, l.rx = l.to, l.from, l.rx, l.tx
		r.links = append(r.links, l)
	}
	for _, m := range n.matrices {
		turned := gf2.NewMatrix(64*m.Stride, gf2.Words(int(m.Rows())))
		var rows int32
		for i := range m.Rows() {
			for j := range m.Row(i).Ones() {
				turned.Row(j).Set(i)
				rows = max(rows, j+1)
			}
		}
		turned.Data = turned.Data[:int(rows)*turned.Stride]
		r.matrices = append(r.matrices, turned)
	}
	return r
}
