package report

import (
	"cmp"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// finding is a change to the network that changes its capacity.
type finding struct {
	change   string // such as "without relay A"
	capacity int    // after it
}

// findings holds every change that matters, by the kind of news that it is.
type findings struct{ vital, gains, harms []finding }

func (w *writer) sortFindings() findings {
	var all findings
	capacity := w.WhatIf.Capacity
	for _, relay := range w.WhatIf.Relays {
		if relay.Without < capacity {
			all.vital = append(all.vital, finding{"without relay " + w.names[relay.Radio], relay.Without})
		}
	}
	for _, link := range w.WhatIf.Links {
		name := w.link(link.From, link.To)
		without := finding{"without link " + name, link.Without}
		if link.Without < capacity {
			all.vital = append(all.vital, without)
		} else if link.Without > capacity {
			all.harms = append(all.harms, without)
		}

		if !link.IsShift {
			continue
		}
		stronger := finding{"with " + name + " one level stronger", link.Stronger}
		if link.Stronger > capacity {
			all.gains = append(all.gains, stronger)
		} else if link.Stronger < capacity {
			all.harms = append(all.harms, stronger)
		}
	}
	return all
}

// whatIfText writes the changes that matter, and passes over all the others.
func (w *writer) whatIfText() {
	all := w.sortFindings()
	w.findings(all.vital, "The capacity depends on these relays and links:", "The capacity depends on no one relay or link.")
	w.findings(all.gains, "These links are worth strengthening:", "No link raises the capacity by being one level stronger.")
	w.findings(all.harms, "These links do harm, as their signals line up with others:", "No link does harm.")

	w.print("Losing any other relay or link, or strengthening any other link, changes nothing.\n")
	hasNoStrength := func(link design.LinkEffect) bool { return !link.IsShift }
	if slices.ContainsFunc(w.WhatIf.Links, hasNoStrength) {
		w.print("Only a level or snr link has a strength, so the others were not made stronger.\n")
	}
	w.print("\n")
}

// findings writes one kind of news, with the largest effect first.
func (w *writer) findings(list []finding, title, ifNone string) {
	if len(list) == 0 {
		w.print(ifNone + "\n\n")
		return
	}
	before := w.WhatIf.Capacity
	effect := func(f finding) int { return max(f.capacity-before, before-f.capacity) }
	slices.SortStableFunc(list, func(a, b finding) int { return cmp.Compare(effect(b), effect(a)) })

	w.print(title + "\n")
	for _, f := range list {
		verb := "rises"
		if f.capacity < before {
			verb = "falls"
		}
		w.printf("  %s, the capacity %s to %d\n", f.change, verb, f.capacity)
	}
	w.print("\n")
}

func (w *writer) jsonWhatIf() {
	w.print(`, "what_if": {"relays": `)
	jsonArray(w, w.WhatIf.Relays, func(relay design.RelayEffect) {
		w.printf(`{"radio": %s, "without": %d}`, w.names[relay.Radio], relay.Without)
	})
	w.print(`, "links": `)
	jsonArray(w, w.WhatIf.Links, func(link design.LinkEffect) {
		w.printf(`{"from": %s, "to": %s, "without": %d`, w.names[link.From], w.names[link.To], link.Without)
		if link.IsShift {
			w.printf(`, "stronger": %d`, link.Stronger)
		}
		w.print("}")
	})
	w.print("}")
}
