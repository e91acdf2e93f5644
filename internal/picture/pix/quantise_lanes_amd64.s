#include "go_asm.h"
#include "textflag.h"

#define SPLAT(value, x, y) \
	MOVL         value, DX; \
	VMOVD        DX, x;     \
	VPBROADCASTD x, y

// LOAD reads eight floats as finiteBits does, given infinityBits in Y14, and keeps the greatest bits in Y7.
#define LOAD(y) \
	PREFETCHT1 (R8)(AX*4);    \
	VMOVDQU    (SI)(AX*4), y; \
	VPMAXUD    y, Y7, Y7;     \
	VPAND      Y14, y, Y4;    \
	VPCMPEQD   Y14, Y4, Y4;   \
	VPANDN     y, Y4, y

// FINISH shifts the codes in Y0 into the lanes, and loops until all are done.
#define FINISH(loop) \
	VPSLLD  X8, Y0, Y0;         \
	VPOR    (DI)(AX*4), Y0, Y0; \
	VMOVDQU Y0, (DI)(AX*4);     \
	ADDQ    $8, AX;             \
	CMPQ    AX, CX;             \
	JLT     loop

// GREATEST leaves the greatest of Y7's lanes in AX.
#define GREATEST \
	VEXTRACTI128 $1, Y7, X0;    \
	VPMAXUD      X0, X7, X7;    \
	VPSHUFD      $0x4e, X7, X0; \
	VPMAXUD      X0, X7, X7;    \
	VPSHUFD      $0xb1, X7, X0; \
	VPMAXUD      X0, X7, X7;    \
	VMOVD        X7, AX;        \
	VZEROUPPER

// func srgb8Lanes(lanes *uint32, src *float32, n, stride, shift int, table *srgb8Table) (most uint32)
TEXT ·srgb8Lanes(SB), NOSPLIT, $0-52
	MOVQ lanes+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ stride+24(FP), R8
	MOVQ shift+32(FP), X8
	MOVQ table+40(FP), BX
	LEAQ (SI)(R8*4), R8
	SPLAT($0, X7, Y7)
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
	GREATEST
	MOVL       AX, most+48(FP)
	RET

// func linearLanes(lanes *uint32, src *float32, n, stride, shift int, scale, bias float64) (most uint32)
TEXT ·linearLanes(SB), NOSPLIT, $0-60
	MOVQ         lanes+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         stride+24(FP), R8
	MOVQ         shift+32(FP), X8
	VBROADCASTSD scale+40(FP), Y12
	VBROADCASTSD bias+48(FP), Y13
	LEAQ         (SI)(R8*4), R8
	VPXOR        Y7, Y7, Y7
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
	VFMADD213PD  Y13, Y12, Y0 // the product is exact, so to fuse it changes nothing
	VFMADD213PD  Y13, Y12, Y1
	VCVTTPD2DQY  Y0, X0
	VCVTTPD2DQY  Y1, X1
	VINSERTI128  $1, X1, Y0, Y0
	VPMAXSD      Y11, Y0, Y0
	FINISH(loop)
	GREATEST
	MOVL         AX, most+56(FP)
	RET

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

// func greatestBits(src *float32, n int) (most uint32)
TEXT ·greatestBits(SB), NOSPLIT, $0-20
	MOVQ  src+0(FP), SI
	MOVQ  n+8(FP), CX
	VPXOR Y7, Y7, Y7

loop:
	VPMAXUD (SI), Y7, Y7
	ADDQ    $32, SI
	SUBQ    $8, CX
	JGT     loop
	GREATEST
	MOVL    AX, most+16(FP)
	RET
