// The `${…}` parts of a value.
import { letterPattern } from '../letterPattern.ts';
import type { Span } from '../source.ts';
import { ValueError } from './optionValues.ts';

/** `${name}` only refers to a variable. `${name=items}` and `${items}` define one, maybe with `! leader` at the end. */
export interface Placeholder extends Span {
  readonly name?: string;
  readonly items?: readonly Item[];
  /** The variable that this one moves in step with. */
  readonly leader?: string;
}

export type Item = { readonly text: string } | { readonly first: string; readonly last: string; readonly step: string };

/** `$name` or `${name}`, as iterations and constraints refer to variables. */
export const variableReference = letterPattern(String.raw`\$(?:\{([\p{L}\p{N}_]+)\}|([\p{L}\p{N}_]+))`, 'g');
const leadingName = letterPattern(String.raw`^([\p{L}_][\p{L}\p{N}_]*)\s*(?:(=)(?!=)|$)`);
const leaderName = letterPattern(String.raw`!\s*([\p{L}_][\p{L}\p{N}_]*)$`);
const stepWord = letterPattern(String.raw`(?<![\p{L}_$])step(?![\p{L}_])`);

const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Throws `ValueError`. */
export function findPlaceholders(value: string): Placeholder[] {
  const placeholders: Placeholder[] = [];
  for (let from = value.indexOf('${'); from >= 0; from = value.indexOf('${', placeholders.at(-1)!.to)) {
    const end = findOutside(value, '}', from + 2, '{');
    if (end < 0) throw new ValueError('This "${" lacks its "}".');
    placeholders.push({ from, to: end + 1, ...parseInside(value.slice(from + 2, end).trim()) });
  }
  return placeholders;
}

export function fillPlaceholders(
  value: string,
  placeholders: readonly Placeholder[],
  valueOf: (placeholder: Placeholder) => string,
): string {
  let filled = '';
  let copiedTo = 0;
  for (const placeholder of placeholders) {
    filled += value.slice(copiedTo, placeholder.from) + valueOf(placeholder);
    copiedTo = placeholder.to;
  }
  return filled + value.slice(copiedTo);
}

export function referencedNames(text: string): string[] {
  return Array.from(text.matchAll(variableReference(text)), ([, braced, bare]) => braced ?? bare);
}

function parseInside(text: string): Omit<Placeholder, 'from' | 'to'> {
  const [head = '', name, equals] = leadingName(text).exec(text) ?? [];
  if (name && !equals) return { name };
  const parallel = leaderName(text).exec(text);
  const items = splitItems(text.slice(head.length, parallel?.index));
  if (items.length === 0) throw new ValueError('This iteration has no values.');
  return { name, items: items.map(parseItem), leader: parallel?.[1] };
}

function splitItems(list: string): string[] {
  const items: string[] = [];
  for (let from = 0; from < list.length;) {
    const comma = findOutside(list, ',', from);
    const to = comma < 0 ? list.length : comma;
    if (to > from) items.push(list.slice(from, to).trim());
    from = to + 1;
  }
  return items;
}

function parseItem(text: string): Item {
  const dots = findOutside(text, '..', 0);
  const isPath = text[dots + 2] === '/' && (dots === 0 || text[dots - 1] === '/');
  if (dots < 0 || isPath) return { text: text.replace(/("(?:[^"\\]|\\.)*")|\\([\\,()[\]{}])/g, '$1$2') };
  const [last, step = '1'] = text.slice(dots + 2).split(stepWord(text));
  return { first: text.slice(0, dots), last, step };
}

/** The first `wanted` that is neither escaped, nor in a string, nor within one of the `brackets`. */
function findOutside(text: string, wanted: string, from: number, brackets = '([{'): number {
  const awaited: string[] = [];
  let isInString = false;
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (awaited.length === 0 && text.startsWith(wanted, at)) return at;
    else if (brackets.includes(character)) awaited.push(closers[character]);
    else if (character === awaited.at(-1)) awaited.pop();
  }
  if (awaited.length > 0) throw new ValueError(`This iteration lacks a "${awaited.at(-1)}".`);
  return -1;
}
