package render

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func TestHTMLLabelsAreJudgedAsDotJudgesThem(t *testing.T) {
	const table = "<table><tr><td>x</td></tr></table>"
	valid := []string{
		"x<br/><B>y &alpha;</B>",
		table,
		`<font color="red"> ` + table + " </font>",
		"<table><tr><td></td><vr/><td>" + table + "</td></tr><hr/><tr><td><!-- c --></td></tr></table>",
	}
	faulty := []string{
		" <b>" + table + "</b>",
		"<b>x",
		"a & b",
		"&nonsense;",
		"<p>x</p>",
		"<td>x</td>",
		`<img src="x"/>`,
		"x" + table,
		table + table,
		"<table></table>",
		"<table><td>x</td></table>",
	}
	for _, label := range valid {
		t.Run(label, func(t *testing.T) { checkJudgement(t, label, true) })
	}
	for _, label := range faulty {
		t.Run(label, func(t *testing.T) { checkJudgement(t, label, false) })
	}
}

func checkJudgement(t *testing.T, label string, isValid bool) {
	if err := checkHTML(label); (err == nil) != isValid {
		t.Errorf("checkHTML gives %v", err)
	}
	_, messages, _ := gvtest.Try(t, "digraph { a [label=<"+label+">] }", "dot", "-Tsvg")
	if (messages == "") != isValid {
		t.Errorf("dot says %q", messages)
	}
}
