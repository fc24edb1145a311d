//go:build clients

package clients

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// compile is the script that runs pdflatex on a document, and fails at any error or missing character.
func compile(name string) string {
	return fmt.Sprintf(`pdflatex -halt-on-error -no-shell-escape -interaction=nonstopmode %[1]s.tex
		if grep 'Missing character' %[1]s.log; then exit 1; fi`, name)
}

// Every example goes into one document, as starting TeX takes longer than a picture does.
func TestEveryExampleCompiles(t *testing.T) {
	gvtest.Need(t, "pdflatex")
	p := newProject(t)
	var body strings.Builder
	pictures := 0
	for i, sample := range gvtest.Samples(t, "*.dot", "gallery/*.dot", "figures/*.dot", "questions/*.dot") {
		flags, _ := strings.CutPrefix(firstLineWith(sample.Text, "// flags:"), "// flags:")
		theme := []string{"color", "mono", "dark"}[i%3]
		for _, view := range []string{"levels", "links"} {
			pictures++
			p.run(fmt.Sprintf("dot-ldcap --view=%s --theme=%s %s %q -o %d.tikz", view, theme, flags, sample.Path, pictures))
			fmt.Fprintf(&body, "\\shipout\\hbox{\\input{%d.tikz}}\n", pictures)
		}
	}
	p.save("all.tex", "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"+body.String()+"\\end{document}\n")
	p.run(compile("all"), fmt.Sprintf("(%d pages", pictures))
}

func firstLineWith(text, prefix string) string {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, prefix) {
			return strings.TrimSpace(line)
		}
	}
	return ""
}

func TestAnyTextCompiles(t *testing.T) {
	gvtest.Need(t, "pdflatex", "pdftotext")
	var ascii, latin strings.Builder
	for r := '!'; r <= '~'; r++ {
		fmt.Fprintf(&ascii, "&#%d;", r)
	}
	for r := '¡'; r <= 'ſ'; r++ {
		latin.WriteRune(r)
	}
	p := newProject(t, "net.dot", `digraph {
		label="`+ascii.String()+`\n`+latin.String()+`\n中 😀 Ж € → ′ – ‘’ “”"
		S [label="\\input{secret}"]; A [label=<x<sub>`+ascii.String()+`é中</sub><sup>′</sup>>]
		B [label="$\alpha\beta\Gamma_{\ell}^{\dagger}\mathbf{x}''\{\%\}\lceil a\rceil$"]
		C [label="$\hat{\mathbb{F}}_{q_1}^\prime\left\{\frac{\sqrt x}{\log_2 n}\right.\operatorname{rank}\bm\alpha x_a_b\big\|$"]
		E [label="$\left(\input{secret}$"]
		S -> {A B C E "a.b (c), d" 0} -> D [level=1]
	}`, "secret.tex", "LEAKED")
	p.run("dot-ldcap net.dot -o net.tex\n" + compile("net"))
	p.run("pdftotext net.pdf out.txt; cat out.txt; if grep LEAKED out.txt; then exit 1; fi", "input{secret}", "[U+4E2D]")
}

func TestPicturesCompileUnderBabel(t *testing.T) {
	gvtest.Need(t, "pdflatex", "pdftotext")
	p := newProject(t, "net.dot", `digraph { label="a=b: c! <d> 1.5"; S -> {A B} -> D [level=2] }`)
	p.run("dot-ldcap --view=levels net.dot -o net.tikz")
	// Afterwards = must be active again, which is category 13.
	p.save("paper.tex", `\documentclass{article}\usepackage[turkish]{babel}\usepackage{tikz}
		\begin{document}\input{net.tikz}\ifodd\catcode61 \else\undefined\fi\end{document}`)
	p.run(compile("paper")+"\npdftotext paper.pdf -", "a=b: c!", "1.5")
}

func TestThePreambleRestylesAPicture(t *testing.T) {
	gvtest.Need(t, "pdflatex", "pdftocairo")
	p := newProject(t, "net.dot", network, "paper.tex", `\documentclass{article}\usepackage{tikz}
		\tikzset{radio/.style={fill=red}, path 1/.style={color=green}}
		\begin{document}\input{net.tikz}\end{document}`)
	p.run("dot-ldcap --view=levels net.dot -o net.tikz\n" + compile("paper"))
	p.run(`pdftocairo -svg paper.pdf - | tr -d ' "=:'`, "fillrgb(100%,0%,0%)", "strokergb(0%,100%,0%)", "fillrgb(0%,100%,0%)")
}

func TestAPictureTooLargeForPDFLaTeXIsWarnedOf(t *testing.T) {
	gvtest.Need(t, "pdflatex")
	p := newProject(t, "fits.dot", "digraph { S -> A -> D [level=600] }", "large.dot", "digraph { S -> A -> D [level=900] }")
	p.run("dot-ldcap --view=levels large.dot -o large.tex 2>&1", "pdfLaTeX's memory; compile it with lualatex")
	p.run("dot-ldcap --view=levels fits.dot -o fits.tex 2>warnings; test ! -s warnings\n" + compile("fits"))
}

func TestPicturesKeepToTheirWidth(t *testing.T) {
	gvtest.Need(t, "pdflatex")
	p := newProject(t)
	var body strings.Builder
	for i, sample := range gvtest.Samples(t, "figures/*.dot") {
		for j, flags := range []string{"--view=levels --theme=dark", "--view=links --what-if"} {
			p.run(fmt.Sprintf("dot-ldcap --width=252pt %s %q -o %d-%d.tikz", flags, sample.Path, i, j))
			fmt.Fprintf(&body, "\\setbox0\\hbox{\\input{%d-%d.tikz}}\\ifdim\\wd0>252pt \\errmessage{\\the\\wd0}\\fi\\shipout\\box0\n", i, j)
		}
	}
	p.save("all.tex", "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"+body.String()+"\\end{document}\n")
	p.run(compile("all"))
}

// Whether it is set or shown as typed, no formula may stop TeX or Graphviz.
func TestSeededFormulasCompile(t *testing.T) {
	gvtest.Need(t, "pdflatex", "dot")
	tokens := strings.Fields(`x A 1 + ' ( ) . [ { } { } _ ^ ~ α é \, \! \{ \| \hat \overline \vec \frac \sqrt \left \right \big
		\mathbb \mathcal \mathbf \bm \text \operatorname \log \max \sum \prime \langle \vert`)
	random := testnet.Rand(1)
	var links strings.Builder
	for i := range 12 {
		var label strings.Builder
		for range 100 {
			label.WriteString("$")
			for range 1 + random.IntN(6) {
				label.WriteString(tokens[random.IntN(len(tokens))] + " ")
			}
			label.WriteString(`Z$\n`)
		}
		fmt.Fprintf(&links, "%d -> %d [level=1, label=\"%s\"]\n", i, i+1, label.String())
	}
	p := newProject(t, "net.dot", "digraph {\n"+links.String()+"}")
	p.run("dot-ldcap net.dot -o net.tex\n" + compile("net"))
	p.run("for view in graph links; do dot-ldcap --view=$view net.dot | dot -Tsvg 2>>warnings >/dev/null; done; cat warnings; test ! -s warnings")
}
