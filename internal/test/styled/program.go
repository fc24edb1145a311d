package styled

import (
	"context"
	"os/exec"
	"strings"
	"time"
)

// Program returns a Graphviz that runs a dot program once for each graph.
func Program(ctx context.Context, dot string) Graphviz {
	return func(graphs []string) []Drawing {
		drawings := make([]Drawing, len(graphs))
		for i, graph := range graphs {
			drawings[i] = draw(ctx, dot, graph)
		}
		return drawings
	}
}

func draw(ctx context.Context, dot, graph string) Drawing {
	// A layout that hangs is a fault of that graph, and must not hold up the rest.
	ctx, cancel := context.WithTimeout(ctx, 20*time.Second)
	defer cancel()
	var messages strings.Builder
	cmd := exec.CommandContext(ctx, dot, "-Tsvg")
	cmd.Stdin = strings.NewReader(graph)
	cmd.Stderr = &messages
	svg, err := cmd.Output()
	if err != nil {
		messages.WriteString(err.Error())
	}
	return Drawing{SVG: string(svg), Messages: messages.String()}
}
