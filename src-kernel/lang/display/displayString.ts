import { formatGeneral } from '../formatGeneral.ts';

export interface DisplayTag {
  readonly name: string;
  readonly args: readonly string[];
}

/** Reads text such as `p=10,20;i=block/queue`. It takes anything; `displayStringFault` tells what is wrong. */
export function parseDisplayTags(text: string): DisplayTag[] {
  const tags: DisplayTag[] = [];
  let fields = [''];
  for (let i = 0; i <= text.length; i++) {
    const character = text[i] ?? ';';
    if (character === ';') {
      const [name, ...args] = fields;
      if (name.trim() !== '' || args.length > 0) tags.push({ name: name.trim(), args });
      fields = [''];
    } else if (character === ',' || (character === '=' && fields.length === 1)) fields.push('');
    else fields[fields.length - 1] += character === '\\' && i + 1 < text.length ? text[++i] : character;
  }
  return tags;
}

export function printDisplayTags(tags: readonly DisplayTag[]): string {
  const escape = (text: string): string => text.replace(/[;,=\\]/g, '\\$&');
  return tags.map(({ name, args }) => escape(name) + (args.length > 0 ? `=${args.map(escape).join()}` : '')).join(';');
}

const isTagName = (name: string): boolean => /^[A-Za-z0-9:]+$/.test(name);

export function displayStringFault(text: string): string | undefined {
  const bad = parseDisplayTags(text).find(({ name }) => !isTagName(name));
  if (!bad) return undefined;
  return bad.name === '' ? 'A display string tag has no name.' : `"${bad.name}" cannot name a display string tag.`;
}

/** How a module, channel or message is drawn: tags such as `p` and `i`, each with a list of arguments. */
export class DisplayString {
  private tags: DisplayTag[];
  /** Kept as it was written until something changes. */
  private text: string | undefined;

  constructor(
    text = '',
    private readonly onChange?: () => void,
    private readonly beforeChange?: () => void,
  ) {
    this.tags = parseDisplayTags(text);
    this.text = text;
  }

  str(): string {
    return (this.text ??= printDisplayTags(this.tags));
  }

  toString(): string {
    return this.str();
  }

  /** Replaces all tags. */
  parse(text: string): void {
    this.beforeChange?.();
    this.tags = parseDisplayTags(text);
    this.changed(text);
  }

  /** Takes over every argument that `other` gives. An argument `-` there clears the one here. */
  updateWith(other: DisplayString | string): void {
    this.beforeChange?.();
    for (const { name, args } of typeof other === 'string' ? parseDisplayTags(other) : [...other.tags]) {
      const merged = [...(this.tags[this.indexOf(name)]?.args ?? [])];
      args.forEach((arg, index) => arg !== '' && (merged[index] = arg === '-' ? '' : arg));
      if (args.some((arg) => arg !== '')) this.store(name, merged);
    }
    this.changed();
  }

  containsTag(name: string): boolean {
    return this.indexOf(name) >= 0;
  }

  getNumTags(): number {
    return this.tags.length;
  }

  getTagName(position: number): string | undefined {
    return this.tags[position]?.name;
  }

  /** A tag is given by its name or position. -1 if there is no such tag. */
  getNumArgs(tag: string | number): number {
    return this.tags[this.indexOf(tag)]?.args.length ?? -1;
  }

  /** Empty if there is no such tag or argument. */
  getTagArg(tag: string | number, index: number): string {
    return this.tags[this.indexOf(tag)]?.args[index] ?? '';
  }

  /** Adds the tag if need be, and removes it when its last argument is cleared. */
  setTagArg(tag: string | number, index: number, value: string | number): void {
    const name = typeof tag === 'string' ? tag : this.getTagName(tag);
    if (name === undefined || !isTagName(name)) throw new RangeError(`"${tag}" is not a display string tag.`);
    if (!Number.isInteger(index) || index < 0) throw new RangeError(`A tag has no argument number ${index}.`);
    this.beforeChange?.();
    const args = [...(this.tags[this.indexOf(name)]?.args ?? [])];
    args[index] = String(value);
    this.store(name, args);
    this.changed();
  }

  /** Returns the tag's position. A tag that exists stays where it is. */
  insertTag(name: string, position = 0): number {
    if (!isTagName(name)) throw new RangeError(`"${name}" cannot name a display string tag.`);
    if (!this.containsTag(name)) {
      this.beforeChange?.();
      this.tags.splice(Math.max(0, position), 0, { name, args: [] });
      this.changed();
    }
    return this.indexOf(name);
  }

  /** False if there was no such tag. */
  removeTag(tag: string | number): boolean {
    const position = this.indexOf(tag);
    if (!this.tags[position]) return false;
    this.beforeChange?.();
    this.tags.splice(position, 1);
    this.changed();
    return true;
  }

  private indexOf(tag: string | number): number {
    return typeof tag === 'number' ? tag : this.tags.findIndex(({ name }) => name === tag);
  }

  /** A new tag goes first, as in OMNeT++, whose event logs show the order. */
  private store(name: string, sparseArgs: readonly (string | undefined)[]): void {
    const position = this.indexOf(name);
    const args = Array.from(sparseArgs, (arg = '') => arg);
    while (args.at(-1) === '') args.pop();
    this.tags.splice(Math.max(0, position), position < 0 ? 0 : 1, ...(args.length > 0 ? [{ name, args }] : []));
  }

  private changed(text?: string): void {
    this.text = text;
    this.onChange?.();
  }
}

/** Merges display strings along inheritance: the base type's first, the submodule's or connection's last. */
export function mergeDisplayStrings(...texts: readonly string[]): string {
  const [first, ...rest] = texts.filter((text) => text !== '');
  const merged = new DisplayString(first);
  for (const text of rest) merged.updateWith(text);
  return merged.str();
}

/** Fills in `$name` and `${name}` in one argument. A name without a value is left as it is. */
export function substituteParameters(
  arg: string,
  valueOf: (name: string) => string | number | boolean | undefined,
): string {
  return arg.replace(/\$(?:\{([^}]*)\}|([\p{L}\d_]+))/gu, (written, braced?: string, bare?: string) => {
    const value = valueOf(braced ?? bare!) ?? written;
    if (typeof value === 'string') return value;
    return Number.isSafeInteger(+value) ? String(+value) : formatGeneral(+value);
  });
}
