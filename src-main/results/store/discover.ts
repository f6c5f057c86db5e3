import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { toolFolders } from '../../workspace/listing.ts';

export interface FoundFile {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
}

/** An index adds nothing to its vector file, so in a folder only these count. */
export const isResultFile = (path: string): boolean => /\.(sca|vec)$/i.test(path);

/** The one name under which an input's files are stored. It need not exist yet. */
export function canonicalInput(path: string): string {
  const vectorFile = path.replace(/\.vci$/, '.vec').replace(/\.VCI$/, '.VEC');
  if (vectorFile !== path && existsSync(vectorFile)) return canonicalInput(vectorFile);
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(canonicalInput(dirname(path)), basename(path));
  }
}

/** Whether a stored file is one that these canonical inputs stand for. */
export function coveredBy(inputs: readonly string[]): (path: string) => boolean {
  const named = new Set(inputs);
  const isNamed = (folder: string): boolean => named.has(folder) || named.has(folder + sep);
  return (path) => {
    if (named.has(path)) return true;
    if (!isResultFile(path)) return false;
    for (let end = path.indexOf(sep); end >= 0; end = path.indexOf(sep, end + 1)) {
      if (isNamed(path.slice(0, end))) return true;
    }
    return false;
  };
}

/** The result files of canonical inputs, each once. Links to files are followed, but links to subfolders are not. */
export function discover(inputs: readonly string[]): FoundFile[] {
  const found = new Map<string, FoundFile>();
  const links: string[] = [];

  function visitFolder(folder: string): void {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !toolFolders.has(entry.name)) visitFolder(path);
      else if (isResultFile(entry.name) && entry.isSymbolicLink()) links.push(path);
      else if (isResultFile(entry.name)) visitFile(path, path);
    }
  }

  function visitFile(path: string, realPath: string): void {
    const status = statusOf(path);
    if (status?.isFile() && !found.has(realPath))
      found.set(realPath, { path, size: status.size, modified: status.mtimeMs });
  }

  for (const input of inputs) {
    if (statusOf(input)?.isDirectory()) visitFolder(input);
    else visitFile(input, input);
  }
  for (const link of links) visitFile(link, canonicalInput(link));
  return [...found.values()];
}

// What vanishes during the walk, or cannot be entered, holds no results.
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
