import type { Body } from '../../src-kernel/lang/ned/ast.ts';
import type { Part } from '../../src-kernel/lang/ned/edit/commands.ts';
import { inheritedParamKey } from '../../src-kernel/lang/ned/edit/members.ts';
import { channelTypeOf, connectionsOf, isConnectionPart } from '../../src-kernel/lang/ned/edit/parts.ts';
import type { NedGate, NedParam, NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { Properties } from '../../src-kernel/lang/ned/properties.ts';
import type { Span } from '../../src-kernel/lang/source.ts';
import type { PartProperties, Setting } from '../contract/diagramEditing.ts';
import { docComment } from '../language/docComment.ts';
import { sourceOf, textOf, writtenDisplay } from './nedText.ts';

const optionalText = (owner: NedType, span: Span | undefined): string => (span ? textOf(owner, span) : '');

const commentOn = ({ owner, decl }: NedParam | NedGate): string => docComment(owner.locate(decl)) ?? '';

function paramSetting(param: NedParam, edited: NedType, value: string): Setting {
  const { name, type, unit, isVolatile, properties } = param;
  const last = param.assignments.findLast(({ owner }) => owner !== edited);
  const named = properties.get('enum')?.values() ?? [];
  return {
    name,
    type: `${isVolatile ? 'volatile ' : ''}${type}${unit ? ` (${unit})` : ''}`,
    value,
    fallback: last ? optionalText(last.owner, last.decl.value!.expression) : '',
    isSettable: last?.decl.value!.mode !== 'value' || param.owner.isInterface,
    isOwn: param.owner === edited,
    choices: type === 'bool' ? ['true', 'false'] : type === 'string' ? named.map((each) => `"${each}"`) : [],
    comment: commentOn(param),
  };
}

/** The members of `of`, with the values that `body`, which is in the text of `owner`, gives them. */
function settingsOf(
  of: NedType | undefined,
  body: Body | undefined,
  owner: NedType,
): Pick<PartProperties, 'params' | 'gates' | 'display' | 'fallbackDisplay'> {
  const inherited = of === owner ? of.bases[0] : of;
  return {
    params: (of?.params ?? []).map((param) => {
      const value = body?.params.findLast((decl) => decl.name.text === param.name && decl.value)?.value;
      return paramSetting(param, owner, optionalText(owner, value));
    }),
    gates: (of?.gates ?? []).map((gate) => ({
      name: gate.name,
      type: gate.direction,
      value: optionalText(owner, body?.gates.findLast(({ name }) => name.text === gate.name)?.size),
      fallback: gate.owner === owner ? '' : optionalText(gate.owner, gate.decl.size),
      isSettable: gate.isVector,
      isOwn: gate.owner === owner,
      choices: [],
      comment: commentOn(gate),
    })),
    display: writtenDisplay(Properties.none.mergedWith(body?.properties ?? [])),
    fallbackDisplay: writtenDisplay(inherited?.properties ?? Properties.none),
  };
}

function ofConnection(type: NedType, part: Part): PartProperties | undefined {
  const found = connectionsOf(type).at(Number(part.slice(1)));
  if (!found) return undefined;
  const { decl, owner } = found;
  const { channel } = decl;
  // A channel without a type takes the built-in one that has the parameters it sets.
  const channelType = channel?.type ? channelTypeOf(channel, owner) : type.types.get('ned.DatarateChannel');
  return {
    part,
    name: 'Connection',
    type: optionalText(owner, channel?.type),
    inheritedFrom: owner === type ? undefined : owner.name,
    source: sourceOf(owner, decl),
    condition: optionalText(owner, decl.clauses.findLast((clause) => clause.kind === 'if')?.test),
    left: textOf(owner, decl.left),
    right: textOf(owner, decl.right),
    ...settingsOf(channelType, channel, owner),
  };
}

function ofSubmodule(type: NedType, part: Part): PartProperties | undefined {
  const submodule = type.submodule(part);
  if (!submodule) return undefined;
  const { decl, owner } = submodule;
  const settings = settingsOf(submodule.type, decl, owner);
  const overridden = (setting: Setting): Setting => {
    const key = inheritedParamKey(type, part, setting.name);
    return {
      ...setting,
      value: optionalText(type, type.decl.params.findLast(({ name }) => name.text === key)?.value),
      fallback: setting.value || setting.fallback,
      isSettable: setting.isSettable && /^(default\b|$)/.test(setting.value),
    };
  };
  return {
    part,
    name: part,
    type: textOf(owner, decl.type),
    inheritedFrom: owner === type ? undefined : owner.name,
    source: sourceOf(owner, decl),
    size: optionalText(owner, decl.size),
    condition: optionalText(owner, decl.condition?.test),
    ...settings,
    params: owner === type ? settings.params : settings.params.map(overridden),
  };
}

/** `undefined` for a part that is gone. */
export function propertiesOf(type: NedType, part: Part): PartProperties | undefined {
  if (part !== '') return (isConnectionPart(part) ? ofConnection : ofSubmodule)(type, part);
  return {
    part,
    name: type.name,
    type: type.decl.extends.map(({ text }) => text).join(', '),
    source: sourceOf(type, type.decl.name),
    allowsUnconnected: type.kind === 'compound' ? type.decl.allowsUnconnected : undefined,
    ...settingsOf(type, type.decl, type),
  };
}
