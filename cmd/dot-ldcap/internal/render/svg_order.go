package render

import "bytes"

// idleEdgesFirst paints edges that carry nothing beneath the paths. Graphviz paints
// edges in the order of their tails, which no attribute changes. Only edges that
// follow one another change places, so each keeps its place among the nodes.
func idleEdgesFirst(svg []byte) []byte {
	out := make([]byte, 0, len(svg))
	var used []byte // the other edges of the present run
	for len(svg) > 0 {
		part, tag := nextPart(svg)
		svg = svg[len(part):]
		switch {
		case tag == nil:
			out = append(append(out, used...), part...)
			used = used[:0]
		case bytes.Contains(tag, []byte(" ldcap-idle")), bytes.Contains(tag, []byte(" ldcap-interference")):
			out = append(out, part...)
		default:
			used = append(used, part...)
		}
	}
	return append(out, used...)
}

// nextPart returns the group of an edge, with any comment before it, and its opening
// tag. If the SVG does not begin with one, it returns the first line and no tag.
func nextPart(svg []byte) (part, tag []byte) {
	length, depth := 0, 0
	var first []byte
	for line := range bytes.Lines(svg) {
		length += len(line)
		if first == nil {
			first = line
			if bytes.HasPrefix(line, []byte("<!--")) {
				continue
			}
		}
		if tag == nil {
			if !bytes.HasPrefix(line, []byte("<g ")) || !bytes.Contains(line, []byte(` class="edge`)) {
				break
			}
			tag = line
		}
		// Graphviz escapes "<" in all text.
		depth += bytes.Count(line, []byte("<g ")) - bytes.Count(line, []byte("</g>"))
		if depth == 0 {
			return svg[:length], tag
		}
	}
	return first, nil
}
