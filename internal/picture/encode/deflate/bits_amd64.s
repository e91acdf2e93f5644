#include "go_asm.h"
#include "textflag.h"

// MORE shifts one more code in at the top of AX, and adds its length to DX.
#define MORE(offset) \
	MOVBLZX offset(SI)(CX*1), R10; \
	MOVQ    (BX)(R10*8), R10;      \
	SHRXQ   R10, AX, AX;           \
	ORQ     R10, AX;               \
	ADDL    R10, DX

// func literalsBMI2(w *bitWriter, src *byte, n int, table *byteCodes)
TEXT ·literalsBMI2(SB), NOSPLIT, $0-32
	MOVQ w+0(FP), R11
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ table+24(FP), BX
	MOVQ bitWriter_out(R11), DI
	ADDQ bitWriter_at(R11), DI
	MOVQ bitWriter_pending(R11), R8
	MOVQ bitWriter_count(R11), R9
	ADDQ CX, SI
	NEGQ CX

loop:
	MOVBLZX (SI)(CX*1), AX
	MOVQ    (BX)(AX*8), AX
	MOVL    AX, DX
	MORE(1)
	MORE(2)
	MORE(3)
	LEAL    (R9)(DX*1), R10 // the new count; an entry's low half is its length alone
	NEGL    DX
	SHRXQ   DX, AX, AX
	SHLXQ   R9, AX, AX
	ORQ     AX, R8
	MOVQ    R8, (DI)
	MOVL    R10, R9
	ANDL    $7, R9
	SUBL    R9, R10
	SHRXQ   R10, R8, R8
	SHRL    $3, R10
	ADDQ    R10, DI
	ADDQ    $4, CX
	JNE     loop

	SUBQ bitWriter_out(R11), DI
	MOVQ DI, bitWriter_at(R11)
	MOVQ R8, bitWriter_pending(R11)
	MOVQ R9, bitWriter_count(R11)
	RET
