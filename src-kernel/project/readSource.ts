// The one place that turns users' bytes into text and back. Text always has `\n` line ends and no byte-order mark.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../lang/diagnostic.ts';
import { SourceFile } from '../lang/source.ts';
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

export const plainFormat: TextFormat = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' };

/** Throws `InputError` for a file that is missing, unreadable, too large or not text. */
export function readSource(path: string): SourceFile {
  return new SourceFile(path, readText(path).text);
}

/** Like `readSource`, for those who will save the file again. */
export function readText(path: string): DecodedText {
  return decodeText(readBytes(path), path);
}

/** Saves atomically. In a file with mixed line ends, the lines before and after the edited part keep theirs. */
export function writeText(path: string, text: string, format: TextFormat = plainFormat): void {
  const lines = splitLines(text.replace(/\r\n?|\n/g, format.lineEnd));
  const stored = storedLines(path);
  if (new Set(stored.flatMap((line) => /[\r\n]+$/.exec(line) ?? [])).size > 1) keepUntouchedLines(lines, stored);
  writeAtomically(path, encode(lines.join(''), format, path));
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

function readBytes(path: string): Uint8Array {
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
  if (encoding === 'utf-8') text = isUtf8(bytes) ? buffer.toString('utf8') : decodeWithStrayBytes(buffer);
  else if (encoding === 'windows-1252') text = new TextDecoder(encoding).decode(bytes);
  else if (bytes.length % 2 === 1) refuse(path, 'This file is not text, or is UTF-16 that was cut short.');
  else text = (encoding === 'utf-16le' ? buffer : Buffer.from(buffer).swap16()).toString('utf16le');
  if (text.includes('\0')) refuse(path, 'This file is not text in UTF-8, UTF-16 or a one-byte code page.');
  const byteOrderMark = text.startsWith('\ufeff');
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** A UTF-8 sequence or else one byte beyond ASCII, in text read as Latin-1. */
const beyondAscii = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** For UTF-8 into which some editor has put bytes of a code page. Saving turns those into UTF-8 too. */
function decodeWithStrayBytes(buffer: Buffer): string {
  const codePage = new TextDecoder('windows-1252');
  return buffer.toString('latin1').replace(beyondAscii, (found) => {
    const bytes = Buffer.from(found, 'latin1');
    return bytes.length > 1 ? bytes.toString('utf8') : codePage.decode(bytes);
  });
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
  const bytes = Buffer.from(byteOrderMark ? `\ufeff${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function encodeCodePage(text: string, path: string): Uint8Array {
  const characters = new TextDecoder('windows-1252').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from({ length: text.length }, (_, offset) => {
    const byte = characters.indexOf(text[offset]);
    if (byte >= 0) return byte;
    const character = String.fromCodePoint(text.codePointAt(offset)!);
    const message = `"${character}" cannot be saved in this file's encoding, Windows-1252. Remove it, or save as UTF-8.`;
    return refuse(path, message, new SourceFile(path, text).positionAt(offset));
  });
}

/** Each line keeps its end. */
function splitLines(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/);
}

function storedLines(path: string): string[] {
  try {
    return splitLines(decode(readBytes(path), path).text);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function keepUntouchedLines(lines: string[], stored: readonly string[]): void {
  const same = (a: string, b: string): boolean => a.replace(/\r\n?/, '\n') === b.replace(/\r\n?/, '\n');
  const shared = Math.min(lines.length, stored.length);
  let head = 0;
  for (; head < shared && same(lines[head], stored[head]); head++) lines[head] = stored[head];
  for (let back = 1; back <= shared - head && same(lines.at(-back)!, stored.at(-back)!); back++) {
    lines[lines.length - back] = stored.at(-back)!;
  }
}
