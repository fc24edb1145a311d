//go:build !purego

#include "textflag.h"

// func addRowsAVX2(rows, sums *uint64, keys *uint8, count, words, stride int)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-48
	MOVQ rows+0(FP), DI
	MOVQ sums+8(FP), R8
	MOVQ keys+16(FP), R9
	MOVQ count+24(FP), R10
	MOVQ words+32(FP), R11
	MOVQ stride+40(FP), R12
	SHLQ $3, R12            // the stride in bytes

row:
	MOVBQZX (R9), SI
	IMULQ   R12, SI
	ADDQ    R8, SI   // SI runs along the sum under this row's key
	MOVQ    DI, DX   // DX runs along the row
	MOVQ    R11, CX  // CX counts the words that are left
	JMP     moreFours

fourWords:
	VMOVDQU (DX), Y0
	VPXOR   (SI), Y0, Y0
	VMOVDQU Y0, (DX)
	ADDQ    $32, DX
	ADDQ    $32, SI

moreFours:
	SUBQ $4, CX
	JGE  fourWords
	ADDQ $4, CX
	JZ   nextRow

oneWord:
	MOVQ (SI), AX
	XORQ AX, (DX)
	ADDQ $8, DX
	ADDQ $8, SI
	DECQ CX
	JNZ  oneWord

nextRow:
	ADDQ R12, DI
	INCQ R9
	DECQ R10
	JNZ  row
	VZEROUPPER
	RET
