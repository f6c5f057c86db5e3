import { createHash } from 'node:crypto';
import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { decodeText } from './entry.ts';
import type { FileStamp } from './store.ts';

const CHUNK_BYTES = 1 << 20;
const MAX_LINE_BYTES = 16 << 20;
const SAMPLE_BYTES = 4096;
const NEWLINE = 10;

export interface Line {
  readonly offset: number;
  readonly text: string;
}

export function logError(file: string, line: number, message: string): InputError {
  return new InputError({ severity: 'error', message, place: { file, line, column: 1 } });
}

/** The encoding to convert from, for a file whose lines cannot be found by their newline bytes. */
function foreignEncoding(head: Buffer): string | undefined {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] > 0 && head[1] === 0 && head[3] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] > 0 && head[2] === 0)) return 'utf-16be';
  return head.subarray(0, -1).includes(13) && !head.includes(NEWLINE) ? 'utf-8' : undefined;
}

/** The bytes of a log. One in UTF-16, or with bare carriage returns, is read from a converted temporary copy. */
export class LogFile {
  /** Where the first line starts, after any byte-order mark. */
  readonly start: number;
  private descriptor: number;
  private readonly inode: number;
  private converted?: { folder: string; sourceModified: number };
  private chunk = Buffer.allocUnsafe(CHUNK_BYTES);

  constructor(readonly path: string) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile())
      throw new InputError({ severity: 'error', message: `"${path}" ${stats ? 'is not a file' : 'does not exist'}.` });
    this.inode = stats.ino;
    this.descriptor = openSync(path, 'r');
    const encoding = foreignEncoding(this.read(0, SAMPLE_BYTES));
    if (encoding) this.convert(encoding, stats.mtimeMs);
    this.start = this.read(0, 3).equals(Buffer.from('\uFEFF')) ? 3 : 0;
  }

  private convert(encoding: string, sourceModified: number): void {
    const folder = mkdtempSync(join(tmpdir(), 'simwright-eventlog-'));
    const copy = openSync(join(folder, 'log'), 'w+');
    const decoder = new TextDecoder(encoding);
    let endedInReturn = false;
    for (let offset = 0; offset < this.size(); offset += CHUNK_BYTES) {
      const text = decoder.decode(this.read(offset, offset + CHUNK_BYTES), { stream: true });
      writeFileSync(copy, text.slice(endedInReturn && text.startsWith('\n') ? 1 : 0).replace(/\r\n?/g, '\n'));
      endedInReturn = text.endsWith('\r');
    }
    closeSync(this.descriptor);
    this.descriptor = copy;
    this.converted = { folder, sourceModified };
  }

  size(): number {
    return fstatSync(this.descriptor).size;
  }

  modified(): number {
    return this.converted?.sourceModified ?? fstatSync(this.descriptor).mtimeMs;
  }

  read(from: number, to: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, to - from));
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, bytes.length, from));
  }

  /** The next whole lines, valid until the next call. `lineNumber` is that of the first, for an error. */
  wholeLines(from: number, lineNumber: number): Buffer {
    for (;;) {
      const bytes = this.chunk.subarray(0, readSync(this.descriptor, this.chunk, 0, this.chunk.length, from));
      const end = bytes.lastIndexOf(NEWLINE) + 1;
      if (end > 0 || bytes.length < this.chunk.length) return bytes.subarray(0, end);
      if (this.chunk.length >= MAX_LINE_BYTES)
        throw logError(this.path, lineNumber, `This line is longer than the limit of ${MAX_LINE_BYTES >> 20} MiB.`);
      this.chunk = Buffer.allocUnsafe(this.chunk.length * 4);
    }
  }

  /** Reads lazily, in growing pieces, since many callers want only the first few lines. */
  *lines(from: number, to: number): Generator<Line> {
    for (let length = 1024; from < to; length = Math.min(length * 4, MAX_LINE_BYTES)) {
      const bytes = this.read(from, Math.min(to, from + length));
      const isLast = bytes.length < length || from + length >= to;
      let start = 0;
      while (start < bytes.length) {
        let end = bytes.indexOf(NEWLINE, start);
        if (end < 0 && !isLast && (start > 0 || length < MAX_LINE_BYTES)) break;
        if (end < 0) end = bytes.length;
        yield { offset: from + start, text: decodeText(bytes.subarray(start, bytes[end - 1] === 13 ? end - 1 : end)) };
        start = end + 1;
      }
      if (isLast) return;
      from += start;
    }
  }

  /** Describes the file, with a digest of both ends of its first `indexed` bytes. */
  stamp(indexed: number): FileStamp {
    const digest = createHash('sha1')
      .update(this.read(0, Math.min(indexed, SAMPLE_BYTES)))
      .update(this.read(Math.max(0, indexed - SAMPLE_BYTES), indexed))
      .digest('hex');
    return { size: this.size(), modified: this.modified(), digest };
  }

  /** Whether the file is the one that was stamped, at most with more at its end. */
  continues(stamp: FileStamp, indexed: number): boolean {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (stats && stats.ino !== this.inode) return false;
    if (stats && this.converted && stats.mtimeMs !== stamp.modified) return false;
    const now = this.stamp(indexed);
    return now.digest === stamp.digest && (now.size > stamp.size || now.modified === stamp.modified);
  }

  close(): void {
    closeSync(this.descriptor);
    if (this.converted) rmSync(this.converted.folder, { recursive: true, force: true });
  }
}
