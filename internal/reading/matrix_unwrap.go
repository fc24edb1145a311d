package reading

import (
	"strings"
	"unicode"
)

// unwrapMatrix drops what an interpreter prints round the entries: "H =" before
// them, or "array(" and ", dtype=uint8)" about their brackets.
func unwrapMatrix(text string) string {
	if rest, ok := cutName(text, "="); ok {
		text = rest
	}
	if rest, ok := cutName(text, "("); ok && strings.HasSuffix(strings.TrimSpace(rest), ")") {
		if end := strings.LastIndexByte(rest, ']'); end >= 0 {
			text = rest[:end+1]
		}
	}
	return text
}

// cutName returns what follows a name, such as H or np.array, and a separator.
func cutName(text, separator string) (rest string, ok bool) {
	const longest = 40 // lest megabytes of digits be searched
	name, _, found := strings.Cut(text[:min(len(text), longest)], separator)
	if !found || !isName(strings.TrimSpace(name)) {
		return "", false
	}
	return text[len(name)+len(separator):], true
}

func isName(text string) bool {
	if text == "" || isDigit(text[0]) || text[0] == '.' {
		return false
	}
	for _, c := range text {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '.' {
			return false
		}
	}
	return true
}
