package ir

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"
)

// Digest identifies content.
type Digest [sha256.Size]byte

// Fingerprint identifies what roots compute, together with a label for all that lies outside the
// program. It does not depend on the order in which the program was built, nor on its other parts.
func (b *Builder) Fingerprint(label string, roots ...Ref) Digest {
	text := append(binary.AppendUvarint(nil, uint64(len(label))), label...)
	put := func(x uint32) { text = binary.LittleEndian.AppendUint32(text, x) }
	numbers := make([]uint32, len(b.nodes))
	var count uint32
	digests := map[uint32]Digest{}
	stack := slices.Clone(roots)
	slices.Reverse(stack)
	for len(stack) > 0 {
		top := len(stack) - 1
		r := stack[top]
		stack = stack[:top]
		if put(numbers[r]); numbers[r] != 0 {
			continue
		}
		count++
		numbers[r] = count
		n := b.nodes[r]
		text = append(text, byte(n.Op))
		switch n.Op {
		case Lookup:
			for _, entry := range b.tables[n.Imm] {
				put(entry)
			}
		case Gather, Stored:
			digest, ok := digests[n.Imm]
			if !ok {
				digest = b.sources[n.Imm].digest()
				digests[n.Imm] = digest
			}
			text = append(text, digest[:]...)
		case Var: // its operands tell it from its fellows
		default:
			put(n.Imm)
		}
		b.Operands(r, func(operand Ref) { stack = append(stack, operand) })
		slices.Reverse(stack[top:])
	}
	return sha256.Sum256(text)
}

func (s Source) digest() Digest {
	if s.Identity != nil {
		return s.Identity()
	}
	text := make([]byte, 0, 4*len(s.Data))
	for _, x := range s.Data {
		text = binary.LittleEndian.AppendUint32(text, math.Float32bits(x))
	}
	return sha256.Sum256(text)
}
