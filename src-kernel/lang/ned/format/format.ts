import type { SourceFile } from '../../source.ts';
import { layOut, type Placed } from './layout.ts';
import { countLineEnds, readBetween, readWholeFile } from './tokens.ts';

/**
 * Changes only white space: one statement to a line, indented by `indent`, with at most one empty line in a row.
 * Throws `InputError` if the file has a syntax error.
 */
export function formatNed(source: SourceFile, indent = '    '): string {
  const { text } = source;
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const parts: string[] = [];
  let end = 0;
  let statementDepth = 0;

  const startLine = (gap: string, depth: number): void => {
    if (parts.length > 0) parts.push(lineEnd.repeat(countLineEnds(gap) > 1 ? 2 : 1));
    parts.push(indent.repeat(depth));
  };
  const writeComments = (next: Placed | undefined): { hasComments: boolean; gap: string } => {
    const { comments, gap } = readBetween(text, { from: end, to: next?.token.from ?? text.length });
    for (const comment of comments) {
      if (parts.length > 0 && countLineEnds(comment.gap) === 0) parts.push(comment.gap || ' ');
      else {
        // A comment that was indented further than what follows belongs to the block before it.
        const closesBlock = next !== undefined && (next.token.name === '}' || widthOf(comment.gap) > widthOf(gap));
        startLine(comment.gap, Math.max(closesBlock ? statementDepth : 0, next?.depth ?? 0));
      }
      parts.push(comment.text);
    }
    return { hasComments: comments.length > 0, gap };
  };

  for (const placed of layOut(readWholeFile(source))) {
    const { token, depth } = placed;
    const { hasComments, gap } = writeComments(placed);
    const wasBroken = countLineEnds(gap) > 0 && placed.gap !== 'joined';
    if (placed.gap === 'line' || hasComments || wasBroken) startLine(gap, depth);
    else if (placed.gap !== 'none' && (placed.gap !== 'kept' || gap !== '')) parts.push(' ');
    if (placed.gap === 'line' || placed.gap === 'joined') statementDepth = depth + Number(token.name === '{');
    parts.push(text.slice(token.from, token.to));
    end = token.to;
  }
  writeComments(undefined);
  return parts.length > 0 ? parts.join('') + lineEnd : '';
}

/** Of the last line of a gap. */
function widthOf(gap: string): number {
  return gap
    .split(/[\r\n]/)
    .at(-1)!
    .replaceAll('\t', '    ').length;
}
