#include "textflag.h"

// func greatestAVX2(dst []uint32, a, b, c, d, e *uint32)
TEXT ·greatestAVX2(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a+24(FP), R8
	MOVQ b+32(FP), R9
	MOVQ c+40(FP), R10
	MOVQ d+48(FP), R11
	MOVQ e+56(FP), R12
	XORQ AX, AX

loop:
	VMOVDQU (R8)(AX*4), Y0
	VPMAXUD (R9)(AX*4), Y0, Y0
	VPMAXUD (R10)(AX*4), Y0, Y0
	VPMAXUD (R11)(AX*4), Y0, Y0
	VPMAXUD (R12)(AX*4), Y0, Y0
	VMOVDQU Y0, (DI)(AX*4)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET

// func greatestAVX512(dst []uint32, a, b, c, d, e *uint32)
TEXT ·greatestAVX512(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a+24(FP), R8
	MOVQ b+32(FP), R9
	MOVQ c+40(FP), R10
	MOVQ d+48(FP), R11
	MOVQ e+56(FP), R12
	XORQ AX, AX

loop:
	VMOVDQU32 (R8)(AX*4), Z0
	VPMAXUD (R9)(AX*4), Z0, Z0
	VPMAXUD (R10)(AX*4), Z0, Z0
	VPMAXUD (R11)(AX*4), Z0, Z0
	VPMAXUD (R12)(AX*4), Z0, Z0
	VMOVDQU32 Z0, (DI)(AX*4)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET

// With AVX-512 the tile stays in registers, a row in each. BX walks down a square.
#define ROWS(DO) \
	DO(0, Z16); DO(1, Z17); DO(2, Z18); DO(3, Z19); \
	DO(4, Z20); DO(5, Z21); DO(6, Z22); DO(7, Z23); \
	DO(8, Z24); DO(9, Z25); DO(10, Z26); DO(11, Z27); \
	DO(12, Z28); DO(13, Z29); DO(14, Z30); DO(15, Z31)

#define LOAD(y, row) VMOVDQU32 (64*y)(DI), row
#define STORE(y, row) VMOVDQU32 row, (64*y)(DI)
#define RAISE(y, row) VPMAXUD (BX), row, row; ADDQ DX, BX

// HOLDS keeps in K1 the columns where no key so far is greater than the tile's.
#define HOLDS(y, row) VPCMPUD $5, (BX), row, K1, K1; ADDQ DX, BX

#define SQUARE \
	MOVQ (R8), BX; \
	LEAQ (SI)(BX*4), BX

#define NEXT \
	ADDQ $8, R8; \
	DECQ CX; \
	JNZ  square

// func raiseAVX512(t *tile, keys *uint32, stride int, squares []int)
TEXT ·raiseAVX512(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), DI
	MOVQ keys+8(FP), SI
	MOVQ stride+16(FP), DX
	MOVQ squares_base+24(FP), R8
	MOVQ squares_len+32(FP), CX
	SHLQ $2, DX
	ROWS(LOAD)

square:
	SQUARE
	ROWS(RAISE)
	NEXT
	ROWS(STORE)
	VZEROUPPER
	RET

// func exceededAVX512(t *tile, keys *uint32, stride int, squares []int)
TEXT ·exceededAVX512(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), DI
	MOVQ keys+8(FP), SI
	MOVQ stride+16(FP), DX
	MOVQ squares_base+24(FP), R8
	MOVQ squares_len+32(FP), CX
	SHLQ $2, DX
	ROWS(LOAD)

square:
	SQUARE
	KXNORW K0, K0, K1
	ROWS(HOLDS)
	KMOVW K1, AX
	XORL $0xffff, AX
	MOVQ AX, (R8)
	NEXT
	VZEROUPPER
	RET

// HALVES leaves in Y0 and Y1 the greater of a row of the tile and one of a square.
#define HALVES(y) \
	VMOVDQU (64*y)(DI), Y2; \
	VMOVDQU (64*y+32)(DI), Y3; \
	VPMAXUD (BX), Y2, Y0; \
	VPMAXUD 32(BX), Y3, Y1; \
	ADDQ DX, BX

#define RAISE_HALVES(y, row) \
	HALVES(y); \
	VMOVDQU Y0, (64*y)(DI); \
	VMOVDQU Y1, (64*y+32)(DI)

// CHANGES gathers in Y4 the bits that a square would change.
#define CHANGES(y, row) \
	HALVES(y); \
	VPXOR Y2, Y0, Y0; \
	VPXOR Y3, Y1, Y1; \
	VPOR Y1, Y0, Y0; \
	VPOR Y0, Y4, Y4

// func raiseAVX2(t *tile, keys *uint32, stride int, squares []int)
TEXT ·raiseAVX2(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), DI
	MOVQ keys+8(FP), SI
	MOVQ stride+16(FP), DX
	MOVQ squares_base+24(FP), R8
	MOVQ squares_len+32(FP), CX
	SHLQ $2, DX

square:
	SQUARE
	ROWS(RAISE_HALVES)
	NEXT
	VZEROUPPER
	RET

// func exceededAVX2(t *tile, keys *uint32, stride int, squares []int)
TEXT ·exceededAVX2(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), DI
	MOVQ keys+8(FP), SI
	MOVQ stride+16(FP), DX
	MOVQ squares_base+24(FP), R8
	MOVQ squares_len+32(FP), CX
	SHLQ $2, DX

square:
	SQUARE
	VPXOR Y4, Y4, Y4
	ROWS(CHANGES)
	XORL AX, AX
	VPTEST Y4, Y4
	SETNE AX
	MOVQ AX, (R8)
	NEXT
	VZEROUPPER
	RET
