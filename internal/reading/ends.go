package reading

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
)

// endRule says how to tell the source, or the sink, from the other radios.
type endRule struct {
	attr      string // the graph attribute that names it
	usualName string
	// outward is -1 if it lies in the lowest layer, and 1 if in the highest.
	outward int
	// lacks is the role that it has no need of, and direction that role's links.
	lacks     role
	direction string
}

var (
	sourceRule = endRule{attr: SourceAttr, usualName: "S", outward: -1, lacks: hears, direction: "in"}
	sinkRule   = endRule{attr: SinkAttr, usualName: "D", outward: 1, lacks: sends, direction: "out"}
)

// findEnds returns the owners of the source and the sink.
func (r *reader) findEnds() (source, sink int32) {
	source, sourceAt := r.findEnd(sourceRule, r.opts.Source)
	sink, sinkAt := r.findEnd(sinkRule, r.opts.Sink)
	if !r.failed() && source == sink {
		r.failf(cmp.Or(sinkAt, sourceAt),
			"%s is both the source and the sink; name two different radios with source= and sink=",
			r.showOwner(source))
	}
	return source, sink
}

// findEnd returns the owner of one end, and where it is named; "" if it is inferred.
func (r *reader) findEnd(rule endRule, flag string) (owner int32, at ast.ID) {
	attr := r.option(rule.attr, flag)
	if attr == nil {
		return r.inferEnd(rule), ""
	}
	name := dotgraph.Text(attr)
	owner, ok := r.lookup(name)
	if !ok {
		r.failf(attr.Field, "the %s %s is not a radio of this graph; %s",
			rule.attr, syntax.Show(name), r.suggestRadio(name))
	}
	return owner, attr.Field
}

// inferEnd finds an end that nothing names: by its layer, else by its links,
// else by its usual name.
func (r *reader) inferEnd(rule endRule) int32 {
	outermost := r.outermostRadios(rule.outward)
	if len(outermost) == 1 {
		return outermost[0]
	}
	oneSided := r.radiosWithout(rule.lacks)
	if len(oneSided) == 1 {
		return oneSided[0]
	}
	if owner, ok := r.lookup(rule.usualName); ok {
		return owner
	}

	var why string
	switch {
	case len(outermost) > 0:
		why = "it could be " + r.showChoices(outermost)
	case len(oneSided) > 0:
		why = "it could be " + r.showChoices(oneSided)
	default:
		why = "every radio has a link " + rule.direction + ", so it could be " + r.showChoices(r.radioOwners())
	}
	// Both ends may fail at the graph's own position, where report keeps only one.
	r.errors = append(r.errors, syntax.Diagnostic{Message: fmt.Sprintf(
		"cannot tell which radio is the %s: %s; name it with %[1]s=NAME in the graph, or --%[1]s", rule.attr, why)})
	return 0
}

// outermostRadios returns the radios of the lowest stated layer if outward is
// -1, and of the highest if it is 1. A lone layer would be both, and gives none.
func (r *reader) outermostRadios(outward int) []int32 {
	var owners []int32
	severalLayers := false
	for owner := range int32(len(r.stated)) {
		if !r.isRadio(owner) || !r.stated[owner].HasLayer {
			continue
		}
		order := 0
		if len(owners) > 0 {
			order = cmp.Compare(r.stated[owner].Layer, r.stated[owners[0]].Layer)
		}
		switch order {
		case 0:
			owners = append(owners, owner)
		case outward:
			owners = append(owners[:0], owner)
			severalLayers = true
		default:
			severalLayers = true
		}
	}
	if !severalLayers {
		return nil
	}
	return owners
}

// radiosWithout returns the radios that do not play a role.
func (r *reader) radiosWithout(lacked role) []int32 {
	var owners []int32
	for owner := range int32(len(r.roles)) {
		if r.isRadio(owner) && r.roles[owner]&lacked == 0 {
			owners = append(owners, owner)
		}
	}
	return owners
}

// lookup finds the owner of a radio by its name, or by that of one of its nodes.
func (r *reader) lookup(name string) (owner int32, ok bool) {
	for _, spelling := range [...]string{name, strings.TrimSpace(name)} {
		if owner, ok := r.groups.ownerOf[spelling]; ok {
			return owner, true
		}
		if node, ok := r.Graph.Lookup(spelling); ok {
			return r.owner[node], true
		}
	}
	// A flag is in UTF-8, and may name a radio of a graph in Latin-1.
	for v, owner := range r.owner {
		if int32(v) == owner && r.radioName(owner) == name {
			return owner, true
		}
	}
	return 0, false
}

// suggestRadio returns a hint for a name that no radio has.
func (r *reader) suggestRadio(name string) string {
	owners := r.radioOwners()
	names := make([]string, len(owners))
	for i, owner := range owners {
		names[i] = r.radioName(owner)
	}
	maxTypos := (len(name) + 1) / 3
	if meant, ok := suggest.Closest(name, names, maxTypos); ok {
		return "did you mean " + syntax.Show(meant) + "?"
	}
	return "choose " + r.showChoices(owners)
}
