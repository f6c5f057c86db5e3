import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorAt, InputError } from '../../lang/diagnostic.ts';
import { readSource } from '../../project/readSource.ts';

const CODE_FILE = /(?<!\.(?:d|test|spec|config|msg))\.[cm]?[jt]s$/;
/** Scripts that lie beside the model must not be run, so a file counts only if it offers something to the kernel. */
const OFFERS_SOMETHING =
  /^\s*export\s+(?:default\s+)?(?:abstract\s+)?class\b|^\s*export\s*[{*]|^\s*export\b.*=\s*define[A-Z]/m;

/** The code files in the folders of the NED files. */
export function sourcesBeside(nedFiles: readonly string[]): string[] {
  const folders = new Set(nedFiles.map((file) => dirname(file)));
  return [...folders].flatMap((folder) => sourcesIn(folder, false));
}

/** The code that a `-l` argument names: a file, with or without its extension, or all below a folder. */
export function sourcesNamed(path: string): string[] {
  for (const candidate of [path, `${path}.ts`, `${path}.js`]) {
    const status = statSync(candidate, { throwIfNoEntry: false });
    if (status?.isDirectory()) return sourcesIn(candidate, true);
    if (status && /\.[cm]?[jt]s$/.test(candidate)) return [candidate];
  }
  throw new InputError(
    errorAt(undefined, `Cannot load "${path}": it is not a TypeScript or JavaScript file, or a folder.`),
  );
}

function sourcesIn(folder: string, goesDeeper: boolean): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^(\.|node_modules$)/.test(name));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return goesDeeper ? sourcesIn(path, true) : [];
      return CODE_FILE.test(entry.name) && OFFERS_SOMETHING.test(readSource(path).text) ? [path] : [];
    });
}
