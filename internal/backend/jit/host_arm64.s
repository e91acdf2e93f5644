#include "textflag.h"

// The code returns straight to the caller. Another core may have written it, so the barrier
// discards whatever this one has already fetched.
TEXT ·enter(SB), NOSPLIT|NOFRAME, $0-16
	MOVD code+0(FP), R16
	MOVD f+8(FP), R0
	ISB  $15
	JMP  (R16)
