// Package render lays graphs out, with the installed dot or the embedded
// Graphviz. Either runs in a child process, so that a layout which crashes or
// never ends can be dealt with.
package render

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// The choices of renderer.
const (
	Auto     = "auto"
	Embedded = "embedded"
	Dot      = "dot"
)

// Renderer draws graphs, one at a time. Close it after use.
type Renderer struct {
	Choice string
	// EmbeddedVersion is "" in a build with no embedded Graphviz.
	EmbeddedVersion string
	Timeout         time.Duration
	// Engine is -K, and Placed is -n: 0, 1 or 2.
	Engine string
	Placed int
	// Graph, Node and Edge are -G, -N and -E. A network has taken them in already.
	Graph, Node, Edge map[string]string
	// Extra are further flags for dot.
	Extra []string
	// Warn is told what a successful dot wrote on standard error.
	Warn func(message string)

	noDot  bool // every dot on the path has turned out to be this program
	worker *worker
}

// errNoDot says that Graphviz is not installed.
var errNoDot = errors.New("no dot")

// Render draws one network, or some graphs that are not networks, in a format
// of dot's. Its errors have the place of a graph.
func (r *Renderer) Render(ctx context.Context, format string, graphs ...*pipeline.Result) ([]byte, error) {
	picture, err := []byte(nil), errNoDot
	if r.Choice != Embedded {
		picture, err = r.withDot(ctx, format, graphs)
	}
	if errors.Is(err, errNoDot) {
		picture, err = r.withEmbedded(ctx, format, graphs)
	}
	if err != nil {
		return nil, pipeline.Place(graphs[0].Graph, err)
	}
	if graphs[0].IsNetwork && (format == "svg" || strings.HasPrefix(format, "svg:")) {
		picture = finishSVG(picture, graphs[0].Capacity)
	}
	return picture, nil
}

const install = "install Graphviz (apt install graphviz, brew install graphviz or winget install graphviz)"

func (r *Renderer) withEmbedded(ctx context.Context, format string, graphs []*pipeline.Result) ([]byte, error) {
	mend := install
	if r.Choice == Embedded {
		mend = "use --renderer=dot"
	}
	switch {
	case r.Choice == Dot:
		return nil, errors.New("--renderer=dot needs Graphviz's dot, and there is none on the PATH; " + install)
	case r.EmbeddedVersion == "":
		return nil, fmt.Errorf("-T%s needs Graphviz, and this build (nosvg) has none embedded; %s", format, mend)
	case format != "svg":
		return nil, fmt.Errorf("-T%s needs Graphviz's dot, as the embedded one draws SVG only; %s, or use -Tsvg", format, mend)
	case len(r.Extra) > 0:
		return nil, fmt.Errorf("%s needs Graphviz's dot; %s", r.Extra[0], mend)
	}
	var all []byte
	for _, g := range graphs {
		svg, err := r.embeddedSVG(ctx, g)
		if err != nil {
			return nil, pipeline.Place(g.Graph, err)
		}
		all = append(all, svg...)
	}
	return all, nil
}

func (r *Renderer) withDot(ctx context.Context, format string, graphs []*pipeline.Result) ([]byte, error) {
	args := append([]string{"-T" + format}, r.Extra...)
	if r.Engine != "" {
		args = append(args, "-K"+r.Engine)
	}
	if r.Placed > 0 {
		args = append(args, fmt.Sprint("-n", r.Placed))
	}
	if !graphs[0].IsNetwork {
		for i, attrs := range [...]map[string]string{r.Graph, r.Node, r.Edge} {
			for _, name := range slices.Sorted(maps.Keys(attrs)) {
				args = append(args, "-"+"GNE"[i:i+1]+name+"="+attrs[name])
			}
		}
	}
	var input bytes.Buffer
	for _, g := range graphs {
		if err := g.Write(&limit.Writer{W: &input, Bound: limit.InputBytes}); err != nil {
			return nil, err
		}
	}
	ctx, cancel := r.bounded(ctx, len(graphs))
	defer cancel()
	picture, messages, err := r.runDot(ctx, args, input.Bytes())
	switch messages = strings.TrimSpace(messages); {
	case errors.Is(err, errNoDot):
		return nil, err
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil && messages != "":
		return nil, fmt.Errorf("dot failed (%w); it said:\n%s", err, messages)
	case err != nil:
		return nil, fmt.Errorf("dot failed (%w); try --renderer=embedded, or a newer Graphviz", err)
	case messages != "":
		r.Warn(messages)
	}
	return picture, nil
}

// bounded returns a context that ends when some layouts have taken too long.
func (r *Renderer) bounded(ctx context.Context, layouts int) (context.Context, context.CancelFunc) {
	bound := time.Duration(min(float64(r.Timeout)*float64(layouts), 1<<62))
	return context.WithTimeoutCause(ctx, bound,
		fmt.Errorf("the layout took over %v; raise --timeout, or use --report, which needs no layout", r.Timeout))
}

// Version returns the line that dot -V prints, for the Graphviz that would be used.
func (r *Renderer) Version(ctx context.Context) string {
	if r.Choice != Embedded {
		ctx, cancel := r.bounded(ctx, 1)
		defer cancel()
		if _, line, err := r.runDot(ctx, []string{"-V"}, nil); err == nil {
			return strings.TrimSpace(line)
		}
	}
	if r.EmbeddedVersion == "" {
		return "no Graphviz is installed or embedded"
	}
	return "dot - graphviz version " + r.EmbeddedVersion + " (embedded)"
}

// Close ends any child process.
func (r *Renderer) Close() {
	if r.worker != nil {
		r.worker.stop()
		r.worker = nil
	}
}
