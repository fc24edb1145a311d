package figure_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// wish is what a seeded figure was asked to be.
type wish struct {
	rankdir      string
	hasPositions bool
}

// seededFigure draws a random network, in a form, a view, a theme and a direction that vary with the seed.
func seededFigure(t *testing.T, seed int) (*drawn, wish) {
	r := testnet.Rand(seed)
	shape := testnet.Shape{Layered: r.IntN(3) == 0, Relays: 2 + r.IntN(9), Levels: 1 + r.IntN(4), Shifts: 0.7}
	if r.IntN(6) == 0 {
		shape.Field = 5
	}
	net := testnet.Random(r, shape)
	form := testnet.Form(r.IntN(3))
	w := wish{rankdir: []string{"LR", "LR", "TB", "RL", "BT"}[r.IntN(5)]}
	extra := "rankdir=" + w.rankdir + "\n"
	if form != testnet.Levels && r.IntN(3) == 0 {
		w.hasPositions = true
		extra += randomPositions(r, net.Names)
	} else if form != testnet.Levels && net.Layer == nil && r.IntN(2) == 0 {
		// Layers that have nothing to do with the links make them skip and run back.
		for _, name := range net.Names {
			extra += fmt.Sprintf("%s [layer=%d]\n", name, r.IntN(8))
		}
	}
	input := strings.TrimSuffix(string(net.DOT(form)), "}\n") + extra + "}\n"
	opts := dotio.Options{View: placedViews[seed%2], Theme: []string{"color", "mono", "dark"}[r.IntN(3)]}
	if r.IntN(2) == 0 {
		opts.Cut = "sink"
	}
	if r.IntN(3) == 0 {
		opts.Width = "200pt"
	}
	return draw(t, input, opts), w
}

// randomPositions places most radios, in some scale, and now and then on a grid, where some coincide.
func randomPositions(r *rand.Rand, names []string) string {
	scale := math.Pow(10, float64(r.IntN(9)-4))
	isOnGrid := r.IntN(3) == 0
	var b strings.Builder
	for i, name := range names {
		x, y := 4*r.Float64(), 3*r.Float64()
		if isOnGrid {
			x, y = math.Floor(x), math.Floor(y)
		}
		if i < 2 {
			x = 5 * float64(i) // so that there are always two places
		}
		if i < 2 || r.IntN(8) > 0 {
			fmt.Fprintf(&b, "%s [pos=\"%g,%g\"]\n", name, x*scale, y*scale)
		}
	}
	return b.String()
}

func TestSeededFigures(t *testing.T) {
	var figures []*drawn
	var wishes []wish
	for seed := range gvtest.Seeds(300) {
		d, w := seededFigure(t, seed)
		figures = append(figures, d)
		wishes = append(wishes, w)
	}
	for seed, p := range paint(t, figures...) {
		if problems := checkFigure(t, p, wishes[seed]); len(problems) > 0 {
			t.Errorf("seed %d, %s view:\n%s\nin:\n%s", seed, p.opts.View, strings.Join(problems[:min(len(problems), 3)], "\n"), p.input)
		}
	}
}

func TestSampleFigures(t *testing.T) {
	var figures []*drawn
	for _, s := range gvtest.Samples(t, "figures/*.dot") {
		for _, view := range placedViews {
			figures = append(figures, draw(t, s.Text, dotio.Options{View: view}))
		}
	}
	for _, p := range paint(t, figures...) {
		problems := checkFigure(t, p, wish{rankdir: "LR", hasPositions: strings.Contains(p.input, "pos=")})
		problems = append(problems, p.struckLabels()...)
		problems = append(problems, p.needlessCrossings()...)
		problems = append(problems, p.linesUnderTheCut()...)
		if len(problems) > 0 {
			t.Errorf("%s view:\n%s\nin:\n%s", p.opts.View, strings.Join(problems, "\n"), p.input)
		}
	}
}

// checker gathers what is wrong with a painting.
type checker struct {
	*painting
	wish
	isLevels bool
	problems []string
}

func (c *checker) complain(problem ...string) {
	c.problems = append(c.problems, strings.Join(problem, " "))
}

func checkFigure(t *testing.T, p *painting, w wish) []string {
	c := checker{painting: p, wish: w, isLevels: strings.Contains(p.dot, "ldcap_view=levels")}
	c.checkNothingOverlaps()
	c.checkNoLineStrikesARadio()
	c.checkCut()
	if c.isLevels {
		c.checkWiresAreAtTheirLevels()
		c.checkForwarding()
	}
	if !w.hasPositions {
		c.checkColumns()
	}

	again := draw(t, p.dot, dotio.Options{})
	if again.dot != p.dot {
		c.complain("a second run changes the file")
	}
	if !slices.Equal(wiresOf(again.network), wiresOf(p.network)) {
		c.complain("the figure is another network")
	}
	return c.problems
}

func wiresOf(network *dotio.Network) []string {
	var wires []string
	for w, coeff := range network.Solver().Coefficients() {
		wires = append(wires, fmt.Sprint(w, coeff))
	}
	return wires
}

// covers reports whether a point is in a radio or, in the levels view, in its name.
func (c *checker) covers(radio object, names []gvtest.Words, p gvtest.Point) bool {
	box := radio.Bounds()
	if !c.isLevels {
		return distance(p, radio.Centre()) < (box.Right-box.Left)/2-1
	}
	// The corners of a box are rounded off.
	isAtCorner := func(corner gvtest.Point) bool { return distance(p, corner) < 3 }
	corners := []gvtest.Point{{X: box.Left, Y: box.Top}, {X: box.Right, Y: box.Top}, {X: box.Left, Y: box.Bottom}, {X: box.Right, Y: box.Bottom}}
	isInBox := shrunk(box, 0.5).Contains(p) && !slices.ContainsFunc(corners, isAtCorner)
	return isInBox || slices.ContainsFunc(names, func(w gvtest.Words) bool { return w.Ink.Contains(p) })
}

func (c *checker) checkNothingOverlaps() {
	radios := c.radios()
	if len(radios) != c.network.Solver().Radios() {
		c.complain("there are", strconv.Itoa(len(radios)), "radios")
	}
	partsOf := func(radio object) []gvtest.Box {
		parts := []gvtest.Box{radio.Bounds()}
		for _, w := range gvtest.WordsOf(radio.Text) {
			parts = append(parts, w.Ink)
		}
		return parts
	}
	corners := gvtest.Numbers(c.BB)
	page := gvtest.Box{Left: corners[0], Bottom: corners[1], Right: corners[2], Top: corners[3]}
	for i, a := range radios {
		for _, b := range radios[:i] {
			for _, part := range partsOf(a) {
				if slices.ContainsFunc(partsOf(b), part.Overlaps) {
					c.complain(a.Name, "overlaps", b.Name)
				}
			}
		}
	}
	for _, w := range c.words() {
		if !page.Contains(gvtest.Point{X: w.Ink.Left, Y: w.Ink.Bottom}) || !page.Contains(gvtest.Point{X: w.Ink.Right, Y: w.Ink.Top}) {
			c.complain(w.Text, "is off the page")
		}
	}
}

func (c *checker) checkNoLineStrikesARadio() {
	lines := c.lines()
	points := make([][]gvtest.Point, len(lines))
	for i, line := range lines {
		points[i] = line.Along()
	}
	for _, radio := range c.radios() {
		names := gvtest.WordsOf(radio.Text)
		reach := shrunk(radio.Bounds(), -60)
		for i, line := range lines {
			// The strands of a link begin side by side, so the outer ones may touch its own circles.
			isOwn := c.Objects[line.Tail].Name == radio.Name || c.Objects[line.Head].Name == radio.Name
			if isOwn && !c.isLevels && strings.Contains(line.Color, ":") {
				continue
			}
			if slices.ContainsFunc(points[i], func(p gvtest.Point) bool { return reach.Contains(p) && c.covers(radio, names, p) }) {
				c.complain(c.nameOf(line), "runs through", radio.Name)
			}
		}
	}
}

// checkCut checks that each radio lies wholly on its own side.
func (c *checker) checkCut() {
	lines, shade := c.cut()
	if len(lines) == 0 || len(lines) > 1 && !c.hasPositions {
		c.complain("the cut has", strconv.Itoa(len(lines)), "lines")
	}
	isShaded := func(p gvtest.Point) bool {
		return slices.ContainsFunc(shade, func(polygon []gvtest.Point) bool { return isInside(polygon, p) })
	}
	along := c.alongCut()
	network := c.network.Solver()
	for i, isSourceSide := range c.solution.SourceSide {
		radio := c.radio(network.Name(solver.Radio(i)))
		if isShaded(radio.Centre()) != isSourceSide || (radio.Side == "source") != isSourceSide {
			c.complain(radio.Name, "is on the wrong side")
		}
		names := gvtest.WordsOf(radio.Text)
		if slices.ContainsFunc(along, func(p gvtest.Point) bool { return c.covers(radio, names, p) }) {
			c.complain("the cut runs through", radio.Name)
		}
	}
	c.checkLineIsBorder(lines, isShaded)
	for _, line := range c.lines() {
		tail, head := c.Objects[line.Tail].Side, c.Objects[line.Head].Side
		crosses := tail != head && (tail == "source" || line.Dir == "both")
		if (line.Cut == "true") != crosses {
			c.complain(c.nameOf(line), "has ldcap_cut="+line.Cut)
		}
	}
	if want := fmt.Sprintf("min cut, rank %d", c.solution.Capacity); !strings.Contains(unspaced(joined(c.words())), unspaced(want)) {
		c.complain("nothing says", want)
	}
}

// checkLineIsBorder checks that the shade is on just one side of each stretch of the line.
func (c *checker) checkLineIsBorder(lines [][]gvtest.Point, isShaded func(gvtest.Point) bool) {
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			length := distance(a, b)
			middle := gvtest.Point{X: 0.53*a.X + 0.47*b.X, Y: 0.53*a.Y + 0.47*b.Y}
			dx, dy := 0.3*(b.Y-a.Y)/length, 0.3*(a.X-b.X)/length
			left := isShaded(gvtest.Point{X: middle.X + dx, Y: middle.Y + dy})
			right := isShaded(gvtest.Point{X: middle.X - dx, Y: middle.Y - dy})
			if length > 10 && left == right {
				c.complain("the cut is not the border of the shade")
			}
		}
	}
}

// upright returns a point as if the figure ran left to right: x toward the sink, and y down a column.
func (c *checker) upright(p gvtest.Point) gvtest.Point {
	switch c.rankdir {
	case "RL":
		return gvtest.Point{X: -p.X, Y: -p.Y}
	case "TB":
		return gvtest.Point{X: -p.Y, Y: p.X}
	case "BT":
		return gvtest.Point{X: p.Y, Y: p.X}
	default:
		return gvtest.Point{X: p.X, Y: -p.Y}
	}
}

// face returns the circles on one face of a radio, from the top.
func (c *checker) face(radio object, isTx bool) []object {
	var circles []object
	for _, circle := range withClass(c.Objects, "ldcap-level") {
		isOnBorder := shrunk(radio.Bounds(), -1).Contains(circle.Centre()) && !shrunk(radio.Bounds(), 1).Contains(circle.Centre())
		if isOnBorder && (c.upright(circle.Centre()).X > c.upright(radio.Centre()).X) == isTx {
			circles = append(circles, circle)
		}
	}
	slices.SortFunc(circles, func(a, b object) int { return cmp.Compare(c.upright(a.Centre()).Y, c.upright(b.Centre()).Y) })
	return circles
}

func (c *checker) checkWiresAreAtTheirLevels() {
	txFaces := map[string][]object{}
	rxFaces := map[string][]object{}
	for _, radio := range c.radios() {
		txFaces[radio.Name] = c.face(radio, true)
		rxFaces[radio.Name] = c.face(radio, false)
	}
	isDrawn := map[[2]int]bool{} // by the radios of a link
	for _, line := range c.lines() {
		isDrawn[[2]int{line.Tail, line.Head}] = true
	}
	arriving := map[string]int{}
	for _, wire := range c.Edges {
		if wire.Tailport == "" {
			continue // it is no wire
		}
		tx, _ := strconv.Atoi(wire.Tailport[1:])
		rx, _ := strconv.Atoi(wire.Headport[1:])
		from := txFaces[c.Objects[wire.Tail].Name][tx-1]
		to := rxFaces[c.Objects[wire.Head].Name][rx-1]
		if isDrawn[[2]int{wire.Tail, wire.Head}] {
			arriving[to.Name]++
		}
		if wire.Style == "invis" || wire.isWholeLink() {
			c.checkFolded(wire)
			continue
		}

		radius := (from.Bounds().Right - from.Bounds().Left) / 2
		if distance(wire.Along()[0], from.Centre()) > radius+0.5 || distance(wire.tip(), to.Centre()) > radius+1.6 {
			c.complain(c.nameOf(wire), "does not end at its levels")
		}
		// Only an idle wire that leads on does without an arrowhead. Among positions a steep one may count either way.
		isIdle := strings.Contains(wire.Class, "ldcap-idle") && wire.Style != "dotted"
		leadsOn := c.upright(c.Objects[wire.Tail].Centre()).X < c.upright(c.Objects[wire.Head].Centre()).X
		if hasHead := wire.Arrowhead != nil; !hasHead && !isIdle || !c.hasPositions && hasHead == (isIdle && leadsOn) {
			c.complain(c.nameOf(wire), "has the wrong arrowhead")
		}
		if wire.Paths != "" && (len(withClass([]object{from, to}, "ldcap-on-path-"+wire.Paths)) != 2 || from.Fillcolor != to.Fillcolor) {
			c.complain(c.nameOf(wire), "joins circles of another path")
		}
	}
	for _, sign := range withClass(c.Edges, "ldcap-sum") {
		circle := c.Objects[sign.Tail]
		if circle.Class != "ldcap-legend" && arriving[circle.Name] < 2 {
			c.complain(circle.Name, "has a sum sign")
		}
		delete(arriving, circle.Name)
	}
	for circle, wires := range arriving {
		if wires > 1 {
			c.complain(circle, "has no sum sign")
		}
	}
}

// checkFolded checks that a wire which is not drawn by itself carries nothing, and
// that one line for its link leads to its receiver, and is dashed if the wire interferes.
func (c *checker) checkFolded(wire object) {
	if wire.Paths != "" || strings.Contains(wire.Class, "ldcap-loop") {
		c.complain(c.nameOf(wire), "is used, but not drawn")
	}
	whole := slices.DeleteFunc(c.lines(), func(line object) bool { return line.Tail != wire.Tail || line.Head != wire.Head })
	if len(whole) == 0 && c.mayLeaveOut(wire) {
		return
	}
	if len(whole) != 1 || !whole[0].isWholeLink() {
		c.complain(c.nameOf(wire), "has", strconv.Itoa(len(whole)), "lines for its link")
		return
	}
	if !shrunk(c.Objects[wire.Head].Bounds(), -7).Contains(whole[0].tip()) {
		c.complain("the line for", c.nameOf(wire), "does not reach its receiver")
	}
	if strings.Contains(wire.Class, "ldcap-interference") && whole[0].Style != "dashed" {
		c.complain(c.nameOf(wire), "interferes, but its line is not dashed")
	}
}

// mayLeaveOut reports whether the reader can do without a wire: it does nothing,
// the link the other way is drawn wire by wire, and the caption says so.
func (c *checker) mayLeaveOut(wire object) bool {
	isWireBack := func(line object) bool { return line.Tail == wire.Head && line.Head == wire.Tail && !line.isWholeLink() }
	matters := wire.Cut == "true" || strings.Contains(wire.Class, "ldcap-interference")
	return !matters && slices.ContainsFunc(c.lines(), isWireBack) && c.saysWaysBackAreLeftOut()
}

func (p *painting) saysWaysBackAreLeftOut() bool {
	return strings.Contains(unspaced(joined(p.words())), unspaced("idle ways back not drawn"))
}

// checkForwarding checks that a line joins each wire of a path or a loop to the next.
func (c *checker) checkForwarding() {
	want := -len(c.solution.Paths)
	for _, walk := range slices.Concat(c.solution.Paths, c.solution.Loops) {
		want += len(walk)
	}
	if got := len(withClass(c.Edges, "ldcap-forward")); got != want {
		c.complain(fmt.Sprintf("there are %d forwarding lines, want %d", got, want))
	}
}

// checkColumns checks the order of the columns, and that within each.
func (c *checker) checkColumns() {
	network := c.network.Solver()
	at := func(radio int) gvtest.Point { return c.upright(c.at(network.Name(solver.Radio(radio)))) }
	orders := map[bool]bool{}
	isSplit := false
	for b := range network.Radios() {
		for a := range b {
			layerA, errA := strconv.Atoi(c.radio(network.Name(solver.Radio(a))).Layer)
			layerB, errB := strconv.Atoi(c.radio(network.Name(solver.Radio(b))).Layer)
			if errA == nil && errB == nil && cmp.Compare(layerA, layerB) != cmp.Compare(at(a).X, at(b).X) {
				c.complain("the layers are out of order")
			}
			switch isAFirst := at(a).Y < at(b).Y; {
			case at(a).X != at(b).X:
			case c.solution.SourceSide[a] == c.solution.SourceSide[b]:
				orders[isAFirst] = true
			case isAFirst != c.solution.SourceSide[a]:
				c.complain("the source side is not on top")
			default:
				isSplit = true
			}
		}
	}
	// The order is the author's. Only if the cut splits a column may it all be reversed,
	// and only in a network that is not layered, and states no layers, may it be changed.
	isUneven := func(line object) bool {
		tail, head := c.Objects[line.Tail], c.Objects[line.Head]
		from, to := c.upright(tail.Centre()).X, c.upright(head.Centre()).X
		isPassed := func(radio object) bool {
			x := c.upright(radio.Centre()).X
			return min(from, to) < x && x < max(from, to)
		}
		return line.Tail != line.Head && tail.Layer == "" && (from == to || slices.ContainsFunc(c.radios(), isPassed))
	}
	if orders[false] && (orders[true] || !isSplit) && !slices.ContainsFunc(c.lines(), isUneven) {
		c.complain("a column is out of order")
	}
	source, sink := at(int(network.Source)), at(int(network.Sink))
	if c.radio(network.Name(network.Source)).Layer == "" && (math.Abs(source.Y-sink.Y) > 0.11 || source.X >= sink.X) {
		c.complain("the two ends are not level")
	}
}

// struckLabels returns the labels of lines that a line runs through, or that are far from their own.
func (p *painting) struckLabels() []string {
	var problems []string
	cut := p.alongCut()
	for _, line := range p.lines() {
		words := gvtest.WordsOf(line.Text)
		isNear := func(other object) bool {
			isNearWords := func(w gvtest.Words) bool { return slices.ContainsFunc(other.Along(), shrunk(w.Ink, -16).Contains) }
			return other.Tail == line.Tail && other.Head == line.Head && slices.ContainsFunc(words, isNearWords)
		}
		if len(words) > 0 && !slices.ContainsFunc(p.lines(), isNear) {
			problems = append(problems, "the label of "+p.nameOf(line)+" is far from it")
		}
		for _, w := range words {
			if slices.ContainsFunc(cut, shrunk(w.Ink, -1).Contains) {
				problems = append(problems, "the cut strikes the label of "+p.nameOf(line))
			}
			for _, other := range p.lines() {
				if slices.ContainsFunc(other.Along(), w.Ink.Contains) {
					problems = append(problems, p.nameOf(other)+" strikes the label of "+p.nameOf(line))
				}
			}
		}
	}
	return problems
}

// needlessCrossings returns the lines between two radios of one side that stray onto the other.
func (p *painting) needlessCrossings() []string {
	_, shade := p.cut()
	var problems []string
	for _, line := range p.lines() {
		side := p.Objects[line.Tail].Side
		isAstray := func(point gvtest.Point) bool {
			// The shade's parts meet along upright seams, which belong to neither.
			point.X += 0.001
			return slices.ContainsFunc(shade, func(part []gvtest.Point) bool { return isInside(part, point) }) != (side == "source")
		}
		if side == p.Objects[line.Head].Side && slices.ContainsFunc(line.Along(), isAstray) {
			problems = append(problems, p.nameOf(line)+" crosses the cut")
		}
	}
	return problems
}

// linesUnderTheCut returns the lines that the cut runs along, so that the two cannot be told apart.
func (p *painting) linesUnderTheCut() []string {
	const near, mostPoints = 2.5, 32 // which a line has that crosses it at 9 degrees
	cut := p.alongCut()
	var problems []string
	for _, line := range p.lines() {
		points := line.Along()
		shared := 0
		for _, point := range cut {
			if slices.ContainsFunc(points, func(other gvtest.Point) bool { return distance(point, other) < near }) {
				shared++
			}
		}
		if shared > mostPoints {
			problems = append(problems, "the cut runs along "+p.nameOf(line))
		}
	}
	return problems
}

// unspaced makes text the same wherever its lines are broken.
func unspaced(s string) string { return strings.ReplaceAll(s, " ", "") }
