#include "go_asm.h"
#include "textflag.h"

#define SPLAT(value, z) \
	MOVL         value, AX; \
	VPBROADCASTD AX, z

// START prepares for LOAD and STORE, given dst in DI, src in SI, n in CX, the stride in R8 and the layout in BX.
// Z30 has VFIXUPIMMPS turn NaNs and infinities into 0.
#define START \
	VMOVDQU64 layout_order(BX), Z31;      \
	MOVQ      layout_texels(BX), R9;      \
	MOVQ      layout_texelBytes(BX), R10; \
	IMULQ     R9, R10;                    \
	KMOVQ     layout_mask(BX), K2;        \
	MOVL      $0xffff, R11;               \
	BZHIQ     R9, R11, AX;                \
	KMOVW     AX, K1;                     \
	SPLAT($0x11881188, Z30);              \
	SPLAT($const_oneBits, Z29);           \
	VPXORD    Z7, Z7, Z7

// LOAD reads floats into Z0 as Finite does, and keeps the greatest bits in Z7.
#define LOAD \
	PREFETCHT1  (SI)(R8*4);   \
	VMOVUPS.Z   (SI), K1, Z0; \
	VPMAXUD     Z0, Z7, Z7;   \
	VFIXUPIMMPS $0, Z30, Z0, Z0

// STORE writes the codes in Z0, and moves on.
#define STORE \
	VPERMB   Z0, Z31, Z0;    \
	VMOVDQU8 Z0, K2, (DI);   \
	LEAQ     (SI)(R9*4), SI; \
	ADDQ     R10, DI;        \
	SUBQ     R9, CX

// SHORTEN narrows the masks to the CX texels that are left.
#define SHORTEN \
	BZHIQ CX, R11, AX;               \
	KMOVW AX, K1;                    \
	MOVQ  layout_texelBytes(BX), AX; \
	IMULQ CX, AX;                    \
	BZHIQ AX, layout_mask(BX), AX;   \
	KMOVQ AX, K2

// GREATEST leaves the greatest of Z7's lanes in AX.
#define GREATEST \
	VALIGND $8, Z7, Z7, Z0; \
	VPMAXUD Z0, Z7, Z7;     \
	VALIGND $4, Z7, Z7, Z0; \
	VPMAXUD Z0, Z7, Z7;     \
	VALIGND $2, Z7, Z7, Z0; \
	VPMAXUD Z0, Z7, Z7;     \
	VALIGND $1, Z7, Z7, Z0; \
	VPMAXUD Z0, Z7, Z7;     \
	VMOVD   X7, AX;         \
	VZEROUPPER

// func linearAVX512(dst *byte, src *float32, n, stride int, l *layout, by *line) (most uint32)
TEXT ·linearAVX512(SB), NOSPLIT, $0-52
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         stride+24(FP), R8
	MOVQ         l+32(FP), BX
	MOVQ         by+40(FP), DX
	START
	VBROADCASTSS line_scale(DX), Z16
	VBROADCASTSS line_bias(DX), Z17
	VBROADCASTSS line_least(DX), Z18
	VBROADCASTSS line_nudge(DX), Z19
	CMPQ         CX, R9
	JGE          loop

last:
	SHORTEN

loop:
	LOAD
	VADDPS             Z19, Z0, Z0
	VMAXPS             Z18, Z0, Z0
	VMINPS             Z29, Z0, Z0
	VFMADD213PS.RD_SAE Z17, Z16, Z0
	VCVTTPS2DQ         Z0, Z0
	STORE
	CMPQ               CX, R9
	JGE                loop
	TESTQ              CX, CX
	JGT                last
	GREATEST
	MOVL               AX, most+48(FP)
	RET

// func srgb8AVX512(dst *byte, src *float32, n, stride int, l *layout, by *curve, table *srgb8Table) (most uint32)
TEXT ·srgb8AVX512(SB), NOSPLIT, $0-60
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         stride+24(FP), R8
	MOVQ         l+32(FP), BX
	MOVQ         by+40(FP), DX
	MOVQ         table+48(FP), R12
	START
	VMOVUPS      curve_octaves(DX), Z16
	VBROADCASTSS (curve_terms+0)(DX), Z17
	VBROADCASTSS (curve_terms+4)(DX), Z18
	VBROADCASTSS (curve_terms+8)(DX), Z19
	VBROADCASTSS (curve_terms+12)(DX), Z20
	VBROADCASTSS (curve_terms+16)(DX), Z21
	VBROADCASTSS (curve_terms+20)(DX), Z22
	VBROADCASTSS curve_offset(DX), Z23
	VBROADCASTSS curve_knee(DX), Z24
	VBROADCASTSS curve_slope(DX), Z25
	VBROADCASTSS curve_lineBias(DX), Z26
	SPLAT($const_srgb8Lowest, Z27)
	SPLAT($(0x10000-const_srgbDoubt), Z28)
	SPLAT($2047, Z14)
	CMPQ         CX, R9
	JGE          loop

last:
	SHORTEN

loop:
	LOAD
	VPMAXSD     Z27, Z0, Z0
	VPMINSD     Z29, Z0, Z1
	VPSRLD      $23, Z1, Z2
	VPERMPS     Z16, Z2, Z2
	VGETMANTPS  $0, Z1, Z3
	VMOVAPS     Z17, Z0
	VFMADD213PS Z18, Z3, Z0
	VFMADD213PS Z19, Z3, Z0
	VFMADD213PS Z20, Z3, Z0
	VFMADD213PS Z21, Z3, Z0
	VFMADD213PS Z22, Z3, Z0
	VPCMPD      $2, Z24, Z1, K3 // on the line
	VFMADD213PS Z23, Z2, Z0
	VMOVAPS     Z26, Z2
	VFMADD231PS Z25, Z1, Z2
	VMOVAPS     Z2, K3, Z0
	VCVTTPS2DQ  Z0, Z0
	VPTESTNMD   Z28, Z0, K3
	KORTESTW    K3, K3
	JNE         doubtful

settled:
	VPSRLD $16, Z0, Z0
	STORE
	CMPQ   CX, R9
	JGE    loop
	TESTQ  CX, CX
	JGT    last
	GREATEST
	MOVL   AX, most+56(FP)
	RET

doubtful:
	VPSRLD     $16, Z1, Z2
	VPANDD     Z14, Z2, Z2
	KXNORW     K3, K3, K3
	VPGATHERDD (R12)(Z2*4), K3, Z0
	VPADDD     Z1, Z0, Z0
	JMP        settled
