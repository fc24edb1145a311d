package palette

import "testing"

func TestParse(t *testing.T) {
	for colour, want := range map[string]string{
		"#1e90ff":       "#1e90ff",
		"#1E90FFC0":     "#1e90ff",
		"#fa0":          "#ffaa00",
		"0.333 1 1":     "#01ff00",
		"0,0,.5":        "#808080",
		"Navy":          "#000080",
		"/x11/white":    "#ffffff",
		"gray20":        "#333333",
		"red4":          "#8c0000",
		"black;0.3:red": "#000000",
		"transparent":   "",
		"#00000010":     "",
		"/blues9/3":     "",
		"":              "",
	} {
		got := ""
		if c, ok := Parse(colour); ok {
			got = c.Hex()
		}
		if got != want {
			t.Errorf("Parse(%q) = %q, want %q", colour, got, want)
		}
	}
}

func TestReadable(t *testing.T) {
	for _, c := range []struct{ text, ground, want string }{
		{"navy", "white", "navy"},
		{"white", "#eef4fa", "#000000"},
		{"navy", "#1e1e1e", "#ffffff"},
		{"/blues9/3", "white", "/blues9/3"},
	} {
		if got := Readable(c.text, c.ground); got != c.want {
			t.Errorf("Readable(%q, %q) = %q, want %q", c.text, c.ground, got, c.want)
		}
	}
}

func TestThemesCanBeRead(t *testing.T) {
	for _, theme := range []*Theme{Color, Mono, Dark} {
		pairs := []Colour{theme.Loop}
		for path := 1; path <= Size; path++ {
			pairs = append(pairs, theme.Path(path))
		}
		for _, ground := range []string{theme.Page, theme.Shade, theme.Radio} {
			for _, text := range []string{theme.Text, theme.FaintText, theme.Vital, theme.Gain, theme.Harm} {
				pairs = append(pairs, Colour{Fill: ground, Text: text})
			}
		}
		for _, pair := range pairs {
			if Readable(pair.Text, pair.Fill) != pair.Text {
				t.Errorf("%s: %s cannot be read on %s", theme.Name, pair.Text, pair.Fill)
			}
		}
	}
}
