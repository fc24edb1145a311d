package scene

import (
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// Label is what a picture writes on an edge, below any label of the author's.
type Label struct {
	Text text.Text
	// IsHidden is set if it only takes its room, as it belongs to a later step.
	IsHidden bool
	// IsOfWire is set if it says something of one wire that may not hold of the rest of its link.
	IsOfWire bool
	// Drawn is what the legend has to explain of the edge and its label.
	Drawn Drawn
}

// Setting is what a view says of an edge by other means than our label.
type Setting struct {
	HasOwnLabel bool // the author has labelled it
	NamesPaths  bool // the levels at its ends give the numbers of their paths
	NamesCode   bool // and the formulas of a code's signals
	NamesSent   bool // its tx level says what it sends
}

// LabelOf returns the label of an edge.
func (s *Scene) LabelOf(e *Edge, setting Setting) Label {
	if s.Step != nil {
		label := s.Step.Whole.LabelOf(e.Whole(), setting)
		label.IsHidden = !s.Step.IsLast && !s.ShowsStrengths()
		return label
	}
	label := Label{Drawn: e.Use.Drawn()}
	if s.labels == reading.NoLabels || e.isPassedOver {
		return label
	}
	var more extra
	if e.extra != nil {
		more = *e.extra
	}

	var carried text.Text
	if more.signals != "" {
		if !setting.NamesSent {
			carried = text.Label(more.signals, text.Names{})
		}
	} else if s.ShowsCode() && !setting.NamesCode && !s.isWholeOfSeries {
		for _, formula := range s.Formulas(e.Walks()) {
			carried = append(carried, text.Math(formula)...)
		}
	}

	var first string
	switch {
	case s.ShowsStrengths():
		if !setting.HasOwnLabel {
			first = more.strength
		}
	case e.Use == Silenced:
		return label
	case s.timeShares != nil:
		first = more.share
		if first != "" {
			label.Drawn |= DrawnTimeShare
		}
	case e.IsLink() && s.isSolved && !setting.HasOwnLabel && carried == nil && s.signals == nil:
		first = e.Usage()
		if first != "" && !e.IsMemory {
			label.Drawn |= DrawnUsage
		}
	}
	if more.coefficients != "" {
		first = strings.TrimSpace(first + " " + more.coefficients)
		label.Drawn |= DrawnCoefficient
	}
	label.Text = append(text.Label(first, text.Names{}), carried...)
	label.IsOfWire = more.scalesWire || carried != nil

	// Steps tell the paths apart by adding one at a time.
	if s.Theme.Mono && s.ShowsPaths() && !setting.NamesPaths && !s.isWholeOfSeries {
		if numbers := PathNumbers(e.Walks()); numbers != "" {
			label.Text = append(label.Text, text.Plain(numbers)...)
			label.Drawn |= DrawnPathNumbers
		}
	}
	return label
}

// isCrowded reports whether a graph has too many links to label them all: more
// than can be drawn in layers with no crossing, or very many.
func isCrowded(graph *reading.Reading) bool {
	const fewest, most = 9, 24
	links := 0
	for _, channel := range graph.Channels {
		if channel.Kind != reading.Wire && channel.Ways != 0 {
			links++
		}
	}
	return links > most || links > max(2*len(graph.Radios)-4, fewest)
}

// IsCrowded reports whether there are too many links for all to have labels in comfort.
func (es *Edges) IsCrowded() bool { return es.isCrowded }

// Usage returns "2/5" for a link that uses 2 of its 5 levels, and "2+1/5" if it
// also uses 1 the other way. A memory "holds 2", or has no text if it is idle.
func (e *Edge) Usage() string {
	used := strconv.Itoa(int(e.Used + e.UsedBack))
	switch {
	case e.IsMemory && e.Use == Carrying:
		return "holds " + used
	case e.IsMemory:
		return ""
	case e.Used > 0 && e.UsedBack > 0:
		used = strconv.Itoa(int(e.Used)) + "+" + strconv.Itoa(int(e.UsedBack))
	}
	return used + "/" + strconv.Itoa(int(e.Levels))
}

// PathNumbers lists the paths among some walks, as in "[1–3,5]". It is "" if there is none.
func PathNumbers(walks []Walk) string {
	var runs []string
	for i := 0; i < len(walks) && walks[i] != Loop; i++ {
		first := i
		for i+1 < len(walks) && walks[i+1] == walks[i]+1 {
			i++
		}
		run := strconv.Itoa(int(walks[first]))
		switch {
		case i == first+1:
			run += "," + strconv.Itoa(int(walks[i]))
		case i > first:
			run += "–" + strconv.Itoa(int(walks[i]))
		}
		runs = append(runs, run)
	}
	if runs == nil {
		return ""
	}
	return "[" + strings.Join(runs, ",") + "]"
}
