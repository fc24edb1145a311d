package charset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
)

// CodePage is an encoding that a user has named.
type CodePage struct {
	Encoding
}

// Lookup returns the encoding of a name. It knows the names that web pages use,
// and those of Graphviz, Windows, iconv and Python, in any case and with any
// hyphens or underscores.
func Lookup(name string) (CodePage, error) {
	found := byWebName(name)
	if found == nil {
		found = byOtherName(squeeze(name))
	}
	if found == nil {
		return CodePage{}, fmt.Errorf("unknown encoding %q; use a name such as windows-1252, koi8-r, shift_jis or gbk", name)
	}
	return CodePage{found}, nil
}

// IsNeededFor reports whether text is not in UTF-8 already.
func (c CodePage) IsNeededFor(text string) bool {
	if !utf8.ValidString(text) {
		return true
	}
	// ISO-2022 has only the bytes of ASCII, and so passes for UTF-8. Its shifts give it away.
	isISO2022 := c.Encoding == japanese.ISO2022JP || c.Encoding == iso2022KR{}
	return isISO2022 && strings.ContainsAny(text, shifts) && isASCII(text)
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// byWebName returns the encoding that a web page would name so, or nil.
func byWebName(name string) Encoding {
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement {
		return nil // browsers know some names only to refuse the text
	}
	return found
}

// squeeze returns a name in lower case, without its separators.
func squeeze(name string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
}

// byOtherName returns the encoding of a squeezed name, or nil.
func byOtherName(name string) Encoding {
	if name == "iso2022kr" || name == "csiso2022kr" {
		return iso2022KR{}
	}
	if part, ok := strings.CutPrefix(name, "iso8859"); ok {
		return byWebName("iso-8859-" + part)
	}
	for _, prefix := range []string{"cp", "windows", "win", "ms", "ibm"} {
		if number, ok := strings.CutPrefix(name, prefix); ok {
			return byNumber(number)
		}
	}
	return byWebName(webName(name))
}

// webName returns what web pages call the encoding of a squeezed name.
func webName(name string) string {
	switch name {
	case "latin7":
		return "iso-8859-13"
	case "latin8":
		return "iso-8859-14"
	case "latin9":
		return "iso-8859-15"
	case "latin10":
		return "iso-8859-16"
	case "koi8r":
		return "koi8-r"
	case "koi8u":
		return "koi8-u"
	case "macroman":
		return "macintosh"
	case "maccyrillic":
		return "x-mac-cyrillic"
	case "tis620":
		return "tis-620"
	case "shiftjis":
		return "shift_jis"
	case "eucjp":
		return "euc-jp"
	case "iso2022jp", "iso2022jp1", "jis":
		return "iso-2022-jp"
	case "euckr", "uhc":
		return "euc-kr"
	case "euccn":
		return "gbk"
	case "big5hkscs":
		return "big5"
	case "usascii":
		return "ascii"
	case "utf8sig", "utf16", "utf16le", "utf16be", "utf32", "utf32le", "utf32be":
		return "utf-8" // which of these a file is in is found from its first bytes
	}
	return name // as for big5 and latin1 to latin6
}

// byNumber returns the encoding of a code page of Windows or DOS, or nil.
func byNumber(number string) Encoding {
	switch number {
	case "437":
		return charmap.CodePage437
	case "850":
		return charmap.CodePage850
	case "852":
		return charmap.CodePage852
	case "855":
		return charmap.CodePage855
	case "858":
		return charmap.CodePage858
	case "860":
		return charmap.CodePage860
	case "862":
		return charmap.CodePage862
	case "863":
		return charmap.CodePage863
	case "865":
		return charmap.CodePage865
	case "866":
		return charmap.CodePage866
	case "932":
		return byWebName("shift_jis")
	case "936":
		return byWebName("gbk")
	case "950":
		return byWebName("big5")
	case "50220", "50221":
		return byWebName("iso-2022-jp")
	case "54936":
		return byWebName("gb18030")
	case "65001":
		return byWebName("utf-8")
	}
	return byWebName("windows-" + number) // 874, 949, and 1250 to 1258
}
