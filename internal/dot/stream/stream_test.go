package stream_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/stream"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// outcome is all that can be seen of reading an input.
type outcome struct {
	graphs   []string // the position and the text of each, with its trailers
	printed  string
	errors   string
	original string
}

func (o *outcome) addGraph(t *testing.T, file *syntax.File) {
	t.Helper()
	line, col := file.Position(file.Keyword)
	o.graphs = append(o.graphs, fmt.Sprintf("%d:%d %s", line, col, file.Text))
	var printed strings.Builder
	if _, err := syntax.Print(&printed, file.Root); err != nil {
		t.Fatal(err)
	}
	o.printed += printed.String()
}

func (o *outcome) addError(err error) {
	faulty, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return
	}
	for _, diagnostic := range faulty.Diagnostics {
		line, col := faulty.File.Position(diagnostic.At)
		o.errors += fmt.Sprintf("%d:%d: %s\n", line, col, diagnostic.Message)
	}
}

// parsedWhole reads a text with the parser alone.
func parsedWhole(t *testing.T, text string) outcome {
	t.Helper()
	var o outcome
	files, err := syntax.Parse("f", text, 1, 1)
	for _, file := range files {
		o.addGraph(t, file)
	}
	o.addError(err)
	return o
}

func newReader(t *testing.T, input io.Reader, opts stream.Options) *stream.Reader {
	t.Helper()
	r, err := stream.NewReader("f", input, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// streamed reads an input piece by piece, up to any syntax error.
func streamed(t *testing.T, input io.Reader, opts stream.Options) outcome {
	t.Helper()
	var o outcome
	r := newReader(t, input, opts)
	for o.errors == "" {
		piece, err := r.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			t.Fatal(err)
		}
		o.original += piece.Original
		file, err := piece.Parse()
		switch {
		case err != nil:
			o.addError(err)
		case file != nil:
			o.addGraph(t, file)
		case len(o.graphs) > 0:
			o.graphs[len(o.graphs)-1] += piece.Text
			o.printed += piece.Comments()
		}
	}
	return o
}

// wantSame checks that saved is read as the parser reads text, however its bytes arrive.
func wantSame(t *testing.T, saved, encoding, text string) {
	t.Helper()
	want := parsedWhole(t, text)
	arrivals := map[string]func(io.Reader) io.Reader{
		"at once":      iotest.DataErrReader,
		"byte by byte": iotest.OneByteReader,
	}
	for how, arrive := range arrivals {
		for _, wait := range []bool{true, false} {
			got := streamed(t, arrive(strings.NewReader(saved)), stream.Options{Encoding: encoding, Wait: wait})
			// A reader that does not wait may have too little of a faulty text for the same words.
			sameErrors := got.errors == want.errors || !wait && got.errors != "" && want.errors != ""
			if !slices.Equal(got.graphs, want.graphs) || got.printed != want.printed || !sameErrors {
				t.Fatalf("%.300q %s, with Wait %t, gives\n%.300q\nwant\n%.300q", saved, how, wait, got, want)
			}
			if want.errors == "" && got.original != saved {
				t.Fatalf("%.300q %s, with Wait %t, comes back as %.300q", saved, how, wait, got.original)
			}
		}
	}
}

func TestBracesCountAfterALongPlainStretch(t *testing.T) {
	for _, length := range []int{127, 128, 1000, 4095, 4096, 9000} {
		plain := strings.Repeat(" ", length)
		for _, stmt := range []string{`"}"`, "<}>", "/*}*/", "\n#}\n", "{}"} {
			text := "graph {" + plain + stmt + plain + "a" + plain + "}\ngraph next {}"
			wantSame(t, text, "", text)
		}
	}
}

func TestSamplesAreReadAsTheParserReadsThem(t *testing.T) {
	for _, sample := range gvtest.Samples(t, "language/*.gv", "language/invalid/*.gv", "*.dot") {
		text := "graph first {}\n" + sample.Text + "\ngraph last {}"
		if !strings.Contains(text, "\x00") {
			wantSame(t, text, "", text)
		}
	}
}

func TestRandomTextsAreCutWhereTheParserCutsThem(t *testing.T) {
	between := []string{"", " ", "\n", "\r\n", "\n\n", " \t\n", "// }\n", "# {\n", "/* \" */", "/***/", "/*/*/", "\ufeff "}
	inside := append([]string{
		"a ", "a -> b ", "{ c }", `"}"`, `"\"}"`, `"\\"`, `"\\\"{"`, `"a" + "}"`, `<<b>}</b>>`, `<"> `, `"/*"`, `"<"`, `"#"`,
	}, between...)
	faults := []string{"/", "}", "{", `"`, "<", "/*", ";", "[", "x", "\x1a", "digraphs", "\xef"}
	headers := []string{"digraph{", "DiGraph g {", `strict digraph "{" {`, "digraph/*{*/{"}

	random := rand.New(rand.NewPCG(1, 2))
	some := func(parts []string, most int) string {
		text := ""
		for range random.IntN(most + 1) {
			text += parts[random.IntN(len(parts))]
			if random.IntN(60) == 0 {
				text += faults[random.IntN(len(faults))]
			}
		}
		return text
	}
	for range 3000 {
		text := "\n"
		for range random.IntN(4) {
			text += some(between, 2) + headers[random.IntN(len(headers))] + some(inside, 5) + "}"
		}
		text += some(between, 3)
		wantSame(t, text, "", text)
	}
}

func TestEveryEncodingIsDecodedAndKept(t *testing.T) {
	// In the code pages the second byte of each of these is a backslash or a brace.
	const japaneseText = "digraph { a }\n// 表\ndigraph { \"表\" -> マ }\ndigraph { ボ }\n// end\n"
	tests := []struct {
		name     string
		encoding encoding.Encoding
		text     string
	}{
		{"", unicode.UTF8BOM, japaneseText},
		{"", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), japaneseText},
		{"", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), japaneseText},
		{"", utf32.UTF32(utf32.BigEndian, utf32.UseBOM), japaneseText},
		{"cp932", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), japaneseText},
		{"cp932", unicode.UTF8, japaneseText},
		{"cp932", japanese.ShiftJIS, japaneseText},
		{"iso-2022-jp", japanese.ISO2022JP, japaneseText},
		{"big-5", traditionalchinese.Big5, "digraph { \"功\" }\ndigraph { \"許\" }"},
		{"latin-1", charmap.Windows1252, "digraph { a }\n// café"},
	}
	for _, test := range tests {
		saved, err := test.encoding.NewEncoder().String(test.text)
		if err != nil {
			t.Fatal(err)
		}
		wantSame(t, saved, test.name, test.text)
	}
}

func TestLineEndsOfEverySystem(t *testing.T) {
	const text = "digraph { a }\n// }\ndigraph { // {\n b }\n\n// end\n"
	wantSame(t, strings.ReplaceAll(text, "\n", "\r"), "", text)
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	wantSame(t, windows, "", windows)
}

func TestOnlyChangedTextIsCalledRecoded(t *testing.T) {
	for saved, want := range map[string]bool{"graph {}\r\n": false, "\ufeffgraph {}": true, "graph {\r}": true} {
		piece, err := newReader(t, strings.NewReader(saved), stream.Options{}).Next()
		if err != nil || piece.Recoded != want {
			t.Errorf("%q gives %+v, %v", saved, piece, err)
		}
	}
}

// silence is an input that has nothing more yet. A real one would block.
type silence struct{ t *testing.T }

func (s silence) Read([]byte) (int, error) {
	s.t.Error("the reader waits for more input")
	return 0, io.EOF
}

func TestAPieceIsHandedOverWithoutWaiting(t *testing.T) {
	inputs := []string{"digraph { a }", "digraph { a }\n", "digraph { a } // more", "digraph { \"\x95\x5c\" }", "g\x00r\x00a\x00p\x00h\x00{\x00}\x00", "S -> D\n"}
	for _, text := range inputs {
		input := io.MultiReader(strings.NewReader(text), silence{t})
		if _, err := newReader(t, input, stream.Options{Encoding: "shift_jis"}).Next(); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestAGraphBeforeAFailedReadIsKept(t *testing.T) {
	broken := errors.New("broken")
	for _, wait := range []bool{true, false} {
		input := io.MultiReader(strings.NewReader("graph {}\n// more"), iotest.ErrReader(broken))
		r := newReader(t, input, stream.Options{Wait: wait})
		piece, first := r.Next()
		_, second := r.Next()
		if first != nil || piece.Text != "graph {}\n" || !errors.Is(second, broken) {
			t.Errorf("with Wait %t: got %v, then %v", wait, first, second)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(data []byte) (int, error) {
	for filled := 0; filled < len(data); {
		n := copy(data[filled:], e.text[e.at:])
		filled += n
		e.at = (e.at + n) % len(e.text)
	}
	return len(data), nil
}

func liveHeap() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestAnEndlessStreamTakesBoundedMemory(t *testing.T) {
	stream.LowerLimit(t, 1<<20)
	graph := "digraph {" + strings.Repeat(" a -> b;", 100) + "}\n"
	r := newReader(t, &endless{text: graph}, stream.Options{})
	before := liveHeap()
	for read := 0; read < 8<<20; {
		piece, err := r.Next()
		if err != nil {
			t.Fatal(err)
		}
		read += len(piece.Text)
	}
	if grown := liveHeap() - before; grown > 1<<20 {
		t.Errorf("the heap has grown by %d bytes", grown)
	}
	runtime.KeepAlive(r)
}

func TestAGraphOverTheLimitIsRefused(t *testing.T) {
	const bound = 8 << 20
	stream.LowerLimit(t, bound)
	graphOf := func(length int) io.Reader {
		return strings.NewReader("graph {" + strings.Repeat(" ", length-len("graph {}")) + "}")
	}
	if _, err := newReader(t, graphOf(bound), stream.Options{}).Next(); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	if _, err := newReader(t, graphOf(bound+1), stream.Options{}).Next(); !errors.Is(err, limit.ErrExceeded) {
		t.Errorf("just over the limit: %v", err)
	}

	r := newReader(t, io.MultiReader(strings.NewReader("graph {"), &endless{text: " a"}), stream.Options{})
	before := liveHeap()
	_, err := r.Next()
	if !errors.Is(err, limit.ErrExceeded) || !strings.Contains(err.Error(), "8 MiB of input for one graph") {
		t.Errorf("with no end: %v", err)
	}
	if grown := liveHeap() - before; grown > bound/2 {
		t.Errorf("a graph with no end takes %d bytes", grown)
	}
	runtime.KeepAlive(r)
}

func TestEndlessTextThatIsNotDOTEndsAtOnce(t *testing.T) {
	for _, text := range []string{"y\n", "\x00"} {
		if got := streamed(t, &endless{text: text}, stream.Options{Wait: true}); !strings.HasPrefix(got.errors, "1:1: ") {
			t.Errorf("%q gives %q", text, got.errors)
		}
	}
}

// fileWith returns an open file that holds a text.
func fileWith(t *testing.T, text string) *os.File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input.dot")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func TestAFileThatShrinksWhileItIsReadGivesAnError(t *testing.T) {
	file := fileWith(t, "graph {"+strings.Repeat(" ", 2*stream.MostInMemory)+"}")
	r := newReader(t, file, stream.Options{})
	stream.ReadAgainFrom(r, strings.NewReader("graph {"))
	if _, err := r.Next(); err == nil || !strings.Contains(err.Error(), "the file changed") {
		t.Errorf("got %v", err)
	}
}

func TestLongPiecesComeBackWhole(t *testing.T) {
	long := strings.Repeat("0123456789", stream.MostInMemory/5)
	text := "graph {}\ngraph { \"" + long + "\" }\n//" + long + "\ngraph { \"é" + long + "\" }\n"
	want := parsedWhole(t, text).graphs
	check := func(name string, input io.Reader) {
		t.Helper()
		if got := streamed(t, input, stream.Options{Wait: true}); !slices.Equal(got.graphs, want) {
			t.Errorf("%s: got %.40q", name, got.graphs)
		}
	}

	folder := t.TempDir()
	const skipped = "read by another"
	file := fileWith(t, skipped+text)
	if _, err := file.Seek(int64(len(skipped)), io.SeekStart); err != nil {
		t.Fatal(err)
	}
	check("from a file", file)

	t.Setenv("TMPDIR", folder)
	check("from a pipe", strings.NewReader(text))
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
	t.Setenv("TMPDIR", filepath.Join(folder, "missing"))
	check("with no temporary folder", strings.NewReader(text))
}
