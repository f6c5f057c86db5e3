import { type Diagnostic, errorAt, InputError } from '../diagnostic.ts';
import { nearest } from '../nearest.ts';
import type { Location } from '../source.ts';
import type { ConfigEntry } from './configuration.ts';
import { type IniFile, locationInValue } from './parseIni.ts';
import { folderOf, resolvePath } from './paths.ts';

export const GENERAL = 'General';
const MAX_INCLUDE_DEPTH = 32;
const MAX_INCLUDED_LINES = 2_000_000;
const MAX_SECTION_CHAIN = 200;

export interface Section {
  readonly name: string;
  /** Of its first header. `[General]` needs none. */
  readonly location?: Location;
  readonly entries: ConfigEntry[];
}

/** Gives the parsed file at an absolute path, or throws `InputError`. */
export type IniReader = (path: string) => IniFile;

/** The sections of some ini files and of all that they include. Sections of one name are joined. */
export class Sections {
  readonly byName = new Map<string, Section>();
  readonly files = new Map<string, IniFile>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly chains = new Map<string, readonly Section[]>();
  private includedLines = 0;

  constructor(
    paths: readonly string[],
    private readonly read: IniReader,
  ) {
    for (const path of paths) this.addFile(read(path), GENERAL, [path]);
  }

  /** The section and those it falls back on, strongest first, in C3 order. Throws `InputError`. */
  chain(name: string): readonly Section[] {
    if (name !== GENERAL && !this.byName.has(name)) throw this.noSuchConfiguration(name, undefined);
    return this.linearise(name, []);
  }

  private addFile(file: IniFile, sectionName: string, includers: readonly string[]): void {
    if (!this.files.has(file.source.path)) for (const diagnostic of file.diagnostics) this.diagnostics.push(diagnostic);
    this.files.set(file.source.path, file);
    for (const statement of file.statements) {
      if (statement.kind === 'section') this.section((sectionName = statement.name), statement.location);
      else if (statement.kind === 'entry') this.section(sectionName).entries.push(statement.entry);
      else this.include(statement.path, statement.location, sectionName, includers);
    }
  }

  private include(name: string, location: Location, sectionName: string, includers: readonly string[]): void {
    const path = resolvePath(folderOf(location.source.path), name);
    const refuse = (message: string): void => void this.diagnostics.push(errorAt(location, message));
    if (this.includedLines > MAX_INCLUDED_LINES) return;
    // Failures count too, or files that each include the next one twice would never end.
    this.includedLines += 100;
    if (includers.includes(path)) return refuse(`Including ${name} here makes a cycle: it is being read already.`);
    if (includers.length > MAX_INCLUDE_DEPTH)
      return refuse(`Includes nest deeper than the limit of ${MAX_INCLUDE_DEPTH}.`);
    let file: IniFile;
    try {
      file = this.files.get(path) ?? this.read(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return refuse(`Cannot include ${name}. ${error.diagnostics[0].message}`);
    }
    this.includedLines += file.statements.length;
    if (this.includedLines > MAX_INCLUDED_LINES)
      refuse(`Includes add up to more than the limit of ${MAX_INCLUDED_LINES} lines.`);
    else this.addFile(file, sectionName, [...includers, path]);
  }

  private section(name: string, location?: Location): Section {
    let section = this.byName.get(name);
    if (!section) this.byName.set(name, (section = { name, location, entries: [] }));
    return section;
  }

  private linearise(name: string, heirs: readonly string[]): readonly Section[] {
    const section = this.byName.get(name);
    const known = this.chains.get(name);
    if (!section || known) return known ?? [];
    const entry = section.entries.find(({ key }) => key === 'extends');
    const refuse = (message: string): InputError => new InputError(errorAt(entry?.location, message));
    if (name === GENERAL) {
      if (entry) throw refuse('[General] cannot extend a configuration: all others extend it.');
      return [section];
    }
    if (heirs.includes(name))
      throw refuse(
        `These configurations extend each other in a cycle: ${[...heirs.slice(heirs.indexOf(name)), name].join(', ')}.`,
      );
    const tooLong = `A configuration may fall back on at most ${MAX_SECTION_CHAIN} others.`;
    if (heirs.length > MAX_SECTION_CHAIN) throw refuse(tooLong);

    const baseChains = this.baseNames(entry).map((base) => this.linearise(base, [...heirs, name]));
    if (baseChains.length > MAX_SECTION_CHAIN) throw refuse(tooLong);
    const merged = mergeKeepingOrder([...baseChains, baseChains.flatMap((chain) => chain.slice(0, 1))]);
    if (!merged)
      throw refuse(
        `The bases of ${name} have no order that suits them all. List each one once, before those that it extends.`,
      );
    if (merged.length > MAX_SECTION_CHAIN) throw refuse(tooLong);
    this.chains.set(name, [section, ...merged]);
    return this.chains.get(name)!;
  }

  private baseNames(entry: ConfigEntry | undefined): string[] {
    const words = [...(entry?.value ?? '').matchAll(/[^,\s]+/g)];
    for (const { 0: name, index: from } of words) {
      if (name === GENERAL || this.byName.has(name)) continue;
      throw this.noSuchConfiguration(name, locationInValue(entry!, { from, to: from + name.length }));
    }
    return words.length > 0 ? words.map(([name]) => name) : [GENERAL];
  }

  private noSuchConfiguration(name: string, location: Location | undefined): InputError {
    return new InputError(
      errorAt(location, `There is no configuration named ${name}.`, nearest(name, this.byName.keys())),
    );
  }
}

/** Gives nothing if the lists contradict each other. */
function mergeKeepingOrder(lists: readonly (readonly Section[])[]): Section[] | undefined {
  const merged: Section[] = [];
  for (let rest = lists; (rest = rest.filter((list) => list.length > 0)).length > 0;) {
    const next = rest.find(([head]) => !rest.some((list) => list.includes(head, 1)))?.[0];
    if (!next) return undefined;
    merged.push(next);
    rest = rest.map((list) => (list[0] === next ? list.slice(1) : list));
  }
  return merged;
}
