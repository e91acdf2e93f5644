package deflate

import "encoding/binary"

const adlerModulus = 65521

// Adler is the Adler-32 checksum of a stretch of bytes, in a form that can be joined to the next
// stretch's. The zero value stands for no bytes.
type Adler struct {
	length   uint32
	sum      uint32 // of the bytes
	weighted uint32 // of the running sums
}

// Join returns the checksum of a's bytes followed by b's.
func (a Adler) Join(b Adler) Adler {
	return Adler{
		length:   (a.length + b.length) % adlerModulus,
		sum:      (a.sum + b.sum) % adlerModulus,
		weighted: (a.weighted + b.weighted + a.sum*b.length) % adlerModulus,
	}
}

// AppendEnd appends the end of a zlib stream whose bytes have this checksum.
func (a Adler) AppendEnd(dst []byte) []byte {
	low, high := (a.sum+1)%adlerModulus, (a.weighted+a.length)%adlerModulus
	return binary.BigEndian.AppendUint32(append(dst, end...), high<<16|low)
}

// Checksum returns the checksum of src.
func Checksum(src []byte) Adler {
	var a Adler
	for {
		n, sum, weighted := sumWide(src)
		if n == 0 {
			return a.Join(sumWords(src))
		}
		a, src = a.Join(reduced(n, sum, weighted)), src[n:]
	}
}

func reduced(length int, sum, weighted uint64) Adler {
	return Adler{uint32(length % adlerModulus), uint32(sum % adlerModulus), uint32(weighted % adlerModulus)}
}

// sumWords sums eight bytes at a time, in 16-bit lanes.
func sumWords(src []byte) Adler {
	const (
		block = 128 // short enough that no lane overflows
		lanes = 0x00ff00ff00ff00ff
		pairs = 0x0000ffff0000ffff
	)
	length := len(src)
	var sum, weighted uint64
	for ; len(src) >= block; src = src[block:] {
		var even, odd, earlierEven, earlierOdd uint64
		words := (*[block]byte)(src)
		for i := 0; i <= block-16; i += 16 {
			first, second := binary.LittleEndian.Uint64(words[i:]), binary.LittleEndian.Uint64(words[i+8:])
			earlierEven, earlierOdd = earlierEven+even, earlierOdd+odd
			even, odd = even+first&lanes, odd+first>>8&lanes
			earlierEven, earlierOdd = earlierEven+even, earlierOdd+odd
			even, odd = even+second&lanes, odd+second>>8&lanes
		}
		// A product's top half is the dot product of its two lanes with the factor's, reversed.
		earlier := earlierEven + earlierOdd
		b04, b26, b15, b37 := even&pairs, even>>16&pairs, odd&pairs, odd>>16&pairs
		weighted += block*sum + (earlier&pairs+earlier>>16&pairs)*(8<<32|8)>>32 +
			(b04*(8<<32|4)+b15*(7<<32|3)+b26*(6<<32|2)+b37*(5<<32|1))>>32
		sum += (b04 + b15 + b26 + b37) * (1<<32 | 1) >> 32
		if weighted >= 1<<48 {
			sum, weighted = sum%adlerModulus, weighted%adlerModulus
		}
	}
	for _, b := range src {
		sum += uint64(b)
		weighted += sum
	}
	return reduced(length, sum, weighted)
}
