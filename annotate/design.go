package annotate

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// news is one kind of effect that a change can have on the capacity.
type news struct {
	change  string // as a note calls it
	isRise  bool
	mark    overlay.Mark
	meaning string
}

// The two changes.
const (
	removed      = "off"
	strengthened = "up"
)

// allNews is in the order of the legend.
var allNews = []news{
	{removed, false, overlay.Vital, "lost without it"},
	{strengthened, true, overlay.Gain, "gained if a level stronger"},
	{removed, true, overlay.Harm, "gained without it"},
	{strengthened, false, overlay.Harm, "lost if a level stronger"},
}

// whatIfNotes makes the notes of changes, and remembers a key for each kind of them.
type whatIfNotes struct {
	capacity int
	keys     map[news]overlay.Key
}

// note returns the note for a change and the capacity after it, or none if that is as before.
func (w *whatIfNotes) note(change string, after int) []overlay.Note {
	if after == w.capacity {
		return nil
	}
	isRise := after > w.capacity
	kind := allNews[slices.IndexFunc(allNews, func(n news) bool { return n.change == change && n.isRise == isRise })]
	sign := "+"
	size := after - w.capacity
	if !isRise {
		sign = "−"
		size = -size
	}
	note := overlay.Note{Text: change + " " + sign + strconv.Itoa(size), Mark: kind.mark}
	if _, hasKey := w.keys[kind]; !hasKey {
		w.keys[kind] = overlay.Key{Sample: note, Meaning: kind.meaning}
	}
	return []overlay.Note{note}
}

// whatIfOverlay notes each change that would change the capacity.
func whatIfOverlay(r *reading.Reading, s *solver.Solution, effects *design.Effects) (*overlay.Overlay, error) {
	if effects.Capacity != s.Capacity {
		return nil, misfit("WhatIf", otherCapacity)
	}
	o := &overlay.Overlay{Links: map[overlay.Link][]overlay.Note{}}
	notes := whatIfNotes{capacity: s.Capacity, keys: map[news]overlay.Key{}}
	for _, relay := range effects.Relays {
		if !hasRadio(r, relay.Radio) {
			return nil, misfit("WhatIf", unknownRadio)
		}
		for _, note := range notes.note(removed, relay.Without) {
			addNote(o, relay.Radio, note)
		}
	}
	for _, link := range effects.Links {
		if !hasRadio(r, link.From) || !hasRadio(r, link.To) {
			return nil, misfit("WhatIf", unknownRadio)
		}
		ofLink := notes.note(removed, link.Without)
		if link.IsShift {
			ofLink = append(ofLink, notes.note(strengthened, link.Stronger)...)
		}
		if len(ofLink) > 0 {
			o.Links[overlay.Link{From: link.From, To: link.To}] = ofLink
		}
	}

	for _, kind := range allNews {
		if key, isShown := notes.keys[kind]; isShown {
			o.Keys = append(o.Keys, key)
		}
	}
	if len(o.Keys) == 0 {
		o.Remarks = []string{"no change to one relay or link changes it"}
	}
	return o, nil
}

// relaysOverlay fades the silent relays, and compares the rest with the whole network.
func relaysOverlay(r *reading.Reading, s *solver.Solution, selection *design.Selection) (*overlay.Overlay, error) {
	if selection.Solution == nil || selection.Solution.Capacity != s.Capacity {
		return nil, misfit("Relays", otherCapacity)
	}
	o := &overlay.Overlay{Radios: map[solver.Radio]overlay.Radio{}}
	for radio := range solver.Radio(r.Network.Radios()) {
		if radio != r.Network.Source && !r.IsSink(radio) {
			o.Radios[radio] = overlay.Radio{IsSilent: true}
		}
	}
	relays := len(o.Radios)
	for _, radio := range selection.Kept {
		if !o.Radios[radio].IsSilent {
			return nil, misfit("Relays", "it keeps a radio that is not a relay, or one twice")
		}
		delete(o.Radios, radio)
	}

	capacity := withEnds(r, "capacity "+words.Amount(s.Capacity, r.Network.Field()))
	o.Headline = fmt.Sprintf("%s with %d of %s", capacity, len(selection.Kept), words.Count(relays, "relay"))
	switch {
	case s.Capacity != selection.FullCapacity:
		o.Headline += fmt.Sprintf("; %d with all", selection.FullCapacity)
	case len(selection.Kept) < relays:
		o.Headline += ", as with all"
	}
	return o, nil
}

// cheapestOverlay gives the cost of the flow, and that of each sender whose cost
// is not the default, which explains the route.
func cheapestOverlay(r *reading.Reading, s *solver.Solution, flow *design.CheapestFlow) (*overlay.Overlay, error) {
	if flow.Cost == nil || flow.Solution == nil || !slices.EqualFunc(flow.Solution.Paths, s.Paths, slices.Equal) {
		return nil, misfit("Cheapest", "it has no cost, or its paths are not the solution's")
	}
	costs, err := r.Costs()
	if err != nil {
		return nil, err
	}
	o := &overlay.Overlay{Headline: look.CapacityText(r, s.Capacity) + ", least cost " + words.Cost(flow.Cost)}
	defaultCost := big.NewRat(1, 1)
	for radio := range solver.Radio(len(costs)) {
		txLevels, _ := r.Network.Levels(radio)
		if txLevels == 0 || r.IsSink(radio) || costs[radio].Cmp(defaultCost) == 0 {
			continue
		}
		note := overlay.Note{Text: "cost " + words.Cost(costs[radio])}
		addNote(o, radio, note)
		if o.Keys == nil {
			o.Keys = []overlay.Key{{Sample: note, Meaning: "for each level sent; else 1"}}
		}
	}
	return o, nil
}
