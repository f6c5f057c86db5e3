import { join } from 'node:path';
import { kindOf, listFolder } from '../../src-kernel/project/folders.ts';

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
