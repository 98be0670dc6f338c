/** What the importer knows about IA-64 instructions, from their text as objdump prints it. */

/** The integer and multimedia ALU instructions, which run in M and in I slots alike. Other forms of `mov` are bound to one unit. */
const ALU =
  /^(?:(?:add[sl]?|addp4|sub|and(?:cm)?|x?or|shladd(?:p4)?|cmp4?|p(?:add|sub|avg|avgsub|cmp|shladd|shradd)[124])[. ]|mov r\d+=(?:r\d+|-?\d\w*)$)/;
const NOP = /^nop\b/;
/** After these the next bundle is entered from elsewhere, whatever their predicate. */
const CALL_OR_LOOP = /^brl?\.(?:call|cloop|ctop|cexit|wtop|wexit)\b/;
const BRANCH = /^brl?[. ]/;
/** A branch or a check with an address at its end, perhaps followed by a symbol. `b6` is a register, and no bundle's address. */
const TARGET = /^(?:brl?|chk|fchkf)\b\S* (?:\w+[=,])?(?:0x)?([\da-f]*0)(?= |$)/;

export interface Instruction {
  /** Its letter. */
  readonly type: string;
  /** The address that it may jump to, in hexadecimal. */
  readonly target?: string;
  readonly isCall?: boolean;
  /** Whether the next bundle is not simply run into. */
  readonly leaves?: boolean;
}

const PLAIN: Record<string, Instruction | undefined> = Object.fromEntries(
  ['A', 'M', 'I', 'F', 'B', 'L'].map((type) => [type, { type }]),
);

/** Undefined for a nop. `text` is without its predicate. */
export function classify(text: string, slot: string, isPredicated: boolean): Instruction | undefined {
  if (text.startsWith('n') && NOP.test(text)) return undefined;
  if (text.startsWith('br') || text.includes('chk')) {
    const address = TARGET.exec(text)?.[1];
    const target = address === 'b0' && !text.includes('<') && !text.includes('0x') ? undefined : address;
    const leaves = CALL_OR_LOOP.test(text) || (!isPredicated && BRANCH.test(text));
    return { type: slot, target, isCall: text.includes('.call'), leaves };
  }
  return PLAIN[(slot === 'M' || slot === 'I') && ALU.test(text) ? 'A' : slot];
}

/** The starts of the usual mnemonics. It is no full list, and only tells an instruction from prose. */
const MNEMONIC =
  /^(?:\(p\d+\) )?(?:nop\.|break\.|hint\.|brl?\.|chk\.|cmp4?\.|t(?:bit|nat)\.|[gs]etf\.|(?:ldf?|stf?|[sz]xt|fetchadd|cmpxchg|xchg|data)[\d.sde]|(?:mov[l.]?\w*|add[sl]?|addp4|sub|and(?:cm)?|x?or|sh[lr][\w.]*|alloc|dep[.z]*|extr[.u]*|f[\w.]+|x?m[ap][\w.]*) [a-z]+\d*[\w.,[\]]*=)/;
const WITHOUT_OPERANDS = /^(?:rfi|cover|clrrrb|bsw|epc|vmsw|mf|srlz|sync|fwb|invala|flushrs|loadrs|fclrf)\b/;

export function hasKnownMnemonic(text: string): boolean {
  return MNEMONIC.test(text);
}

/** As when a mail program has broken its line in two. */
export function lacksOperands(text: string): boolean {
  const start = text.startsWith('(') ? text.indexOf(' ') + 1 : 0;
  return !text.includes(' ', start) && !WITHOUT_OPERANDS.test(text.slice(start));
}
