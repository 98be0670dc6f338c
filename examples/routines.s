// Small routines as a compiler might write them. The stops are given; the assembler chooses the bundles.
//
//   ia64-linux-gnu-as -o routines.o routines.s
//   ia64-linux-gnu-objdump -d -z routines.o > routines.lst
//   bundling import routines.lst --output routines.binstr --force

	.text
	.explicit

// size_t length(const char *text)
	.proc length
length:
	mov r14 = r32
	;;
.Lnext_byte:
	ld1 r15 = [r14], 1
	;;
	cmp.ne p6, p0 = 0, r15
(p6)	br.cond.dptk .Lnext_byte
	sub r8 = r14, r32, 1
	br.ret.sptk.many b0
	;;
	.endp length

// int compare(const char *a, const char *b)
	.proc compare
compare:
	ld1 r14 = [r32], 1
	ld1 r15 = [r33], 1
	;;
	sub r8 = r14, r15
	cmp.eq p6, p0 = r14, r15
	cmp.eq p7, p0 = 0, r14
(p7)	br.ret.dpnt.many b0
(p6)	br.cond.dptk compare
	br.ret.sptk.many b0
	;;
	.endp compare

// uint64_t hash(const char *text): 64-bit FNV-1a. Integers are multiplied in the floating-point unit.
	.proc hash
hash:
	movl r8 = 0xcbf29ce484222325
	movl r14 = 0x100000001b3
	ld1 r15 = [r32], 1
	;;
	setf.sig f6 = r14
	cmp.eq p6, p0 = 0, r15
(p6)	br.ret.dpnt.many b0
	;;
.Lmix:
	xor r8 = r8, r15
	;;
	setf.sig f7 = r8
	ld1 r15 = [r32], 1
	;;
	xmpy.l f7 = f7, f6
	cmp.ne p6, p0 = 0, r15
	;;
	getf.sig r8 = f7
(p6)	br.cond.dptk .Lmix
	br.ret.sptk.many b0
	;;
	.endp hash

// double dot(const double *x, const double *y, long pairs): two elements a round.
	.proc dot
dot:
	mov r2 = ar.lc
	adds r14 = -1, r34
	mov f8 = f0
	mov f9 = f0
	cmp.ge p6, p0 = 0, r34
(p6)	br.ret.dpnt.many b0
	;;
	mov ar.lc = r14
	adds r15 = 8, r32
	adds r16 = 8, r33
	;;
.Lpair:
	ldfd f10 = [r32], 16
	ldfd f11 = [r33], 16
	ldfd f12 = [r15], 16
	ldfd f13 = [r16], 16
	;;
	fma.d f8 = f10, f11, f8
	fma.d f9 = f12, f13, f9
	br.cloop.sptk .Lpair
	;;
	fadd.d f8 = f8, f9
	mov ar.lc = r2
	br.ret.sptk.many b0
	;;
	.endp dot

// void sort(int *items, long count): insertion sort.
	.proc sort
sort:
	shladd r14 = r33, 2, r32
	adds r15 = 4, r32
	;;
.Litem:
	cmp.geu p6, p0 = r15, r14
	mov r16 = r15
(p6)	br.ret.dpnt.many b0
	ld4 r17 = [r15]
	;;
	adds r15 = 4, r15
.Lshift:
	adds r18 = -4, r16
	cmp.eq p6, p0 = r16, r32
(p6)	br.cond.dpnt .Lplace
	;;
	ld4 r19 = [r18]
	;;
	cmp4.gt p6, p7 = r19, r17
	;;
(p6)	st4 [r16] = r19
(p6)	mov r16 = r18
(p6)	br.cond.dptk .Lshift
	;;
.Lplace:
	st4 [r16] = r17
	br.sptk .Litem
	;;
	.endp sort

// struct entry *find(struct table *table, const char *key): a hash table with chains.
	.proc find
find:
	alloc r35 = ar.pfs, 2, 4, 2, 0
	mov r34 = b0
	mov r38 = r33
	;;
	br.call.sptk.many b0 = hash
	;;
	ld8 r14 = [r32], 8
	;;
	ld8 r15 = [r32]
	shr.u r16 = r8, 32
	;;
	xor r16 = r16, r8
	;;
	and r16 = r16, r15
	;;
	shladd r14 = r16, 3, r14
	;;
	ld8 r36 = [r14]
	;;
.Lentry:
	cmp.eq p6, p0 = 0, r36
	adds r14 = 8, r36
(p6)	br.cond.dpnt .Lfound
	;;
	ld8 r38 = [r14]
	mov r39 = r33
	br.call.sptk.many b0 = compare
	;;
	cmp4.ne p6, p0 = 0, r8
	;;
(p6)	ld8 r36 = [r36]
(p6)	br.cond.dptk .Lentry
	;;
.Lfound:
	mov r8 = r36
	mov ar.pfs = r35
	mov b0 = r34
	br.ret.sptk.many b0
	;;
	.endp find

// void append(struct buffer *buffer, const char *text): a buffer is its bytes, its size and its capacity.
	.proc append
append:
	alloc r35 = ar.pfs, 2, 4, 1, 0
	mov r34 = b0
	mov r38 = r33
	;;
	br.call.sptk.many b0 = length
	;;
	adds r14 = 8, r32
	adds r15 = 16, r32
	ld8 r16 = [r32]
	;;
	ld8 r17 = [r14]
	ld8 r18 = [r15]
	mov r2 = ar.lc
	;;
	sub r18 = r18, r17
	add r16 = r16, r17
	;;
	cmp.ltu p6, p0 = r18, r8
	;;
(p6)	mov r8 = r18
	;;
	add r17 = r17, r8
	adds r19 = -1, r8
	cmp.eq p6, p0 = 0, r8
(p6)	br.cond.dpnt .Lappended
	;;
	st8 [r14] = r17
	mov ar.lc = r19
	;;
.Lcopy:
	ld1 r20 = [r33], 1
	;;
	st1 [r16] = r20, 1
	br.cloop.sptk .Lcopy
	;;
.Lappended:
	mov ar.lc = r2
	mov ar.pfs = r35
	mov b0 = r34
	br.ret.sptk.many b0
	;;
	.endp append

// uint32_t blend(uint32_t a, uint32_t b): the mean of two RGB pixels, a channel at a time.
	.proc blend
blend:
	extr.u r14 = r32, 16, 8
	extr.u r15 = r33, 16, 8
	extr.u r16 = r32, 8, 8
	extr.u r17 = r33, 8, 8
	zxt1 r18 = r32
	zxt1 r19 = r33
	;;
	add r14 = r14, r15
	add r16 = r16, r17
	add r18 = r18, r19
	;;
	shr.u r14 = r14, 1
	shr.u r16 = r16, 1
	shr.u r8 = r18, 1
	;;
	dep r8 = r16, r8, 8, 8
	;;
	dep r8 = r14, r8, 16, 8
	br.ret.sptk.many b0
	;;
	.endp blend
