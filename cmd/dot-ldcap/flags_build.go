package main

import (
	"errors"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/preview"
)

// buildFlags put the command in a build, or beside an editor.
type buildFlags struct {
	check bool
	watch bool
	serve string // the address, or ""
}

// isLive reports whether the command keeps running, and works again at each save.
func (b *buildFlags) isLive() bool { return b.watch || b.serve != "" }

func (c *config) buildGroup() group {
	return group{title: "Builds and previews", check: c.checkBuild, flags: []*flag{
		{
			long: "check",
			help: "with -o or -O, write nothing, and fail if an output is missing or stale",
			set:  setBool(&c.check),
		},
		{
			long: "watch",
			help: "redo the output at each save",
			set:  setBool(&c.watch),
		},
		{
			long: "serve", value: "ADDR", bare: preview.DefaultAddress,
			help: "show the picture in a browser, and update it at each save",
			set:  setString(&c.serve),
		},
	}}
}

func (c *config) checkBuild() error {
	if c.serve != "" && !c.writesFiles() {
		c.warnUnused("the preview shows SVG, and no -o or -O names a file", "format")
	}
	switch {
	case c.check && c.writesStdout():
		return errors.New("--check compares files; name one for each format with -o, or use -O")
	case c.check && c.isLive():
		return errors.New("--check runs once; drop --watch and --serve")
	case c.isLive() && slices.Contains(c.inputs, standardStream):
		return errors.New("--watch and --serve follow files, not standard input; name one")
	case c.watch && c.serve == "" && c.writesStdout() && !c.pipeline.Reports():
		return errors.New("--watch redoes a file; name it with -o, or use -O, --report or --serve")
	}
	return nil
}
