package figure

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// addLevels gives each radio its circles, and its forwarding lines.
func (b *builder) addLevels() {
	// How many wires each level has, by radio.
	leaving := make([]map[solver.Level]int, len(b.Radios))
	arriving := make([]map[solver.Level]int, len(b.Radios))
	for radio := range b.Radios {
		leaving[radio] = map[solver.Level]int{}
		arriving[radio] = map[solver.Level]int{}
	}
	for w := range b.Network.Wires() {
		leaving[w.From][w.Tx]++
		arriving[w.To][w.Rx]++
	}

	for i := range b.fig.Radios {
		r := &b.fig.Radios[i]
		radio := solver.Radio(i)
		txLevels, _ := b.Network.Levels(radio)
		r.Tx = shownLevels(txLevels, leaving[i])
		r.Rx = shownLevels(solver.Level(b.Radios[i].Height), arriving[i])
		for j := range r.Tx {
			r.Tx[j].Walk = b.scene.TxWalk(radio, r.Tx[j].Number)
		}
		for j := range r.Rx {
			r.Rx[j].Walk = b.scene.RxWalk(radio, r.Rx[j].Number)
			if arriving[i][r.Rx[j].Number] > 1 {
				b.markSum(&r.Rx[j])
			}
		}
	}
	b.addForwards()
	b.numberLevels()
}

// shownLevels returns the levels from 1 to some height. If most have no wire,
// it returns only those that have.
func shownLevels(height solver.Level, wires map[solver.Level]int) []Level {
	const spareLevels = 8
	var levels []Level
	if int(height) > 2*len(wires)+spareLevels {
		for _, number := range slices.Sorted(maps.Keys(wires)) {
			levels = append(levels, Level{Number: number})
		}
		return levels
	}
	for number := solver.Level(1); number <= height; number++ {
		levels = append(levels, Level{Number: number})
	}
	return levels
}

// indexOf returns where a level is among those that are shown. A level that has
// no wire may not be shown, and then gets the last before it or the first. Only a
// wrong solution uses one.
func indexOf(levels []Level, number solver.Level) int {
	byNumber := func(l Level, n solver.Level) int { return cmp.Compare(l.Number, n) }
	i, isShown := slices.BinarySearchFunc(levels, number, byNumber)
	if !isShown {
		return max(i-1, 0)
	}
	return i
}

// addForwards joins each rx level to the tx levels that send it on. A tx level
// that several reach is a sum.
func (b *builder) addForwards() {
	isReached := map[*Level]bool{}
	for f := range b.scene.Forwards() {
		r := &b.fig.Radios[f.Radio]
		rx := indexOf(r.Rx, f.Rx)
		tx := indexOf(r.Tx, f.Tx)
		r.Forwards = append(r.Forwards, Forward{Rx: rx, Tx: tx, Walk: r.Rx[rx].Walk})
		if isReached[&r.Tx[tx]] {
			b.markSum(&r.Tx[tx])
		}
		isReached[&r.Tx[tx]] = true
	}
}

func (b *builder) markSum(level *Level) {
	level.IsSum = true
	b.fig.drawn |= scene.DrawnSum
}

// numberLevels writes the numbers that the picture does not otherwise tell: a
// level's, if some before it are left out, and a path's, if all have one colour.
func (b *builder) numberLevels() {
	const plainRadius, leastRadius = 4.5, 3.25
	b.fig.LeastLevelRadius = leastRadius
	numbersPaths := b.fig.Theme.Mono && b.scene.ShowsPaths()
	if numbersPaths {
		digits := len(strconv.Itoa(b.scene.Capacity))
		b.fig.LeastLevelRadius = b.fonts.digits.Size * (0.33 + float64(0.22*float64(digits)))
	}
	b.fig.LevelRadius = max(plainRadius, b.fig.LeastLevelRadius)
	for i := range b.fig.Radios {
		r := &b.fig.Radios[i]
		font := b.fonts.digits.coloured(palette.Readable(b.fig.Theme.Text, r.Fill))
		for _, levels := range [...][]Level{r.Tx, r.Rx} {
			hasGaps := len(levels) > 0 && int(levels[len(levels)-1].Number) != len(levels)
			for j := range levels {
				levels[j].number(font, hasGaps, numbersPaths, r.Role == scene.Sink)
			}
		}
		small := b.fonts.small.coloured(font.Colour)
		for j := range r.Tx {
			r.Tx[j].addSignal(b.sentOn(solver.Radio(i), &r.Tx[j]), small)
		}
		for j := range r.Rx {
			r.Rx[j].addSignal(b.scene.HeardSignal(solver.Radio(i), r.Rx[j].Number), small)
		}
	}
}

// sentOn returns what is written beside a tx level, or nil.
func (b *builder) sentOn(radio solver.Radio, level *Level) text.Text {
	signal := b.scene.SentSignal(radio, level.Number)
	if signal == nil && b.namesCodeAtLevels {
		return b.scene.CodeSignal(level.Walk)
	}
	return signal
}

// addSignal writes what a level carries beside it, after any number there. Within
// the box it is clear of the wires, and is said once for them all.
func (l *Level) addSignal(signal text.Text, font Font) {
	if signal == nil {
		return
	}
	if !l.Beside.IsEmpty() {
		number := text.Run{Text: l.Beside.Blocks[0].Text.String() + ": "}
		signal[0].Runs = slices.Insert(signal[0].Runs, 0, number)
	}
	l.Beside = newLabel(signal, font)
}

func (l *Level) number(font Font, showsOwn, showsPath, isOfSink bool) {
	beside := ""
	if showsOwn {
		beside = strconv.Itoa(int(l.Number))
	}
	if showsPath && l.Walk > 0 {
		path := strconv.Itoa(int(l.Walk))
		switch {
		case !l.IsSum:
			l.Inside = newLabel(text.Plain(path), font)
		case isOfSink && showsOwn:
			beside += " (" + path + ")"
		case isOfSink:
			beside = path // in a relay, the forwarding line leads to the number
		}
	}
	if beside != "" {
		l.Beside = newLabel(text.Plain(beside), font)
	}
}
