package jit

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/interp"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// farNEON emits the jumps of a kernel too large to run in a test.
var farNEON = Target{"far neon", func(k *kernel.Kernel, l *layout) emitter {
	n := newNEON(k, l)
	n.far = true
	return n
}, neon.tuning}

// corners holds the values on which processors differ, with both signs: zero, denormals, the ends
// of the integers, infinity, and quiet and signalling NaNs.
var corners = func() (all []uint32) {
	for _, bits := range []uint32{
		0, 1, 0x007f_ffff, 0x0080_0000, 0x3f00_0000, 0x3f80_0000, 0x3fc0_0001, 0x4aff_ffff,
		0x4eff_ffff, 0x4f00_0000, 0x4f00_0001, 0x4f80_0000, 0x7f7f_ffff, 0x7f80_0000, 0x7f80_0001, 0x7fc0_0000,
	} {
		all = append(all, bits, bits|ir.SignBit)
	}
	return all
}()

// sketch writes a kernel by hand.
type sketch struct{ kernel.Kernel }

func (s *sketch) add(op ir.Op, imm uint32, args ...kernel.Operand) kernel.Operand {
	in := kernel.Instr{Op: op, Imm: imm}
	copy(in.Args[:], args)
	s.Texel = append(s.Texel, in)
	return kernel.Operand{Space: kernel.Temp, Index: int32(len(s.Texel) - 1)}
}

func (s *sketch) output(value kernel.Operand) {
	s.add(kernel.Store, 0, value, kernel.Operand{Space: kernel.Output, Index: int32(s.Outputs)})
	s.Outputs++
}

// everyOpKernel applies each op to a column and a row, and to either beside each corner as a constant.
func everyOpKernel() *kernel.Kernel {
	s := &sketch{kernel.Kernel{Sources: []ir.SourceID{0}, Tables: [][8]uint32{[8]uint32(corners[4:12])}}}
	x, y := kernel.Operand{Space: kernel.Column}, kernel.Operand{Space: kernel.Row}
	for _, op := range []ir.Op{ir.Sqrt, ir.Floor, ir.ToInt, ir.ToFloat, ir.Lookup, ir.Gather} {
		s.output(s.add(op, 0, x))
	}
	s.output(s.add(kernel.Broadcast, 0, y))
	s.output(s.add(ir.Select, 0, s.add(ir.Less, 0, x, y), x, y))
	for by := uint32(1); by < 32; by += 15 {
		s.output(s.add(ir.ShiftLeft, by, x))
		s.output(s.add(ir.ShiftRight, by, x))
	}
	for _, op := range []ir.Op{
		ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Min, ir.Max, ir.Less, ir.LessEqual, ir.Equal,
		ir.IAdd, ir.ISub, ir.IMul, ir.MinU, ir.MaxU, ir.And, ir.Or, ir.Xor,
	} {
		s.output(s.add(op, 0, x, y))
		for _, bits := range corners {
			c := constantOperand(bits)
			s.output(s.add(op, 0, x, c))
			s.output(s.add(op, 0, c, x))
			if op == ir.Min || op == ir.Max {
				s.output(s.add(op, 0, s.add(ir.Mul, 0, x, y), c))
			}
		}
	}
	return &s.Kernel
}

// combinedKernel holds the pairs of ops that an emitter may join, with constants on both sides of its limits.
func combinedKernel() *kernel.Kernel {
	s := &sketch{}
	x, y := kernel.Operand{Space: kernel.Column}, kernel.Operand{Space: kernel.Row}
	sizes := []float32{1e-45, 0x1p-126, 0x1p-60, 0.5, -2, 3, 0x1p60, 0x1p127, -math.MaxFloat32}
	terms := []kernel.Operand{y, constantOperand(0), constantOperand(ir.SignBit)}
	for _, size := range sizes {
		terms = append(terms, constantOperand(math.Float32bits(size)))
	}
	for _, factor := range terms {
		for _, term := range terms {
			for _, op := range []ir.Op{ir.Add, ir.Sub} {
				for _, of := range []kernel.Operand{x, s.add(ir.ToFloat, 0, x)} {
					s.output(s.add(op, 0, s.add(ir.Mul, 0, of, factor), term))
					s.output(s.add(op, 0, term, s.add(ir.Mul, 0, of, factor)))
				}
			}
		}
	}
	for _, outer := range []ir.Op{ir.And, ir.Or, ir.Xor} {
		for _, inner := range []ir.Op{ir.And, ir.Or, ir.Xor} {
			s.output(s.add(outer, 0, s.add(inner, 0, x, y), constantOperand(0x1234_5678)))
			s.output(s.add(outer, 0, s.add(ir.IAdd, 0, x, y), s.add(inner, 0, x, y)))
		}
	}
	var masks []kernel.Operand // more at once than there are mask registers
	for _, term := range terms {
		masks = append(masks, s.add(ir.Less, 0, x, term))
	}
	for _, mask := range masks {
		s.output(s.add(ir.Select, 0, mask, x, y))
	}
	return &s.Kernel
}

// longKernel keeps n values, each with its own constant, alive across a loop of about 4n ops.
func longKernel(n int) *kernel.Kernel {
	s := &sketch{}
	x, y := kernel.Operand{Space: kernel.Column, Index: 70_001}, kernel.Operand{Space: kernel.Row, Index: 70_003}
	values := []kernel.Operand{s.add(ir.IAdd, 0, x, y)}
	for i := range uint32(n) {
		values = append(values, s.add(ir.IMul, 0, values[i], constantOperand(2*i+3)))
	}
	sum, rounds := s.add(kernel.Var, 0, x), s.add(kernel.Var, 0, constantOperand(2))
	s.add(kernel.Loop, 0)
	s.add(kernel.While, 0, s.add(ir.Less, 0, constantOperand(0), rounds))
	next := sum
	for _, v := range values {
		next = s.add(ir.IAdd, 0, s.add(ir.IMul, 0, s.add(ir.Xor, 0, next, y), constantOperand(0x9e3779b9)), v)
	}
	left := s.add(ir.ISub, 0, rounds, constantOperand(1))
	s.add(kernel.Assign, 0, next, sum)
	s.add(kernel.Assign, 0, left, rounds)
	s.add(kernel.End, 0)
	s.output(s.add(ir.ShiftRight, 8, sum))
	return &s.Kernel
}

// checkAgainstPortable runs a kernel on every target, with corners along the columns and rows.
func checkAgainstPortable(t *testing.T, k *kernel.Kernel, width, height int) {
	values := make([]float32, 1<<17)
	for i := range values {
		values[i] = math.Float32frombits(corners[i%len(corners)])
	}
	run := func(m interface {
		Run(context.Context, *kernel.Call) (bool, error)
	}) []float32 {
		outputs := make([]float32, kernel.MaxLanes*height*k.Outputs)
		call := &kernel.Call{
			Width: width, Height: height, Columns: values, Rows: values, Sources: [][]float32{values[2:9]}[:len(k.Sources)],
			OutputStride: kernel.MaxLanes, Outputs: slices.Collect(slices.Chunk(outputs, kernel.MaxLanes*height)),
		}
		if _, err := m.Run(t.Context(), call); err != nil {
			t.Fatal(err)
		}
		return outputs
	}
	want := run(interp.Compile(k).NewMachine())
	var makers []ir.Op
	for _, in := range k.Texel {
		if in.Op == kernel.Store {
			makers = append(makers, k.Texel[in.Args[0].Index].Op)
		}
	}
	targets := Targets()
	if len(targets) > 0 && targets[0].Name == neon.Name {
		targets = append(targets, farNEON)
	}
	for _, target := range targets {
		code, err := Compile(target, []*kernel.Kernel{k}, 0)
		if err != nil {
			t.Fatal(err)
		}
		for i, x := range run(code.NewMachine(0)) {
			output, row, column := i/kernel.MaxLanes/height, i/kernel.MaxLanes%height, i%kernel.MaxLanes
			bothNaN := makers[output] <= ir.Floor && math.IsNaN(float64(x)) && math.IsNaN(float64(want[i]))
			if got, want := math.Float32bits(x), math.Float32bits(want[i]); column < width && got != want && !bothNaN {
				t.Fatalf("%s: output %d, of op %d, is %#x at %d, %d; want %#x", target.Name, output, makers[output], got, column, row, want)
			}
		}
		code.Close()
	}
}

func TestEveryOpOnEveryPairOfCorners(t *testing.T) {
	checkAgainstPortable(t, everyOpKernel(), len(corners), len(corners))
}

func TestCombinedOpsOnEveryPairOfCorners(t *testing.T) {
	checkAgainstPortable(t, combinedKernel(), len(corners), len(corners))
}

// The code is megabytes long and pauses several times, and its offsets fit in no instruction.
func TestLongKernel(t *testing.T) { checkAgainstPortable(t, longKernel(70_000), 5, 9) }
