package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/picture/encode"
)

// arguments checks a command's arguments against their names. "[NAME]" may be left out, and
// "NAME..." repeated.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := pastedDash(args); err != nil {
			return err
		}
		if len(args) < len(names) && !strings.HasPrefix(names[len(args)], "[") {
			return fmt.Errorf("%s needs %s\nusage: %s", cmd.Name(), strings.TrimSuffix(names[len(args)], "..."), cmd.UseLine())
		}
		repeats := len(names) > 0 && strings.Contains(names[len(names)-1], "...")
		if len(args) > len(names) && !repeats {
			return fmt.Errorf("unexpected argument %q\nusage: %s", args[len(names)], cmd.UseLine())
		}
		return nil
	}
}

// unknown is the problem of a name that is not among the known ones, with the likely fix.
func unknown(what, name string, known []string) diag.Problem {
	return diag.Errorf(diag.Pos{}, "unknown %s %q", what, name).WithFix("%s", diag.Suggest(name, known))
}

// noCommand refuses a first argument that names no command.
func noCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	problem := unknown("command", args[0], names)
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
		problem.Fix = "to render it: texgraph render " + args[0]
	} else if fix := otherCommands[args[0]]; fix != "" {
		problem.Fix = fix
	}
	return problem
}

// otherCommands has the fixes for commands that other programs have.
var otherCommands = map[string]string{
	"version": `did you mean "--version"?`,
	"export":  "to pack the maps for an engine: texgraph render FILE --target TARGET",
	"bake":    "to bake onto a mesh: texgraph render FILE --mesh OBJ",
	"init":    `did you mean "new"?`,
}

// flagError rewords the flag parser's errors, and adds the likely fix.
func flagError(cmd *cobra.Command, err error) error {
	var (
		invalid *pflag.InvalidValueError
		missing *pflag.NotExistError
	)
	switch {
	case errors.As(err, &invalid):
		problems := diag.From(invalid.Unwrap())
		for i, p := range problems {
			if p.Pos.Source == nil {
				problems[i].Message = "--" + invalid.GetFlag().Name + ": " + p.Message
			}
		}
		return problems
	case !errors.As(err, &missing):
		return err
	}
	if !cmd.HasParent() {
		// A misspelt command leaves its flags to the root.
		if err := noCommand(cmd, cmd.Flags().Args()); err != nil {
			return err
		}
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	short := missing.GetSpecifiedShortnames()
	if short == "" {
		return unknown("flag", "--"+missing.GetSpecifiedName(), names)
	}
	problem := diag.Errorf(diag.Pos{}, "unknown flag %q", "-"+short)
	if meant := diag.Nearest("--"+short, names); meant != "" && len(short) > 2 {
		return problem.WithFix("did you mean %q?", meant)
	}
	return problem.WithFix("put -- before an argument that starts with -")
}

// notAGraph is the error for a mesh or a picture that is given in a graph's place, or else nil.
func notAGraph(path string) error {
	if strings.EqualFold(filepath.Ext(path), ".obj") {
		return diag.Errorf(diag.File(path), "this is a mesh, not a graph").WithFix("give a graph, and --mesh %s", path)
	}
	if _, picture := encode.FormatOf(path); picture {
		return diag.Errorf(diag.File(path), "this is a picture, not a graph").WithFix("to write it, put -o before it; to read it, use an image node")
	}
	return nil
}
