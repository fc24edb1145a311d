package multicast

import (
	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// air is the real channel, with radios that follow a code. Its wires know only
// the network's own field, so an element of an extension crosses them as several
// coordinates, one in each channel use.
type air struct {
	own, field *gf.Field // the network's and the code's
	coordinates

	// The levels that take part are numbered as they are met.
	txIndex, rxIndex map[port]int
	sends            []product // from symbols to tx levels
	forwards         []product // from rx levels to tx levels
	wires            []product // from tx levels to rx levels, in the network's field

	sent, heard []gf.Element // at the last step
	inUse       []gf.Element // what is heard in one channel use
}

// product adds coeff times entry from of one vector to entry to of another.
type product struct {
	from, to int
	coeff    gf.Element
}

func newAir(n *solver.Network, c *Code, budget *limit.Budget) (*air, error) {
	field, lift, err := checkCodeFits(n, c)
	if err != nil {
		return nil, err
	}
	own, err := gf.New(n.Field())
	if err != nil {
		return nil, err
	}
	wires, err := wiresInUse(n, c, budget)
	if err != nil {
		return nil, err
	}
	a := &air{
		own:         own,
		field:       field,
		coordinates: newCoordinates(field, lift),
		txIndex:     map[port]int{},
		rxIndex:     map[port]int{},
	}
	for _, s := range c.Send {
		tx := indexIn(a.txIndex, port{n.Source, s.Tx})
		a.sends = append(a.sends, product{s.Symbol - 1, tx, s.Coeff})
	}
	for _, f := range c.Forward {
		rx := indexIn(a.rxIndex, port{f.Radio, f.Rx})
		tx := indexIn(a.txIndex, port{f.Radio, f.Tx})
		a.forwards = append(a.forwards, product{rx, tx, f.Coeff})
	}
	for tx, arrivals := range wires {
		for _, to := range arrivals {
			a.wires = append(a.wires, product{a.txIndex[tx], indexIn(a.rxIndex, to.port), to.coeff})
		}
	}
	a.sent = make([]gf.Element, len(a.txIndex))
	a.heard = make([]gf.Element, len(a.rxIndex))
	a.inUse = make([]gf.Element, len(a.rxIndex))
	return a, nil
}

// indexIn returns the number of a level, and gives it the next if it has none.
func indexIn(index map[port]int, p port) int {
	i, found := index[p]
	if !found {
		i = len(index)
		index[p] = i
	}
	return i
}

// step sends symbols from the source, and from each relay its sums of what it last heard.
func (a *air) step(symbols []gf.Element) {
	clear(a.sent)
	addProducts(a.field, a.sent, symbols, a.sends)
	addProducts(a.field, a.sent, a.heard, a.forwards)

	clear(a.heard)
	for use := range a.uses() {
		clear(a.inUse)
		for _, w := range a.wires {
			coordinate := a.coordinate(a.sent[w.from], use)
			a.inUse[w.to] = a.own.Add(a.inUse[w.to], a.own.Mul(w.coeff, coordinate))
		}
		for rx, coordinate := range a.inUse {
			a.heard[rx] = a.field.Add(a.heard[rx], a.part(coordinate, use))
		}
	}
}

// cost returns about how much work a step is.
func (a *air) cost() int {
	return len(a.sends) + len(a.forwards) + a.uses()*(len(a.wires)+len(a.heard))
}

// heardAt returns what an rx level heard at the last step.
func (a *air) heardAt(rx port) gf.Element {
	if i, found := a.rxIndex[rx]; found {
		return a.heard[i]
	}
	return 0
}

func addProducts(field *gf.Field, to, from []gf.Element, products []product) {
	for _, p := range products {
		to[p.to] = field.Add(to[p.to], field.Mul(p.coeff, from[p.from]))
	}
}

// coordinates writes each element of GF(q^m) as m elements of GF(q): the
// coefficients of the first m powers of its generator.
type coordinates struct {
	extension *gf.Field
	lift      []gf.Element // from GF(q) into the extension
	basis     []gf.Element
	table     gf.Matrix // a row for each element of the extension
}

func newCoordinates(extension *gf.Field, lift []gf.Element) coordinates {
	c := coordinates{extension: extension, lift: lift}
	q := len(lift)
	for size := 1; size < extension.Order(); size *= q {
		c.basis = append(c.basis, extension.Pow(extension.Generator(), len(c.basis)))
	}
	c.table = gf.NewMatrix(extension.Order(), c.uses())
	digits := make([]gf.Element, c.uses())
	for number := range extension.Order() {
		var element gf.Element
		rest := number
		for use := range digits {
			digits[use] = gf.Element(rest % q)
			rest /= q
			element = extension.Add(element, c.part(digits[use], use))
		}
		copy(c.table.Row(int(element)), digits)
	}
	return c
}

// uses returns the number of channel uses that an element takes.
func (c *coordinates) uses() int { return len(c.basis) }

// coordinate returns what stands for an element in one of its channel uses.
func (c *coordinates) coordinate(element gf.Element, use int) gf.Element {
	return c.table.Row(int(element))[use]
}

// part returns what one coordinate adds to its element.
func (c *coordinates) part(coordinate gf.Element, use int) gf.Element {
	return c.extension.Mul(c.lift[coordinate], c.basis[use])
}
