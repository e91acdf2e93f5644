package engine_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

var specials = []float32{
	0, float32(math.Copysign(0, -1)), 1, -1, 0.5, -0.5, 1e-40, -1e-45, math.MaxFloat32, -math.MaxFloat32,
	1 << 31, -(1 << 31), 1<<31 - 128, 1 << 23, 1<<23 - 0.5, 1 << 32,
	float32(math.Inf(1)), float32(math.Inf(-1)), float32(math.NaN()),
}

// generator makes random programs. It keeps floats, integers and masks apart, since the bits of a
// NaN must not reach an integer op.
type generator struct {
	*rand.Rand
	b                    *ir.Builder
	floats, ints, masks  []ir.Ref
	across, down         ir.Ref
	gathered             []ir.SourceID
	shifts, depth, sides int
}

func (g *generator) number() float32 {
	if g.IntN(12) == 0 {
		return specials[g.IntN(len(specials))]
	}
	return float32(g.NormFloat64() * 3)
}

func (g *generator) numbers(n int) []float32 {
	numbers := make([]float32, n)
	for i := range numbers {
		numbers[i] = g.number()
	}
	return numbers
}

// pick favours recent values, which makes programs deep, but reaches all, which makes them spill.
func (g *generator) pick(values []ir.Ref) ir.Ref {
	if g.IntN(2) == 0 {
		values = values[max(0, len(values)-4):]
	}
	return values[g.IntN(len(values))]
}

func (g *generator) float() ir.Ref {
	if g.IntN(8) == 0 {
		return g.b.Float(g.number())
	}
	return g.pick(g.floats)
}

func (g *generator) int() ir.Ref {
	if g.IntN(8) == 0 {
		return g.b.Int(g.Uint32() >> g.IntN(32))
	}
	return g.pick(g.ints)
}

func (g *generator) op(ops ...ir.Op) ir.Op { return ops[g.IntN(len(ops))] }

func (g *generator) grow(steps int) {
	for range steps {
		switch n := g.IntN(40); {
		case n < 22:
			g.floats = append(g.floats, g.newFloat())
		case n < 32:
			g.ints = append(g.ints, g.newInt())
		case n < 37:
			g.masks = append(g.masks, g.b.Make(g.op(ir.Less, ir.LessEqual, ir.Equal), 0, g.float(), g.float(), 0))
		case n < 39:
			g.masks = append(g.masks, g.b.Make(g.op(ir.And, ir.Or, ir.Xor), 0, g.pick(g.masks), g.pick(g.masks), 0))
		case g.depth == 0 && g.IntN(3) == 0:
			g.keyed()
		case g.sides < 4 && g.IntN(2) == 0:
			g.gated()
		case g.depth < 2 && g.IntN(3) == 0:
			g.list()
		case g.depth < 3:
			g.loop()
		}
	}
}

// keyed adds values that depend only on the cells of a turned lattice, as a noise's hashes do.
func (g *generator) keyed() {
	b, floats, ints, masks := g.b, g.floats, g.ints, g.masks
	g.floats, g.masks = []ir.Ref{g.across}, []ir.Ref{ir.True}
	for range 1 + g.IntN(5) {
		turned := b.Add(g.across, b.Times(g.down, g.Float32()/4))
		g.floats, g.masks = append(g.floats, b.Floor(turned)), append(g.masks, b.Less(turned, b.Float(g.number())))
	}
	g.floats = append(g.floats, b.Floor(g.down))
	g.ints = []ir.Ref{b.ToInt(g.float())}
	for range 60 + g.IntN(60) {
		g.floats, g.ints = append(g.floats, g.newFloat()), append(g.ints, g.newInt())
		if g.IntN(30) == 0 { // a use in their midst, which leads to another cell
			floats = append(floats, b.Add(g.float(), b.Add(g.across, g.down)))
			g.floats = append(g.floats, b.Floor(floats[len(floats)-1]))
		}
	}
	floats = append(floats, g.digest(g.floats), g.float(), g.float())
	g.floats, g.ints, g.masks = floats, ints, masks
}

// gated adds values whose costly sides show only under one mask, or one weight, which is often the same in all lanes.
func (g *generator) gated() {
	b := g.b
	weight := b.Saturate(b.Sub(g.pick([]ir.Ref{g.across, g.down, g.down, g.float()}), b.Float(g.number())))
	if g.IntN(2) == 0 {
		weight = fmath.Smoothstep(b, ir.Zero, ir.One, weight)
	}
	tops, bottoms, mask := g.side(), g.side(), b.Less(ir.Zero, weight)
	for range 1 + g.IntN(3) {
		top, bottom := g.pick(tops), g.pick(bottoms)
		forms := []ir.Ref{b.Select(mask, top, bottom), b.Mix(bottom, top, weight), b.Lerp(bottom, top, weight), b.Mul(top, weight), b.Sub(bottom, b.Mul(weight, top))}
		g.floats = append(g.floats, forms[g.IntN(len(forms))])
	}
}

// side returns values that nothing else uses: some that are surely finite, and some that may be anything, -0 above all.
func (g *generator) side() []ir.Ref {
	b, floats, ints, masks := g.b, slices.Clip(g.floats), slices.Clip(g.ints), slices.Clip(g.masks)
	g.floats, g.ints, g.masks = slices.Concat(floats, []ir.Ref{b.Add(g.across, g.down)}), ints, masks
	g.sides++
	g.grow(g.IntN(50))
	g.sides--
	hash := g.digest(g.floats[len(floats):])
	signed := b.Plus(b.Times(hash, 0x1p-23), -1)
	values := []ir.Ref{hash, signed, b.Floor(b.Abs(signed)), b.Mul(signed, b.Floor(b.Abs(signed))), b.Mul(signed, g.float()), b.Add(hash, g.pick(floats)), b.Sqrt(signed)}
	g.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	g.floats, g.ints, g.masks = floats, ints, masks
	return values[:2]
}

// digest returns a float that shows any wrong bit in any of the values.
func (g *generator) digest(floats []ir.Ref) ir.Ref {
	b, hash := g.b, ir.Zero
	for _, x := range slices.Backward(floats) {
		hash = b.IMul(b.Xor(b.IAdd(hash, b.ShiftRight(hash, 15)), b.Bits(x)), b.Int(0x9e3779b9))
	}
	return b.ToFloat(b.ShiftRight(hash, 8))
}

func (g *generator) newFloat() ir.Ref {
	b := g.b
	switch g.IntN(16) {
	case 0:
		return b.Sqrt(b.Abs(g.float()))
	case 1:
		return b.Make(g.op(ir.Floor, ir.Floor, ir.Floor, ir.Sqrt), 0, g.float(), 0, 0)
	case 2, 3:
		return b.Select(g.pick(g.masks), g.float(), g.float())
	case 4:
		return b.ToFloat(g.int())
	case 5:
		return b.Lookup([8]float32(g.numbers(8)), g.int())
	case 6:
		index := g.int()
		if g.IntN(2) == 0 { // lanes that read near one another, about either end
			index = b.IAdd(b.ShiftRight(index, 27+g.Uint32N(4)), b.Int(g.Uint32N(100)-8))
		}
		return b.Gather(g.gathered[g.IntN(len(g.gathered))], index)
	case 7:
		if g.shifts > 0 {
			g.shifts--
			return b.NewNeighbor(g.IntN(5)-2, g.IntN(5)-2).Rewrite(g.float())
		}
	}
	return b.Make(g.op(ir.Add, ir.Add, ir.Sub, ir.Sub, ir.Mul, ir.Div, ir.Min, ir.Max), 0, g.float(), g.float(), 0)
}

func (g *generator) newInt() ir.Ref {
	b := g.b
	switch g.IntN(8) {
	case 0:
		return b.ToInt(g.float())
	case 1:
		return b.Bits(g.float())
	case 2:
		return b.Make(g.op(ir.ShiftLeft, ir.ShiftRight), 1+g.Uint32N(31), g.int(), 0, 0)
	case 3:
		return b.Select(g.pick(g.masks), g.int(), g.int())
	}
	return b.Make(g.op(ir.IAdd, ir.ISub, ir.IMul, ir.MinU, ir.MaxU, ir.And, ir.Or, ir.Xor), 0, g.int(), g.int(), 0)
}

func (g *generator) loop() {
	floats, ints, masks := len(g.floats), len(g.ints), len(g.masks)
	loop := g.b.NewLoop(g.IntN(5))
	vars := make([]ir.Ref, 1+g.IntN(5))
	for i := range vars {
		vars[i] = loop.Var(g.float())
	}
	g.floats = append(append(g.floats, loop.Pin(g.float())), vars...)
	g.ints = append(g.ints, loop.Index())
	g.depth++
	g.grow(g.IntN(25))
	g.depth--
	for _, v := range vars {
		loop.Set(v, g.float())
	}
	loop.End(g.b.Or(g.pick(g.masks), g.b.Less(g.float(), g.float())))
	g.floats, g.ints, g.masks = g.floats[:floats], g.ints[:ints], g.masks[:masks]
	for _, v := range vars {
		g.floats = append(g.floats, loop.Result(v))
	}
}

// list adds a loop in which some values depend on pinned cells and an item alone, as a scatter's copies do.
func (g *generator) list() {
	b, floats, ints, masks := g.b, slices.Clip(g.floats), slices.Clip(g.ints), slices.Clip(g.masks)
	loop := b.NewLoop(g.IntN(7))
	item := loop.Item(b.Float(g.number()))
	g.floats = []ir.Ref{loop.Pin(b.Floor(b.Times(g.down, g.Float32()))), loop.Pin(b.Floor(b.Times(g.float(), 0.1))), item}
	g.ints, g.masks = []ir.Ref{loop.Index()}, []ir.Ref{ir.True}
	g.depth++
	g.grow(g.IntN(20))
	next, more := g.float(), b.Or(g.pick(g.masks), b.Less(g.float(), g.float()))
	g.floats, g.ints, g.masks = append(floats, g.floats...), append(ints, g.ints...), append(masks, g.masks...)
	var vars []ir.Ref
	for range 1 + g.IntN(4) {
		vars = append(vars, loop.Var(g.pick(floats)))
	}
	g.floats = append(g.floats, vars...)
	g.grow(g.IntN(25))
	g.depth--
	for _, v := range vars {
		loop.Set(v, g.digest([]ir.Ref{v, g.float(), g.float()}))
	}
	if loop.Set(item, next); g.IntN(8) == 0 {
		loop.Set(item, g.float())
	}
	loop.EndList(b.And(more, b.Or(g.pick(g.masks), g.pick(g.masks))), b.Less(g.float(), g.float()))
	g.floats, g.ints, g.masks = floats, ints, masks
	for _, v := range vars {
		g.floats = append(g.floats, loop.Result(v))
	}
}

// randomCase is a program and what it runs on: a grid, or Width points if inputs is set.
type randomCase struct {
	reference
	roots   []ir.Ref
	y, rows int
}

func newRandomCase(seed uint64) *randomCase {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), b: ir.NewBuilder(), masks: []ir.Ref{ir.True}}
	b := g.b
	width, height := 1+g.IntN(70), 1+g.IntN(9)
	switch g.IntN(16) {
	case 0:
		width, height = 1000+g.IntN(100), 1+g.IntN(2)
	case 1:
		width, height = 1+g.IntN(9), 60+g.IntN(80)
	}
	const margin = 64
	data := [][]float32{g.numbers(9), g.numbers(width * height), g.numbers(width * height)}
	for _, floats := range data {
		b.AddSource(ir.Source{Len: len(floats)})
	}
	g.gathered = []ir.SourceID{0, b.AddData(g.numbers(1 + g.IntN(100)))}
	lines := [][]float32{g.numbers(width + 2*margin), g.numbers(width + 2*margin), g.numbers(height + 2*margin)}
	c := &randomCase{y: g.IntN(height) / 2}
	c.b, c.rows = b, height-c.y
	c.grid = engine.Grid{
		Width: width, Height: height,
		Column:  func(input, x int) float32 { return lines[input][x+margin] },
		Columns: [][]float32{lines[0][margin:][:width]},
		Row: func(input, y int) float32 {
			return [...]float32{lines[2][y+margin], float32(y) / 3, float32(y) / 5}[input]
		},
		Sources: func(id ir.SourceID) []float32 { return data[id] },
		Wraps:   func(id ir.SourceID) tiling.Axes { return tiling.All[3-id%4] },
	}
	if seed%2 == 0 { // rows that can be read in place
		c.grid.Windows = func(id ir.SourceID, y int) engine.Window {
			w := engine.Window{Stride: pix.StrideFor(width, 0), Top: y / 64 * 64, Bottom: min(y/64*64+64, height)}
			w.Data = make([]float32, 64*w.Stride)
			for row := w.Top; row < w.Bottom; row++ {
				copy(w.Data[(row-w.Top)*w.Stride:], data[id][row*width:][:width])
			}
			return w
		}
	}
	if g.IntN(5) == 0 {
		c.y, c.rows, c.inputs = 0, 1, func(number int) []float32 { return lines[number] }
		g.across, g.down = b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1)
		g.floats = []ir.Ref{g.across, g.down}
	} else {
		g.across, g.down = b.Leaf(ir.Column, 0), b.Leaf(ir.Row, 1)
		g.floats = []ir.Ref{b.Leaf(ir.Row, 0), b.Leaf(ir.Column, 0), b.Floor(b.Leaf(ir.Row, 1)), b.Leaf(ir.Column, 1), b.Floor(b.Leaf(ir.Row, 2))}
		if g.shifts = g.IntN(2) * g.IntN(6); g.IntN(3) == 0 {
			g.floats = append(g.floats, b.Stored(1), b.Stored(2))
		}
	}
	g.ints = []ir.Ref{b.ToInt(g.float())}
	g.grow(g.IntN(200))
	for range 1 + g.IntN(12) {
		c.roots = append(c.roots, g.float())
	}
	c.roots = append(c.roots, g.digest(g.floats[g.IntN(len(g.floats)):]))
	return c
}

// run returns the case's rows, root by root, and whether the worker calls them finite.
func (c *randomCase) run(o engine.Options) (rows [][]float32, finite bool, err error) {
	p, err := engine.Compile(c.b, c.roots, o)
	if err != nil {
		return nil, false, err
	}
	defer p.Close()
	if p.Backend() != o.Backend {
		return nil, false, fmt.Errorf("it fell back to %s", p.Backend())
	}
	w := p.NewWorker()
	if c.inputs != nil {
		rows, err = w.Points(context.Background(), c.grid.Width, c.inputs, c.grid.Sources)
		return rows, w.Finite(), err
	}
	// An earlier band must leave no trace.
	if _, err := w.Band(context.Background(), c.grid, c.grid.Height-1, 1); err != nil {
		return nil, false, err
	}
	band, err := w.Band(context.Background(), c.grid, c.y, c.rows)
	if err != nil {
		return nil, false, err
	}
	for root := range c.roots {
		for y := range c.rows {
			rows = append(rows, band.Row(root, y))
		}
	}
	return rows, w.Finite(), nil
}

func checkRandomProgram(t *testing.T, seed uint64) {
	c := newRandomCase(seed)
	var want []uint32
	wantFinite := true
	for i := range len(c.roots) * c.rows * c.grid.Width {
		row := i / c.grid.Width
		bits := c.at(c.roots[row/c.rows], i%c.grid.Width, c.y+row%c.rows)
		want, wantFinite = append(want, bits), wantFinite && bits>>23&0xff != 0xff
	}
	for _, backend := range engine.Available() {
		for _, o := range []engine.Options{{}, {Registers: 3 + int(seed%4)}, {Unstaged: true, Registers: int(seed % 12)}, {SweepSize: 8 << (seed % 4)}} {
			o.Backend = backend
			rows, finite, err := c.run(o)
			if err != nil {
				t.Fatalf("seed %d, %+v: %v", seed, o, err)
			}
			got := slices.Concat(rows...)
			if len(got) != len(want) || finite != wantFinite {
				t.Fatalf("seed %d, %+v: %d values, finite %v; want %d, %v", seed, o, len(got), finite, len(want), wantFinite)
			}
			for i, x := range got {
				if row := i / c.grid.Width; !same(x, want[i]) {
					t.Fatalf("seed %d, %+v: root %d at %d, %d is %v, want %v",
						seed, o, row/c.rows, i%c.grid.Width, c.y+row%c.rows, x, math.Float32frombits(want[i]))
				}
			}
		}
	}
}

func TestRandomProgramsGiveTheSameBitsEverywhere(t *testing.T) {
	for seed := range uint64(needs.Cases(24, 120)) {
		checkRandomProgram(t, seed)
	}
}

func FuzzBackendsAgree(f *testing.F) {
	f.Add(uint64(1 << 40))
	f.Fuzz(checkRandomProgram)
}
