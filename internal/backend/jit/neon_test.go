package jit

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// disassembleA64 returns what objdump makes of code, less its runs of zeros.
func disassembleA64(t *testing.T, code []byte) (lines []string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "code")
	if err := os.WriteFile(path, code, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(needs.Program(t, "aarch64-linux-gnu-objdump"), "-D", "-b", "binary", "-m", "aarch64", "--no-show-raw-insn", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		if _, text, ok := strings.Cut(line, ":\t"); ok {
			text, _, _ = strings.Cut(text, "//")
			lines = append(lines, strings.Join(strings.Fields(text), " "))
		}
	}
	return lines
}

// neonListing pairs an emitter with what a disassembler should make of its code.
type neonListing struct {
	*neonEmitter
	want []string
}

func newNEONListing() *neonListing {
	k := &kernel.Kernel{PlaneStride: 100, Tables: make([][8]uint32, 1)}
	return &neonListing{neonEmitter: newNEON(k, &layout{sources: 1, constants: map[kernel.Operand]int32{}})}
}

// expect adds instructions, separated by semicolons.
func (l *neonListing) expect(format string, args ...any) {
	l.want = append(l.want, strings.Split(fmt.Sprintf(format, args...), "; ")...)
}

func (l *neonListing) check(t *testing.T) {
	t.Helper()
	got := disassembleA64(t, l.bytes())
	for i := range min(len(got), len(l.want)) {
		if got[i] != l.want[i] {
			t.Fatalf("instruction %d is %q, want %q", i, got[i], l.want[i])
		}
	}
	if len(got) != len(l.want) {
		t.Fatalf("%d instructions, want %d", len(got), len(l.want))
	}
}

func TestNEONOpsOnEveryRegister(t *testing.T) {
	l := newNEONListing()
	data, last := l.layout.sourceData(0), l.layout.sourceLast(0)
	clamp := fmt.Sprintf("add x16, x0, #%#x; ld1r {v29.4s}, [x16]; umin v29.4s, v29.4s, A.4s; ldr x10, [x0, #%d]; ", last, data)
	const pair = "lsr x12, x11, #32; add x11, x10, w11, uxtw #2; add x12, x10, w12, uxtw #2; "
	listings := map[ir.Op]string{
		ir.Less:       "fcmgt D.4s, B.4s, A.4s",
		ir.LessEqual:  "fcmge D.4s, B.4s, A.4s",
		ir.Min:        "fcmgt D.4s, B.4s, A.4s; bsl D.16b, A.16b, B.16b",
		ir.Max:        "fcmgt D.4s, A.4s, B.4s; bsl D.16b, A.16b, B.16b",
		ir.Select:     "mov D.16b, A.16b; bsl D.16b, B.16b, C.16b",
		ir.ShiftLeft:  "shl D.4s, A.4s, #5",
		ir.ShiftRight: "ushr D.4s, A.4s, #5",
		ir.Sqrt:       "fsqrt D.4s, A.4s",
		ir.Floor:      "frintm D.4s, A.4s",
		ir.ToFloat:    "scvtf D.4s, A.4s",
		ir.ToInt:      "ldr q29, [x2]; ldr q28, [x2, #16]; fcmgt v29.4s, v29.4s, A.4s; fcvtzs D.4s, A.4s; bif D.16b, v28.16b, v29.16b",
		ir.Gather: clamp + "mov x11, v29.d[0]; " + pair + "ldr S, [x11]; ld1 {D.s}[1], [x12]; " +
			"mov x11, v29.d[1]; " + pair + "ld1 {D.s}[2], [x11]; ld1 {D.s}[3], [x12]",
		kernel.Broadcast: clamp + "mov x11, v29.d[0]; add x11, x10, w11, uxtw #2; ld1r {D.4s}, [x11]",
	}
	for op, name := range map[ir.Op]string{
		ir.Add: "fadd", ir.Sub: "fsub", ir.Mul: "fmul", ir.Div: "fdiv", ir.Equal: "fcmeq",
		ir.IAdd: "add", ir.ISub: "sub", ir.IMul: "mul", ir.MinU: "umin", ir.MaxU: "umax",
	} {
		listings[op] = name + " D.4s, A.4s, B.4s"
	}
	for op, name := range map[ir.Op]string{ir.And: "and", ir.Or: "orr", ir.Xor: "eor"} {
		listings[op] = name + " D.16b, A.16b, B.16b"
	}
	n := reg(l.registers())
	for dst := range n {
		a, b, c := (dst+9)%n, (dst+17)%n, (dst+1)%n
		names := strings.NewReplacer("D", fmt.Sprint("v", dst), "S", fmt.Sprint("s", dst), "A", fmt.Sprint("v", a), "B", fmt.Sprint("v", b), "C", fmt.Sprint("v", c))
		for op, listing := range listings {
			var imm uint32
			if op == ir.ShiftLeft || op == ir.ShiftRight {
				imm = 5
			}
			l.compute(op, dst, [3]place{{reg: a}, {reg: b}, {reg: c}}, imm)
			l.expect("%s", names.Replace(listing))
		}
	}
	l.check(t)
}

func TestNEONShortcuts(t *testing.T) {
	l := newNEONListing()
	entries, one := place{noReg, kernel.Operand{Space: table}}, place{noReg, constantOperand(0x3f80_0000)}
	const selector = "ldr q28, [x2]; ldr q29, [x2, #16]; ldr q30, [x2, #32]; and v28.16b, v28.16b, v1.16b; mla v30.4s, v28.4s, v29.4s; "
	const lookup = "ldr q28, [x2, #64]; ldr q29, [x2, #80]; tbl v%d.16b, {v28.16b, v29.16b}, v30.16b"
	for _, dst := range []reg{2, 1, 3} { // the second shares the first's selector, and overwrites the index
		l.compute(ir.Lookup, dst, [3]place{{reg: 1}, entries}, 0)
	}
	l.expect(selector+lookup+"; "+lookup+"; "+selector+lookup, 2, 1, 3)

	l.compute(ir.Mul, 4, [3]place{{reg: 5}, {noReg, kernel.Operand{Space: kernel.Row, Index: 3}}}, 0)
	l.compute(ir.Max, 4, [3]place{{reg: 4}, {noReg, constantOperand(0)}}, 0)
	l.compute(ir.Min, 4, [3]place{{reg: 4}, one}, 0)
	l.expect("ldr s29, [x4, #12]; fmul v4.4s, v5.4s, v29.s[0]; movi v28.2d, #0x0; fmaxnm v4.4s, v4.4s, v28.4s")
	l.expect("ldr q28, [x2, #96]; fminnm v4.4s, v4.4s, v28.4s")

	l.here() // a branch may arrive with anything in v4
	l.compute(ir.Min, 4, [3]place{{reg: 4}, one}, 0)
	l.expect("ldr q28, [x2, #96]; fcmgt v29.4s, v28.4s, v4.4s; bif v4.16b, v28.16b, v29.16b")
	l.load(6, one.memory)
	l.compute(ir.Min, 7, [3]place{{reg: 6}, {reg: 8}}, 0)
	l.compute(ir.Max, 7, [3]place{{reg: 6}, {reg: 8}}, 0)
	l.compute(ir.Select, 7, [3]place{{reg: 1}, {reg: 2}, {reg: 7}}, 0)
	l.expect("ldr q6, [x2, #96]; fmin v7.4s, v6.4s, v8.4s; fmax v7.4s, v6.4s, v8.4s; bit v7.16b, v2.16b, v1.16b")
	l.check(t)
}

func TestNEONAddresses(t *testing.T) {
	l := newNEONListing()
	for _, c := range []struct {
		space kernel.Space
		index int32
		want  string
	}{
		{kernel.Kept, 4095, "ldr q7, [x1, #65520]"},
		{kernel.Kept, 4097, "mov w17, #0x10; movk w17, #0x1, lsl #16; ldr q7, [x1, w17, sxtw]"},
		{kernel.Kept, 0x7654321, "mov w17, #0x3210; movk w17, #0x7654, lsl #16; ldr q7, [x1, w17, sxtw]"},
		{kernel.Column, 63, "ldur q7, [x3, #252]"},
		{kernel.Column, 65, "mov w17, #0x104; ldr q7, [x3, w17, sxtw]"},
		{kernel.Plane, -64, "ldur q7, [x5, #-256]"},
		{kernel.Plane, -68, "mov w17, #0xfef0; movk w17, #0xffff, lsl #16; ldr q7, [x5, w17, sxtw]"},
		{kernel.Row, 0, "ld1r {v7.4s}, [x4]"},
		{kernel.Row, 1023, "add x16, x4, #0xffc; ld1r {v7.4s}, [x16]"},
		{kernel.Row, 1024, "mov w17, #0x1000; add x16, x4, w17, sxtw; ld1r {v7.4s}, [x16]"},
	} {
		l.load(7, kernel.Operand{Space: c.space, Index: c.index})
		l.expect("%s", c.want)
	}
	l.store(kernel.Operand{Space: kernel.Plane, Index: 1}, 7)
	l.store(kernel.Operand{Space: kernel.Output, Index: 5000}, 7)
	l.expect("stur q7, [x5, #4]; mov w17, #%#x; ldr x16, [x0, w17, sxtw]; add x16, x16, x6; str q7, [x16]", l.layout.output(5000))
	l.expect("fsub v29.4s, v7.4s, v7.4s; orr v31.16b, v31.16b, v29.16b")
	l.check(t)
}

func TestNEONBranches(t *testing.T) {
	for _, c := range []struct {
		far  bool
		gap  int
		want string
	}{
		{false, 64, "cbz x10, 0x60; nop; subs x8, x8, #0x7; b.pl 0x0; adr x10, 0x10000; mov w17, #0xffff0000; add x10, x10, w17, sxtw; b 0x0"},
		{false, testReach, "cbnz x10, 0x8; b 0x100024; subs x8, x8, #0x7; b.mi 0x100014; b 0x0; " +
			"adr x10, 0x110000; mov w17, #0xffef0000; add x10, x10, w17, sxtw; b 0x0"},
		{true, 64, "cbnz x10, 0x14; adr x16, 0x88; movz w17, #0x0, lsl #16; add x16, x16, w17, sxtw; br x16; " +
			"subs x8, x8, #0x7; b.mi 0x6c; adr x16, 0x10000; mov w17, #0xffff0000; add x16, x16, w17, sxtw; br x16; " +
			"adr x10, 0x10000; mov w17, #0xffff0000; add x10, x10, w17, sxtw; " +
			"adr x16, 0x10000; mov w17, #0xffff0000; add x16, x16, w17, sxtw; br x16"},
	} {
		l := newNEONListing()
		l.far = c.far
		exit := l.branch(ifRegisterZero(neonA))
		l.code = append(l.code, make([]byte, c.gap)...)
		l.repeat(0, 0, 7)
		l.land(exit)
		l.expect("%s", c.want)
		l.check(t)
	}
}

func TestNEONCodeKeepsToItsOwnRegisters(t *testing.T) {
	forbidden := regexp.MustCompile(`\b([xw](1[89]|2\d|30)|w?sp|udf|fml[as]|blr?)\b|\.inst`)
	for _, k := range []*kernel.Kernel{everyOpKernel(), longKernel(300)} {
		for _, target := range []Target{neon, farNEON} {
			_, code := newAllocator().assemble(target, k, 0)
			lines := disassembleA64(t, code)
			if i := slices.IndexFunc(lines, forbidden.MatchString); i >= 0 {
				t.Errorf("%s: instruction %d is %q", target.Name, i, lines[i])
			}
			if len(lines) != len(code)/4 {
				t.Errorf("%s: %d of %d instructions were read", target.Name, len(lines), len(code)/4)
			}
		}
	}
}

func TestNEONJumpsThroughRegistersInHugeKernels(t *testing.T) {
	for ops, want := range map[int]bool{100_000: false, jumpReach / neonLongestOp: true} {
		if got := newNEON(&kernel.Kernel{Texel: make(kernel.Block, ops)}, nil).far; got != want {
			t.Errorf("%d ops: far is %v", ops, got)
		}
	}
}
