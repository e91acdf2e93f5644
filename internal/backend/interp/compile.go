package interp

import "github.com/texgraph/texgraph/internal/backend/kernel"

// compiler gives values places. The kernel's kept vectors come first.
type compiler struct {
	*Code
	free []int32
}

// Compile prepares a kernel.
func Compile(k *kernel.Kernel) *Code {
	c := &compiler{Code: &Code{kernel: k, vectors: k.Kept + 1, constants: map[uint32]int32{}}}
	for _, block := range k.Blocks() {
		c.blocks = append(c.blocks, c.block(block))
	}
	return c.Code
}

func (c *compiler) fresh() int32 {
	c.vectors++
	return int32(c.vectors - 1)
}

func (c *compiler) take() int32 {
	if len(c.free) == 0 {
		return c.fresh()
	}
	place := c.free[len(c.free)-1]
	c.free = c.free[:len(c.free)-1]
	return place
}

func (c *compiler) constant(bits uint32) int32 {
	place, ok := c.constants[bits]
	if !ok {
		place = c.fresh()
		c.constants[bits] = place
	}
	return place
}

func (c *compiler) block(block kernel.Block) []step {
	steps := make([]step, 0, len(block))
	places := make([]int32, len(block))
	last := block.LastUses()
	// The values that die at each instruction form a list, by index plus one.
	firstDead, nextDead := make([]int32, len(block)), make([]int32, len(block))
	ends := block.LoopEnds()
	var open []int // each open If; and for each open loop, its first step and then its While
	for i, in := range block {
		var args [3]int32
		loaded := make([]int32, 0, len(args))
		for j, arg := range in.Args {
			switch arg.Space {
			case kernel.Temp:
				args[j] = places[arg.Index]
			case kernel.Const:
				args[j] = c.constant(uint32(arg.Index))
			case kernel.Kept:
				args[j] = arg.Index
			case kernel.Entry, kernel.Column, kernel.Row, kernel.Plane, kernel.Output:
				if in.Op != kernel.Store || j == 0 {
					args[j] = c.take()
					loaded, steps = append(loaded, args[j]), append(steps, step{op: load, dst: args[j], memory: arg})
				}
			}
		}
		c.free = append(c.free, loaded...)
		for dead := firstDead[i]; dead != 0; dead = nextDead[dead-1] {
			c.free = append(c.free, places[dead-1])
		}
		s := step{op: in.Op, a: args[0], b: args[1], c: args[2], imm: in.Imm}
		if in.HasValue() {
			s.dst = c.take()
			places[i], nextDead[i], firstDead[last[i]] = s.dst, firstDead[last[i]], int32(i+1)
		}
		switch {
		case in.Op == kernel.Var:
			s.op = kernel.Assign
		case in.Op == kernel.Assign || in.Op == kernel.Store && in.Args[1].Space == kernel.Kept:
			s.op, s.dst = kernel.Assign, args[1]
		case in.Op == kernel.Store:
			s.memory = in.Args[1]
		case in.Op == kernel.Loop:
			if block[ends[int32(i)]].Imm != 0 {
				steps = append(steps, step{op: kernel.Loop, memory: kernel.Operand{Index: int32(in.Imm)}})
			}
			open = append(open, len(steps))
			continue
		case in.Op == kernel.While || in.Op == kernel.If:
			open = append(open, len(steps))
		case in.Op == kernel.EndIf:
			steps[open[len(open)-1]].imm, open = uint32(len(steps)), open[:len(open)-1]
			continue
		case in.Op == kernel.End:
			s.memory.Index = int32(in.Imm)
			s.imm, steps[open[len(open)-1]].imm = uint32(open[len(open)-2]), uint32(len(steps)+1)
			open = open[:len(open)-2]
		}
		steps = append(steps, s)
	}
	return steps
}
