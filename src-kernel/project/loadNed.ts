import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Diagnostic, errorAt, InputError } from '../lang/diagnostic.ts';
import type { DialectHint } from '../lang/dialect.ts';
import type { NedFile } from '../lang/ned/ast.ts';
import { detectDialect } from '../lang/ned/detectDialect.ts';
import { NedTypes, type NedUnit } from '../lang/ned/nedTypes.ts';
import { parseNed } from '../lang/ned/parse.ts';
import { stepsDown } from './folders.ts';
import { readSource } from './readSource.ts';
import { neededUnits } from './standardLibrary.ts';

export interface LoadedNed {
  readonly types: NedTypes;
  /** The NED path, made absolute. */
  readonly folders: readonly string[];
  /** About folders and files that could not be read. Faults in a file's text come from `validateNed`. */
  readonly diagnostics: readonly Diagnostic[];
  /** The package that a folder stands for, if it is on the NED path. */
  packageOf(folder: string): string | undefined;
}

export interface LoadOptions {
  readonly hint?: DialectHint;
  /** Packages to leave out, with those below them. */
  readonly exclusions?: readonly string[];
  /** Lets an editor supply unsaved text, and files that it has parsed before. May throw `InputError`. */
  readonly readFile?: (path: string) => NedFile;
}

interface Root {
  readonly folder: string;
  readonly packageName: string;
}

/** Reads every NED file below the folders, once each, however the folders overlap or link to each other. */
export function loadNed(nedPath: readonly string[], options: LoadOptions): LoadedNed {
  const { hint, exclusions = [], readFile = (path: string): NedFile => parseNed(readSource(path)) } = options;
  const diagnostics: Diagnostic[] = [];
  const units: NedUnit[] = [];
  const roots: Root[] = [];
  const seen = new Set<string>();
  const read = (path: string): NedFile | undefined => {
    try {
      return readFile(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      diagnostics.push(...error.diagnostics);
      return undefined;
    }
  };
  for (const folder of nedPath.map((each) => resolve(each))) {
    const paths = findNedFiles(folder, seen, diagnostics);
    const packagePath = join(folder, 'package.ned');
    const packageFile = paths.includes(packagePath) ? read(packagePath) : undefined;
    const root = { folder, packageName: packageFile?.package?.name.text ?? '' };
    roots.push(root);
    for (const path of paths) {
      const expectedPackage = packageIn(root, dirname(path))!;
      if (isExcluded(expectedPackage, exclusions)) continue;
      const file = path === packagePath ? packageFile : read(path);
      if (file) units.push({ file, expectedPackage });
    }
  }
  const files = units.map(({ file }) => file);
  return {
    types: new NedTypes([...units, ...neededUnits(files, read)], detectDialect(files, hint)),
    folders: roots.map((root) => root.folder),
    diagnostics,
    packageOf: (folder) => roots.map((root) => packageIn(root, resolve(folder))).find((name) => name !== undefined),
  };
}

export function isExcluded(packageName: string, exclusions: readonly string[]): boolean {
  return exclusions.some((name) => packageName === name || packageName.startsWith(`${name}.`));
}

function packageIn(root: Root, folder: string): string | undefined {
  const steps = stepsDown(root.folder, folder);
  return steps && [root.packageName, ...steps].filter((step) => step !== '').join('.');
}

/** Links are followed last, so that a file that is also there without one is found under its own path. */
export function findNedFiles(root: string, seen: Set<string>, diagnostics: Diagnostic[]): string[] {
  return findFiles(root, /\.ned$/, seen, diagnostics);
}

/** The same for other kinds of file. */
export function findFiles(root: string, name: RegExp, seen: Set<string>, diagnostics: Diagnostic[]): string[] {
  const found: string[] = [];
  const links: string[] = [];
  const visit = (path: string, realPath: string, isFolder: boolean): void => {
    if (seen.has(realPath) || !(isFolder || name.test(path))) return;
    seen.add(realPath);
    if (!isFolder) found.push(path);
    for (const entry of isFolder ? listFolder(path, name, diagnostics) : []) {
      if (entry.isSymbolicLink()) links.push(join(path, entry.name));
      else visit(join(path, entry.name), join(realPath, entry.name), entry.isDirectory());
    }
  };

  const start = follow(root);
  if (start?.isFolder) visit(root, start.realPath, true);
  else diagnostics.push(errorAt(undefined, `The NED path names ${root}, which is not a folder.`));
  for (const link of links) {
    const target = follow(link);
    if (target) visit(link, target.realPath, target.isFolder);
  }
  return found;
}

/** Nothing for a path that leads nowhere, or round in a circle. */
function follow(path: string): { realPath: string; isFolder: boolean } | undefined {
  try {
    return { realPath: realpathSync.native(path), isFolder: statSync(path).isDirectory() };
  } catch {
    return undefined;
  }
}

/** Sorted, so that every system loads the files in one order. A folder of results has many files to drop first. */
function listFolder(folder: string, wanted: RegExp, diagnostics: Diagnostic[]): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(
        (entry) =>
          (!entry.isFile() || wanted.test(entry.name)) && entry.name[0] !== '.' && entry.name !== 'node_modules',
      )
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    diagnostics.push({
      severity: 'warning',
      message: `The folder ${folder} cannot be searched for NED files (${code}).`,
    });
    return [];
  }
}
