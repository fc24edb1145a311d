package main

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/dotio"
)

// job takes the inputs to the outputs.
type job struct {
	*config
	stdin    io.Reader
	stdout   io.Writer
	messages *console.Console
	meter    *console.Meter

	failed bool
	// pending holds the parts of each target's file, which is written last, and
	// only if nothing has failed.
	pending  [][]output.Content
	stream   *bufio.Writer
	broken   bool // standard output can take no more
	openLine bool // the last graph was passed through, and did not end its line
}

func newJob(c *config, stdin io.Reader, stdout io.Writer, messages *console.Console) *job {
	j := &job{config: c, stdin: stdin, stdout: stdout, messages: messages}
	if c.trace {
		c.filter.Trace = messages.Println
	}
	return j
}

// report tells of an error, if there is one.
func (j *job) report(err error) {
	if err != nil {
		j.failed = true
		j.messages.Println(err.Error())
	}
}

func (j *job) warn(message string) {
	if !j.quiet {
		j.messages.Println(message)
	}
}

// once handles every input. If ctx ends, it stops without a word.
func (j *job) once(ctx context.Context) {
	j.pending, j.stream = make([][]output.Content, len(j.targets)), bufio.NewWriterSize(j.stdout, 16<<10)
	j.renderer.Warn = j.warn
	for i, input := range j.inputs {
		j.meter = j.messages.Start("read")
		j.handle(ctx, input)
		j.meter.Stage("write")
		if !j.broken {
			j.checkStdout(j.stream.Flush())
		}
		if i == len(j.inputs)-1 && !j.failed && ctx.Err() == nil {
			for i, t := range j.targets {
				if t.path != "" {
					j.commit(t.path, j.pending[i]...)
				}
			}
		}
		if times := j.meter.Stop(); j.verbose {
			j.messages.Println(shownName(input) + ": " + times)
		}
		if j.broken || ctx.Err() != nil {
			return
		}
	}
}

func (j *job) checkStdout(err error) {
	j.report(output.Failed("<stdout>", err))
	j.broken = err != nil
}

func (j *job) commit(path string, parts ...output.Content) {
	content := func(w io.Writer) error {
		for _, part := range parts {
			if err := part(w); err != nil {
				return err
			}
		}
		return nil
	}
	if j.check {
		j.report(output.Check(path, content))
	} else {
		j.report(output.Write(path, content))
	}
}

// emit adds to the output of target i.
func (j *job) emit(i int, part output.Content) {
	j.meter.Stage("write")
	switch {
	case j.targets[i].path != "":
		j.pending[i] = append(j.pending[i], part)
	case j.broken:
	case j.messages.Terminal && console.IsTerminal(j.stdout): // it shares the screen with the progress line
		j.meter.Hide()
		j.checkStdout(cmp.Or(part(j.stream), j.stream.Flush()))
		j.meter.Show()
	default:
		j.checkStdout(part(j.stream))
	}
}

// handle takes the graphs of one input through the filter.
func (j *job) handle(ctx context.Context, input string) {
	text, err := j.read(input)
	if err != nil {
		j.report(err)
		return
	}
	j.meter.Show()
	j.meter.Stage("parse")
	graphs, syntaxErr := j.parse(input, text)
	plainPipe := len(j.targets) == 1 && j.targets[0] == target{format: "dot"} && !j.autoOutput && !j.filter.Reports() && !j.filter.Read.Strict && j.filter.Expect == nil
	if len(graphs) == 0 && syntaxErr == nil && !plainPipe {
		syntaxErr = noGraph(input)
	}

	// Graphs that are not networks go out together: as the file's own bytes if
	// it has nothing else, and through one run of dot.
	var ordinary []*pipeline.Result
	flush := func(original string) {
		if len(ordinary) > 0 || original != "" {
			j.deliver(ctx, ordinary, original)
		}
		ordinary = nil
	}
	for i, g := range graphs {
		graphs[i] = nil // so that a long stream is not all kept
		result, err := pipeline.Run(ctx, g, &j.filter, j.meter, func(err error) { j.warn(err.Error()) })
		if ctx.Err() != nil || j.broken {
			return
		} else if err != nil {
			j.report(err)
			continue
		}
		if !result.IsNetwork && (j.messages.Terminal || j.verbose) {
			j.warn((&dotio.Error{Position: g.Position(), Message: "no edge has a channel, so this is not a network; it is passed through"}).Error())
		}
		switch {
		case j.autoOutput:
			j.deliverBeside(ctx, input, i, result)
		case result.IsNetwork:
			flush("")
			j.deliver(ctx, []*pipeline.Result{result}, "")
		default:
			ordinary = append(ordinary, result)
		}
	}
	if len(ordinary) < len(graphs) || syntaxErr != nil {
		text = ""
	}
	flush(text)
	j.report(syntaxErr)
}

// deliver sends one network, or some other graphs, to every target. original,
// if not empty, is their text as it was saved.
func (j *job) deliver(ctx context.Context, results []*pipeline.Result, original string) {
	for i, t := range j.targets {
		if j.needsLayout(t, results) {
			if picture, ok := j.draw(ctx, t.format, results); ok {
				j.emit(i, output.Bytes(picture))
			}
			continue
		}
		if j.openLine {
			j.emit(i, output.String("\n")) // or a last comment would swallow the next graph
		}
		if original != "" {
			j.emit(i, output.String(original))
			continue
		}
		for _, result := range results {
			j.emit(i, result.Write)
		}
	}
	if last := len(results) - 1; original == "" && !results[last].IsNetwork {
		original = pipeline.File(results[last].Graph).Text
	}
	j.openLine = original != "" && !slices.Contains([]byte{'\n', 0}, original[len(original)-1])
}

// deliverBeside writes one graph to the files that -O names.
func (j *job) deliverBeside(ctx context.Context, input string, graph int, result *pipeline.Result) {
	for _, t := range j.targets {
		content := output.Content(result.Write)
		if results := []*pipeline.Result{result}; j.needsLayout(t, results) {
			picture, ok := j.draw(ctx, t.format, results)
			if !ok {
				continue
			}
			content = output.Bytes(picture)
		}
		j.meter.Stage("write")
		j.commit(autoName(input, graph, t.format), content)
	}
}

func (j *job) draw(ctx context.Context, format string, results []*pipeline.Result) ([]byte, bool) {
	j.meter.Stage("layout")
	picture, err := j.renderer.Render(ctx, format, results...)
	if ctx.Err() == nil {
		j.report(err)
	}
	return picture, err == nil
}
