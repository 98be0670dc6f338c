/** Itanium's profile, which every imported program names. */

export const PROFILE_NAME = 'itanium.bprofile';

export const PROFILE_TEXT = `# Itanium's twelve templates: three slots,
# and the slot that a stop follows (0: none).

type M "memory"            max 2
type I "shift, multimedia" max 2
type A "integer ALU"       fits M I
type F "floating point"    max 1
type B "branch"            fixed
type L "long immediate"    with X

MII 0
MII 2
MLX 0
MMI 0
MMI 1
MFI 0
MMF 0
MIB 0
MBB 0
BBB 0
MMB 0
MFB 0
`;
