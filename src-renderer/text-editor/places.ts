import type { Diagnostic as Mark } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import type { Span } from '../../src-kernel/lang/source.ts';

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** The nearest span that exists, since the text may have changed since the place was noted. */
export function spanAt(text: Text, line: number, column = 1, length = 0): Span {
  const { from: start, to: end } = text.line(clamp(line, 1, text.lines));
  const from = clamp(start + column - 1, start, end);
  return { from, to: Math.min(text.length, from + length) };
}

export function marksFor(text: Text, diagnostics: readonly Diagnostic[]): Mark[] {
  return diagnostics.map(({ severity, message, place }): Mark => {
    const { line, column, from = 0, to = from } = place!;
    return { ...spanAt(text, line, column, to - from), severity, message };
  });
}
