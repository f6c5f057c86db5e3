import type { NedFile } from '../../../src-kernel/lang/ned/ast.ts';
import type { NedType, TypeKind } from '../../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import { parseNed } from '../../../src-kernel/lang/ned/parse.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { builtInRecorderNames } from '../../../src-kernel/stats/signals/recorders.ts';
import { implementersOf } from '../../check/reach.ts';
import type { CompletionItem, Completions } from '../../contract/language.ts';
import { docComment } from '../docComment.ts';
import { lineEnd, wordStart } from '../text.ts';
import {
  type Block,
  type Cursor,
  cursorAt,
  isArrow,
  openBrackets,
  ownerBeforeDot,
  type Token,
  typeKeywords,
  typeNameIn,
} from './cursor.ts';
import { importEdit } from './fixes.ts';
import { kindOfType, memberItem, type MemberKind, membersOf } from './meanings.ts';
import { advance, inside, type Position, stepsOf } from './paths.ts';
import * as words from './vocabulary.ts';

const MODULES: TypeKind[] = ['simple', 'compound'];
const definitionSnippets = [
  words.snippetItem('simple', 'simple ${Name}\n{\n\tparameters:\n\t\t${}\n\tgates:\n}'),
  words.snippetItem('module', 'module ${Name}\n{\n\tgates:\n\tsubmodules:\n\t\t${}\n\tconnections:\n}'),
  words.snippetItem('network', 'network ${Name}\n{\n\tsubmodules:\n\t\t${}\n\tconnections:\n}'),
  words.snippetItem('channel', 'channel ${Name} extends ned.DatarateChannel\n{\n\t${}\n}'),
  ...words.keywordItems('moduleinterface channelinterface'),
];

export function completeNed(types: NedTypes, file: NedFile, offset: number): Completions | undefined {
  const { text } = file.source;
  let from = wordStart(text, offset);
  if (text[from - 1] === '@') from--;
  const cursor = cursorAt(text, from);
  if (!cursor) return undefined;
  const start = cursor.statement[0]?.from ?? from;
  const [typed, rest] = [text.slice(start, offset), text.slice(offset, lineEnd(text, offset))];
  const completer = new Completer(...withoutStatement(types, file, start, offset), cursor, typed, rest, offset);
  const digits = /^\d+(?:e\d+)?/.exec(text.slice(from, offset))?.[0];
  if (digits && !completer.isInString) return { from: from + digits.length, items: completer.units() };
  const items = completer.items();
  return { from: completer.from ?? from, items };
}

/** The statement being typed may hide what follows it from the parser, so it is blanked out if that helps. */
function withoutStatement(types: NedTypes, file: NedFile, from: number, offset: number): [NedTypes, NedFile] {
  if (file.diagnostics.length === 0) return [types, file];
  const { path, text } = file.source;
  const to = offset + /^(?:[^;{}/]|\{[^{}]*\})*;?/.exec(text.slice(offset, lineEnd(text, offset)))![0].length;
  const repaired = parseNed(new SourceFile(path, text.slice(0, from) + ' '.repeat(to - from) + text.slice(to)));
  return repaired.diagnostics.length < file.diagnostics.length ? [types.withFile(repaired), repaired] : [types, file];
}

/** The submodules and parameters that can follow a path. */
export function pathItems({ types, networks }: Position): CompletionItem[] {
  const items = new Map<string, () => CompletionItem>();
  for (const type of types) {
    for (const submodule of type.submodules) {
      const label = `${submodule.name}${submodule.decl.size ? '[*]' : ''}`;
      if (!items.has(label)) items.set(label, () => ({ ...memberItem('submodule', submodule), label }));
    }
    for (const param of type.params) {
      const isOpen = param.assignments.at(-1)?.decl.value?.mode !== 'value';
      if (isOpen && !items.has(`=${param.name}`))
        items.set(`=${param.name}`, () => ({ ...memberItem('parameter', param), snippet: `${param.name} = ` }));
    }
    if (type.isInterface) items.set('=typename', () => words.snippetItem('typename', 'typename = "${}"', 1));
  }
  return [...networks.map((type) => typeItem(type)), ...Array.from(items.values(), (make) => make())];
}

export function typeItem(type: NedType, label = type.name): CompletionItem {
  const documentation = docComment(type.locate(type.decl))?.split('\n\n')[0];
  return { label, kind: kindOfType(type), detail: type.packageName, documentation };
}

class Completer {
  /** Set where an item replaces more than the word at the cursor. */
  from: number | undefined;
  private readonly block: Block;
  private readonly statement: readonly Token[];
  private readonly last: string;
  /** The type whose text the cursor is in. */
  private readonly type: NedType | undefined;
  /** The type whose parameters and gates the innermost block sets. */
  private readonly holder: NedType | undefined;

  /** `typed` is the statement up to the cursor. */
  constructor(
    private readonly types: NedTypes,
    private readonly file: NedFile,
    private readonly cursor: Cursor,
    private readonly typed: string,
    private readonly restOfLine: string,
    private readonly offset: number,
  ) {
    this.block = cursor.blocks.at(-1)!;
    this.statement = cursor.statement;
    this.last = this.statement.at(-1)?.text ?? '';
    for (const { header } of cursor.blocks.filter(({ kind }) => kind === 'type')) {
      const candidates = this.type?.innerTypes ?? types.typesIn(file.source.path);
      this.type = candidates.find(({ name }) => name === header[1]?.text);
    }
    const named = typeNameIn(this.block.header) || 'ned.DatarateChannel';
    this.holder = this.block.kind === 'type' ? this.type : this.type?.resolve(named);
  }

  get isInString(): boolean {
    return this.last[0] === '"' && !/^"(?:[^"\\]|\\.)*"$/.test(this.last);
  }

  items(): CompletionItem[] {
    const open = openBrackets(this.statement);
    const property = this.statement.slice(0, open[0] ?? 0).findLast(({ text }) => text[0] === '@' || text === '=');
    if (property && property.text !== '=') return this.inProperty(property.text.slice(1));
    if (this.isInString) return this.chosenTypes();
    const { section } = this.block;
    if (section === 'types') return this.inDefinition();
    if (section === 'parameters') return this.inParameters();
    if (open.length > 0) return this.inExpression();
    if (section === 'gates') return this.inGates();
    return section === 'submodules' ? this.inSubmodule() : this.inConnection();
  }

  units(): CompletionItem[] {
    if (!this.has('=') || this.block.section !== 'parameters') return [];
    const unit = /@unit\((\w+)/.exec(this.typed)?.[1] ?? this.holder?.param(this.statement[0].text)?.unit;
    return unit ? words.unitItems(unit) : [];
  }

  private has(word: string): boolean {
    return this.statement.some(({ text }) => text === word);
  }

  private members(type: NedType | undefined, kind: MemberKind): CompletionItem[] {
    return type ? membersOf(type, kind).map((member) => memberItem(kind, member)) : [];
  }

  private sectionKeywords(): CompletionItem[] {
    const keyword = this.block.kind === 'type' ? this.block.header[0]?.text : this.block.kind;
    const all = ['parameters:', 'gates:', 'types:', 'submodules:', 'connections:', 'connections allowunconnected:'];
    const allowed = /^(?:module|network)$/.test(keyword) ? all : all.slice(0, /^channel|group/.test(keyword) ? 1 : 2);
    const { section } = this.block;
    return allowed
      .slice(section === 'parameters' ? 0 : all.indexOf(`${section}:`) + 1)
      .filter(() => section !== 'connections')
      .map((label) => ({ label, kind: 'keyword', rank: -1 }));
  }

  /** A name with a dot is completed in full. Any other brings its import along. */
  private typesOfKind(kinds: readonly TypeKind[]): CompletionItem[] {
    const { types, file, type: within } = this;
    const fitting = types.all.filter((type) => kinds.includes(type.kind) && !type.isNetwork);
    const dotted = /[\p{L}\p{N}_.]*$/u.exec(this.typed.slice(-500))![0];
    if (dotted.includes('.') || this.statement[0]?.text === 'import') {
      this.from = this.offset - dotted.length;
      return fitting.filter((type) => !type.enclosing).map((type) => typeItem(type, type.qualifiedName));
    }
    return fitting.flatMap((type) => {
      const meant = types.resolve(type.name, file, within);
      if (meant === type) return { ...typeItem(type), rank: 1 };
      if (type.enclosing || type.packageName === '') return [];
      if (meant || type.packageName === 'ned') return { ...typeItem(type), snippet: type.qualifiedName };
      return { ...typeItem(type), extraEdit: importEdit(file, type.qualifiedName) };
    });
  }

  private inDefinition(): CompletionItem[] {
    const keyword = this.statement[0]?.text;
    const isTop = this.block.kind === 'file';
    if (keyword === undefined) {
      const others = isTop
        ? [...words.keywordItems('import package'), ...words.propertyItems('file')]
        : this.sectionKeywords();
      return [...definitionSnippets, ...others];
    }
    if (keyword === 'import') return this.typesOfKind([...MODULES, 'channel', 'moduleinterface', 'channelinterface']);
    if (keyword === 'package') {
      const label = this.types.unit(this.file.source.path)?.expectedPackage;
      this.from = this.statement[1]?.from;
      return label ? [{ label, kind: 'package' }] : [];
    }
    if (!typeKeywords.includes(keyword) || this.statement.length < 2) return [];
    if (!/^(?:extends|like|,|\.)$/.test(this.last))
      return words.keywordItems(this.statement.length === 2 ? 'extends like' : 'like');
    if (this.has('like')) return this.typesOfKind([keyword === 'channel' ? 'channelinterface' : 'moduleinterface']);
    if (keyword !== 'module' && keyword !== 'network') return this.typesOfKind([keyword as TypeKind]);
    const networks = this.types.all.filter(
      (type) => type.isNetwork && this.types.resolve(type.name, this.file) === type,
    );
    return [...this.typesOfKind(['compound']), ...networks.map((type) => typeItem(type))];
  }

  private inParameters(): CompletionItem[] {
    const { statement, holder, last } = this;
    if (this.has('=')) {
      const defaults = last === '=' ? [words.snippetItem('default', 'default(${})', 1)] : [];
      return [...defaults, ...this.inExpression()];
    }
    const isType = this.block.kind === 'type';
    const typeWords = words.keywordItems(`bool int double string xml${this.types.dialect === 6 ? ' object' : ''}`);
    if (last === 'volatile') return typeWords;
    if (last === '.') return pathItems(stepsOf(this.typed).slice(0, -1).reduce(advance, inside(holder)));
    if (statement.length > 0)
      return typeWords.some(({ label }) => label === last) ? [] : words.propertyItems('parameter');
    const own = new Set(isType ? holder?.decl.params.map(({ name }) => name.text) : []);
    return [
      ...(isType ? [...typeWords, ...words.keywordItems('volatile')] : []),
      ...pathItems(inside(holder)).filter(({ label }) => !own.has(label) && label !== 'typename'),
      ...words.propertyItems(isType ? 'type' : 'body'),
      ...this.sectionKeywords(),
    ];
  }

  private inGates(): CompletionItem[] {
    if (this.statement.length > 0) return /^(?:input|output|inout)$/.test(this.last) ? [] : words.propertyItems('gate');
    const vectors = (this.holder?.gates ?? []).filter(({ isVector, owner }) => isVector && owner !== this.type);
    return [
      ...(this.block.kind === 'type' ? words.keywordItems('input output inout', 1) : []),
      ...vectors.map((gate) => ({ ...memberItem('gate', gate), snippet: `${gate.name}[\${}];` })),
      ...this.sectionKeywords(),
    ];
  }

  private inSubmodule(): CompletionItem[] {
    if (this.statement.length === 0) return this.sectionKeywords();
    if (!this.has(':')) return [];
    if (this.has('if') || (this.has('<') && !this.has('>'))) return this.inExpression();
    if (this.last === '>') return words.keywordItems('like');
    if (!/^(?::|like|\.)$/.test(this.last)) return words.keywordItems('if');
    return this.typesOfKind(this.has('like') ? ['moduleinterface'] : MODULES);
  }

  private inConnection(): CompletionItem[] {
    const { statement, last, type } = this;
    if (last === 'for') return [];
    if (this.has('for') || this.has('if') || (this.has('<') && !this.has('>'))) return this.inExpression();
    if (last === '$') return words.keywordItems('i o');
    if (last === 'like') return this.typesOfKind(['channelinterface']);
    const arrows = statement.filter(isArrow);
    const arrow = arrows.at(-1)?.text;
    // A gate of the enclosing module is seen from inside, so the other way round.
    const gatesOf = (holder: NedType | undefined, isOuter: boolean): CompletionItem[] => {
      const wanted = arrow === '<-->' ? 'inout' : (arrow === '-->') !== isOuter ? 'input' : 'output';
      return (holder?.gates ?? [])
        .filter(({ direction }) => !arrow || direction === wanted || direction === 'inout')
        .map((gate) => {
          const side = arrow && gate.direction !== wanted ? `$${wanted[0]}` : '';
          return { ...memberItem('gate', gate, 2), snippet: `${gate.name}${side}${gate.isVector ? '++' : ''}` };
        });
    };
    const owner = ownerBeforeDot(statement);
    if (owner !== undefined) {
      const submodule = type?.submodule(owner);
      return submodule ? gatesOf(submodule.type, false) : this.typesOfKind(['channel']);
    }
    if (statement.length > 0 && !isArrow(statement.at(-1)!))
      return words.keywordItems(arrow === undefined ? '--> <--> <--' : arrows.length === 1 ? `${arrow} if` : 'if');
    const submodules = (type?.submodules ?? []).map((submodule) => ({
      ...memberItem('submodule', submodule, 2),
      snippet: submodule.decl.size && `${submodule.name}[\${}]`,
    }));
    const loop = words.snippetItem('for', 'for ${i} = 0..${n - 1} {\n\t${}\n}');
    const others =
      arrows.length === 1 ? this.typesOfKind(['channel']) : arrow ? [] : [loop, ...words.keywordItems('if')];
    return [...submodules, ...gatesOf(type, true), ...others];
  }

  private inExpression(): CompletionItem[] {
    const { type, holder, block, statement } = this;
    const isInBraces = block.kind === 'submodule' || block.kind === 'channel';
    const isSize = /^(?:sizeof|exists)$/.test(statement[(openBrackets(statement).at(-1) ?? 0) - 1]?.text);
    const namesIn = (each: NedType | undefined): CompletionItem[] =>
      isSize ? [...this.members(each, 'gate'), ...this.members(each, 'submodule')] : this.members(each, 'parameter');
    const owner = ownerBeforeDot(statement);
    if (owner === 'this') return namesIn(isInBraces ? holder : type);
    if (owner !== undefined) return namesIn(owner === 'parent' && isInBraces ? type : type?.submodule(owner)?.type);
    if (isSize) return namesIn(type);
    const isLater = this.types.dialect === 6;
    const clauses = [...this.cursor.blocks.flatMap(({ header }) => header), ...statement];
    return [
      ...clauses
        .filter((_, i) => clauses[i - 1]?.text === 'for')
        .map(({ text }): CompletionItem => ({ label: text, kind: 'variable', rank: 2 })),
      ...namesIn(isLater && isInBraces ? holder : type),
      ...this.members(type, 'submodule').map((item) => ({ ...item, rank: -1 })),
      ...words.keywordItems(`true false this${isInBraces ? ' index' : ''}${isLater ? ' parent' : ''}`),
      words.snippetItem('sizeof', 'sizeof(${})'),
      ...words.functionItems(this.types.dialect),
    ];
  }

  /** Inside the quotes of `<"…"> like I` or of `name.typename = "…"`. */
  private chosenTypes(): CompletionItem[] {
    const like = this.has('<') ? /\blike\s+([\w.]+)/.exec(this.restOfLine) : null;
    const path = /^(.*)\.\s*typename\s*=/s.exec(this.typed)?.[1];
    const wanted =
      path === undefined
        ? [this.type?.resolve(like?.[1] ?? '')]
        : [...stepsOf(path).reduce(advance, inside(this.holder)).types];
    return [...new Set(wanted.flatMap((type) => (type ? implementersOf(type) : [])))].map((type) => typeItem(type));
  }

  private inProperty(name: string): CompletionItem[] {
    const described = (table: Record<string, string>): CompletionItem[] =>
      Object.entries(table).map(([label, documentation]) => ({
        label,
        kind: 'property',
        snippet: `${label}=`,
        documentation,
      }));
    const before = this.typed.slice(0, wordStart(this.typed, this.typed.length));
    if (name === 'unit') return words.unitItems();
    if (name === 'display' && before.endsWith('$')) return this.members(this.holder, 'parameter');
    if (name === 'display') return this.isInString && /[";]\s*$/.test(before) ? described(words.displayTags) : [];
    if (name !== 'statistic' || this.isInString) return [];
    if (/[(;]\s*$/.test(before) && openBrackets(this.statement).length === 1) return described(words.statisticKeys);
    if (/\brecord\s*=[^;]*$/.test(before)) return builtInRecorderNames.map((label) => ({ label, kind: 'function' }));
    if (!/\[$|\bsource\s*=[^;]*$/.test(before)) return [];
    return (this.holder?.properties.named('signal') ?? []).map(({ index = '' }) => ({
      label: index,
      kind: 'variable',
    }));
  }
}
