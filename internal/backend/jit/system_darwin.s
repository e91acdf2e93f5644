#include "textflag.h"

TEXT csops<>(SB), NOSPLIT, $0-0
	JMP libc_csops(SB)

GLOBL ·csopsAddress(SB), RODATA, $8
DATA ·csopsAddress(SB)/8, $csops<>(SB)

TEXT icacheInvalidate<>(SB), NOSPLIT, $0-0
	JMP libc_sys_icache_invalidate(SB)

GLOBL ·icacheInvalidateAddress(SB), RODATA, $8
DATA ·icacheInvalidateAddress(SB)/8, $icacheInvalidate<>(SB)
