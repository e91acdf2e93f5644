#include "textflag.h"

#define NEXT(loop) \
	ADDQ $4, AX; \
	CMPQ AX, CX; \
	JLT  loop;   \
	VZEROUPPER;  \
	RET

// DIVIDE stores four sums over Y4 as floats.
#define DIVIDE(y, x, plane) \
	VDIVPD     Y4, y, y; \
	VCVTPD2PSY y, x;     \
	VMOVUPS    x, (plane)(AX*4)

// func addAVX2(sums *float64, row *float32, n int)
TEXT ·addAVX2(SB), NOSPLIT, $0-24
	MOVQ sums+0(FP), DI
	MOVQ row+8(FP), SI
	MOVQ n+16(FP), CX
	XORQ AX, AX

loop:
	PREFETCHT1 8192(SI)(AX*4) // a band outgrows the nearer caches
	VCVTPS2PD  (SI)(AX*4), Y0
	VADDPD     (DI)(AX*8), Y0, Y0
	VMOVUPD    Y0, (DI)(AX*8)
	NEXT(loop)

// ADD adds four floats of a row to Y0.
#define ADD(row) \
	PREFETCHT0 1024(row)(AX*4); \
	VCVTPS2PD  (row)(AX*4), Y1; \
	VADDPD     Y1, Y0, Y0

// func sumAVX2(sums *float64, rows *[held][]float32, n int)
TEXT ·sumAVX2(SB), NOSPLIT, $0-24
	MOVQ sums+0(FP), DI
	MOVQ rows+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ (SI), R8
	MOVQ 24(SI), R9
	MOVQ 48(SI), R10
	MOVQ 72(SI), R11
	XORQ AX, AX

loop:
	VXORPD  Y0, Y0, Y0
	ADD(R8)
	ADD(R9)
	ADD(R10)
	ADD(R11)
	VMOVUPD Y0, (DI)(AX*8)
	NEXT(loop)

// func divideAVX2(plane *float32, sums *float64, n int, count float64)
TEXT ·divideAVX2(SB), NOSPLIT, $0-32
	MOVQ         plane+0(FP), DI
	MOVQ         sums+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD count+24(FP), Y4
	XORQ         AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y0
	DIVIDE(Y0, X0, DI)
	NEXT(loop)

// func normaliseAVX2(planes *[3][]float32, sums *[3][]float64, n int, least float64)
TEXT ·normaliseAVX2(SB), NOSPLIT, $0-32
	MOVQ         planes+0(FP), DI
	MOVQ         sums+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD least+24(FP), Y5
	MOVQ         (DI), R8
	MOVQ         24(DI), R9
	MOVQ         48(DI), R10
	MOVQ         (SI), R11
	MOVQ         24(SI), R12
	MOVQ         48(SI), R13
	XORQ         AX, AX

loop:
	VMOVUPD (R11)(AX*8), Y0
	VMOVUPD (R12)(AX*8), Y1
	VMOVUPD (R13)(AX*8), Y2
	VMULPD  Y0, Y0, Y4
	VMULPD  Y1, Y1, Y3
	VADDPD  Y3, Y4, Y4
	VMULPD  Y2, Y2, Y3
	VADDPD  Y3, Y4, Y4
	VSQRTPD Y4, Y4
	VMAXPD  Y4, Y5, Y4
	DIVIDE(Y0, X0, R8)
	DIVIDE(Y1, X1, R9)
	DIVIDE(Y2, X2, R10)
	NEXT(loop)
