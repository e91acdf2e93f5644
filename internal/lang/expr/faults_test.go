package expr

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

var update = flag.Bool("update", false, "rewrite the messages in testdata/faults.txt")

const faultsFile = "testdata/faults.txt"

// readFaults returns the pinned file, and the faulty expressions on its lines that start with "> ".
func readFaults(t testing.TB) (pinned string, texts []string) {
	data, err := os.ReadFile(faultsFile)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if text, ok := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "> "); ok {
			texts = append(texts, text)
		}
	}
	return string(data), texts
}

func TestMessages(t *testing.T) {
	pinned, texts := readFaults(t)
	var all strings.Builder
	for _, text := range texts {
		_, problems := varyingWorld().lower(text)
		if len(problems) == 0 {
			t.Errorf("%s is accepted", text)
		}
		entry := "> " + text + "\n"
		for _, p := range problems {
			entry += strings.Repeat(" ", 1+p.Pos.Column) + "^" + strings.Repeat("~", max(p.Pos.EndColumn-p.Pos.Column-1, 0)) + " "
			if p.Warning {
				entry += "warning: "
			}
			entry += p.Message
			if p.Fix != "" {
				entry += " | " + p.Fix
			}
			if p.Edit.Known {
				entry += " | edit: " + p.Edit.Text
			}
			entry += "\n"
		}
		if all.WriteString(entry + "\n"); !*update && !strings.Contains(pinned, entry+"\n") {
			t.Errorf("the messages have changed (-update accepts them):\n%s", entry)
		}
	}
	if *update {
		if err := os.WriteFile(faultsFile, []byte(all.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestPlacesAfterLineBreaksAndWideCharacters(t *testing.T) {
	_, problems := varyingWorld().lower("u + // déjà vu\n\u00a0 sine(v)")
	if len(problems) != 1 || problems[0].Pos.String() != "2:3" {
		t.Errorf("got %v, want one problem at 2:3", problems)
	}
}

func TestEmptyExpression(t *testing.T) {
	for _, text := range []string{"", " \n", "// nothing"} {
		if e, problems := parse(text); e != nil || len(problems) != 1 || !strings.Contains(problems[0].Message, "empty") {
			t.Errorf("%q gives %v", text, problems)
		}
	}
}

// Every function, with every mix of argument types, gives a whole value or a message, and is
// silent about an argument whose own fault has been reported.
func TestEveryFunctionWithEveryType(t *testing.T) {
	samples := []string{"2", "uv", "p", "[p, 1]", "tint", "up", "inside", "broken"}
	w := varyingWorld()
	for _, f := range functions {
		for count := f.least; count <= min(f.most, max(f.least, 4)); count++ {
			step := 1
			if count > 2 {
				step = 11<<(2*(count-3)) | 1 // a sample of the combinations
			}
			for combination := 0; combination < 1<<(3*count); combination += step {
				args := make([]string, count)
				for i := range args {
					args[i] = samples[combination>>(3*i)%8]
				}
				text := f.name + "(" + strings.Join(args, ", ") + ")"
				v, problems := w.lower(text)
				checkWhole(t, text, v)
				broken := strings.Contains(text, "broken")
				if (v.Type == value.Invalid) != (broken || len(problems) > 0) || strings.Contains(problems.Error(), "invalid") {
					t.Errorf("%s gives a %s and %v", text, v.Type, problems)
				}
			}
		}
	}
}

func checkWhole(t *testing.T, text string, v value.Value) {
	t.Helper()
	for i, c := range v.C {
		if (c != ir.Ref(0)) != (i < v.Type.Size()) {
			t.Fatalf("%s gives the malformed %v", text, v)
		}
	}
}

func TestInvalidValuesAreSilent(t *testing.T) {
	for _, text := range []string{
		"-broken * 2 + tint", "broken.f2.x", "broken[0]", "p[broken]", "[broken, 1]", "!broken && inside", "broken ? 1 : 2",
		"inside ? broken : true", "broken == true", "broken < 1", "u.at(broken).x", "broken.at(p).f1", "cel.bind(x, broken, x + 1)",
	} {
		if v, problems := varyingWorld().lower(text); v.Type != value.Invalid || len(problems) > 0 {
			t.Errorf("%s gives a %s and %v", text, v.Type, problems)
		}
	}
}

// nestings make an expression n deep whose value is 1 at u = 1, in each way that there is.
var nestings = map[string]func(n int) string{
	"parentheses": func(n int) string { return strings.Repeat("(", n) + "u" + strings.Repeat(")", n) },
	"calls":       func(n int) string { return strings.Repeat("abs(", n) + "u" + strings.Repeat(")", n) },
	"right sides": func(n int) string { return strings.Repeat("u*(", n) + "u" + strings.Repeat(")", n) },
	"swizzles":    func(n int) string { return "u" + strings.Repeat(".x", n) },
	"moves":       func(n int) string { return "u" + strings.Repeat(".at(p)", n) },
	"conditions":  func(n int) string { return strings.Repeat("u<0?0:", n) + "u" },
	"binds":       func(n int) string { return strings.Repeat("cel.bind(x,u,", n) + "x" + strings.Repeat(")", n) },
}

func TestDepthLimit(t *testing.T) {
	for way, nest := range nestings {
		if _, got := newWorld(1, 0, 0).evaluate(t, nest(limits.ExpressionDepth-1)); got[0] != 1 {
			t.Errorf("%s: got %v", way, got)
		}
		for _, n := range []int{limits.ExpressionDepth + 1, 5000} {
			e, problems := parse(nest(n))
			if e != nil || len(problems) != 1 || !strings.Contains(problems[0].Message, strconv.Itoa(limits.ExpressionDepth)) {
				t.Errorf("%s, %d deep: got %v", way, n, problems)
			}
		}
	}
}

func TestLongFlatExpressions(t *testing.T) {
	for text, want := range map[string]float32{
		"0" + strings.Repeat(" + 2 * u", 5000):              5000,
		"u < 1" + strings.Repeat(" && u < 1", 2000):         1,
		"max(0" + strings.Repeat(", u", 2000) + ")":         0.5,
		strings.Repeat("-", 5001) + "u":                     -0.5,
		"u" + strings.Repeat(" ", limits.ExpressionBytes-1): 0.5,
	} {
		if _, got := newWorld(0.5, 0, 0).evaluate(t, text); got[0] != want {
			t.Errorf("%s = %v, want %v", formula.Shown(text), got, want)
		}
	}
	e, problems := parse("u" + strings.Repeat("+u", limits.ExpressionBytes/2))
	if e != nil || !strings.Contains(problems.Error(), fmt.Sprint("the limit is ", limits.ExpressionBytes)) {
		t.Errorf("an overlong expression gives %v", problems)
	}
}

func FuzzLower(f *testing.F) {
	_, faults := readFaults(f)
	for _, text := range faults {
		f.Add(text)
	}
	for _, row := range values {
		f.Add(row[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, problems := parse(text)
		if e == nil {
			if len(problems) == 0 {
				t.Fatal("no expression and no problem")
			}
			return
		}
		w := varyingWorld()
		v := e.Value(w)
		checkWhole(t, text, v)
		excused := len(problems)+len(*w.problems) > 0
		for _, name := range e.Names() {
			excused = excused || w.Lookup(name.Text) == value.Record{}
		}
		if v.Type == value.Invalid && !excused {
			t.Fatal("an invalid value without a problem")
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for name, text := range map[string]string{
		"number":  "0.25",
		"field":   "wall.id",
		"formula": "mix(grain, tint.rgb, smoothstep(0.2, 0.8, cells.f2 - cells.f1)) * (0.85 + 0.15 * pores)",
		"longest": "u" + strings.Repeat("+u", limits.ExpressionBytes/2-1),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if e, problems := parse(text); e == nil {
					b.Fatal(problems)
				}
			}
		})
	}
}
