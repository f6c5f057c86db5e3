import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** The folder that Simwright is installed in, whether this code runs from source or from the build. */
export const installationRoot = findRoot();

/** The built form of `<name>.entry.ts`, to start as a process or a worker. */
export function builtEntry(name: string): string {
  return join(installationRoot, 'out/node', `${name}.js`);
}

/** The built form of `<name>.script.ts`: the text of one function that holds all its code. See cachedScript.ts. */
export function builtScript(name: string): string {
  return join(installationRoot, 'out/node', `${name}.script.js`);
}

/** For a Node with a hidden console. On Windows, some releases abort when that console has no title. */
export const hiddenNodeFlags = process.platform === 'win32' ? ['--title=simwright'] : [];

let version: string | undefined;

export function installedVersion(): string {
  version ??= (JSON.parse(readFileSync(join(installationRoot, 'package.json'), 'utf8')) as { version: string }).version;
  return version;
}
