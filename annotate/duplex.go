package annotate

import (
	"math/big"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
)

// halfDuplexOverlay gives the rate, and shows when each half-duplex relay sends.
func halfDuplexOverlay(r *reading.Reading, s *solver.Solution, half *duplex.Solution) (*overlay.Overlay, error) {
	relays := r.HalfDuplexRelays()
	if err := checkSchedule(half, relays); err != nil {
		return nil, err
	}
	field := r.Network.Field()
	o := &overlay.Overlay{
		Headline: withEnds(r, "fixed-schedule rate "+words.Fraction(half.Rate, field)+" per channel use"),
		Remarks:  []string{"paths and cut are for full duplex: capacity " + words.Count(s.Capacity, words.Unit(field))},
	}
	states := orderStates(half.Schedule)
	for _, relay := range relays {
		o.Schedule = append(o.Schedule, timeBar(relay, states))
	}
	return o, nil
}

// checkSchedule checks that a solution has a rate, and a schedule of some relays
// that fills the time.
func checkSchedule(half *duplex.Solution, relays []solver.Radio) error {
	if half.Rate == nil || len(half.Schedule) > limit.Relays+1 {
		return misfit("HalfDuplex", "it has no rate, or more states than a best schedule")
	}
	total := new(big.Rat)
	for _, state := range half.Schedule {
		if state.Share == nil || state.Share.Sign() <= 0 {
			return misfit("HalfDuplex", "a state has no share of the time")
		}
		total.Add(total, state.Share)
		for _, radio := range state.Sending {
			if !slices.Contains(relays, radio) {
				return misfit("HalfDuplex", "it schedules a radio that is not a half-duplex relay")
			}
		}
	}
	if total.Cmp(big.NewRat(1, 1)) != 0 {
		return misfit("HalfDuplex", "its shares do not add up to 1")
	}
	return nil
}

// orderStates returns the states in an order that gives the bars few spans. Any
// order has the same rate. The best is a travelling salesman's problem, so this
// only reverses runs of states for as long as that helps.
func orderStates(schedule []duplex.State) []duplex.State {
	states := slices.Clone(schedule)
	fewest := countSpans(states)
	for hasImproved := true; hasImproved; {
		hasImproved = false
		for start := range states {
			for end := start + 2; end <= len(states); end++ {
				run := states[start:end]
				slices.Reverse(run)
				if spans := countSpans(states); spans < fewest {
					fewest = spans
					hasImproved = true
				} else {
					slices.Reverse(run)
				}
			}
		}
	}
	return states
}

// countSpans returns how many times some relay begins to send.
func countSpans(states []duplex.State) int {
	spans := 0
	var before []solver.Radio
	for _, state := range states {
		for _, relay := range state.Sending {
			if !slices.Contains(before, relay) {
				spans++
			}
		}
		before = state.Sending
	}
	return spans
}

// timeBar returns when a relay sends, if the states follow each other in order.
func timeBar(relay solver.Radio, states []duplex.State) overlay.TimeBar {
	bar := overlay.TimeBar{Radio: relay}
	elapsed := new(big.Rat)
	sending := new(big.Rat)
	wasSending := false
	for _, state := range states {
		start, _ := elapsed.Float64()
		elapsed.Add(elapsed, state.Share)
		end, _ := elapsed.Float64()

		isSending := slices.Contains(state.Sending, relay)
		if isSending {
			if !wasSending {
				bar.Sending = append(bar.Sending, overlay.Span{From: start})
			}
			bar.Sending[len(bar.Sending)-1].To = end
			sending.Add(sending, state.Share)
		}
		wasSending = isSending
	}
	bar.Share = sending.RatString()
	return bar
}
