package arrange

import "math"

// Lifter moves radios that are alone in their columns off the axis, where that
// lets links pass them in a straight line. So the relay channel is a triangle, and
// a line of relays that each skip one is a zigzag.
type Lifter struct {
	Columns int
	Movable []int
	// Step is the usual lift. Shares are the multiples of it that may be used, from 0.
	Step   float64
	Shares []float64
	// CostOf returns what the links pay, given the lift of each column. A crossing should cost 1.
	CostOf func(lifts []float64) float64
}

const (
	stepCost = 0.3 // of a lift by one step
	// slack keeps rounding from deciding between equal costs.
	slack = 0.001
)

// Lifts returns how far each column should be raised.
func (l *Lifter) Lifts() []float64 {
	var best []float64
	least := math.Inf(1)
	// One move at a time would not find a zigzag, so the search also starts from those.
	for _, start := range [...][2]float64{{0, 0}, {1, 1}, {1, -1}, {-1, 1}, {1, 0}, {0, 1}} {
		lifts := make([]float64, l.Columns)
		for i, c := range l.Movable {
			lifts[c] = start[i%2] * l.Step
		}
		if cost := l.improve(lifts); cost < least-slack {
			best, least = lifts, cost
		}
		if least < stepCost+slack {
			break // no link pays anything
		}
	}
	return best
}

// improve moves one column at a time for as long as that helps, and returns the cost then.
func (l *Lifter) improve(lifts []float64) float64 {
	least := l.costOf(lifts)
	for hasMoved := true; hasMoved; {
		hasMoved = false
		for _, c := range l.Movable {
			for _, share := range l.Shares {
				before := lifts[c]
				lifts[c] = math.Round(share * l.Step)
				if lifts[c] == before {
					continue
				}
				if cost := l.costOf(lifts); cost < least-slack {
					least, hasMoved = cost, true
				} else {
					lifts[c] = before
				}
			}
		}
	}
	return least
}

func (l *Lifter) costOf(lifts []float64) float64 {
	cost := l.CostOf(lifts)
	for _, lift := range lifts {
		cost += float64(stepCost * math.Abs(lift) / l.Step)
	}
	return cost
}
