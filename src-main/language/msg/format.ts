import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { parseMsg } from '../../../src-kernel/lang/msg/parse.ts';
import type { SourceFile, Span } from '../../../src-kernel/lang/source.ts';
import type { TextEdit } from '../../contract/language.ts';
import { lineStart } from '../text.ts';

/**
 * Gives each item of a type a line of its own, in the file's own indentation, and each brace a line too unless the
 * file puts opening ones after the name. C++ text, values and comments stay as they are.
 */
export function formatMsg(source: SourceFile): string {
  const { text } = source;
  const file = parseMsg(source);
  if (file.diagnostics.length > 0)
    throw refusal('Fix the syntax errors first: formatting needs to understand the file.');
  const definitions = file.types.filter(({ braces }) => braces);
  const itemsOf = (type: (typeof definitions)[number]): Span[] => [...type.properties, ...type.fields, ...type.members];
  const ownLine = (from: number): string | undefined => /^[ \t]*$/.exec(text.slice(lineStart(text, from), from))?.[0];
  const indentation =
    definitions
      .flatMap(itemsOf)
      .map(({ from }) => ownLine(from))
      .find((space) => /^(?:\t| {2,8})$/.test(space ?? '')) ?? '    ';
  const bracesStandAlone = definitions.length > 0 && ownLine(definitions[0].braces!.from) !== undefined;

  const edits: TextEdit[] = [];
  /** Replaces the white space before `to`. It keeps one empty line, and the line break that ends a comment. */
  const gapBefore = (to: number, wanted: string): void => {
    let from = to;
    while (from > 0 && text[from - 1] <= ' ') from--;
    const breaks = text.slice(from, to).split('\n').length - 1;
    const isAfterComment = text.slice(lineStart(text, from), from).includes('//');
    if (breaks > 0 && isAfterComment && !wanted.startsWith('\n')) return;
    edits.push({ from, to, insert: from === 0 ? '' : breaks > 1 && wanted.startsWith('\n') ? `\n${wanted}` : wanted });
  };
  for (const { from } of [...file.namespaces, ...file.imports, ...file.blocks, ...file.properties, ...file.types])
    gapBefore(from, '\n');
  for (const type of definitions) {
    gapBefore(type.braces!.from, bracesStandAlone ? '\n' : ' ');
    for (const { from } of itemsOf(type)) gapBefore(from, `\n${indentation}`);
    gapBefore(type.braces!.to - 1, '\n');
    for (const { value } of [...type.fields, ...type.members]) {
      const [gap] =
        (value && /(?<![ \t])[ \t]*=[ \t]*$/.exec(text.slice(lineStart(text, value.from), value.from))) ?? [];
      // Several spaces before the sign line it up with others.
      if (gap) edits.push({ from: value!.from - gap.length, to: value!.from, insert: `${gap.split('=')[0] || ' '}= ` });
    }
  }

  let [result, copiedTo] = ['', 0];
  for (const { from, to, insert } of edits.sort((a, b) => a.from - b.from)) {
    if (from < copiedTo) continue;
    result += text.slice(copiedTo, from) + insert;
    copiedTo = to;
  }
  result = (result + text.slice(copiedTo)).trimEnd();
  return result === '' ? '' : `${result}\n`;
}
