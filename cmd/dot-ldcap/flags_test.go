package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func TestTheManualAndCompletionsHaveEveryFlag(t *testing.T) {
	c := new(config)
	texts := map[string]string{
		"docs/command.md": contents(filepath.Join(gvtest.Root(), "docs", "command.md")),
		"help":            c.help(),
		"man":             strings.ReplaceAll(c.manual(), `\-`, "-"),
		"bash":            completion("bash", c.flags()),
		"zsh":             completion("zsh", c.flags()),
		"fish":            strings.ReplaceAll(completion("fish", c.flags()), "-l ", "--"),
	}
	for name, text := range texts {
		for _, f := range c.flags() {
			if !strings.Contains(text, "--"+f.long) {
				t.Errorf("%s lacks --%s", name, f.long)
			}
		}
	}
}

func TestServeWarnsOfAFormatThatGoesNowhere(t *testing.T) {
	c, err := parseArgs([]string{"--serve", "-Tpng", "net.dot"})
	must(t, err)
	if len(c.warnings) != 1 || !strings.Contains(c.warnings[0], "-T has no effect") {
		t.Errorf("the warnings are %q", c.warnings)
	}
}

func TestTheHelpFitsATerminal(t *testing.T) {
	for line := range strings.SplitSeq(new(config).help(), "\n") {
		if len(line) > 80 {
			t.Errorf("this line is too long: %s", line)
		}
	}
}
