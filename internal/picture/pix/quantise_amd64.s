#include "go_asm.h"
#include "textflag.h"

#define SPLAT(value, x, y) \
	MOVL         value, DX; \
	VMOVD        DX, x;     \
	VPBROADCASTD x, y

// LOAD reads eight floats as finiteBits does, given infinityBits in Y14.
#define LOAD(y) \
	VMOVDQU  (SI)(AX*4), y; \
	VPAND    Y14, y, Y4;    \
	VPCMPEQD Y14, Y4, Y4;   \
	VPANDN   y, Y4, y

// FINISH shifts the codes in Y0 into the lanes, and loops until all are done.
#define FINISH(loop) \
	VPSLLD  X8, Y0, Y0;         \
	VPOR    (DI)(AX*4), Y0, Y0; \
	VMOVDQU Y0, (DI)(AX*4);     \
	ADDQ    $8, AX;             \
	CMPQ    AX, CX;             \
	JLT     loop;               \
	VZEROUPPER;                 \
	RET

// func srgb8AVX2(lanes *uint32, src *float32, n, shift int, table *srgb8Table)
TEXT ·srgb8AVX2(SB), NOSPLIT, $0-40
	MOVQ lanes+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ shift+24(FP), X8
	MOVQ table+32(FP), BX
	SPLAT($const_srgb8Lowest, X9, Y9)
	SPLAT($const_oneBits, X10, Y10)
	SPLAT($const_infinityBits, X14, Y14)
	SPLAT($2047, X11, Y11)
	XORQ AX, AX

loop:
	LOAD(Y1)
	VPMAXSD    Y9, Y1, Y1
	VPMINSD    Y10, Y1, Y1
	VPSRLD     $16, Y1, Y2
	VPAND      Y11, Y2, Y2
	VPCMPEQD   Y3, Y3, Y3
	VPXOR      Y0, Y0, Y0
	VPGATHERDD Y3, (BX)(Y2*4), Y0
	VPADDD     Y1, Y0, Y0
	VPSRLD     $16, Y0, Y0
	FINISH(loop)

// func linearAVX2(lanes *uint32, src *float32, n, shift int, scale, bias float64)
TEXT ·linearAVX2(SB), NOSPLIT, $0-48
	MOVQ         lanes+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         shift+24(FP), X8
	VBROADCASTSD scale+32(FP), Y12
	VBROADCASTSD bias+40(FP), Y13
	SPLAT($const_oneBits, X10, Y10)
	SPLAT($const_infinityBits, X14, Y14)
	SPLAT($0xbf800000, X9, Y9)
	VPXOR        Y11, Y11, Y11
	XORQ         AX, AX

loop:
	LOAD(Y0)
	VPMINSD      Y10, Y0, Y0 // at most 1
	VPMINUD      Y9, Y0, Y0  // at least -1
	VEXTRACTF128 $1, Y0, X1
	VCVTPS2PD    X0, Y0
	VCVTPS2PD    X1, Y1
	VMULPD       Y12, Y0, Y0
	VMULPD       Y12, Y1, Y1
	VADDPD       Y13, Y0, Y0
	VADDPD       Y13, Y1, Y1
	VCVTTPD2DQY  Y0, X0
	VCVTTPD2DQY  Y1, X1
	VINSERTI128  $1, X1, Y0, Y0
	VPMAXSD      Y11, Y0, Y0
	FINISH(loop)

// func packLanes(dst *byte, lanes *uint32, n, texelBytes int, order *[16]byte)
TEXT ·packLanes(SB), NOSPLIT, $0-40
	MOVQ    dst+0(FP), DI
	MOVQ    lanes+8(FP), SI
	MOVQ    n+16(FP), CX
	MOVQ    texelBytes+24(FP), DX
	MOVQ    order+32(FP), AX
	VMOVDQU (AX), X1

loop:
	VMOVDQU (SI), X0
	VPSHUFB X1, X0, X0
	VMOVDQU X0, (DI)
	ADDQ    $16, SI
	LEAQ    (DI)(DX*4), DI
	SUBQ    $4, CX
	JGT     loop
	RET

// func greatestAVX2(lanes *[8]uint32, src *float32, n int)
TEXT ·greatestAVX2(SB), NOSPLIT, $0-24
	MOVQ  lanes+0(FP), DI
	MOVQ  src+8(FP), SI
	MOVQ  n+16(FP), CX
	VPXOR Y0, Y0, Y0

loop:
	VPMAXUD -32(SI)(CX*4), Y0, Y0
	SUBQ    $8, CX
	JGT     loop
	VMOVDQU Y0, (DI)
	VZEROUPPER
	RET
