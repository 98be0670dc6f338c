import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { Failure } from './output';

/** An existing file is replaced in one step, so that a full disk or an interrupt leaves it whole. */
export function save(path: string, bytes: Uint8Array): void {
  let temporary: string | undefined;
  try {
    if (!existsSync(path) || !statSync(path).isFile()) return writeFileSync(path, bytes);
    const target = realpathSync(path);
    accessSync(target, constants.W_OK);
    temporary = `${target}.${process.pid}.tmp`;
    writeFileSync(temporary, bytes, { flag: 'wx' });
    chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw new Failure(`${path} cannot be written (${(error as NodeJS.ErrnoException).code ?? 'unknown cause'}).`);
  }
}
