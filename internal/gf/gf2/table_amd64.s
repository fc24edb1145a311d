//go:build !purego

#include "textflag.h"

// func addRows(rows, table *uint64, keys *uint8, count, words, stride int)
// It uses SSE2 only, which every amd64 has.
TEXT ·addRows(SB), NOSPLIT, $0-48
	MOVQ rows+0(FP), DI
	MOVQ table+8(FP), R8
	MOVQ keys+16(FP), R9
	MOVQ count+24(FP), R10
	MOVQ words+32(FP), R11
	MOVQ stride+40(FP), R12
	SHLQ $3, R12

row:
	MOVBQZX (R9), SI
	IMULQ   R12, SI
	ADDQ    R8, SI
	MOVQ    DI, DX
	MOVQ    R11, CX
	JMP     more

four:
	MOVOU (DX), X0
	MOVOU 16(DX), X1
	MOVOU (SI), X2
	MOVOU 16(SI), X3
	PXOR  X2, X0
	PXOR  X3, X1
	MOVOU X0, (DX)
	MOVOU X1, 16(DX)
	ADDQ  $32, DX
	ADDQ  $32, SI

more:
	SUBQ $4, CX
	JGE  four
	ADDQ $4, CX
	JZ   next

one:
	MOVQ (SI), AX
	XORQ AX, (DX)
	ADDQ $8, DX
	ADDQ $8, SI
	DECQ CX
	JNZ  one

next:
	ADDQ R12, DI
	INCQ R9
	DECQ R10
	JNZ  row
	RET
