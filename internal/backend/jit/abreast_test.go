package jit

import (
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

func TestOnlyAKernelThatWaitsIsPaired(t *testing.T) {
	x := kernel.Operand{Space: kernel.Column}
	chain, apart, last := &sketch{}, &sketch{}, x
	for i := range uint32(200) {
		last = chain.add(ir.Mul, 0, last, x)
		apart.output(apart.add(ir.IAdd, 0, x, constantOperand(i)))
	}
	chain.output(last)
	short := &sketch{}
	short.output(short.add(ir.Sqrt, 0, x))
	listed := chain.Kernel
	listed.Entries = 1
	for k, want := range map[*kernel.Kernel]int{&short.Kernel: 4, &chain.Kernel: 2, &apart.Kernel: 1, &listed: 1, longKernel(maxPaired): 1} {
		if got := newAllocator().tune(avx512.tuning, k); got != want {
			t.Errorf("a kernel of %d ops takes %d vectors at once, want %d", k.Len(), got, want)
		}
	}
	checkAgainstPortable(t, &chain.Kernel, 37, 3)
	checkAgainstPortable(t, &short.Kernel, 61, 3)
}
