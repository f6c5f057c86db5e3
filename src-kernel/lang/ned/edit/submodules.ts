import type { Span } from '../../source.ts';
import type { ConnectionDecl, GateReference, ParamDecl, SubmoduleDecl } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import type { Part, Position } from './commands.ts';
import { removeConnections, typeReference } from './connections.ts';
import { gateText } from './joins.ts';
import { checkedExpression, isName, type NedDraft, refuse } from './nedDraft.ts';
import { flattened, isConnectionPart, ownConnection, ownSubmodule, typeNamed } from './parts.ts';

/** The type and those that extend it. */
const familyOf = (type: NedType): NedType[] => type.types.all.filter((other) => other.lineage.includes(type));
const familyInFile = (type: NedType): NedType[] => familyOf(type).filter(({ file }) => file === type.file);

/** The assignments by pattern, such as `host[*].size = 1`, that start at a submodule, each with the span of its index. */
function patternsAt({ decl }: NedType, name: string): { param: ParamDecl; index: Span }[] {
  return decl.params.flatMap((param) => {
    const [, first, index = ''] = /^([^.[]+)(\[[^\]]*\])?\./.exec(param.name.text) ?? [];
    const from = param.name.from + name.length;
    return param.isPattern && first === name ? { param, index: { from, to: from + index.length } } : [];
  });
}

function endsAt(type: NedType, name: string): { end: GateReference; connection: ConnectionDecl }[] {
  return flattened(type.decl.connections)
    .flatMap((connection) => [connection.left, connection.right].map((end) => ({ end, connection })))
    .filter(({ end }) => end.module?.text === name);
}

/** `wanted`, or else its stem with the lowest free number. Parts that the draft adds count as taken. */
export function freeName(draft: NedDraft, type: NedType, wanted: string): string {
  const family = familyOf(type);
  const isFree = (name: string): boolean =>
    !draft.parts.includes(name) &&
    !family.some((each) => each.submodule(name) ?? each.param(name) ?? each.gate(name)) &&
    isName(name);
  if (isFree(wanted)) return wanted;
  const [, stem, digits] = /^(.*?)(\d{0,9})$/.exec(wanted)!;
  for (let number = Number(digits) + 1; ; number++) if (isFree(stem + number)) return stem + number;
}

export function addSubmodule(draft: NedDraft, type: NedType, typeName: string, at: Position | undefined): void {
  const added = typeNamed(type, typeName);
  if (added.lineage.includes(type)) refuse(`${type.name} cannot contain itself.`);
  const stem = added.isInterface ? added.name.replace(/^I(?=[A-Z])/, '') : added.name;
  const lowered = stem.replace(/^[A-Z]+(?=[A-Z][a-z]{2})|^[A-Z]+/, (capitals) => capitals.toLowerCase());
  const name = freeName(draft, type, isName(`${lowered}1`) ? lowered : 'node');
  const head = `${name}: ${typeReference(draft, type, added)}`;
  const display = at && `@display("p=${at.x},${at.y}");`;
  const body = draft.hasCompactBodies ? [`${head} { ${display} }`] : [`${head} {`, draft.unit + display, '}'];
  draft.addItems(type.decl, 'submodules', display ? body : [`${head};`]);
  draft.parts.push(name);
}

/** Connections go with their submodules. */
export function removeParts(draft: NedDraft, type: NedType, parts: readonly Part[]): void {
  if (parts.includes('')) return draft.remove(type.decl);
  const names = new Set(parts.filter((part) => !isConnectionPart(part)));
  const chosen = new Set(parts.filter(isConnectionPart).map((part) => ownConnection(type, part)));
  for (const name of names) draft.remove(ownSubmodule(type, name));
  const isDoomed = (connection: ConnectionDecl): boolean =>
    chosen.has(connection) || [connection.left, connection.right].some(({ module }) => names.has(module?.text ?? ''));
  for (const heir of familyInFile(type)) {
    const values = [...names].flatMap((name) => patternsAt(heir, name)).map(({ param }) => param);
    removeConnections(draft, heir.decl.connections, isDoomed);
    draft.removeItems(heir.decl, values);
    if (heir === type) continue;
    for (const param of values) draft.warn(param, `What ${heir.name} sets for ${param.name.text} is deleted too.`);
    for (const connection of flattened(heir.decl.connections).filter(isDoomed))
      draft.warn(connection, `A connection in ${heir.name} is deleted too.`);
  }
}

export function setSubmoduleType(draft: NedDraft, type: NedType, name: string, typeName: string): void {
  const decl = ownSubmodule(type, name);
  const [old, wanted] = [type.submodule(name)!.type, typeNamed(type, typeName)];
  if (wanted.lineage.includes(type)) refuse(`${type.name} cannot contain itself.`);
  if (decl.type.isLike && old && wanted.interfaces.has(old)) return chooseImplementer(draft, decl, old, wanted);
  if (decl.type.isLike && wanted.isInterface) draft.replace(decl.type.name, draft.nameOf(wanted, type));
  else draft.replace(decl.type, typeReference(draft, type, wanted));

  const lost = [
    ...decl.params.filter((param) => !param.isPattern && !wanted.param(param.name.text)),
    ...decl.gates.filter((gate) => !wanted.gate(gate.name.text)?.isVector),
  ];
  draft.removeItems(decl, lost);
  if (lost.length > 0) draft.notes.push(`${wanted.name} has no ${lost.map((item) => item.name.text).join(', ')}.`);
  refitConnections(draft, type, name, wanted);
}

/** A submodule that is declared with `like` stays so. */
function chooseImplementer(draft: NedDraft, { type }: SubmoduleDecl, like: NedType, wanted: NedType): void {
  const isUnique = wanted.types.implementers(wanted.name, like).length === 1;
  const text = `"${isUnique ? wanted.name : wanted.qualifiedName}"`;
  const { choice } = type;
  if (choice) draft.replace(choice.expression ?? choice, text);
  else draft.insert(type.from + 1, `default(${text})`);
}

/** Moves each connection to a free gate of the new type that has the same direction, or else removes it. */
function refitConnections(draft: NedDraft, type: NedType, name: string, wanted: NedType): void {
  const old = type.submodule(name)!.type;
  const family = familyInFile(type);
  const ends = family.flatMap((heir) => endsAt(heir, name));
  const fits = ({ gate, gateIndex, isNextFree }: GateReference): boolean =>
    wanted.gate(gate.text)?.isVector === (isNextFree || gateIndex !== undefined) &&
    (!old || wanted.gate(gate.text)?.direction === old.gate(gate.text)?.direction);
  const slot = ({ moduleIndex }: GateReference, gate: string): string =>
    `${moduleIndex && draft.slice(moduleIndex)}.${gate}`;
  const used = new Set(ends.filter(({ end }) => fits(end)).map(({ end }) => slot(end, end.gate.text)));
  const doomed = new Set<ConnectionDecl>();
  const moves = ends.flatMap(({ end, connection }) => {
    if (fits(end)) return [];
    const direction = old?.gate(end.gate.text)?.direction;
    const free = wanted.gates.filter(
      (gate) => gate.direction === direction && (gate.isVector || !used.has(slot(end, gate.name))),
    );
    const gate = free.find((each) => each.name === end.gate.text) ?? free.at(0);
    if (gate) used.add(slot(end, gate.name));
    else doomed.add(connection);
    return gate ? [{ end, connection, gate }] : [];
  });
  for (const { end, gate } of moves.filter(({ connection }) => !doomed.has(connection))) {
    const text = gateText({ ...gate, name: end.half ? `${gate.name}$${end.half}` : gate.name });
    draft.replace({ from: end.gate.from, to: end.to }, text);
  }
  for (const heir of family) {
    removeConnections(draft, heir.decl.connections, (connection) => doomed.has(connection));
    for (const connection of heir === type ? [] : flattened(heir.decl.connections))
      if (doomed.has(connection)) draft.warn(connection, `A connection in ${heir.name} is deleted too.`);
  }
  const count = doomed.size === 1 ? 'one connection' : `${doomed.size} connections`;
  if (doomed.size > 0) draft.notes.push(`Removed ${count} that ${wanted.name} has no gate for.`);
}

/** The connections and values of a single module become those of element 0, and back. */
export function setSize(draft: NedDraft, type: NedType, name: string, value: string): void {
  const decl = ownSubmodule(type, name);
  if (decl.size && value) return draft.replace(decl.size, checkedExpression(value));
  if (value) {
    draft.insert(decl.name.to, `[${checkedExpression(value)}]`);
    for (const heir of familyInFile(type)) {
      for (const { end } of endsAt(heir, name)) if (!end.moduleIndex) draft.insert(end.module!.to, '[0]');
      for (const { index } of patternsAt(heir, name)) if (index.from === index.to) draft.insert(index.from, '[*]');
    }
  } else if (decl.size) {
    draft.replace({ from: decl.name.to, to: draft.after(']', decl.size.to) }, '');
    for (const heir of familyInFile(type)) keepFirstElement(draft, heir, name);
  }
}

function keepFirstElement(draft: NedDraft, type: NedType, name: string): void {
  const isLater = (index: Span | undefined): boolean =>
    index !== undefined && /^\[?[1-9][\d.]*\]?$/.test(draft.slice(index));
  const ends = endsAt(type, name);
  const doomed = new Set(ends.filter(({ end }) => isLater(end.moduleIndex)).map(({ connection }) => connection));
  removeConnections(draft, type.decl.connections, (connection) => doomed.has(connection));
  for (const connection of doomed) draft.warn(connection, `A connection of a later element of "${name}" is deleted.`);
  for (const { end, connection } of ends) {
    if (!end.moduleIndex || doomed.has(connection)) continue;
    const index = draft.slice(end.moduleIndex);
    draft.replace({ from: end.module!.to, to: draft.after(']', end.moduleIndex.to) }, '');
    if (index !== '0') draft.warn(end, `${name}[${index}] becomes ${name}, whatever the index was.`);
  }
  for (const { param, index } of patternsAt(type, name)) {
    if (isLater(index)) {
      draft.removeItems(type.decl, [param]);
      draft.warn(param, `The value of ${param.name.text} is deleted.`);
    } else draft.replace(index, '');
  }
}

export function setSubmoduleCondition(draft: NedDraft, type: NedType, name: string, value: string): void {
  const { condition, type: reference } = ownSubmodule(type, name);
  const text = value && `if ${checkedExpression(value)}`;
  if (condition && text) draft.replace(condition, text);
  else draft.replace({ from: reference.to, to: (condition ?? reference).to }, text && ` ${text}`);
}
