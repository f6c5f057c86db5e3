import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Bounds the work when someone checks a whole disk. */
const MAX_FOLDERS = 50_000;

/** The files below a folder whose names fit, nearest first. Hidden folders and links to folders are left out. */
export function findSources(root: string, name: RegExp): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of listFolder(folder)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory() && folders.length < MAX_FOLDERS) folders.push(path);
      else if (name.test(entry.name) && (entry.isFile() || kindOf(path) === 'file')) files.push(path);
    }
  }
  return files;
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
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
