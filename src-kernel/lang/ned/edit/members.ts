import type { ParamDecl, TypeKeyword } from '../ast.ts';
import type { NedParam, NedType } from '../nedType.ts';
import type { Part } from './commands.ts';
import { addChannel, checkedFragment } from './connections.ts';
import { checkedExpression, checkedName, type Holder, type NedDraft, refuse } from './nedDraft.ts';
import { channelTypeOf, isConnectionPart, ownConnection, ownSubmodule, typeNamed } from './parts.ts';

/** Tells `prefix + name` from words that are meant as they stand. */
function usesOnlyParameters(typed: string, scope: NedType): boolean {
  const isParameter = (operand: string): boolean => {
    const [first, second] = operand.replace(/\[.*\]/, '').split('.');
    if (second === undefined) return scope.param(operand) !== undefined;
    return first === 'parent' || first === 'this' || scope.submodule(first)?.type?.param(second) !== undefined;
  };
  const operands = typed.split(/\s*[+?:<>=!&|]+\s*/).filter((operand) => !/^[\d.]*$/.test(operand));
  return operands.length > 0 && operands.every(isParameter);
}

/** Adds the quotes or the unit that the user has left out. */
function valueFor(param: NedParam | undefined, typed: string, scope: NedType): string {
  if (param?.type === 'string' && !/["(]/.test(typed) && !usesOnlyParameters(typed, scope))
    return JSON.stringify(typed);
  return checkedExpression(param?.unit && /^-?[\d.]+(e-?\d+)?$/.test(typed) ? typed + param.unit : typed);
}

function assign(draft: NedDraft, holder: Holder, name: string, value: string): void {
  const mentions = holder.params.filter((param) => param.name.text === name);
  const decl: ParamDecl | undefined = mentions.findLast((param) => param.value) ?? mentions.at(-1);
  if (!decl) return value ? draft.addItems(holder, 'parameters', [`${name} = ${value};`]) : undefined;
  const before = decl.properties.findLast(({ to }) => to <= (decl.value?.from ?? decl.to)) ?? decl.name;
  if (!decl.value) draft.insert(before.to, value && ` = ${value}`);
  else if (value) draft.replace(decl.value, value);
  else if (decl.type || decl.properties.length > 0) draft.replace({ from: before.to, to: decl.value.to }, '');
  else draft.removeItems(holder, [decl]);
}

/** The pattern by which a type sets a parameter of a submodule that it inherits. */
export function inheritedParamKey(type: NedType, part: Part, name: string): string {
  return `${part}${type.submodule(part)?.decl.size ? '[*]' : ''}.${name}`;
}

export function setParam(draft: NedDraft, type: NedType, part: Part, name: string, typed: string): void {
  const value = (of: NedType | undefined): string => typed && valueFor(of?.param(name), typed, type);
  checkedFragment(name);
  if (part === '') return assign(draft, type.decl, name, value(type));
  if (isConnectionPart(part)) {
    const connection = ownConnection(type, part);
    const { channel } = connection;
    const text = value(channel?.type ? channelTypeOf(channel, type) : type.types.get('ned.DatarateChannel'));
    if (!channel) return text ? addChannel(draft, connection, `{ ${name} = ${text}; }`) : undefined;
    const isEmptied = !text && !channel.type && !channel.name && channel.properties.length === 0;
    if (isEmptied && channel.params.every((param) => param.name.text === name))
      return draft.remove({ from: channel.from, to: draft.after(connection.arrow, channel.to) });
    return assign(draft, channel, name, text);
  }
  const submodule = type.submodule(part);
  if (!submodule || submodule.owner === type) assign(draft, ownSubmodule(type, part), name, value(submodule?.type));
  else assign(draft, type.decl, inheritedParamKey(type, part, name), value(submodule.type));
}

export function setGateSize(draft: NedDraft, type: NedType, part: Part, name: string, typed: string): void {
  const holder = part === '' ? type.decl : ownSubmodule(type, part);
  const decl = holder.gates.findLast((gate) => gate.name.text === name);
  const size = typed && checkedExpression(typed);
  if (!decl) return size ? draft.addItems(holder, 'gates', [`${checkedFragment(name)}[${size}];`]) : undefined;
  if (!size && !decl.direction && decl.properties.length === 0) draft.removeItems(holder, [decl]);
  else if (decl.size) draft.replace(decl.size, size);
  else if (decl.isVector) draft.insert(draft.after('[', decl.name.to), size);
  else draft.insert(decl.name.to, size && `[${size}]`);
}

export function declare(draft: NedDraft, type: NedType, section: 'parameters' | 'gates', text: string): void {
  draft.addItems(type.decl, section, [`${checkedFragment(text)};`]);
}

export function setBase(draft: NedDraft, type: NedType, baseName: string): void {
  const { name, extends: bases } = type.decl;
  const text = baseName && draft.nameOf(typeNamed(type, baseName), type);
  if (text && bases[0]) draft.replace(bases[0], text);
  else draft.replace({ from: name.to, to: (bases.at(-1) ?? name).to }, text && ` extends ${text}`);
}

/** At the end of the file. An empty file also gets the package that its folder calls for. */
export function createType(draft: NedDraft, keyword: TypeKeyword, name: string, expectedPackage = ''): void {
  const { text, file } = draft;
  if (file.types.some((type) => type.name.text === name)) refuse(`This file has a type "${name}" already.`);
  const model = file.types.at(-1)?.braces;
  const base = keyword === 'channel' ? ' extends ned.DatarateChannel' : '';
  const head = `${keyword} ${checkedName(name)}${base}${!model || draft.startsLine(model.from) ? '\n' : ' '}`;
  const needsPackage = expectedPackage && !file.package && file.types.length + file.imports.length === 0;
  const gap = text.trim() === '' || text.endsWith('\n\n') ? '' : text.endsWith('\n') ? '\n' : '\n\n';
  const end = gap === '\n\n' ? '' : '\n';
  draft.insert(text.length, `${gap}${needsPackage ? `package ${expectedPackage};\n\n` : ''}${head}{\n}${end}`);
}
