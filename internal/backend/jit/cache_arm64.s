//go:build unix && !darwin

#include "textflag.h"

// Each data line is written back to where instruction fetches see it, and then each instruction
// line is dropped. Start is on a page, and so on a line. CTR_EL0 gives the smallest line of each
// cache, as log₂ of its words.
TEXT ·syncInstructions(SB), NOSPLIT|NOFRAME, $0-16
	MOVD start+0(FP), R0
	MOVD size+8(FP), R1
	ADD  R0, R1
	MRS  CTR_EL0, R2
	MOVD $4, R3

	UBFX $16, R2, $4, R4
	LSL  R4, R3, R4
	MOVD R0, R5

data:
	DC  CVAU, R5
	ADD R4, R5
	CMP R1, R5
	BLO data
	DSB $11 // inner shareable

	AND $15, R2, R4
	LSL R4, R3, R4

instructions:
	WORD $0xd50b7520 // IC IVAU, R0, which the assembler lacks
	ADD  R4, R0
	CMP  R1, R0
	BLO  instructions
	DSB  $11
	ISB  $15
	RET
