package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sys/unix"
)

// newTerminal returns a pseudo-terminal, and a function that closes it and gives what it showed.
func newTerminal(t *testing.T) (terminal *os.File, shown func() []byte) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("this system has no pseudo-terminals:", err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return terminal, func() []byte {
		_ = terminal.Close()
		text, _ := io.ReadAll(screen) // it ends in EIO
		return text
	}
}

func TestOnlyATerminalGetsAProgressBar(t *testing.T) {
	work := func(stderr io.Writer) {
		cmd := new(cobra.Command)
		cmd.SetErr(stderr)
		report, finish := newProgress(cmd, "wood\x1b[2J")
		time.Sleep(200 * time.Millisecond) // quick work shows no bar
		report(0.5)
		finish()
	}
	terminal, shown := newTerminal(t)
	work(terminal)
	if text := shown(); !regexp.MustCompile(`(?s)wood.* 50%.*\r +\r$`).Match(text) || bytes.Contains(text, []byte("\x1b[2J")) {
		t.Errorf("a terminal must show the bar, without the label's escape, and erase it: %q", text)
	}
	var log bytes.Buffer
	if work(&log); log.Len() > 0 {
		t.Errorf("a log gets %q", &log)
	}
}
