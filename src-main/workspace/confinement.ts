import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { PathUse } from '../contract/service.ts';

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Where a path leads once links are followed, even if its end, or a link's target, does not exist yet. */
export function destinationOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = destinationOf(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink) return join(folder, basename(path));
  // Joined as text, since a ".." in the target counts from where the links before it lead.
  const target = readlinkSync(path);
  return destinationOf(isAbsolute(target) ? target : folder + sep + target);
}

/** Keeps file access to the open folder and its NED path. Results may also be read in the folders granted for that. */
export class Confinement {
  private readonly folders: Set<string>;

  constructor(
    private readonly root: string,
    private readonly resultFolders: () => readonly string[] = () => [],
  ) {
    this.folders = new Set([root]);
  }

  allow(folder: string): void {
    this.folders.add(destinationOf(resolve(this.root, folder)));
  }

  /** The absolute form of an allowed path. Links stay in it, so that a file keeps the name that the user knows. */
  readonly confine = (path: string, use: PathUse = 'any'): string => {
    if (path.includes('\0')) throw refusal('A file name cannot hold a NUL character.');
    const absolute = resolve(this.root, path);
    const destination = destinationOf(absolute);
    for (const folder of this.folders) if (isWithin(folder, destination)) return absolute;
    if (use === 'results' && this.resultFolders().some((folder) => isWithin(folder, destination))) return absolute;
    throw refusal(`"${path}" is outside the open folder and its NED path.`);
  };
}
