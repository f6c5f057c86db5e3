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
      return {
        from: text.lastIndexOf('\n', keyLocation.from) + 1,
        to: Math.min(text.length, lineEnd(location.to) + 1),
        insert: '',
      };
    } else if ((isAmongOptions &&= line.kind === 'entry' && !/[.*]/.test(line.entry.key)) && line.kind === 'entry')
      place = lineEnd(line.entry.location.to);
  }
  if (value === '') return undefined;
  const line = `${key} = ${value}`;
  if (place !== undefined) return { from: place, to: place, insert: `\n${line}` };
  if (section !== GENERAL) return { from: text.length, to: text.length, insert: `\n[Config ${section}]\n${line}\n` };
  return { from: 0, to: 0, insert: `[General]\n${line}\n${text.startsWith('[') ? '\n' : ''}` };
}
