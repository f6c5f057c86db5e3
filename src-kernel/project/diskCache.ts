// What spares later runs work, kept in the user's cache folder. Losing any of it only makes a run start later.
import { closeSync, fstatSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import { builtEntry } from './installation.ts';
import { writeAtomically } from './writeAtomically.ts';

const MOST_ENTRIES_OF_A_KIND = 200;
const MOST_BYTES_OF_A_KIND = 128 * 2 ** 20;
const CHECKSUM_DIGITS = 8;

/** One file of the cache. It counts as missing if it is damaged, or another user or build of Simwright wrote it. */
export class CacheEntry {
  private readonly path: string;
  private readonly label: string;

  constructor(kind: 'models' | 'syntax' | 'compiled', key: readonly string[], builtFile = builtEntry('kernel')) {
    const name = JSON.stringify([process.geteuid?.(), builtFile, ...key]);
    this.path = join(envPaths('simwright', { suffix: '' }).cache, kind, shortHash(name));
    this.label = `${statSync(builtFile, { throwIfNoEntry: false })?.ctimeMs} ${name}\n`;
  }

  read(): Buffer | undefined {
    try {
      const bytes = readOwnFile(this.path);
      const start = Buffer.byteLength(this.label) + CHECKSUM_DIGITS;
      const content = bytes?.subarray(start);
      return content && bytes!.toString('utf8', 0, start) === this.label + checksumOf(content) ? content : undefined;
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
      const bytes = Buffer.from(content);
      writeAtomically(this.path, Buffer.concat([Buffer.from(this.label + checksumOf(bytes)), bytes]));
    } catch {
      // A home folder may be full or read-only.
    }
  }
}

/** Entries hold code, and several users may have been given the same cache folder. */
function readOwnFile(path: string): Buffer | undefined {
  const file = openSync(path, 'r');
  try {
    return process.geteuid && fstatSync(file).uid !== process.geteuid() ? undefined : readFileSync(file);
  } finally {
    closeSync(file);
  }
}

/** V8 runs bytecode unchecked, and a changed digit in a model is still a model. */
function checksumOf(bytes: Uint8Array): string {
  return process.getBuiltinModule('node:zlib').crc32(bytes).toString(16).padStart(CHECKSUM_DIGITS, '0');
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
