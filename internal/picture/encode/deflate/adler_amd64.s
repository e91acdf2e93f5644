#include "textflag.h"

DATA weights<>+0(SB)/8, $0x393a3b3c3d3e3f40
DATA weights<>+8(SB)/8, $0x3132333435363738
DATA weights<>+16(SB)/8, $0x292a2b2c2d2e2f30
DATA weights<>+24(SB)/8, $0x2122232425262728
DATA weights<>+32(SB)/8, $0x191a1b1c1d1e1f20
DATA weights<>+40(SB)/8, $0x1112131415161718
DATA weights<>+48(SB)/8, $0x090a0b0c0d0e0f10
DATA weights<>+56(SB)/8, $0x0102030405060708
GLOBL weights<>(SB), RODATA|NOPTR, $64

// TOTAL adds up the quadwords of a register.
#define TOTAL(y, x, result) \
	VEXTRACTI128 $1, y, X0;    \
	VPADDQ       X0, x, x;     \
	VPSHUFD      $0x4e, x, X0; \
	VPADDQ       X0, x, x;     \
	VMOVQ        x, result

// func sumAVX2(src *byte, n int) (sum, weighted uint64)
TEXT ·sumAVX2(SB), NOSPLIT, $0-32
	MOVQ     src+0(FP), SI
	MOVQ     n+8(FP), CX
	VMOVDQU  weights<>(SB), Y8
	VMOVDQU  weights<>+32(SB), Y9
	VPCMPEQW Y10, Y10, Y10
	VPSRLW   $15, Y10, Y10 // ones
	VPXOR    Y11, Y11, Y11
	VPXOR    Y4, Y4, Y4    // the sum
	VPXOR    Y5, Y5, Y5    // the sum of the sums before each round
	VPXOR    Y6, Y6, Y6    // the weighted sums within rounds

loop:
	VMOVDQU    (SI), Y0
	VMOVDQU    32(SI), Y1
	VPADDQ     Y4, Y5, Y5
	VPSADBW    Y11, Y0, Y2
	VPSADBW    Y11, Y1, Y3
	VPADDQ     Y3, Y2, Y2
	VPADDQ     Y2, Y4, Y4
	VPMADDUBSW Y8, Y0, Y0
	VPMADDUBSW Y9, Y1, Y1
	VPMADDWD   Y10, Y0, Y0
	VPMADDWD   Y10, Y1, Y1
	VPADDD     Y1, Y0, Y0
	VPADDD     Y0, Y6, Y6
	ADDQ       $64, SI
	SUBQ       $64, CX
	JGT        loop

	VPSLLQ     $6, Y5, Y5
	VPUNPCKLDQ Y11, Y6, Y0
	VPUNPCKHDQ Y11, Y6, Y6
	VPADDQ     Y0, Y5, Y5
	VPADDQ     Y6, Y5, Y5
	TOTAL(Y4, X4, AX)
	TOTAL(Y5, X5, BX)
	VZEROUPPER
	MOVQ       AX, sum+16(FP)
	MOVQ       BX, weighted+24(FP)
	RET
