package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Lengths between the radios of a column, in points.
const (
	boxSpacing  = 12 // from a box to the name below it
	skipSpacing = 24 // more, to let wires pass a column
)

// A column of more radios than longColumn is packed closer, so as to fit a page.
const longColumn = 5

// grid is the columns of a figure, as they are being placed. The two ends lie on y = 0.
type grid struct {
	*placer
	stacks []stack
	// columnOf and rowOf are by radio.
	columnOf, rowOf []int
	// routes are for the links whose wires do not just cross one gap.
	routes []*route
	// folds are the folded links that have no route, as they take the direct way.
	folds []*figure.Link
}

// stack is one column.
type stack struct {
	radios []solver.Radio
	sizes  []geom.Point // of their boxes
	// sourceRows is how many radios at its top are on the source side.
	sourceRows int
	// lift is how far its middle is above the axis.
	lift float64
	// slots has the lanes above each radio, and last those below the last radio.
	slots [][]*lane
	// cuts has the height of the cut's line, by slot, in slots that it passes through.
	cuts map[int]float64

	width       float64
	x           float64 // of its middle
	top, bottom float64 // with its lanes
	// Wires turn round in a zone on each side.
	leftZone, rightZone float64
}

func (s *stack) left() float64  { return s.x - s.width/2 }
func (s *stack) right() float64 { return s.x + s.width/2 }

// isSorted reports whether all of the column's source side is above its sink side.
func (s *stack) isSorted() bool { return len(s.cuts) == 0 || len(s.cuts) == 1 && s.sourceRows > 0 }

func (p *placer) arrangeInColumns() {
	g := newGrid(p)
	// The radios are stacked again once it is seen where the lifts and the lanes should be.
	g.stackAll()
	if lifts := g.chooseLifts(); slices.ContainsFunc(lifts, func(lift float64) bool { return lift != 0 }) {
		for c, lift := range lifts {
			g.stacks[c].lift = lift
		}
		g.stackAll()
	}
	if p.ShowsLevels {
		g.planRoutes()
		g.stackAll()
		g.straightenLanes()
		g.planOuterTracks()
		g.planTurns()
	}
	g.spreadColumns()
	if p.ShowsLevels {
		g.drawWires()
	} else {
		p.drawLinks(min(g.spacing(), g.leastGap()), g.keepsToItsSide)
	}
	g.drawCut()
}

func newGrid(p *placer) *grid {
	g := &grid{placer: p, columnOf: make([]int, len(p.Radios)), rowOf: make([]int, len(p.Radios))}
	for c, column := range p.columns {
		s := stack{radios: column, sourceRows: countOnTop(p.Figure, column), slots: make([][]*lane, len(column)+1)}
		for row, radio := range column {
			g.columnOf[radio] = c
			g.rowOf[radio] = row
			s.sizes = append(s.sizes, p.shapes[radio].box)
			s.width = max(s.width, p.shapes[radio].box.X)
		}
		if p.ShowsLevels {
			s.evenOutBoxes(p.isLow)
			s.width += 2 * p.LevelRadius
		}
		g.stacks = append(g.stacks, s)
	}
	if g.hasRows() {
		g.evenOutRows()
	}
	return g
}

// evenOutBoxes gives the boxes of a column one width, so that a wire that leaves
// one is at once clear of all. It gives them one height too, which makes the
// column symmetrical, unless they would then be mostly empty, or too tall for a page.
func (s *stack) evenOutBoxes(isLow bool) {
	tallest, sum := 0.0, 0.0
	for _, size := range s.sizes {
		tallest = max(tallest, size.Y)
		sum += size.Y
	}
	evened := tallest * float64(len(s.sizes))
	isTooTall := isLow && evened > mostHeight
	for i := range s.sizes {
		s.sizes[i].X = s.width
		if evened <= 1.7*sum && !isTooTall {
			s.sizes[i].Y = tallest
		}
	}
}

// hasRows reports whether the network is an unfolded one, with the same radios in every column.
func (g *grid) hasRows() bool {
	isSameRow := func(a, b solver.Radio) bool { return g.Radios[a].Row != "" && g.Radios[a].Row == g.Radios[b].Row }
	for _, column := range g.columns {
		if !slices.EqualFunc(column, g.columns[0], isSameRow) {
			return false
		}
	}
	return true
}

// evenOutRows gives the radios of a row one height, so that every column stacks up alike.
func (g *grid) evenOutRows() {
	for row := range g.columns[0] {
		height, above := 0.0, 0.0
		for _, column := range g.columns {
			height = max(height, g.shapes[column[row]].box.Y)
			above = max(above, g.shapes[column[row]].above)
		}
		for c, column := range g.columns {
			g.shapes[column[row]].above = above
			g.stacks[c].sizes[row].Y = height
			if !g.ShowsLevels {
				g.stacks[c].sizes[row].X = height // it is a circle
				g.stacks[c].width = max(g.stacks[c].width, height)
			}
		}
	}
}

func (g *grid) stackAll() {
	spacing := g.spacing()
	for c := range g.stacks {
		g.stackColumn(&g.stacks[c], spacing)
	}
}

// spacing returns the least room between the radios of a column. All columns
// get the same, so that rows line up across the figure.
func (g *grid) spacing() float64 {
	if g.ShowsLevels {
		spacing := float64(boxSpacing * g.across * g.across)
		if g.isLow {
			spacing = float64(spacing / 4)
		}
		if slices.ContainsFunc(g.Links, g.skipsFromASide) {
			spacing += skipSpacing
		}
		return spacing
	}
	spacing := g.between(32, 26)
	if slices.ContainsFunc(g.columns, func(column []solver.Radio) bool { return len(column) > longColumn }) {
		spacing = g.between(18, 12)
	}
	for i := range g.Links {
		link := &g.Links[i]
		if g.isSmall && (g.skipsFromASide(*link) || g.passesTheCut(link)) {
			spacing = max(spacing, 2*passingMargin+2)
		}
		if link.From != link.To && g.columnOf[link.From] == g.columnOf[link.To] {
			spacing = max(spacing, g.labelRoom(link).Y+2*g.arrowRoom(link)+20)
		}
	}
	return spacing * g.across
}

// skipsFromASide reports whether a link skips a column, and leaves one that has
// more radios than the next. With more room between those it can often stay
// straight, as the outer links of the butterfly do.
func (g *grid) skipsFromASide(link figure.Link) bool {
	from := g.columnOf[link.From]
	return g.columnOf[link.To] > from+1 && len(g.columns[from]) > len(g.columns[from+1])
}

// passesTheCut reports whether a link skips a column that the cut splits, so that both may need room there.
func (g *grid) passesTheCut(link *figure.Link) bool {
	from, to := g.columnOf[link.From], g.columnOf[link.To]
	return from != to && slices.ContainsFunc(g.columns[min(from, to)+1:max(from, to)], g.isSplit)
}

// stackColumn sets the heights in a column.
func (g *grid) stackColumn(s *stack, spacing float64) {
	s.cuts = map[int]float64{}
	rooms := g.slotRooms(s, spacing)
	height := 0.0 // from the top of the first box to the bottom of the last
	for row, radio := range s.radios {
		height += s.sizes[row].Y
		if row > 0 {
			height += rooms[row] + g.shapes[radio].above
		}
	}

	s.top = -s.lift - height/2 - g.shapes[s.radios[0]].above - rooms[0]
	y := s.top
	for row, radio := range s.radios {
		g.fillSlot(s, row, y, rooms[row])
		y += rooms[row] + g.shapes[radio].above
		g.putRadio(radio, geom.Pt(s.x, y+s.sizes[row].Y/2), s.sizes[row])
		y += s.sizes[row].Y
	}
	last := len(s.radios)
	g.fillSlot(s, last, y, rooms[last])
	s.bottom = y + rooms[last]
}

// isPassedIn reports whether a slot is above or below a whole column, and has a
// lane of the other side, so that the cut must pass between the two.
func (s *stack) isPassedIn(slot int) bool {
	return slices.ContainsFunc(s.slots[slot], func(l *lane) bool {
		return slot == 0 && l.pull == aboveCut || slot == len(s.radios) && l.pull == belowCut
	})
}

// slotRooms returns the height of each slot of a column.
func (g *grid) slotRooms(s *stack, spacing float64) []float64 {
	// Every inner slot has room for the cut, so that the spacing does not depend on where that is.
	const cutRoom, mostToEvenOut = 10, 50
	rooms := make([]float64, len(s.slots))
	for slot, lanes := range s.slots {
		for _, l := range lanes {
			rooms[slot] += l.room()
		}
		if s.isPassedIn(slot) {
			rooms[slot] += cutRoom
		}
	}
	inner := rooms[1:len(s.radios)]
	if len(inner) == 0 {
		return rooms
	}
	widest := slices.Max(inner)
	for i := range inner {
		if widest <= mostToEvenOut {
			inner[i] = widest
		}
		inner[i] = math.Ceil(max(spacing, inner[i]+cutRoom))
	}
	return rooms
}

// fillSlot spreads a slot's lanes over its room. If the sides change there, the
// cut passes between the lanes of the side above and all the others.
func (g *grid) fillSlot(s *stack, slot int, top, room float64) {
	lanes := s.slots[slot]
	spare := room
	for _, l := range lanes {
		spare -= l.room()
	}
	isInner := slot > 0 && slot < len(s.radios)
	isCut := isInner && g.Radios[s.radios[slot-1]].IsSourceSide() != g.Radios[s.radios[slot]].IsSourceSide()
	if isCut {
		s.cuts[slot] = top + room - spare/2
	}
	// The spare room goes round the lanes, or to the cut.
	y := top
	beforeCut := len(lanes)
	if isCut || s.isPassedIn(slot) {
		if i := slices.IndexFunc(lanes, func(l *lane) bool { return l.pull >= passing }); i >= 0 {
			beforeCut = i
		}
	} else {
		y += spare / 2
	}
	for i, l := range lanes {
		if i == beforeCut {
			if isCut {
				s.cuts[slot] = y + spare/2
			}
			y += spare
		}
		l.y = y + l.room()/2
		y += l.room()
	}
}
