package text

import (
	"html"
	"strings"
	"unicode/utf8"
)

// Names are what the escapes of a label stand for: \N, \G, \T and \H.
type Names struct{ Node, Graph, Tail, Head string }

// Name returns the text of a radio that has no label. A letter with a number,
// such as S or A1, is set as a symbol with a subscript, and so is such a name
// before the @ of an unfolded radio. Any other name is read as [Label] reads
// it, but that a backslash is only a backslash.
func Name(name string) Text {
	symbol, time, isTimed := strings.Cut(name, "@")
	var b builder
	if !isSymbol(symbol) || isTimed && !isNumber(time) {
		b.addWithFormulas(name, b.addWords)
		return b.finish()
	}
	b.addMath(rune(symbol[0]), Style{})
	for _, digit := range strings.TrimPrefix(symbol[1:], "_") {
		b.addMath(digit, Style{Script: Sub})
	}
	b.addWords(name[len(symbol):])
	return b.finish()
}

func isSymbol(name string) bool {
	if name == "" || !isLatin(rune(name[0])) {
		return false
	}
	return len(name) == 1 || isNumber(strings.TrimPrefix(name[1:], "_"))
}

func isNumber(s string) bool { return s != "" && strings.TrimFunc(s, isDigit) == "" }

// Label reads a label that is not HTML: Graphviz's escapes and entities, and
// formulas between dollar signs.
func Label(label string, names Names) Text {
	var b builder
	b.addWithFormulas(label, func(words string) { b.addEscaped(words, names) })
	return b.finish()
}

// addWithFormulas adds each formula in s that is within the subset of TeX, and
// gives all else to addOther.
func (b *builder) addWithFormulas(s string, addOther func(string)) {
	done := 0
	for at := 0; at < len(s); at++ {
		if s[at] == '\\' {
			at++ // \$ is a dollar sign
			continue
		}
		if s[at] != '$' {
			continue
		}
		source, _, isClosed := strings.Cut(s[at+1:], "$")
		formula, ok := parseFormula(source)
		if isClosed && ok {
			addOther(s[done:at])
			for _, c := range formula {
				b.add(c.char, c.style)
			}
			at += len(source) + 1
			done = at + 1
		}
	}
	addOther(s[done:])
}

func (b *builder) addWords(words string) {
	for _, r := range words {
		if r == '\n' {
			b.endLine()
		} else {
			b.addText(r, Style{})
		}
	}
}

// addEscaped adds text in which a backslash begins an escape, and an ampersand may begin an entity.
func (b *builder) addEscaped(s string, names Names) {
	for {
		before, after, found := strings.Cut(s, `\`)
		b.addWords(unescapeEntities(before))
		if !found || after == "" {
			return
		}
		letter, size := utf8.DecodeRuneInString(after)
		b.addWords(names.escape(letter))
		s = after[size:]
	}
}

// escape returns what a backslash and a letter stand for.
func (n Names) escape(letter rune) string {
	switch letter {
	case 'n', 'l', 'r':
		return "\n"
	case 'N':
		return n.Node
	case 'G':
		return n.Graph
	case 'T':
		return n.Tail
	case 'H':
		return n.Head
	case 'E':
		return n.Tail + "->" + n.Head
	default:
		return string(letter)
	}
}

// unescapeEntities replaces entities such as &alpha;. Unlike a browser, Graphviz
// wants the semicolon, so that R&copy stays as it is.
func unescapeEntities(s string) string {
	parts := strings.Split(s, "&")
	for i, part := range parts[1:] {
		name, rest, found := strings.Cut(part, ";")
		char := html.UnescapeString("&" + name + ";")
		if found && utf8.RuneCountInString(char) == 1 {
			parts[i+1] = char + rest
		} else {
			parts[i+1] = "&" + part
		}
	}
	return strings.Join(parts, "")
}

// Record reads the label of a record shape. Each field that has text becomes a
// line, but for those that only stand for a level, as isLevel tells by the port.
func Record(label string, names Names, isLevel func(port string) bool) Text {
	var t Text
	var field, port strings.Builder
	into := &field
	endField := func() {
		if !isLevel(strings.TrimSpace(port.String())) {
			t = append(t, Label(strings.TrimSpace(field.String()), names)...)
		}
		field.Reset()
		port.Reset()
	}
	for i := 0; i < len(label); i++ {
		switch c := label[i]; {
		case c == '\\' && i+1 < len(label):
			into.WriteString(label[i : i+2])
			i++
		case c == '<':
			into = &port
		case c == '>':
			into = &field
		case c == '|' || c == '{' || c == '}':
			endField()
		default:
			into.WriteByte(c)
		}
	}
	endField()
	return t
}
