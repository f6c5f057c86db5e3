import { isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Place } from '../lang/diagnostic.ts';
import { readOption } from '../lang/ini/options.ts';
import { parseNed } from '../lang/ned/parse.ts';
import { SourceFile } from '../lang/source.ts';
import { installationRoot } from '../project/installation.ts';
import { loadConfiguration } from '../project/loadConfiguration.ts';
import { findNetwork, requireLoadable } from '../project/loadModel.ts';
import { loadNed } from '../project/loadNed.ts';
import { readSource } from '../project/readSource.ts';
import { type MemoryResults, recordInMemory } from '../record/memoryResults.ts';
import { Engine, readTimeScale } from '../sim/engine.ts';
import { Observer } from '../sim/observer.ts';
import type { Simulation } from '../sim/simulation.ts';
import { exportedCode } from './code/exportedCode.ts';

export interface SimulationOptions {
  /** The text of one NED file, or of several. */
  readonly ned?: string | readonly string[];
  /** Folders of NED files to load as well. */
  readonly nedPath?: readonly string[];
  /** The text of an ini file. It may `include` files. */
  readonly ini?: string;
  /** Ini entries that override it, such as `{ network: 'Net', '**.load': 0.5 }`. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  readonly config?: string;
  readonly runNumber?: number;
  /** The model's classes by name, as its files would export them. */
  readonly classes?: Readonly<Record<string, unknown>>;
  /** Gets each line of the model's log. */
  readonly log?: (line: string) => void;
  /** Where relative paths start. By default, the process's. */
  readonly workingDirectory?: string;
}

/** A simulation inside this program, which keeps its results in memory and writes no files. Throws `InputError`. */
export function createSimulation(given: SimulationOptions): Simulation & { readonly results: MemoryResults } {
  const workingDirectory = resolve(given.workingDirectory ?? '.');
  const iniPath = join(workingDirectory, '<ini>');
  const options = Object.fromEntries(Object.entries(given.options ?? {}).map(([key, value]) => [key, `${value}`]));
  const request = { workingDirectory, iniFiles: [iniPath], options, config: given.config, runNumber: given.runNumber };
  const config = loadConfiguration(request, (path) =>
    path === iniPath ? new SourceFile(path, given.ini ?? '[General]') : readSource(path),
  );

  const folders = [...(given.nedPath ?? []), ...readOption(config, 'ned-path')];
  const onDisk = loadNed(
    folders.map((folder) => resolve(workingDirectory, folder)),
    {},
  );
  const texts = [given.ned ?? []].flat().map((text, i) => parseNed(new SourceFile(`<ned ${i + 1}>`, text)));
  const ned = { ...onDisk, types: texts.reduce((types, file) => types.withFile(file), onDisk.types) };
  requireLoadable(ned);

  const exports = Object.entries(given.classes ?? {}).map(([name, value]) => ({ name, value }));
  const { results, ...sinks } = recordInMemory(config, readTimeScale(config));
  const model = { config, types: ned.types, networkType: findNetwork(config, ned) };
  const engine = new Engine({ ...model, ...sinks, code: exportedCode(exports, placeInCaller), workingDirectory });
  if (given.log) engine.addObserver(Object.assign(new Observer(), { readsLog: true, logged: given.log }));
  return Object.assign(engine.simulation, { results });
}

function placeInCaller(position: Place): Place | undefined {
  const file = position.file.startsWith('file:') ? fileURLToPath(position.file) : position.file;
  const isKernel = ['out', 'src-kernel'].some((folder) => file.startsWith(join(installationRoot, folder) + sep));
  return isAbsolute(file) && !isKernel && !file.includes('node_modules') ? { ...position, file } : undefined;
}
