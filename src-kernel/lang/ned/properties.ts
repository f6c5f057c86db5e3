import { mergeDisplayStrings } from '../display/displayString.ts';
import type { PropertyDecl } from './ast.ts';

/** One `@name[index](…)` after merging. The default key is the empty string. */
export class Property {
  constructor(
    readonly name: string,
    readonly index: string | undefined,
    /** In the order of first mention. */
    readonly keys: ReadonlyMap<string, readonly string[]>,
  ) {}

  values(key = ''): readonly string[] {
    return this.keys.get(key) ?? [];
  }

  value(key = '', position = 0): string | undefined {
    return this.values(key)[position];
  }
}

/** The properties of a type, component, parameter or gate, in the order of first mention. Immutable, and shared. */
export class Properties {
  static readonly none = new Properties([]);

  private constructor(readonly all: readonly Property[]) {}

  get(name: string, index?: string): Property | undefined {
    return this.all.find((property) => property.name === name && property.index === index);
  }

  /** Every property of that name, whatever its index. */
  named(name: string): Property[] {
    return this.all.filter((property) => property.name === name);
  }

  /** `@name` and `@name(true)` are on; `@name(false)` and no property at all are off. */
  isOn(name: string): boolean {
    const property = this.get(name);
    return property !== undefined && property.value() !== 'false';
  }

  /** These properties with `decls` laid over them. */
  mergedWith(decls: readonly PropertyDecl[]): Properties {
    if (decls.length === 0) return this;
    const all = [...this.all];
    for (const decl of decls) {
      const [name, index] = [decl.name.text, decl.index?.text];
      const found = all.findIndex((property) => property.name === name && property.index === index);
      const keys = new Map(all[found]?.keys);
      if (name === 'display') mergeDisplay(keys, decl);
      else mergeKeys(keys, decl);
      all[found < 0 ? all.length : found] = new Property(name, index, keys);
    }
    return new Properties(all);
  }
}

/** Position by position: an empty value keeps the old one, and a hyphen clears it. */
function overlay(old: readonly string[], changes: readonly string[]): string[] {
  const merged = [...old];
  changes.forEach((value, position) => {
    if (value === '') return;
    while (merged.length < position) merged.push('');
    merged[position] = value === '-' ? '' : value;
  });
  return merged;
}

function mergeKeys(keys: Map<string, readonly string[]>, decl: PropertyDecl): void {
  for (const { name, values } of decl.keys) {
    const texts = values.map((value) => value.text);
    keys.set(name, overlay(keys.get(name) ?? [], texts));
  }
}

function mergeDisplay(keys: Map<string, readonly string[]>, decl: PropertyDecl): void {
  const text = decl.keys[0]?.values[0]?.text;
  if (text === undefined) return;
  const old = keys.get('')?.[0];
  keys.set('', [old === undefined ? text : mergeDisplayStrings(old, text)]);
}
