package place

import (
	"cmp"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/arrange"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// assignColumns returns the radios of each column, from the top.
func assignColumns(f *figure.Figure) [][]solver.Radio {
	columns := rankedColumns(f)
	sortColumns(columns, usualOrder(f, 1))
	if len(f.Above) > 0 {
		putInStatedOrder(f, columns)
		return columns
	}
	if len(f.Links) > mostLinksToUntangle {
		return columns
	}

	// If the sink side of a column came first in the file, moving it down makes
	// links cross. They may not, if the file's order is taken from the bottom up.
	mirrored := make([][]solver.Radio, len(columns))
	for i, column := range columns {
		mirrored[i] = slices.Clone(column)
	}
	sortColumns(mirrored, usualOrder(f, -1))
	if crossings := countCrossings(f, columns); crossings > 0 && 2*countCrossings(f, mirrored) < crossings {
		return mirrored
	}
	return columns
}

// countOnTop returns how many radios at the top of a column are on the source side.
func countOnTop(f *figure.Figure, column []solver.Radio) int {
	rows := slices.IndexFunc(column, func(radio solver.Radio) bool { return !f.Radios[radio].IsSourceSide() })
	if rows < 0 {
		return len(column)
	}
	return rows
}

func rankedColumns(f *figure.Figure) [][]solver.Radio {
	radios := make([]arrange.Radio, len(f.Radios))
	for i, r := range f.Radios {
		radios[i] = arrange.Radio{Role: r.Role, Layer: r.Layer, HasLayer: r.HasLayer}
	}
	links := make([]arrange.Link, len(f.Links))
	for i := range f.Links {
		link := &f.Links[i]
		// Wires that are used cannot be folded, so they had better not run back.
		leads := f.ShowsLevels && link.Carries()
		links[i] = arrange.Link{From: link.From, To: link.To, IsTwoWay: link.Lines[0].IsTwoWay(), Leads: leads}
	}
	return arrange.Columns(radios, links)
}

// mostLinksToUntangle bounds the figures in which every pair of links is looked at.
const mostLinksToUntangle = 60

func sortColumns(columns [][]solver.Radio, order func(a, b solver.Radio) int) {
	for _, column := range columns {
		slices.SortStableFunc(column, order)
	}
}

// rowPitch is about how far apart the rows are, if the columns are 1 apart.
const rowPitch = 0.8

// pointsInColumns returns about where each radio stands, in those units.
func pointsInColumns(f *figure.Figure, columns [][]solver.Radio) []geom.Point {
	points := make([]geom.Point, len(f.Radios))
	for c, column := range columns {
		for row, radio := range column {
			points[radio] = geom.Pt(float64(c), rowPitch*fromMiddle(row, len(column)))
		}
	}
	return points
}

// countCrossings returns how many pairs of links would cross, if all were straight.
func countCrossings(f *figure.Figure, columns [][]solver.Radio) int {
	at := pointsInColumns(f, columns)
	lines := make([]geom.Segment, len(f.Links))
	for i, link := range f.Links {
		lines[i] = geom.Segment{A: at[link.From], B: at[link.To]}
	}
	return arrange.Crossings(lines)
}

// usualOrder compares two radios of a column: the source side comes first, and
// then the order is the author's, or its reverse if the direction is -1.
//
// The copies of a radio in an unfolded network must keep to one row. They join
// the source side at some time and then stay, so putting the rows in the order
// of those times puts the source side first in every column at once.
func usualOrder(f *figure.Figure, direction int) func(a, b solver.Radio) int {
	type row struct{ first, onSourceSide int }
	rows := map[string]*row{}
	rowOf := make([]*row, len(f.Radios))
	for i, r := range f.Radios {
		rowOf[i] = rows[r.Row]
		if rowOf[i] == nil || r.Row == "" {
			rowOf[i] = &row{first: i}
			rows[r.Row] = rowOf[i]
		}
		if r.IsSourceSide() {
			rowOf[i].onSourceSide++
		}
	}
	return func(a, b solver.Radio) int {
		return cmp.Or(
			cmp.Compare(rowOf[b].onSourceSide, rowOf[a].onSourceSide),
			direction*cmp.Compare(rowOf[a].first, rowOf[b].first),
		)
	}
}

// putInStatedOrder makes each radio come after those of its column that the author
// put above it, and otherwise as early as it did. A cycle is broken anywhere.
func putInStatedOrder(f *figure.Figure, columns [][]solver.Radio) {
	below := make([][]solver.Radio, len(f.Radios))
	for _, pair := range f.Above {
		below[pair.First] = append(below[pair.First], pair.Second)
	}
	above := make([][]solver.Radio, len(f.Radios))
	isVisited := make([]bool, len(f.Radios))
	for i, column := range columns {
		// What an earlier column adds to above is visited by now, and so counts for nothing.
		for _, radio := range column {
			for _, other := range below[radio] {
				above[other] = append(above[other], radio)
			}
		}
		var ordered []solver.Radio
		for _, radio := range column {
			ordered = arrange.AppendPostOrder(ordered, radio, above, isVisited)
		}
		columns[i] = ordered
	}
}
