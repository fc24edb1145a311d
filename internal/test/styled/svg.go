package styled

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// element is any element of an SVG.
type element struct {
	XMLName  xml.Name
	ID       string    `xml:"id,attr"`
	Class    string    `xml:"class,attr"`
	Title    string    `xml:"title"`
	Points   string    `xml:"points,attr"` // of a polygon
	Path     string    `xml:"d,attr"`
	CX       float64   `xml:"cx,attr"` // of an ellipse
	CY       float64   `xml:"cy,attr"`
	X        float64   `xml:"x,attr"` // of text
	Y        float64   `xml:"y,attr"`
	Children []element `xml:",any"`
}

// all yields an element and all that is within it.
func (e element) all(yield func(element) bool) { e.walk(yield) }

func (e element) walk(yield func(element) bool) bool {
	if !yield(e) {
		return false
	}
	for _, child := range e.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

func (e element) hasClass(class string) bool { return slices.Contains(strings.Fields(e.Class), class) }

var coordinates = regexp.MustCompile(`(-?[\d.]+),(-?[\d.]+)`)

// points returns the corners of the shapes within an element, and the centres of its ellipses.
func (e element) points() []gvtest.Point {
	var points []gvtest.Point
	for shape := range e.all {
		if shape.XMLName.Local == "ellipse" {
			points = append(points, gvtest.Point{X: shape.CX, Y: shape.CY})
		}
		for _, pair := range coordinates.FindAllStringSubmatch(shape.Points+shape.Path, -1) {
			x, _ := strconv.ParseFloat(pair[1], 64)
			y, _ := strconv.ParseFloat(pair[2], 64)
			points = append(points, gvtest.Point{X: x, Y: y})
		}
	}
	return points
}

// bounds returns the box round an element's shapes or, if it has none, the place
// of its first text. As in SVG, y grows downward.
func (e element) bounds() gvtest.Box {
	points := e.points()
	for text := range e.all {
		if len(points) == 0 && text.XMLName.Local == "text" {
			points = append(points, gvtest.Point{X: text.X, Y: text.Y})
		}
	}
	return gvtest.BoxRound(points)
}

// picture is what an SVG shows.
type picture struct {
	nodes    map[string]element // by name
	clusters map[string]element // by name
	edges    map[string]element // by id
}

func readPicture(svg string) (picture, error) {
	var root element
	if err := xml.Unmarshal([]byte(svg), &root); err != nil {
		return picture{}, err
	}
	p := picture{nodes: map[string]element{}, clusters: map[string]element{}, edges: map[string]element{}}
	for e := range root.all {
		switch {
		case e.hasClass("node"):
			p.nodes[e.Title] = e
		case e.hasClass("cluster"):
			p.clusters[e.Title] = e
		case e.hasClass("edge"):
			p.edges[e.ID] = e
		}
	}
	return p, nil
}
