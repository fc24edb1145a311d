package figure_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func TestLinkLabelsAreKept(t *testing.T) {
	inBothViews(t, sample(t, "figures/maths-labels.dot"), dotio.Options{}, func(t *testing.T, p *painting) {
		shown := map[string]string{}
		for _, line := range p.lines() {
			shown[p.Objects[line.Tail].Name+p.Objects[line.Head].Name] += line.shows()
		}
		for link, want := range map[string]string{"SR1": "n1=3", "SR2": "n2", "SR3": "α", "R1D": "β"} {
			if shown[link] != want {
				t.Errorf("%s shows %q, want %q", link, shown[link], want)
			}
		}
	})
}

func TestLinksTellTheirUse(t *testing.T) {
	p := paintOne(t, sample(t, "faults/interferer-idle.dot"), dotio.Options{View: "links"})
	for _, line := range p.lines() {
		want := "solid 2/"
		if p.Objects[line.Tail].Name == "R1" && p.Objects[line.Head].Name == "R2" {
			want = "dashed 0/2"
		}
		if got := line.Style + " " + line.shows(); !strings.HasPrefix(got, want) {
			t.Errorf("%s is %q, want %q", p.nameOf(line), got, want)
		}
	}
	if !strings.Contains(joined(p.words()), "2/5= 2 of 5 levels used") {
		t.Error("the legend does not explain the labels")
	}
}

func TestRelaysShowWhatTheyForward(t *testing.T) {
	// A must move its one bit from its second level to its first.
	const input = `digraph { S:x1 -> A:y2; A:x1 -> D:y1 [coeff=2]; field=3 }`
	p := paintOne(t, input, dotio.Options{View: "levels"})
	forwards := withClass(p.Edges, "ldcap-forward")
	if len(forwards) != 1 || !strings.HasSuffix(p.Objects[forwards[0].Tail].Name, "rx2") || forwards[0].Color != p.lines()[0].Color {
		t.Errorf("the forwarding lines are %+v", forwards)
	}
	if got := p.lines()[0].shows() + "|" + p.lines()[1].shows(); got != "|×2" {
		t.Errorf("the wires show %q", got)
	}
}

func TestFarApartLevelsAreNumbered(t *testing.T) {
	p := paintOne(t, `digraph { S:x1 -> D:y7; S:x4000 -> D:y900 }`, dotio.Options{View: "levels", Caption: "none"})
	if circles := withClass(p.Objects, "ldcap-level"); len(circles) != 4 || !strings.Contains(joined(p.words()), "140007900") {
		t.Errorf("there are %d circles, and the text is %q", len(circles), joined(p.words()))
	}
}

func TestCaptions(t *testing.T) {
	const input = `digraph { label="Mine"; S -> D [level=2] }`
	for caption, want := range map[string]string{
		"full":  "Minecapacity 2 bits per channel useSDmin cut, rank 22 paths",
		"short": "Minecapacity 2 bits per channel useSDmin cut, rank 2",
		"none":  "MineSDmin cut, rank 2",
	} {
		p := paintOne(t, input, dotio.Options{View: "levels", Caption: caption})
		if got := joined(p.words()); got != want {
			t.Errorf("--caption=%s shows %q, want %q", caption, got, want)
		}
	}

	edited := strings.Replace(draw(t, input, dotio.Options{View: "levels"}).dot, "-->Mine<!--", "-->Yours<!--", 1)
	p := paintOne(t, edited, dotio.Options{Caption: "short"})
	if got := joined(gvtest.WordsOf(p.Title)); got != "Yourscapacity 2 bits per channel use" {
		t.Errorf("an edited title gives %q", got)
	}
}

func TestTextCanAlwaysBeRead(t *testing.T) {
	inputs := []string{
		sample(t, "faults/dark.dot"),
		`digraph { fontcolor=white; node [fontcolor=ivory]; edge [fontcolor="#f0f0f0"]; S -> D [level=1, label=a] }`,
		`digraph { bgcolor=navy; node [style=filled, fillcolor=black, fontcolor=gray10]; S -> D [level=1] }`,
		`digraph { bgcolor=yellow; node [style=filled, color=darkgreen]; S -> D [level=1] }`,
	}
	var figures []*drawn
	for _, input := range inputs {
		for _, theme := range []string{"", "color", "mono", "dark"} {
			for _, view := range placedViews {
				figures = append(figures, draw(t, input, dotio.Options{View: view, Theme: theme}))
			}
		}
	}
	for _, p := range paint(t, figures...) {
		check := func(ops []gvtest.Op, ground string) {
			for _, w := range gvtest.WordsOf(ops) {
				ink, _ := palette.Parse(w.Colour)
				paper, ok := palette.Parse(ground)
				if !ok {
					paper = palette.RGB{R: 1, G: 1, B: 1}
				}
				if palette.Contrast(ink, paper) < 3 {
					t.Errorf("%+v: %q is %s on %s in %s", p.opts, w.Text, w.Colour, ground, p.input)
				}
			}
		}
		check(p.Title, p.Bgcolor)
		for _, o := range slices.Concat(p.Objects, p.Edges) {
			if o.Side != "" && p.opts.View == "links" {
				check(o.Text, o.Fillcolor)
			} else {
				check(o.Text, p.Bgcolor)
			}
		}
	}
}

func TestMonoSuitsAJournalColumn(t *testing.T) {
	const column = 3.5 * 72
	opts := dotio.Options{Theme: "mono", Caption: "none"}
	inBothViews(t, sample(t, "figures/layers-2x2.dot"), opts, func(t *testing.T, p *painting) {
		scale := column / (gvtest.Numbers(p.BB)[2] + 8) // with Graphviz's padding
		for _, radio := range p.radios() {
			if name := gvtest.WordsOf(radio.Text)[0]; name.Size*scale < 7 {
				t.Errorf("%s prints at %.1f points", radio.Name, name.Size*scale)
			}
		}
		for _, colour := range strings.Split(p.dot, `"#`)[1:] {
			if colour[0:2] != colour[2:4] || colour[2:4] != colour[4:6] {
				t.Fatalf("#%s is no grey", colour[:6])
			}
		}
		for _, line := range p.lines() {
			if line.Paths != "" && !p.tellsPathsOf(line) {
				t.Errorf("nothing tells that %s is on %s", p.nameOf(line), line.Paths)
			}
		}
	})
}

// tellsPathsOf reports whether a wire's path has its number where the wire
// begins, or a link's label lists its paths.
func (p *painting) tellsPathsOf(line object) bool {
	if line.Tailport == "" {
		paths := strings.Split(line.Paths, ",")
		return strings.Contains(line.shows(), "["+paths[0]) && strings.HasSuffix(line.shows(), paths[len(paths)-1]+"]")
	}
	return slices.ContainsFunc(p.words(), func(w gvtest.Words) bool {
		return w.Text == line.Paths && distance(w.Ink.Centre(), line.Along()[0]) < 7
	})
}

func TestScriptsAreLoweredAndRaisedWithoutTheBrowsersHelp(t *testing.T) {
	const input = `digraph { S -> R -> D [level=2]; R [label="$n_{sr}x^k$"] }`
	inBothViews(t, input, dotio.Options{}, func(t *testing.T, p *painting) {
		words := gvtest.WordsOf(p.radio("R").Text)
		if len(words) != 4 {
			t.Fatalf("the name is %v", words)
		}
		baseline := words[0].Ink.Bottom
		if words[1].Ink.Bottom > baseline-1.5 || words[2].Ink.Bottom != baseline || words[3].Ink.Bottom < baseline+3 {
			t.Errorf("the name is %v", words)
		}
	})
}

func TestSVGFromDotWorksAnywhere(t *testing.T) {
	id := regexp.MustCompile(` id="[^"]*"`)
	isTaken := map[string]bool{}
	for _, name := range []string{"figures/maths-labels.dot", "figures/layers-3x3.dot", "faults/tex-accents.dot"} {
		for _, view := range placedViews {
			svg := gvtest.Run(t, draw(t, sample(t, name), dotio.Options{View: view}).dot, "dot", "-Tsvg")
			if strings.Contains(svg, "transparent") || strings.Contains(svg, "baseline-shift") {
				t.Errorf("%s, %s view:\n%s", name, view, svg)
			}
			for _, own := range id.FindAllString(svg, -1) {
				if isTaken[own] {
					t.Errorf("%s, %s view:%s is used twice", name, view, own)
				}
				isTaken[own] = true
			}
		}
	}
}

func TestCaptionsShowNamesAsTheRadiosDo(t *testing.T) {
	for _, view := range []string{"graph", "levels", "links"} {
		p := paintOne(t, sample(t, "faults/caption-escapes.dot"), dotio.Options{View: view})
		if shown := joined(p.words()); !strings.Contains(shown, `from roof\east to yard\gate`) || strings.Contains(shown, `\\`) {
			t.Errorf("the %s view shows %s", view, shown)
		}
	}
}

func TestShortNamesTakeAtMostTwoLines(t *testing.T) {
	p := paintOne(t, sample(t, "faults/two-line-names.dot"), dotio.Options{View: "links"})
	for _, radio := range p.radios() {
		if lines := gvtest.WordsOf(radio.Text); len(lines) > 2 {
			t.Errorf("%s is %v", radio.Name, lines)
		}
	}
}

func TestALinkOfOneCoefficientSaysItOnce(t *testing.T) {
	const input = `digraph { field="GF(5)"; S -> A [level=3, coeff=2]; A -> D [matrix="3 0 0; 0 3 0; 0 0 4"] }`
	p := paintOne(t, input, dotio.Options{View: "levels"})
	var labels []string
	for _, line := range p.lines() {
		labels = append(labels, line.shows())
	}
	// The wires of a matrix each keep their own.
	if want := []string{"×2", "", "", "×3", "×3", "×4"}; !slices.Equal(labels, want) {
		t.Errorf("the wires say %q, want %q", labels, want)
	}
	mustBeSound(t, p, wish{})
}

func TestAWrappedCaptionKeepsItsUnitWhole(t *testing.T) {
	inBothViews(t, "digraph { source=UE; sink=Cloud; UE -> Cloud [level=4] }", dotio.Options{Width: "252pt"}, func(t *testing.T, p *painting) {
		isFirstLine := func(w gvtest.Words) bool { return w.Text == "capacity 4 bits per channel use" }
		if !slices.ContainsFunc(p.words(), isFirstLine) {
			t.Errorf("the words are %v", p.words())
		}
	})
}
