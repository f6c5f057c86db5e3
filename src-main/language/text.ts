import { placeOf } from '../../src-kernel/lang/diagnostic.ts';
import type { Location, Span } from '../../src-kernel/lang/source.ts';
import type { Reference, Target, TextEdit } from '../contract/language.ts';

export const holds = ({ from, to }: Span, offset: number): boolean => from <= offset && offset <= to;
export const touches = (a: Span, b: Span): boolean => a.from <= b.to && b.from <= a.to;
export const targetOf = (location: Location): Target => placeOf(location) as Target;

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0];
}

/** Where the run of such characters that ends at the offset starts. */
export function wordStart(text: string, offset: number, character = /[\p{L}\p{N}_]/u): number {
  while (offset > 0 && character.test(text[offset - 1])) offset--;
  return offset;
}

export function oneLine(text: string, { from, to }: Span, limit = 200): string {
  const line = text.slice(from, Math.min(to, from + 5 * limit)).replace(/\s+/g, ' ');
  return line.length > limit ? `${line.slice(0, limit)}…` : line;
}

export function referenceAt(location: Location, isDeclaration: boolean): Reference {
  const { text } = location.source;
  const line = { from: lineStart(text, location.from), to: lineEnd(text, location.from) };
  return { ...targetOf(location), isDeclaration, lineText: oneLine(text, line).trim() };
}

/** The edits that turn one text into another. Where only white space differs they are small, so cursors stay put. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  const pastSpace = (text: string, offset: number): number => {
    while (offset < text.length && text[offset] <= ' ') offset++;
    return offset;
  };
  for (let [i, j] = [0, 0]; ; i++, j++) {
    const [iEnd, jEnd] = [pastSpace(before, i), pastSpace(after, j)];
    if (before[iEnd] !== after[jEnd]) return [...edits, { from: i, to: before.length, insert: after.slice(j) }];
    if (before.slice(i, iEnd) !== after.slice(j, jEnd)) edits.push({ from: i, to: iEnd, insert: after.slice(j, jEnd) });
    if (iEnd === before.length) return edits;
    [i, j] = [iEnd, jEnd];
  }
}

/** A file that came without a final line end stays so. */
export function endingLike(original: string, formatted: string): string {
  return original.endsWith('\n') ? formatted : formatted.replace(/\n$/, '');
}
