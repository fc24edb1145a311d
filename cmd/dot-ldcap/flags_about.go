package main

import "runtime/debug"

// version is set by the Makefile.
var version = ""

func (c *config) aboutGroup() group {
	return group{title: "About", flags: []*flag{
		{
			short: "?", long: "help",
			help: "print this help",
			set:  c.setAbout(c.help),
		},
		{
			long: "version",
			help: "print the version",
			set:  c.setAbout(func() string { return versionLine() + "\n" }),
		},
		{
			long: "man",
			help: "print the manual page",
			set:  c.setAbout(c.manual),
		},
		{
			long: "completion", value: "SHELL", choices: []string{"bash", "zsh", "fish"},
			help: "print the completions for a shell",
			set:  c.setCompletion,
		},
	}}
}

// setAbout makes a flag print some text in place of all other work.
func (c *config) setAbout(text func() string) setter {
	return func(string) error {
		c.about = text()
		return nil
	}
}

func (c *config) setCompletion(shell string) error {
	c.about = completion(shell, c.flags())
	return nil
}

// versionLine returns the name of the command and its version.
func versionLine() string {
	if version != "" {
		return "dot-ldcap " + version
	}
	info, ok := debug.ReadBuildInfo()
	if ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return "dot-ldcap " + info.Main.Version
	}
	return "dot-ldcap devel"
}
