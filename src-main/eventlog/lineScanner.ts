// The indexer's reader of lines. It works on bytes and makes no strings that it can avoid.
import { decodeText, unquote } from './entry.ts';

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const BACKSLASH = 92;

const fieldNames = '# t m ce msg id tid eid etid c n pe sm dm pd td is i at am tm pid cm p d g sg'.split(' ');

const letterCode = (byte: number): number => (byte >= 97 && byte <= 122 ? byte - 96 : byte === 35 ? 27 : 28);

/** Maps a name of up to four letters, at five bits each, to its slot plus one. */
const slots = new Uint8Array(1 << 20);
fieldNames.forEach((name, slot) => {
  slots[[...name].reduce((key, letter) => (key << 5) | letterCode(letter.charCodeAt(0)), 0)] = slot + 1;
});

export function fieldSlot(name: string): number {
  return fieldNames.indexOf(name);
}

/** An entry type of up to three letters, as a number. */
export function entryCode(code: string): number {
  return [...code].reduce((key, letter) => (key << 8) | letter.charCodeAt(0), 0);
}

const powersOfTen = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export class LineScanner {
  /** As `entryCode` gives it; 0 for a blank line, a comment or a model's output, and -1 for a longer word. */
  code = 0;
  /** One bit for each slot that the line fills. */
  present = 0;
  /** The line has a name without a value or an open quote, or a number read from it was none. */
  isMalformed = false;
  private bytes: Buffer = Buffer.alloc(0);
  private codeStart = 0;
  private codeEnd = 0;
  private readonly starts = new Int32Array(32);
  private readonly ends = new Int32Array(32);
  private readonly knownTexts = new Array<string>(4096).fill('');

  /** Reads the line at `start`, which must end in a newline, and gives the start of the next. */
  scan(bytes: Buffer, start: number): number {
    this.bytes = bytes;
    this.code = this.present = 0;
    this.isMalformed = false;
    let at = start;
    let byte = bytes[at];
    if (byte === MINUS) return bytes.indexOf(NEWLINE, at) + 1;
    while (byte <= SPACE && byte !== NEWLINE) byte = bytes[++at];
    if (byte === 35) return bytes.indexOf(NEWLINE, at) + 1;
    let code = 0;
    this.codeStart = at;
    for (; byte > SPACE; byte = bytes[++at]) code = (code << 8) | byte;
    this.codeEnd = at;
    this.code = at - this.codeStart > 3 ? -1 : code;

    let present = 0;
    for (;;) {
      while (byte <= SPACE && byte !== NEWLINE) byte = bytes[++at];
      if (byte === NEWLINE) break;
      const nameStart = at;
      let key = 0;
      for (; byte > SPACE; byte = bytes[++at]) key = (key << 5) | letterCode(byte);
      const slot = at - nameStart > 4 ? -1 : slots[key] - 1;
      while (byte <= SPACE && byte !== NEWLINE) byte = bytes[++at];
      const valueStart = at;
      if (byte === QUOTE) byte = bytes[(at = this.skipQuoted(at))];
      else while (byte > SPACE) byte = bytes[++at];
      if (at === valueStart) this.isMalformed = true;
      else if (slot >= 0) {
        present |= 1 << slot;
        this.starts[slot] = valueStart;
        this.ends[slot] = at;
      }
    }
    this.present = present;
    return at + 1;
  }

  private skipQuoted(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    for (; bytes[at] !== NEWLINE; at++) {
      if (bytes[at] === QUOTE) return at + 1;
      if (bytes[at] === BACKSLASH && bytes[at + 1] !== NEWLINE) at++;
    }
    this.isMalformed = true;
    return at;
  }

  codeText(): string {
    return decodeText(this.bytes.subarray(this.codeStart, Math.min(this.codeEnd, this.codeStart + 20)));
  }

  has(slot: number): boolean {
    return (this.present & (1 << slot)) !== 0;
  }

  lengthOf(slot: number): number {
    return this.ends[slot] - this.starts[slot];
  }

  /** The same double that `Number` gives. */
  number(slot: number, fallback: number): number {
    if (!this.has(slot)) return fallback;
    const { bytes } = this;
    const end = this.ends[slot];
    let at = this.starts[slot];
    const isNegative = bytes[at] === MINUS;
    if (isNegative) at++;
    let digits = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === DOT && point < 0) point = at + 1;
      else break;
    }
    if (at === end && digits <= Number.MAX_SAFE_INTEGER && (point < 0 || end - point < powersOfTen.length)) {
      const value = point < 0 ? digits : digits / powersOfTen[end - point];
      return isNegative ? -value : value;
    }
    const value = Number(this.text(slot));
    if (Number.isFinite(value)) return value;
    this.isMalformed = true;
    return fallback;
  }

  /** Names repeat, so plain ones are looked up by their hash before a string is made. */
  text(slot: number): string {
    if (!this.has(slot)) return '';
    const { bytes } = this;
    const start = this.starts[slot];
    const length = this.ends[slot] - start;
    let hash = 0;
    let allBits = 0;
    for (let at = 0; at < length; at++) {
      hash = (Math.imul(hash, 31) + bytes[start + at]) | 0;
      allBits |= bytes[start + at];
    }
    if (allBits > 127 || bytes[start] === QUOTE) return unquote(decodeText(bytes.subarray(start, start + length)));
    const known = this.knownTexts[hash & 4095];
    let same = known.length === length ? 0 : -1;
    while (same >= 0 && same < length) same = known.charCodeAt(same) === bytes[start + same] ? same + 1 : -1;
    return same === length ? known : (this.knownTexts[hash & 4095] = bytes.toString('latin1', start, start + length));
  }
}
