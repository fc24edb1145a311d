package text

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// This file reads the subset of TeX that docs/figures.md states. A formula is
// read into characters and styles, and a writer makes its own markup from those.
// So no command of the author's ever reaches TeX.

// symbols lists each command of the subset that stands for one character, and
// that character. Where several stand for the same, the first is the one written.
const symbols = `alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ
	iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ
	upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
	Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
	ell ℓ infty ∞ times × cdot · pm ± oplus ⊕ otimes ⊗ ast ∗ star ⋆ dagger † circ ∘ ldots … dots …
	leq ≤ le ≤ geq ≥ ge ≥ neq ≠ ne ≠ approx ≈ sim ∼ in ∈ to → rightarrow → leftarrow ← leftrightarrow ↔
	lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋`

type symbolTable struct {
	charOf    map[string]rune
	commandOf map[rune]string
}

// loadSymbols builds the table on first use: few graphs need it, and start-up counts.
var loadSymbols = sync.OnceValue(func() symbolTable {
	table := symbolTable{charOf: map[string]rune{}, commandOf: map[rune]string{}}
	words := strings.Fields(symbols)
	for i := len(words) - 2; i >= 0; i -= 2 {
		char, _ := utf8.DecodeRuneInString(words[i+1])
		table.charOf[words[i]] = char
		table.commandOf[char] = words[i]
	}
	return table
})

// Command returns the name of the TeX command for a mathematical symbol.
func Command(r rune) (name string, ok bool) {
	if r <= unicode.MaxASCII {
		return "", false
	}
	name, ok = loadSymbols().commandOf[r]
	return name, ok
}

// styledChar is one character of a formula.
type styledChar struct {
	char  rune
	style Style
}

// parseFormula reads what stands between two dollar signs. It fails if that is
// not all within the subset. It also fails if there is a space at either end,
// so that "$5 or $6" stays text.
func parseFormula(source string) ([]styledChar, bool) {
	if source == "" || source != strings.TrimSpace(source) {
		return nil, false
	}
	// Careful authors double their backslashes, as Graphviz would want.
	p := formulaParser{rest: strings.ReplaceAll(source, `\\`, `\`)}
	for p.rest != "" && !p.failed {
		p.readItem(font{})
	}
	return p.chars, !p.failed
}

// font is the state that a group passes to what is in it.
type font struct {
	script        Script
	upright, bold bool
	isText        bool // within \text, where spaces count
	depth         int  // of groups
}

type formulaParser struct {
	rest   string
	chars  []styledChar
	failed bool
}

func (p *formulaParser) next() rune {
	r, size := utf8.DecodeRuneInString(p.rest)
	p.failed = p.failed || size == 0
	p.rest = p.rest[size:]
	return r
}

// readItem reads one character, command, group or script.
func (p *formulaParser) readItem(f font) {
	const maxDepth = 20
	f.depth++
	switch r := p.next(); {
	case p.failed, f.depth > maxDepth, strings.ContainsRune("}#%&~", r):
		p.failed = true
	case r == '{':
		for !p.failed && !strings.HasPrefix(p.rest, "}") {
			p.readItem(f)
		}
		p.next()
	case r == '_':
		p.readScript(f, Sub)
	case r == '^':
		p.readScript(f, Super)
	case r == '\\':
		p.readCommand(f)
	case r == '\'':
		p.emit('′', f)
	case r == ' ' && !f.isText:
	default:
		p.emit(r, f)
	}
}

func (p *formulaParser) readScript(f font, script Script) {
	p.failed = p.failed || f.script != Normal // scripts do not nest
	f.script = script
	p.readArgument(f)
}

func (p *formulaParser) readArgument(f font) {
	p.rest = strings.TrimLeft(p.rest, " ")
	p.readItem(f)
}

func (p *formulaParser) readCommand(f font) {
	name := p.rest[:len(p.rest)-len(strings.TrimLeftFunc(p.rest, isLatin))]
	p.rest = p.rest[len(name):]
	switch name {
	case "":
		p.readEscapedChar(f)
	case "mathrm", "text", "textrm":
		f.upright = true
		f.isText = name != "mathrm"
		p.readArgument(f)
	case "mathbf":
		f.upright = true
		f.bold = true
		p.readArgument(f)
	case "mathit":
		f.upright = false
		p.readArgument(f)
	default:
		char, ok := loadSymbols().charOf[name]
		p.failed = p.failed || !ok
		p.emit(char, f)
	}
}

// readEscapedChar reads what follows the backslash in \{ or \, and their like.
func (p *formulaParser) readEscapedChar(f font) {
	switch r := p.next(); {
	case strings.ContainsRune(",; ", r):
		p.emit(' ', f)
	case strings.ContainsRune("{}_#%&", r):
		p.emit(r, f)
	default:
		p.failed = true
	}
}

func (p *formulaParser) emit(r rune, f font) {
	style := Style{Math: true, Bold: f.bold, Script: f.script}
	style.Italic = !f.upright && isVariable(r)
	if !f.isText {
		r = mathForm(r)
	}
	p.chars = append(p.chars, styledChar{r, style})
}
