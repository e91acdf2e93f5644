#include "go_asm.h"
#include "textflag.h"

// func addRowsAVX(r *weightedRows, sum []float64, out []float32)
TEXT ·addRowsAVX(SB), NOSPLIT, $0-56
	MOVQ r+0(FP), AX
	MOVQ sum_base+8(FP), SI
	MOVQ sum_len+16(FP), CX
	MOVQ out_base+32(FP), DI
	MOVQ (weightedRows_rows+0)(AX), R8
	MOVQ (weightedRows_rows+24)(AX), R9
	MOVQ (weightedRows_rows+48)(AX), R10
	MOVQ (weightedRows_rows+72)(AX), R11
	VBROADCASTSD (weightedRows_weights+0)(AX), Y4
	VBROADCASTSD (weightedRows_weights+8)(AX), Y5
	VBROADCASTSD (weightedRows_weights+16)(AX), Y6
	VBROADCASTSD (weightedRows_weights+24)(AX), Y7
	XORQ AX, AX

loop:
	VCVTPS2PD (R8)(AX*4), Y0
	VCVTPS2PD (R9)(AX*4), Y1
	VCVTPS2PD (R10)(AX*4), Y2
	VCVTPS2PD (R11)(AX*4), Y3
	VMULPD Y4, Y0, Y0
	VMULPD Y5, Y1, Y1
	VMULPD Y6, Y2, Y2
	VMULPD Y7, Y3, Y3
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	VADDPD (SI)(AX*8), Y0, Y0
	TESTQ DI, DI
	JNZ drain
	VMOVUPD Y0, (SI)(AX*8)
	JMP next

drain:
	VCVTPD2PSY Y0, X0
	VMOVUPS X0, (DI)(AX*4)

next:
	ADDQ $4, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET

// WEIGH puts the product of the nth weight and texel in a register.
#define WEIGH(n, product) \
	VBROADCASTSD (8*n)(R8), product; \
	VMULPD (32*n)(R9), product, product

// func applyAVX(f filter, out *[4]float32, line *[4]float64)
TEXT ·applyAVX(SB), NOSPLIT, $0-40
	MOVQ f_base+0(FP), AX
	MOVQ f_len+8(FP), CX
	MOVQ out+24(FP), DI
	MOVQ line+32(FP), SI

texel:
	MOVQ taps_weights(AX), R8
	MOVQ (taps_weights+8)(AX), DX
	MOVQ taps_first(AX), R9
	SHLQ $5, R9
	ADDQ SI, R9
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5

four:
	CMPQ DX, $4
	JLT one
	WEIGH(0, Y0)
	WEIGH(1, Y1)
	WEIGH(2, Y2)
	WEIGH(3, Y3)
	VADDPD Y2, Y0, Y0
	VADDPD Y3, Y1, Y1
	VADDPD Y0, Y4, Y4
	VADDPD Y1, Y5, Y5
	ADDQ $32, R8
	ADDQ $128, R9
	SUBQ $4, DX
	JMP four

one:
	TESTQ DX, DX
	JZ store
	WEIGH(0, Y0)
	VADDPD Y0, Y4, Y4
	ADDQ $8, R8
	ADDQ $32, R9
	DECQ DX
	JMP one

store:
	VADDPD Y5, Y4, Y4
	VCVTPD2PSY Y4, X4
	VMOVUPS X4, (DI)
	ADDQ $16, DI
	ADDQ $taps__size, AX
	DECQ CX
	JNZ texel
	VZEROUPPER
	RET

// func addRowsAVX512(r *weightedRows, sum []float64, out []float32)
TEXT ·addRowsAVX512(SB), NOSPLIT, $0-56
	MOVQ r+0(FP), AX
	MOVQ sum_base+8(FP), SI
	MOVQ sum_len+16(FP), CX
	MOVQ out_base+32(FP), DI
	MOVQ (weightedRows_rows+0)(AX), R8
	MOVQ (weightedRows_rows+24)(AX), R9
	MOVQ (weightedRows_rows+48)(AX), R10
	MOVQ (weightedRows_rows+72)(AX), R11
	VBROADCASTSD (weightedRows_weights+0)(AX), Z4
	VBROADCASTSD (weightedRows_weights+8)(AX), Z5
	VBROADCASTSD (weightedRows_weights+16)(AX), Z6
	VBROADCASTSD (weightedRows_weights+24)(AX), Z7
	XORQ AX, AX

loop:
	VCVTPS2PD (R8)(AX*4), Z0
	VCVTPS2PD (R9)(AX*4), Z1
	VCVTPS2PD (R10)(AX*4), Z2
	VCVTPS2PD (R11)(AX*4), Z3
	VMULPD Z4, Z0, Z0
	VMULPD Z5, Z1, Z1
	VMULPD Z6, Z2, Z2
	VMULPD Z7, Z3, Z3
	VADDPD Z1, Z0, Z0
	VADDPD Z3, Z2, Z2
	VADDPD Z2, Z0, Z0
	VADDPD (SI)(AX*8), Z0, Z0
	TESTQ DI, DI
	JNZ drain
	VMOVUPD Z0, (SI)(AX*8)
	JMP next

drain:
	VCVTPD2PS Z0, Y0
	VMOVUPS Y0, (DI)(AX*4)

next:
	ADDQ $8, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET

DATA pairs<>+0(SB)/8, $0x0101010100000000
DATA pairs<>+8(SB)/8, $0x0303030302020202
GLOBL pairs<>(SB), RODATA|NOPTR, $16

// A register holds two texels of the line, so the even sum is in the lower half of Z4 and the odd in the upper.
//
// func applyAVX512(f filter, out *[4]float32, line *[4]float64)
TEXT ·applyAVX512(SB), NOSPLIT, $0-40
	MOVQ f_base+0(FP), AX
	MOVQ f_len+8(FP), CX
	MOVQ out+24(FP), DI
	MOVQ line+32(FP), SI
	VPMOVZXBQ pairs<>+0(SB), Z6
	VPMOVZXBQ pairs<>+8(SB), Z7

texel:
	MOVQ taps_weights(AX), R8
	MOVQ (taps_weights+8)(AX), DX
	MOVQ taps_first(AX), R9
	SHLQ $5, R9
	ADDQ SI, R9
	VXORPD X4, X4, X4
	SUBQ $4, DX
	JLT rest

four:
	VMOVUPD (R8), Y2
	VPERMPD Z2, Z6, Z0
	VPERMPD Z2, Z7, Z1
	VMULPD (R9), Z0, Z0
	VMULPD 64(R9), Z1, Z1
	VADDPD Z1, Z0, Z0
	VADDPD Z0, Z4, Z4
	ADDQ $32, R8
	ADDQ $128, R9
	SUBQ $4, DX
	JGE four

rest:
	VEXTRACTF64X4 $1, Z4, Y5
	ADDQ $4, DX
	JZ store

one:
	WEIGH(0, Y0)
	VADDPD Y0, Y4, Y4
	ADDQ $8, R8
	ADDQ $32, R9
	DECQ DX
	JNZ one

store:
	VADDPD Y5, Y4, Y4
	VCVTPD2PSY Y4, X4
	VMOVUPS X4, (DI)
	ADDQ $16, DI
	ADDQ $taps__size, AX
	DECQ CX
	JNZ texel
	VZEROUPPER
	RET

// TRANSPOSE swaps the rows and columns of X0 to X3.
#define TRANSPOSE \
	VUNPCKLPS X1, X0, X4; \
	VUNPCKHPS X1, X0, X5; \
	VUNPCKLPS X3, X2, X6; \
	VUNPCKHPS X3, X2, X7; \
	VUNPCKLPD X6, X4, X0; \
	VUNPCKHPD X6, X4, X1; \
	VUNPCKLPD X7, X5, X2; \
	VUNPCKHPD X7, X5, X3

// func interleaveAVX(line [][4]float64, a, b, c, d *float32)
TEXT ·interleaveAVX(SB), NOSPLIT, $0-56
	MOVQ line_base+0(FP), DI
	MOVQ line_len+8(FP), CX
	MOVQ a+24(FP), R8
	MOVQ b+32(FP), R9
	MOVQ c+40(FP), R10
	MOVQ d+48(FP), R11
	XORQ AX, AX

loop:
	VMOVUPS (R8)(AX*4), X0
	VMOVUPS (R9)(AX*4), X1
	VMOVUPS (R10)(AX*4), X2
	VMOVUPS (R11)(AX*4), X3
	TRANSPOSE
	VCVTPS2PD X0, Y0
	VCVTPS2PD X1, Y1
	VCVTPS2PD X2, Y2
	VCVTPS2PD X3, Y3
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	ADDQ $128, DI
	ADDQ $4, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET

// func separateAVX(out [][4]float32, a, b, c, d *float32)
TEXT ·separateAVX(SB), NOSPLIT, $0-56
	MOVQ out_base+0(FP), SI
	MOVQ out_len+8(FP), CX
	MOVQ a+24(FP), R8
	MOVQ b+32(FP), R9
	MOVQ c+40(FP), R10
	MOVQ d+48(FP), R11
	XORQ AX, AX

loop:
	VMOVUPS (SI), X0
	VMOVUPS 16(SI), X1
	VMOVUPS 32(SI), X2
	VMOVUPS 48(SI), X3
	TRANSPOSE
	VMOVUPS X0, (R8)(AX*4)
	VMOVUPS X1, (R9)(AX*4)
	VMOVUPS X2, (R10)(AX*4)
	VMOVUPS X3, (R11)(AX*4)
	ADDQ $64, SI
	ADDQ $4, AX
	CMPQ AX, CX
	JLT loop
	RET
