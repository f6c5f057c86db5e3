import type { Location } from '../../src-kernel/lang/source.ts';
import { lineEnd, lineStart } from './text.ts';

const MAX_LENGTH = 1500;
const markup = /<\/?(?:b|i|u|p|em|tt|br|ul|ol|pre|code|strong|sub|sup|nohtml|h[1-6]|a(?: [^<>]*)?)\/?>|<\/li>/gi;

/** One line of a comment, without its slashes. `from` is where they begin. */
export interface CommentLine {
  readonly text: string;
  readonly from: number;
}

/** Takes each line from behind its `//`. Private lines, which go on with `#`, are left out. */
export function publicLines(lines: readonly CommentLine[]): CommentLine[] {
  return lines
    .filter(({ text }) => !text.startsWith('#'))
    .map(({ text, from }) => ({ text: text.replace(/^\/* ?/, '').trimEnd(), from }));
}

/** The `//` comment above a declaration in a NED or msg file, or else the one after it. */
export function commentLines({ source: { text }, from, to }: Location): CommentLine[] {
  const above = commentAbove(text, from);
  return publicLines(above.length > 0 ? above : commentAfter(text, to));
}

/** A declaration's comment as plain text. */
export function docComment(location: Location): string | undefined {
  const plain = commentLines(location)
    .map(({ text }) => text)
    .join('\n')
    .replace(markup, '')
    .replace(/<li>/gi, '- ')
    .replace(/(?<![\w~])~(?=[A-Za-z])/g, '')
    .replace(/(?<=\S)\n(?=[^\s\-@*\d])/g, ' ')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  return plain.length > MAX_LENGTH ? `${plain.slice(0, MAX_LENGTH).replace(/\S*$/, '')}…` : plain || undefined;
}

function commentAbove(text: string, from: number): CommentLine[] {
  const lines: CommentLine[] = [];
  let start = lineStart(text, from);
  const column = from - start;
  if (text.slice(start, from).trim() !== '') return lines;
  while (start > 0) {
    const end = start - 1;
    start = lineStart(text, end);
    const [, indentation, comment] = /^(\s*)\/\/(.*)/.exec(text.slice(start, end)) ?? [];
    // One that is further in goes on with the comment after the declaration above.
    if (comment === undefined || indentation.length > column) break;
    lines.push({ text: comment, from: start + indentation.length });
  }
  return lines.reverse();
}

function commentAfter(text: string, to: number): CommentLine[] {
  const lines: CommentLine[] = [];
  let column = 0;
  for (let start = to; start < text.length; start = lineEnd(text, start) + 1) {
    const [, space, comment] = /^([\s;]*)\/\/(.*)/.exec(text.slice(start, lineEnd(text, start))) ?? [];
    if (comment === undefined || space.length < column) break;
    column ||= indentOf(text, to) + 1;
    lines.push({ text: comment, from: start + space.length });
  }
  return lines;
}

function indentOf(text: string, offset: number): number {
  return text.slice(lineStart(text, offset), offset).search(/\S|$/);
}
