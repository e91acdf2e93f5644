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

// STEEPEN raises Y1 to the slope from the ground in Y0 to one sample.
#define STEEPEN(sample, scale) \
	VMOVUPS sample, Y2; \
	VSUBPS Y0, Y2, Y2; \
	VMULPS scale, Y2, Y2; \
	VMAXPS Y1, Y2, Y1

// func horizonAVX(sines []float32, ground, seen *float32, stride int, factors *[9]float32)
TEXT ·horizonAVX(SB), NOSPLIT, $0-56
	MOVQ sines_base+0(FP), DI
	MOVQ sines_len+8(FP), CX
	MOVQ ground+24(FP), SI
	MOVQ seen+32(FP), R8
	MOVQ stride+40(FP), DX
	MOVQ factors+48(FP), AX
	LEAQ (DX)(DX*2), R9
	LEAQ (R8)(R9*4), R9 // the fourth row
	VBROADCASTSS 0(AX), Y3
	VBROADCASTSS 4(AX), Y4
	VBROADCASTSS 8(AX), Y5
	VBROADCASTSS 12(AX), Y6
	VBROADCASTSS 16(AX), Y7
	VBROADCASTSS 20(AX), Y8
	VBROADCASTSS 24(AX), Y9
	VBROADCASTSS 28(AX), Y10
	VBROADCASTSS 32(AX), Y11
	XORQ AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y0
	VMOVAPS Y9, Y1
	STEEPEN((R8), Y3)
	STEEPEN((R8)(DX*4), Y4)
	STEEPEN((R8)(DX*8), Y5)
	STEEPEN((R9), Y6)
	STEEPEN((R9)(DX*4), Y7)
	STEEPEN((R9)(DX*8), Y8)
	VMINPS Y10, Y1, Y1
	VMULPS Y1, Y1, Y2
	VADDPS Y11, Y2, Y2
	VSQRTPS Y2, Y2
	VDIVPS Y2, Y1, Y1
	VMOVUPS Y1, (DI)(AX*4)
	ADDQ $32, R8
	ADDQ $32, R9
	ADDQ $8, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET

// func cubicAVX(dst []float32, a, b, c, d *float32, weights *[4]float32)
TEXT ·cubicAVX(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a+24(FP), R8
	MOVQ b+32(FP), R9
	MOVQ c+40(FP), R10
	MOVQ d+48(FP), R11
	MOVQ weights+56(FP), AX
	VBROADCASTSS 0(AX), Y4
	VBROADCASTSS 4(AX), Y5
	VBROADCASTSS 8(AX), Y6
	VBROADCASTSS 12(AX), Y7
	XORQ AX, AX

loop:
	VMOVUPS (R9)(AX*4), Y2
	VMOVUPS (R10)(AX*4), Y3
	VMULPS (R8)(AX*4), Y4, Y0
	VMULPS Y2, Y5, Y1
	VADDPS Y1, Y0, Y0
	VMULPS Y3, Y6, Y1
	VADDPS Y1, Y0, Y0
	VMULPS (R11)(AX*4), Y7, Y1
	VADDPS Y1, Y0, Y0
	VMINPS Y2, Y3, Y1
	VMAXPS Y1, Y0, Y0
	VMAXPS Y2, Y3, Y1
	VMINPS Y1, Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET

// func skyAVX(sky []float32, ahead, behind *float32, factors *[2]float32)
TEXT ·skyAVX(SB), NOSPLIT, $0-48
	MOVQ sky_base+0(FP), DI
	MOVQ sky_len+8(FP), CX
	MOVQ ahead+24(FP), R8
	MOVQ behind+32(FP), R9
	MOVQ factors+40(FP), AX
	VBROADCASTSS 0(AX), Y2
	VBROADCASTSS 4(AX), Y3
	VXORPS Y1, Y1, Y1
	XORQ AX, AX

loop:
	VMOVUPS (R8)(AX*4), Y0
	VADDPS (R9)(AX*4), Y0, Y0
	VMAXPS Y1, Y0, Y0
	VSUBPS Y0, Y2, Y0
	VMULPS Y3, Y0, Y0
	VADDPS (DI)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET
