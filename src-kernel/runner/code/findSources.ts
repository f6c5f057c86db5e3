import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Diagnostic, errorAt, InputError, warningAt } from '../../lang/diagnostic.ts';
import type { Configuration } from '../../lang/ini/configuration.ts';
import { readOption } from '../../lang/ini/options.ts';
import type { NedTypes } from '../../lang/ned/nedTypes.ts';
import { readSource } from '../../project/readSource.ts';
import { libraryCode, libraryNed } from '../../project/standardLibrary.ts';
import type { RunRequest } from '../protocol.ts';

const SCRIPT = /\.[cm]?[jt]s$/;
const CODE_FILE = /(?<!\.(?:d|test|spec|config|msg))\.[cm]?[jt]s$/;
/** Scripts that lie beside the model must not be run, so a file counts only if it offers something to the kernel. */
const OFFERS_SOMETHING =
  /(?:^|[;}])[ \t]*export\b(?:\s+(?:default\s+)?(?:abstract\s+)?class\b|\s*[{*]|.*=\s*(?:class\b|(?:\w+\.)?define[A-Z]))/m;

/** The code that `-l` names, or else the code beside the NED files; and that of `load-libs` and the library. */
export function findSources(
  { libraries, workingDirectory }: Pick<RunRequest, 'libraries' | 'workingDirectory'>,
  types: NedTypes,
  config: Configuration,
): { sources: string[]; warnings: Diagnostic[] } {
  const own =
    libraries.length > 0
      ? libraries.flatMap((path) => sourcesNamed(resolve(workingDirectory, path)))
      : sourcesBeside(types.loadedFiles.map(({ source }) => source.path));
  const { sources, warnings } = sourcesOfOption(config);
  const standard = types.unit(libraryNed) ? [libraryCode] : [];
  return { sources: [...new Set([...own, ...sources, ...standard])], warnings };
}

/** The code files in the folders of the NED files. */
function sourcesBeside(nedFiles: readonly string[]): string[] {
  const folders = new Set(nedFiles.map((file) => dirname(file)));
  return [...folders].flatMap((folder) => sourcesIn(folder, false));
}

/** The code that a `-l` argument names: a file, with or without its extension, or all below a folder. */
function sourcesNamed(path: string): string[] {
  const sources = findNamed(path);
  if (sources) return sources;
  throw new InputError(errorAt(undefined, `Cannot load "${path}": ${whyNotCode(path)}`));
}

/** An ini file that is shared with OMNeT++ may name C++ libraries, which are passed over. */
function sourcesOfOption(config: Configuration): { sources: string[]; warnings: Diagnostic[] } {
  const location = config.option('load-libs')?.location;
  const warnings: Diagnostic[] = [];
  const sources = readOption(config, 'load-libs').flatMap((path) => {
    const found = findNamed(path);
    if (found) return found;
    if (isScript(path)) throw new InputError(errorAt(location, `Cannot load "${path}": ${whyNotCode(path)}`));
    warnings.push(warningAt(location, `"${path}" is not loaded: ${whyNotCode(path)}`));
    return [];
  });
  return { sources, warnings };
}

function findNamed(path: string): string[] | undefined {
  for (const candidate of [path, `${path}.ts`, `${path}.js`].filter((each) => existsSync(each))) {
    const sources = statSync(candidate).isDirectory() ? sourcesIn(candidate, true) : [candidate].filter(isScript);
    if (sources.length > 0) return sources;
  }
  return undefined;
}

function isScript(path: string): boolean {
  return SCRIPT.test(path);
}

function whyNotCode(path: string): string {
  if (isScript(path)) return 'there is no such file.';
  const names = ['', 'lib'].flatMap((prefix) =>
    ['', '.so', '.dylib', '.dll'].map((suffix) => `${prefix}${basename(path)}${suffix}`),
  );
  const library = names.find((name) => /\.(so|dylib|dll)$/.test(name) && existsSync(join(dirname(path), name)));
  const problem = library
    ? `${library} is a C++ library.`
    : existsSync(path)
      ? 'it holds no TypeScript or JavaScript that exports a class.'
      : 'there is no TypeScript or JavaScript file, or folder, of that name.';
  return (
    `${problem} Simwright's kernel runs models written in TypeScript. ` +
    'To run a C++ model, give its OMNeT++ program to "simwright batch --executable".'
  );
}

function sourcesIn(folder: string, goesDeeper: boolean): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^(\.|node_modules$)/.test(name));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return goesDeeper ? sourcesIn(path, true) : [];
      return CODE_FILE.test(entry.name) && offersSomething(path) ? [path] : [];
    });
}

/** A `.ts` file that is not text is most likely a video. */
function offersSomething(path: string): boolean {
  try {
    return OFFERS_SOMETHING.test(readSource(path).text);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
