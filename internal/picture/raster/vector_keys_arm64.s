#include "textflag.h"

// FOUR does one op on 16 keys: V0 to V3 take it of themselves and V4 to V7.
#define FOUR(OP, a) \
	OP V4.a, V0.a, V0.a; \
	OP V5.a, V1.a, V1.a; \
	OP V6.a, V2.a, V2.a; \
	OP V7.a, V3.a, V3.a

// func greatestNEON(dst []uint32, a, b, c, d, e *uint32)
TEXT ·greatestNEON(SB), NOSPLIT, $0-64
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R1
	MOVD a+24(FP), R2
	MOVD b+32(FP), R3
	MOVD c+40(FP), R4
	MOVD d+48(FP), R5
	MOVD e+56(FP), R6

loop:
	VLD1.P 64(R2), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD1.P 64(R3), [V4.S4, V5.S4, V6.S4, V7.S4]
	FOUR(VUMAX, S4)
	VLD1.P 64(R4), [V4.S4, V5.S4, V6.S4, V7.S4]
	FOUR(VUMAX, S4)
	VLD1.P 64(R5), [V4.S4, V5.S4, V6.S4, V7.S4]
	FOUR(VUMAX, S4)
	VLD1.P 64(R6), [V4.S4, V5.S4, V6.S4, V7.S4]
	FOUR(VUMAX, S4)
	VST1.P [V0.S4, V1.S4, V2.S4, V3.S4], 64(R0)
	SUBS $16, R1
	BNE  loop
	RET

// func raiseNEON(t *tile, keys *uint32, stride int, squares []int)
TEXT ·raiseNEON(SB), NOSPLIT, $0-48
	MOVD t+0(FP), R0
	MOVD keys+8(FP), R1
	MOVD stride+16(FP), R2
	MOVD $16, R7

row:
	MOVD squares_base+24(FP), R3
	MOVD squares_len+32(FP), R4
	VLD1 (R0), [V0.S4, V1.S4, V2.S4, V3.S4]

square:
	MOVD.P 8(R3), R5
	ADD  R5<<2, R1, R5
	VLD1 (R5), [V4.S4, V5.S4, V6.S4, V7.S4]
	FOUR(VUMAX, S4)
	SUBS $1, R4
	BNE  square
	VST1.P [V0.S4, V1.S4, V2.S4, V3.S4], 64(R0)
	ADD  R2<<2, R1, R1
	SUBS $1, R7
	BNE  row
	RET

// func exceededNEON(t *tile, keys *uint32, stride int, squares []int)
TEXT ·exceededNEON(SB), NOSPLIT, $0-48
	MOVD keys+8(FP), R1
	MOVD stride+16(FP), R2
	MOVD squares_base+24(FP), R3
	MOVD squares_len+32(FP), R4

square:
	MOVD t+0(FP), R0
	MOVD (R3), R5
	ADD  R5<<2, R1, R5
	MOVD $16, R7
	VEOR V8.B16, V8.B16, V8.B16 // gathers the bits that the square would change

row:
	VLD1 (R5), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD1.P 64(R0), [V4.S4, V5.S4, V6.S4, V7.S4]
	FOUR(VUMAX, S4)
	FOUR(VEOR, B16)
	VORR V1.B16, V0.B16, V0.B16
	VORR V3.B16, V2.B16, V2.B16
	VORR V2.B16, V0.B16, V0.B16
	VORR V0.B16, V8.B16, V8.B16
	ADD  R2<<2, R5, R5
	SUBS $1, R7
	BNE  row
	VMOV V8.D[0], R5
	VMOV V8.D[1], R6
	ORR  R6, R5
	MOVD.P R5, 8(R3)
	SUBS $1, R4
	BNE  square
	RET
