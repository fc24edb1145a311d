// Package look settles what all the views have in common: the theme, how much
// of a caption there is, and the caption's words.
package look

import (
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// Caption says how much is written below a picture. The author's own label is
// always kept.
type Caption uint8

// The kinds of caption.
const (
	FullCaption  Caption = iota // the capacity and a legend
	ShortCaption                // the capacity
	NoCaption
)

// Look is how a picture looks, whatever its view.
type Look struct {
	Theme   *palette.Theme
	Caption Caption
	// Page is the colour that the picture will lie on: the author's bgcolor, or the theme's.
	Page string
	// PaintsPage is set if the picture has to set bgcolor to Page itself.
	PaintsPage bool
}

// Choose returns the look for the values of --theme and --caption, either of
// which may be "", and for a graph's attributes.
func Choose(theme, caption string, graph *dotgraph.Attrs) Look {
	bgcolor := graph.Get("bgcolor")
	page, hasPage := palette.Parse(bgcolor)

	l := Look{Theme: palette.Color}
	switch {
	case theme == palette.Mono.Name:
		l.Theme = palette.Mono
	case theme == palette.Dark.Name, theme == "" && hasPage && page.IsDark():
		l.Theme = palette.Dark
	}
	switch caption {
	case "short":
		l.Caption = ShortCaption
	case "none":
		l.Caption = NoCaption
	}

	// The author's page stays if the theme's colours can be seen on it. So does
	// a transparent one: the author knows what will lie under it.
	isDarkTheme := l.Theme == palette.Dark
	isGrey := page.R == page.G && page.G == page.B
	if hasPage && page.IsDark() == isDarkTheme && (isGrey || !l.Theme.Mono) {
		l.Page = page.Hex()
		return l
	}
	l.Page = l.Theme.Page
	l.PaintsPage = hasPage || isDarkTheme && bgcolor == ""
	return l
}
