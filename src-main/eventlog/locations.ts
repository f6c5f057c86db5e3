import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isWithin } from '../workspace/confinement.ts';
import { derivedFolderOf } from '../workspace/derivedFolder.ts';
import { nameFor } from '../workspace/userData.ts';

const KEEP_UNUSED_MS = 14 * 24 * 3600 * 1000;

/** Where a project's indexes and replayed logs go. */
export const derivedFolder = (root: string): string => derivedFolderOf(root, 'eventlog');

/** Logs come and go, and their indexes are large. */
function removeOld(folder: string, except: string): void {
  for (const name of readdirSync(folder)) {
    const stats = name === except || name.startsWith('.') ? undefined : statSync(join(folder, name));
    if (stats && Date.now() - stats.mtimeMs > KEEP_UNUSED_MS) rmSync(join(folder, name), { recursive: true });
  }
}

/** Undefined if there is nowhere to write. */
export function indexPathIn(root: string, logPath: string): string | undefined {
  try {
    const folder = derivedFolder(root);
    const name = `${nameFor(relative(root, logPath))}.sqlite`;
    removeOld(folder, name);
    return join(folder, name);
  } catch {
    return undefined;
  }
}

/** Without an open folder: the nearest one around the log that has derived data, the working directory, or its own. */
export function projectOf(logPath: string): string {
  const own = dirname(resolve(logPath));
  for (let folder = own; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, '.simwright'))) return folder;
  return isWithin(process.cwd(), own) ? process.cwd() : own;
}
