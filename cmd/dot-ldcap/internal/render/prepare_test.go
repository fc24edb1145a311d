package render

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func TestHTMLLabelsAreJudgedAsDotJudgesThem(t *testing.T) {
	const table = "<table><tr><td>x</td></tr></table>"
	for label, valid := range map[string]bool{
		"x<br/><B>y &alpha;</B>": true, table: true, `<font color="red"> ` + table + " </font>": true, " <b>" + table + "</b>": false,
		"<table><tr><td></td><vr/><td>" + table + "</td></tr><hr/><tr><td><!-- c --></td></tr></table>": true,
		"<b>x": false, "a & b": false, "&nonsense;": false, "<p>x</p>": false, "<td>x</td>": false,
		"x" + table: false, table + table: false, "<table></table>": false, "<table><td>x</td></table>": false,
	} {
		if err := checkHTML(label); (err == nil) != valid {
			t.Errorf("%s gives %v", label, err)
		}
		t.Run(label, func(t *testing.T) {
			if _, messages, _ := gvtest.Try(t, "digraph { a [label=<"+label+">] }", "dot", "-Tsvg"); (messages == "") != valid {
				t.Errorf("dot says %q", messages)
			}
		})
	}
}
