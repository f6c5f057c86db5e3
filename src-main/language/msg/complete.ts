import { relative, sep } from 'node:path';
import { COMMON_CLASSES, kernelFieldsOf } from '../../../src-kernel/lang/msg/kernelClasses.ts';
import type { MsgType } from '../../../src-kernel/lang/msg/msgType.ts';
import type { MsgUnit } from '../../../src-kernel/lang/msg/msgUnit.ts';
import { scalarNames } from '../../../src-kernel/lang/msg/scalars.ts';
import type { CompletionItem, Completions } from '../../contract/language.ts';
import { docComment } from '../docComment.ts';
import { keywordItems, snippetItem } from '../ned/vocabulary.ts';
import { wordStart } from '../text.ts';
import { msgProperties } from './meanings.ts';

const definitionItems = [
  ...['packet', 'message', 'class', 'struct', 'enum'].map((word) =>
    snippetItem(word, `${word} \${Name}\n{\n\t\${}\n}`),
  ),
  ...keywordItems('import namespace cplusplus'),
];

/** How `import` names a file: by its path below a folder of the NED path. */
export function importNameOf(path: string, folders: readonly string[]): string | undefined {
  const below = folders.map((folder) => relative(folder, path)).find((way) => !way.startsWith('..'));
  const name = below?.replace(/\.msg$/, '').replaceAll(sep, '.');
  return name !== undefined && /^\w+(?:\.\w+)*$/.test(name) ? name : undefined;
}

export function completeMsg(unit: MsgUnit, folders: readonly string[], offset: number): Completions | undefined {
  const { text } = unit.file.source;
  const opaque = /\/\/.*|"(?:[^"\\\n]|\\.)*"?|\{\{[^]*?(?:\}\}|$)/g;
  let isInOpaque = false;
  const code = text.slice(0, offset).replace(opaque, (found: string, index: number) => {
    isInOpaque = index + found.length === offset;
    return found.startsWith('{{') ? ';'.padEnd(found.length) : ' '.repeat(found.length);
  });
  if (isInOpaque) return undefined;
  let from = wordStart(text, offset);
  if (text[from - 1] === '@') from--;
  const statement = code.slice(Math.max(...[';', '{', '}'].map((mark) => code.lastIndexOf(mark))) + 1, from).trim();
  if (/^import\b/.test(statement)) {
    const names = unit.project.sources
      .list()
      .flatMap((path) => (path.endsWith('.msg') && path !== unit.path && importNameOf(path, folders)) || []);
    return { from: wordStart(text, offset, /[\w.]/), items: names.map((label) => ({ label, kind: 'file' })) };
  }
  const brace = code.lastIndexOf('{');
  if (brace > code.lastIndexOf('}'))
    return {
      from,
      items: inBody(
        unit,
        unit.types.findLast(({ decl }) => decl.from < brace),
        statement,
      ),
    };
  if (statement === '') return { from, items: definitionItems };
  if (!statement.endsWith('extends'))
    return { from, items: /^(?:packet|message|class|struct)\s+\w+$/.test(statement) ? keywordItems('extends') : [] };
  const isStruct = statement.startsWith('struct');
  const bases = typeItems(
    unit,
    (type) => !type.isEnum && type.isStruct === isStruct && !statement.includes(` ${type.name} `),
  );
  return { from, items: isStruct ? bases : [...bases, ...classItems] };
}

const classItems = COMMON_CLASSES.map((label): CompletionItem => ({ label, kind: 'class', rank: -1 }));

function typeItems(unit: MsgUnit, isWanted: (type: MsgType) => boolean): CompletionItem[] {
  const types = unit.visible.flatMap((each) => each.types).filter(isWanted);
  return Array.from(new Map(types.map((type) => [type.name, type])).values(), (type) => ({
    label: type.name,
    kind: type.isEnum ? 'enum' : 'class',
    detail: type.decl.keyword,
    documentation: docComment(type.locate(type.decl)),
  }));
}

function inBody(unit: MsgUnit, type: MsgType | undefined, statement: string): CompletionItem[] {
  const properties = (wanted: string): CompletionItem[] =>
    Object.entries(msgProperties)
      .filter(([, [site]]) => site === wanted)
      .map(([name, [, rest, documentation]]) => ({
        label: `@${name}`,
        kind: 'property',
        snippet: `@${name}${rest}`,
        documentation,
      }));
  if (/enum\s*\($/.test(statement)) return typeItems(unit, ({ isEnum }) => isEnum);
  if (statement.includes('=')) {
    const named =
      /@enum\((\w+)\)|^(\w+)/.exec(statement.slice(Math.max(0, statement.indexOf('@enum'))))?.slice(1) ?? [];
    const members = unit.visible.flatMap(({ types }) =>
      types.flatMap(({ name, decl }) =>
        decl.members.map((member): CompletionItem => ({
          label: member.name.text,
          kind: 'constant',
          detail: name,
          rank: named.includes(name) ? 2 : 0,
        })),
      ),
    );
    return [...members, ...keywordItems('true false')];
  }
  if (type?.isEnum) return [];
  const words = statement.split(/\s+/).filter((word) => !/^(?:abstract|readonly|const|unsigned|)$/.test(word));
  if (words.length > 0) return words.length > 1 ? properties('field') : [];
  const inherited = [
    ...(type?.lineage.slice(1).flatMap(({ fields }) => fields.map(({ name }) => name.text)) ?? []),
    ...(kernelFieldsOf(type?.root)?.keys() ?? []),
  ];
  return [
    ...keywordItems([...scalarNames.filter((name) => !name.includes(' ')), 'unsigned', 'abstract'].join(' '), 1),
    ...typeItems(unit, () => true),
    ...inherited.map((label): CompletionItem => ({ label, kind: 'field', snippet: `${label} = ` })),
    ...properties('type'),
  ];
}
