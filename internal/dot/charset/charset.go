// Package charset turns files, as they were saved, into UTF-8.
package charset

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// BOM is the byte order mark in UTF-8.
const BOM = "\xef\xbb\xbf"

// Unicode converts UTF-16 and UTF-32 to UTF-8, and drops a byte order mark.
// Other text is returned as it is. DOT begins with an ASCII character, so its
// zero bytes give the encoding away even with no mark.
func Unicode(text string) string {
	var enc encoding.Encoding
	switch {
	case len(text) < 4:
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"), text[0] != 0 && text[1:4] == "\x00\x00\x00":
		enc = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(text, "\x00\x00\xfe\xff"), text[:3] == "\x00\x00\x00" && text[3] != 0:
		enc = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(text, "\xff\xfe"), text[0] != 0 && text[1] == 0:
		enc = utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case strings.HasPrefix(text, "\xfe\xff"), text[0] == 0 && text[1] != 0:
		enc = utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	if enc != nil {
		text = decode(enc, text)
	}
	return strings.TrimPrefix(text, BOM)
}

// decode converts text to UTF-8. The decoders replace what they cannot read,
// and never fail.
func decode(enc encoding.Encoding, text string) string {
	decoded, _ := enc.NewDecoder().String(text)
	return decoded
}

// Decode converts text from a named encoding, such as windows-1251, to UTF-8.
// Text that is Unicode already is left alone, as output of an earlier run is.
func Decode(text, name string) (string, error) {
	enc, err := htmlindex.Get(name)
	if err != nil {
		return "", fmt.Errorf("unknown encoding %q; use a name such as windows-1252, koi8-r, shift_jis or gbk", name)
	}
	if text = Unicode(text); utf8.ValidString(text) {
		return text, nil
	}
	return decode(enc, text), nil
}

// Western returns text if it is UTF-8, and else reads it as Windows-1252, which
// takes in Latin-1.
func Western(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return decode(charmap.Windows1252, text)
}

// IsLatin1 reports whether Graphviz takes the name to mean Latin-1.
func IsLatin1(name string) bool {
	switch strings.ToLower(name) {
	case "latin1", "latin-1", "l1", "iso-8859-1", "iso_8859-1", "iso8859-1", "iso-ir-100":
		return true
	}
	return false
}

// IsUTF8 reports whether Graphviz takes the name to mean UTF-8.
func IsUTF8(name string) bool {
	return name == "" || strings.EqualFold(name, "utf-8") || strings.EqualFold(name, "utf8")
}

// Printable spells out what a terminal would act on instead of showing: control
// characters other than the line feed, and changes of writing direction.
func Printable(text string) string {
	var b strings.Builder
	for _, r := range Western(text) {
		if r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
