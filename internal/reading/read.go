package reading

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// Options is dotio.Options, which documents the fields.
type Options struct {
	Source, Sink                     string
	Cut                              string
	View                             string
	Strict                           bool
	GraphAttrs, NodeAttrs, EdgeAttrs map[string]string
}

// ErrNotNetwork says that a graph has no channel, and no sign of being meant as a network.
var ErrNotNetwork = errors.New("the graph is not a network")

// reader reads a graph as a network. Until the radios are numbered, each is
// known by its owner: the node that stands for it.
type reader struct {
	Reading
	opts      Options
	parsed    *syntax.File          // File, before any marks were taken off
	starts    map[*ast.EdgeStmt]int // made when first needed
	isComplex bool
	faults    []syntax.Diagnostic

	specs     map[*dotgraph.Attrs]*linkSpec
	lastAttrs *dotgraph.Attrs
	lastSpec  *linkSpec
	matrices  map[*ast.Attr]*matrix

	owner    []int32 // by node
	stated   []Radio // by owner
	role     []role  // by owner
	names    map[int32]string
	owners   map[string]int32 // of the radios that have level nodes
	clusters []*dotgraph.Subgraph
	// doubts are faults of nodes that count only if the node is part of a radio.
	doubts map[int32]syntax.Diagnostic
}

// role is the part that a radio plays in the links.
type role uint8

const (
	sends role = 1 << iota
	hears
	isEnd
)

// Read reads a graph as a network, ignoring any marks of an earlier run. It
// returns ErrNotNetwork for an ordinary graph, and a *syntax.Error for a faulty one.
func Read(file *syntax.File, opts Options) (*Reading, error) {
	r := &reader{opts: opts, parsed: file, specs: map[*dotgraph.Attrs]*linkSpec{}, matrices: map[*ast.Attr]*matrix{}}
	if r.File = file; file.Text == "" || strings.Contains(file.Text, "ldcap_") {
		var root *ast.Graph
		root, r.Memory = marks.Strip(file.Root)
		r.File = file.WithRoot(root)
	}
	r.File = withDefaults(r.File, opts)
	var fault *syntax.Diagnostic
	if r.Graph, fault = dotgraph.Resolve(r.File.Root); fault != nil {
		return nil, file.Fail(*fault)
	}
	r.isComplex = r.readChannelKind()
	if !r.hasChannel() {
		return nil, r.notNetwork()
	}
	if result, recoded, err := r.readRecoded(file); recoded {
		return result, err
	}

	for _, fault := range file.Suspects {
		r.report(fault)
	}
	r.readSettings()
	r.readRadios()
	r.readChannels()
	if r.reportDoubts(); len(r.faults) == 0 {
		source, sink := r.findEnds()
		if len(r.faults) == 0 {
			r.role[source] |= isEnd
			r.role[sink] |= isEnd
			r.reportDoubts()
		}
		if len(r.faults) == 0 {
			r.numberRadios(source, sink)
			r.addLinks()
		}
	}
	if len(r.faults) > 0 {
		return nil, file.Fail(r.faults...)
	}
	return new(r.Reading), nil
}

// report records a fault, once for each place.
func (r *reader) report(fault syntax.Diagnostic) {
	list := &r.faults
	if fault.Warning {
		list = &r.Warnings
	}
	offset, _ := r.File.Offset(fault.At)
	same := func(other syntax.Diagnostic) bool {
		at, _ := r.File.Offset(other.At)
		return at == offset && (other.Message == fault.Message || !fault.Warning && r.File.Text != "")
	}
	if len(*list) <= syntax.MaxDiagnostics && !slices.ContainsFunc(*list, same) {
		*list = append(*list, fault)
	}
}

func (r *reader) fail(at ast.ID, message string) {
	r.report(syntax.Diagnostic{At: at, Message: message})
}

// warn reports a warning about an edge, unless there are enough.
func (r *reader) warn(e *dotgraph.Edge, message func() string) {
	if len(r.Warnings) <= syntax.MaxDiagnostics {
		r.report(syntax.Diagnostic{At: r.place(e, nil), Message: message(), Warning: true})
	}
}

func (r *reader) readChannels() {
	r.Channels, r.role = make([]Channel, len(r.Graph.Edges)), make([]role, len(r.Graph.Nodes))
	// An edge is tried many times if its statement expands or its fault is a
	// default's, so the attempts have a bound of their own.
	attempts := 0
	for i := range r.Graph.Edges {
		e := &r.Graph.Edges[i]
		if r.Graph.OverwritesPorts(e) {
			if _, _, _, isWire := wirePorts(r.Graph, e); isWire {
				r.warn(e, func() string {
					return "this wire replaces an earlier one, as Graphviz takes both for one edge; drop strict, or the key, to keep both"
				})
			}
		}
		if e.Superseded {
			continue
		}
		c, at, err := r.channel(e)
		if err != nil {
			r.fail(r.place(e, at), err.Error())
			if attempts++; len(r.faults) > syntax.MaxDiagnostics || attempts > 50*syntax.MaxDiagnostics {
				return
			}
			continue
		}
		r.Channels[i] = c
		tail, head := r.owner[e.Tail], r.owner[e.Head]
		for way := range c.Ways.Each {
			from, to := tail, head
			if way == Backward {
				from, to = head, tail
			}
			if r.role[from] |= sends; from != to {
				r.role[to] |= hears
			}
		}
	}
}

// reportDoubts reports the faults of the nodes that have turned out to be radios.
func (r *reader) reportDoubts() {
	for _, node := range slices.Sorted(maps.Keys(r.doubts)) {
		if r.role[r.owner[node]] != 0 {
			r.report(r.doubts[node])
		}
	}
}

func (r *reader) hasChannel() bool {
	isLevel := func(node int32) bool {
		attr, _ := r.Graph.Nodes[node].Attrs.Folded("level")
		if attr == nil {
			return false
		}
		_, err := decimal(dotgraph.Text(attr))
		return err == nil
	}
	for i := range r.Graph.Edges {
		e := &r.Graph.Edges[i]
		if _, _, _, isWire := wirePorts(r.Graph, e); !e.Superseded && (isWire || r.spec(e.Attrs).attr != nil || isLevel(e.Tail) && isLevel(e.Head)) {
			return true
		}
	}
	return false
}

// notNetwork returns ErrNotNetwork, unless the graph had to be a network or was
// plainly meant as one.
func (r *reader) notNetwork() error {
	const mend = "give each edge a channel, as in S -> D [level=3]"
	r.faults = nil
	refuse := func(at ast.ID, why string) error {
		for _, fault := range r.File.Suspects {
			if !fault.Warning {
				r.report(fault)
			}
		}
		r.fail(at, why)
		return r.File.Fail(r.faults...)
	}
	checked := map[*dotgraph.Attrs]bool{}
	for i := range r.Graph.Edges {
		if e := &r.Graph.Edges[i]; !checked[e.Attrs] {
			if attr, meant := misspeltChannel(e.Attrs, 1); attr != nil {
				return refuse(r.place(e, attr), "no edge has a channel; did you mean "+meant+" for "+
					syntax.Show(syntax.Value(attr.Field))+"? A link is written as S -> D [level=3]")
			}
			checked[e.Attrs] = true
		}
	}
	for _, name := range [...]string{SourceAttr, SinkAttr, ExpectAttr} {
		attr, _ := r.Graph.Attrs.Folded(name)
		if _, isNode := r.Graph.Lookup(strings.TrimSpace(dotgraph.Text(attr))); attr != nil && (isNode || name == ExpectAttr) {
			return refuse(attr.Field, "the graph has "+setting(attr)+", but no edge has a channel; "+mend)
		}
	}
	r.clusters, _ = r.Graph.Clusters()
	for node := range r.Graph.Nodes {
		if attr := r.layerAttr(int32(node)); attr != nil {
			if _, err := integer(dotgraph.Text(attr)); err == nil {
				return refuse(attr.Field, "the graph numbers its layers, but no edge has a channel; "+mend)
			}
		}
	}
	if r.opts.Strict || r.opts.Source != "" || r.opts.Sink != "" {
		return refuse(r.File.Keyword, "the graph is not a network, as no edge has a channel; "+mend)
	}
	return ErrNotNetwork
}

// readRecoded reads the graph again, in UTF-8, if it was saved in a code page.
// Latin-1 that says so stays as it is, since Graphviz reads that.
func (r *reader) readRecoded(file *syntax.File) (_ *Reading, recoded bool, err error) {
	attr := r.Graph.Attrs.Find("charset")
	name := dotgraph.Text(attr)
	if file.Restated || utf8.ValidString(file.Text) || charset.IsLatin1(name) {
		return nil, false, nil
	}
	var warning []syntax.Diagnostic
	text := charset.Western(file.Text)
	if !charset.IsUTF8(name) {
		if text, err = charset.Decode(file.Text, name); err != nil {
			return nil, true, file.Fail(syntax.Diagnostic{At: attr.Field, Message: err.Error()})
		}
	} else {
		invalid, found := file.FirstInvalidToken()
		if !found {
			return nil, false, nil // only comments are affected
		}
		at := len(charset.Western(file.Text[:invalid]+"\xff")) - len("ÿ")
		warning = []syntax.Diagnostic{{At: ast.ID(text[at:]), Warning: true, Message: "this is not UTF-8, so it is read as Windows-1252 (Latin-1); " +
			"save the file as UTF-8, or name its encoding with --encoding or the graph's charset"}}
	}
	files, err := syntax.Parse(file.Name, text, file.Line, file.Col)
	if err != nil {
		return nil, true, err
	}
	if len(files) != 1 || !utf8.ValidString(text) {
		return nil, true, file.Fail(syntax.Diagnostic{Message: "the text is not in " + syntax.Show(name) + "; save the file as UTF-8"})
	}
	result, err := Read(files[0], r.opts)
	if err == nil {
		result.Warnings = append(warning, result.Warnings...)
	}
	return result, true, err
}
