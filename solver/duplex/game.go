package duplex

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// game is the zero-sum game whose value is the rate. One player picks a state,
// the other a cut, and the first wins the state's rank on that cut.
//
// There are too many states and cuts to write the game down. So it is solved on
// a few of each, and each player then adds its best reply to the other's mix,
// out of all that there are. When neither gains by that, both mixes are best in
// the whole game. This is the double oracle method.
//
// The schedule is then a vertex of the linear program of the whole game. Rank is
// submodular in the cut, so a chain of at most N+1 tight cuts implies all the
// other tight ones, and a vertex has no more states than that. The bound is due
// to Cardone, Tuninetti and Knopp.
type game struct {
	channel      *channel
	states, cuts player
	payoff       [][]uint16 // by index in states.picks, then in cuts.picks
}

// player is one side of the game.
type player struct {
	picks    []*pick
	tabulate func(set) (table, error)
	// sign is 1 for the player who wants a high rank, and -1 for the other.
	sign int64
}

// pick is a state or a cut that has been brought into the game.
type pick struct {
	radios set
	// weight is its part in the player's mix, over [equilibrium.denominator].
	weight *big.Int
	// ranks holds its value against each of the other player's choices. It is
	// dropped after idleRounds out of the mix, and made again if need be.
	ranks table
	idle  int
}

// idleRounds keeps the memory in step with the size of the mixes: at 20 relays
// a table takes 2 MiB, and hundreds of picks may come and go.
const idleRounds = 8

func newGame(c *channel) *game {
	return &game{
		channel: c,
		states:  player{tabulate: c.stateTable, sign: 1},
		cuts:    player{tabulate: c.cutTable, sign: -1},
	}
}

func (g *game) solve(progress func(round int)) (*Solution, error) {
	// Start with every relay listening, and the source alone on its side.
	if err := g.addState(0); err != nil {
		return nil, err
	}
	if err := g.addCut(0); err != nil {
		return nil, err
	}
	for round := 1; ; round++ {
		progress(round)
		e, err := solveMatrixGame(g.payoff, g.channel.work)
		if err != nil {
			return nil, err
		}
		if err := g.states.setMix(e.rows); err != nil {
			return nil, err
		}
		if err := g.cuts.setMix(e.cols); err != nil {
			return nil, err
		}
		grew, err := g.addReplies(e.value)
		if err != nil {
			return nil, err
		}
		if !grew {
			return g.solution(e), nil
		}
	}
}

// addReplies adds each player's best reply if it does better than the value so
// far, and reports whether either did.
func (g *game) addReplies(value *big.Int) (grew bool, err error) {
	state, most := bestReply(g.cuts.mix(), g.states.sign, g.channel.work)
	cut, least := bestReply(g.states.mix(), g.cuts.sign, g.channel.work)
	if most.Cmp(value) > 0 {
		if err := g.addState(state); err != nil {
			return false, err
		}
		grew = true
	}
	if least.Cmp(value) < 0 {
		if err := g.addCut(cut); err != nil {
			return false, err
		}
		grew = true
	}
	return grew, nil
}

func (g *game) addState(sending set) error {
	ranks, err := g.states.add(sending)
	if err != nil {
		return err
	}
	var row []uint16
	for _, cut := range g.cuts.picks {
		row = append(row, ranks[cut.radios])
	}
	g.payoff = append(g.payoff, row)
	return nil
}

func (g *game) addCut(sourceSide set) error {
	ranks, err := g.cuts.add(sourceSide)
	if err != nil {
		return err
	}
	for i, state := range g.states.picks {
		g.payoff[i] = append(g.payoff[i], ranks[state.radios])
	}
	return nil
}

func (g *game) solution(e *equilibrium) *Solution {
	fraction := func(numerator *big.Int) *big.Rat { return new(big.Rat).SetFrac(numerator, e.denominator) }
	s := &Solution{Rate: fraction(e.value)}
	for _, p := range g.states.mix() {
		s.Schedule = append(s.Schedule, State{Share: fraction(p.weight), Sending: g.channel.sendingRadios(p.radios)})
	}
	for _, p := range g.cuts.mix() {
		s.Cuts = append(s.Cuts, Cut{Weight: fraction(p.weight), SourceSide: g.channel.sidesByRadio(p.radios)})
	}
	return s
}

// add brings a pick into the game, and returns its table.
func (p *player) add(radios set) (table, error) {
	ranks, err := p.tabulate(radios)
	if err != nil {
		return nil, err
	}
	p.picks = append(p.picks, &pick{radios: radios, ranks: ranks})
	return ranks, nil
}

// setMix gives each pick its weight, and sees that those in use have their tables.
func (p *player) setMix(weights []*big.Int) error {
	for i, pick := range p.picks {
		pick.weight = weights[i]
		if pick.weight.Sign() == 0 {
			pick.idle++
			if pick.idle > idleRounds {
				pick.ranks = nil
			}
			continue
		}
		pick.idle = 0
		if pick.ranks == nil {
			ranks, err := p.tabulate(pick.radios)
			if err != nil {
				return err
			}
			pick.ranks = ranks
		}
	}
	return nil
}

// mix returns the picks that have a weight, in a fixed order.
func (p *player) mix() []*pick {
	var mix []*pick
	for _, pick := range p.picks {
		if pick.weight.Sign() > 0 {
			mix = append(mix, pick)
		}
	}
	slices.SortFunc(mix, func(a, b *pick) int { return cmp.Compare(a.radios, b.radios) })
	return mix
}

// bestReply returns the first choice for which sign times the weighted sum of
// the mix's ranks is greatest, and that sum.
//
// The weights can outgrow a machine word. So the choices are first scored with
// rounded weights, and only those that rounding could have robbed of first place
// are added up exactly.
func bestReply(mix []*pick, sign int64, work *limit.Budget) (reply set, sum *big.Int) {
	scores := roundedScores(mix, sign)
	work.Spend(len(mix) * len(scores))
	// A weight is off by less than 1, so each term is off by less than its rank.
	threshold := slices.Max(scores) - int64(len(mix))*math.MaxUint16

	var exact, term big.Int
	for choice, score := range scores {
		if score < threshold {
			continue
		}
		exact.SetInt64(0)
		for _, p := range mix {
			term.SetInt64(int64(p.ranks[choice]))
			exact.Add(&exact, term.Mul(&term, p.weight))
		}
		work.Spend(len(mix) * bigSteps)
		if sum == nil || exact.Cmp(sum) == int(sign) {
			reply = set(choice)
			sum = new(big.Int).Set(&exact)
		}
	}
	return reply, sum
}

// scoreBits is the precision of a rounded weight. With a rank of 16 bits, a score
// has room to spare in an int64.
const scoreBits = 40

// roundedScores returns sign times the weighted sum of ranks for each choice,
// with the weights scaled to add up to 2^scoreBits and rounded down.
func roundedScores(mix []*pick, sign int64) []int64 {
	var total, scaled big.Int
	for _, p := range mix {
		total.Add(&total, p.weight)
	}
	scores := make([]int64, len(mix[0].ranks))
	for _, p := range mix {
		scaled.Lsh(p.weight, scoreBits)
		weight := sign * scaled.Quo(&scaled, &total).Int64()
		for choice, rank := range p.ranks {
			scores[choice] += weight * int64(rank)
		}
	}
	return scores
}
