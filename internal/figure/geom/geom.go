// Package geom is the plane geometry that placing a figure needs. Lengths are
// in points, and y grows downwards.
//
// Here and in all drawing code, float64() round a product keeps it from being fused
// with a sum. Only some processors fuse them, and a picture must be the same on all.
package geom

import "math"

// Point is a point, or a vector.
type Point struct{ X, Y float64 }

// Pt returns the point at x and y.
func Pt(x, y float64) Point { return Point{X: float64(x), Y: float64(y)} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p, k times as long.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross is positive if q points to the right of p, as seen on the page.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Len returns the length of a vector.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Unit returns a vector of length 1 along p. For the zero vector it points along x.
func (p Point) Unit() Point {
	length := p.Len()
	if length == 0 {
		return Point{X: 1}
	}
	return p.Mul(1 / length)
}

// Right returns p turned a quarter to the right, as seen on the page.
func (p Point) Right() Point { return Point{-p.Y, p.X} }

// ExtentAlong takes p for the size of a rectangle, and returns the length of its
// shadow on a line with some direction.
func (p Point) ExtentAlong(direction Point) float64 {
	return float64(p.X*math.Abs(direction.X)) + float64(p.Y*math.Abs(direction.Y))
}

// Lerp returns the point that is a share t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Toward returns the point at some distance from p in the direction of q.
func (p Point) Toward(q Point, distance float64) Point {
	return p.Add(q.Sub(p).Unit().Mul(distance))
}

// Segment is a straight line from A to B.
type Segment struct{ A, B Point }

// DistTo returns the distance from p to the nearest point of s.
func (s Segment) DistTo(p Point) float64 {
	along := s.B.Sub(s.A)
	if along == (Point{}) {
		return p.Dist(s.A)
	}
	t := p.Sub(s.A).Dot(along) / along.Dot(along)
	return p.Dist(s.A.Lerp(s.B, min(max(t, 0), 1)))
}

// YAt returns the height of the segment's line at x. The segment must not be upright.
func (s Segment) YAt(x float64) float64 { return s.A.Lerp(s.B, (x-s.A.X)/(s.B.X-s.A.X)).Y }

// Within returns the part of s between two values of x, if there is one.
func (s Segment) Within(left, right float64) (part Segment, ok bool) {
	if max(s.A.X, s.B.X) < left || min(s.A.X, s.B.X) > right {
		return Segment{}, false
	}
	clip := func(p Point) Point {
		if x := min(max(p.X, left), right); x != p.X {
			return Point{x, s.YAt(x)}
		}
		return p
	}
	return Segment{clip(s.A), clip(s.B)}, true
}

// Crosses reports whether each of two segments has its ends on opposite sides of the other.
func (s Segment) Crosses(other Segment) bool {
	parts := func(line, ends Segment) bool {
		along := line.B.Sub(line.A)
		return along.Cross(ends.A.Sub(line.A))*along.Cross(ends.B.Sub(line.A)) < 0
	}
	return parts(s, other) && parts(other, s)
}

// Alongside returns how much of s has another segment within some distance of it,
// and nearly parallel to it.
func (s Segment) Alongside(other Segment, distance float64) float64 {
	const steepest = 0.2
	way := s.B.Sub(s.A).Unit()
	// Seen from s, x is to its right and y is along it.
	seen := func(p Point) Point { return Pt(way.Cross(p.Sub(s.A)), way.Dot(p.Sub(s.A))) }
	part, isNear := Segment{seen(other.A), seen(other.B)}.Within(-distance, distance)
	if !isNear || math.Abs(part.B.X-part.A.X) > steepest*math.Abs(part.B.Y-part.A.Y) {
		return 0
	}
	first := max(min(part.A.Y, part.B.Y), 0)
	last := min(max(part.A.Y, part.B.Y), s.A.Dist(s.B))
	return max(last-first, 0)
}

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// RectAt returns the rectangle with a centre and a size.
func RectAt(centre, size Point) Rect {
	half := size.Mul(0.5)
	return Rect{centre.Sub(half), centre.Add(half)}
}

// RectOf returns the least rectangle that holds some points, of which there must be one.
func RectOf(points ...Point) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Centre returns the middle of r.
func (r Rect) Centre() Point { return r.Min.Lerp(r.Max, 0.5) }

// Size returns the width as X, and the height as Y.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Grow returns r with a margin on every side.
func (r Rect) Grow(margin float64) Rect {
	m := Point{margin, margin}
	return Rect{r.Min.Sub(m), r.Max.Add(m)}
}

// Shift returns r moved by a vector.
func (r Rect) Shift(by Point) Rect { return Rect{r.Min.Add(by), r.Max.Add(by)} }

// Union returns the least rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Min: Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Max: Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Overlaps reports whether r and s share more than a border.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Holds reports whether a point is in r, or on its border.
func (r Rect) Holds(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// DistTo returns the distance from p to the nearest point of r.
func (r Rect) DistTo(p Point) float64 {
	return p.Dist(Point{min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y)})
}

// Corners returns r as a polygon.
func (r Rect) Corners() Polygon {
	return Polygon{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// IsCutBy reports whether a segment passes through r.
func (r Rect) IsCutBy(s Segment) bool {
	if !r.Overlaps(RectOf(s.A, s.B)) {
		return false
	}
	// The segment's line misses if it is further from the centre than any corner is.
	normal := s.B.Sub(s.A).Right()
	half := r.Size().Mul(0.5)
	reach := float64(math.Abs(normal.X)*half.X) + float64(math.Abs(normal.Y)*half.Y)
	return math.Abs(normal.Dot(r.Centre().Sub(s.A))) <= reach
}
