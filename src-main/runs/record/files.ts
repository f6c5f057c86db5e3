import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** For files that another process may remove at any moment. */
export function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isSystemError(error) && ['ENOENT', 'ENOTDIR', 'ESTALE'].includes(error.code!)) return undefined;
    throw error;
  }
}

export function namesIn(folder: string): string[] {
  return unlessMissing(() => readdirSync(folder)) ?? [];
}

/** Gives nothing for text that a crash or a full disk has cut short. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readJson(path: string): unknown {
  return parseJson(unlessMissing(() => readFileSync(path, 'utf8')) ?? '');
}

/** Works through many items, and lets the rest of the process have a turn now and then. */
export async function inSlices<T>(
  items: Iterable<T>,
  visit: (item: T) => unknown,
  signal?: AbortSignal,
): Promise<void> {
  let sliceStart = performance.now();
  for (const item of items) {
    if (signal?.aborted) return;
    visit(item);
    if (performance.now() - sliceStart < 12) continue;
    await setImmediate();
    sliceStart = performance.now();
  }
}

/** Up to `most` bytes. A negative `from` counts from the end. */
export function readFrom(path: string, from: number, most = Infinity): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const start = from < 0 ? Math.max(0, size + from) : from;
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(size - start, most)));
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
  } finally {
    closeSync(file);
  }
}
