#include "go_asm.h"
#include "textflag.h"

// FINISH stores a vector of the row less the guess, and loops until it has done the one that starts at CX.
#define FINISH(move, size, guess, spare, loop) \
	move    (SI)(AX*1), spare;   \
	VPSUBB  guess, spare, spare; \
	move    spare, (DI)(AX*1);   \
	ADDQ    $size, AX;           \
	CMPQ    AX, CX;              \
	JLE     loop;                \
	SUBQ    $size, AX;           \
	CMPQ    AX, CX;              \
	MOVQ    CX, AX;              \
	JLT     loop;                \
	VZEROUPPER;                  \
	RET

// func filterAVX2(k Kind, last int, dst, row, left, above, corner *byte)
TEXT ·filterAVX2(SB), NOSPLIT, $0-56
	MOVBLZX  k+0(FP), DX
	MOVQ     last+8(FP), CX
	MOVQ     dst+16(FP), DI
	MOVQ     row+24(FP), SI
	MOVQ     left+32(FP), R8
	MOVQ     above+40(FP), R9
	MOVQ     corner+48(FP), R10
	XORQ     AX, AX
	VPCMPEQB Y7, Y7, Y7         // 0xff in every byte
	CMPQ     DX, $const_average
	JEQ      average
	JGT      paeth
	CMPQ     DX, $const_up
	CMOVQEQ  R9, R8

neighbour:
	FINISH(VMOVDQU, 32, (R8)(AX*1), Y8, neighbour)

average:
	// VPAVGB rounds up, so on complements it rounds down.
	VPXOR  (R8)(AX*1), Y7, Y0
	VPXOR  (R9)(AX*1), Y7, Y1
	VPAVGB Y1, Y0, Y0
	VPXOR  Y7, Y0, Y0
	FINISH(VMOVDQU, 32, Y0, Y8, average)

paeth:
	// The steps of Kind.predict. 2a <= b is tested as a <= b - a, with saturation.
	VMOVDQU   (R8)(AX*1), Y3
	VMOVDQU   (R9)(AX*1), Y1
	VMOVDQU   (R10)(AX*1), Y2
	VPMINUB   Y1, Y3, Y0      // low
	VPMAXUB   Y1, Y3, Y1      // high
	VPSUBUSB  Y0, Y2, Y3      // overLow
	VPSUBUSB  Y2, Y1, Y4      // underHigh
	VPSUBUSB  Y4, Y3, Y5
	VPMINUB   Y4, Y5, Y5
	VPCMPEQB  Y4, Y5, Y5      // take low
	VPSUBUSB  Y3, Y4, Y4
	VPMINUB   Y3, Y4, Y4
	VPCMPEQB  Y3, Y4, Y4      // take high
	VPBLENDVB Y5, Y0, Y2, Y0
	VPBLENDVB Y4, Y1, Y0, Y0
	FINISH(VMOVDQU, 32, Y0, Y8, paeth)

// func paethAVX512(last int, dst, row, left, above, corner *byte)
TEXT ·paethAVX512(SB), NOSPLIT, $0-48
	MOVQ last+0(FP), CX
	MOVQ dst+8(FP), DI
	MOVQ row+16(FP), SI
	MOVQ left+24(FP), R8
	MOVQ above+32(FP), R9
	MOVQ corner+40(FP), R10
	XORQ AX, AX

loop:
	VMOVDQU64 (R8)(AX*1), Z3
	VMOVDQU64 (R9)(AX*1), Z1
	VMOVDQU64 (R10)(AX*1), Z2
	VPMINUB   Z1, Z3, Z0      // low
	VPMAXUB   Z1, Z3, Z1      // high
	VPSUBUSB  Z0, Z2, Z3      // overLow
	VPSUBUSB  Z2, Z1, Z4      // underHigh
	VPSUBUSB  Z4, Z3, Z5
	VPSUBUSB  Z3, Z4, Z6
	VPCMPUB   $2, Z5, Z4, K1  // take low
	VPCMPUB   $2, Z6, Z3, K2  // take high
	VMOVDQU8  Z0, K1, Z2
	VMOVDQU8  Z1, K2, Z2
	FINISH(VMOVDQU64, 64, Z2, Z8, loop)
