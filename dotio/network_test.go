package dotio_test

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestLinks(t *testing.T) {
	wantSummaries(t, dotio.Options{}, []readCase{
		{`S -> D [level=2]`, "S>D: S1D1 S2D2"},
		{`D [levels=4]; S -> D [levels=2]`, "S>D: S1D3 S2D4"},
		{`S -> D [level=1, levels=1]`, "S>D: S1D1"},
		{`S -> D [level=1]; S -> A [level=0]; A:x1 -> D:y3`, "S>D: S1D3 A1D3"},
		{`S -> D [level=1]; S -> A [level=0]; A -> D [matrix="100"]`, "S>D: S1D3 A1D1"},
		{`S -> D [LEVEL=" 1.0 ", level=""]`, "S>D: S1D1"},
		{`edge [level=2]; S -> D [Level=1]`, "S>D: S1D1"},
		{`edge [level=2]; S -> D [level="", snr=4]`, "S>D: S1D1"},
		{`edge macro = [level=1]; S -> D`, "S>D: S1D1"},
		{`S:x1 -> D:w [level=1]`, "S>D: S1D1"},
		{`S -> D [level=1]; note -> S [style="invis,bold"]; x [level=senior, layer=top]`, "S>D: S1D1"},
	})
}

func TestLinksThatSayWhereTheyBegin(t *testing.T) {
	wantSummaries(t, dotio.Options{}, []readCase{
		{`D [levels=5]; S -> D [level=2, ldcap_rx=2]`, "S>D: S1D2 S2D3"},
		{`D [levels=5]; S -> D [level=2, ldcap_tx=3]`, "S>D: S3D4 S4D5"},
		{`D [levels=5]; S -> D [snr=16, ldcap_tx=3, ldcap_rx=1]`, "S>D: S3D1 S4D2"},
		// The receiver grows to hold the link, and so other links land lower.
		{`S -> D [level=1]; S -> A [level=0]; A -> D [level=1, ldcap_rx=3]`, "S>D: S1D3 A1D3"},
	})
}

func TestWires(t *testing.T) {
	wantSummaries(t, dotio.Options{}, []readCase{
		{`S:tx2:e -> D:RX1`, "S>D: S2D1"},
		{`S -> D [tailport="x2:ne", headport=y3]`, "S>D: S2D3"},
		{`D:y1 -> S:x2 [dir=back]`, "S>D: S2D1"},
		{`graph { D:y1 -- S:x2 }`, "S>D: S2D1"},
	})
}

func TestLevelNodes(t *testing.T) {
	const radios = "subgraph cluster_S { s [level=1] } subgraph clusterD { d [level=2] } "
	wantSummaries(t, dotio.Options{}, []readCase{
		{radios + `s -> d`, "S>D: S1D2"},
		{radios + `s -> d; subgraph clusterD { d -> e; e [level=1] }`, "S>D: S1D2"},
		{radios + `s -> d; S -> A -> D [level=1]`, "S>D: S1A1 S1D2 A1D2"},
		{radios + `s -> d; d -> s [style=invis]`, "S>D: S1D2"},
		{radios + `s -> d; subgraph clusterD { levels=3 } S -> A -> D [level=1]`, "S>D: S1A1 S1D2 A1D3"},
		{`node [level=1]; a [radio=P]; b [radio=Q]; a -> b`, "P>Q: P1Q1"},
		{`node [level=1]; subgraph cluster { a } subgraph cluster_ { b } a -> b`, "cluster>cluster_: cluster1cluster_1"},
	})
}

func TestDirections(t *testing.T) {
	wantSummaries(t, dotio.Options{}, []readCase{
		{`D -> S [level=1, dir=back]`, "S>D: S1D1"},
		{`S -> D [level=1, dir=both]`, "S>D: S1D1 D1S1"},
		{`graph { S -- D [level=1] }`, "S>D: S1D1 D1S1"},
		{`graph { a -- b [level=1, dir=forward] }`, "a>b: a1b1"},
		{`graph { a [layer=2]; b [layer=1]; a -- b [level=1] }`, "b>a: b1a1"},
		{`graph { a [layer=1]; b [layer=2]; a -- b [level=1] }`, "a>b: a1b1"},
		{`graph { node [layer=1]; S -- D [level=1] }`, "S>D: S1D1 D1S1"},
	})
}

func TestLevelsFromAnotherAttribute(t *testing.T) {
	weights := dotio.Options{LevelFrom: "weight"}
	wantSummaries(t, weights, []readCase{
		{`S -> D [weight="2.0"]`, "S>D: S1D1 S2D2"},
		{`S -> D [weight=2, level=1]`, "S>D: S1D1"},
		{`edge [weight=0.5]; S:x2 -> D:y1`, "S>D: S2D1"},
		{`edge [weight=1]; S -> D; D -> note [style=invis]`, "S>D: S1D1"},
		{`ldcap_level_from=label; S -> D [label=2, weight=1]`, "S>D: S1D1"},
	})
	wantSummaries(t, dotio.Options{}, []readCase{{`ldcap_level_from=label; S -> D [label=1]`, "S>D: S1D1"}})
	wantRefusals(t, weights, []readCase{
		{"\nS -> D [weight=2.5]", "f:2:9: weight=2.5 is not a whole number"},
		{"\nS -> A [weight=2]\nA -> D", "f:3:1: the edge A -> D has no channel; add weight="},
		{"S -> D [label=2]", "f:1:1: no edge has a channel, or an attribute weight…--level-from=label"},
	})
}

func TestASecondRunNeedsNoFlags(t *testing.T) {
	const text = `S -> R [label=3]; R -> D [label=2]`
	for _, view := range []string{"graph", "levels"} {
		first := networkOf(t, text, dotio.Options{LevelFrom: "label", Sink: "R", View: view})
		second := networkOf(t, annotated(t, first), dotio.Options{})
		if got, want := summary(second.Solver()), summary(first.Solver()); got != want {
			t.Errorf("the %s view is read as %s, want %s", view, got, want)
		}
	}
}

func TestAnEditOfTheGraphOverridesARememberedFlag(t *testing.T) {
	first := networkOf(t, `sink=D; S -> A -> B -> D [level=1]`, dotio.Options{Sink: "A"})
	text := annotated(t, first)
	wantSummaries(t, dotio.Options{}, []readCase{
		{text, "S>A: S1A1 A1B1 B1D1"},
		{strings.Replace(text, "sink=D", "sink=B", 1), "S>B: S1A1 A1B1 B1D1"},
	})
}

func TestSignalToNoiseRatios(t *testing.T) {
	tests := []struct {
		attr          string
		real, complex int
	}{
		{`snr=0`, 0, 0},
		{`snr=1`, 0, 0},
		{`snr="0,125"`, 0, 0},
		{`snr=1.01`, 1, 1},
		{`snr=4`, 1, 2},
		{`snr=3.9999999999999999999`, 1, 2},
		{`snr=0.3`, 0, 0},
		{`snr=4.0000000000000000001`, 2, 3},
		{`snr=16`, 2, 4},
		{`snr=17`, 3, 5},
		{`snr=1152921504606846976`, 30, 60},
		{`snr=1152921504606846977`, 31, 61},
		{`snr="1e3"`, 5, 10},
		{`snr="1e400"`, 665, 1329},
		{`snr="18 dB"`, 3, 6},
		{`snr="18DB"`, 3, 6},
		{`snr_db=0`, 0, 0},
		{`snr_db="−3"`, 0, 0},
		{`snr_db="-inf"`, 0, 0},
		{`snr_db=6`, 1, 2},
		{`snr_db=6.03`, 2, 3},
		{`snr_db=12.041199826559248`, 2, 4},
		{`snr_db=12.0411998266`, 2, 4},
		{`SNR_dB="12,5"`, 3, 5},
		{`snr_db=" +18 dB "`, 3, 6},
	}
	for _, test := range tests {
		for channel, want := range map[string]int{"real": test.real, "Complex": test.complex} {
			n := networkOf(t, "channel="+channel+"; S -> D ["+test.attr+"]", dotio.Options{})
			if got := solutionOf(t, n).Capacity; got != want {
				t.Errorf("%s gives %d levels in a %s channel, want %d", test.attr, got, channel, want)
			}
		}
	}
}

func TestMatricesAsTheyArePasted(t *testing.T) {
	var cases []readCase
	for _, matrix := range []string{
		"110 011",
		"110,011",
		"110; 011;",
		"110\n011",
		"11\\\n0 011",
		"1 1 0; 0 1 1",
		`1 1 0\n0 1 1`,
		"1\t1\u00a00\n0\t1\t1",
		"[[1,1,0],[0,1,1]]",
		"[1 1 0\r\n 0 1 1]",
		"H = [1, 1, 0; 0, 1, 1];",
		"ans =\n\n   1   1   0\n   0   1   1\n",
		"[true true false;false true true]",
		"TRUE TRUE FALSE; FALSE TRUE TRUE",
		"[[1. 1. 0.]\n [0. 1. 1.]]",
		"[[1 1\n  0]\n [0 1\n  1]]",
		"[[ True  True False]\n [False  True  True]]",
		"array([[1, 1, 0],\n       [0, 1, 1]], dtype=uint8)",
		"np.array([[1.0, 1.0, 0.0], [0.0, 1.0, 1.0]])",
	} {
		cases = append(cases, readCase{`S -> D [matrix="` + matrix + `"]`, "S>D: S1D1 S1D2 S2D2 S2D3"})
	}
	wantSummaries(t, dotio.Options{}, cases)
}

func TestOrdinaryGraphsAreNotNetworks(t *testing.T) {
	for _, text := range []string{
		``,
		`a -> b [label=3]`,
		`source="a survey"; a -> b`,
		`layers="1:2"; a [layer=1]; a -> b`,
		`a:x1 -> b:x2`,
		`a [level=1]; a -> b`,
		`node [level=senior]; a -> b`,
		`edge [level=""]; a -> b`,
		`channel=news; a -> b`,
	} {
		if _, err := graphOf(t, text).Network(dotio.Options{}); !errors.Is(err, dotio.ErrNotNetwork) {
			t.Errorf("%q gives %v", text, err)
		}
		wantRefusals(t, dotio.Options{Strict: true}, []readCase{{text, "f:1:1: the graph is not a network…S -> D [level=3]"}})
	}
}

func TestFilesAsTheyAreSaved(t *testing.T) {
	const clean = "// réseau\ndigraph {\n  Sé -> \"Ré\\\nlai\" [matrix=\"1 0\n0 1\"]\n  Rélai -> D [level=1]\n}\n"
	encode := func(enc encoding.Encoding, text string) string {
		saved, err := enc.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	declaring := func(name string) string { return strings.Replace(clean, "{", "{ charset=\""+name+"\"", 1) }
	for name, text := range map[string]string{
		"BOM":          "\ufeff" + clean,
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(clean, "\n", "\r"),
		"Ctrl-Z":       clean + "\x1a",
		"UTF-16LE":     encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16BE":     encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"bare UTF-16":  encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"UTF-32":       encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		"Latin-1":      encode(charmap.ISO8859_1, declaring("latin1")),
		"Mac OS Roman": encode(charmap.Macintosh, declaring("macintosh")),
		"one comment":  "// caf\xe9\n" + clean,
	} {
		graphs, err := dotio.Parse("f", text)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		n, err := graphs[0].Network(dotio.Options{Source: "Sé"})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := summary(n.Solver()); got != "Sé>D: Sé1Rélai1 Sé2Rélai2 Rélai1D1" || len(n.Warnings()) > 0 {
			t.Errorf("%s is read as %s, with %v", name, got, n.Warnings())
		}
	}
}

// ISO-2022 has only 7-bit bytes, so it is valid UTF-8 too.
func TestACharsetThatLooksLikeUTF8(t *testing.T) {
	const sun = "\x1b$BF|\x1b(B"
	wantSummaries(t, dotio.Options{}, []readCase{{`charset="iso-2022-jp"; "` + sun + `" -> D [level=1]`, "日>D: 日1D1"}})
}

var statedCapacity = regexp.MustCompile(`^// capacity (\d+)|ldcap_expect=(\d+)`)

// capacityIn returns the capacity that a sample says it has. Those that do not
// say are ways of writing one network of capacity 3.
func capacityIn(sample gvtest.Sample) int {
	match := statedCapacity.FindStringSubmatch(sample.Text)
	if match == nil {
		return 3
	}
	capacity, _ := strconv.Atoi(match[1] + match[2])
	return capacity
}

func TestSamplesHaveTheirCapacities(t *testing.T) {
	for _, sample := range gvtest.Samples(t, "*.dot", "solver/*.dot", "as-written/*.dot") {
		n := networkOf(t, sample.Text, dotio.Options{})
		if warnings := n.Warnings(); len(warnings) > 0 {
			t.Errorf("%s: %v", sample.Name, warnings)
		}
		algorithms := []solver.Algorithm{solver.Pivot, solver.Exhaustive}
		if n.Solver().Layered() {
			algorithms = append(algorithms, solver.MDFS)
		}
		for _, algorithm := range algorithms {
			s, err := solver.Solve(t.Context(), n.Solver(), solver.Options{Algorithm: algorithm})
			if err == nil {
				err = solver.Verify(n.Solver(), s)
			}
			if want := capacityIn(sample); err != nil || s.Capacity != want {
				t.Errorf("%s with algorithm %d: %+v, %v; want capacity %d", sample.Name, algorithm, s, err, want)
			}
		}
	}
}

// These come from other programs, and from mistakes that people have made.
func TestFilesThatWereOnceMisread(t *testing.T) {
	tests := []struct {
		file     string
		opts     dotio.Options
		capacity int
		warnings string
	}{
		{file: "igraph-name", capacity: 4},
		{file: "label-only", opts: dotio.Options{LevelFrom: "label"}, capacity: 2},
		{file: "octave-logical", capacity: 2},
		{file: "unused-level", capacity: 1},
		{file: "typo-radio", warnings: "f:2:30: warning: nothing leads from S to D, and the radios R1 and r1 differ only in case;"},
		{file: "wrong-sink", capacity: 1, warnings: "f:2:16: warning: the sink is E, the only radio with no link out, and not D;"},
	}
	for _, test := range tests {
		text := gvtest.Samples(t, "faults/"+test.file+".dot")[0].Text
		if got := solutionOf(t, networkOf(t, text, test.opts)).Capacity; got != test.capacity {
			t.Errorf("%s has capacity %d, want %d", test.file, got, test.capacity)
		}
		wantWarnings(t, test.opts, []readCase{{text, test.warnings}})
	}
}

func TestRandomNetworksInEveryFormMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range gvtest.Seeds(3000) {
		shape := testnet.Shape{Layered: seed%2 == 0, Relays: 4, Levels: 2 + seed%4, Shifts: 0.6}
		if seed%300 == 0 {
			// Rows of more than one word.
			shape.Relays = 1
			shape.Levels = 150
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		want := net.BruteForce()
		if seed%4 == 0 {
			net.Layer = nil
		}
		for form := range testnet.Levels + 1 {
			for _, cut := range []string{"source", "sink"} {
				n := networkOf(t, string(net.DOT(form)), dotio.Options{Cut: cut})
				s := solutionOf(t, n)
				side := make([]bool, len(net.Names))
				for radio, inside := range s.SourceSide {
					side[slices.Index(net.Names, n.Solver().Name(solver.Radio(radio)))] = inside
				}
				if s.Capacity != want.Capacity || !slices.Equal(side, want.Side(n.Cut())) {
					t.Fatalf("seed %d: got %d %v, want %+v\n%s", seed, s.Capacity, side, want, net.DOT(form))
				}
			}
		}
	}
}

func TestZeroValuesGiveErrors(t *testing.T) {
	for _, g := range []*dotio.Graph{nil, {}} {
		if _, err := g.Network(dotio.Options{}); err == nil {
			t.Error("a zero graph is read as a network")
		}
	}
	for _, n := range []*dotio.Network{nil, {}} {
		_, solveErr := solver.Solve(t.Context(), n.Solver(), solver.Options{Cut: n.Cut()})
		_, unfoldErr := n.Unfold(t.Context(), 2)
		if solveErr == nil || unfoldErr == nil || n.Expect(0) == nil {
			t.Errorf("Solve gives %v, Unfold %v, and Expect %v", solveErr, unfoldErr, n.Expect(0))
		}
		if _, err := n.Costs(); err == nil || n.ExpectRate(new(big.Rat)) == nil {
			t.Error("it has costs, or a rate")
		}
		if len(n.Warnings())+len(n.Sinks())+len(n.HalfDuplex())+len(n.Shifts())+n.Uses() != 0 {
			t.Error("it is not empty")
		}
	}
}

func TestExpectedCapacity(t *testing.T) {
	const text = "\nldcap_expect=2; S -> D [level=2]"
	n := networkOf(t, text, dotio.Options{})
	wantMessages(t, readCase{text, ""}, n.Expect(2))
	wantMessages(t, readCase{text, "f:2:1: the capacity is 3, but ldcap_expect is 2"}, n.Expect(3))
}
