package render

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

// checkHTML holds an HTML label to Graphviz's grammar.
func checkHTML(label string) error {
	decoder := xml.NewDecoder(strings.NewReader("<label>" + charset.Western(label) + "</label>"))
	decoder.Entity = xml.HTMLEntity
	var open openTags
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntaxErr, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return errors.New(syntaxErr.Msg) // without its line, which is not the file's
		}
		if err != nil {
			return err
		}

		switch token := token.(type) {
		case xml.StartElement:
			err = open.start(strings.ToLower(token.Name.Local))
		case xml.CharData:
			open.addText(token)
		case xml.EndElement:
			err = open.end()
		}
		if err != nil {
			return err
		}
	}
}

// tag is an open tag of an HTML label, with what it has held so far.
type tag struct {
	name string
	// blocks counts tables, rows, cells and images, and fonts round a table.
	blocks int
	// texts counts everything else but space.
	texts    int
	hasSpace bool
	// hasStyledTable is set by a tag such as <b> round a table.
	hasStyledTable bool
}

// isGrid reports whether the tag holds rows or cells.
func (t *tag) isGrid() bool { return t.name == "table" || t.name == "tr" }

// check returns an error if a tag that has ended holds the wrong mixture.
func (t *tag) check() error {
	if t.isGrid() && t.blocks == 0 {
		return fmt.Errorf("a <%s> is empty", t.name)
	}
	isCrowded := !t.isGrid() && t.blocks > 0 && t.blocks+t.texts > 1
	// Space may stand beside a table, but not beside a font that holds one.
	if isCrowded || t.hasSpace && t.hasStyledTable {
		return errors.New("a table or an image has something beside it")
	}
	return nil
}

// add counts a tag that has ended within t.
func (t *tag) add(inner *tag) {
	isCellOrImage := inner.name == "td" || inner.name == "img"
	if inner.blocks == 0 && !isCellOrImage {
		t.texts++
		return
	}
	t.blocks++
	t.hasStyledTable = !inner.isGrid() && !isCellOrImage
}

// mayHold reports whether one tag may stand directly within another.
func mayHold(outer, inner string) bool {
	switch outer {
	case "table":
		return inner == "tr" || inner == "hr"
	case "tr":
		return inner == "td" || inner == "vr"
	case "br", "hr", "vr", "img":
		return false
	}
	if inner == "img" {
		return outer == "td"
	}
	return slices.Contains([]string{"table", "br", "font", "b", "i", "u", "o", "s", "sub", "sup"}, inner)
}

// openTags is a stack, with the innermost tag last.
type openTags []*tag

// innermost returns nil outside the label.
func (open openTags) innermost() *tag {
	if len(open) == 0 {
		return nil
	}
	return open[len(open)-1]
}

func (open *openTags) start(name string) error {
	outer := open.innermost()
	if outer != nil && !mayHold(outer.name, name) {
		return fmt.Errorf("<%s> cannot be inside <%s>", name, outer.name)
	}
	*open = append(*open, &tag{name: name})
	return nil
}

func (open openTags) addText(text []byte) {
	outer := open.innermost()
	if outer == nil {
		return
	}
	if len(bytes.TrimSpace(text)) == 0 {
		outer.hasSpace = true
	} else {
		outer.texts++
	}
}

func (open *openTags) end() error {
	ended := open.innermost()
	*open = (*open)[:len(*open)-1]
	if outer := open.innermost(); outer != nil {
		outer.add(ended)
	}
	return ended.check()
}
