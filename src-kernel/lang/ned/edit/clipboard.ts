import { parseDisplayTags } from '../../display/displayString.ts';
import { SourceFile, type Span } from '../../source.ts';
import type { ConnectionItem, SubmoduleDecl, TypeReference } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import { parseNed } from '../parse.ts';
import type { Part, Position } from './commands.ts';
import { removeConnections } from './connections.ts';
import { displayPropertyOf, withTag } from './display.ts';
import { NedDraft, refuse } from './nedDraft.ts';
import { flattened } from './parts.ts';
import { submoduleMentions } from './references.ts';
import { freeName } from './submodules.ts';
import { applyChanges } from './textDraft.ts';

const pasteShift = 40;

/** The lines of a piece of the draft's text, with its changes, moved to the left margin and indented by `unit`. */
function linesOf(draft: NedDraft, { from, to }: Span, unit: string): string[] {
  const changes = draft.changes
    .filter((change) => from <= change.from && change.to <= to)
    .map((change) => ({ ...change, from: change.from - from, to: change.to - from }));
  const margin = draft.indentAt(from);
  return applyChanges(draft.text.slice(from, to), changes)
    .split('\n')
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line))
    .map((line) => line.replace(/^[ \t]+/, (indent) => indent.replaceAll(draft.unit, unit)));
}

function typeReferences(submodules: readonly SubmoduleDecl[], items: readonly ConnectionItem[]): TypeReference[] {
  return [...submodules.map(({ type }) => type), ...flattened(items).flatMap(({ channel }) => channel?.type ?? [])];
}

/** Submodules and the connections among them, as NED with the imports that it needs. */
export function copyParts(type: NedType, parts: readonly Part[]): string {
  const unit = '    ';
  const isOutside = (item: ConnectionItem): boolean =>
    flattened([item]).every(({ left, right }) =>
      [left, right].some(({ module }) => !parts.includes(module?.text ?? '#')),
    );
  const imports = new Set<string>();
  const sections = { submodules: [] as string[], connections: [] as string[] };
  for (const owner of type.lineage) {
    const draft = new NedDraft(owner.file);
    const submodules = owner.decl.submodules.filter(({ name }) => parts.includes(name.text));
    const items = owner.decl.connections.filter((item) => !isOutside(item));
    removeConnections(draft, items, isOutside);
    sections.submodules.push(...submodules.flatMap((decl) => linesOf(draft, decl, unit)));
    sections.connections.push(...items.flatMap((item) => linesOf(draft, item, unit)));
    for (const { name } of typeReferences(submodules, items)) {
      const named = owner.resolve(name.text);
      if (named && named.qualifiedName !== name.text) imports.add(`import ${named.qualifiedName};`);
    }
  }
  const body = Object.entries(sections).flatMap(([name, lines]) =>
    lines.length > 0 ? [`${unit}${name}:`, ...lines.map((line) => unit + unit + line)] : [],
  );
  return body.length > 0 ? `${[...imports, ...body].join('\n')}\n` : '';
}

function positionOf(decl: SubmoduleDecl): Position | undefined {
  const tags = parseDisplayTags(displayPropertyOf(decl)?.keys[0]?.values[0].text ?? '');
  const [x, y] = (tags.find(({ name }) => name === 'p')?.args ?? []).map(Number.parseFloat);
  return Number.isFinite(x + y) ? { x, y } : undefined;
}

/** Takes what `copyParts` gives, or submodules from any NED text. Names that are taken get a number. */
export function paste(draft: NedDraft, type: NedType, pasted: string, at: Position | undefined): void {
  const [, imports, body] = /^((?:\s*import\s[^;]*;)*)([^]*)$/.exec(pasted.replace(/\r\n?/g, '\n'))!;
  const heading = /^\s*submodules\s*:/.test(body) ? '' : 'submodules:\n';
  const file = parseNed(new SourceFile('', `${imports}\nmodule Pasted {\n${heading}${body}\n}`));
  const [decl] = file.types;
  if (file.diagnostics.length > 0 || !decl?.submodules.length) refuse('The clipboard holds no submodules.');
  const source = new NedDraft(file);

  const names = new Map<string, string>();
  for (const { name } of decl.submodules) {
    names.set(name.text, freeName(draft, type, name.text));
    draft.parts.push(names.get(name.text)!);
    source.replace(name, names.get(name.text)!);
  }
  for (const mention of submoduleMentions(decl)) source.replace(mention, names.get(mention.name) ?? mention.name);
  for (const { name } of typeReferences(decl.submodules, decl.connections)) {
    const isImported = file.imports.some((statement) => statement.name.text.endsWith(`.${name.text}`));
    const named = isImported ? type.types.resolve(name.text, file) : undefined;
    const found = named ?? type.resolve(name.text) ?? type.types.named(name.text)[0];
    if (found) source.replace(name, draft.nameOf(found, type));
  }

  const positions = decl.submodules.map(positionOf);
  const first = positions.find((position) => position);
  const taken = new Set(type.submodules.map((each) => JSON.stringify(positionOf(each.decl))));
  let step = 0;
  while (first && taken.has(JSON.stringify({ x: first.x + step, y: first.y + step }))) step += pasteShift;
  const shift = at && first ? { x: at.x - first.x, y: at.y - first.y } : { x: step, y: step };
  decl.submodules.forEach((submodule, i) => {
    const [position, value] = [positions[i], displayPropertyOf(submodule)?.keys[0]?.values[0]];
    if (!position || !value) return;
    const values = [position.x + shift.x, position.y + shift.y].map((length) => String(+length.toFixed(6)));
    source.replace(value, `"${withTag(source.slice(value).slice(1, -1), { tag: 'p', first: 0, values })}"`);
  });

  for (const section of ['submodules', 'connections'] as const) {
    const lines = decl[section].flatMap((item) => linesOf(source, item, draft.unit));
    if (lines.length > 0) draft.addItems(type.decl, section, lines);
  }
}
