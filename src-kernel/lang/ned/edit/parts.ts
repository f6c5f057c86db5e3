import type { ChannelDecl, ConnectionDecl, ConnectionItem, SubmoduleDecl } from '../ast.ts';
import { impliedChannelType } from '../channelType.ts';
import type { NedType, Written } from '../nedType.ts';
import type { Part } from './commands.ts';
import { refuse } from './nedDraft.ts';

export const isConnectionPart = (part: Part): boolean => part.startsWith('#');

export function flattened(items: readonly ConnectionItem[]): ConnectionDecl[] {
  return items.flatMap((item) => (item.kind === 'group' ? flattened(item.items) : item));
}

/** In the order that numbers them as parts. */
export function connectionsOf(type: NedType): Written<ConnectionDecl>[] {
  return type.lineage.flatMap((owner) => flattened(owner.decl.connections).map((decl) => ({ decl, owner })));
}

export function channelTypeOf(channel: ChannelDecl | undefined, owner: NedType): NedType | undefined {
  return channel && owner.resolve(channel.type?.name.text ?? impliedChannelType(channel));
}

export function typeNamed(within: NedType, qualifiedName: string): NedType {
  return within.types.get(qualifiedName) ?? refuse(`There is no type "${qualifiedName}".`);
}

function own<Decl>(type: NedType, found: Written<Decl> | undefined, label: string): Decl {
  if (!found) refuse(`${label} is no longer in ${type.name}.`);
  return found.owner === type ? found.decl : refuse(`${label} is inherited. Change it in ${found.owner.name}.`);
}

export function ownSubmodule(type: NedType, part: Part): SubmoduleDecl {
  return own(type, type.submodule(part), `"${part}"`);
}

export function ownConnection(type: NedType, part: Part): ConnectionDecl {
  return own(type, connectionsOf(type)[Number(part.slice(1))], 'This connection');
}
