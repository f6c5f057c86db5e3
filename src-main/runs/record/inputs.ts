import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { isSystemError } from './files.ts';

const UNREADABLE = 'unreadable';
const UNCERTAIN = 'changed during the run';

/** The SHA-256 of input files, each read again only when it has changed. */
export class InputHashes {
  private readonly known = new Map<string, { readonly stamp: string; readonly hash: string }>();

  /** A file that was saved after `readSince` gets no hash, as nobody can tell which version the run saw. */
  of(path: string, readSince = Infinity): string {
    try {
      const status = statSync(path);
      if (!status.isFile()) return UNREADABLE;
      if (status.mtimeMs > readSince && status.mtimeMs <= Date.now() + 1) return UNCERTAIN;
      const stamp = `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
      if (this.known.get(path)?.stamp !== stamp) this.known.set(path, { stamp, hash: hashFile(path) });
      return this.known.get(path)!.hash;
    } catch (error) {
      if (isSystemError(error)) return UNREADABLE;
      throw error;
    }
  }
}

function hashFile(path: string): string {
  const hash = createHash('sha256');
  const chunk = Buffer.allocUnsafe(2 ** 18);
  const file = openSync(path, 'r');
  try {
    for (let length; (length = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, length));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}
