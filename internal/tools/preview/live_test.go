package preview

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/limits"
)

func TestPicturesComeSmallAndThenInFull(t *testing.T) {
	c := serveGraph(t, "texgraph: 1\nsize: [2000, 100]\noutputs: {out: u}\n").open(liveRequest{Diagram: true}).until(doneFrame)
	var sizes []string
	for _, s := range c.shown {
		if sizes = append(sizes, fmt.Sprint(s.Width, s.Height, s.Final)); s.corner != float32(0.5/float64(s.Width)) {
			t.Errorf("at a width of %d the first u is %v", s.Width, s.corner)
		}
	}
	if want := []string{"256 12 false", "1024 51 false", "2000 100 true"}; !slices.Equal(sizes, want) {
		t.Errorf("the pictures are %q, want %q", sizes, want)
	}
	if !strings.Contains(c.diagram, `data-id="output:out"`) {
		t.Errorf("the diagram is %q", c.diagram)
	}
}

func TestAHugeGraphIsShownAtTheLimit(t *testing.T) {
	c := serveGraph(t, "texgraph: 1\nsize: [32768, 64]\nslices: 9\noutputs: {out: w}\n").open(liveRequest{}).until(doneFrame)
	if last := c.shown[len(c.shown)-1]; last.Width != limits.PreviewSide || last.Height != 8 || last.corner != 0.5 {
		t.Errorf("the last picture is %+v", last)
	}
}

func TestEveryWayOfSavingRefreshes(t *testing.T) {
	s := serveGraph(t, level("0"))
	c := s.open(liveRequest{})
	c.untilLevel(0)
	for i, save := range []func(text string){
		func(text string) { s.write("g.yaml", text) },
		func(text string) { s.replace("g.yaml", text) },
		func(text string) { s.replace("g.yaml", text) },
		func(text string) { // as vim does
			s.must(os.Rename(s.path("g.yaml"), s.path("g.yaml~")))
			s.write("g.yaml", text)
		},
		func(text string) { // with the size and the time as they were
			before, err := os.Stat(s.path("g.yaml"))
			s.must(err)
			s.write("g.yaml", text)
			s.must(os.Chtimes(s.path("g.yaml"), before.ModTime(), before.ModTime()))
		},
		func(text string) {
			s.must(os.Remove(s.path("g.yaml")))
			if problem := c.untilProblem(); !strings.Contains(problem, "cannot read this graph") {
				t.Errorf("a missing file gives %q", problem)
			}
			s.write("g.yaml", text)
		},
	} {
		save(level(fmt.Sprint(i + 1)))
		c.untilLevel(float32(i + 1))
	}
}

func TestSubgraphsAndImagesAreWatchedEvenWhileMissing(t *testing.T) {
	s := serveGraph(t, level("part")+"nodes: {part: {type: ./parts/part.yaml}}\n")
	c := s.open(liveRequest{})
	if problem := c.untilProblem(); !strings.HasPrefix(problem, "g.yaml:5:22: cannot read the subgraph") {
		t.Errorf("a missing subgraph gives %q", problem)
	}
	s.write("parts/part.yaml", level("0.25"))
	c.untilLevel(0.25)
	s.replace("parts/part.yaml", level("photo.x")+"nodes: {photo: {type: image, path: ../maps/a.png, space: data}}\n")
	if problem := c.untilProblem(); !strings.Contains(problem, "a.png") {
		t.Errorf("a missing image gives %q", problem)
	}
	for _, grey := range []float32{0.5, 0.75} {
		s.writeGrey("maps/a.png", grey)
		c.untilLevel(grey)
	}
	if len(c.problems) > 0 {
		t.Errorf("the mended graph still has %v", c.problems)
	}
}

func TestASaveCancelsTheStaleRender(t *testing.T) {
	// The server cannot finish these pictures until they are read, as they are larger than any socket's buffer.
	s := serveGraph(t, "texgraph: 1\nsize: 4096\noutputs: {a: p, b: p, c: p, d: p}\n")
	c := s.open(liveRequest{}).until(showFrame)
	s.replace("g.yaml", level("7"))
	for c.next() != beginFrame {
		if c.shown[len(c.shown)-1].Final {
			t.Fatal("the stale pictures were finished")
		}
	}
	c.untilLevel(7)
}

func TestPicturesThatThePageHoldsAreNotSentAgain(t *testing.T) {
	s := serveGraph(t, level("0.5"))
	c := s.open(liveRequest{}).until(doneFrame)
	var again liveRequest
	again.Held.Outputs = c.key
	c = s.open(again).until(doneFrame)
	for _, edit := range []struct {
		text string
		sent int
	}{
		{level("0.5") + "# a comment\n", 0}, {level("0.6"), 1}, {level("0.5"), 1}, {level("0.5") + "samples: 2\n", 1},
	} {
		s.replace("g.yaml", edit.text)
		for c.until(doneFrame); c.panel.Source != edit.text; {
			c.until(doneFrame)
		}
		if len(c.shown) != edit.sent {
			t.Errorf("%d pictures were sent for\n%s", len(c.shown), edit.text)
		}
	}
}

func TestTheDiagramFollowsTheSettings(t *testing.T) {
	s := serveGraph(t, level("gain")+"params: {gain: 0.5}\n")
	for _, gain := range []string{"0.25", "0.25", "0.75"} {
		c := s.open(liveRequest{settings: settings{Set: map[string]string{"gain": gain}}, Diagram: true}).until(doneFrame)
		if !strings.Contains(c.diagram, "gain: "+gain) {
			t.Errorf("with a gain of %s the diagram is\n%s", gain, c.diagram)
		}
	}
}

func TestANodeIsShownBesideTheOutputs(t *testing.T) {
	s := serveGraph(t, level("0.5")+"tile: true\nnodes: {cells: {type: worley, scale: 2.5, dims: 2, jitter: 0}}\n")
	c := s.open(liveRequest{Node: "cells.center"}).until(doneFrame)
	if len(c.shown) != 2 || c.shown[0].corner != 0.5 || c.shown[1].Node != "cells.center" || c.shown[1].corner != 0.2 {
		t.Errorf("the pictures are %+v", c.shown)
	}
	c = s.open(liveRequest{Node: "cells.nothing"}).until(doneFrame)
	if len(c.shown) != 1 || len(c.problems) != 0 || !strings.Contains(c.blank, "nothing") {
		t.Errorf("an unknown field gives %+v, %v and %q", c.shown, c.problems, c.blank)
	}
}

func TestANaNIsWarnedOfEachTime(t *testing.T) {
	c := serveGraph(t, level("sqrt(u - 0.5)")).open(liveRequest{}).until(doneFrame)
	if len(c.problems) != 1 || !c.problems[0].Warning || !strings.Contains(c.problems[0].Text, "NaN") || c.key != "" {
		t.Errorf("the problems are %v, and the key is %q", c.problems, c.key)
	}
}

func TestEachParamGetsItsWidget(t *testing.T) {
	c := serveGraph(t, `texgraph: 1
size: 8
tile: true
params:
  amount: 2
  cells: {default: 4, min: 1, max: 4}
  tint: "#fa0"
  flip: no
  shift: [0.1, 0.2]
  mask: u * v
  basis: gradient
  look: {default: cubic, choices: [cubic, linear]}
nodes:
  n: {type: noise, scale: cells, basis: {param: basis}, fade: {param: look}, at: uv + shift}
outputs:
  out: "tint * (flip ? n : mask) * amount"
`).open(liveRequest{}).until(doneFrame)
	var got []string
	for _, control := range c.panel.Controls {
		got = append(got, fmt.Sprint(control.Widget, control.Choices))
	}
	want := []string{"slider[]", "slider[]", "color[]", "checkbox[]", "vector[]", "formula[]", "menu[gradient value]", "menu[cubic linear]"}
	if !slices.Equal(got, want) || !maps.Equal(c.steps, map[string]float64{"cells": 1}) {
		t.Errorf("the widgets are %q, with the steps %v and the problems %v", got, c.steps, c.problems)
	}
}
