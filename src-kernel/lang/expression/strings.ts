import type { Implementation } from './term.ts';
import { ExpressionError } from './values.ts';

function position(name: string, text: string, start: number): number {
  if (start >= 0 && start <= text.length) return start;
  throw new ExpressionError(`${name}() cannot start at ${start} in a string of ${text.length} characters.`);
}

function count(name: string, length: number): number {
  if (length >= 0) return length;
  throw new ExpressionError(`${name}() cannot take ${length} characters.`);
}

const before = (text: string, at: number): string => (at < 0 ? '' : text.slice(0, at));
const after = (text: string, at: number, part: string): string => (at < 0 ? '' : text.slice(at + part.length));
const words = (text: string): string[] => text.match(/[^ \t\n\r\f]+/g) ?? [];

export const STRING_FUNCTIONS: Record<string, Implementation> = {
  length: (text: string) => text.length,
  contains: (text: string, part: string) => text.includes(part),
  startsWith: (text: string, part: string) => text.startsWith(part),
  endsWith: (text: string, part: string) => text.endsWith(part),
  indexOf: (text: string, part: string) => text.indexOf(part),
  substring: (text: string, start: number, length = text.length) =>
    text.slice(position('substring', text, start), start + count('substring', length)),
  substringBefore: (text: string, part: string) => before(text, text.indexOf(part)),
  substringAfter: (text: string, part: string) => after(text, text.indexOf(part), part),
  substringBeforeLast: (text: string, part: string) => before(text, text.lastIndexOf(part)),
  substringAfterLast: (text: string, part: string) => after(text, text.lastIndexOf(part), part),
  tail: (text: string, length: number) => text.slice(Math.max(0, text.length - count('tail', length))),
  // A function gives the replacement, so that `$` in it stays a dollar sign.
  replace: (text: string, old: string, replacement: string, start = 0) =>
    text.slice(0, position('replace', text, start)) + text.slice(start).replaceAll(old, () => replacement),
  replaceFirst: (text: string, old: string, replacement: string, start = 0) =>
    text.slice(0, position('replaceFirst', text, start)) + text.slice(start).replace(old, () => replacement),
  trim: (text: string) => text.trim(),
  toUpper: (text: string) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  toLower: (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  choose: (index: number, list: string) => {
    const options = words(list);
    if (index in options) return options[index];
    throw new ExpressionError(`choose() has no word ${index} in a list of ${options.length}.`);
  },
};
