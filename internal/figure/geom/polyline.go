package geom

import "slices"

// Polyline is points joined by straight lines.
type Polyline []Point

// Segments yields the lines of p.
func (p Polyline) Segments(yield func(Segment) bool) {
	for i := 1; i < len(p); i++ {
		if !yield(Segment{p[i-1], p[i]}) {
			return
		}
	}
}

// Len returns the length of p.
func (p Polyline) Len() float64 {
	length := 0.0
	for s := range p.Segments {
		length += s.A.Dist(s.B)
	}
	return length
}

// At returns the point at some distance along p, and the direction of p there.
func (p Polyline) At(distance float64) (point, direction Point) {
	for s := range p.Segments {
		length := s.A.Dist(s.B)
		direction = s.B.Sub(s.A).Unit()
		if distance <= length {
			return s.A.Toward(s.B, distance), direction
		}
		distance -= length
	}
	return p[len(p)-1], direction
}

// Crossings returns how often p crosses another polyline.
func (p Polyline) Crossings(other Polyline) int {
	crossings := 0
	for a := range p.Segments {
		for b := range other.Segments {
			if a.Crosses(b) {
				crossings++
			}
		}
	}
	return crossings
}

// Beside returns a polyline that runs some distance to the right of p.
func (p Polyline) Beside(distance float64) Polyline {
	beside := make(Polyline, len(p))
	for i, point := range p {
		in := point.Sub(p[max(i-1, 0)])
		out := p[min(i+1, len(p)-1)].Sub(point)
		if i == 0 {
			in = out
		} else if i == len(p)-1 {
			out = in
		}
		// The corner moves along its bisector. The floor keeps a hairpin from flying off.
		sum := in.Unit().Add(out.Unit()).Right()
		stretch := 1 / max(1+in.Unit().Dot(out.Unit()), 0.5)
		beside[i] = point.Add(sum.Mul(stretch * distance))
	}
	return beside
}

// Rounded returns p with each corner rounded off. A bend begins no further from
// its corner than reach says, which is given the corner's index.
func (p Polyline) Rounded(reach func(corner int) float64) Path {
	const slack = 0.01
	path := Path{p[0]}
	for i := 1; i < len(p)-1; i++ {
		before, corner, after := p[i-1], p[i], p[i+1]
		if (Segment{before, after}).DistTo(corner) < slack {
			continue // the line goes straight on
		}
		leg := min(reach(i), corner.Dist(before)/2, corner.Dist(after)/2)
		if start := corner.Toward(before, leg); start.Dist(path.End()) > slack {
			path = path.LineTo(start)
		}
		path = path.BendTo(corner, corner.Toward(after, leg))
	}
	return path.LineTo(p[len(p)-1])
}

// Chain joins segments that share an end into polylines, without points at
// which they go straight on. Each segment is taken either way round.
func Chain(segments []Segment) []Polyline {
	touching := map[Point][]int{}
	for i, s := range segments {
		touching[snap(s.A)] = append(touching[snap(s.A)], i)
		touching[snap(s.B)] = append(touching[snap(s.B)], i)
	}
	isUsed := make([]bool, len(segments))
	extend := func(line Polyline) Polyline {
		for {
			end := snap(line[len(line)-1])
			at := slices.IndexFunc(touching[end], func(i int) bool { return !isUsed[i] })
			if at < 0 {
				return line
			}
			i := touching[end][at]
			isUsed[i] = true
			if snap(segments[i].A) == end {
				line = line.extended(segments[i].B)
			} else {
				line = line.extended(segments[i].A)
			}
		}
	}
	var lines []Polyline
	for i, s := range segments {
		if isUsed[i] || snap(s.A) == snap(s.B) {
			continue
		}
		isUsed[i] = true
		line := extend(Polyline{s.B, s.A})
		slices.Reverse(line)
		lines = append(lines, extend(line))
	}
	return lines
}

// extended adds a point to a polyline of two or more, in place of the last if that lies on the way.
func (p Polyline) extended(to Point) Polyline {
	last := len(p) - 1
	if (Segment{p[last-1], to}).DistTo(p[last]) < 0.01 {
		return append(p[:last], to)
	}
	return append(p, to)
}

// snap rounds a point, so that two ways of working it out give the same key.
func snap(p Point) Point {
	const steps, shift = 64, 0.37 // the shift keeps round numbers away from the borders of steps
	return Point{float64(int64(float64(p.X*steps) + shift)), float64(int64(float64(p.Y*steps) + shift))}
}
