// Command texgraph renders node graphs, written in YAML, to textures.
//
// Each command lives in one file and registers itself from init. The files hold flags and
// printing; the work is done by the packages under internal.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/memory"
)

// version is set by release builds, with -ldflags "-X main.version=v1.2.3".
var version string

// The exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1 // a bad graph, a failed write or a difference
	exitWrongCall   = 2
	exitInterrupted = 130
)

// The sections of the help page, for a command's GroupID.
const (
	graphGroup     = "graph"
	libraryGroup   = "library"
	referenceGroup = "reference"
)

// errReported fails a command that has already said why.
var errReported = errors.New("the failure has been reported")

var commands []func() *cobra.Command

// register adds a command. An error from its RunE is printed and gives exitFailed, or exitWrongCall
// for a diag.Misuse. Its Context ends at Ctrl-C.
func register(command func() *cobra.Command) { commands = append(commands, command) }

func main() {
	memory.DelayCollection()
	os.Exit(run())
}

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once

	// Whatever fails before a command's own code runs is a fault of the call.
	root, started := newRoot(), false
	addBuiltins(root)
	for _, cmd := range root.Commands() {
		if work := cmd.RunE; work != nil {
			cmd.RunE = func(cmd *cobra.Command, args []string) error {
				started = true
				return work(cmd, args)
			}
		}
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		notef(cmd, "interrupted")
		return exitInterrupted
	case errors.Is(err, errReported):
		return exitFailed
	case !started || diag.IsMisuse(err):
		printError(cmd, err)
		fmt.Fprintf(cmd.ErrOrStderr(), "See '%s --help'.\n", cmd.CommandPath())
		return exitWrongCall
	}
	printError(cmd, err)
	return exitFailed
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "texgraph",
		Short: "Render node graphs, written in YAML, to textures",
		Long: `texgraph renders node graphs, written in YAML, to textures.

Exit status: 0 done; 1 a bad graph, a failed write or a difference; 2 a wrong call.`,
		Example: `  texgraph new tiles.yaml
  texgraph render tiles.yaml -o out
  texgraph nodes worley`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          noCommand,
		RunE: func(cmd *cobra.Command, _ []string) error {
			fmt.Fprintln(cmd.ErrOrStderr(), cmd.UsageString())
			return diag.Misusef("give a command")
		},
	}
	root.SetVersionTemplate("texgraph {{.Version}}\n")
	root.SetFlagErrorFunc(flagError)
	for _, command := range commands {
		root.AddCommand(command())
	}
	root.AddGroup(
		&cobra.Group{ID: graphGroup, Title: "Work on a graph:"},
		&cobra.Group{ID: libraryGroup, Title: "Work on a library:"},
		&cobra.Group{ID: referenceGroup, Title: "Look things up:"},
	)
	root.SetHelpCommandGroupID(referenceGroup)
	root.SetCompletionCommandGroupID(referenceGroup)
	return root
}

// addBuiltins adds help and completion, which by themselves would accept a misspelt argument.
func addBuiltins(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				if found, _, _ := root.Find(args); found != root {
					return nil
				}
				return noCommand(root, args)
			}
		case "completion":
			cmd.Short, cmd.Example = "Print a shell's completion script", "  source <(texgraph completion bash)"
			cmd.Args = noCommand
			cmd.RunE = func(*cobra.Command, []string) error {
				return diag.Misusef("give a shell: bash, zsh, fish or powershell")
			}
		}
	}
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
