import { statSync } from 'node:fs';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';

/** The text of unsaved editors, by absolute path. */
export type Buffers = ReadonlyMap<string, string>;

export function areSame(a: Buffers, b: Buffers): boolean {
  return a.size === b.size && [...a].every(([path, text]) => b.get(path) === text);
}

/** Gives the very same parse for as long as a file's text stays the same, so that identity tells what has changed. */
export class ParseCache<Parsed extends { readonly source: SourceFile }> {
  private readonly known = new Map<string, { stamp: string | undefined; parsed: Parsed }>();

  constructor(private readonly parse: (source: SourceFile) => Parsed) {}

  /** Throws `InputError` if the file cannot be read. */
  get(path: string, buffers: Buffers): Parsed {
    const buffer = buffers.get(path);
    const stamp = buffer === undefined ? stampOf(path) : undefined;
    const known = this.known.get(path);
    if (known && stamp !== undefined && stamp === known.stamp) return known.parsed;
    const source = buffer === undefined ? readSource(path) : new SourceFile(path, buffer);
    const parsed = known?.parsed.source.text === source.text ? known.parsed : this.parse(source);
    this.known.set(path, { stamp, parsed });
    return parsed;
  }
}

/** Some file systems keep times in steps of two seconds, so a file this fresh may change again unnoticed. */
const SETTLING_MS = 2000;

/** Changes whenever the file does. Nothing where that cannot be promised. */
export function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(path);
    return Math.abs(Date.now() - ctimeMs) < SETTLING_MS ? undefined : `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
  } catch {
    return undefined;
  }
}
