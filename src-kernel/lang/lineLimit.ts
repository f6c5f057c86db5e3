import { type Diagnostic, errorAt } from './diagnostic.ts';
import type { SourceFile, Span } from './source.ts';

const MAX_LINE_LENGTH = 1_000_000;

/** The first line past the limit in a NED, ini or msg text, or in a part of one. */
export function overlongLine(source: SourceFile, { from, to }: Span): Diagnostic | undefined {
  while (to - from > MAX_LINE_LENGTH) {
    const next = source.text.lastIndexOf('\n', from + MAX_LINE_LENGTH) + 1;
    if (next <= from)
      return errorAt(
        { source, from, to: from + 1 },
        `This line is longer than the limit of ${MAX_LINE_LENGTH} characters.`,
      );
    from = next;
  }
  return undefined;
}
