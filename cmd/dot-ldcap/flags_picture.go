package main

import (
	"errors"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// defaultTimeout bounds one layout unless --timeout gives another bound.
const defaultTimeout = 2 * time.Minute

// views are the pictures that can be drawn of a network.
var views = []string{reading.GraphView, reading.LevelsView}

func (c *config) pictureGroup() group {
	return group{title: "Pictures", check: c.checkPicture, flags: []*flag{
		{
			long: "view", value: "VIEW", choices: views,
			help: "draw the author's graph (the default), or every level and wire",
			set:  setString(&c.pipeline.Read.View),
		},
		{
			long: "renderer", value: "WHICH", choices: []string{render.Auto, render.Embedded, render.Dot},
			help: "auto, the default, uses an installed dot, and else the embedded Graphviz, which draws SVG only",
			set:  setString(&c.render.Choice),
		},
		{
			long: "timeout", value: "DURATION",
			help: "the bound on one layout; 2m by default",
			set:  c.setTimeout,
		},
	}}
}

func (c *config) setTimeout(value string) error {
	timeout, err := time.ParseDuration(value)
	if err != nil || timeout <= 0 {
		return errors.New("give a time such as 30s or 5m")
	}
	c.render.Timeout = timeout
	return nil
}

func (c *config) checkPicture() error {
	if c.pipeline.Reports() {
		c.warnUnused("a report has no picture", "view")
	}
	return nil
}

// stylesPicture reports whether some flag says how a network is to look.
func (c *config) stylesPicture() bool { return c.given("view") }
