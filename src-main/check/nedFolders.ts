// Finds the NED path of a file for which nobody gave one.
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { NedFile } from '../../src-kernel/lang/ned/ast.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import { quietly } from './findings.ts';
import { kindOf, listFolder } from './findSources.ts';

/** The folder itself and all above it, nearest first. */
export function upFrom(folder: string): string[] {
  const folders = [folder];
  while (dirname(folder) !== folder) folders.push((folder = dirname(folder)));
  return folders;
}

/** Remembers what it has seen, so make one for each check. */
export class NedFolders {
  private readonly projects = new Map<string, string[] | undefined>();
  private readonly packages = new Map<string, string | undefined>();

  constructor(private readonly readNed: (path: string) => NedFile) {}

  /** What `.nedfolders` lists in the OMNeT++ project around a folder, and in the neighbouring projects that it uses. */
  ofProject(folder: string): string[] | undefined {
    if (!this.projects.has(folder)) {
      const above = dirname(folder) === folder ? undefined : dirname(folder);
      this.projects.set(
        folder,
        isProject(folder) ? projectFolders(folder) : above === undefined ? undefined : this.ofProject(above),
      );
    }
    return this.projects.get(folder);
  }

  /** The root of the package tree that the folder is in, and the `src` beside it that such trees usually import. */
  around(folder: string): string[] {
    const root = this.rootOf(folder);
    const sources = join(dirname(root), 'src');
    return sources !== root && kindOf(join(sources, 'package.ned')) ? [root, sources] : [root];
  }

  /** The highest folder under which a package declaration here is right, or else the one that it should go by. */
  private rootOf(folder: string): string {
    const above = upFrom(folder);
    const files = listFolder(folder).filter(({ name }) => name.endsWith('.ned'));
    const declared = new Set(files.map(({ name }) => this.packageIn(join(folder, name))));
    const packageFile = (root: string): string | undefined => this.packageIn(join(root, 'package.ned'));
    const fits = (root: string): boolean =>
      declared.has([packageFile(root), ...relative(root, folder).split(sep)].filter(Boolean).join('.'));
    const marked = above.find((root) => packageFile(root) !== undefined);
    return above.findLast(fits) ?? (marked === undefined || marked === folder ? folder : this.rootOf(marked));
  }

  private packageIn(path: string): string | undefined {
    if (!this.packages.has(path))
      this.packages.set(
        path,
        quietly(() => this.readNed(path).package?.name.text ?? ''),
      );
    return this.packages.get(path);
  }
}

function textOf(path: string): string {
  return quietly(() => readSource(path).text) ?? '';
}

function isProject(folder: string): boolean {
  return kindOf(join(folder, '.nedfolders')) === 'file' || textOf(join(folder, '.project')).includes('omnetppnature');
}

function projectFolders(project: string): string[] {
  const projects = new Set([project]);
  for (const each of projects) {
    for (const [, name] of textOf(join(each, '.project')).matchAll(/<project>([^<]+)<\/project>/g)) {
      const neighbour = join(dirname(each), basename(name.trim()));
      if (isProject(neighbour)) projects.add(neighbour);
    }
  }
  return [...projects].flatMap((each) => {
    // A line that starts with a dash names a package to leave out of builds.
    const lines = textOf(join(each, '.nedfolders'))
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => /^[^-#]/.test(line));
    return (lines.length > 0 ? lines : ['.'])
      .map((line) => resolve(each, line))
      .filter((path) => kindOf(path) === 'folder');
  });
}
