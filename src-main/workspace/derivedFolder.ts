import { accessSync, constants, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolderOf } from './userData.ts';

/** Where a service keeps what it derives from a project: in the project if that can be written, or else in the user's cache. */
export function derivedFolderOf(root: string, service: string): string {
  let folder = join(root, '.simwright', service);
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    if (!existsSync(join(folder, '.gitignore'))) writeFileSync(join(folder, '.gitignore'), '*\n');
  } catch {
    folder = join(cacheFolderOf(root), service);
    mkdirSync(folder, { recursive: true });
  }
  return folder;
}
