package examples_test

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// tilt turns a point by degrees about x, then y, then z.
func tilt(x, y, z float64, degrees [3]float64) (u, v, w float64) {
	turn := func(a, b, degrees float64) (float64, float64) {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		return a*cos - b*sin, a*sin + b*cos
	}
	y, z = turn(y, z, degrees[0])
	z, x = turn(z, x, degrees[1])
	x, y = turn(x, y, degrees[2])
	return x, y, z
}

// log holds the numbers of Watt's ring wood.
type log struct {
	pith, slant                                  [3]float64
	extent, wobble, ripples, twist, year, spring float64
	light, dark                                  []float64
}

func (l log) radius(x, y, z float64) []float64 {
	u, v, w := tilt((x-l.pith[0])*l.extent, (y-l.pith[1])*l.extent, (z-l.pith[2])*l.extent, l.slant)
	angle := math.Mod(math.Atan2(u, w)+2*math.Pi, 2*math.Pi)
	return []float64{math.Hypot(u, w) + l.wobble*math.Sin(l.ripples*angle+v/l.twist)}
}

func (l log) color(x, y, z float64) []float64 {
	radius := l.radius(x, y, z)[0]
	switch {
	case math.Abs(radius-math.Round(radius)) > 0.49:
		return nil
	case math.Mod(math.Round(radius), l.year) < l.spring:
		return l.light
	}
	return l.dark
}

func TestWoodIsWattsFormula(t *testing.T) {
	l := log{
		pith: [3]float64{0.44, 0.5, 0.2}, slant: [3]float64{7, 0, 1.5}, extent: 2400,
		wobble: 2, ripples: 20, twist: 150, year: 60, spring: 40,
		light: probe(t, "wood.yaml", "light")(0, 0, 0), dark: probe(t, "wood.yaml", "dark")(0, 0, 0),
	}
	rendertest.Agree(t, "the radius", 2e-3, probe(t, "wood.yaml", "radius"), l.radius)
	rendertest.Agree(t, "the bare rings", 1e-6, probe(t, "wood.yaml", "base_color", "nature", "0"), l.color)

	l.pith, l.slant, l.extent, l.dark = [3]float64{0.5, 0.5, 0}, [3]float64{70, 0, 12}, 900, rendertest.Color(0x7a/255.0, 0x4a/255.0, 0x22/255.0)
	rendertest.Agree(t, "the preset", 1e-6, rendertest.Probe(t, "wood.yaml", "base_color", compile.Options{Preset: "classic"}), l.color)

	// With a broken number of ripples, it matters that the angle runs from 0 to 2π.
	l.slant, l.wobble, l.ripples, l.twist, l.year, l.spring = [3]float64{20, 50, -30}, 9, 7.5, 40, 35, 10
	rendertest.Agree(t, "other params", 1e-6, probe(t, "wood.yaml", "base_color", "nature", "0", "dark", "#7a4a22", "pith", "[0.5, 0.5, 0]",
		"extent", "900", "slant", "[20, 50, -30]", "wobble", "9", "ripples", "7.5", "twist", "40", "year", "35", "spring", "10"), l.color)
}

func TestMarbleIsWattsFormula(t *testing.T) {
	noise := rendertest.Probe(t, "nodes:\n  n: {type: noise, basis: value, scale: 1}\noutputs: {out: n}", "n", compile.Options{})
	n := func(x, y, z float64) float64 { return noise(x, y, z)[0] }
	rendertest.Agree(t, "marble", 1e-4, probe(t, "marble.yaml", "base_color"), func(x, y, z float64) []float64 {
		u, v, w := tilt(2600*x, 2600*y, 2600*z, [3]float64{0, 20, 35})
		d := 0.02*(u+15000) + 7*n(u/100, v/200, w/200)
		i := 0.4 + 0.3*0.1538962*math.Abs(math.Mod(d, 17)-10.5) + 0.2*n(u/100, v/100, w/100)
		switch band := int(d) % 17; {
		case math.Abs(d-math.Round(d)) < 1e-3:
			return nil
		case band < 4:
			i = 0.7 + 0.2*n(u/70, v/50, w/50)
		case band >= 9 && band < 12:
			i = 0.2 + 0.2*n(u/100, v/100, w/100)
		}
		return rendertest.Color(0.9*i, 0.8*i, 0.6*i)
	})
}

func TestCosineWoodIsItsFormula(t *testing.T) {
	sum := rendertest.Probe(t, "nodes:\n  n: {type: fbm, scale: 1, octaves: 3, gain: 0.4, raw: true}\noutputs: {out: n}", "n", compile.Options{})
	wood := probe(t, "cosine_wood.yaml", "base_color", "extent", "10", "octaves", "3", "persistence", "0.4", "brown", "#c93")
	rendertest.Agree(t, "cosine wood", 1e-5, wood, func(u, v, w float64) []float64 {
		return scaled(rendertest.Color(0.8, 0.6, 0.2), math.Cos(20*u+sum(20*u, 5*v, 10*w)[0])/2+0.5)
	})
}

func TestCellBordersLieBetweenRegions(t *testing.T) {
	cells, crossings := probe(t, "cells.yaml", "[cells.id, borders, cells.f1, cells.f3 - cells.f2]"), 0
	const steps = 4000
	for i, last := 1, cells(0, 0.3, 0); i < steps; i++ {
		next := cells(float64(i)/steps, 0.3, 0)
		if min(next[1], next[2], next[3]) < 0 {
			t.Fatalf("the distances are out of order: %v", next)
		}
		// F2 - F1 changes by at most twice the step, which is 6 / steps cells.
		if next[0] != last[0] {
			if crossings++; next[1] > 12.0/steps {
				t.Errorf("F2 - F1 is %v on a border", next[1])
			}
		}
		last = next
	}
	if crossings < 3 {
		t.Errorf("a line crosses only %d borders", crossings)
	}
}
