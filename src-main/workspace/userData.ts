import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { installationRoot } from '../../src-kernel/project/installation.ts';
import { listFolder } from './listing.ts';

/** Where the IDE keeps what belongs to the user and not to a project. */
export function userDataFolder(): string {
  return resolve(process.env.SIMWRIGHT_HOME || envPaths('simwright', { suffix: '' }).data);
}

/** A file name that stands for a path. */
export function nameFor(path: string): string {
  return createHash('sha256').update(path).digest('hex').slice(0, 24);
}

/** Where the layout and the unsaved text of an opened folder are kept. */
export function stateFolderOf(root: string): string {
  return join(userDataFolder(), 'folders', nameFor(root));
}

/** Where the derived data of a folder goes when the folder itself is read-only. */
export function cacheFolderOf(root: string): string {
  const home = process.env.SIMWRIGHT_HOME;
  return resolve(home ? join(home, 'cache') : envPaths('simwright', { suffix: '' }).cache, nameFor(root));
}

export function samplesFolder(): string {
  return join(userDataFolder(), 'samples');
}

/** Copies each sample that the user has no copy of yet, so that their edits stay and new samples arrive. */
export async function provideSamples(): Promise<string> {
  const originals = join(installationRoot, 'resources/samples');
  const copies = samplesFolder();
  mkdirSync(copies, { recursive: true });
  for (const { name } of existsSync(originals) ? await listFolder(originals) : []) {
    if (existsSync(join(copies, name))) continue;
    const draft = join(userDataFolder(), `sample-${process.pid}`);
    const filter = (path: string): boolean => !['results', '.simwright'].includes(basename(path));
    cpSync(join(originals, name), draft, { recursive: true, filter });
    renameSync(draft, join(copies, name));
  }
  return copies;
}
