import { isUtf8 } from 'node:buffer';
import { readSync } from 'node:fs';
import { detectEncoding } from '../../../src-kernel/project/readSource.ts';

/** Bytes, or UTF-16 code units. Digits and separators are the same numbers in both, so one parser serves. */
export type Units = Uint8Array | Uint16Array;

export const CHUNK_BYTES = 2 ** 20;
export const LF = 10;
export const CR = 13;

const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
const bytes = new Uint8Array(buffer.buffer);
const wideUnits = new Uint16Array(buffer.buffer);

export interface Chunk {
  readonly units: Units;
  readonly length: number;
  /** Where the last whole line ends. */
  readonly end: number;
  readonly isLast: boolean;
}

/** Reads a text file of any size, one chunk at a time, without decoding what is only numbers. */
export class TextChunks {
  readonly bytesPerUnit: 1 | 2;
  /** The offset of the text, after any byte-order mark. */
  readonly start: number;
  private readonly isBigEndian: boolean;

  constructor(
    private readonly descriptor: number,
    private readonly size: number,
  ) {
    const head = buffer.subarray(0, readSync(descriptor, buffer, 0, 1024, 0));
    const encoding = detectEncoding(head);
    this.bytesPerUnit = encoding.startsWith('utf-16') ? 2 : 1;
    this.isBigEndian = encoding === 'utf-16be';
    this.start = (/^(efbbbf|fffe|feff)/.exec(head.toString('hex', 0, 3))?.[0].length ?? 0) / 2;
  }

  /** The chunk is valid until the next call. */
  read(offset: number): Chunk {
    const wanted = Math.min(CHUNK_BYTES, Math.max(0, this.size - offset));
    const read = readSync(this.descriptor, buffer, 0, wanted, offset);
    const length = Math.floor(read / this.bytesPerUnit);
    if (this.isBigEndian) buffer.subarray(0, length * 2).swap16();
    const units = this.bytesPerUnit === 1 ? bytes : wideUnits;
    const isLast = read < CHUNK_BYTES;
    // A CR at the very end may be half of a CR LF.
    let end = !isLast && units[length - 1] === CR ? length - 1 : length;
    while (end > 0 && units[end - 1] !== LF && units[end - 1] !== CR) end--;
    return { units, length, end, isLast };
  }

  /** Part of the current chunk, as text. */
  decode(from: number, to: number): string {
    if (this.bytesPerUnit === 2) return buffer.toString('utf16le', from * 2, to * 2);
    const text = buffer.toString('utf8', from, to);
    if (!text.includes('\ufffd') || isUtf8(buffer.subarray(from, to))) return text;
    return new TextDecoder('windows-1252').decode(buffer.subarray(from, to));
  }
}
