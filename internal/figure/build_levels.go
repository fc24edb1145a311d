package figure

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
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
			r.Tx[j].Walk = b.txWalk(radio, r.Tx[j].Number)
		}
		for j := range r.Rx {
			r.Rx[j].Walk = b.flow.RxWalk(radio, r.Rx[j].Number)
			r.Rx[j].IsSum = arriving[i][r.Rx[j].Number] > 1
		}
	}
	if b.fig.ShowsCode {
		b.addCode()
	} else {
		b.addForwards()
	}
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

func (b *builder) txWalk(radio solver.Radio, level solver.Level) flow.Walk {
	if b.fig.ShowsCode {
		return flow.Walk(b.overlay.Code.Sent[overlay.Level{Radio: radio, Level: level}])
	}
	return b.flow.TxWalk(radio, level)
}

// addForwards joins each wire of a path or a loop to the next.
func (b *builder) addForwards() {
	join := func(in, out solver.Wire) {
		b.addForward(solver.Forward{Radio: in.To, Rx: in.Rx, Tx: out.Tx})
	}
	for _, path := range b.flow.Paths {
		for i := 1; i < len(path); i++ {
			join(path[i-1], path[i])
		}
	}
	for _, loop := range b.flow.Loops {
		for i := range loop {
			join(loop[i], loop[(i+1)%len(loop)])
		}
	}
}

func (b *builder) addForward(f solver.Forward) {
	r := &b.fig.Radios[f.Radio]
	rx := indexOf(r.Rx, f.Rx)
	tx := indexOf(r.Tx, f.Tx)
	r.Forwards = append(r.Forwards, Forward{Rx: rx, Tx: tx, Walk: r.Rx[rx].Walk})
}

// addCode colours each rx level that a code uses by the first signal that
// arrives there, and marks the tx levels at which it adds.
func (b *builder) addCode() {
	code := b.overlay.Code
	for i := range b.fig.Radios {
		for j := range b.fig.Radios[i].Rx {
			b.fig.Radios[i].Rx[j].Walk = flow.Unused
		}
	}
	for w := range b.Network.Wires() {
		levels := b.fig.Radios[w.To].Rx
		level := &levels[indexOf(levels, w.Rx)]
		if level.Walk == flow.Unused {
			level.Walk = flow.Walk(code.Along(w))
		}
	}
	terms := map[overlay.Level]int{}
	for _, f := range code.Forwards {
		b.addForward(f)
		tx := overlay.Level{Radio: f.Radio, Level: f.Tx}
		terms[tx]++
		levels := b.fig.Radios[f.Radio].Tx
		levels[indexOf(levels, f.Tx)].IsSum = terms[tx] > 1
	}
}

// numberLevels writes the numbers that the picture does not otherwise tell: a
// level's, if some before it are left out, and a path's, if all have one colour.
func (b *builder) numberLevels() {
	const plainRadius = 4.5
	b.fig.LevelRadius = plainRadius
	numbersPaths := b.fig.Theme.Mono && !b.fig.ShowsCode
	if numbersPaths {
		digits := len(strconv.Itoa(b.flow.Capacity))
		b.fig.LevelRadius = max(plainRadius, b.fonts.digits.Size*(0.33+0.22*float64(digits)))
	}
	for i := range b.fig.Radios {
		r := &b.fig.Radios[i]
		font := b.fonts.digits.coloured(palette.Readable(b.fig.Theme.Text, r.Fill))
		for _, levels := range [...][]Level{r.Tx, r.Rx} {
			hasGaps := len(levels) > 0 && int(levels[len(levels)-1].Number) != len(levels)
			for j := range levels {
				levels[j].number(font, hasGaps, numbersPaths, r.IsSink)
			}
		}
	}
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
