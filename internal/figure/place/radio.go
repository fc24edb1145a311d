package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// nameGap is the room between a name and its box, in points.
const nameGap = 1

// shape is the size of a radio.
type shape struct {
	box geom.Point
	// above is the room for its name, on top of the box.
	above float64
}

func (p *placer) sizeRadios() {
	p.shapes = make([]shape, len(p.Radios))
	if !p.ShowsLevels {
		p.sizeCircles()
		return
	}
	for i := range p.Radios {
		p.shapes[i] = p.boxShape(&p.Radios[i])
	}
}

// sizeCircles makes each circle hold its name. Those that are nearly of one size all get the same.
func (p *placer) sizeCircles() {
	radii := make([]float64, len(p.Radios))
	least := math.Inf(1)
	for i := range p.Radios {
		size := p.Radios[i].Name.Size()
		size.Y *= 0.8 // the corners of a line of text are mostly blank
		radii[i] = math.Ceil(max(size.Len()/2+p.between(1.5, 0.5), p.between(13, 10)))
		least = min(least, radii[i])
	}
	common := least
	for _, radius := range radii {
		if radius <= 1.7*least {
			common = max(common, radius)
		}
	}
	for i, radius := range radii {
		diameter := 2 * max(radius, common)
		p.shapes[i].box = geom.Pt(diameter, diameter)
	}
}

// boxPadding returns the room from the last circle to the end of its box.
func (p *placer) boxPadding() float64 {
	if p.isLow {
		return 3
	}
	return 6
}

func (p *placer) levelPitch() float64 {
	if p.isLow {
		return 2*p.LevelRadius + 1.5
	}
	return 2*p.LevelRadius + p.between(3.5, 2.5)
}

func (p *placer) boxShape(r *figure.Radio) shape {
	width := p.between(15, 9) + p.LevelRadius
	if len(r.Tx) > 0 && len(r.Rx) > 0 {
		width = p.between(21, 12) + 2*p.LevelRadius
	}
	beside := p.besideRoom(r.Tx) + p.besideRoom(r.Rx)
	if beside > 0 && len(r.Forwards) > 0 {
		beside += p.between(0, 6) // the forwarding lines are to stand clear of the text
	}
	width += beside
	name := p.unturnedSize(r.Name.Size())
	levels := max(len(r.Tx), len(r.Rx), 1)
	height := float64(float64(levels-1)*p.pitchOf(r)) + 2*(p.LevelRadius+p.boxPadding())
	above := name.Y + nameGap
	if p.isVertical() {
		above += 3 // text has blank above and below it, but none at its sides
	}
	return shape{box: geom.Pt(evenUp(max(width, name.X)), evenUp(height)), above: above}
}

// evenUp rounds up to an even number, so that a box's centre and sides can all be whole.
func evenUp(length float64) float64 { return 2 * math.Ceil(length/2) }

// pitchOf returns the distance between a radio's levels, which must hold any numbers beside them.
func (p *placer) pitchOf(r *figure.Radio) float64 {
	pitch := p.levelPitch()
	if (p.isLow || p.hasLongColumn()) && p.standsAlone(r) {
		pitch *= 2 // it has the room, and its steep wires then fan out
	}
	for _, levels := range [...][]figure.Level{r.Tx, r.Rx} {
		for i := range levels {
			pitch = max(pitch, p.unturnedSize(levels[i].Beside.Size()).Y)
		}
	}
	return pitch
}

// hasLongColumn reports whether a small figure has so many radios in a column that their wires crowd its ends.
func (p *placer) hasLongColumn() bool {
	const leastRadios = 5
	isLong := func(column []solver.Radio) bool { return len(column) >= leastRadios }
	return p.isSmall && slices.ContainsFunc(p.columns, isLong)
}

// standsAlone reports whether a radio has a column to itself.
func (p *placer) standsAlone(r *figure.Radio) bool {
	return slices.ContainsFunc(p.columns, func(column []solver.Radio) bool {
		return len(column) == 1 && &p.Radios[column[0]] == r
	})
}

// besideRoom returns the width of the numbers beside some levels.
func (p *placer) besideRoom(levels []figure.Level) float64 {
	room := 0.0
	for i := range levels {
		if !levels[i].Beside.IsEmpty() {
			const spare = 1.2 // for the space that TeX puts round a plus sign
			room = max(room, float64(spare*p.unturnedSize(levels[i].Beside.Size()).X)+1)
		}
	}
	return room
}

// putRadio places a radio with a box of some size, and all that is part of it.
func (p *placer) putRadio(radio solver.Radio, centre, size geom.Point) {
	r := &p.Radios[radio]
	r.Box = geom.RectAt(centre, size)
	r.Name.Centre = centre
	if !p.ShowsLevels {
		return
	}
	r.Name.Centre.Y = r.Box.Min.Y - p.shapes[radio].above + p.unturnedSize(r.Name.Size()).Y/2

	rxRoom := p.besideRoom(r.Rx)
	txRoom := p.besideRoom(r.Tx)
	pitch := p.pitchOf(r)
	putFace(r.Rx, geom.Pt(r.Box.Min.X, centre.Y), pitch, p.LevelRadius+rxRoom/2+1)
	putFace(r.Tx, geom.Pt(r.Box.Max.X, centre.Y), pitch, -(p.LevelRadius + txRoom/2 + 1))
	for i := range r.Forwards {
		forward := &r.Forwards[i]
		from := r.Rx[forward.Rx].Centre.Add(geom.Pt(p.LevelRadius+rxRoom, 0))
		to := r.Tx[forward.Tx].Centre.Sub(geom.Pt(p.LevelRadius+txRoom, 0))
		forward.Path = geom.Line(from, to)
	}
}

// putFace centres some levels on the middle of a face. Their numbers go some way inward.
func putFace(levels []figure.Level, middle geom.Point, pitch, inward float64) {
	for i := range levels {
		levels[i].Centre = middle.Add(geom.Pt(0, pitch*fromMiddle(i, len(levels))))
		levels[i].Beside.Centre = levels[i].Centre.Add(geom.Pt(inward, 0))
	}
}

// fromMiddle returns how far the i-th of some things in a row is from the row's middle.
func fromMiddle(i, count int) float64 { return float64(i) - float64(count-1)/2 }

// footprint returns what a placed radio covers, with its name and its circles.
func (p *placer) footprint(radio solver.Radio) geom.Rect {
	r := p.Radios[radio].Box
	r.Min.Y -= p.shapes[radio].above
	r.Min.X -= p.LevelRadius
	r.Max.X += p.LevelRadius
	return r
}

// port is where a wire meets a radio: a level's circle, or a point of the box.
type port struct {
	centre geom.Point
	radius float64
	// facing is 1 for a tx level, and -1 for an rx level.
	facing float64
}

// ports returns the two ends of a line of the levels view.
func (p *placer) ports(link *figure.Link, line *figure.Line) (tx, rx port) {
	from := &p.Radios[link.From]
	to := &p.Radios[link.To]
	if line.Tx == figure.NoLevel {
		// A link with no wire ends below the levels, where it cannot be taken for one.
		tx = port{centre: geom.Pt(from.Box.Max.X, from.Box.Max.Y-p.boxPadding()+2), facing: 1}
		rx = port{centre: geom.Pt(to.Box.Min.X, to.Box.Max.Y-p.boxPadding()+2), facing: -1}
		return tx, rx
	}
	tx = port{centre: from.Tx[line.Tx].Centre, radius: p.LevelRadius, facing: 1}
	rx = port{centre: to.Rx[line.Rx].Centre, radius: p.LevelRadius, facing: -1}
	return tx, rx
}

// toward returns where a wire to some point leaves the circle. A steep wire
// leaves from further round the front, or it would graze the next circle.
func (end port) toward(point geom.Point) geom.Point {
	const steepest = 0.62 // the sine of the angle
	way := point.Sub(end.centre).Unit()
	sine := min(max(way.Y, -steepest), steepest)
	way = geom.Pt(end.facing*math.Sqrt(1-float64(sine*sine)), sine)
	return end.centre.Add(way.Mul(end.radius))
}

// straightWire returns the straight path of a wire.
func (p *placer) straightWire(link *figure.Link, line *figure.Line) geom.Path {
	tx, rx := p.ports(link, line)
	return geom.Line(tx.toward(rx.centre), rx.toward(tx.centre))
}

// middles returns the points midway between the outermost ends of a link's wires.
func (p *placer) middles(link *figure.Link) (tx, rx geom.Point) {
	firstTx, firstRx := p.ports(link, &link.Lines[0])
	txs := geom.RectOf(firstTx.centre)
	rxs := geom.RectOf(firstRx.centre)
	for i := range link.Lines {
		tx, rx := p.ports(link, &link.Lines[i])
		txs = txs.Union(geom.RectOf(tx.centre))
		rxs = rxs.Union(geom.RectOf(rx.centre))
	}
	return txs.Centre(), rxs.Centre()
}
