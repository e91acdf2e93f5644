package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"texgraph": main}) }

// TestScripts runs each file in testdata/script, in a folder of its own, with $REPO set to the
// repository. With TEXGRAPH_UPDATE set, a failed cmp rewrites the text that its script expects.
// Besides testscript's own commands there are:
//
//	exits STATUS ARG...   run texgraph, which must end with that status
//	holds DIR NAME...     DIR has exactly these entries, in this order
//	pixel PNG X Y TEXT    TEXT is the file's size and that pixel, as in '4x2 color.Gray{Y:0x20}'
//	json FILE PATH TEXT   the JSON at PATH, such as files.0.path, is TEXT; # in PATH is a length
//	await GLOB            wait until a file matches
//	needs PROGRAM         skip the script, or fail it, as package needs does
func TestScripts(t *testing.T) {
	root := needs.Root(t)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		UpdateScripts:       os.Getenv("TEXGRAPH_UPDATE") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", root)
			env.Values["test"] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": scriptCommand(1, scriptExits),
			"holds": scriptCommand(1, scriptHolds),
			"pixel": scriptCommand(4, scriptPixel),
			"json":  scriptCommand(3, scriptJSON),
			"await": scriptCommand(1, scriptAwait),
			"needs": scriptNeeds,
		},
	})
}

// scriptCommand makes a command that compares what it finds with what the script wants.
func scriptCommand(fewest int, find func(*testscript.TestScript, []string) (got, want string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if len(args) < fewest {
			ts.Fatalf("too few arguments")
		}
		if got, want := find(ts, args); (got == want) == negated {
			ts.Fatalf("found %s", got)
		}
	}
}

func scriptExits(ts *testscript.TestScript, args []string) (got, want string) {
	var exit *exec.ExitError
	err := ts.Exec("texgraph", args[1:]...)
	if errors.As(err, &exit) {
		return strconv.Itoa(exit.ExitCode()), args[0]
	}
	ts.Check(err)
	return "0", args[0]
}

func scriptHolds(ts *testscript.TestScript, args []string) (got, want string) {
	entries, err := os.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " "), strings.Join(args[1:], " ")
}

func scriptPixel(ts *testscript.TestScript, args []string) (got, want string) {
	m, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
	x, badX := strconv.Atoi(args[1])
	y, badY := strconv.Atoi(args[2])
	ts.Check(errors.Join(err, badX, badY))
	return fmt.Sprintf("%dx%d %#v", m.Bounds().Dx(), m.Bounds().Dy(), m.At(x, y)), args[3]
}

func scriptJSON(ts *testscript.TestScript, args []string) (got, want string) {
	var value any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &value))
	for step := range strings.SplitSeq(args[1], ".") {
		list, _ := value.([]any)
		object, _ := value.(map[string]any)
		index, err := strconv.Atoi(step)
		switch member, found := object[step]; {
		case found:
			value = member
		case list != nil && step == "#":
			value = len(list)
		case err == nil && index < len(list):
			value = list[index]
		default:
			ts.Fatalf("no %s in %v", step, value)
		}
	}
	return fmt.Sprint(value), args[2]
}

func scriptAwait(ts *testscript.TestScript, args []string) (got, want string) {
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(5 * time.Millisecond) {
		if found, _ := filepath.Glob(ts.MkAbs(args[0])); len(found) > 0 {
			return "", ""
		}
	}
	return "nothing within a minute", ""
}

func scriptNeeds(ts *testscript.TestScript, _ bool, programs []string) {
	for _, program := range programs {
		needs.Program(ts.Value("test").(testing.TB), program)
	}
}
