package build

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// errand is a build that the test program runs as a child of itself.
type errand struct {
	Dir, Out  string
	Cache     string
	CacheSize int64
	Shard     Shard
	Force     bool
	Pool      library.PoolOptions
	Overrides library.Overrides
	DieAt     int64 // it kills itself before this rename or removal, from 1
}

const errandVariable = "TEXGRAPH_TEST_ERRAND"

func TestMain(m *testing.M) {
	if text := os.Getenv(errandVariable); text == "" {
		m.Run()
	} else if err := runErrand(text); err != nil {
		fmt.Fprintln(os.Stderr, "failed:", err)
		os.Exit(1)
	}
}

func runErrand(text string) error {
	var e errand
	if err := json.Unmarshal([]byte(text), &e); err != nil {
		return err
	}
	var steps atomic.Int64
	result, err := Run(context.Background(), Options{Dir: e.Dir, Out: e.Out, Cache: e.Cache, CacheSize: e.CacheSize, Shard: e.Shard, Force: e.Force, Pool: e.Pool, Overrides: e.Overrides, fault: func() error {
		if steps.Add(1) == e.DieAt {
			self, _ := os.FindProcess(os.Getpid())
			_ = self.Kill()
			time.Sleep(time.Minute)
		}
		return nil
	}})
	return append(result.Problems, diag.From(err)...).Err()
}

// child returns a command that runs the studio's build, under any program that is given first.
func (s *studio) child(dieAt int64, under ...string) *exec.Cmd {
	text, err := json.Marshal(errand{s.Dir, s.Out, s.Cache, s.CacheSize, s.Shard, s.Force, s.Pool, s.Overrides, dieAt})
	self, missing := os.Executable()
	s.must(errors.Join(err, missing))
	under = append(under, self)
	cmd := exec.CommandContext(s.Context(), under[0], under[1:]...)
	cmd.Env = append(os.Environ(), errandVariable+"="+string(text))
	return cmd
}

// runAll runs builds at once, each in a process of its own.
func (s *studio) runAll(builds ...*studio) {
	s.Helper()
	done := make(chan error, len(builds))
	for _, b := range builds {
		cmd := b.child(0)
		go func() {
			output, err := cmd.CombinedOutput()
			if err != nil {
				err = fmt.Errorf("%w: %s", err, output)
			}
			done <- err
		}()
	}
	for range builds {
		s.must(<-done)
	}
}

// eachInterruption stops the build of a new edition at each of its steps in turn, until interrupt
// says that it ran to the end. Then it resumes: with that edition, and with the one before.
func eachInterruption(t *testing.T, interrupt func(s *studio, step int64) (finished bool)) {
	t.Parallel()
	s := farm(t)
	s.Pool.Jobs = 1 // so that the steps come in one order, and none is missed
	var editions [2]tree
	for i := range editions {
		s.edition(i)
		editions[i] = s.clean()
	}
	s.edition(0)
	s.build()
	built := s.Out
	for step, finished := int64(1), false; !finished; step++ {
		s = s.afresh()
		s.must(os.CopyFS(s.Out, os.DirFS(built)))
		s.edition(1)
		if finished = interrupt(s, step); finished && step < 15 {
			t.Fatalf("the build has only %d steps", step)
		}
		s.eachIsOneOf(editions[0], editions[1])
		for next := range editions {
			resumed := s.afresh()
			s.must(os.CopyFS(resumed.Out, os.DirFS(s.Out)))
			s.edition(next)
			resumed.build()
			resumed.holds(editions[next])
			resumed.settled()
		}
	}
}

func TestABuildKilledAtAnyStepResumes(t *testing.T) {
	eachInterruption(t, func(s *studio, step int64) bool {
		output, err := s.child(step).CombinedOutput()
		if len(output) > 0 {
			t.Fatalf("%s", output)
		}
		return err == nil
	})
}

func TestABuildWhoseDiskFailsAtAnyStepSaysSoAndResumes(t *testing.T) {
	eachInterruption(t, func(s *studio, step int64) bool {
		var steps atomic.Int64
		result := s.with(func(o *Options) {
			o.fault = func() error {
				if steps.Add(1) >= step {
					return errors.New("no space left")
				}
				return nil
			}
		}).try()
		if !result.Problems.HasErrors() {
			s.holds(s.clean())
		} else if text := result.Problems.Error(); !strings.Contains(text, "no space left") || strings.Contains(text, ".part") {
			t.Fatalf("the message is %s", text)
		}
		return steps.Load() < step
	})
}

// slow returns a library that has been built, and in which a.yaml and then slow.yaml are due again.
// The second takes minutes.
func slow(t *testing.T) (s *studio, before tree) {
	s = newStudio(t, "a.yaml", small("a: u"), "slow.yaml", using("type: noise"))
	s.build()
	s.write("a.yaml", small("a: v"), "slow.yaml", strings.Replace(using("type: fbm, octaves: 20, at: p.yzx + u"), "size: 8", "size: 32768\nsamples: 2", 1))
	return s, s.read(s.Out)
}

// awaitMidway waits until slow's first graph is in place, and a file of the second is unfinished.
func (s *studio) awaitMidway(before tree) {
	s.await("an unfinished file", func() bool {
		made, _ := os.ReadFile(s.output("a_a.png"))
		unfinished, _ := filepath.Glob(s.output(workFolder + "/*/.*.tmp"))
		return string(made) != before["a_a.png"] && len(unfinished) > 0
	})
}

func TestABuildKilledWithinAFileKeepsWhatWasFinished(t *testing.T) {
	s, before := slow(t)
	cmd := s.child(0)
	s.must(cmd.Start())
	s.awaitMidway(before)
	s.shard(0, 2).builds() // it must leave the work of a living build alone
	s.awaitMidway(before)
	s.must(cmd.Process.Kill())
	_ = cmd.Wait()
	s.write("slow.yaml", using("type: noise"))
	s.holds(s.clean())
	s.settled()
}

func TestACancelledBuildStopsAndClearsItsWork(t *testing.T) {
	s, before := slow(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := make(chan error, 1)
	go func() {
		_, err := Run(ctx, s.Options)
		done <- err
	}()
	s.awaitMidway(before)
	if cancel(); !errors.Is(<-done, context.Canceled) {
		t.Error("the build does not say that it was cancelled")
	}
	s.equal("the work folder holds", s.read(s.output(workFolder)).names())
	s.write("slow.yaml", using("type: noise"))
	s.holds(s.clean())
}

func TestAFileThatDoesNotFitFailsItsGraphAlone(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("this system has no ulimit")
	}
	shell := needs.Program(t, "sh")
	s := newStudio(t, "big.yaml", using("type: noise"), "small.yaml", small("a: u"))
	s.build()
	s.write("small.yaml", small("a: v"))
	want := s.clean()
	s.write("big.yaml", strings.Replace(using("type: white_noise"), "size: 8", "size: 512", 1))
	output, err := s.child(0, shell, "-c", `ulimit -f 32 && exec "$0"`).CombinedOutput()
	if err == nil || !strings.Contains(string(output), "cannot write "+s.output("big_a.png")+": file too large") {
		t.Fatalf("%v: %s", err, output)
	}
	s.holds(want)
	s.builds("big_a.png", "big_b.png")
	s.holds(s.clean())
	s.settled()
}
