import { resolve } from 'node:path';
import { errorAt, InputError, isError } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readOption } from '../lang/ini/options.ts';
import { splitPathList } from '../lang/ini/paths.ts';
import { nearest } from '../lang/nearest.ts';
import type { NedFile } from '../lang/ned/ast.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import type { NedTypes } from '../lang/ned/nedTypes.ts';
import { parseNed } from '../lang/ned/parse.ts';
import { checkFile } from '../lang/ned/validate/file.ts';
import { MAX_DIAGNOSTICS } from '../lang/ned/validate/report.ts';
import { type ConfigurationRequest, loadConfiguration } from './loadConfiguration.ts';
import { type LoadedNed, loadNed } from './loadNed.ts';
import { NedFolders } from './nedFolders.ts';
import { readSource } from './readSource.ts';

export interface ModelRequest extends ConfigurationRequest {
  /** The folders given with `-n`. */
  readonly nedPath?: readonly string[];
}

/** All that the files say about one run. */
export interface Model {
  readonly config: Configuration;
  /** The absolute folders that the types came from. */
  readonly nedPath: readonly string[];
  readonly types: NedTypes;
  readonly networkType: NedType;
}

/** From ini files, a configuration and a run number to the network to build. Throws `InputError`. */
export function loadModel(request: ModelRequest): Model {
  const config = loadConfiguration(request);
  const ned = loadModelNed(request, config);
  return { config, nedPath: ned.folders, types: ned.types, networkType: findNetwork(config, ned) };
}

/** The NED files on the run's NED path. Throws `InputError`. */
export function loadModelNed(request: ModelRequest, config: Configuration): LoadedNed {
  const ned = loadNedPath(request, config);
  requireLoadable(ned);
  return ned;
}

/** The same, faulty or not. */
export function loadNedPath(request: ModelRequest, config: Configuration): LoadedNed {
  const { workingDirectory, nedPath = [], parses } = request;
  const readNed = parses?.readNed ?? ((path: string): NedFile => parseNed(readSource(path)));
  const parsed = new Map<string, NedFile>();
  const readFile = (path: string): NedFile => parsed.get(path) ?? parsed.set(path, readNed(path)).get(path)!;
  const { folders, exclusions } = new NedFolders(readFile).pathFor(config.baseDirectory, {
    given: givenFolders(nedPath).map((folder) => resolve(workingDirectory, folder)),
    listed: readOption(config, 'ned-path'),
    exclusions: splitPathList(readOption(config, 'ned-package-exclusions')),
    fallback: workingDirectory,
  });
  const ned = loadNed(folders, { readFile, exclusions, hint: config.dialectHint });
  parses?.save();
  return ned;
}

/** `-n`, or else the NEDPATH variable. */
export function givenFolders(flagged: readonly string[]): readonly string[] {
  return flagged.length > 0 ? flagged : splitPathList(process.env.NEDPATH ?? '');
}

/** Throws for syntax errors, misplaced packages and types defined twice. Other faults show when a type is used. */
export function requireLoadable({ types, diagnostics }: LoadedNed): void {
  const all = [...diagnostics, ...types.units.flatMap(({ file }) => checkFile(types, file))];
  const errors = all.filter(isError);
  if (errors.length > 0) throw new InputError(...errors.slice(0, MAX_DIAGNOSTICS));
}

/** The `network` option is tried in the package of its ini file's folder, then as a full name. Throws `InputError`. */
export function findNetwork(config: Configuration, ned: LoadedNed): NedType {
  const { types } = ned;
  const [entry, name] = [config.option('network'), readOption(config, 'network')];
  if (!entry || !name) {
    const place = entry?.location;
    throw new InputError(
      errorAt(place, `Configuration ${config.configName} names no network. Add "network = …" to it.`),
    );
  }
  const packageName = ned.packageOf(entry.baseDirectory);
  const found = (packageName ? types.get(`${packageName}.${name}`) : undefined) ?? types.get(name);
  if (found?.isModule && found.isNetwork) return found;
  if (found) throw optionError(config, 'network', `${found.qualifiedName} is not declared with "network".`);

  const networks = types.all.filter((type) => type.isNetwork);
  const simpleName = name.slice(name.lastIndexOf('.') + 1);
  const guessedName =
    types.named(simpleName).length > 0
      ? simpleName
      : nearest(
          simpleName,
          networks.map((type) => type.name),
        );
  const guess = networks.find((type) => type.name === guessedName);
  const suggestion = guess?.packageName === packageName ? guess?.name : guess?.qualifiedName;
  const message = `There is no network "${name}" on the NED path (${ned.folders.join('; ')}).`;
  throw new InputError(errorAt(entry.location, message, suggestion));
}
