/** GNU's assembler and objdump for IA-64. */
import { execFileSync, spawnSync } from 'node:child_process';
import { folderWith } from './cli';

export const BINUTILS = "GNU binutils for IA-64 (Debian's binutils-ia64-linux-gnu)";
export const hasBinutils = () => spawnSync('ia64-linux-gnu-as', ['--version']).status === 0;

export function tool(name, args, cwd) {
  return execFileSync(`ia64-linux-gnu-${name}`, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 30, stdio: 'pipe' });
}

/** A new folder with `code.s` and `code.o`. */
export function assemble(source, ...flags) {
  const cwd = folderWith({ 'code.s': source });
  tool('as', ['-xnone', ...flags, '-o', 'code.o', 'code.s'], cwd);
  return cwd;
}

export const list = (cwd, flags = ['-z'], file = 'code.o') => tool('objdump', ['-d', ...flags, file], cwd);
