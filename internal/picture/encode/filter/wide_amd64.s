#include "go_asm.h"
#include "textflag.h"

// FINISH stores the row's 16 bytes less the guess, and loops until all are done.
#define FINISH(guess, loop) \
	MOVOU (SI)(AX*1), X8; \
	PSUBB guess, X8;      \
	MOVOU X8, (DI)(AX*1); \
	ADDQ  $16, AX;        \
	CMPQ  AX, CX;         \
	JLT   loop;           \
	RET

// func filterSSE2(k kind, n int, dst, row, left, above, corner *byte)
TEXT ·filterSSE2(SB), NOSPLIT, $0-56
	MOVBLZX    k+0(FP), DX
	MOVQ       n+8(FP), CX
	MOVQ       dst+16(FP), DI
	MOVQ       row+24(FP), SI
	MOVQ       left+32(FP), R8
	MOVQ       above+40(FP), R9
	MOVQ       corner+48(FP), R10
	XORQ       AX, AX
	PCMPEQB    X7, X7             // 0xff in every byte
	CMPQ       DX, $const_average
	JEQ        average
	JGT        paeth
	CMPQ       DX, $const_up
	CMOVQEQ    R9, R8

neighbour:
	MOVOU (R8)(AX*1), X0
	FINISH(X0, neighbour)

average:
	// PAVGB rounds up, so on complements it rounds down.
	MOVOU (R8)(AX*1), X0
	MOVOU (R9)(AX*1), X1
	PXOR  X7, X0
	PXOR  X7, X1
	PAVGB X1, X0
	PXOR  X7, X0
	FINISH(X0, average)

paeth:
	// The steps of kind.predict. 2a <= b is tested as a <= b - a, with saturation.
	MOVOU   (R8)(AX*1), X0
	MOVOU   (R9)(AX*1), X1
	MOVOU   (R10)(AX*1), X2
	MOVO    X0, X3
	PMINUB  X1, X0          // low
	PMAXUB  X3, X1          // high
	MOVO    X2, X3
	PSUBUSB X0, X3          // overLow
	MOVO    X1, X4
	PSUBUSB X2, X4          // underHigh
	MOVO    X3, X5
	PSUBUSB X4, X5
	PMINUB  X4, X5
	PCMPEQB X4, X5          // take low
	PSUBUSB X3, X4
	PMINUB  X3, X4
	PCMPEQB X3, X4          // take high
	PXOR    X2, X0
	PAND    X5, X0
	PXOR    X2, X0
	PXOR    X0, X1
	PAND    X4, X1
	PXOR    X1, X0
	FINISH(X0, paeth)
