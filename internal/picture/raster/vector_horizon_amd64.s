#include "go_asm.h"
#include "textflag.h"

// Both forms of shade keep the constants, which BX points at, in registers 8 to 13, and the ground in register 0.
#define CONSTANTS(lowest, steepest, one, two, share) \
	VBROADCASTSS 0(BX), lowest; \
	VBROADCASTSS 4(BX), steepest; \
	VBROADCASTSS 8(BX), one; \
	VBROADCASTSS 12(BX), two; \
	VBROADCASTSS 16(BX), share; \
	VXORPS X13, X13, X13

// HORIZON leaves in slope the steepest of the six samples from the nth on.
#define HORIZON(STEEPEN, n, slope) \
	STEEPEN((n+0), slope); \
	STEEPEN((n+1), slope); \
	STEEPEN((n+2), slope); \
	STEEPEN((n+3), slope); \
	STEEPEN((n+4), slope); \
	STEEPEN((n+5), slope)

#define SINE(slope, steepest, one, spare) \
	VMINPS steepest, slope, slope; \
	VMULPS slope, slope, spare; \
	VADDPS one, spare, spare; \
	VSQRTPS spare, spare; \
	VDIVPS spare, slope, slope

#define OPEN(ahead, behind, zero, two, share) \
	VADDPS behind, ahead, ahead; \
	VMAXPS zero, ahead, ahead; \
	VSUBPS ahead, two, ahead; \
	VMULPS share, ahead, ahead

#define STEEPEN_AVX(n, slope) \
	MOVQ (sightline_seen+24*n)(DX), BX; \
	VMASKMOVPS (BX)(AX*4), Y7, Y3; \
	VBROADCASTSS (sightline_scales+4*n)(DX), Y4; \
	VSUBPS Y0, Y3, Y3; \
	VMULPS Y4, Y3, Y3; \
	VMAXPS slope, Y3, slope

// The mask of the first n lanes starts n lanes before the middle.
DATA lanes<>+0(SB)/8, $-1
DATA lanes<>+8(SB)/8, $-1
DATA lanes<>+16(SB)/8, $-1
DATA lanes<>+24(SB)/8, $-1
GLOBL lanes<>(SB), RODATA|NOPTR, $64

// func shadeAVX(s *sightline, sky []float32, ground *float32, constants *[5]float32)
TEXT ·shadeAVX(SB), NOSPLIT, $0-48
	MOVQ s+0(FP), DX
	MOVQ sky_base+8(FP), DI
	MOVQ sky_len+16(FP), CX
	MOVQ ground+32(FP), SI
	MOVQ constants+40(FP), BX
	CONSTANTS(Y8, Y9, Y10, Y11, Y12)
	LEAQ lanes<>(SB), R8
	VMOVUPS (R8), Y7
	XORQ AX, AX

loop:
	CMPQ CX, $8
	JGE  masked
	MOVQ CX, BX
	NEGQ BX
	VMOVUPS 32(R8)(BX*4), Y7

masked:
	VMASKMOVPS (SI)(AX*4), Y7, Y0
	VMOVAPS Y8, Y1
	VMOVAPS Y8, Y2
	HORIZON(STEEPEN_AVX, 0, Y1)
	HORIZON(STEEPEN_AVX, 6, Y2)
	SINE(Y1, Y9, Y10, Y3)
	SINE(Y2, Y9, Y10, Y4)
	OPEN(Y1, Y2, Y13, Y11, Y12)
	VMASKMOVPS (DI)(AX*4), Y7, Y2
	VADDPS Y2, Y1, Y1
	SUBQ $8, CX
	JLE  last
	VMOVUPS Y1, (DI)(AX*4) // a masked store is slow on AMD
	ADDQ $8, AX
	JMP  loop

last:
	VMASKMOVPS Y1, Y7, (DI)(AX*4)
	VZEROUPPER
	RET

#define STEEPEN_AVX512(n, slope) \
	MOVQ (sightline_seen+24*n)(DX), BX; \
	VMOVUPS.Z (BX)(AX*4), K1, Z3; \
	VSUBPS Z0, Z3, Z3; \
	VMULPS.BCST (sightline_scales+4*n)(DX), Z3, Z3; \
	VMAXPS slope, Z3, slope

// func shadeAVX512(s *sightline, sky []float32, ground *float32, constants *[5]float32)
TEXT ·shadeAVX512(SB), NOSPLIT, $0-48
	MOVQ s+0(FP), DX
	MOVQ sky_base+8(FP), DI
	MOVQ sky_len+16(FP), CX
	MOVQ ground+32(FP), SI
	MOVQ constants+40(FP), BX
	CONSTANTS(Z8, Z9, Z10, Z11, Z12)
	KXNORW K1, K1, K1
	XORQ AX, AX

loop:
	CMPQ CX, $16
	JGE  masked
	MOVL $1, BX
	SHLL CX, BX
	DECL BX
	KMOVW BX, K1

masked:
	VMOVUPS.Z (SI)(AX*4), K1, Z0
	VMOVAPS Z8, Z1
	VMOVAPS Z8, Z2
	HORIZON(STEEPEN_AVX512, 0, Z1)
	HORIZON(STEEPEN_AVX512, 6, Z2)
	SINE(Z1, Z9, Z10, Z3)
	SINE(Z2, Z9, Z10, Z4)
	OPEN(Z1, Z2, Z13, Z11, Z12)
	VADDPS (DI)(AX*4), Z1, K1, Z1
	VMOVUPS Z1, K1, (DI)(AX*4)
	ADDQ $16, AX
	SUBQ $16, CX
	JGT  loop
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
