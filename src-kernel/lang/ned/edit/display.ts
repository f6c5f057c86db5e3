import type { PropertyDecl } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import type { DisplayChange, Part } from './commands.ts';
import { addChannel } from './connections.ts';
import { type Holder, type NedDraft, refuse } from './nedDraft.ts';
import { isConnectionPart, ownConnection, ownSubmodule } from './parts.ts';

type TagChange = Omit<DisplayChange, 'part'>;

/** Splits the inside of a string literal, where a display string's own backslash is written twice. */
function split(written: string, separator: string): string[] {
  const pieces = [''];
  for (const token of written.match(/\\\\\\?[^]|\\[^]|[^]/g) ?? []) {
    if (token === separator) pieces.push('');
    else pieces[pieces.length - 1] += token;
  }
  return pieces;
}

const escaped = (value: string): string => JSON.stringify(value.replace(/[;,=\\]/g, '\\$&')).slice(1, -1);

/** Works on the text as it is written, so that other tags and arguments keep their spelling. */
export function withTag(written: string, { tag, first, values }: TagChange): string {
  const tags = written === '' ? [] : split(written, ';');
  const at = tags.findIndex((text) => text.split('=')[0].trim() === tag);
  const [name, ...rest] = (tags[at] ?? tag).split('=');
  const args = split(rest.join('='), ',');
  values.forEach((value, index) => (args[first + index] = escaped(value)));
  const filled = Array.from(args, (arg) => arg ?? '');
  while (filled.at(-1) === '') filled.pop();
  const changed = filled.length > 0 ? [`${name}=${filled.join()}`] : [];
  if (at >= 0) tags.splice(at, 1, ...changed);
  else tags.splice(tag === 'p' ? 0 : tags.length - (tags.at(-1) === '' ? 1 : 0), 0, ...changed);
  return tags.join(';');
}

export const displayPropertyOf = (holder: Holder | undefined): PropertyDecl | undefined =>
  holder?.properties.findLast(({ name }) => name.text === 'display');

function holderOf(type: NedType, part: Part): Holder | undefined {
  return part === ''
    ? type.decl
    : isConnectionPart(part)
      ? ownConnection(type, part).channel
      : ownSubmodule(type, part);
}

export function setDisplay(draft: NedDraft, type: NedType, all: readonly DisplayChange[]): void {
  for (const part of new Set(all.map((change) => change.part))) {
    const holder = holderOf(type, part);
    const property = displayPropertyOf(holder);
    const value = property?.keys[0]?.values[0];
    if (value && !/^"[^]*"$/.test(draft.slice(value)))
      refuse('This display string needs quotes. Add them in the text.');
    const old = value ? draft.slice(value).slice(1, -1) : '';
    const text = all.filter((change) => change.part === part).reduce(withTag, old);
    const item = `@display("${text}")`;
    if (text === old) continue;
    if (!holder) addChannel(draft, ownConnection(type, part), `{ ${item}; }`);
    else if (!property) draft.addItems(holder, 'parameters', [`${item};`]);
    else if (text === '') draft.removeItems(holder, [property]);
    else draft.replace(value ?? property, value ? `"${text}"` : item);
  }
}
