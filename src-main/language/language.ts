// What each language supplies. Hover, definition, references and rename all follow from its `occurrences`.
import type { Location, SourceFile, Span } from '../../src-kernel/lang/source.ts';
import type { Survey } from '../check/survey.ts';
import type { Change, Completions, Documentation, OutlineItem, SymbolKind, TextEdit } from '../contract/language.ts';
import type { Occurrence } from './meaning.ts';

export interface Language {
  source(survey: Survey, path: string): SourceFile;
  outline(survey: Survey, path: string): OutlineItem[];
  occurrences(survey: Survey, path: string): Occurrence[];
  complete(survey: Survey, path: string, offset: number): Completions | undefined;
  /** The whole new text. */
  format(source: SourceFile): string;
  /** Those that are more than a diagnostic's suggestion. */
  fixes(survey: Survey, path: string, span: Span): Change[];
  /** What to say about a place besides what its name means. */
  remarks?(survey: Survey, path: string, offset: number): (Span & Documentation) | undefined;
}

export function outlineItem(
  kind: SymbolKind,
  name: Span & { text: string },
  { from, to }: Span,
  detail?: string,
  children: OutlineItem[] = [],
): OutlineItem {
  const nameSpan = { from: name.from, to: name.to };
  return {
    kind,
    name: name.text || '?',
    detail,
    from,
    to,
    nameSpan,
    children: children.sort((a, b) => a.from - b.from),
  };
}

export function changeIn({ path, text }: SourceFile, title: string, ...edits: TextEdit[]): Change {
  return { title, files: [{ path, base: text, edits }] };
}

export function at(source: SourceFile, { from, to }: Span): Location {
  return { source, from, to };
}
