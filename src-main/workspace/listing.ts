import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { FolderEntry } from '../contract/files.ts';

/** Folders that belong to tools. They are neither watched nor searched. */
export const toolFolders: ReadonlySet<string> = new Set([
  '.git',
  '.hg',
  '.svn',
  'node_modules',
  '.simwright',
  '.work',
  '.unfinished',
]);

const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** More files than any project has. It bounds the work when someone opens a whole disk. */
const maxFiles = 500_000;

export async function listFolder(folder: string): Promise<FolderEntry[]> {
  const entries = await Promise.all(
    (await readdir(folder, { withFileTypes: true })).map(async (entry) => {
      const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => entry) : entry;
      return { name: entry.name, isFolder: target.isDirectory() };
    }),
  );
  return entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || naturalOrder(a.name, b.name));
}

/** The files below `root`, nearest first. Links, tools' folders and unreadable folders are left out. */
export async function findFiles(root: string): Promise<string[]> {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    if (files.length >= maxFiles) break;
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    for (const entry of entries.sort((a, b) => naturalOrder(a.name, b.name))) {
      if (entry.isFile()) files.push(join(folder, entry.name));
      else if (entry.isDirectory() && !toolFolders.has(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return files;
}
