import type { ConnectionDecl, ConnectionItem } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import type { Join, Part } from './commands.ts';
import { checkedExpression, type NedDraft, refuse } from './nedDraft.ts';
import { connectionsOf, flattened, ownConnection, typeNamed } from './parts.ts';

/** Text that stays within one statement. Whether it fits there shows when the result is parsed. */
export function checkedFragment(text: string): string {
  return /[;{}\n]|\/\/|--/.test(text) || text.trim() === '' ? refuse(`"${text}" does not fit here.`) : text.trim();
}

export function typeReference(draft: NedDraft, within: NedType, type: NedType): string {
  return `${type.isInterface ? '<> like ' : ''}${draft.nameOf(type, within)}`;
}

export function connect(draft: NedDraft, type: NedType, { left, arrow, right, loop }: Join, channel: string): void {
  const middle = channel ? [typeReference(draft, type, typeNamed(type, channel)), arrow] : [];
  const line = `${[checkedFragment(left), arrow, ...middle, checkedFragment(right)].join(' ')};`;
  draft.addItems(type.decl, 'connections', loop ? [`${checkedFragment(loop)} {`, draft.unit + line, '}'] : [line]);
  draft.parts.push(`#${connectionsOf(type).length}`);
}

export function addChannel(draft: NedDraft, { left, arrow, right }: ConnectionDecl, text: string): void {
  const afterArrow = draft.after(arrow, left.to);
  const hasTwoArrows = draft.skipBlanks(afterArrow) < right.from;
  draft.insert(afterArrow, hasTwoArrows ? ` ${text}` : ` ${text} ${arrow}`);
}

export function setChannel(draft: NedDraft, type: NedType, part: Part, name: string): void {
  const connection = ownConnection(type, part);
  const { channel, arrow } = connection;
  const wanted = name ? typeNamed(type, name) : undefined;
  if (!channel) return wanted && addChannel(draft, connection, typeReference(draft, type, wanted));
  const lost = channel.params.filter((param) => !wanted?.param(param.name.text));
  if (lost.length > 0) draft.notes.push(`Removed the value of ${lost.map((param) => param.name.text).join(', ')}.`);
  if (!wanted && channel.properties.length === 0)
    return draft.remove({ from: channel.from, to: draft.after(arrow, channel.to) });
  const reference = wanted ? typeReference(draft, type, wanted) : '';
  if (wanted && channel.type) draft.replace(channel.type, reference);
  else if (wanted) draft.insert(channel.braces?.from ?? channel.to, channel.braces ? `${reference} ` : ` ${reference}`);
  else if (channel.type) draft.remove(channel.type);
  draft.removeItems(channel, lost);
}

export function setConnectionCondition(draft: NedDraft, type: NedType, part: Part, value: string): void {
  const { clauses, right } = ownConnection(type, part);
  const at = clauses.findLastIndex(({ kind }) => kind === 'if');
  const text = value && `if ${checkedExpression(value)}`;
  if (at < 0) return draft.insert((clauses.at(-1) ?? right).to, text && `${clauses.length > 0 ? ',' : ''} ${text}`);
  if (text) draft.replace(clauses[at], text);
  else if (at === 0 && clauses[1]) draft.replace({ from: clauses[0].from, to: clauses[1].from }, '');
  else draft.replace({ from: (clauses[at - 1] ?? right).to, to: clauses[at].to }, '');
}

/** A loop or condition goes with its last connection. */
export function removeConnections(
  draft: NedDraft,
  items: readonly ConnectionItem[],
  isDoomed: (connection: ConnectionDecl) => boolean,
): void {
  for (const item of items) {
    const inside = flattened([item]);
    if (inside.length > 0 && inside.every(isDoomed)) draft.remove(item);
    else if (item.kind === 'group') removeConnections(draft, item.items, isDoomed);
  }
}

export function allowUnconnected(draft: NedDraft, { decl }: NedType, isAllowed: boolean): void {
  const section = decl.sections.connections;
  if (decl.allowsUnconnected === isAllowed) return;
  if (!section) return draft.addItems(decl, 'connections', [], 'connections allowunconnected:');
  const at = section.from + 'connections'.length;
  if (isAllowed) draft.insert(at, ' allowunconnected');
  else draft.replace({ from: at, to: draft.after('allowunconnected', at) }, '');
}
