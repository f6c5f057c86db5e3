import { dirname, resolve } from 'node:path';
import { errorAt } from '../../src-kernel/lang/diagnostic.ts';
import { MsgType } from '../../src-kernel/lang/msg/msgType.ts';
import type { MsgUnit } from '../../src-kernel/lang/msg/msgUnit.ts';
import type { NedFile, TypeReference } from '../../src-kernel/lang/ned/ast.ts';
import { connectionsOf } from '../../src-kernel/lang/ned/edit/parts.ts';
import { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { typesOf } from '../../src-kernel/lang/ned/validate/file.ts';
import type { SourceFile } from '../../src-kernel/lang/source.ts';
import { kindOf } from '../../src-kernel/project/folders.ts';
import { NedFolders } from '../../src-kernel/project/nedFolders.ts';
import { libraryFolder, libraryNed } from '../../src-kernel/project/standardLibrary.ts';
import { Checker } from '../check/checker.ts';
import { msgProjectOf } from '../check/checkMsgFiles.ts';
import type { Findings } from '../check/findings.ts';
import { findSources } from '../check/findSources.ts';
import { wayFrom } from '../runs/record/store.ts';
import { isWithin } from '../workspace/confinement.ts';

export type AnyType = NedType | MsgType;

/** In the order in which lists show them. */
export const kinds = {
  network: ['Network', 'Networks'],
  compound: ['Compound module', 'Compound modules'],
  simple: ['Simple module', 'Simple modules'],
  moduleinterface: ['Module interface', 'Module interfaces'],
  channel: ['Channel', 'Channels'],
  channelinterface: ['Channel interface', 'Channel interfaces'],
  message: ['Message', 'Messages'],
  packet: ['Packet', 'Packets'],
  class: ['Class', 'Classes'],
  struct: ['Struct', 'Structs'],
  enum: ['Enum', 'Enums'],
} as const;
export type Kind = keyof typeof kinds;

export interface DocFile {
  readonly source: SourceFile;
  /** From the project's folder. */
  readonly name: string;
  readonly page: string;
  readonly ned?: NedFile;
  readonly msg?: MsgUnit;
  readonly entries: Entry[];
}

/** A type that has a page. */
export interface Entry<Type extends AnyType = AnyType> {
  readonly type: Type;
  readonly kind: Kind;
  readonly file: DocFile;
  readonly page: string;
  /** A msg file counts to the package of its folder. */
  readonly packageName: string;
  /** The types that extend it directly, are directly `like` it, and hold it. */
  readonly subtypes: Entry[];
  readonly implementers: Entry[];
  readonly users: Entry[];
}

export interface CatalogRequest {
  readonly root: string;
  /** Files and folders. */
  readonly targets: readonly string[];
  readonly nedPath?: readonly string[];
}

const isType = <Type extends AnyType>(found: Type | string | undefined): found is Type => typeof found === 'object';

export function basesOf(type: AnyType): readonly AnyType[] {
  return type instanceof NedType ? type.bases : [type.base].filter(isType);
}

/** Those that its own header names. */
export function interfacesOf(type: AnyType): AnyType[] {
  return type instanceof NedType ? type.decl.like.flatMap(({ text }) => type.resolveInHeader(text) ?? []) : [];
}

/** The types of its own submodules, channels or fields. */
export function partsOf(type: AnyType): AnyType[] {
  if (type instanceof MsgType) {
    const enums = type.fields.flatMap(({ properties }) => properties.filter(({ name }) => name.text === 'enum'));
    const names = [...type.fields.map((field) => field.type), ...enums.map(({ keys }) => keys[0]?.values[0])];
    return [...new Set(names.map((name) => name && type.resolve(name.text)).filter(isType))];
  }
  const references = [...type.decl.submodules.map((submodule) => submodule.type), ...channelsOf(type)];
  return [...new Set(references.flatMap(({ name }) => type.resolve(name.text) ?? []))];
}

export function channelsOf(type: NedType): TypeReference[] {
  const own = connectionsOf(type).filter(({ owner }) => owner === type);
  return own.flatMap(({ decl }) => decl.channel?.type ?? []);
}

export function kindOfType(type: AnyType): Kind {
  if (type instanceof MsgType) return type.decl.keyword;
  return type.isModule && type.isNetwork ? 'network' : type.kind;
}

/** An OMNeT++ project may keep templates and snippets outside the folders that it lists. */
function sourcesBelow(folder: string, finder: NedFolders): string[] {
  const all = findSources(folder, /\.(ned|msg|ini)$/);
  const listed = finder.isInProject(folder) ? finder.pathFor(folder, { given: [] }).folders : [];
  const inListed = all.filter((path) => listed.some((each) => isWithin(each, path)));
  return inListed.length > 0 ? inListed : all;
}

/** The files and types to document, each resolved on the NED path that a run or an editor would give it. */
export class Catalog {
  readonly files: DocFile[] = [];
  readonly entries: readonly Entry[];
  readonly nedFolders: readonly string[];
  /** By declaration, since a file on several NED paths has a type object for each. */
  private readonly byDeclaration = new Map<object, Entry>();
  private readonly byName = new Map<string, Entry[]>();
  private readonly pageNames = new Set<string>();

  constructor({ root, targets, nedPath }: CatalogRequest, findings: Findings) {
    const survey = new Checker({ root, nedPath }).survey(new Map());
    for (const folder of nedPath?.filter((each) => kindOf(resolve(root, each)) !== 'folder') ?? [])
      findings.add([errorAt(undefined, `The NED path names ${folder}, which is not a folder.`)]);
    for (const path of targets.map((target) => resolve(root, target))) {
      if (kindOf(path) === 'folder') survey.addFolder(path, sourcesBelow(path, new NedFolders(survey.sources.readNed)));
      else if (/\.(ned|msg)$/.test(path)) survey.addFile(path);
      else
        findings.add([errorAt(undefined, `${path} ${kindOf(path) ? 'is not a NED or msg file' : 'does not exist'}.`)]);
    }
    const paths = [...survey.checked].filter((each) => !each.endsWith('.ini')).sort();
    // The standard library gets pages too if the project builds on it.
    const projects = new Map(paths.map((path) => [path, survey.projectOfNed(path)]));
    const withLibrary = [...projects.values()].find(({ types }) => types.unit(libraryNed));
    if (withLibrary) projects.set(libraryNed, withLibrary);
    for (const [path, project] of projects) {
      findings.attempt(() => {
        const parsed = path.endsWith('.ned') ? survey.sources.readNed(path) : survey.sources.readMsg(path);
        findings.add(parsed.diagnostics);
        const name = wayFrom(path === libraryNed ? dirname(libraryFolder) : root, path);
        const common = { source: parsed.source, name, page: this.claimPage(`source-${name}`), entries: [] };
        if ('blocks' in parsed) {
          const msg = msgProjectOf(path, survey).unit(path);
          const definitions = msg.types.filter(({ isDefinition }) => isDefinition);
          this.add({ ...common, msg }, definitions, project.ned.packageOf(dirname(path)) ?? '');
        } else {
          const types = typesOf(project.typesWith(parsed), parsed).filter((type) => type.name !== '');
          this.add({ ...common, ned: parsed }, types, parsed.package?.name.text ?? '');
        }
      });
    }
    this.nedFolders = survey.nedFolders;
    this.entries = [...this.byDeclaration.values()].sort(
      (a, b) => a.type.name.localeCompare(b.type.name, 'en') || (a.page < b.page ? -1 : 1),
    );
    for (const entry of this.entries) {
      for (const base of basesOf(entry.type)) this.entryOf(base)?.subtypes.push(entry);
      for (const wanted of interfacesOf(entry.type)) this.entryOf(wanted)?.implementers.push(entry);
      for (const part of partsOf(entry.type)) this.entryOf(part)?.users.push(entry);
    }
  }

  entryOf(type: AnyType | string | undefined): Entry | undefined {
    if (!isType(type)) return undefined;
    // A 4.x msg file only announces the types of other files.
    const isAnnounced = type instanceof MsgType && !type.isDefinition;
    return isAnnounced
      ? this.byName.get(type.qualifiedName)?.find((entry) => entry.type instanceof MsgType)
      : this.byDeclaration.get(type.decl);
  }

  /** The type that a comment in the file `from` most likely means by a plain or full name. */
  named(name: string, from: string): Entry | undefined {
    const nearness = ({ file: { source } }: Entry): number => {
      let shared = 0;
      while (shared < from.length && from[shared] === source.path[shared]) shared++;
      return shared;
    };
    return this.byName.get(name)?.reduce((best, entry) => (nearness(entry) > nearness(best) ? entry : best));
  }

  /** A file name that is safe in an address and on every system, and differs from all others in more than case. */
  claimPage(wanted: string): string {
    const safe = wanted.replace(/[^\w.-]+/g, '-').slice(-150);
    const stem = /^((index|con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.)/i.test(safe) ? `_${safe}` : safe;
    let name = stem;
    for (let count = 2; this.pageNames.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    this.pageNames.add(name.toLowerCase());
    return `${name}.html`;
  }

  private add(file: DocFile, types: readonly AnyType[], packageName: string): void {
    this.files.push(file);
    for (const type of types) {
      const page = this.claimPage(type.qualifiedName);
      const entry = {
        type,
        kind: kindOfType(type),
        file,
        page,
        packageName,
        subtypes: [],
        implementers: [],
        users: [],
      };
      file.entries.push(entry);
      this.byDeclaration.set(type.decl, entry);
      for (const name of new Set([type.name, type.qualifiedName]))
        this.byName.set(name, [...(this.byName.get(name) ?? []), entry]);
    }
  }
}
