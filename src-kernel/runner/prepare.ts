// From a request to all that a run needs. Options are checked after the code is loaded, since it may declare some.
import type { Diagnostic } from '../lang/diagnostic.ts';
import type { Inifile } from '../lang/ini/inifile.ts';
import { SourceFile } from '../lang/source.ts';
import { loadInifile } from '../project/loadConfiguration.ts';
import { findNetwork, loadModelNed, type Model, type ModelRequest } from '../project/loadModel.ts';
import type { Engine } from '../sim/engine.ts';
import { loadCode, type LoadedCode } from './code/loadCode.ts';
import { runConfiguration, sourceEntry, withSource } from './configurationSource.ts';
import { checkOptions } from './optionSupport.ts';
import type { RunRequest } from './protocol.ts';

export interface CodeRequest extends ModelRequest {
  /** Files or folders of model code given with `-l`. */
  readonly libraries: readonly string[];
  /** From `openInifile`, so that the runs of a series see the same study. */
  readonly inifile?: Inifile;
  readonly isProfiled?: RunRequest['isProfiled'];
  /** In a process that does one partition of a parallel run, its number. */
  readonly partition?: number;
}

export type WholeRequest = CodeRequest & RunRequest;

/** What a partition adds to the steps of a run. */
export interface RunPart {
  /** Of all partitions. */
  readonly count: number;
  /** Once the network is built. */
  divide(engine: Engine): Promise<void>;
  /** Once it is initialized. Done when all partitions are. */
  start(): Promise<void>;
  /** Last of all, with what failed the run if anything did. Rejects if another partition fails. */
  leave(failure?: unknown): Promise<void>;
}

export interface PreparedRun {
  readonly model: Model;
  readonly code: LoadedCode;
  readonly warnings: readonly Diagnostic[];
  readonly isProfiled?: boolean;
  readonly part?: RunPart;
}

/** The ini files, with the entries of the configuration source that they name. Throws `InputError`. */
export async function openInifile(request: CodeRequest): Promise<Inifile> {
  const boot = loadInifile(request);
  if (!sourceEntry(boot)) return boot;
  return withSource(boot, request, await loadCodeAlone(request, true));
}

/** The code that a run of `[General]` would have. Throws `InputError`. */
export async function loadCodeAlone(request: CodeRequest, readsIni: boolean): Promise<LoadedCode> {
  const config = runConfiguration(loadInifile(request, readsIni ? undefined : (path) => new SourceFile(path, '')));
  return loadCode(request, loadModelNed(request, config), config);
}

/** Throws `InputError`. */
export async function prepareRun(request: CodeRequest): Promise<PreparedRun> {
  const inifile = request.inifile ?? (await openInifile(request));
  const config = runConfiguration(inifile, request.config, request.runNumber, { partition: request.partition });
  const ned = loadModelNed(request, config);
  const code = await loadCode(request, ned, config);
  const warnings = [...code.warnings, ...checkOptions(config, code)];
  const model = { config, nedPath: ned.folders, types: ned.types, networkType: findNetwork(config, ned) };
  return { model, code, warnings, isProfiled: request.isProfiled };
}
