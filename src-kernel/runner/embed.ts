import { isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Diagnostic, errorAt, formatDiagnostic, InputError, type Place, warningAt } from '../lang/diagnostic.ts';
import type { Inifile } from '../lang/ini/inifile.ts';
import { readOption } from '../lang/ini/options.ts';
import { splitPathList } from '../lang/ini/paths.ts';
import { detectDialect } from '../lang/ned/detectDialect.ts';
import { NedTypes } from '../lang/ned/nedTypes.ts';
import { parseNed } from '../lang/ned/parse.ts';
import { SourceFile } from '../lang/source.ts';
import type { Par } from '../network/par.ts';
import { installationRoot } from '../project/installation.ts';
import { loadInifile } from '../project/loadConfiguration.ts';
import { findNetwork, requireLoadable } from '../project/loadModel.ts';
import { loadNed } from '../project/loadNed.ts';
import { readSource } from '../project/readSource.ts';
import { type MemoryResults, recordInMemory } from '../record/memoryResults.ts';
import { readTimeScale } from '../sim/engine.ts';
import type { ModelCode } from '../sim/modelCode.ts';
import { Observer } from '../sim/observer.ts';
import type { Simulation } from '../sim/simulation.ts';
import { exportedCode } from './code/exportedCode.ts';
import { runConfiguration, sourceEntry, withSource } from './configurationSource.ts';
import { createEngine } from './createEngine.ts';
import { checkOptions } from './optionSupport.ts';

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
  /** The model's classes, plug-ins, options and NED functions by name, as its files would export them. */
  readonly classes?: Readonly<Record<string, unknown>>;
  /** Gets each line of the model's log. */
  readonly log?: (line: string) => void;
  /** Gets each warning. By default they go to the console. */
  readonly warn?: (warning: Diagnostic) => void;
  /** Gives the text of a value for a parameter that has none, or that the ini file sets to `ask`. */
  readonly askParameter?: (par: Par) => string | number | boolean | undefined;
  /** Where relative paths start. By default, the process's. */
  readonly workingDirectory?: string;
}

/** A simulation inside this program, which keeps its results in memory and writes no files. Throws `InputError`. */
export function createSimulation(given: SimulationOptions): Simulation & { readonly results: MemoryResults } {
  const workingDirectory = resolve(given.workingDirectory ?? '.');
  const exports = Object.entries(given.classes ?? {}).map(([name, value]) => ({ name, value }));
  const code = exportedCode(exports, placeInCaller);
  const config = runConfiguration(readInifile(given, workingDirectory, code), given.config, given.runNumber);
  const report = given.warn ?? ((warning: Diagnostic): void => console.warn(formatDiagnostic(warning)));
  const warn = readOption(config, 'warnings') ? report : (): void => {};
  for (const warning of checkOptions(config, code)) warn(warning);
  if (readOption(config, 'parallel-simulation'))
    warn(warningAt(config.option('parallel-simulation')?.location, 'An embedded simulation runs in one partition.'));

  const folders = [...(given.nedPath ?? []), ...readOption(config, 'ned-path')];
  const onDisk = loadNed(
    folders.map((folder) => resolve(workingDirectory, folder)),
    { exclusions: splitPathList(readOption(config, 'ned-package-exclusions')) },
  );
  const texts = [given.ned ?? []].flat().map((text, i) => parseNed(new SourceFile(`<ned ${i + 1}>`, text)));
  const units = [...onDisk.types.units, ...texts.map((file) => ({ file }))];
  const dialect = detectDialect(
    units.map(({ file }) => file),
    config.dialectHint,
  );
  const ned = { ...onDisk, types: new NedTypes(units, dialect) };
  requireLoadable(ned);

  const { results, ...sinks } = recordInMemory(config, readTimeScale(config));
  const engine = createEngine(
    {
      config,
      types: ned.types,
      networkType: findNetwork(config, ned),
      code,
      workingDirectory,
      askParameter: (par) => given.askParameter?.(par)?.toString(),
      print: given.log ?? console.log,
      warn: (message) => warn(warningAt(undefined, message)),
    },
    sinks,
  );
  if (given.log) engine.addObserver(Object.assign(new Observer(), { readsLog: true, logged: given.log }));
  return Object.assign(engine.simulation, { results });
}

function readInifile(given: SimulationOptions, workingDirectory: string, code: ModelCode): Inifile {
  const iniPath = join(workingDirectory, '<ini>');
  const options = Object.fromEntries(Object.entries(given.options ?? {}).map(([key, value]) => [key, `${value}`]));
  const request = { workingDirectory, iniFiles: [iniPath], options };
  const read = (path: string): SourceFile =>
    path === iniPath ? new SourceFile(path, given.ini ?? '[General]') : readSource(path);
  const boot = loadInifile(request, read);
  const inifile = sourceEntry(boot) ? withSource(boot, request, code, read) : boot;
  if (!(inifile instanceof Promise)) return inifile;
  inifile.catch(() => {});
  const message = 'createSimulation() cannot wait for an async read(). Fetch the entries first, and pass them as ini.';
  throw new InputError(errorAt(sourceEntry(boot)!.location, message));
}

function placeInCaller(position: Place): Place | undefined {
  const file = position.file.startsWith('file:') ? fileURLToPath(position.file) : position.file;
  const isKernel = ['out', 'src-kernel'].some((folder) => file.startsWith(join(installationRoot, folder) + sep));
  return isAbsolute(file) && !isKernel && !file.includes('node_modules') ? { ...position, file } : undefined;
}
