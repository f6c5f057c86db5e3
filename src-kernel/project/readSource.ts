// The one place that turns users' bytes into text and back. Text always has `\n` line ends and no byte-order mark.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../lang/diagnostic.ts';
import { SourceFile } from '../lang/source.ts';
import { alignLines } from './alignLines.ts';
import { writeAtomically } from './writeAtomically.ts';

export const MAX_SOURCE_BYTES = 64 * 2 ** 20;

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
export type LineEnd = '\n' | '\r\n' | '\r';

/** How a file was stored. Plain data. */
export interface TextFormat {
  readonly encoding: TextEncoding;
  readonly byteOrderMark: boolean;
  /** The commonest one in the file. */
  readonly lineEnd: LineEnd;
}

export interface DecodedText {
  readonly text: string;
  readonly format: TextFormat;
}

const plainFormat: TextFormat = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' };

/** Throws `InputError` for a file that is missing, unreadable, too large or not text. */
export function readSource(path: string): SourceFile {
  return new SourceFile(path, readText(path).text);
}

/** Like `readSource`, for those who will save the file again. */
export function readText(path: string): DecodedText {
  return decodeText(readBytes(path), path);
}

/** Saves atomically. What the text has in common with the file keeps its bytes. */
export function writeText(path: string, text: string, format: TextFormat = plainFormat): void {
  writeAtomically(path, encodeText(text, format, path, storedBytes(path)));
}

/** Where `original` mixes line ends or encodings, what the text has in common with it keeps its bytes. */
export function encodeText(text: string, format: TextFormat, path: string, original?: Uint8Array): Uint8Array {
  const lines = text.split(/\r\n?|\n/);
  const model = original && irregularLines(original, format.encoding, path);
  return encode(model ? joinLike(model, lines, format.lineEnd) : lines.join(format.lineEnd), format, path);
}

/** Whether the bytes hold more than their text and format tell. */
export function isIrregular(bytes: Uint8Array, path: string): boolean {
  return irregularLines(bytes, detectEncoding(bytes), path) !== undefined;
}

/** `path` only names the file in errors. */
export function decodeText(bytes: Uint8Array, path: string): DecodedText {
  const { text, encoding, byteOrderMark } = decode(bytes, path);
  const format = { encoding, byteOrderMark, lineEnd: commonestLineEnd(text) };
  return { text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text, format };
}

function refuse(path: string, message: string, place = { line: 1, column: 1 }): never {
  throw new InputError({ severity: 'error', message, place: { file: path, ...place } });
}

const systemFaults: Record<string, string> = {
  ENOENT: 'This file does not exist.',
  ENOTDIR: 'This file does not exist.',
  EACCES: 'There is no permission to read this file.',
  EPERM: 'There is no permission to read this file.',
  ELOOP: 'This link leads back to itself.',
};

/** Throws `InputError` like `readSource`. */
export function readBytes(path: string): Uint8Array {
  try {
    const status = statSync(path);
    // Reading a pipe or a device might never end.
    if (!status.isFile())
      refuse(path, status.isDirectory() ? 'This is a folder, not a file.' : 'This is not a regular file.');
    if (status.size > MAX_SOURCE_BYTES)
      refuse(path, `This file is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB.`);
    return readFileSync(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    refuse(path, systemFaults[code] ?? `This file cannot be read: ${message}`);
  }
}

function decode(bytes: Uint8Array, path: string): { text: string; encoding: TextEncoding; byteOrderMark: boolean } {
  const encoding = detectEncoding(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let text: string;
  if (encoding === 'utf-8' && isUtf8(bytes)) text = buffer.toString('utf8');
  else if (encoding === 'utf-8') {
    const characters = codePage();
    text = decodeWithStrayBytes(bytes, (byte) => characters[byte]);
  } else if (encoding === 'windows-1252') text = new TextDecoder(encoding).decode(bytes);
  else if (bytes.length % 2 === 1) refuse(path, 'This file is not text, or is UTF-16 that was cut short.');
  else text = (encoding === 'utf-16le' ? buffer : Buffer.from(buffer).swap16()).toString('utf16le');
  if (text.includes('\0')) refuse(path, 'This file is not text in UTF-8, UTF-16 or a one-byte code page.');
  const byteOrderMark = text.startsWith('\ufeff');
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** A well-formed UTF-8 sequence or else one byte beyond ASCII, in text read as Latin-1. */
const beyondAscii =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** On its way back into UTF-8, a stray byte is a lone surrogate: this one plus its value. */
const STRAY_BASE = 0xdc00;
const strayMark = /([\udc80-\udcff])/u;

/** The character of each byte. */
const codePage = (): string =>
  new TextDecoder('windows-1252').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));

/** For UTF-8 into which some editor has put bytes of a code page. */
function decodeWithStrayBytes(bytes: Uint8Array, characterOf: (byte: number) => string): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(beyondAscii, (found) =>
      found.length > 1 ? Buffer.from(found, 'latin1').toString('utf8') : characterOf(found.charCodeAt(0)),
    );
}

export function detectEncoding(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Source text is mostly ASCII, so unmarked UTF-16 shows as zeros in every other byte.
  const sampled = bytes.subarray(0, 1024).includes(0) ? Math.min(bytes.length, 1024) : 0;
  const zeros = [0, 0];
  for (let i = 0; i < sampled; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > sampled / 8 && zeros[1] > 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > sampled / 8 && zeros[0] > 4 * zeros[1]) return 'utf-16be';
  if (isUtf8(bytes) || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)) return 'utf-8';
  // Text in a code page hardly ever forms a UTF-8 sequence by chance.
  let lead = 0;
  for (const [found] of Buffer.from(bytes.subarray(0, 2 ** 20))
    .toString('latin1')
    .matchAll(beyondAscii))
    lead += found.length > 1 ? 1 : -1;
  return lead >= 0 ? 'utf-8' : 'windows-1252';
}

function commonestLineEnd(text: string): LineEnd {
  if (!text.includes('\r')) return '\n';
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts[end as LineEnd]++;
  return (['\r\n', '\n', '\r'] as const).reduce((best, end) => (counts[end] > counts[best] ? end : best));
}

function encode(text: string, { encoding, byteOrderMark }: TextFormat, path: string): Uint8Array {
  if (encoding === 'windows-1252') return encodeCodePage(text, path);
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8')
    return Buffer.concat(
      marked
        .split(strayMark)
        .map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : Buffer.from(part))),
    );
  const bytes = Buffer.from(marked, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function encodeCodePage(text: string, path: string): Uint8Array {
  const characters = codePage();
  return Uint8Array.from({ length: text.length }, (_, offset) => {
    const byte = characters.indexOf(text[offset]);
    if (byte >= 0) return byte;
    const character = String.fromCodePoint(text.codePointAt(offset)!);
    const message = `"${character}" cannot be saved in this file's encoding, Windows-1252. Remove it, or save as UTF-8.`;
    return refuse(path, message, new SourceFile(path, text).positionAt(offset));
  });
}

function storedBytes(path: string): Uint8Array | undefined {
  try {
    const bytes = readBytes(path);
    decode(bytes, path);
    return bytes;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

interface StoredLines {
  readonly shown: readonly string[];
  /** The same, with stray bytes marked. */
  readonly marked: readonly string[];
  readonly ends: readonly string[];
}

function irregularLines(bytes: Uint8Array, target: TextEncoding, path: string): StoredLines | undefined {
  const { text, encoding, byteOrderMark } = decode(bytes, path);
  const hasStrays = encoding === 'utf-8' && target === 'utf-8' && !isUtf8(bytes);
  const kindsOfEnd = [/\r\n/, /\r(?!\n)/, /(?<!\r)\n/].filter((end) => end.test(text));
  if (!hasStrays && kindsOfEnd.length < 2) return undefined;
  const marked = hasStrays
    ? decodeWithStrayBytes(bytes, (byte) => String.fromCharCode(STRAY_BASE + byte)).slice(Number(byteOrderMark))
    : text;
  const anyEnd = /\r\n?|\n/g;
  return { shown: text.split(anyEnd), marked: marked.split(anyEnd), ends: text.match(anyEnd) ?? [] };
}

function joinLike({ shown, marked, ends }: StoredLines, lines: readonly string[], lineEnd: LineEnd): string {
  // Formatting changes only white space, and should not make every line a new one.
  const keysOf = (all: readonly string[]): string[] => all.map((line) => line.replace(/\s+/g, ''));
  const origins = alignLines(keysOf(shown), keysOf(lines));
  let end = '';
  return lines
    .map((line, i) => {
      const origin = origins[i];
      const wanted = i === lines.length - 1 ? '' : (ends[origin] ?? lineEnd);
      // A CR and an LF that meet would be read as one line end.
      end = end === '\r' && line === '' && wanted === '\n' ? '\r\n' : wanted;
      return (origin < 0 ? line : withStrayBytes(line, shown[origin], marked[origin])) + end;
    })
    .join('');
}

/** In a changed line too, a character that was a stray byte stays one. */
function withStrayBytes(line: string, shown: string, marked: string): string {
  if (line === shown) return marked;
  if (marked === shown) return line;
  const stored = new Map(shown.split('').map((character, i) => [character, marked[i]]));
  return line.replace(/[\x80-\uffff]/g, (character) => stored.get(character) ?? character);
}
