package scene

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Signals says what each used level carries, as formulas in TeX such as b_1\oplus b_3.
type Signals struct {
	Sent map[Level]string
	// Heard has the rx levels that a sink decodes from.
	Heard map[Level]string
}

// ShowSignals writes on each used wire and link what its tx levels send.
func (s *Scene) ShowSignals(signals Signals) { s.signals = &signals }

// signalsOn returns what is sent one way along edge i of a graph.
func (s *Scene) signalsOn(graph *reading.Reading, i int, way reading.Ways) []string {
	arc := graph.Arc(i, way)
	levels := []solver.Level{arc.Tx}
	if arc.Tx == 0 {
		first, last := graph.TxLevels(i, way)
		levels = s.traffic.levelsOn(linkOf(arc), first, last)
	}
	var formulas []string
	for _, tx := range levels {
		if formula, isSent := s.signals.Sent[Level{arc.From, tx}]; isSent {
			formulas = append(formulas, asLabel(formula))
		}
	}
	return formulas
}

// asLabel returns a formula as the source of a label.
func asLabel(formula string) string { return "$" + strings.ReplaceAll(formula, `\`, `\\`) + "$" }

// SentSignal returns what a radio sends on a level, or nil if that is not shown.
func (s *Scene) SentSignal(radio solver.Radio, level solver.Level) text.Text {
	if s.signals == nil || s.labels == reading.NoLabels {
		return nil
	}
	return formulaText(s.signals.Sent[Level{radio, level}])
}

// CodeSignal returns the formula of one of a code's signals, or nil if that is not shown.
func (s *Scene) CodeSignal(signal Walk) text.Text {
	if signal == Unused || s.AllFormulas() == nil || s.labels == reading.NoLabels || s.isWholeOfSeries {
		return nil
	}
	return text.Math(s.code.Formulas[signal-1])
}

// formulaText sets a formula, which may be "".
func formulaText(formula string) text.Text {
	if formula == "" {
		return nil
	}
	return text.Label(asLabel(formula), text.Names{})
}

// HeardSignal returns what a sink hears on a level, or nil if that is not shown.
func (s *Scene) HeardSignal(radio solver.Radio, level solver.Level) text.Text {
	if s.signals == nil {
		return nil
	}
	return formulaText(s.signals.Heard[Level{radio, level}])
}

// HeardSignals says the same in lines for the caption, for a view that draws no levels.
func (s *Scene) HeardSignals() text.Text {
	if s.signals == nil {
		return nil
	}
	var lines text.Text
	for _, sink := range s.Reading.Sinks {
		_, height := s.Reading.Network.Levels(sink)
		for level := solver.Level(1); level <= height; level++ {
			if heard := s.HeardSignal(sink, level); heard != nil {
				before := text.Plain(" hears on level " + strconv.Itoa(int(level)) + ": ")
				lines = append(lines, text.Line{Runs: slices.Concat(text.Name(s.Reading.ShownName(sink))[0].Runs, before[0].Runs, heard[0].Runs)})
			}
		}
	}
	return lines
}
