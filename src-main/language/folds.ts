import type { Span } from '../../src-kernel/lang/source.ts';

export interface Fold extends Span {
  readonly isComment?: boolean;
}

/** The blocks, sections and runs of comment lines in a NED or msg text. Each ends on the last line to hide. */
export function bracedFolds(text: string): Fold[] {
  const folds = commentFolds(text, '//');
  const open: { from: number; section?: number }[] = [];
  const close = (from: number | undefined, next: number): void => {
    let to = next;
    while (to > 0 && text[to - 1] <= ' ') to--;
    if (from !== undefined && text.slice(from, to).includes('\n')) folds.push({ from, to });
  };
  const marks =
    /\/\/.*|"(?:[^"\\\n]|\\.)*"|[{}]|\b(?:parameters|gates|types|submodules|connections(?: +allowunconnected)?)[ \t]*:/g;
  for (const { 0: mark, index } of text.matchAll(marks)) {
    const block = open.at(-1);
    if (mark === '{') open.push({ from: index });
    else if (!block || mark[0] === '/' || mark[0] === '"') continue;
    else {
      close(block.section, index);
      block.section = index;
      if (mark === '}') close(open.pop()!.from, index);
    }
  }
  return folds;
}

export function commentFolds(text: string, marker: string): Fold[] {
  const runs = new RegExp(`^[ \\t]*${marker}.*(?:\\n[ \\t]*${marker}.*)+`, 'gm');
  return Array.from(text.matchAll(runs), ({ 0: run, index }) => ({
    from: index,
    to: index + run.length,
    isComment: true,
  }));
}
