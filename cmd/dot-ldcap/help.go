package main

import (
	"fmt"
	"slices"
	"strings"
)

const (
	synopsis = "dot-ldcap [flags] [file ...]"
	summary  = "Finds the unicast capacity of each linear deterministic relay network in the DOT files, or in standard input, " +
		"and writes it back with the paths coloured and the minimum cut boxed. Other graphs pass through."
	example = `echo 'digraph { S -> A [level=3]; A -> D [level=2]; S -> D [level=1] }' > net.dot
cat net.dot | dot-ldcap | dot -Tsvg > net.svg
dot-ldcap --view=levels net.dot -o net.svg
dot-ldcap --report=text net.dot`
	links    = `A link is an edge with level=3, snr=100, snr_db=20 or matrix="110 011". A single wire is an edge between ports, as in S:x1 -> A:y2.`
	statuses = "The exit status is 0 for success; 1 for bad input, a failed check or a failed write; and 2 for wrong usage."
)

// usage returns how a flag is written.
func (f *flag) usage() string {
	value := f.value
	if len(f.choices) > 0 {
		value = strings.Join(f.choices, "|")
	}
	usage := "--" + f.long
	if f.bare != "" {
		usage += "[=" + value + "]"
	} else if value != "" {
		usage += "=" + value
	}
	if f.short != "" {
		return "-" + f.short + ", " + usage
	}
	return usage
}

// wrap breaks text into lines that begin with indent.
func wrap(text, indent string) string {
	var b strings.Builder
	line := indent
	for word := range strings.FieldsSeq(text) {
		if len(line)+len(word) > 79 {
			b.WriteString(strings.TrimRight(line, " ") + "\n")
			line = indent
		}
		line += word + " "
	}
	return b.String() + strings.TrimRight(line, " ") + "\n"
}

func (c *config) help(string) string {
	var b strings.Builder
	b.WriteString("Usage: " + synopsis + "\n\n" + wrap(summary, "") + "\nExample:\n  " + strings.ReplaceAll(example, "\n", "\n  ") + "\n\n" + wrap(links, ""))
	indent := strings.Repeat(" ", 30)
	for _, s := range c.sections() {
		b.WriteString("\n" + s.title + ":\n")
		for _, f := range s.flags {
			usage, help := "  "+f.usage(), wrap(f.help, indent)
			if len(usage) < len(indent)-1 {
				b.WriteString(usage + help[len(usage):])
			} else {
				b.WriteString(usage + "\n" + help)
			}
		}
	}
	return b.String() + "\n" + wrap(statuses, "")
}

func (c *config) manual(string) string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`).Replace
	var b strings.Builder
	fmt.Fprintf(&b, ".TH DOT\\-LDCAP 1 \"\" \"%s\"\n.SH NAME\ndot\\-ldcap \\- draw the capacity of a linear deterministic relay network\n", roff(versionLine()))
	fmt.Fprintf(&b, ".SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s\n.PP\n%s\n.SH OPTIONS\n", roff(synopsis), roff(summary), roff(links))
	for _, s := range c.sections() {
		b.WriteString(".SS " + s.title + "\n")
		for _, f := range s.flags {
			fmt.Fprintf(&b, ".TP\n\\fB%s\\fR\n%s\n", roff(f.usage()), roff(f.help))
		}
	}
	fmt.Fprintf(&b, ".SH EXIT STATUS\n%s\n.SH EXAMPLES\n.nf\n%s\n.fi\n.SH SEE ALSO\n.BR dot (1)\n", roff(statuses), roff(example))
	return b.String()
}

func (c *config) completion(shell string) string {
	switch shell {
	case "zsh":
		return zshCompletion(c.flags())
	case "fish":
		return fishCompletion(c.flags())
	}
	return bashCompletion(c.flags())
}

// words returns the values to offer for a flag.
func (f *flag) words() string { return strings.Join(slices.Concat(f.choices, f.hints), " ") }

func (f *flag) needsValue() bool { return f.value != "" && f.bare == "" }

func bashCompletion(flags []*flag) string {
	var names []string
	var cases strings.Builder
	for _, f := range flags {
		pattern := "--" + f.long
		if names = append(names, pattern); f.short != "" && f.short != "?" {
			names, pattern = append(names, "-"+f.short), pattern+"|-"+f.short
		}
		if f.words() != "" {
			fmt.Fprintf(&cases, "    %s) COMPREPLY=($(compgen -W '%s' -- \"$word\")); return ;;\n", pattern, f.words())
		}
	}
	return `_dot_ldcap() {
  local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]}
  if [[ $word == = ]]; then word=; elif [[ $flag == = ]]; then flag=${COMP_WORDS[COMP_CWORD-2]}; fi
  case $flag in
` + cases.String() + `  esac
  [[ $word == -* ]] && COMPREPLY=($(compgen -W '` + strings.Join(names, " ") + `' -- "$word"))
}
complete -o default -F _dot_ldcap dot-ldcap
`
}

func zshCompletion(flags []*flag) string {
	escape := strings.NewReplacer("'", `'\''`, ":", `\:`, "[", `\[`, "]", `\]`).Replace
	var b strings.Builder
	b.WriteString("#compdef dot-ldcap\n_arguments \\\n")
	for _, f := range flags {
		long, short, action := "--"+f.long, "-"+f.short, ""
		if f.needsValue() {
			long, short, action = long+"=", short+"+", ":"+f.value+":"
		}
		if f.words() != "" {
			action += "(" + f.words() + ")"
		} else if f.value == "FILE" {
			action += "_files"
		}
		if fmt.Fprintf(&b, "  '*%s[%s]%s' \\\n", long, escape(f.help), action); f.short != "" {
			fmt.Fprintf(&b, "  '*%s[%s]%s' \\\n", short, escape(f.help), action)
		}
	}
	return b.String() + "  '*:file:_files'\n"
}

func fishCompletion(flags []*flag) string {
	var b strings.Builder
	for _, f := range flags {
		if b.WriteString("complete -c dot-ldcap -l " + f.long); f.short != "" {
			b.WriteString(" -s '" + f.short + "'")
		}
		if f.value == "FILE" {
			b.WriteString(" -r")
		} else if f.needsValue() {
			b.WriteString(" -x -a '" + f.words() + "'")
		}
		b.WriteString(" -d '" + strings.ReplaceAll(f.help, "'", `\'`) + "'\n")
	}
	return b.String()
}
