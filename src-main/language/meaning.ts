import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { type Location, SourceFile, type Span } from '../../src-kernel/lang/source.ts';
import { kindOf } from '../../src-kernel/project/folders.ts';
import type { Documentation, SymbolKind } from '../contract/language.ts';

/** Something that a name can stand for. */
export interface Meaning {
  readonly kind: SymbolKind;
  readonly name: string;
  /** Of its name. Missing for what is built in. */
  readonly declaration?: Location;
  /** The NED type that it is, or is a member of. */
  readonly type?: NedType;
  describe(): Documentation;
  /** What has to keep the same name, as a module's parameter and that of its interface do. */
  relatives?(): Meaning[];
  /** Whether another thing in its scope has that name. */
  clashesWith?(name: string): boolean;
}

/** A name in a text. Resolving is put off, since most occurrences are passed over for their place or their text. */
export interface Occurrence extends Span {
  readonly text: string;
  /** A name in a pattern may mean many things, and a faulty one none. */
  readonly meanings: () => readonly Meaning[];
  /** Those of the meanings that the built networks bear out, which is slower to tell. */
  readonly narrowed?: () => readonly Meaning[];
  /** For a text with wildcards. */
  readonly matches?: (name: string) => boolean;
  /** The whole assignment, if this is in a key that may reach other things of the same name too. */
  readonly line?: Span;
}

/** Equal for one declaration, even if two NED paths hold its file. */
export function identityOf({ declaration, kind, name }: Meaning): string {
  return declaration ? `${declaration.source.path} ${declaration.from}` : `${kind} ${name}`;
}

export function distinct(meanings: Iterable<Meaning>): Meaning[] {
  return [...new Map(Array.from(meanings, (meaning) => [identityOf(meaning), meaning])).values()];
}

export function fileMeaning(path: string | undefined): Meaning | undefined {
  if (path === undefined || kindOf(path) !== 'file') return undefined;
  const declaration = { source: new SourceFile(path, ''), from: 0, to: 0 };
  return { kind: 'file', name: path, declaration, describe: () => ({ text: path }) };
}

export function occurrence(
  { text, from }: { text: string; from: number },
  resolve: () => Meaning | readonly Meaning[] | undefined,
): Occurrence {
  return { text, from, to: from + text.length, meanings: () => [resolve() ?? []].flat() };
}
