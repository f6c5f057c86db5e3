import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { digest } from './digest.ts';
import { isSystemError, readFrom, unlessMissing } from './files.ts';
import type { Store } from './store.ts';

const MOST_KEPT = 8 * 2 ** 20;
const MOST_SHOWN = 256 * 2 ** 10;
const OMISSION = '[Earlier output is left out.]';

export function outputLogPath(store: Store, key: string): string {
  return join(store.folder, 'output', `${digest(key)}.log`);
}

/** Starts a run's log afresh, and gives the function that adds to it. A very long log keeps its end. */
export function startOutputLog(path: string): (text: string) => void {
  rmSync(path, { force: true });
  let size = 0;
  return (text) => {
    try {
      if (size === 0) mkdirSync(dirname(path), { recursive: true });
      appendFileSync(path, text);
      size += text.length;
      if (size < MOST_KEPT) return;
      size = MOST_KEPT / 8;
      writeFileSync(path, endOf(path, size));
    } catch (error) {
      // The run matters more than its log, and a full disk shows in its results.
      if (!isSystemError(error)) throw error;
    }
  };
}

export function readOutputLog(path: string): string {
  return unlessMissing(() => endOf(path, MOST_SHOWN)) ?? '';
}

function endOf(path: string, length: number): string {
  const bytes = readFrom(path, -length);
  return bytes.length < length ? bytes.toString() : OMISSION + bytes.toString('utf8', Math.max(0, bytes.indexOf('\n')));
}
