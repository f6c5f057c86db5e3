import { unquote } from '../../src-kernel/lang/ini/optionValues.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { GENERAL } from '../../src-kernel/lang/ini/sections.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import type { TextEdit } from '../../src-main/contract/language.ts';

/** The smallest edit that gives an option a value in a section or, with an empty value, takes its line away. */
export function setOption(text: string, section: string, key: string, value: string): TextEdit | undefined {
  const lineEnd = (offset: number): number => (text.includes('\n', offset) ? text.indexOf('\n', offset) : text.length);
  let current = GENERAL;
  /** After the header, or after the options that follow it. */
  let place: number | undefined;
  let isAmongOptions = true;
  for (const line of parseIni(new SourceFile('', text)).statements) {
    if (line.kind === 'section') current = line.name;
    if (current !== section) continue;
    if (line.kind === 'section') [place, isAmongOptions] = [lineEnd(line.location.to), true];
    else if (line.kind === 'entry' && line.entry.key === key) {
      const { keyLocation, location } = line.entry;
      if (value !== '')
        return { from: location.from, to: location.to, insert: location.from === location.to ? ` ${value}` : value };
      const comment = text.slice(location.to, lineEnd(location.to)).search(/#/);
      if (comment >= 0) return { from: keyLocation.from, to: location.to + comment, insert: '' };
      const [start, end] = [text.lastIndexOf('\n', keyLocation.from) + 1, lineEnd(location.to)];
      return end < text.length
        ? { from: start, to: end + 1, insert: '' }
        : { from: Math.max(0, start - 1), to: end, insert: '' };
    } else if ((isAmongOptions &&= line.kind === 'entry' && !/[.*]/.test(line.entry.key)) && line.kind === 'entry')
      place = lineEnd(line.entry.location.to);
  }
  if (value === '') return undefined;
  const line = `${key} = ${value}`;
  if (place !== undefined) return { from: place, to: place, insert: `\n${line}` };
  const added = `\n[Config ${section}]\n${line}`;
  if (section !== GENERAL)
    return { from: text.length, to: text.length, insert: /[^\n]$/.test(text) ? `\n${added}` : `${added}\n` };
  return { from: 0, to: 0, insert: `[General]\n${line}\n${text.startsWith('[') ? '\n' : ''}` };
}

/** Whether a form shows the option as the words that it stands for. Any other is shown as it is written. */
const isProse = (key: string): boolean => key === 'description';
const quoted = /^"(?:[^"\\]|\\.)*"$/s;

/** An option's value as a one-line field shows it. Control characters would be lost there, so they stay escaped. */
export function shownValue(key: string, written: string): string {
  if (!isProse(key) || !quoted.test(written)) return written;
  const words = unquote(written);
  return /\p{Cc}/u.test(words) || quoted.test(words) || words !== words.trim() || words === '' ? written : words;
}

/** The inverse of `shownValue`. */
export function writtenValue(key: string, typed: string): string {
  const text = typed.trim();
  if (text === '' || quoted.test(text)) return text;
  // Outside quotes, a # would start a comment and a final backslash would join the next line.
  const isWhole = /^(?:[^"#\\]|\\[^"#]|"(?:[^"\\]|\\.)*")*$/.test(text) && !text.endsWith('\\');
  return isProse(key) || !isWhole ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
}
