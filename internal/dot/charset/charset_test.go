package charset_test

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

// The bytes are those that iconv writes.
func TestCodePagesAreKnownByTheirUsualNames(t *testing.T) {
	tests := []struct{ names, saved, want string }{
		{"big5 big-5 Big_5 cp950 ms950 big5-hkscs", "\xa5\x5c", "功"},
		{"shift_jis Shift-JIS ShiftJIS sjis cp932 windows-932 MS_932", "\x95\x5c", "表"},
		{"euc-jp euc_jp eucJP", "\xc6\xfc", "日"},
		{"gbk gb2312 GB-2312 cp936 euc-cn gb18030 cp54936", "\xb1\xed", "表"},
		{"euc-kr euc_kr cp949 uhc", "\xc7\xd1", "한"},
		{"latin1 latin-1 latin_1 iso8859_1 cp1252 cp-1252 win1252 us_ascii", "\xe9", "é"},
		{"latin-2 ISO_8859_2", "\xb3", "ł"},
		{"latin9 latin-9 iso8859_15", "\xa4", "€"},
		{"koi8-r koi8_r KOI8R koi8_u", "\xd6", "ж"},
		{"cp437 ibm437 cp850 cp852 cp858 cp860 cp863 cp865", "\x82", "é"},
		{"cp866 cp-866", "\xa6", "ж"},
		{"cp874 tis620", "\xa1", "ก"},
		{"macroman mac_roman", "\x8e", "é"},
		{"iso-2022-jp iso2022_jp cp50220", "a\x1b$BI=\x1b(Bz", "a表z"},
		{"iso-2022-kr iso2022_kr", "\x1b$)Ca\x0eGQ GQ\x0fz", "a한 한z"},
		{"utf-8-sig utf_16_le cp65001", "\xff\xfea\x00\xe9\x00", "aé"},
	}
	for _, test := range tests {
		for name := range strings.FieldsSeq(test.names) {
			if got, err := charset.Decode(test.saved, name); got != test.want {
				t.Errorf("%s: got %q, %v, want %q", name, got, err, test.want)
			}
		}
	}
}

func TestAnEncodingThatCannotBeReadIsRefused(t *testing.T) {
	for _, name := range []string{"klingon", "cp9999", "iso-8859-12", "iso-2022-cn", "hz-gb-2312", "replacement"} {
		if _, err := charset.Decode("\xff", name); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestUTF8IsLeftAlone(t *testing.T) {
	tests := []struct{ name, text string }{
		{"cp932", "表"},
		{"cp932", "\x1b$BI="},
		{"iso-2022-jp", "plain"},
		{"iso-2022-jp", "表 \x1b[31m"},
		{"iso-2022-kr", "한"},
	}
	for _, test := range tests {
		got, err := charset.Decode(test.text, test.name)
		if got != test.text || charset.NeedsDecoding(test.text, test.name) {
			t.Errorf("%q as %s: got %q, %v", test.text, test.name, got, err)
		}
	}
}

func TestWhatIsNotUTF8NeedsDecoding(t *testing.T) {
	for name, text := range map[string]string{"": "\xe9", "klingon": "\xe9", "iso-2022-jp": "\x1b$BI=\x1b(B"} {
		if !charset.NeedsDecoding(text, name) {
			t.Errorf("%q as %q is taken for UTF-8", text, name)
		}
	}
}

func TestKoreanIsDecodedHoweverItArrives(t *testing.T) {
	page, err := charset.Lookup("iso-2022-kr")
	if err != nil {
		t.Fatal(err)
	}
	const count = 5000 // enough to fill the decoder's buffers
	saved := "\x1b$)C" + strings.Repeat("a\x0eGQ\x0f", count)
	for _, input := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
		got, err := io.ReadAll(page.NewDecoder().Reader(input))
		if string(got) != strings.Repeat("a한", count) {
			t.Errorf("got %.20q, %v", got, err)
		}
	}
}

func TestPrintableSpellsOutControls(t *testing.T) {
	got := charset.Printable("a\x1b[0m\t\u202eé\n")
	if want := `a\x1b[0m\t\u202eé` + "\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
