import type { Location } from '../../src-kernel/lang/source.ts';
import { lineEnd, lineStart } from './text.ts';

const MAX_LENGTH = 1500;
const markup = /<\/?(?:b|i|u|p|em|tt|br|ul|ol|pre|code|strong|sub|sup|nohtml|h[1-6]|a(?: [^<>]*)?)\/?>|<\/li>/gi;

/** The `//` comment above a declaration in a NED or msg file, or else the one after it, as plain text. */
export function docComment({ source: { text }, from, to }: Location): string | undefined {
  const lines = commentAbove(text, from);
  if (lines.length === 0) lines.push(...commentAfter(text, to));
  const plain = lines
    .filter((line) => !line.startsWith('#'))
    .map((line) => line.replace(/^\/* ?/, '').trimEnd())
    .join('\n')
    .replace(markup, '')
    .replace(/<li>/gi, '- ')
    .replace(/(?<![\w~])~(?=[A-Za-z])/g, '')
    .replace(/(?<=\S)\n(?=[^\s\-@*\d])/g, ' ')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  return plain.length > MAX_LENGTH ? `${plain.slice(0, MAX_LENGTH).replace(/\S*$/, '')}…` : plain || undefined;
}

function commentAbove(text: string, from: number): string[] {
  const lines: string[] = [];
  let start = lineStart(text, from);
  const column = from - start;
  if (text.slice(start, from).trim() !== '') return lines;
  while (start > 0) {
    const end = start - 1;
    start = lineStart(text, end);
    const [, indentation, comment] = /^(\s*)\/\/(.*)/.exec(text.slice(start, end)) ?? [];
    // One that is further in goes on with the comment after the declaration above.
    if (comment === undefined || indentation.length > column) break;
    lines.unshift(comment);
  }
  return lines;
}

function commentAfter(text: string, to: number): string[] {
  const lines: string[] = [];
  let column = 0;
  for (let start = to; start < text.length; start = lineEnd(text, start) + 1) {
    const [, space, comment] = /^([\s;]*)\/\/(.*)/.exec(text.slice(start, lineEnd(text, start))) ?? [];
    if (comment === undefined || space.length < column) break;
    column ||= indentOf(text, to) + 1;
    lines.push(comment);
  }
  return lines;
}

function indentOf(text: string, offset: number): number {
  return text.slice(lineStart(text, offset), offset).search(/\S|$/);
}
