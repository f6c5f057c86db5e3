import { dirname, join } from 'node:path';
import type { DialectHint } from '../../src-kernel/lang/dialect.ts';
import type { ConfigEntry } from '../../src-kernel/lang/ini/configuration.ts';
import { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { readEntry } from '../../src-kernel/lang/ini/options.ts';
import type { IniFile } from '../../src-kernel/lang/ini/parseIni.ts';
import { splitPathList } from '../../src-kernel/lang/ini/paths.ts';
import { GENERAL } from '../../src-kernel/lang/ini/sections.ts';
import type { MsgFile } from '../../src-kernel/lang/msg/ast.ts';
import type { NedFile } from '../../src-kernel/lang/ned/ast.ts';
import { detectDialect } from '../../src-kernel/lang/ned/detectDialect.ts';
import { type LoadedNed, loadNed } from '../../src-kernel/project/loadNed.ts';
import { isWithin } from '../workspace/confinement.ts';
import type { CodeScanner } from './codeHints.ts';
import type { DiskMemory } from './diskMemory.ts';
import { quietly } from './findings.ts';
import { kindOf, listFolder } from '../../src-kernel/project/folders.ts';
import { findSources } from './findSources.ts';
import { upFrom } from '../../src-kernel/project/folders.ts';
import { NedFolders, type NedPath } from '../../src-kernel/project/nedFolders.ts';
import type { IniMemory } from './iniMemory.ts';
import { NedProject } from './nedProject.ts';
import type { Buffers } from './parseCache.ts';

export interface Sources {
  readonly root: string;
  /** From `-n` or the NEDPATH variable. */
  readonly nedPath: readonly string[];
  readIni(path: string): IniFile;
  readNed(path: string): NedFile;
  readMsg(path: string): MsgFile;
  readonly code: CodeScanner;
  readonly memory: DiskMemory;
  readonly iniMemory?: IniMemory;
  readonly buffers: Buffers;
  /** Excluded packages count like any other. A change must suit them too, since they can be switched on again. */
  readonly seesExcluded: boolean;
}

/** Other programs have ini files too. Those of a simulation show it by one of these. */
const simulationMarks =
  /^\s*(?:\[\s*Config\s|network\s*=|extends\s*=|ned-path\s*=|\*[^\s=]*\.[^\s=]+\s*=|include\s+\S+\.ini\b)/m;

/** The files of one check, and how they group into projects. Add all targets before asking anything. */
export class Survey {
  /** The files whose faults are reported. */
  readonly checked = new Set<string>();
  /** These ini files may include a checked one, or state its NED path. */
  private readonly iniPaths = new Set<string>();
  private readonly targetFolders: string[] = [];
  private readonly projects = new Map<string, NedProject>();
  private readonly projectsByFolder = new Map<string, NedProject>();
  private readonly folders: NedFolders;
  private known: { inifiles?: Map<string, Inifile>; iniProjects?: NedProject[] } = {};

  constructor(readonly sources: Sources) {
    this.folders = new NedFolders(sources.readNed);
  }

  get nedFolders(): string[] {
    return [...new Set([...this.projects.values()].flatMap(({ folders }) => folders))];
  }

  /** Each readable ini file in sight, by path, with all that it includes. */
  get inifiles(): ReadonlyMap<string, Inifile> {
    if (this.known.inifiles) return this.known.inifiles;
    const inifiles = new Map<string, Inifile>();
    for (const path of this.iniPaths) {
      const inifile = quietly(
        () => new Inifile({ workingDirectory: dirname(path), iniFiles: [path] }, this.sources.readIni),
      );
      if (inifile) inifiles.set(path, inifile);
    }
    return (this.known.inifiles = inifiles);
  }

  addFolder(folder: string, files: readonly string[]): void {
    const isWanted = (file: string): boolean =>
      this.sources.seesExcluded || !this.folders.isLeftOut(dirname(file)) || this.folders.isLeftOut(folder);
    for (const path of files.filter(isWanted)) if (!path.endsWith('.ini') || this.isOfSimulation(path)) this.add(path);
    this.targetFolders.push(folder);
    this.lookAbove(folder);
  }

  addFile(path: string): void {
    this.add(path);
    this.lookAbove(dirname(path));
    if (!path.endsWith('.ini')) return;
    // A file that names no network is likely a part of others, which may be anywhere in the project.
    const isPart = !/^\s*network\s*=/m.test(quietly(() => this.sources.readIni(path).source.text) ?? '');
    const { root, memory } = this.sources;
    const folder = isPart && isWithin(root, path) ? root : dirname(path);
    this.consider(memory.remember(`ini files ${folder}`, () => findSources(folder, /\.ini$/)));
  }

  /** As for a run. */
  projectOfIni(inifile: Inifile): NedProject {
    const listed = nedPathEntries(inifile).flatMap((entry) => quietly(() => readEntry(entry, 'path')) ?? []);
    const excluding = inifile.sections.byName.get(GENERAL)?.entries.find(({ key }) => key === 'ned-package-exclusions');
    const path = this.folders.pathFor(dirname(inifile.files[0]), {
      given: this.sources.nedPath,
      listed: listed.filter((folder) => kindOf(folder) === 'folder'),
      exclusions: splitPathList((excluding && quietly(() => readEntry(excluding, 'string'))) ?? ''),
    });
    return this.inDialect(path, inifile.dialectHint);
  }

  /** The NED file in the open or a checked folder that defines a type of this full name. Nothing if the user gave the NED path. */
  fileDefining(qualifiedName: string): string | undefined {
    const { root, nedPath, memory, readNed } = this.sources;
    if (nedPath.length > 0 || !qualifiedName.includes('.')) return undefined;
    const defines = (file?: NedFile): boolean | undefined =>
      file?.types.some(({ name }) => `${file.package?.name.text}.${name.text}` === qualifiedName);
    return [root, ...this.targetFolders.filter((folder) => !isWithin(root, folder))]
      .flatMap((folder) => memory.remember(`ned files ${folder}`, () => findSources(folder, /\.ned$/)))
      .find((path) => defines(quietly(() => readNed(path))));
  }

  projectOfNed(path: string): NedProject {
    const folder = dirname(path);
    if (!this.projectsByFolder.has(folder)) this.projectsByFolder.set(folder, this.findProjectOf(folder));
    return this.projectsByFolder.get(folder)!;
  }

  /** Of the NED paths that hold the folder, the one with the nearest root; among those, the one that sees the most. */
  private findProjectOf(folder: string): NedProject {
    const own = this.folders.pathFor(folder, { given: this.sources.nedPath });
    const isStated = this.sources.nedPath.length > 0 || this.folders.isInProject(folder);
    const nearness = ({ folders }: NedProject): number => folders.find((root) => isWithin(root, folder))?.length ?? 0;
    const iniProjects = (this.known.iniProjects ??= [
      ...new Set([...this.inifiles.values()].filter(namesNetwork).map((inifile) => this.projectOfIni(inifile))),
    ]);
    const usable = [...iniProjects, ...(isStated ? [this.project(own)] : [])].filter(
      (project) => nearness(project) > 0,
    );
    usable.sort((a, b) => nearness(b) - nearness(a) || b.folders.length - a.folders.length);
    if (usable.length > 0) return usable[0];
    const around = this.folders.pathFor(folder, { given: [] }).folders;
    return this.project({ ...own, folders: [...new Set([...own.folders, ...around])] });
  }

  /** Where the ini file changes nothing, its project is the one that the NED files have by themselves. */
  private inDialect(path: NedPath, hint: DialectHint): NedProject {
    const plain = this.project(path);
    if (!hint.stated && !hint.hasLaterSyntax) return plain;
    const dialect = detectDialect(
      plain.types.units.map(({ file }) => file),
      hint,
    );
    return dialect === plain.types.dialect ? plain : this.project(path, { stated: dialect });
  }

  private project({ folders, exclusions: excluded }: NedPath, hint?: DialectHint): NedProject {
    const exclusions = this.sources.seesExcluded ? [] : excluded;
    const key = JSON.stringify([folders, exclusions, hint]);
    const { readNed, code, memory, buffers } = this.sources;
    if (!this.projects.has(key)) {
      const load = (): LoadedNed => loadNed(folders, { hint, exclusions, readFile: readNed });
      this.projects.set(
        key,
        new NedProject(
          folders,
          () => memory.ned(key, [...buffers.keys()], readNed, load),
          () => memory.rememberCode(folders.join('\n'), () => code.below(folders)),
        ),
      );
    }
    return this.projects.get(key)!;
  }

  private add(path: string): void {
    this.checked.add(path);
    if (path.endsWith('.ini')) this.iniPaths.add(path);
  }

  private lookAbove(start: string): void {
    for (const folder of upFrom(start).filter((each) => each === start || isWithin(this.sources.root, each))) {
      this.consider(
        listFolder(folder)
          .filter(({ name }) => name.endsWith('.ini'))
          .map(({ name }) => join(folder, name)),
      );
    }
  }

  private consider(paths: readonly string[]): void {
    for (const path of paths) if (this.isOfSimulation(path)) this.iniPaths.add(path);
  }

  private isOfSimulation(path: string): boolean {
    return (
      /omnetpp[^\\/]*$/.test(path) || simulationMarks.test(quietly(() => this.sources.readIni(path).source.text) ?? '')
    );
  }
}

export function namesNetwork({ sections }: Inifile): boolean {
  return [...sections.byName.values()].some(({ entries }) => entries.some(({ key }) => key === 'network'));
}

/** The `ned-path` line of each section that has one, `[General]`'s first. */
export function nedPathEntries({ sections }: Inifile): ConfigEntry[] {
  const ordered = [...sections.byName.values()].sort((a, b) => Number(b.name === GENERAL) - Number(a.name === GENERAL));
  return ordered
    .flatMap(({ entries }) => entries.find(({ key }) => key === 'ned-path') ?? [])
    .filter(({ value }) => !value.includes('${'));
}
