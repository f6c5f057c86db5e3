// What spares later runs work, kept in the user's cache folder. Losing any of it only makes a run start later.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import { builtEntry } from './installation.ts';
import { writeAtomically } from './writeAtomically.ts';

const MOST_ENTRIES_OF_A_KIND = 200;
const MOST_BYTES_OF_A_KIND = 128 * 2 ** 20;

/** One file of the cache. What another build of Simwright wrote counts as missing. */
export class CacheEntry {
  private readonly path: string;
  private readonly label: string;

  constructor(kind: 'models' | 'syntax' | 'compiled', key: readonly string[], builtFile = builtEntry('kernel')) {
    const name = JSON.stringify([builtFile, ...key]);
    this.path = join(envPaths('simwright', { suffix: '' }).cache, kind, shortHash(name));
    this.label = `${statSync(builtFile, { throwIfNoEntry: false })?.ctimeMs} ${name}\n`;
  }

  read(): Buffer | undefined {
    try {
      const [bytes, start] = [readFileSync(this.path), Buffer.byteLength(this.label)];
      return bytes.toString('utf8', 0, start) === this.label ? bytes.subarray(start) : undefined;
    } catch {
      return undefined;
    }
  }

  readJson(): unknown {
    try {
      return JSON.parse(this.read()?.toString() ?? 'null') ?? undefined;
    } catch {
      return undefined;
    }
  }

  write(content: Uint8Array | string): void {
    try {
      makeRoomIn(dirname(this.path));
      writeAtomically(this.path, Buffer.concat([Buffer.from(this.label), Buffer.from(content)]));
    } catch {
      // A home folder may be full or read-only.
    }
  }
}

/** Keeps the newest entries. */
function makeRoomIn(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const files = readdirSync(folder).flatMap((name) => {
    const status = statSync(join(folder, name), { throwIfNoEntry: false });
    return status ? { name, time: status.mtimeMs, size: status.size } : [];
  });
  let bytes = 0;
  for (const [rank, { name, size }] of files.sort((a, b) => b.time - a.time).entries()) {
    bytes += size;
    if (rank >= MOST_ENTRIES_OF_A_KIND || bytes > MOST_BYTES_OF_A_KIND) rmSync(join(folder, name), { force: true });
  }
}

/** FNV-1a, which spares a run from loading node:crypto. The label tells colliding keys apart. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}
