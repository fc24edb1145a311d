package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file places radios where the author's pos attributes say. Their scale
// is unknown, as they may be points, inches, metres or shares of 1. So the
// figure is scaled until its nearest two radios just have room.

// hasPositions reports whether the author has put radios in two places or more.
// A single position says nothing, as a figure has no origin.
func (p *placer) hasPositions() bool {
	var first *geom.Point
	for _, r := range p.Radios {
		switch {
		case r.Pos == nil:
		case first == nil:
			first = r.Pos
		case first.Dist(*r.Pos) > 0:
			return true
		}
	}
	return false
}

func (p *placer) arrangeFreely() {
	points := p.wishedPositions()
	spacing := p.freeSpacing()
	scale := p.freeScale(points, spacing)
	origin := points[0]
	for i := range points {
		points[i] = points[i].Sub(origin).Mul(scale)
	}
	separate(points, spacing)
	if p.ShowsLevels && p.isSmall {
		p.closeUp(points)
	}
	for i, point := range points {
		p.putRadio(solver.Radio(i), point, p.shapes[i].box)
	}
	if p.ShowsLevels {
		p.drawFreeWires(p.freeSideTest())
	} else {
		p.drawLinks(spacing, p.freeSideTest())
	}
	p.drawFreeCut()
}

// wishedPositions returns a position for each radio, in the author's scale. One
// that has none stands as it would in the columns, once those are moved, turned
// and scaled to fit the others as well as they can.
func (p *placer) wishedPositions() []geom.Point {
	inColumns := pointsInColumns(p.Figure, p.columns)
	points := make([]geom.Point, len(p.Radios))
	var known []int
	var columnMean, statedMean geom.Point
	for i, r := range p.Radios {
		if r.Pos != nil {
			points[i] = p.unturned(*r.Pos)
			known = append(known, i)
			columnMean = columnMean.Add(inColumns[i])
			statedMean = statedMean.Add(points[i])
		}
	}
	columnMean = columnMean.Mul(1 / float64(len(known)))
	statedMean = statedMean.Mul(1 / float64(len(known)))

	// By least squares: how much of an offset in the columns goes along it, and how much across.
	var along, across, variance float64
	for _, i := range known {
		offset := inColumns[i].Sub(columnMean)
		stated := points[i].Sub(statedMean)
		along += offset.Dot(stated)
		across += offset.Cross(stated)
		variance += offset.Dot(offset)
	}
	for i, r := range p.Radios {
		if r.Pos == nil {
			offset := inColumns[i].Sub(columnMean)
			points[i] = statedMean.Add(offset.Mul(along / variance)).Add(offset.Right().Mul(across / variance))
		}
	}
	return points
}

// freeSpacing returns the least distance between the centres of two radios. At
// that distance each lies wholly on its own side of the line midway between
// them, and the router has room to pass.
func (p *placer) freeSpacing() float64 {
	reach := 0.0
	for _, s := range p.shapes {
		if p.ShowsLevels {
			reach = max(reach, geom.Pt(s.box.X/2+p.LevelRadius, s.box.Y/2+s.above).Len())
		} else {
			reach = max(reach, s.box.X/2)
		}
	}
	if p.ShowsLevels {
		return 2*reach + float64(p.between(3.2, 2.4)*bundleClearance)
	}
	// An octagon's corners stand out from its circle by a twelfth.
	return float64(2*(reach+linkClearance)*1.09) + 12
}

// freeScale returns what the author's positions are multiplied by.
func (p *placer) freeScale(points []geom.Point, spacing float64) float64 {
	distances := nearestDistances(points)
	distances = slices.DeleteFunc(distances, func(d float64) bool { return d == 0 })
	slices.Sort(distances)
	extent := geom.RectOf(points...).Size().Len()
	// A few radios that nearly coincide are moved apart; they must not blow up the whole figure.
	nearest := extent / float64(8*len(points))
	if len(distances) > 0 {
		nearest = max(distances[0], distances[len(distances)/2]/5, nearest)
	}
	scale := spacing / nearest

	// Most links should also have room for a label.
	var lengths []float64
	room := 0.0
	for i := range p.Links {
		link := &p.Links[i]
		if length := points[link.From].Dist(points[link.To]); length >= nearest {
			lengths = append(lengths, length)
		}
		room = max(room, p.labelRoom(link).X+2*p.arrowRoom(link))
	}
	if len(lengths) > 0 {
		slices.Sort(lengths)
		scale = max(scale, (spacing+room)/lengths[len(lengths)/2])
	}
	return 1.001 * scale * (p.along + p.across) / 2 // a little over, so that rounding leaves no two too near
}

// closeUp shrinks the positions until two boxes are just far enough apart, either
// across or down. The spacing takes each for a circle, and a box is tall and narrow.
func (p *placer) closeUp(points []geom.Point) {
	room := geom.Pt(float64(p.between(64, 46)*p.along), float64(p.between(46, 2*bundleClearance+1)*p.across))
	for i := range p.Links {
		room.X = max(room.X, p.labelRoom(&p.Links[i]).X+2*p.arrowRoom(&p.Links[i]))
	}
	share := 0.0
	for i, a := range p.shapes {
		for j, b := range p.shapes[:i] {
			way := points[i].Sub(points[j])
			needed := a.box.Add(b.box).Mul(0.5).Add(room).Add(geom.Pt(2*p.LevelRadius, max(a.above, b.above)))
			share = max(share, min(needed.X/math.Abs(way.X), needed.Y/math.Abs(way.Y)))
		}
	}
	for i := range points {
		points[i] = points[i].Mul(min(share, 1))
	}
}

// nearestDistances returns the distance from each point to its nearest other, in no order.
func nearestDistances(points []geom.Point) []float64 {
	s := newSweep(points)
	distances := make([]float64, len(points))
	for i, point := range points {
		distances[i] = math.Inf(1)
		s.outwardFrom(i, func(other int) float64 {
			distances[i] = min(distances[i], point.Dist(points[other]))
			return distances[i]
		})
	}
	return distances
}

// sweep finds the neighbours of a point among points sorted along their longer side.
type sweep struct {
	keys    []float64 // by point
	sorted  []int     // the points, by key
	placeOf []int     // by point: where it is in sorted
}

func newSweep(points []geom.Point) *sweep {
	size := geom.RectOf(points...).Size()
	s := &sweep{placeOf: make([]int, len(points))}
	for i, point := range points {
		key := point.X
		if size.Y > size.X {
			key = point.Y
		}
		s.keys = append(s.keys, key)
		s.sorted = append(s.sorted, i)
	}
	slices.SortStableFunc(s.sorted, func(a, b int) int { return cmp.Compare(s.keys[a], s.keys[b]) })
	for place, i := range s.sorted {
		s.placeOf[i] = place
	}
	return s
}

// outwardFrom visits the other points, going outward from one. Each visit
// returns the distance beyond which no point matters any more.
func (s *sweep) outwardFrom(point int, visit func(other int) (reach float64)) {
	reach := math.Inf(1)
	for step, goesOn := 1, true; goesOn; step++ {
		goesOn = false
		for _, place := range [...]int{s.placeOf[point] - step, s.placeOf[point] + step} {
			if place >= 0 && place < len(s.sorted) && math.Abs(s.keys[s.sorted[place]]-s.keys[point]) < reach {
				reach = visit(s.sorted[place])
				goesOn = true
			}
		}
	}
}

// separate moves each point that is too near an earlier one to the first free
// place on a spiral round it.
func separate(points []geom.Point, spacing float64) {
	const goldenAngle = 2.399963 // successive steps of it never line up
	taken := geom.NewGrid[geom.Point](spacing)
	isFree := func(point geom.Point) bool {
		for other := range taken.In(geom.RectOf(point).Grow(spacing)) {
			if point.Dist(other) < spacing {
				return false
			}
		}
		return true
	}
	// Points of one crowd go on from where the last stopped, so a crowd takes linear time.
	steps := map[geom.Point]float64{}
	for i, wished := range points {
		crowd := geom.Pt(math.Round(wished.X/spacing), math.Round(wished.Y/spacing))
		for !isFree(points[i]) {
			steps[crowd]++
			sine, cosine := math.Sincos(steps[crowd] * goldenAngle)
			// Their last digits depend on the processor.
			direction := geom.Pt(float64(float32(cosine)), float64(float32(sine)))
			points[i] = wished.Add(direction.Mul(0.35 * spacing * math.Sqrt(steps[crowd])))
		}
		taken.Add(geom.RectOf(points[i]), points[i])
	}
}
