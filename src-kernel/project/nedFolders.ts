// Finds NED paths, for runs, `check` and the editors alike.
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../lang/diagnostic.ts';
import type { ConnectionItem, Name, NedFile, TypeDecl } from '../lang/ned/ast.ts';
import { kindOf, listFolder, stepsDown, upFrom } from './folders.ts';
import { findNedFiles, isExcluded } from './loadNed.ts';
import { readSource } from './readSource.ts';

export interface NedPath {
  readonly folders: readonly string[];
  /** Packages that are not loaded, nor are those below them. */
  readonly exclusions: readonly string[];
}

/** What the user has said about a NED path. Folders are absolute. */
export interface NedPathRequest {
  /** By `-n` or the NEDPATH variable. */
  readonly given: readonly string[];
  /** By the `ned-path` option. */
  readonly listed?: readonly string[];
  /** By the `ned-package-exclusions` option. */
  readonly exclusions?: readonly string[];
  /** Where to look for packages if nothing names a folder. By default, the folder in question. */
  readonly fallback?: string;
}

const NOTHING: NedPath = { folders: [], exclusions: [] };

/** Remembers what it has seen, so make one for each check or run. */
export class NedFolders {
  private readonly projects = new Map<string, NedPath | undefined>();
  private readonly packages = new Map<string, string | undefined>();
  private readonly namesBelow = new Map<string, string[]>();

  constructor(private readonly readNed: (path: string) => NedFile) {}

  /** The path for a file in `folder`. A `ned-path` that holds the folder is complete; any other adds to the project's. */
  pathFor(folder: string, { given, listed = [], exclusions = [], fallback = folder }: NedPathRequest): NedPath {
    const holds = (folders: readonly string[]): boolean => folders.some((root) => stepsDown(root, folder));
    const project = given.length > 0 || holds(listed) ? NOTHING : (this.ofProject(folder) ?? NOTHING);
    const folders = [...given, ...project.folders, ...listed];
    const isStray = given.length + listed.length === 0 && !holds(folders) && nedFilesIn(folder).length > 0;
    if (folders.length === 0) folders.push(...this.around(fallback));
    else if (isStray) folders.push(...this.around(folder));
    // Whoever opens a file of an excluded package needs the others that go with it.
    const inherited = project.exclusions.length === 0 || this.isLeftOut(folder) ? [] : project.exclusions;
    return { folders: [...new Set(folders)], exclusions: [...exclusions, ...inherited] };
  }

  isInProject(folder: string): boolean {
    return this.ofProject(folder) !== undefined;
  }

  /** Whether `.nedexclusions` names the package of this folder. */
  isLeftOut(folder: string): boolean {
    const { folders, exclusions } = this.ofProject(folder) ?? NOTHING;
    const root = exclusions.length > 0 ? folders.find((each) => stepsDown(each, folder)) : undefined;
    return root !== undefined && isExcluded(this.packageBelow(root, folder), exclusions);
  }

  /** What the OMNeT++ project around a folder lists, with the neighbouring projects that it uses. */
  private ofProject(folder: string): NedPath | undefined {
    if (!this.projects.has(folder)) {
      const above = dirname(folder) === folder ? undefined : dirname(folder);
      this.projects.set(
        folder,
        isProject(folder) ? projectPath(folder) : above === undefined ? undefined : this.ofProject(above),
      );
    }
    return this.projects.get(folder);
  }

  /** The root of the package tree that the folder is in, and the `src` beside it that such trees usually import. */
  private around(folder: string): string[] {
    const root = this.rootOf(folder);
    const sources = join(dirname(root), 'src');
    return sources !== root && kindOf(join(sources, 'package.ned')) ? [root, sources] : [root];
  }

  /** The highest folder under which a package declaration here is right, or else the one that it should go by. */
  private rootOf(folder: string): string {
    const above = upFrom(folder);
    const declared = new Set(nedFilesIn(folder).map((path) => this.packageIn(path)));
    const marked = above.find((root) => this.packageIn(join(root, 'package.ned')) !== undefined);
    const fitting = above.filter((root) => declared.has(this.packageBelow(root, folder)));
    const highest = fitting.at(-1);
    if (highest === undefined) return marked === undefined || marked === folder ? folder : this.rootOf(marked);
    // A project is often named after its package, and the folder that holds it may hold anything else.
    const stated = fitting.findLast((root) => this.packageIn(join(root, 'package.ned')) !== undefined) ?? highest;
    const isPartOfTree =
      stated === highest || this.usesNeighbours(stated, highest) || this.neighboursFit(stated, highest);
    return isPartOfTree ? highest : stated;
  }

  /** Whether there are NED files near `own`, and all below `root` are in their places. An ini file may name their types. */
  private neighboursFit(own: string, root: string): boolean {
    const fits = (path: string): boolean => this.packageIn(path) === this.packageBelow(root, dirname(path));
    const near = foldersBelow(root, stepsDown(root, own)!.length + 1).filter((folder) => !stepsDown(own, folder));
    const files = near.flatMap(nedFilesIn);
    if (files.length === 0 || !files.every(fits)) return false;
    return findNedFiles(root, new Set(), []).every((path) => stepsDown(own, path) !== undefined || fits(path));
  }

  /** Whether a file below `own` names a package that lies outside it, in the tree of `root`. */
  private usesNeighbours(own: string, root: string): boolean {
    if (!this.namesBelow.has(own)) {
      const files = findNedFiles(own, new Set(), []).flatMap(
        (path) => ifReadable(path, () => this.readNed(path)) ?? [],
      );
      const names = files.flatMap(({ imports, types }) => [
        ...imports.map(({ name }) => name),
        ...types.flatMap(typesUsedBy),
      ]);
      this.namesBelow.set(own, [...new Set(names.map(({ text }) => text))]);
    }
    return this.namesBelow.get(own)!.some((name) => {
      const steps = name.replace(/\*.*/, '').split('.').slice(0, -1);
      const folder = join(root, ...steps);
      if (steps.length === 0 || stepsDown(own, folder)) return false;
      return name.includes('**') ? kindOf(folder) === 'folder' : nedFilesIn(folder).length > 0;
    });
  }

  private packageBelow(root: string, folder: string): string {
    return [this.packageIn(join(root, 'package.ned')), ...stepsDown(root, folder)!].filter(Boolean).join('.');
  }

  private packageIn(path: string): string | undefined {
    if (!this.packages.has(path))
      this.packages.set(
        path,
        ifReadable(path, () => this.readNed(path).package?.name.text ?? ''),
      );
    return this.packages.get(path);
  }
}

function nedFilesIn(folder: string): string[] {
  return listFolder(folder).flatMap(({ name }) => (name.endsWith('.ned') ? [join(folder, name)] : []));
}

/** `root` included, and only those that could be packages. */
function foldersBelow(root: string, depth: number): string[] {
  const inner = depth === 0 ? [] : listFolder(root).filter((entry) => !entry.isFile() && !entry.name.includes('.'));
  return [root, ...inner.flatMap(({ name }) => foldersBelow(join(root, name), depth - 1))];
}

function typesUsedBy(type: TypeDecl): Name[] {
  const channelsIn = (item: ConnectionItem): Name[] =>
    item.kind === 'group' ? item.items.flatMap(channelsIn) : item.channel?.type ? [item.channel.type.name] : [];
  return [
    ...type.extends,
    ...type.like,
    ...type.types.flatMap(typesUsedBy),
    ...type.submodules.map((submodule) => submodule.type.name),
    ...type.connections.flatMap(channelsIn),
  ];
}

function ifReadable<T>(path: string, read: () => T): T | undefined {
  try {
    return kindOf(path) === 'file' ? read() : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function textOf(project: string, name: string): string {
  return ifReadable(join(project, name), () => readSource(join(project, name)).text) ?? '';
}

/** In 4.x, a line that starts with a dash names a package that only the IDE leaves out. */
function linesOf(project: string, name: string): string[] {
  return textOf(project, name)
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => /^[^-#]/.test(line));
}

export function isProject(folder: string): boolean {
  const hasList = ['.nedfolders', '.nedexclusions'].some((name) => kindOf(join(folder, name)) === 'file');
  return hasList || textOf(folder, '.project').includes('omnetppnature');
}

function projectPath(project: string): NedPath {
  const projects = new Set([project]);
  for (const each of projects) {
    for (const [, name] of textOf(each, '.project').matchAll(/<project>([^<]+)<\/project>/g)) {
      const used = neighbour(each, name.trim());
      if (used) projects.add(used);
    }
  }
  const folders = [...projects].flatMap((each) => {
    const lines = linesOf(each, '.nedfolders');
    return (lines.length > 0 ? lines : ['.']).map((line) => resolve(each, line.replaceAll('\\', '/')));
  });
  return {
    folders: folders.filter((path) => kindOf(path) === 'folder'),
    exclusions: [...projects].flatMap((each) => linesOf(each, '.nedexclusions')),
  };
}

/** Eclipse refers to a project by the name in its `.project`, which need not be that of its folder. */
function neighbour(project: string, name: string): string | undefined {
  const workspace = dirname(project);
  const namesake = join(workspace, basename(name));
  if (isProject(namesake)) return namesake;
  return listFolder(workspace)
    .map((entry) => join(workspace, entry.name))
    .find((folder) => /<name>([^<]*)</.exec(textOf(folder, '.project'))?.[1].trim() === name && isProject(folder));
}
