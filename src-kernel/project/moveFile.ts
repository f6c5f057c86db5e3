import { renameSync } from 'node:fs';

/** About two seconds in all. */
const pausesMs = [10, 20, 50, 100, 200, 500, 1000];

/** Renames, over a file if there is one. Windows refuses while a virus scanner or an indexer has either open. */
export function moveFile(from: string, to: string): void {
  for (const pauseMs of process.platform === 'win32' ? pausesMs : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  renameSync(from, to);
}
