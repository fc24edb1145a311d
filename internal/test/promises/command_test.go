package promises

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// flags.txt has each flag of a release, in each spelling and with each of its choices.
func TestFlagsAreKept(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release string) {
		for line := range strings.Lines(readFile(t, release, "flags.txt")) {
			if got := tryFlag(t, current(t), strings.Fields(line)); got.status != 0 {
				t.Errorf("%s is refused: %s", strings.TrimSpace(line), got.stderr)
			}
		}
	})
}

// tryFlag has the command parse a flag, and do no work. A flag that has come to
// need a value would swallow --version, and one that no longer takes a value
// would be given one.
func tryFlag(t *testing.T, c command, args []string) outcome {
	t.Helper()
	return c.run(t, t.TempDir(), "not DOT", append(args, "--version")...)
}

// recordedRun is a line of runs.jsonl: what a release gave for some arguments,
// which name files of its folder.
type recordedRun struct {
	Args   []string        `json:"args"`
	Status int             `json:"status"`
	Report json.RawMessage `json:"report,omitempty"`
}

func TestExitStatusesAndJSONAreKept(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release string) {
		for line := range strings.Lines(readFile(t, release, "runs.jsonl")) {
			var want recordedRun
			check(t, json.Unmarshal([]byte(line), &want))
			got := current(t).run(t, release, "", want.Args...)
			if got.status != want.Status {
				t.Errorf("%v exits with %d, not %d: %s", want.Args, got.status, want.Status, got.stderr)
			} else if want.Report != nil {
				for _, loss := range lostFromJSON(t, string(want.Report), got.stdout) {
					t.Errorf("%v: %s", want.Args, loss)
				}
			}
		}
	})
}

func TestLossesFromJSONAreFound(t *testing.T) {
	const old = `{"capacity": 1, "cut": {"rank": 1}, "paths": [[{"from": "S", "tx": 1}]]}`
	tests := []struct{ today, want string }{
		{`{"capacity": 1, "cut": {"rank": 1, "new": 2}, "paths": [[{"from": "A", "tx": 2}, {"from": "B", "tx": 1}]]}`, ""},
		{`{"capacity": 2, "cut": {"rank": 1}, "paths": []}`, ".capacity is 2, not 1"},
		{`{"capacity": 1, "cut": {}, "paths": []}`, ".cut.rank is <nil>, not 1"},
		{`{"capacity": 1, "cut": {"rank": 1}, "paths": [[{"from": "S"}]]}`, ".paths[][].tx is <nil>, not 1"},
		{`{"capacity": 1, "cut": {"rank": 1}, "paths": [[{"from": 0, "tx": 1}]]}`, ".paths[][].from is 0, not S"},
	}
	for _, test := range tests {
		if got := strings.Join(lostFromJSON(t, old, test.today), "\n"); got != test.want {
			t.Errorf("%s: got %q, want %q", test.today, got, test.want)
		}
	}
}

// mayVary are the parts of a report that another flow of the same capacity
// changes. They keep their form, and not their values.
var mayVary = map[string]bool{".paths": true, ".loops": true, ".simulation.uses": true}

// lostFromJSON returns what an old report tells and a new one does not.
func lostFromJSON(t *testing.T, oldText, newText string) []string {
	t.Helper()
	var old, today any
	check(t, json.Unmarshal([]byte(oldText), &old))
	check(t, json.Unmarshal([]byte(newText), &today))
	return lostFromValue("", old, today, false)
}

// lostFromValue is lostFromJSON for the values at one path. New fields are no loss.
func lostFromValue(path string, old, today any, formOnly bool) []string {
	formOnly = formOnly || mayVary[path]
	differs := []string{fmt.Sprintf("%s is %v, not %v", path, today, old)}
	if reflect.TypeOf(old) != reflect.TypeOf(today) {
		return differs
	}
	var losses []string
	oldFields, isObject := old.(map[string]any)
	oldItems, _ := old.([]any)
	switch {
	case isObject:
		for name, value := range oldFields {
			losses = append(losses, lostFromValue(path+"."+name, value, today.(map[string]any)[name], formOnly)...)
		}
	case formOnly && len(oldItems) > 0:
		for _, item := range today.([]any) {
			losses = append(losses, lostFromValue(path+"[]", oldItems[0], item, formOnly)...)
		}
	case !formOnly && !reflect.DeepEqual(old, today):
		return differs
	}
	return losses
}
