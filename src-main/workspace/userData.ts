import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { moveFile } from '../../src-kernel/project/moveFile.ts';
import { createProject } from '../start/createProject.ts';
import { samples } from '../start/starters.ts';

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
export function provideSamples(): string {
  const copies = samplesFolder();
  mkdirSync(copies, { recursive: true });
  for (const sample of samples().filter(({ name }) => !existsSync(join(copies, name)))) {
    const draft = mkdtempSync(join(userDataFolder(), 'sample-'));
    try {
      createProject(sample, join(draft, sample.name));
      moveFile(join(draft, sample.name), join(copies, sample.name));
    } catch (error) {
      // Another window may have made the copy meanwhile.
      if (!existsSync(join(copies, sample.name))) throw error;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return copies;
}
