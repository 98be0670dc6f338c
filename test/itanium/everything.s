// Every template, every unit, each kind of branch and the odd forms of mov. After each instruction that is no nop
// stands the type that it must get, with a + if it must start a bundle.
	.text
	.explicit
	.global outside
	.global _start
_start:
{ .mii
	alloc r34 = ar.pfs, 2, 4, 2, 0	// +M
	mov r33 = b0			// I
	mov r35 = r1			// A
}
{ .mii
	mov r14 = -5			// A
	mov r15 = pr ;;			// I
	mov pr = r15, 0x1fe		// I
}
{ .mlx
	mov r16 = ar.unat		// M
	movl r17 = 0x123456789abcdef ;;	// L
}
{ .mmi
	mov r18 = psr.um		// M
	mov r19 = cpuid[r16]		// M
	mov r20 = ip			// I
}
{ .mmi
	mov rr[r16] = r17 ;;		// M
	mov r21 = cr.iip		// M
	mov ar.lc = 7			// I
}
{ .mfi
	mov r22 = 100000		// A
	mov f8 = f9			// F
	mov pr.rot = 0x10000 ;;		// I
}
{ .mmf
	mov ar.ccv = 0			// M
	addl r23 = 8, r1		// A
	fma.d f8 = f9, f10, f11		// F
}
{ .mib
	ld8.s r24 = [r23]		// M
	mov b6 = r24			// I
(p6)	br.cond.dptk .Lcond		// B
}
{ .mbb
	chk.a.nc r24, .Lcheck_a		// M
(p7)	br.ret.spnt b0			// B
(p6)	br.call.sptk b0 = outside ;;	// B
}
{ .bbb
	brp.sptk .Lplain, .Ltag		// +B
	nop.b 0
	cover ;;			// B
}
.Lplain:
{ .mmb
	chk.s.m r24, .Lcheck_m		// M
	setf.sig f6 = r24		// M
[.Ltag:] nop.b 0
}
.Lcond:
{ .mfb
	chk.s f6, .Lcheck_m		// +M
	fchkf .Lcheck_m			// F
	br.cloop.sptk .Lcond ;;		// B
}
.Lcheck_a:
{ .mii
	nop.m 0
	nop.i 0
(p6)	nop.i 0
}
{ .mib
	hint.m 0			// +M
	chk.s.i r24, .Lcheck_i		// I
	nop.b 0
}
.Lcheck_m:
{ .mib
	break.m 0x100000		// +M
	break.i 0			// I
	nop.b 0
}
.Lcheck_i:
{ .mib
	padd1 r14 = r15, r16		// +A
	pmin1.u r17 = r15, r16		// I
	br.ctop.sptk .Lcond ;;		// B
}
	br.cexit.sptk .Lcond ;;		// +B
(p6)	br.wtop.sptk .Lcond ;;		// +B
(p6)	br.wexit.sptk .Lcond ;;		// +B
	br.call.sptk b0 = b6 ;;		// +B
	br.sptk b6 ;;			// +B
{ .mlx
	nop.m 0
(p6)	brl.cond.sptk .Lfar ;;		// +L
}
{ .mlx
	mov r8 = r0			// A
	nop.x 0
}
.Lfar:
{ .mlx
	nop.m 0
	brl.call.sptk b0 = outside ;;	// +L
}
	br.sptk .Lcond ;;		// +B
	br.ret.sptk b0 ;;		// +B
	sub r8 = r14, r15, 1		// +A
