#include "go_asm.h"
#include "textflag.h"

// Instructions that Go's assembler lacks. They take register numbers, the destination last.
#define SMAX(m, n, d) WORD $(0x4ea06400 | m<<16 | n<<5 | d) // 4S
#define SMIN(m, n, d) WORD $(0x4ea06c00 | m<<16 | n<<5 | d) // 4S
#define USHL(m, n, d) WORD $(0x6ea04400 | m<<16 | n<<5 | d) // 4S
#define FCVTL(n, d) WORD $(0x0e617800 | n<<5 | d) // 2S to 2D
#define FCVTL2(n, d) WORD $(0x4e617800 | n<<5 | d) // the upper 2S to 2D
#define FCVTZU(n, d) WORD $(0x6ee1b800 | n<<5 | d) // 2D
#define UMAXV(n, d) WORD $(0x6eb0a800 | n<<5 | d) // 4S

#define SPLAT(value, v) \
	MOVW value, R6; \
	VDUP R6, v.S4

// START reads the arguments that both quantisers have.
#define START \
	MOVD lanes+0(FP), R0;            \
	MOVD src+8(FP), R1;              \
	MOVD n+16(FP), R2;               \
	MOVD shift+32(FP), R3;           \
	VDUP R3, V16.S4;                 \
	SPLAT($const_oneBits, V17);      \
	SPLAT($const_infinityBits, V18); \
	VEOR V19.B16, V19.B16, V19.B16;  \
	VEOR V7.B16, V7.B16, V7.B16

// LOAD reads four floats into V0 as finiteBits does, lowers them to 1, and keeps the greatest bits in V7.
#define LOAD \
	VLD1.P 16(R1), [V0.S4];         \
	VUMAX  V0.S4, V7.S4, V7.S4;     \
	VAND   V18.B16, V0.B16, V1.B16; \
	VCMEQ  V18.S4, V1.S4, V1.S4;    \
	VBIT   V1.B16, V19.B16, V0.B16; \
	SMIN(17, 0, 0)

// FINISH shifts the codes in V0 into the lanes, loops until all are done, and leaves the greatest bits in R6.
#define FINISH(loop) \
	USHL(16, 0, 0);                \
	VLD1   (R0), [V1.S4];          \
	VORR   V1.B16, V0.B16, V0.B16; \
	VST1.P [V0.S4], 16(R0);        \
	SUBS   $4, R2;                 \
	BGT    loop;                   \
	UMAXV(7, 7);                   \
	VMOV   V7.S[0], R6

// func srgb8Lanes(lanes *uint32, src *float32, n, stride, shift int, table *srgb8Table) (most uint32)
TEXT ·srgb8Lanes(SB), NOSPLIT, $0-52
	START
	MOVD table+40(FP), R3
	SPLAT($const_srgb8Lowest, V20)

loop:
	LOAD
	SMAX(20, 0, 0)
	VMOV  V0.D[0], R4
	VMOV  V0.D[1], R6
	UBFX  $48, R4, $11, R5
	UBFX  $16, R4, $11, R4
	UBFX  $48, R6, $11, R7
	UBFX  $16, R6, $11, R6
	FMOVS (R3)(R4<<2), F1
	FMOVS (R3)(R5<<2), F2
	FMOVS (R3)(R6<<2), F3
	FMOVS (R3)(R7<<2), F4
	VZIP1 V2.S4, V1.S4, V1.S4
	VZIP1 V4.S4, V3.S4, V3.S4
	VZIP1 V3.D2, V1.D2, V1.D2
	VADD  V1.S4, V0.S4, V0.S4
	VUSHR $16, V0.S4, V0.S4
	FINISH(loop)
	MOVW  R6, most+48(FP)
	RET

// func linearLanes(lanes *uint32, src *float32, n, stride, shift int, scale, bias float64) (most uint32)
TEXT ·linearLanes(SB), NOSPLIT, $0-60
	START
	MOVD scale+40(FP), R4
	MOVD bias+48(FP), R5
	VDUP R4, V20.D2
	VDUP R5, V21.D2
	SPLAT($0xbf800000, V22)

loop:
	LOAD
	VUMIN V22.S4, V0.S4, V0.S4 // at least -1
	FCVTL2(0, 1)
	FCVTL(0, 0)
	VMOV  V21.B16, V2.B16
	VMOV  V21.B16, V3.B16
	VFMLA V20.D2, V0.D2, V2.D2 // the product is exact, so to fuse it changes nothing
	VFMLA V20.D2, V1.D2, V3.D2
	FCVTZU(2, 2)               // which makes 0 of what is negative
	FCVTZU(3, 3)
	VUZP1 V3.S4, V2.S4, V0.S4
	FINISH(loop)
	MOVW  R6, most+56(FP)
	RET

// func packLanes(dst *byte, lanes *uint32, n, texelBytes int, order *[16]byte)
TEXT ·packLanes(SB), NOSPLIT, $0-40
	MOVD dst+0(FP), R0
	MOVD lanes+8(FP), R1
	MOVD n+16(FP), R2
	MOVD texelBytes+24(FP), R3
	MOVD order+32(FP), R4
	VLD1 (R4), [V1.B16]

loop:
	VLD1.P 16(R1), [V0.B16]
	VTBL   V1.B16, [V0.B16], V0.B16
	VST1   [V0.B16], (R0)
	ADD    R3<<2, R0
	SUBS   $4, R2
	BGT    loop
	RET

// func greatestBits(src *float32, n int) (most uint32)
TEXT ·greatestBits(SB), NOSPLIT, $0-20
	MOVD src+0(FP), R1
	MOVD n+8(FP), R2
	VEOR V7.B16, V7.B16, V7.B16

loop:
	VLD1.P 32(R1), [V0.S4, V1.S4]
	VUMAX  V1.S4, V0.S4, V0.S4
	VUMAX  V0.S4, V7.S4, V7.S4
	SUBS   $8, R2
	BGT    loop
	UMAXV(7, 7)
	VMOV   V7.S[0], R6
	MOVW   R6, most+16(FP)
	RET
