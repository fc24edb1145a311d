package testnet

import (
	"math/rand/v2"
	"strconv"
)

// Shape says what kind of network to draw.
type Shape struct {
	Layered bool
	Relays  int // at most
	Levels  int // at most, for each radio
	// Shifts is the share of links that are shifts; the others are arbitrary matrices.
	Shifts float64
	// Density is the share of a matrix's entries that are wires. Zero leaves it to chance.
	Density float64
	// Field is the number of elements. Zero stands for 2.
	Field int
}

// Random draws a network in which every radio has a link. The order of the
// radios and of the links is shuffled. One that is not layered may skip layers,
// have cycles, and have links into the source and out of the sink.
func Random(r *rand.Rand, s Shape) *Net {
	d := drawing{random: r, shape: s}
	d.drawRadios()
	d.drawLevels()
	d.drawLinks()
	n := d.net
	if s.Layered {
		n.Layer = d.layer
	}
	if s.Field > 2 {
		n.DrawCoefficients(s.Field, coefficientDrawer(r, s.Field))
	}
	return n
}

// drawing is a random network in the making.
type drawing struct {
	random *rand.Rand
	shape  Shape
	net    *Net
	order  []int // the radios, from the source to the sink

	layer, tx, rx []int // by radio
}

func (d *drawing) drawRadios() {
	radios := 2 + d.random.IntN(d.shape.Relays+1)
	d.order = d.random.Perm(radios)
	d.layer = make([]int, radios)
	n := &Net{Names: make([]string, radios), Source: d.order[0], Sink: d.order[radios-1]}
	layer := 0
	for i, v := range d.order {
		// The source and the sink each have a layer to themselves.
		if i > 0 && (i == 1 || v == n.Sink || d.random.IntN(3) == 0) {
			layer++
		}
		d.layer[v] = layer
		n.Names[v] = "R" + strconv.Itoa(i)
	}
	n.Names[n.Source] = "S"
	n.Names[n.Sink] = "D"
	d.net = n
}

func (d *drawing) drawLevels() {
	for range d.order {
		d.tx = append(d.tx, d.upTo(d.shape.Levels))
		d.rx = append(d.rx, d.upTo(d.shape.Levels))
	}
	d.tx[d.net.Source] = d.shape.Levels
	d.rx[d.net.Sink] = d.shape.Levels
}

func (d *drawing) drawLinks() {
	chance := 0.3 + 0.7*d.random.Float64() // of a link to the next layer
	if d.shape.Density == 0 {
		d.shape.Density = 0.2 + 0.6*d.random.Float64()
	}
	var links []Link
	linked := make([]bool, len(d.order))
	for _, from := range d.order {
		for _, to := range d.order {
			wanted := false
			switch {
			case d.layer[to] == d.layer[from]+1:
				wanted = d.random.Float64() < chance || !linked[from] || !linked[to]
			case !d.shape.Layered && from != to:
				wanted = d.random.Float64() < chance/2
			}
			if wanted {
				links = append(links, d.drawLink(from, to))
				linked[from] = true
				linked[to] = true
			}
		}
	}
	d.random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	d.net.Links = links
}

func (d *drawing) drawLink(from, to int) Link {
	l := Link{From: from, To: to}
	if d.random.Float64() < d.shape.Shifts {
		l.Level = d.upTo(d.shape.Levels)
		return l
	}
	l.Wires = randomWires(d.random, d.tx[from], d.rx[to], d.shape.Density)
	if l.Wires == nil {
		l.Wires = []Pair{{Tx: d.upTo(d.tx[from]), Rx: d.upTo(d.rx[to])}}
	}
	return l
}

// upTo draws a number from 1 to most.
func (d *drawing) upTo(most int) int { return 1 + d.random.IntN(most) }

func randomWires(r *rand.Rand, tx, rx int, density float64) (wires []Pair) {
	for i := range tx {
		for j := range rx {
			if r.Float64() < density {
				wires = append(wires, Pair{Tx: i + 1, Rx: j + 1})
			}
		}
	}
	return wires
}

// coefficientDrawer returns a function that draws nonzero elements. In a large
// field, freely drawn ones would almost never cancel, and wrong arithmetic would
// go unseen. So most networks keep to one, two or three values.
func coefficientDrawer(r *rand.Rand, order int) func() int {
	anyElement := func() int { return 1 + r.IntN(order-1) }
	values := r.IntN(4)
	if values == 0 {
		return anyElement
	}
	// A square makes products cancel too: a*a - 1*(a*a) is 0.
	a := anyElement()
	few := []int{a, 1, NewArithmetic(order).Mul(a, a)}[:values]
	return func() int { return few[r.IntN(len(few))] }
}

// DrawCoefficients puts the network over a field, and gives each shift and each
// listed wire a coefficient from draw.
func (n *Net) DrawCoefficients(order int, draw func() int) {
	n.Field = order
	for i := range n.Links {
		l := &n.Links[i]
		if l.Wires == nil {
			l.Coeff = draw()
			continue
		}
		l.Coeffs = make([]int, len(l.Wires))
		for j := range l.Coeffs {
			l.Coeffs[j] = draw()
		}
	}
}
