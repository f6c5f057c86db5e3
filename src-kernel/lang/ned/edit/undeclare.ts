import type { Body, ConnectionDecl, GateReference } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import { removeConnections } from './connections.ts';
import type { Holder, NedDraft } from './nedDraft.ts';
import { channelTypeOf, flattened } from './parts.ts';

/** Takes along what this file sets or connects of the parameter or gate. An override of an inherited one goes alone. */
export function undeclare(draft: NedDraft, type: NedType, section: 'parameters' | 'gates', name: string): void {
  const memberOf = (holder?: NedType) => (section === 'gates' ? holder?.gate(name) : holder?.param(name));
  const itemsIn = ({ gates, params }: Body) =>
    [...(section === 'gates' ? gates : params)].filter((item) => item.name.text === name);
  for (const item of itemsIn(type.decl)) draft.remove(item);
  if (memberOf(type)?.owner !== type) return;

  const hasIt = (holder?: NedType): boolean => memberOf(holder)?.owner === type;
  const clear = (holder: Holder, label: string): void => {
    const items = itemsIn(holder);
    draft.removeItems(holder, items);
    for (const item of items) draft.warn(item, `What ${label} sets for "${name}" is deleted too.`);
  };
  for (const user of type.types.all.filter(({ file }) => file === type.file)) {
    const { decl } = user;
    if (user !== type && hasIt(user)) clear(decl, user.name);
    for (const submodule of decl.submodules)
      if (hasIt(user.submodule(submodule.name.text)?.type)) clear(submodule, `"${submodule.name.text}"`);
    const endsThere = ({ module, gate }: GateReference): boolean =>
      section === 'gates' && gate.text === name && hasIt(module ? user.submodule(module.text)?.type : user);
    const isDoomed = ({ left, right }: ConnectionDecl): boolean => endsThere(left) || endsThere(right);
    removeConnections(draft, decl.connections, isDoomed);
    for (const connection of flattened(decl.connections)) {
      if (isDoomed(connection)) draft.warn(connection, `A connection in ${user.name} is deleted too.`);
      else if (hasIt(channelTypeOf(connection.channel, user))) clear(connection.channel!, 'a connection');
    }
  }
}
