//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A band's eight rows are held in Y0 and Y1.
#define ERODE(by) \
	VPSRLQ by, Y0, Y2 \
	VPSRLQ by, Y1, Y3 \
	VPAND  Y2, Y0, Y0 \
	VPAND  Y3, Y1, Y1

#define SHIFT(index, into) \
	MOVBQZX (box_run+index)(DX), AX \
	VMOVQ   AX, into

// func sieveAVX2(bands *band, count int, b *box, cells *uint64) int
TEXT ·sieveAVX2(SB), NOSPLIT, $0-40
	MOVQ  bands+0(FP), SI
	MOVQ  count+8(FP), CX
	MOVQ  b+16(FP), DX
	MOVQ  cells+24(FP), R8
	MOVQ  SI, DI
	XORL  R9, R9
	MOVQ  box_height(DX), R10
	VMOVQ box_shift(DX), X4
	SHIFT(0, X5)
	SHIFT(1, X6)
	SHIFT(2, X7)
	SHIFT(3, X8)
	SHIFT(4, X9)
	MOVQ  AX, R11
	SHIFT(5, X10)

band:
	MOVQ    band_word(SI), R12
	LEAQ    (R8)(R12*8), BX
	VMOVDQU (BX), Y0
	VMOVDQU 32(BX), Y1
	MOVQ    R10, AX
	JMP     more

row:
	VPAND (BX)(AX*8), Y0, Y0
	VPAND 32(BX)(AX*8), Y1, Y1

more:
	DECQ AX
	JNZ  row

	ERODE(X5)
	ERODE(X6)
	ERODE(X7)
	ERODE(X8)
	TESTQ R11, R11
	JZ    keep
	ERODE(X9)
	ERODE(X10)

keep:
	VPSRLQ  X4, Y0, Y0
	VPSRLQ  X4, Y1, Y1
	VPAND   (SI), Y0, Y0
	VPAND   32(SI), Y1, Y1
	VMOVDQU band_window(SI), X2
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	MOVQ    R12, band_word(DI)
	VMOVDQU X2, band_window(DI)

	// An empty band is overwritten by the next; a branch here would be mispredicted half of the time.
	VPOR    Y0, Y1, Y0
	LEAQ    band__size(DI), AX
	LEAQ    1(R9), BX
	VPTEST  Y0, Y0
	CMOVQNE AX, DI
	CMOVQNE BX, R9
	ADDQ    $band__size, SI
	DECQ    CX
	JNZ     band

	VZEROUPPER
	MOVQ R9, ret+32(FP)
	RET

// func intersectAVX2(into, first *uint64, slabs **slab, count int, l layer, low, high int)
TEXT ·intersectAVX2(SB), NOSPLIT, $0-56
	MOVQ  into+0(FP), DI
	MOVQ  first+8(FP), SI
	MOVQ  slabs+16(FP), R8
	MOVQ  count+24(FP), R9
	MOVQ  l+32(FP), R10
	IMULQ $24, R10 // the size of a slice
	MOVQ  low+40(FP), CX
	MOVQ  high+48(FP), DX
	SUBQ  $const_bandRows, DX

band:
	// The last band steps back, so that it ends at high.
	CMPQ    CX, DX
	CMOVQGT DX, CX
	VMOVDQU (SI)(CX*8), Y0
	VMOVDQU 32(SI)(CX*8), Y1
	MOVQ    R9, AX

slab:
	MOVQ  -8(R8)(AX*8), BX
	MOVQ  slab_layers(BX)(R10*1), BX
	VPAND (BX)(CX*8), Y0, Y0
	VPAND 32(BX)(CX*8), Y1, Y1
	DECQ  AX
	JNZ   slab

	VMOVDQU Y0, (DI)(CX*8)
	VMOVDQU Y1, 32(DI)(CX*8)
	CMPQ    CX, DX
	LEAQ    const_bandRows(CX), CX
	JLT     band

	VZEROUPPER
	RET
