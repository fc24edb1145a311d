package report

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// sinks returns every sink, in the order given.
func (w *writer) sinks() []solver.Radio {
	if w.Multicast == nil {
		return []solver.Radio{w.Network.Sink}
	}
	var radios []solver.Radio
	for _, sink := range w.Multicast.Sinks {
		radios = append(radios, sink.Radio)
	}
	return radios
}

// hasLargerField reports whether there is a code over an extension of the network's field.
func (w *writer) hasLargerField() bool { return w.Code != nil && w.Code.Field != w.Network.Field() }

// multicastText writes what each sink can get, the weakest one's cut, and the code in brief.
func (w *writer) multicastText() {
	w.print("Each sink alone could get:\n")
	for _, sink := range w.Multicast.Sinks {
		w.printf("  %s: %s\n", w.names[sink.Radio], w.units(sink.Solution.Capacity))
	}
	w.print("\n")

	weakest := w.Multicast.Weakest()
	w.minimumCut("Minimum cut of " + w.names[weakest.Radio] + ", a weakest sink")
	for _, sink := range w.Multicast.Sinks {
		if sink.Radio != weakest.Radio {
			w.cutSides("Minimum cut of "+w.names[sink.Radio], sink.Solution)
		}
	}

	if w.Multicast.Capacity == 0 {
		w.printf("No wire leaves the source side, so nothing can reach %s.\n", w.names[weakest.Radio])
		return
	}
	w.printf("With a linear code over %s, every sink can decode %s; --report=scheme writes it out.\n",
		words.Field(w.Code.Field), w.units(w.Multicast.Capacity))
	if relays := w.combiningRelays(); len(relays) > 0 {
		w.printf("These relays add up levels that they hear: %s.\n", w.list(relays))
	}
	w.printf("The wires that cross the cut of %s have rank %d, so no scheme can do better.\n",
		w.names[weakest.Radio], w.Multicast.Capacity)
}

// combiningRelays returns the relays that send a sum of two or more terms.
func (w *writer) combiningRelays() []solver.Radio {
	var relays []solver.Radio
	terms := w.Code.Forward
	for i := 1; i < len(terms); i++ {
		if terms[i].Radio == terms[i-1].Radio && terms[i].Tx == terms[i-1].Tx {
			relays = append(relays, terms[i].Radio)
		}
	}
	return slices.Compact(relays)
}

// codeScheme writes what the source and each relay add up, and how each sink decodes.
func (w *writer) codeScheme() {
	w.notation(w.Code.Field)
	if w.hasLargerField() {
		field := w.Network.Field()
		degree := int(math.Round(math.Log(float64(w.Code.Field)) / math.Log(float64(field))))
		w.printf("An element of %s crosses a wire as %s, one after another, so a step takes %d uses.\n",
			words.Field(w.Code.Field), w.units(degree), degree)
	}
	w.codeSending()
	w.codeForwarding()
	hasEcho := false
	for _, decoder := range w.Decoders {
		w.codeDecoding(decoder)
		hasEcho = hasEcho || slices.ContainsFunc(decoder.Rules, func(rule multicast.Rule) bool { return len(rule.Echo) > 0 })
	}
	if hasEcho {
		w.print("\n")
		w.explainEchoes("A sink")
	}
}

func (w *writer) codeSending() {
	field := w.Code.Field
	w.printf("\nThe source has %s at each %s, and sends:\n", words.Count(w.Code.Symbols, "new "+words.Unit(field)), w.shortStep())
	equations := w.newEquations()
	for _, term := range w.Code.Send {
		equations.add(w.txPort(w.Network.Source, term.Tx)+"[t]", term.Coeff, unknown(term.Symbol, field))
	}
	equations.end()
}

func (w *writer) codeForwarding() {
	if len(w.Code.Forward) == 0 {
		return
	}
	w.printf("\nEach relay adds up what it heard one %s before:\n", w.shortStep())
	equations := w.newEquations()
	for _, term := range w.Code.Forward {
		if w.failed() {
			return
		}
		equations.add(w.txPort(term.Radio, term.Tx)+"[t]", term.Coeff, w.rxPort(term.Radio, term.Rx)+"[t-1]")
	}
	equations.end()
}

func (w *writer) codeDecoding(decoder multicast.Decoder) {
	w.printf("\n%s decodes with a delay of %s:\n", w.names[decoder.Sink], words.Count(decoder.Delay, w.step()))
	equations := w.newEquations()
	for i, rule := range decoder.Rules {
		if w.failed() {
			return
		}
		symbol := unknown(i+1, w.Code.Field)
		for _, tap := range rule.Heard {
			equations.add(symbol, tap.Coeff, w.rxPort(decoder.Sink, tap.Rx)+stepAfter(tap.Lag))
		}
		for _, echo := range rule.Echo {
			equations.add(symbol, echo.Coeff, w.txPort(echo.Radio, echo.Tx)+"[t]")
		}
	}
	equations.end()
}

// jsonMulticast adds each sink's own solution, and the code.
func (w *writer) jsonMulticast() {
	w.print(`, "sinks": `)
	jsonArray(w, w.Multicast.Sinks, func(sink multicast.Sink) {
		w.printf(`{"sink": %s, "capacity": %d`, w.names[sink.Radio], sink.Solution.Capacity)
		w.jsonSolution(sink.Solution)
		w.jsonSimulation(sink.Radio)
		w.print("}")
	})

	w.printf(`, "code": {"field": %d, "send": `, w.Code.Field)
	jsonArray(w, w.Code.Send, func(term multicast.Send) {
		w.printf(`{"symbol": %d, "tx": %d, "coeff": %d}`, term.Symbol, term.Tx, term.Coeff)
	})
	w.print(`, "forward": `)
	jsonArray(w, w.Code.Forward, func(term multicast.Forward) {
		w.printf(`{"radio": %s, "rx": %d, "tx": %d, "coeff": %d}`, w.names[term.Radio], term.Rx, term.Tx, term.Coeff)
	})
	w.print("}")
}
