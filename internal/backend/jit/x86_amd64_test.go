package jit

import (
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// x86Listing pairs an emitter with what a disassembler should make of its code.
type x86Listing struct {
	*x86
	want []string
}

func newX86Listing(wide bool) *x86Listing {
	k := &kernel.Kernel{PlaneStride: 100, Texel: kernel.Block{{Op: ir.Gather}}}
	return &x86Listing{x86: newX86(k, &layout{sources: 1, constants: map[kernel.Operand]int32{}}, wide)}
}

// expect adds instructions, separated by semicolons. A reg in args is written as a vector register.
func (l *x86Listing) expect(format string, args ...any) {
	named := slices.Clone(args)
	for i, arg := range args {
		if r, ok := arg.(reg); ok {
			named[i] = fmt.Sprintf("%%%cmm%d", map[bool]rune{false: 'y', true: 'z'}[l.wide], r)
		}
	}
	l.want = append(l.want, strings.Split(strings.ReplaceAll(fmt.Sprintf(format, named...), "@", "%"), "; ")...)
}

func (l *x86Listing) check(t *testing.T) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "code")
	if err := os.WriteFile(path, l.bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(needs.Program(t, "objdump"), "-D", "-b", "binary", "-m", "i386:x86-64", "--no-show-raw-insn", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for line := range strings.Lines(string(out)) {
		if _, text, ok := strings.Cut(line, ":\t"); ok {
			text, _, _ = strings.Cut(strings.TrimPrefix(text, "{evex}"), "#")
			got = append(got, strings.Join(strings.Fields(text), " "))
		}
	}
	for i := range min(len(got), len(l.want)) {
		if got[i] != l.want[i] {
			t.Fatalf("instruction %d is %q, want %q", i, got[i], l.want[i])
		}
	}
	if len(got) != len(l.want) {
		t.Fatalf("%d instructions, want %d", len(got), len(l.want))
	}
}

func TestX86OpsOnEveryRegister(t *testing.T) {
	for _, wide := range []bool{false, true} {
		l := newX86Listing(wide)
		d, round := "", "vroundps"
		if wide {
			d, round = "d", "vrndscaleps"
		}
		binary := map[ir.Op]string{
			ir.Add: "vaddps", ir.Sub: "vsubps", ir.Mul: "vmulps", ir.Div: "vdivps", ir.Min: "vminps", ir.Max: "vmaxps",
			ir.IAdd: "vpaddd", ir.ISub: "vpsubd", ir.IMul: "vpmulld", ir.MinU: "vpminud", ir.MaxU: "vpmaxud",
			ir.And: "vpand" + d, ir.Or: "vpor" + d, ir.Xor: "vpxor" + d, ir.Lookup: "vpermps",
		}
		unary := map[ir.Op]string{
			ir.Sqrt: "vsqrtps ", ir.Floor: round + " $0x9,", ir.ToInt: "vcvttps2dq ", ir.ToFloat: "vcvtdq2ps ",
			ir.ShiftLeft: "vpslld $0x5,", ir.ShiftRight: "vpsrld $0x5,",
		}
		n := reg(l.registers())
		for dst := range n {
			a, b, c := (dst+9)%n, (dst+17)%n, (dst+1)%n
			emit := func(op ir.Op) { l.compute(op, dst, [3]place{{reg: a}, {reg: b}, {reg: c}}, 5) }
			for op, name := range binary {
				emit(op)
				l.expect("%s %s,%s,%s", name, b, a, dst)
			}
			for op, name := range unary {
				emit(op)
				l.expect("%s%s,%s", name, a, dst)
			}
			for op, name := range map[ir.Op]string{ir.Less: "vcmplt_oqps", ir.LessEqual: "vcmple_oqps", ir.Equal: "vcmpeqps"} {
				if emit(op); wide {
					l.expect("%s %s,%s,@k1; vpmovm2d @k1,%s", name, b, a, dst)
				} else {
					l.expect("%s %s,%s,%s", name, b, a, dst)
				}
			}
			if emit(ir.Select); wide {
				l.expect("vmovaps %s,%s; vpternlogd $0xca,%s,%s,%[2]s", a, dst, c, b)
			} else {
				l.expect("vblendvps %s,%s,%s,%s", a, b, c, dst)
			}
			data, last := l.layout.sourceData(0), l.layout.sourceLast(0)
			l.compute(kernel.Broadcast, dst, [3]place{{reg: a}}, 0)
			l.expect("vmovd @xmm%d,@eax; cmp %#x(@rdi),@eax; cmova %#[2]x(@rdi),@eax; shl $0x2,@rax; add %#x(@rdi),@rax; vbroadcastss (@rax),%s", int(a), last, data, dst)
			each := newX86Listing(wide)
			each.gatherEach(dst, a, 0)
			if l.compute(ir.Gather, dst, [3]place{{reg: a}}, 0); wide {
				window, apart := l.address(kernel.Operand{Space: kernel.Const, Index: -32}).offset, l.here()-each.here()
				l.expect("vmovd @xmm%d,@eax; sub $0x8,@eax; cmp %#x(@rdi),@eax; jae %#x", int(a), l.layout.sourceWindows(0), apart)
				l.expect("vpbroadcastd @eax,@zmm31; vpsubd @zmm31,%s,@zmm31; vptestmd %s(@rbx){1to16},@zmm31,@k1", a, strings.TrimSuffix(fmt.Sprintf("%#x", window), "0x0"))
				l.expect("kortestw @k1,@k1; jne %#x; shl $0x2,@rax; add %#x(@rdi),@rax", apart, data)
				l.expect("vmovups (@rax),%s; vpermt2ps 0x40(@rax),@zmm31,%[1]s; prefetcht1 0xc0(@rax); jmp %#x", dst, l.here())
			}
			l.expect("vbroadcastss %#x(@rdi),%s; vpminud %s,%[2]s,%[2]s", last, l.scratch, a)
			l.expect("mov %#x(@rdi),@rax; vpxor%s %s,%[3]s,%[3]s", data, d, dst)
			if wide {
				l.expect("kxnorw @k0,@k0,@k1; vgatherdps (@rax,@zmm31,4),%s{@k1}", dst)
			} else {
				l.expect("vpcmpeqd @ymm15,@ymm15,@ymm15; vgatherdps @ymm15,(@rax,@ymm14,4),%s", dst)
			}
		}
		l.check(t)
	}
}

func TestX86CombinedOps(t *testing.T) {
	l := newX86Listing(true)
	kept := place{noReg, kernel.Operand{Space: kernel.Kept, Index: 129}}
	for dst := range reg(l.registers()) {
		a, b, mask := (dst+9)%31, (dst+17)%31, firstMask+dst%6
		l.compute(toMask, noReg, [3]place{{reg: a}, {reg: b}}, maskImm(ir.Less, mask))
		l.expect("vcmplt_oqps %s,%s,@k%d", b, a, int(mask))
		l.compute(blend, dst, [3]place{{reg: a}, kept}, uint32(mask))
		l.expect("vblendmps 0x40(@rsi),%s,%s{@k%d}", a, dst, int(mask))
		l.compute(logic, dst, [3]place{kept, {reg: dst}, {reg: a}}, uint32(truths[0]|truths[1]&truths[2]))
		l.expect("vpternlogd $%#x,0x40(@rsi),%s,%s", truths[2]|truths[0]&truths[1], a, dst)
	}
	l.check(t)
}

func TestX86MulAdd(t *testing.T) {
	for _, wide := range []bool{false, true} {
		l, column := newX86Listing(wide), place{noReg, kernel.Operand{Space: kernel.Column, Index: 16}}
		n := reg(l.registers())
		for dst := range n {
			a, b := (dst+9)%n, (dst+17)%n
			l.compute(mulAdd, dst, [3]place{{reg: dst}, {reg: a}, column}, 0)
			l.expect("vfmadd213ps 0x40(@r8),%s,%s", a, dst)
			l.compute(mulAdd, dst, [3]place{{reg: dst}, column, {reg: a}}, 0)
			l.expect("vfmadd132ps 0x40(@r8),%s,%s", a, dst)
			l.compute(mulAdd, dst, [3]place{{reg: a}, {reg: b}, column}, 0)
			l.expect("vmovups 0x40(@r8),%s; vfmadd231ps %s,%s,%[1]s", dst, a, b)
		}
		l.check(t)
	}
}

func TestX86CombinesOnlyWhatChangesNoBit(t *testing.T) {
	x := kernel.Operand{Space: kernel.Column}
	number := func(f float32) kernel.Operand { return constantOperand(math.Float32bits(f)) }
	s := &sketch{}
	s.output(s.add(ir.Add, 0, s.add(ir.Mul, 0, x, number(0.5)), number(0.3)))
	s.output(s.add(ir.Sub, 0, x, s.add(ir.Mul, 0, s.add(ir.ToFloat, 0, x), number(4))))
	s.output(s.add(ir.Add, 0, s.add(ir.Mul, 0, x, number(3)), number(1)))
	s.output(s.add(ir.Add, 0, s.add(ir.Mul, 0, x, number(0.5)), x))
	s.output(s.add(ir.Or, 0, s.add(ir.Xor, 0, x, number(1)), x))
	s.output(s.add(ir.Select, 0, s.add(ir.Less, 0, x, number(1)), x, number(2)))
	l, a := newX86Listing(true), newAllocator()
	a.model = avx512.tuning.alone
	block := a.schedule(l.combine(s.Texel))
	l.keepMasks(block)
	counts := map[ir.Op]int{}
	for _, in := range block {
		counts[in.Op]++
	}
	want := map[ir.Op]int{mulAdd: 2, ir.ToFloat: 1, ir.Mul: 2, ir.Add: 2, logic: 1, toMask: 1, blend: 1, kernel.Store: s.Outputs}
	if !maps.Equal(counts, want) {
		t.Errorf("the ops are %v, want %v", counts, want)
	}
}

func TestX86Addresses(t *testing.T) {
	for _, wide := range []bool{false, true} {
		l := newX86Listing(wide)
		r := reg(l.registers() - 1)
		for _, index := range []int32{1, 16, 31, 32, 127, 129, 255, 256, 2032, 2048, 1 << 20} {
			l.load(r, kernel.Operand{Space: kernel.Column, Index: index})
			l.expect("vmovups %#x(@r8),%s", 4*index, r)
			l.store(kernel.Operand{Space: kernel.Plane, Index: index}, r)
			l.expect("vmovups %s,%#x(@r10)", r, 4*index)
			l.compute(ir.Add, 1, [3]place{{reg: 2}, {noReg, kernel.Operand{Space: kernel.Kept, Index: index}}}, 0)
			l.expect("vaddps %#x(@rsi),%s,%s", index*int32(4*l.lanes())-l.keptBias(), reg(2), reg(1))
			row := kernel.Operand{Space: kernel.Row, Index: index}
			l.load(r, row)
			l.expect("vbroadcastss %#x(@r9),%s", 4*index, r)
			if wide {
				l.compute(ir.Mul, r, [3]place{{reg: 2}, {noReg, row}}, 0)
				l.expect("vmulps %#x(@r9){1to16},@zmm2,%s", 4*index, r)
			}
		}
		l.store(kernel.Operand{Space: kernel.Output, Index: 3}, r)
		l.expect("mov %#x(@rdi),@rax; prefetcht1 0x80(@r11,@rax,1); vmovups %s,(@r11,@rax,1)", l.layout.output(3), r)
		if wide {
			l.expect("vfpclassps $0x99,%s,@k1; kmovw @k1,@eax; or @eax,@edx", r)
		} else {
			l.expect("vsubps %s,%[1]s,@ymm14; vpmovmskb @ymm14,@eax; or @eax,@edx", r)
		}
		l.check(t)
	}
}

func TestX86Branches(t *testing.T) {
	l := newX86Listing(true)
	flag := l.skipUnlessFlag(kernel.Operand{Space: kernel.Row, Index: 2})
	top := l.here()
	mask, row := l.skipUnlessAny(20), l.nextRow()
	l.repeat(top, 0, 7)
	end := l.here()
	for _, branch := range []label{flag, mask, row} {
		l.land(branch)
	}
	l.leave()
	l.expect("cmpl $0x0,0x8(@r9); je %#x; vptestmd @zmm20,@zmm20,@k1; kortestw @k1,@k1; je %#[1]x", end)
	l.expect("add $0x4,@r9; add $0x190,@r10; add %#x(@rdi),@r11; add $0xffffffffffffffff,@r12; je %#x", frameOutputStride, end)
	l.expect("add $0xfffffffffffffff9,@r13; jns %#x; lea %#x(@rip),@rax; jmp 0x0", top, top-(end-5))
	l.expect("mov @rdx,%#x(@rdi); vzeroupper; ret", frameAlarm)
	l.check(t)
}
