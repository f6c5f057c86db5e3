import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { moveFile } from './moveFile.ts';

/** A crash or a full disk leaves the old content or the new, never a mix. Symbolic links and permissions survive. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  // Renaming would replace even a read-only file.
  if (existing) accessSync(target, constants.W_OK);
  const temporary = join(dirname(target), `.simwright-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(temporary, 'wx');
  try {
    try {
      if (existing) fchmodSync(descriptor, existing.mode);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    moveFile(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
