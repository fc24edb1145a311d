package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/preview"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/watch"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// live redoes the outputs and the preview at each save, until ctx ends.
func (j *job) live(ctx context.Context) error {
	var server *preview.Server
	if j.serve != "" {
		var err error
		if server, err = preview.Start(j.serve, strings.Join(j.inputs, ", ")); err != nil {
			return fmt.Errorf("dot-ldcap: %w", err)
		}
		defer server.Close()
		j.messages.Println("The preview is at " + server.URL() + " (Ctrl-C ends it)")
	}
	view := reading.GraphView
	return watch.Run(ctx, j.inputs, func(ctx context.Context) {
		if server != nil {
			view = j.preview(ctx, server, j.filter.Read.View, view)
			other := reading.LevelsView
			if view == other {
				other = reading.GraphView
			}
			j.preview(ctx, server, other, other)
		}
		if server == nil || j.writesFiles() {
			j.once(ctx)
			if !j.failed && ctx.Err() == nil && j.messages.Terminal {
				j.warn(strings.Join(j.inputs, ", ") + ": up to date")
			}
			j.failed, j.broken, j.openLine = false, false, false
		}
	})
}

// preview draws every graph in the view that is asked for, or with "" in its
// own, and returns which view that was. If nothing says, it is fallback.
func (j *job) preview(ctx context.Context, server *preview.Server, asked, fallback string) string {
	opts := j.filter
	opts.Read.View = asked
	var (
		figures  []preview.Figure
		messages strings.Builder
		failed   bool
		view     = asked
	)
	note := func(message string) { messages.WriteString(charset.Printable(message) + "\n") }
	fails := func(err error) bool {
		if err != nil {
			failed = true
			note(err.Error())
		}
		return err != nil
	}
	j.renderer.Warn = note
	for _, input := range j.inputs {
		text, err := j.read(input)
		if fails(err) {
			continue
		}
		graphs, err := j.parse(input, text)
		if !fails(err) && len(graphs) == 0 {
			fails(noGraph(input))
		}
		for i, g := range graphs {
			result, err := pipeline.Run(ctx, g, &opts, nil, func(err error) { note(err.Error()) })
			if fails(err) {
				continue
			}
			svg, err := j.renderer.Render(ctx, "svg", result)
			if fails(err) {
				continue
			}
			figure := preview.Figure{Name: figureName(input, i, g), SVG: string(svg)}
			if result.IsNetwork {
				figure.Capacity = &result.Capacity
			}
			if figures = append(figures, figure); view == "" {
				view = result.View
			}
		}
	}
	if view == "" {
		view = fallback
	}
	if ctx.Err() == nil {
		isDefault := asked == j.filter.Read.View
		if server.Show(view, isDefault, figures, messages.String(), failed); isDefault && failed && !j.writesFiles() {
			j.messages.Println(strings.TrimSpace(messages.String()))
		}
	}
	return view
}

func (j *job) writesFiles() bool { return j.autoOutput || len(j.outputs) > 0 }

func figureName(input string, index int, g *dotio.Graph) string {
	if g.Name() != "" {
		return g.Name()
	}
	name := strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
	if index > 0 {
		name += fmt.Sprint("-", index+1)
	}
	return name
}
