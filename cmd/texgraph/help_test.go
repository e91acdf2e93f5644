package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/texgraph/texgraph/internal/base/diag"
)

func TestEveryCommandHasHelp(t *testing.T) {
	for _, cmd := range newRoot().Commands() {
		if cmd.Short == "" || cmd.GroupID == "" || !strings.Contains(cmd.Example, "texgraph "+cmd.Name()) {
			t.Errorf("%s lacks a summary, a group or an example", cmd.Name())
		}
		for _, flag := range regexp.MustCompile(`(?m)texgraph `+cmd.Name()+` [^|#\n]*`).FindAllString(cmd.Example, -1) {
			for word := range strings.FieldsSeq(flag) {
				if name, ok := strings.CutPrefix(word, "--"); ok && name != "" && cmd.Flags().Lookup(strings.Split(name, "=")[0]) == nil {
					t.Errorf("an example of %s uses %s, which it does not take", cmd.Name(), word)
				}
			}
		}
	}
}

func TestManualNamesEveryFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/cli.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range newRoot().Commands() {
		if !strings.Contains(string(manual), "\n## "+cmd.Name()+"\n") {
			continue // it has a page of its own
		}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !regexp.MustCompile("--" + f.Name + `\b`).Match(manual) {
				t.Errorf("docs/cli.md does not name --%s of %s", f.Name, cmd.Name())
			}
		})
	}
}

func TestColorChangesNoText(t *testing.T) {
	at := diag.Pos{Source: &diag.Source{Name: "g.yaml", Text: "a: b\n"}, Line: 1, Column: 4}
	text := diag.List{diag.Errorf(at, "bad: b").WithFix("try: c"), diag.Warnf(at, "odd")}.Error()
	got := colored(text)
	if !strings.Contains(got, red+"g.yaml:1:4:"+plain+" bad: b\n    a: b\n"+green) || !strings.Contains(got, yellow+"g.yaml:1:4: warning:"+plain) {
		t.Errorf("got %q", got)
	}
	if bare := strings.NewReplacer(red, "", yellow, "", green, "", plain, "").Replace(got); bare != text {
		t.Errorf("got %q, want %q", bare, text)
	}
}
