// The words of a line in a text result file.
import { unescapeRecorded } from '../../../src-kernel/lang/unescapeRecorded.ts';

/** A line that cannot be understood. It is skipped with a warning. */
export class LineFault extends Error {}

/** Words are separated by blanks. One in quotation marks may hold blanks and backslash escapes. */
export function splitWords(line: string): string[] {
  if (!line.includes('"')) return line.match(/[^ \t]+/g) ?? [];
  return Array.from(line.matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)("?)|[^ \t]+/gs), ([word, quoted, closingQuote]) => {
    if (quoted === undefined) return word;
    if (!closingQuote) throw new LineFault('A quotation mark is never closed.');
    return unescapeRecorded(quoted);
  });
}

/** A word of the file, short and printable enough for a message. */
export function showWord(word: string): string {
  return `"${word.slice(0, 40).replace(/\p{Cc}/gu, '?')}${word.length > 40 ? '…' : ''}"`;
}

/** Takes infinity and NaN as every C library prints them. */
export function readNumber(word: string): number {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
  if (/^[+-]?(inf(inity)?|1\.#inf0*)$/i.test(word)) return word[0] === '-' ? -Infinity : Infinity;
  if (/^[+-]?(nan(\(\w*\))?|1\.#(ind|[qs]nan)0*)$/i.test(word)) return NaN;
  throw new LineFault(`${showWord(word)} is not a number.`);
}

export function readCount(word: string): number {
  if (/^\d{1,15}$/.test(word)) return Number(word);
  throw new LineFault(`${showWord(word)} is not a whole number.`);
}
