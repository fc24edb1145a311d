// Package charset turns files, as they were saved, into UTF-8.
package charset

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// BOM is the byte order mark in UTF-8.
const BOM = "\xef\xbb\xbf"

// Encoding is an encoding that can be read. All output is UTF-8.
type Encoding interface {
	NewDecoder() *encoding.Decoder
}

// Unicode converts UTF-16 and UTF-32 to UTF-8, and drops a byte order mark.
// Other text is returned as it is.
func Unicode(text string) string {
	if wide := Wide(text); wide != nil {
		text = decode(wide, text)
	}
	return strings.TrimPrefix(text, BOM)
}

// SniffLength is how many bytes [Wide] looks at.
const SniffLength = 4

// Wide returns the encoding of a file that is in UTF-16 or UTF-32, and else nil.
// DOT begins with an ASCII character, so its zero bytes give the encoding away
// even with no byte order mark. Decoding keeps the mark.
func Wide(text string) Encoding {
	if len(text) < SniffLength {
		return nil
	}
	start := text[:SniffLength]
	switch {
	case start == "\xff\xfe\x00\x00", start[0] != 0 && start[1:] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff", start[:3] == "\x00\x00\x00" && start[3] != 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case start[:2] == "\xff\xfe", start[0] != 0 && start[1] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case start[:2] == "\xfe\xff", start[0] == 0 && start[1] != 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// decode converts text to UTF-8. The decoders replace what they cannot read,
// and never fail.
func decode(from Encoding, text string) string {
	decoded, _ := from.NewDecoder().String(text)
	return decoded
}

// Decode converts text from a named encoding, such as windows-1251, to UTF-8.
// Text that is Unicode already is left alone, as output of an earlier run is.
func Decode(text, name string) (string, error) {
	page, err := Lookup(name)
	if err != nil {
		return "", err
	}
	text = Unicode(text)
	if !page.IsNeededFor(text) {
		return text, nil
	}
	return decode(page, text), nil
}

// NeedsDecoding reports whether text, which is said to be in a named encoding,
// is anything but UTF-8.
func NeedsDecoding(text, name string) bool {
	if IsUTF8(name) {
		return !utf8.ValidString(text)
	}
	page, _ := Lookup(name) // for an unknown name, the zero value only tests for UTF-8
	return page.IsNeededFor(text)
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
	var printable strings.Builder
	for _, r := range Western(text) {
		if r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			escaped := strings.Trim(strconv.QuoteRuneToASCII(r), "'")
			printable.WriteString(escaped)
		} else {
			printable.WriteRune(r)
		}
	}
	return printable.String()
}
