import type { NedFile } from '../../../src-kernel/lang/ned/ast.ts';
import type { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import type { Span } from '../../../src-kernel/lang/source.ts';
import type { Change, TextEdit } from '../../contract/language.ts';
import { changeIn } from '../language.ts';
import { lineEnd, lineStart, touches } from '../text.ts';

/** Among the imports in order, or else after the package, or else above the first type and its comment. */
export function importEdit(file: Pick<NedFile, 'source' | 'imports' | 'package'>, name: string): TextEdit {
  const { text } = file.source;
  const line = `import ${name};`;
  const insertion = (from: number, insert: string): TextEdit => ({ from, to: from, insert });
  const after = ({ to }: Span): number =>
    /^\s*(?:\/\/|$)/.test(text.slice(to, lineEnd(text, to))) ? lineEnd(text, to) : to;
  const next = file.imports.find((statement) => statement.name.text > name);
  if (next) return insertion(next.from, `${line}\n${' '.repeat(next.from - lineStart(text, next.from))}`);
  if (file.imports.length > 0) return insertion(after(file.imports.at(-1)!), `\n${line}`);
  return file.package ? insertion(after(file.package), `\n\n${line}`) : insertion(afterBanner(text), `${line}\n\n`);
}

/** A comment at the top is the file's, and not its first type's, if an empty line follows it. */
function afterBanner(text: string): number {
  return /^(?:[ \t]*\/\/.*\n)+\s*\n/.exec(text)?.[0].length ?? 0;
}

export function importFixes(types: NedTypes, file: NedFile, faults: readonly Span[]): Change[] {
  return faults.flatMap(({ from, to }) => {
    const name = file.source.text.slice(from, to);
    if (types.resolve(name, file)) return [];
    return types
      .named(name)
      .filter((type) => !type.enclosing && type.packageName !== '')
      .map(({ qualifiedName }) => changeIn(file.source, `Import ${qualifiedName}`, importEdit(file, qualifiedName)));
  });
}

/** A wrong name has its diagnostic's suggestion. This is for a declaration that is missing, or one too many. */
export function packageFixes(types: NedTypes, { source, package: statement }: NedFile, span: Span): Change[] {
  const expected = types.unit(source.path)?.expectedPackage;
  if (!statement && expected) {
    const from = afterBanner(source.text);
    return [changeIn(source, `Declare package ${expected}`, { from, to: from, insert: `package ${expected};\n\n` })];
  }
  if (!statement || expected !== '' || !touches(statement, span)) return [];
  const to = statement.to + source.text.slice(statement.to).search(/\S|$/);
  return [changeIn(source, 'Remove the package declaration', { from: statement.from, to, insert: '' })];
}
