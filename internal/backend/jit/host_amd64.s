#include "textflag.h"

// The code returns straight to the caller. Go restores X15 after any assembly function.
TEXT ·enter(SB), NOSPLIT|NOFRAME, $0-16
	MOVQ code+0(FP), AX
	MOVQ f+8(FP), DI
	JMP  AX
