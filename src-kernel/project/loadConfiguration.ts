import { type Diagnostic, InputError, isError } from '../lang/diagnostic.ts';
import { checkKey } from '../lang/ini/checkKeys.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { Inifile, type IniRequest } from '../lang/ini/inifile.ts';
import { parseIni } from '../lang/ini/parseIni.ts';
import { GENERAL } from '../lang/ini/sections.ts';
import type { SyntaxCache } from './syntaxCache.ts';
import { readSource } from './readSource.ts';

export interface ConfigurationRequest extends IniRequest {
  /** `General` unless given. */
  readonly config?: string;
  readonly runNumber?: number;
  readonly parses?: SyntaxCache;
}

/** Reads ini files from disk, to list or count their runs. Throws `InputError` on syntax errors. */
export function loadInifile(request: ConfigurationRequest, read = readSource): Inifile {
  const parse = request.parses?.parseIni ?? parseIni;
  const inifile = new Inifile(request, (path) => parse(read(path)));
  throwErrors(inifile.diagnostics);
  return inifile;
}

/** The configuration of one run in this process. Throws `InputError`, for a misspelt or misplaced option too. */
export function loadConfiguration(request: ConfigurationRequest, read = readSource): Configuration {
  const study = loadInifile(request, read).study(request.config ?? GENERAL);
  const configuration = study.configuration(request.runNumber ?? 0, { startTime: new Date(), processId: process.pid });
  throwErrors(keyDiagnostics(configuration));
  return configuration;
}

/** After `loadConfiguration`, these are the warnings for options that only the model could know. */
function keyDiagnostics(configuration: Configuration): Diagnostic[] {
  return configuration.entries.flatMap((entry) => checkKey(entry) ?? []);
}

function throwErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) throw new InputError(...errors.slice(0, 100));
}
