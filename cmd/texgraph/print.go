package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Terminal colors.
const (
	red    = "\x1b[1;31m"
	yellow = "\x1b[1;33m"
	green  = "\x1b[1;32m"
	plain  = "\x1b[0m"
)

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// hasColor reports whether w is a terminal that shows colors, for a user who has not declined them.
func hasColor(w io.Writer) bool {
	oldConsole := runtime.GOOS == "windows" && os.Getenv("WT_SESSION")+os.Getenv("TERM")+os.Getenv("TERM_PROGRAM") == ""
	return isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && !oldConsole
}

func isControl(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Cf) }

// notef prints a message to standard error.
func notef(cmd *cobra.Command, format string, args ...any) {
	printProblems(cmd, diag.List{diag.Errorf(diag.Pos{}, format, args...)})
}

// printError prints any error to standard error, with each problem that it holds.
func printError(cmd *cobra.Command, err error) { printProblems(cmd, diag.From(err)) }

// printProblems prints errors and warnings to standard error, in color on a terminal.
func printProblems(cmd *cobra.Command, problems diag.List) {
	w := cmd.ErrOrStderr()
	shown := make(diag.List, len(problems))
	for i, p := range problems {
		if shown[i] = p; p.Pos.Source == nil {
			shown[i].Pos = diag.File("texgraph")
		}
	}
	text := shown.Error()
	if hasColor(w) {
		text = colored(text)
	}
	if text != "" {
		fmt.Fprintln(w, text)
	}
}

var underline = regexp.MustCompile(`^ +[\^~]~*$`)

// colored tints the place and the underline of each printed problem. Only a problem's first line is
// not indented.
func colored(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		place, message, placed := strings.Cut(line, ": ")
		warning, warns := strings.CutPrefix(message, "warning: ")
		switch {
		case underline.MatchString(line):
			lines[i] = green + line + plain
		case strings.HasPrefix(line, " ") || !placed:
		case warns:
			lines[i] = yellow + place + ": warning:" + plain + " " + warning
		default:
			lines[i] = red + place + ":" + plain + " " + message
		}
	}
	return strings.Join(lines, "\n")
}

// printJSON prints a result to standard output.
func printJSON(cmd *cobra.Command, result any) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// newProgress starts a progress bar, if standard error is a terminal. Report takes the share of
// the work that is done; finish erases the bar, and must come before anything else is printed.
func newProgress(cmd *cobra.Command, label string) (report func(done float64), finish func()) {
	const steps, patience = 1000, 150 * time.Millisecond
	w := cmd.ErrOrStderr()
	if !isTerminal(w) {
		return func(float64) {}, func() {}
	}
	label = diag.Shorten(strings.Join(strings.FieldsFunc(label, isControl), " "), 30)
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(24), progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish())
	start := time.Now()
	// A bar that cannot be drawn is no reason to stop.
	return func(done float64) {
		if time.Since(start) > patience {
			_ = bar.Set(int(done * steps))
		}
	}, func() { _ = bar.Clear() }
}

// counted gives "1 graph" or "2 graphs".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
