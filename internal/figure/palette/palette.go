// Package palette holds the themes: the colours of paths, text and lines in
// every view. It also tells whether an author's own colours can be read, and
// writes the CSS that lights up a path.
package palette

// Colour is a colour, and the colour of text that can be read on it.
type Colour struct{ Fill, Text string }

// Size is the number of paths after which the colours repeat.
const Size = 12

// Theme is a set of colours that go together. Each is written as #rrggbb.
type Theme struct {
	// Name is the value of --theme.
	Name string
	// Mono is set if all paths have one colour, so that a picture has to tell
	// them apart in another way.
	Mono bool

	Page      string // what the picture is drawn on
	Text      string
	FaintText string // legends, and the labels of idle links
	Outline   string // of a radio, and of a level
	Radio     string // the inside of a radio
	Shade     string // under the source side of the cut
	Cut       string // the line of the cut: in the hue of its shade, to be told from interference
	Sending   string // a half-duplex relay while it sends

	Idle         string // a wire or a link that carries nothing
	Interference string
	Loop         Colour

	// The marks of the design questions.
	Vital string // what the capacity depends on
	Gain  string // what is worth strengthening
	Harm  string // what lowers the capacity

	paths [Size]Colour
}

// Path returns the colour of a path. Paths count from 1.
func (t *Theme) Path(path int) Colour { return t.paths[(path-1)%Size] }

const (
	black = "#000000"
	white = "#ffffff"
)

// Color is the theme for a white page.
var Color = &Theme{
	Name:         "color",
	Page:         white,
	Text:         black,
	FaintText:    "#555555",
	Outline:      "#222222",
	Radio:        white,
	Shade:        "#ebf2fa",
	Cut:          "#2f5a8c",
	Sending:      "#f6c453",
	Idle:         "#a8a8a8",
	Interference: "#4d4d4d",
	Loop:         Colour{"#7a5c3c", white},
	Vital:        "#b2182b",
	Gain:         "#1b7837",
	Harm:         "#762a83",
	// The first seven are from Okabe and Ito's palette for colour-blind readers,
	// less its yellow, which fades on white; the rest from Paul Tol's muted one.
	paths: [Size]Colour{
		{"#0072b2", white}, {"#d55e00", white}, {"#009e73", white}, {"#cc79a7", black},
		{"#e69f00", black}, {"#56b4e9", black}, {black, white}, {"#882255", white},
		{"#999933", black}, {"#332288", white}, {"#117733", white}, {"#aa4499", white},
	},
}

// Mono is the theme for print. It has greys only.
var Mono = &Theme{
	Name:         "mono",
	Mono:         true,
	Page:         white,
	Text:         black,
	FaintText:    "#444444",
	Outline:      black,
	Radio:        white,
	Shade:        "#eeeeee",
	Cut:          black,
	Sending:      "#b4b4b4",
	Idle:         "#a0a0a0",
	Interference: "#444444",
	Loop:         Colour{"#666666", white},
	Vital:        black,
	Gain:         black,
	Harm:         black,
	paths:        allOf(Colour{black, white}),
}

// Dark is the theme for a dark page. Its paths are lighter shades of those of Color.
var Dark = &Theme{
	Name:         "dark",
	Page:         "#1e1e1e",
	Text:         "#f2f2f2",
	FaintText:    "#bdbdbd",
	Outline:      "#d9d9d9",
	Radio:        "#2b2b2b",
	Shade:        "#26344a",
	Cut:          "#9dbde6",
	Sending:      "#8a6410",
	Idle:         "#747474",
	Interference: "#c4c4c4",
	Loop:         Colour{"#c4a484", black},
	Vital:        "#ff8a80",
	Gain:         "#7fe08f",
	Harm:         "#d9a6ff",
	paths: [Size]Colour{
		{"#4da6ff", black}, {"#ff8040", black}, {"#2fd3a0", black}, {"#f09ac8", black},
		{"#f5c431", black}, {"#a5dcff", black}, {white, black}, {"#f0607e", black},
		{"#c9c95a", black}, {"#9b8cff", black}, {"#6cc96c", black}, {"#d879e0", black},
	},
}

func allOf(colour Colour) [Size]Colour {
	var paths [Size]Colour
	for i := range paths {
		paths[i] = colour
	}
	return paths
}

// Mix returns the colour some share of the way from one colour to another.
func Mix(from, to string, share float64) string {
	a, _ := Parse(from)
	b, _ := Parse(to)
	return a.Mix(b, share).Hex()
}
