import { InputError } from '../../diagnostic.ts';
import type { SourceFile, Span } from '../../source.ts';
import { Reading, readSyntax, type Syntax } from '../syntaxTree.ts';

export interface Comment extends Span {
  readonly text: string;
  /** The white space between it and whatever comes before. */
  readonly gap: string;
}

/** The tree of a file without syntax errors. Throws `InputError` for any other. */
export function readWholeFile(source: SourceFile): Syntax {
  const reading = new Reading(source);
  const root = readSyntax(reading, 'NedFile', { from: 0, to: source.text.length });
  if (reading.diagnostics.length > 0) throw new InputError(...reading.diagnostics);
  return root;
}

export function leavesOf(node: Syntax): Syntax[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

/** Takes apart the text between two tokens, which is only white space and comments. */
export function readBetween(text: string, { from, to }: Span): { comments: Comment[]; gap: string } {
  const comments: Comment[] = [];
  let end = from;
  for (const match of text.slice(from, to).matchAll(/\/\/[^\r\n]*/g)) {
    const start = from + match.index;
    comments.push({ from: start, to: start + match[0].length, text: match[0].trimEnd(), gap: text.slice(end, start) });
    end = start + match[0].length;
  }
  return { comments, gap: text.slice(end, to) };
}

export function countLineEnds(gap: string): number {
  return gap.match(/\r\n?|\n/g)?.length ?? 0;
}
