#include "go_asm.h"
#include "textflag.h"

// zip interleaves the low halves of two vectors of bytes.
DATA zip<>+0(SB)/8, $0x4303420241014000
DATA zip<>+8(SB)/8, $0x4707460645054404
DATA zip<>+16(SB)/8, $0x4b0b4a0a49094808
DATA zip<>+24(SB)/8, $0x4f0f4e0e4d0d4c0c
DATA zip<>+32(SB)/8, $0x5313521251115010
DATA zip<>+40(SB)/8, $0x5717561655155414
DATA zip<>+48(SB)/8, $0x5b1b5a1a59195818
DATA zip<>+56(SB)/8, $0x5f1f5e1e5d1d5c1c
GLOBL zip<>(SB), RODATA|NOPTR, $64

// upTo gives each quadword the low bytes of the quadwords up to itself. Byte 1 is a zero.
DATA upTo<>+0(SB)/8, $0x0101010101010100
DATA upTo<>+8(SB)/8, $0x0101010101010800
DATA upTo<>+16(SB)/8, $0x0101010101100800
DATA upTo<>+24(SB)/8, $0x0101010118100800
DATA upTo<>+32(SB)/8, $0x0101012018100800
DATA upTo<>+40(SB)/8, $0x0101282018100800
DATA upTo<>+48(SB)/8, $0x0130282018100800
DATA upTo<>+56(SB)/8, $0x3830282018100800
GLOBL upTo<>(SB), RODATA|NOPTR, $64

// LOOKUP replaces the bytes of z with their entries in a table of 256, whose first and third quarters
// are in registers. K2 marks the bytes from 128 up, and K3 the rest.
#define LOOKUP(table, first, third, z) \
	VPERMI2B (table+64)(BX), first, K3, z; \
	VPERMI2B (table+192)(BX), third, K2, z

// func spellAVX512(bits *uint16, lengths, src *uint8, n int, table *[3][256]uint8)
// It leaves the first 16 registers alone, and so needs no VZEROUPPER.
TEXT ·spellAVX512(SB), NOSPLIT, $0-40
	MOVQ         bits+0(FP), DI
	MOVQ         lengths+8(FP), R8
	MOVQ         src+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         table+32(FP), BX
	VMOVDQU64    (BX), Z24
	VMOVDQU64    128(BX), Z25
	VMOVDQU64    256(BX), Z26
	VMOVDQU64    384(BX), Z27
	VMOVDQU64    512(BX), Z28
	VMOVDQU64    640(BX), Z29
	VMOVDQU64    zip<>(SB), Z30
	MOVL         $32, AX
	VPBROADCASTB AX, Z31
	VPADDB       Z30, Z31, Z31 // zips the high halves
	MOVQ         $-1, R9
	MOVL         $64, R10

loop:
	MOVQ       CX, AX
	CMPQ       AX, R10
	CMOVQGT    R10, AX
	BZHIQ      AX, R9, AX
	KMOVQ      AX, K1
	VMOVDQU8.Z (SI), K1, Z16
	VPMOVB2M   Z16, K2
	KNOTQ      K2, K3
	VMOVDQA64  Z16, Z17
	VMOVDQA64  Z16, Z18
	LOOKUP(0, Z24, Z25, Z16)
	LOOKUP(256, Z26, Z27, Z17)
	LOOKUP(512, Z28, Z29, Z18)
	VMOVDQA64  Z16, Z19
	VPERMT2B   Z17, Z30, Z16
	VPERMT2B   Z17, Z31, Z19
	VMOVDQU64  Z16, (DI)
	VMOVDQU64  Z19, 64(DI)
	VMOVDQU64  Z18, (R8)
	ADDQ       $64, SI
	ADDQ       $128, DI
	ADDQ       $64, R8
	SUBQ       $64, CX
	JGT        loop
	RET

#define SPLAT(value, z) \
	MOVQ         value, AX; \
	VPBROADCASTQ AX, z

// func packAVX512(out *byte, bits *uint16, lengths *uint8, n int, pending uint64, count uint) (written int, last uint64, lastCount uint)
// Each quadword joins four codes, and puts before them the bits of the unfinished byte that they continue.
// Its complete bytes are then squeezed together with the other quadwords'.
TEXT ·packAVX512(SB), NOSPLIT, $0-72
	MOVQ         out+0(FP), DI
	MOVQ         bits+8(FP), SI
	MOVQ         lengths+16(FP), R8
	MOVQ         n+24(FP), CX
	VPBROADCASTQ pending+32(FP), Z13 // the last round's Z5
	VMOVDQA64    Z13, Z14            // and its Z6
	VPBROADCASTQ count+40(FP), Z12   // the bits so far
	SPLAT($0x0001000100010001, Z16)
	SPLAT($0x00010001, Z17)
	SPLAT($32, Z18)
	SPLAT($7, Z19)
	SPLAT($0x4038302820181008, Z20)  // the bit at which each byte is complete
	VMOVDQU64    upTo<>(SB), Z21
	VPXORQ       Z22, Z22, Z22
	MOVQ         $0x0808080808080808, AX
	VMOVQ        AX, X0
	VPSLLDQ      $8, X0, X0
	VSHUFI64X2   $0, Z0, Z0, Z23     // spreads each quadword's low byte
	XORQ         DX, DX

loop:
	// Two codes are joined by a product, and two pairs by closing the gap between them.
	VPMOVZXBW (R8)(DX*1), Z0
	VPSLLD    $16, Z0, Z1
	VPSLLVW   Z1, Z16, Z1
	VPMADDWD  (SI)(DX*2), Z1, Z1
	VPMADDWD  Z17, Z0, Z2
	VPADDQ    Z18, Z2, Z2        // the first pair's length, and 32
	VPRORVD   Z2, Z1, Z1
	VPROLVQ   Z2, Z1, Z1         // four codes
	VPSADBW   Z22, Z0, Z0        // and their length

	VPERMB  Z0, Z21, Z2
	VPSADBW Z22, Z2, Z2 // where they end within the round
	VPSUBQ  Z0, Z2, Z3
	VPADDQ  Z12, Z3, Z3
	VPANDQ  Z19, Z3, Z3 // where they start within a byte
	VPERMQ  Z2, Z19, Z2
	VPADDQ  Z2, Z12, Z12

	// Four codes have four bits or more, so an unfinished byte reaches back two quadwords at most.
	VPRORVQ   Z0, Z1, Z5      // the codes, at the top
	VALIGNQ   $7, Z13, Z5, Z6
	VPSHRDVQ  Z0, Z1, Z6      // likewise, over the four before them
	VALIGNQ   $7, Z14, Z6, Z7
	VPSHLDVQ  Z3, Z7, Z1
	VMOVDQA64 Z5, Z13
	VMOVDQA64 Z6, Z14

	VPADDQ        Z0, Z3, Z3
	VPSHUFB       Z23, Z3, Z3
	VPCMPUB       $5, Z20, Z3, K1 // not less
	VPCOMPRESSB.Z Z1, K1, Z1
	VMOVDQU64     Z1, (DI)
	KMOVQ         K1, AX
	POPCNTQ       AX, AX
	ADDQ          AX, DI
	ADDQ          $const_packGroup, DX
	CMPQ          DX, CX
	JLT           loop

	SUBQ   out+0(FP), DI
	MOVQ   DI, written+48(FP)
	VPERMQ Z14, Z19, Z0
	VMOVQ  X0, last+56(FP)
	VPANDQ Z19, Z12, Z0
	VMOVQ  X0, lastCount+64(FP)
	VZEROUPPER
	RET
