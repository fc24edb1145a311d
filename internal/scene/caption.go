package scene

import (
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// Key is an entry of the legend: a sample, and what it means.
type Key struct {
	Kind    KeyKind
	Use     Use    // of a LineKey
	Walks   []Walk // of a LineKey that is Carrying
	Sample  Note   // of a TextKey
	Meaning string
	// IsFolded is set for a LineKey whose line stands for all the wires of a link.
	IsFolded bool
}

// KeyKind says what the sample of a key is.
type KeyKind uint8

// The kinds of key.
const (
	LineKey KeyKind = iota
	TextKey
	SumKey
	SendingKey
	ListeningKey
)

// Drawn is a set of the things that the legend explains once a view has drawn them.
type Drawn uint16

// The things beside the uses of edges.
const (
	DrawnSum                Drawn = 1 << (iota + Live + 1) // a sum sign in a level
	DrawnUsage                                             // a label such as 2/5
	DrawnPathNumbers                                       // a label such as [1,3]
	DrawnTimeShare                                         // a label such as 60%
	DrawnCoefficient                                       // a label such as ×2
	DrawnFolded                                            // one line for all the wires of a link
	DrawnFoldedInterference                                // such a line, of which some wire interferes
	DrawnWireCount                                         // their number, as its label
)

// Drawn returns the set of just an edge with this use.
func (u Use) Drawn() Drawn { return 1 << u }

// Has reports whether the set has any of some things.
func (d Drawn) Has(things Drawn) bool { return d&things != 0 }

// Legend explains what has been drawn, and nothing else. In a series that is what
// all the steps together draw.
func (s *Scene) Legend(drawn Drawn) []Key {
	var keys []Key
	addLine := func(use Use, walks []Walk, meaning string) {
		keys = append(keys, Key{Kind: LineKey, Use: use, Walks: walks, Meaning: meaning})
	}
	switch {
	case s.messages != nil:
		for _, m := range s.messages {
			if m.Last >= m.First {
				addLine(Carrying, []Walk{m.First}, m.Meaning)
			} else {
				addLine(Idle, nil, m.Meaning)
			}
		}
	case s.ShowsCode():
		addLine(Carrying, firstWalks(max(len(s.code.Formulas), 1)), "used by the code")
	case s.ShowsPaths() && s.Capacity > 0:
		addLine(Carrying, firstWalks(s.Capacity), words.Count(s.Capacity, "path"))
	}
	if s.HasLoops() {
		addLine(Carrying, []Walk{Loop}, "loop")
	}
	for use, meaning := range [...]string{Idle: "idle", Interferes: "interference", Empty: s.emptyMeaning(), Silenced: "silent", BelowNoise: "below the noise"} {
		if meaning != "" && drawn.Has(Use(use).Drawn()) {
			addLine(Use(use), nil, meaning)
		}
	}
	if drawn.Has(DrawnSum) {
		keys = append(keys, Key{Kind: SumKey, Meaning: "sum"})
	}
	if drawn.Has(DrawnFolded) {
		keys = append(keys, Key{Kind: LineKey, IsFolded: true, Meaning: "whole link"})
	}
	if drawn.Has(DrawnFoldedInterference) {
		keys = append(keys, Key{Kind: LineKey, Use: Interferes, IsFolded: true, Meaning: "whole link, interfering"})
	}
	if drawn.Has(DrawnWireCount) {
		keys = append(keys, Key{Kind: TextKey, Sample: Note{Text: "2"}, Meaning: "= a link of 2 wires"})
	}
	if drawn.Has(DrawnUsage) {
		keys = append(keys, Key{Kind: TextKey, Sample: Note{Text: "2/5"}, Meaning: "= 2 of 5 levels used"})
	}
	if drawn.Has(DrawnPathNumbers) {
		keys = append(keys, Key{Kind: TextKey, Sample: Note{Text: "[1,3]"}, Meaning: "= paths 1 and 3"})
	}
	if drawn.Has(DrawnTimeShare) {
		keys = append(keys, Key{Kind: TextKey, Sample: Note{Text: "60%"}, Meaning: "= in use 60% of the time"})
	}
	if drawn.Has(DrawnCoefficient) {
		keys = append(keys, Key{Kind: TextKey, Sample: Note{Text: "×2"}, Meaning: "= coefficient"})
	}
	keys = append(keys, s.noteKeys...)
	if len(s.Schedule) > 0 {
		keys = append(keys, Key{Kind: SendingKey, Meaning: "sending"}, Key{Kind: ListeningKey, Meaning: "listening"})
	}
	return keys
}

// HasLoops reports whether the scene shows loops beside its paths.
func (s *Scene) HasLoops() bool { return s.ShowsPaths() && len(s.paths.solution.Loops) > 0 }

func (s *Scene) emptyMeaning() string {
	if s.Reading.Uses > 0 {
		return "idle memory"
	}
	return "no levels"
}

// firstWalks returns the walks that the legend's sample shows, of some number.
func firstWalks(count int) []Walk {
	walks := []Walk{1, 2, 3, 4, 5, 6, 7, 8}
	return walks[:min(count, len(walks))]
}
