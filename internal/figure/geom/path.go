package geom

import "slices"

// Path is a chain of cubic Bézier curves: a start, and then two control points
// and an end for each curve. A straight piece has its control points on its ends.
type Path []Point

// Line returns the straight path from a to b.
func Line(a, b Point) Path { return Path{a}.LineTo(b) }

// Start returns the first point.
func (p Path) Start() Point { return p[0] }

// End returns the last point.
func (p Path) End() Point { return p[len(p)-1] }

// LineTo extends p with a straight piece.
func (p Path) LineTo(to Point) Path { return append(p, p.End(), to, to) }

// BendTo extends p with a curve that sets out toward a corner, and arrives from it.
func (p Path) BendTo(corner, to Point) Path {
	const pull = 0.6 // near enough to a quarter circle's, and to a parabola's
	return append(p, p.End().Lerp(corner, pull), to.Lerp(corner, pull), to)
}

// Curve is one piece of a path.
type Curve [4]Point

// Curves yields the pieces of p.
func (p Path) Curves(yield func(Curve) bool) {
	for i := 0; i+3 < len(p); i += 3 {
		if !yield(Curve(p[i : i+4])) {
			return
		}
	}
}

// IsStraight reports whether c is a straight piece.
func (c Curve) IsStraight() bool { return c[0] == c[1] && c[2] == c[3] }

// upTo returns the part of c before t, which runs from 0 to 1, by de Casteljau's method.
func (c Curve) upTo(t float64) Curve {
	first := c[0].Lerp(c[1], t)
	second := c[1].Lerp(c[2], t)
	third := c[2].Lerp(c[3], t)
	early := first.Lerp(second, t)
	late := second.Lerp(third, t)
	return Curve{c[0], first, early, early.Lerp(late, t)}
}

// at returns the point of c at t.
func (c Curve) at(t float64) Point { return c.upTo(t)[3] }

// Flatten returns points on p, close enough together to stand for it.
func (p Path) Flatten() Polyline {
	const stepsInACurve = 8
	points := Polyline{p.Start()}
	for c := range p.Curves {
		for step := 1; step < stepsInACurve && !c.IsStraight(); step++ {
			points = append(points, c.at(float64(step)/stepsInACurve))
		}
		points = append(points, c[3])
	}
	return points
}

// Reversed returns p from its end to its start.
func (p Path) Reversed() Path {
	reversed := slices.Clone(p)
	slices.Reverse(reversed)
	return reversed
}

// Halves returns p up to about its middle, and from there on.
func (p Path) Halves() (first, second Path) {
	// The middle is where two pieces meet or, if their number is odd, within one.
	pieces := len(p) / 3
	start := 3 * (pieces / 2)
	if pieces%2 == 0 {
		return slices.Clone(p[:start+1]), slices.Clone(p[start:])
	}
	before := slices.Clone(p[:start+1])
	after := p[start+3:].Reversed()
	middle := p[start : start+4]
	return before.along(Curve(middle), 0.5), after.along(Curve(middle.Reversed()), 0.5).Reversed()
}

// EndingShortOf returns p up to where it last comes within some distance of a
// point. The end of p must be that near, and its start must not.
func (p Path) EndingShortOf(target Point, distance float64) Path {
	last := len(p) - 4
	for last > 0 && p[last].Dist(target) <= distance {
		last -= 3
	}
	c := Curve(p[last : last+4])
	// Bisection finds the place to a millionth of the curve.
	outside, inside := 0.0, 1.0
	for range 20 {
		t := (outside + inside) / 2
		if c.at(t).Dist(target) > distance {
			outside = t
		} else {
			inside = t
		}
	}
	return slices.Clone(p[:last+1]).along(c, outside)
}

// Around returns the parts of p before and after a rectangle whose centre is on
// it. Either is nil if p ends within the rectangle.
func (p Path) Around(r Rect) (before, after Path) {
	return p.until(r), p.Reversed().until(r).Reversed()
}

// until returns p up to where it first enters a rectangle.
func (p Path) until(r Rect) Path {
	if r.Holds(p.Start()) {
		return nil
	}
	for i := 0; i+3 < len(p); i += 3 {
		c := Curve(p[i : i+4])
		if t, ok := c.entry(r, 0, 1); ok {
			return slices.Clone(p[:i+1]).along(c, t)
		}
	}
	return p
}

// entry returns where c first enters a rectangle, between two values of t. It
// halves that range, and passes over each half that is too short to get there.
func (c Curve) entry(r Rect, from, to float64) (t float64, ok bool) {
	const nearEnough = 0.1
	// No point moves faster than three times the longest side of the control polygon.
	reach := float64(3 * max(c[0].Dist(c[1]), c[1].Dist(c[2]), c[2].Dist(c[3])) * (to - from))
	if !r.Grow(reach).Holds(c.at(from)) {
		return 0, false
	}
	if reach < nearEnough {
		return from, true
	}
	middle := float64((from + to) / 2)
	if t, ok := c.entry(r, from, middle); ok {
		return t, true
	}
	return c.entry(r, middle, to)
}

// along extends p with the part of a curve before t.
func (p Path) along(c Curve, t float64) Path {
	kept := c.upTo(t)
	if c.IsStraight() {
		return p.LineTo(kept[3])
	}
	return append(p, kept[1:]...)
}

// Beside returns a path that runs some distance to the right of p.
func (p Path) Beside(distance float64) Path {
	// A straight piece repeats its points, so the distinct ones are moved, and then shared out.
	moved := Polyline(slices.Compact(slices.Clone(p))).Beside(distance)
	beside := make(Path, len(p))
	next := 0
	for i := range p {
		if i > 0 && p[i] != p[i-1] {
			next++
		}
		beside[i] = moved[next]
	}
	return beside
}
