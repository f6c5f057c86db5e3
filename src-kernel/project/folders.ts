import { type Dirent, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';

/** The folder itself and all above it, nearest first. */
export function upFrom(folder: string): string[] {
  const folders = [folder];
  while (dirname(folder) !== folder) folders.push((folder = dirname(folder)));
  return folders;
}

/** The names that lead from `root` down to `folder`. Nothing if it lies elsewhere. */
export function stepsDown(root: string, folder: string): string[] | undefined {
  const below = relative(root, folder);
  const steps = below.split(sep).filter((step) => step !== '');
  return steps[0] === '..' || isAbsolute(below) ? undefined : steps;
}

/** Sorted, and empty for a folder that cannot be read. */
export function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch {
    return undefined;
  }
}
