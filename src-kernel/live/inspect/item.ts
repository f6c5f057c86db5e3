import type { Place } from '../../lang/diagnostic.ts';
import type { Inspection, ItemKind, Ref } from '../protocol.ts';

/** An array, or items that are made only when they are shown. */
export interface Listing {
  readonly length: number;
  at(index: number): Item | undefined;
}

/** Anything that inspectors show. Making and reading one changes nothing in the run. */
export interface Item {
  /** Tells it from its siblings. */
  readonly key: string;
  readonly name: string;
  readonly kind: ItemKind;
  readonly type?: string;
  /** Its own address, if it has one that holds wherever it is met. */
  readonly ref?: Ref;
  /** The object that it shows, so that a search meets each once. */
  readonly subject?: object;
  readonly path?: string;
  readonly moduleId?: number;
  readonly startsOpen?: boolean;
  value?(): string;
  parts?(): Listing;
  /** Checks the text, and gives the function that makes the change. */
  prepareChange?(text: string): () => void;
  source?(): Place;
  histogram?(): Inspection['histogram'];
}

export function lazily(length: number, make: (index: number) => Item): Listing {
  return { length, at: (index) => (index >= 0 && index < length ? make(index) : undefined) };
}

export function* itemsIn(listing: Listing): Generator<Item> {
  for (let index = 0; index < listing.length; index++) yield listing.at(index)!;
}

/** None for an empty one. */
export function group(name: string, parts: Listing, startsOpen = false): Item[] {
  return parts.length > 0
    ? [{ key: name, name, kind: 'group', startsOpen, value: () => `${parts.length}`, parts: () => parts }]
    : [];
}

export function fact(name: string, value: unknown): Item {
  return { key: name, name, kind: 'value', value: () => String(value) };
}
