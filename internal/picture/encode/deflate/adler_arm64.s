#include "textflag.h"

// Instructions that Go's assembler lacks. They take register numbers, the destination last.
#define UADDLP_B(n, d) WORD $(0x6e202800 | n<<5 | d) // 16B to 8H
#define UADALP_B(n, d) WORD $(0x6e206800 | n<<5 | d) // 16B onto 8H
#define UADALP_H(n, d) WORD $(0x6e606800 | n<<5 | d) // 8H onto 4S

// func sumNEON(src *byte, n int, columns *[32]uint16) (earlier uint64)
TEXT ·sumNEON(SB), NOSPLIT, $0-32
	MOVD src+0(FP), R0
	MOVD n+8(FP), R1
	MOVD columns+16(FP), R2
	VLD1 (R2), [V16.H8, V17.H8, V18.H8, V19.H8]
	VEOR V4.B16, V4.B16, V4.B16 // the sum
	VEOR V5.B16, V5.B16, V5.B16 // earlier

loop:
	VLD1.P  32(R0), [V0.B16, V1.B16]
	VADD    V4.S4, V5.S4, V5.S4
	UADDLP_B(0, 2)
	UADALP_B(1, 2)
	UADALP_H(2, 4)
	VUADDW  V0.B8, V16.H8, V16.H8
	VUADDW2 V0.B16, V17.H8, V17.H8
	VUADDW  V1.B8, V18.H8, V18.H8
	VUADDW2 V1.B16, V19.H8, V19.H8
	SUBS    $32, R1
	BGT     loop

	VST1    [V16.H8, V17.H8, V18.H8, V19.H8], (R2)
	VUADDLV V5.S4, V5
	VMOV    V5.D[0], R0
	MOVD    R0, earlier+24(FP)
	RET
