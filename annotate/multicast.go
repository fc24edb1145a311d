package annotate

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// Formulas are written while they stay short, and few enough to read.
const (
	mostSymbolsInFormulas  = 6
	mostLevelsWithFormulas = 48
)

// multicastOverlay shows each sink's capacity and, unless it is nil, the code.
func multicastOverlay(r *reading.Reading, s *solver.Solution, m *multicast.Solution, code *multicast.Code) (*overlay.Overlay, error) {
	field := r.Network.Field()
	o := &overlay.Overlay{Headline: "multicast capacity " + words.Capacity(m.Capacity, field, r.Uses)}
	for _, sink := range m.Sinks {
		if !hasRadio(r, sink.Radio) || sink.Solution == nil {
			return nil, misfit("Multicast", "it has a sink that the network lacks, or one with no solution")
		}
		addNote(o, sink.Radio, overlay.Note{Text: words.Count(sink.Solution.Capacity, words.Unit(field))})
	}
	weakest := m.Weakest()
	if weakest.Solution == nil || m.Capacity != s.Capacity {
		return nil, misfit("Multicast", otherCapacity)
	}
	// The notes show which radios are the sinks, so only the source may need naming.
	if source := r.ShownName(r.Network.Source); source != "S" {
		o.Headline += " from " + source
	}
	o.Remarks = []string{"the cut is that of a weakest sink, " + r.ShownName(weakest.Radio)}
	if code == nil || m.Capacity == 0 {
		return o, nil
	}

	usage, err := multicast.NewUsage(context.Background(), r.Network, m, code)
	if err != nil {
		return nil, err
	}
	o.Code = drawnCode(r.Network, code, usage)
	if code.Field != field {
		o.Remarks = append(o.Remarks, "the code is over "+words.Field(code.Field))
	}
	if r.View != reading.LevelsView { // which draws the sums themselves
		markCombiningRelays(o, r.Network, usage)
	}
	return o, nil
}

func markCombiningRelays(o *overlay.Overlay, n *solver.Network, usage *multicast.Usage) {
	note := overlay.Note{Text: "⊕"}
	for radio := range solver.Radio(n.Radios()) {
		if radio != n.Source && usage.Combines(radio) {
			addNote(o, radio, note)
			o.Keys = []overlay.Key{{Sample: note, Meaning: "adds what it hears"}}
		}
	}
}

// drawnCode returns the part of a code that lies on levels with wires.
func drawnCode(n *solver.Network, code *multicast.Code, usage *multicast.Usage) *overlay.Code {
	drawn := &overlay.Code{Sent: map[overlay.Level]overlay.Signal{}, Heard: map[overlay.Level]bool{}}
	for wire := range n.Wires() {
		if usage.Sends(wire.From, wire.Tx) {
			drawn.Sent[overlay.Level{Radio: wire.From, Level: wire.Tx}] = 1
		}
		if usage.Listens(wire.To, wire.Rx) {
			drawn.Heard[overlay.Level{Radio: wire.To, Level: wire.Rx}] = true
		}
	}
	for _, term := range code.Forward {
		isHeard := drawn.Heard[overlay.Level{Radio: term.Radio, Level: term.Rx}]
		isSent := drawn.Sent[overlay.Level{Radio: term.Radio, Level: term.Tx}] != 0
		if isHeard && isSent {
			drawn.Forwards = append(drawn.Forwards, solver.Forward{Radio: term.Radio, Rx: term.Rx, Tx: term.Tx})
		}
	}
	if code.Symbols <= mostSymbolsInFormulas && len(drawn.Sent) <= mostLevelsWithFormulas {
		nameSignals(drawn, usage)
	}
	return drawn
}

// nameSignals gives one signal to the levels that have one formula. The plain
// symbols come first, so that a has the first colour in every picture. It
// changes nothing if some level mixes symbols that were sent at different times.
func nameSignals(drawn *overlay.Code, usage *multicast.Usage) {
	formulaOf := map[overlay.Level]string{}
	for level := range drawn.Sent {
		coeffs := usage.Sent(level.Radio, level.Level)
		if coeffs == nil {
			return
		}
		formulaOf[level] = formula(coeffs)
	}
	formulas := slices.SortedFunc(maps.Values(formulaOf), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	drawn.Formulas = slices.Compact(formulas)
	for level, text := range formulaOf {
		drawn.Sent[level] = overlay.Signal(1 + slices.Index(drawn.Formulas, text))
	}
}

// formula writes a sum of the symbols a, b and so on, such as a+2b, from their coefficients.
func formula(coeffs []solver.Element) string {
	var terms []string
	for i, coeff := range coeffs {
		symbol := string(rune('a' + i))
		if coeff == 1 {
			terms = append(terms, symbol)
		} else if coeff != 0 {
			terms = append(terms, strconv.Itoa(int(coeff))+symbol)
		}
	}
	return cmp.Or(strings.Join(terms, "+"), "0")
}
