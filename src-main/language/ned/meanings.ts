import type { Name } from '../../../src-kernel/lang/ned/ast.ts';
import type { NedGate, NedParam, NedSubmodule, NedType } from '../../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import { implementersOf } from '../../check/reach.ts';
import type { CompletionItem, SymbolKind } from '../../contract/language.ts';
import { docComment } from '../docComment.ts';
import type { Meaning } from '../meaning.ts';
import { oneLine } from '../text.ts';

export type MemberKind = 'parameter' | 'gate' | 'submodule';
type Member = NedParam | NedGate | NedSubmodule;

const MAX_LISTED = 12;

export function kindOfType({ isInterface, kind }: NedType): SymbolKind {
  return isInterface ? 'interface' : kind === 'channel' ? 'channel' : 'module';
}

export function listed(title: string, names: readonly string[]): string[] {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.length === 0 ? [] : [`${title}: ${names.slice(0, MAX_LISTED).join(', ')}${more}`];
}

export function typeMeaning(type: NedType): Meaning {
  const { decl, name, qualifiedName, file, types } = type;
  const names = (items: readonly { name: string }[]): string[] => items.map((item) => item.name);
  return {
    kind: kindOfType(type),
    name,
    type,
    declaration: type.locate(),
    describe: () => ({
      signature: oneLine(file.source.text, { from: decl.from, to: decl.braces?.from ?? decl.to }).trim(),
      language: 'ned',
      text: docComment(type.locate(decl)),
      facts: [
        ...(type.packageName ? [`Package: ${type.packageName}`] : []),
        ...listed('Parameters', names(type.params)),
        ...listed('Gates', names(type.gates)),
        ...listed('Like it', type.isInterface ? names(implementersOf(type)) : []),
      ],
    }),
    clashesWith: (other) => types.get(qualifiedName.slice(0, -name.length) + other) !== undefined,
  };
}

export function membersOf(type: NedType, kind: MemberKind): readonly Member[] {
  return kind === 'parameter' ? type.params : kind === 'gate' ? type.gates : type.submodules;
}

function memberOf(type: NedType, kind: MemberKind, name: string): Member | undefined {
  return kind === 'parameter' ? type.param(name) : kind === 'gate' ? type.gate(name) : type.submodule(name);
}

function signatureOf({ decl, owner }: Member): string {
  const to = 'sections' in decl ? (decl.braces?.from ?? decl.to) : decl.to;
  return oneLine(owner.file.source.text, { from: decl.from, to }).replace(/(?<![\s;])[\s;]+$/, '');
}

export function memberMeaning(kind: MemberKind, member: Member): Meaning {
  const { name, decl, owner } = member;
  const holders = (): NedType[] => owner.types.all.filter((type) => memberOf(type, kind, name)?.decl === decl);
  return {
    kind,
    name,
    type: owner,
    declaration: owner.locate(decl.name),
    describe: () => ({
      signature: signatureOf(member),
      language: 'ned',
      text: docComment(owner.locate(decl)),
      facts: [`${kind[0].toUpperCase()}${kind.slice(1)} of ${owner.qualifiedName}`],
    }),
    relatives: () =>
      holders()
        .flatMap((type) => (type.isInterface ? [...type.lineage, ...implementersOf(type)] : [...type.interfaces]))
        .flatMap((type) => memberMeanings(type, kind, name, false)),
    clashesWith: (other) => holders().some((type) => memberOf(type, kind, other)),
  };
}

/** What an interface lacks may be a member of whichever type is chosen for it. */
export function memberMeanings(type: NedType | undefined, kind: MemberKind, name: string, orChosen = true): Meaning[] {
  const member = type && memberOf(type, kind, name);
  if (member) return [memberMeaning(kind, member)];
  return type?.isInterface && orChosen ? implementersOf(type).flatMap((each) => memberMeanings(each, kind, name)) : [];
}

export function memberItem(kind: MemberKind, member: Member, rank = 1): CompletionItem {
  const { name, decl, owner } = member;
  const detail =
    'direction' in member
      ? `${member.direction}${member.isVector ? '[]' : ''}`
      : 'position' in member
        ? `${member.type}${member.unit ? ` (${member.unit})` : ''}`
        : member.decl.type.name.text;
  return { label: name, kind, detail, documentation: docComment(owner.locate(decl)), rank };
}

export function loopVariableMeaning(type: NedType, variable: Name, signature: string): Meaning {
  return {
    kind: 'variable',
    name: variable.text,
    declaration: type.locate(variable),
    describe: () => ({ signature, language: 'ned' }),
    clashesWith: (other) => type.param(other) !== undefined,
  };
}

/** The types that a string can choose for a `like` submodule. */
export function choosableTypes(types: NedTypes, name: string, wanted?: NedType): NedType[] {
  if (wanted) return types.implementers(name, wanted);
  return (name.includes('.') ? [types.get(name) ?? []].flat() : types.named(name)).filter(
    (type) => type.interfaces.size > 0,
  );
}
