package report

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// chosenRelays writes which relays are kept, and what the others would add.
func (w *writer) chosenRelays() {
	const ends = 2
	relays := len(w.names) - ends
	kept := w.Relays.Kept
	w.printf("That is with %d of %s", len(kept), words.Count(relays, "relay"))
	if len(kept) > 0 {
		w.print(": " + w.list(kept))
	}
	w.print(".\n")
	if len(kept) == relays {
		return
	}

	w.printf("Silent: %s.\n", w.list(w.silentRelays()))
	if w.Relays.FullCapacity == w.Solution.Capacity {
		w.print("The whole network carries no more.\n")
	} else {
		w.printf("The whole network carries %s.\n", w.units(w.Relays.FullCapacity))
	}
}

func (w *writer) silentRelays() []solver.Radio {
	var relays []solver.Radio
	for radio := range solver.Radio(len(w.names)) {
		if radio != w.Network.Source && radio != w.Network.Sink {
			relays = append(relays, radio)
		}
	}
	return without(relays, w.Relays.Kept)
}

// without returns some radios less some others, which must be in order.
func without(radios, others []solver.Radio) []solver.Radio {
	return slices.DeleteFunc(slices.Clone(radios), func(radio solver.Radio) bool {
		_, isOther := slices.BinarySearch(others, radio)
		return isOther
	})
}

func (w *writer) jsonRelays() {
	w.printf(`, "relays": {"kept": [%s], "full_capacity": %d}`, w.list(w.Relays.Kept), w.Relays.FullCapacity)
}
