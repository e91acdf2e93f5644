#include "go_asm.h"
#include "textflag.h"

// Instructions that Go's assembler lacks, on 16 bytes. They take register numbers, the destination last.
#define UHADD(m, n, d) WORD $(0x6e200400 | m<<16 | n<<5 | d) // (n + m) / 2
#define UQSUB(m, n, d) WORD $(0x6e202c00 | m<<16 | n<<5 | d) // n - m, or 0
#define CMHS(m, n, d) WORD $(0x6e203c00 | m<<16 | n<<5 | d) // n >= m

// FINISH stores the row's 16 bytes less the guess, and loops until all are done.
#define FINISH(guess, loop) \
	VLD1.P 16(R1), [V7.B16];          \
	VSUB   guess.B16, V7.B16, V7.B16; \
	VST1.P [V7.B16], 16(R0);          \
	SUBS   $16, R5;                   \
	BGT    loop;                      \
	RET

// func filterNEON(k Kind, n int, dst, row, left, above, corner *byte)
TEXT ·filterNEON(SB), NOSPLIT, $0-56
	MOVBU k+0(FP), R6
	MOVD  n+8(FP), R5
	MOVD  dst+16(FP), R0
	MOVD  row+24(FP), R1
	MOVD  left+32(FP), R2
	MOVD  above+40(FP), R3
	MOVD  corner+48(FP), R4
	CMP   $const_average, R6
	BEQ   average
	BGT   paeth
	CMP   $const_up, R6
	CSEL  EQ, R3, R2, R2

neighbour:
	VLD1.P 16(R2), [V0.B16]
	FINISH(V0, neighbour)

average:
	VLD1.P 16(R2), [V0.B16]
	VLD1.P 16(R3), [V1.B16]
	UHADD(1, 0, 0)
	FINISH(V0, average)

paeth:
	// The steps of Kind.predict. 2a <= b is tested as a <= b - a, with saturation.
	VLD1.P 16(R2), [V3.B16]
	VLD1.P 16(R3), [V1.B16]
	VLD1.P 16(R4), [V2.B16]
	VUMIN  V1.B16, V3.B16, V0.B16 // low
	VUMAX  V1.B16, V3.B16, V1.B16 // high
	UQSUB(0, 2, 3)                // overLow
	UQSUB(2, 1, 4)                // underHigh
	UQSUB(4, 3, 5)
	UQSUB(3, 4, 6)
	CMHS(4, 5, 5)                 // take low
	CMHS(3, 6, 6)                 // take high
	VBIT   V5.B16, V0.B16, V2.B16
	VBIT   V6.B16, V1.B16, V2.B16
	FINISH(V2, paeth)
