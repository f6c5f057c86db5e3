import { parseIni } from '../../../src-kernel/lang/ini/parseIni.ts';
import type { SourceFile } from '../../../src-kernel/lang/source.ts';
import { lineEnd, lineStart } from '../text.ts';

/**
 * Starts each statement at the margin, puts one space around `=` and an empty line before each section. Values,
 * comments and faulty lines stay as they are.
 */
export function formatIni(source: SourceFile): string {
  const { text } = source;
  let result = '';
  let copiedTo = 0;
  for (const line of parseIni(source).statements) {
    const first = line.kind === 'entry' ? line.entry.keyLocation : line.location;
    const last = line.kind === 'entry' ? line.entry.location : line.location;
    const from = lineStart(text, first.from);
    let to = lineEnd(text, last.to);
    while (to < text.length && /\\\s*$/.test(text.slice(lineStart(text, to), to))) to = lineEnd(text, to + 1);
    // A backslash may join the statement to the lines around it.
    if (from < copiedTo || /\\\s*$/.test(text.slice(lineStart(text, Math.max(0, from - 1)), from))) continue;
    let between = tidied(text.slice(copiedTo, from));
    let statement = text.slice(from, to).trimStart();
    if (line.kind === 'section') {
      // The comment right above a header belongs to it.
      if (copiedTo > 0 && !between.includes('\n\n')) between = `\n${between}`;
      if (/^\[[^\]\\]*\]$/.test(text.slice(first.from, first.to)))
        statement = statement.replace(/^\[[^\]]*\]/, `[${line.hasConfigPrefix ? 'Config ' : ''}${line.name}]`);
    } else if (line.kind === 'entry' && /^[ \t]*=[ \t]*$/.test(text.slice(first.to, last.from))) {
      statement = `${text.slice(first.from, first.to)} =${last.from < last.to ? ' ' : ''}${text.slice(last.from, to)}`;
    }
    result += (copiedTo === 0 ? between.replace(/^\n+/, '') : between) + statement.replace(/(?<![ \t])[ \t]+$/, '');
    copiedTo = to;
  }
  const whole = result + tidied(text.slice(copiedTo));
  return whole.trim() === '' ? '' : `${whole.trimEnd()}\n`;
}

/** An empty line may be what ends a line with a backslash, so none is ever taken away altogether. */
function tidied(lines: string): string {
  return lines
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n');
}
