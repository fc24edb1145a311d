package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// checkText refuses, before any tree is built, text that cannot be read at all.
func (p *parser) checkText() {
	p.file.Keyword = ast.ID(p.src)
	if len(p.src) > limit.InputBytes {
		p.halt("", limit.TooMuchInput().Error())
		return
	}
	if i := strings.IndexByte(p.src, 0); i >= 0 {
		p.halt(ast.ID(p.src[i:]), "there is a zero byte, so this is not DOT text; save the graph as plain text in UTF-8")
		return
	}
	if len(p.src) < 3*limit.Edges || strings.Count(p.src, "-") <= limit.Edges {
		return
	}
	s, edges, depth := scanner{src: p.src}, 0, 0
	for s.next(); s.kind != tEnd; s.next() {
		switch s.notes = s.notes[:0]; s.kind {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				edges = 0
			}
		case tArrow, tDashes:
			if edges++; edges > limit.Edges {
				p.halt(s.token(), limit.TooManyEdges().Error())
				return
			}
		}
	}
}

func (p *parser) halt(at ast.ID, message string) {
	if !p.halted {
		p.faults = append(p.faults, Diagnostic{At: at, Message: message})
	}
	p.failed, p.halted = true, true
}

// fail records the first error of a statement. A word processor's character on
// the same line is the likelier cause, and is named instead.
func (p *parser) fail(at ast.ID, what, mend string) {
	if p.failed {
		return
	}
	fault := Diagnostic{At: at, Message: what + "; " + mend}
	if offset, ok := p.file.Offset(at); ok {
		text := p.file.Text
		line := scanner{src: text, pos: strings.LastIndexByte(text[:offset], '\n') + 1}
		if length := strings.IndexByte(text[offset:], '\n'); length >= 0 {
			line.src = text[:offset+length]
		}
		for line.next(); line.kind != tEnd; line.next() {
			if typed, _, found := wordProcessor(line.token()); found && line.foreign {
				fault = typed
				break
			}
		}
	}
	p.faults = append(p.faults, fault)
	p.failed, p.halted = true, len(p.faults) > MaxDiagnostics
}

// expected reports that the current token is not what the grammar needs.
func (p *parser) expected(what, mend string) {
	token := p.token()
	switch {
	case p.failed:
	case p.kind == tUnclosed && token[0] == '/':
		p.halt(token, "this comment is never closed; end it with */")
	case p.kind == tUnclosed && token[0] == '<':
		p.halt(token, "this HTML string is never closed; give every < its >, and write &lt; for a less-than sign")
	case p.kind == tUnclosed:
		p.halt(token, `this string is never closed; end it with ", or look for a missing " before it`)
	case p.kind == tEnd:
		p.halt(ast.ID(p.src[max(p.lastEnd-1, p.offset):]), "expected "+what+", but the input ends; "+mend)
	case p.kind == tStray && token[0] == 0x1b:
		p.fail(token, "expected "+what+", not a terminal's colour code", "save the graph as plain text, without colours")
	case p.kind == tStray:
		p.fail(token, "expected "+what+", not the character "+Show(string(token)), `put the name or value that has it in double quotes`)
	case p.kind >= tNode && p.kind <= tStrict:
		p.fail(token, "expected "+what+", not the keyword "+string(token), "put it in quotes if it is a name, or close the brace before it")
	default:
		p.fail(token, "expected "+what+", not "+Show(Value(token)), mend)
	}
}

// missingValue reports an attribute name with no = after it. Most often it is
// the second half of a value that needed quotes.
func (p *parser) missingValue(name ast.ID) {
	if p.failed {
		return
	}
	shown := Show(Value(name))
	mend := "write " + shown + "=value, or close the list with ] before it"
	if n := len(p.scratch); n > 0 {
		last := p.scratch[n-1]
		start, ok := p.file.Offset(last.Value)
		if whole := p.src[min(p.offset+max(start, 0), p.lastEnd):p.lastEnd]; ok && !strings.ContainsAny(whole, "\"<\n") {
			mend = fmt.Sprintf("give it one, or if it belongs to the value before, write %s=%q", Show(Value(last.Field)), whole[:min(len(whole), 60)])
		}
	}
	p.fail(name, "the attribute "+shown+" has no value", mend)
}

// recover skips the rest of a statement that has an error.
func (p *parser) recover(start int) {
	if p.halted {
		return
	}
	braces, inList := 0, false
	again := scanner{src: p.src[:p.start], pos: start}
	for again.next(); again.kind != tEnd; again.next() {
		if again.kind == '[' || again.kind == ']' {
			inList = again.kind == '['
		}
	}
	for ; p.kind != tEnd; p.next() {
		newLine := p.start > start && strings.Contains(p.src[p.lastEnd:p.start], "\n")
		if braces == 0 && (p.kind == '}' || newLine && (!inList || p.startsStatement())) {
			p.failed = false
			return
		}
		switch p.kind {
		case '{':
			braces++
		case '}':
			braces--
		case '[', ']':
			inList = p.kind == '['
		case ';':
			if braces == 0 && !inList {
				p.next()
				p.failed = false
				return
			}
		}
	}
	p.halted = true
}

// startsStatement reports whether the next tokens cannot be part of an attribute list.
func (p *parser) startsStatement() bool {
	next := p.peek().kind
	return next == tArrow || next == tDashes || next == '['
}

// suspect notes a token that Graphviz reads, though not as it looks.
func (p *parser) suspect(isValue bool) {
	if len(p.file.Suspects) > MaxDiagnostics {
		return
	}
	if p.glued {
		p.file.Suspects = append(p.file.Suspects, Diagnostic{
			At: p.id, Warning: true,
			Message: "Graphviz reads " + Show(p.src[p.start:p.peek().pos]) + " as two words; put it in quotes if it is one",
		})
	} else if fault, fitsNames, found := wordProcessor(p.id); found && !fitsNames {
		fault.Warning = isValue
		p.file.Suspects = append(p.file.Suspects, fault)
	}
}

// wordProcessor finds a character that looks like DOT's punctuation, but which
// Graphviz takes for a letter. fitsNames is set for one that a name may well hold.
func wordProcessor(token ast.ID) (fault Diagnostic, fitsNames, found bool) {
	valid := utf8.ValidString(string(token))
	for i, r := range token {
		if !valid {
			r, _ = utf8.DecodeRuneInString(charset.Western(string(token[i : i+1])))
		}
		var message string
		switch {
		case strings.ContainsRune("“”„‘«»", r):
			message = `a curly quote (%U) is not a quote in DOT; type a straight "`
		case r == '\u00a0' || r == '\u202f' || r == '\u2007':
			message = "a no-break space (%U) is not a space in DOT; type a plain space"
		case r > unicode.MaxASCII && unicode.IsSpace(r), r == '\u200b', r == '\u2060', r == '\ufeff', r == '\u00ad':
			message = "an invisible character (%U) is not a space in DOT; delete it, or type a plain space"
		case strings.ContainsRune("‐‑–—−→’", r):
			fitsNames = true
			message = "a typographic dash, arrow or apostrophe (%U) is a letter in DOT; type - or ->, or put the name in quotes"
		default:
			continue
		}
		return Diagnostic{At: token[i:], Message: fmt.Sprintf(message, r)}, fitsNames, true
	}
	return Diagnostic{}, false, false
}
