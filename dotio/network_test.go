package dotio_test

import (
	"errors"
	"fmt"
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

func graph(body string) string {
	if strings.Contains(body, "graph {") && !strings.Contains(body, "subgraph {") {
		return body
	}
	return "digraph { " + body + " }"
}

func network(tb testing.TB, text string, opts dotio.Options) *dotio.Network {
	tb.Helper()
	n, err := mustParse(tb, text)[0].Network(opts)
	if err != nil {
		tb.Fatalf("%v\nin %q", err, text)
	}
	return n
}

func solve(tb testing.TB, n *dotio.Network) *solver.Solution {
	tb.Helper()
	s, err := solver.Solve(tb.Context(), n.Solver(), solver.Options{Cut: n.Cut()})
	if err == nil {
		err = solver.Verify(n.Solver(), s)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// describe writes the ends and the wires of a network, as in S>D: S1D2.
func describe(n *solver.Network) string {
	text := n.Name(n.Source) + ">" + n.Name(n.Sink) + ":"
	for w := range n.Wires() {
		text += fmt.Sprintf(" %s%d%s%d", n.Name(w.From), w.Tx, n.Name(w.To), w.Rx)
	}
	return text
}

func TestWhatIsRead(t *testing.T) {
	const levels = "subgraph cluster_S { s [level=1] } subgraph cluster_D { d [level=2] } "
	for body, want := range map[string]string{
		`S -> D [level=2]`:                                            "S>D: S1D1 S2D2",
		`D [levels=4]; S -> D [levels=2]`:                             "S>D: S1D3 S2D4",
		`S -> D [level=1]; S -> A [level=0]; A:x1 -> D:y3`:            "S>D: S1D3 A1D3",
		`S -> D [level=1]; S -> A [level=0]; A -> D [matrix="100"]`:   "S>D: S1D3 A1D1",
		`S -> D [LEVEL=" 1.0 ", level=""]`:                            "S>D: S1D1",
		`edge [level=2]; S -> D [Level=1]`:                            "S>D: S1D1",
		`edge [level=2]; S -> D [level="", snr=4]`:                    "S>D: S1D1",
		`edge macro = [level=1]; S -> D`:                              "S>D: S1D1",
		`S:tx2:e -> D:RX1`:                                            "S>D: S2D1",
		`S -> D [tailport="x2:ne", headport=y3]`:                      "S>D: S2D3",
		`S:x1 -> D:w [level=1]`:                                       "S>D: S1D1",
		`D:y1 -> S:x2 [dir=back]`:                                     "S>D: S2D1",
		`D -> S [level=1, dir=back]`:                                  "S>D: S1D1",
		`S -> D [level=1, dir=both]`:                                  "S>D: S1D1 D1S1",
		`graph { D:y1 -- S:x2 }`:                                      "S>D: S2D1",
		`graph { a [layer=2]; b [layer=1]; a -- b [level=1] }`:        "b>a: b1a1",
		`graph { S -- D [level=1] }`:                                  "S>D: S1D1 D1S1",
		`S -> D [level=1]; note -> S [style="invis,bold"]; x`:         "S>D: S1D1",
		levels + `s -> d`:                                             "S>D: S1D2",
		levels + `s -> d; subgraph cluster_D { d -> e; e [level=1] }`: "S>D: S1D2",
		levels + `s -> d; S -> A -> D [level=1]`:                      "S>D: S1A1 S1D2 A1D2",
		`node [level=1]; a [radio=P]; b [radio=Q]; a -> b`:            "P>Q: P1Q1",
		// The source and the sink, by each rule in turn.
		`source=b; SINK=" a "; a -> b [level=1]`:                             "b>a: a1b1",
		`source=x; x; a -> b [level=1]`:                                      "x>b: a1b1",
		`x [layer=0]; b [layer=1]; a [layer=5]; edge [level=1]; a -> b -> a`: "b>a: b1a1 a1b1",
		`layers="p:q"; b [layer=p]; a [layer=q]; a -> b [level=1]`:           "a>b: a1b1",
		`A [layer=1]; edge [level=1]; a -> A -> b`:                           "a>b: A1b1 a1A1",
		`edge [level=1]; S -> D; a -> D; S -> b`:                             "S>D: S1D1 S1b1 a1D1",
	} {
		if got := describe(network(t, graph(body), dotio.Options{}).Solver()); got != want {
			t.Errorf("%s is read as %s, want %s", body, got, want)
		}
	}
}

func TestSignalToNoiseRatios(t *testing.T) {
	for attr, want := range map[string]int{
		`snr=0`: 0, `snr=1`: 0, `snr=1.01`: 1, `snr=4`: 1, `snr=4.0000000000000000001`: 2, `snr=16`: 2, `snr=17`: 3,
		`snr=1152921504606846976`: 30, `snr=1152921504606846977`: 31, `snr="1e3"`: 5, `snr="1e400"`: 665, `snr="18 dB"`: 3, `snr="18DB"`: 3,
		`snr_db=0`: 0, `snr_db="−3"`: 0, `snr_db=6`: 1, `snr_db=6.03`: 2, `snr_db=12.041199826559248`: 2, `SNR_dB="12,5"`: 3,
		`snr_db=" +18 dB "`: 3, `snr="0,125"`: 0, `snr=5]; graph [channel=Complex`: 3, `snr_db=18]; graph [channel=complex`: 6,
	} {
		if got := solve(t, network(t, graph("S -> D ["+attr+"]"), dotio.Options{})).Capacity; got != want {
			t.Errorf("%s gives %d levels, want %d", attr, got, want)
		}
	}
}

func TestMatricesAsTheyArePasted(t *testing.T) {
	for _, matrix := range []string{
		"110 011", "110,011", "110; 011;", "110\n011", "1 1 0; 0 1 1", "[[1,1,0],[0,1,1]]", "[1 1 0\r\n 0 1 1]", `1 1 0\n0 1 1`,
		"H = [1, 1, 0; 0, 1, 1];", "ans =\n\n   1   1   0\n   0   1   1\n", "[[1. 1. 0.]\n [0. 1. 1.]]", "[[1 1\n  0]\n [0 1\n  1]]",
		"array([[1, 1, 0],\n       [0, 1, 1]], dtype=uint8)", "np.array([[1.0, 1.0, 0.0], [0.0, 1.0, 1.0]])",
		"[[ True  True False]\n [False  True  True]]", "1\t1\u00a00\n0\t1\t1", "11\\\n0 011",
	} {
		if got := describe(network(t, graph(`S -> D [matrix="`+matrix+`"]`), dotio.Options{}).Solver()); got != "S>D: S1D1 S1D2 S2D2 S2D3" {
			t.Errorf("%q is read as %s", matrix, got)
		}
	}
}

func TestNetworkErrors(t *testing.T) {
	group := func(prefix string, size int) string {
		names := make([]string, size)
		for i := range names {
			names[i] = prefix + strconv.Itoa(i)
		}
		return "{" + strings.Join(names, " ") + "}"
	}
	for body, want := range map[string]string{
		"S -> A [level=1]\nA -> B [levle=3]\nB -> C [label=3]\nC -> D": "f:2:9: the edge A -> B has no channel; did you mean level for levle?\n" +
			"f:3:9: the edge B -> C has no channel…level=3\nf:4:1: the edge C -> D has no channel; add level=",
		"\nS -> A [level=x]\nA -> D [level=x]":                "f:2:9: level=x is not a number\nf:3:9: level=x is not a number",
		"\nedge [level=1.5]; S -> A -> D":                     "f:2:7: level=1.5 is not a whole number",
		"\nS -> D [level=-1]":                                 "f:2:9: level=-1 is below 0",
		"\nS -> D [level=2, snr=9]":                           "f:2:18: level=2 and snr=9 are two channels",
		"\nS -> D [level=2, Level=3]":                         "f:2:18: level=2 and Level=3 are two channels",
		"\nS:x1 -> D:y1 [level=2]":                            "f:2:15: the wire between its x and y ports and level=2 are two",
		"\nS:x1 -> A:y1\nA:x1 -> D":                           "f:3:1: the edge A -> D has no channel; a wire needs",
		"\nS:y1 -> D:x1":                                      "f:2:1: the edge S -> D runs from a y port",
		"\nS:x0 -> D:y1":                                      "f:2:1: the edge S -> D has a port for level 0",
		"\nS:x1 -> D:y1 [dir=both]":                           "f:2:1: the edge S -> D is a wire, which runs one way",
		"\nS -> D [level=1]\nS -> D [level=2]":                "f:3:1: there is a different link from S to D already, on line 2",
		"\nS -> D [level=1]\nS:x1 -> D:y1":                    "f:3:1: there is a different link",
		"\nD [levels=2]; S -> D [level=3]":                    "f:2:15: the edge S -> D needs 3 rx levels, but D has levels=2",
		"\nS [level=3]; S -> D [level=2]":                     "f:2:4: level=3 makes S one level of a radio…levels=",
		"\nS [layer=one]; S -> D [level=2]":                   "f:2:4: layer=one is not a number",
		"\na [level=1, radio=S]; a -> D [level=1]":            "f:2:23: the edge a -> D joins one level",
		"\nS -> D [snr=-4]":                                   "f:2:9: snr=-4 is negative…snr_db",
		"\nS -> D [snr=\"1,000\"]":                            `f:2:9: snr="1,000" is ambiguous…1000 or 1.000`,
		"\nS -> D [matrix=\"110 01\"]":                        "f:2:9: the matrix has 2 entries in row 2 but 3 in row 1",
		"\nS -> D [matrix=\"1 2\"]":                           "f:2:9: the matrix has '2' in row 1",
		"\nS -> D [matrix=\"[[1 0 ... 1]]\"]":                 "f:2:9: the matrix has ...",
		"\nS -> D [matrix=\"[[1 0]\"]":                        "f:2:9: the matrix has a bracket",
		"\nS -> D [level=“3”]":                                "f:2:9: level=…curly quotes",
		"\nS\u00a0-> D [level=3]":                             "f:2:2: a no-break space",
		"\nS -> D [\u00a0level=3]":                            "f:2:9: a no-break space",
		"\nchannel=comlpex; S -> D [snr=9]":                   "f:2:1: channel=comlpex is unknown; write real or complex",
		"\nsource=phnoe; phone -> base [level=1]":             "f:2:1: the source phnoe is not a radio…did you mean phone?",
		"\nsink=S; S -> D [level=1]":                          "f:2:1: S is both the source and the sink",
		"edge [level=1]; a -> c; b -> c":                      "f:1:1: cannot tell which radio is the source: it could be a or b",
		"\nsource=\"\x1b[2J\"; S -> D [level=1]":              `f:2:1: the source "\x1b[2J" is not`,
		"\nS -> D [levle=3]":                                  "f:2:9: no edge has a channel; did you mean level",
		"\nsource=S; S -> D":                                  "f:2:1: the graph has source=S, but no edge…[level=3]",
		"\nS [layer=1]; S -> D":                               "f:2:4: the graph numbers its layers",
		"\nS -> D [level=4097]":                               "f:2:9: level=4097 is over the limit of 4,096 levels",
		"\nS:x4097 -> D:y1":                                   "f:2:1: a port of the edge S -> D is over the limit of 4,096",
		"\nS -> D [snr_db=99999]":                             "f:2:9: snr_db=99999 is over the limit",
		"\nS -> D [matrix=" + strings.Repeat("1", 4097) + "]": "f:2:9: the matrix is over the limit",
		"\n" + group("a", 3200) + " -> " + group("b", 3200):   "f:2:2: over the limit of 10 million edges",
		"source=a0; sink=b0\n" + group("a", 230) + " -> " + group("b", 230) + " [level=4096]":                                      "f:2:1: over the limit of 200 million wires",
		"\nS -> " + group("a", 2500) + " -> D [level=4096]":                                                                        "f:2:1: over the limit of 20 million levels",
		"node [level=1]\nsubgraph cluster_A { subgraph cluster_rx { a } } subgraph cluster_B { subgraph cluster_rx { b } } a -> b": "f:2:80: two different clusters",
	} {
		_, err := mustParse(t, graph(body))[0].Network(dotio.Options{})
		wantErrors(t, body, err, want)
	}
}

func TestWarnings(t *testing.T) {
	for body, want := range map[string]string{
		"S -> D [level=1]\nS -> D [snr=4]":                                     "f:2:1: warning: the edge S -> D repeats",
		"S:x1 -> D:y1\nS:tx1 -> D:rx1":                                         "f:2:1: warning: the edge S -> D repeats",
		"strict digraph { S:x2 -> D:y2\nS:x1 -> D:y1 }":                        "f:2:1: warning: this wire replaces",
		"S [layer=1]; A [layer=5]; D [layer=9]; edge [level=1]; S->A->D\nS->D": "f:2:1: warning: the link from S (layer 1) to D (layer 9)",
		"S -> D [level=1]\nsorce=S; D [levls=3]":                               "f:2:1: warning: sorce is ignored\nf:2:13: warning: levls is ignored",
		"S -> D [level=1]\n2b":                                                 `f:2:1: warning: Graphviz reads "2b" as two words`,
		"S -> D [level=1]\ncaf\xe9":                                            "f:2:1: warning: this is not UTF-8",
	} {
		n := network(t, graph(body), dotio.Options{})
		var all []error
		for _, warning := range n.Warnings() {
			all = append(all, warning)
		}
		if wantErrors(t, body, errors.Join(all...), want); solve(t, n).Capacity != 1 {
			t.Errorf("%q does not have capacity 1", body)
		}
	}
}

func TestOrdinaryGraphsAreNotNetworks(t *testing.T) {
	for _, body := range []string{
		"", "a -> b [label=3]", `source="a survey"; a -> b`, `layers="1:2"; a [layer=1]; a -> b`, "a:x1 -> b:x2", "a [level=1]; a -> b",
		"node [level=senior]; a -> b", `edge [level=""]; a -> b`, "channel=news; a -> b",
	} {
		g := mustParse(t, graph(body))[0]
		if _, err := g.Network(dotio.Options{}); !errors.Is(err, dotio.ErrNotNetwork) {
			t.Errorf("%q gives %v", body, err)
		}
		_, err := g.Network(dotio.Options{Strict: true})
		wantErrors(t, body, err, "f:1:1: the graph is not a network…S -> D [level=3]")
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
		n := network(t, text, dotio.Options{Source: "Sé"})
		if got := describe(n.Solver()); got != "Sé>D: Sé1Rélai1 Sé2Rélai2 Rélai1D1" || len(n.Warnings()) > 0 {
			t.Errorf("%s is read as %s, with %v", name, got, n.Warnings())
		}
	}
}

func TestSamplesHaveTheirCapacities(t *testing.T) {
	stated := regexp.MustCompile(`^// capacity (\d+)|ldcap_expect=(\d+)`)
	for _, sample := range gvtest.Samples(t, "*.dot", "solver/*.dot", "as-written/*.dot") {
		want := 3
		if match := stated.FindStringSubmatch(sample.Text); match != nil {
			want, _ = strconv.Atoi(match[1] + match[2])
		}
		n := network(t, sample.Text, dotio.Options{})
		for _, algorithm := range []solver.Algorithm{solver.Pivot, solver.MDFS, solver.Exhaustive} {
			s, err := solver.Solve(t.Context(), n.Solver(), solver.Options{Algorithm: algorithm})
			if errors.Is(err, solver.ErrNotLayered) && (sample.Name == "relay.dot" || sample.Name == "cycle.dot") {
				continue
			}
			if err != nil || s.Capacity != want || solver.Verify(n.Solver(), s) != nil || len(n.Warnings()) > 0 {
				t.Errorf("%s with algorithm %d: %+v, %v, %v; want capacity %d", sample.Name, algorithm, s, err, n.Warnings(), want)
			}
		}
	}
}

func TestRandomNetworksInEveryFormMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range 3000 {
		shape := testnet.Shape{Layered: seed%2 == 0, Relays: 4, Levels: 2 + seed%4, Shifts: 0.6}
		if seed%300 == 0 {
			shape.Relays, shape.Levels = 1, 150
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		want := net.BruteForce()
		if seed%4 == 0 {
			net.Layer = nil
		}
		for form := range testnet.Levels + 1 {
			for _, cut := range []string{"source", "sink"} {
				n := network(t, string(net.DOT(form)), dotio.Options{Cut: cut})
				s, side := solve(t, n), make([]bool, len(net.Names))
				for r, inside := range s.SourceSide {
					side[slices.Index(net.Names, n.Solver().Name(solver.Radio(r)))] = inside
				}
				if s.Capacity != want.Capacity || !slices.Equal(side, want.Side(n.Cut())) {
					t.Fatalf("seed %d: got %d %v, want %+v\n%s", seed, s.Capacity, side, want, net.DOT(form))
				}
			}
		}
	}
}

func TestUnfoldedGraphsAreTheUnfoldedNetworks(t *testing.T) {
	t.Parallel()
	for seed := range 600 {
		net, uses := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 3, Levels: 4, Shifts: 0.6}), 1+seed%5
		n := network(t, string(net.DOT(testnet.Form(seed%3))), dotio.Options{})
		got, err := n.Unfold(t.Context(), uses)
		if err != nil {
			t.Fatal(err)
		}
		want, err := solver.Unfold(t.Context(), n.Solver(), uses)
		if err != nil || describe(got.Solver()) != describe(want) || solve(t, got).Capacity != net.UnfoldedCapacity(uses) {
			t.Fatalf("seed %d: %v\n%s\n%s", seed, err, describe(got.Solver()), describe(want))
		}
	}
}
