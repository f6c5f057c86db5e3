import { join } from 'node:path';
import { readEntry } from '../lang/ini/options.ts';
import type { ConfigEntry, Configuration } from '../lang/ini/configuration.ts';
import type { Inifile, IniRequest } from '../lang/ini/inifile.ts';
import { GENERAL } from '../lang/ini/sections.ts';
import type { RunStamp } from '../lang/ini/study.ts';
import { SourceFile } from '../lang/source.ts';
import { Config } from '../plugins/config.ts';
import { findPlugin } from '../plugins/findPlugin.ts';
import { type ConfigSections, ConfigurationSource } from '../plugins/plugin.ts';
import { loadInifile } from '../project/loadConfiguration.ts';
import { readSource } from '../project/readSource.ts';
import { ModelError } from '../sim/errors.ts';
import { explainFailure } from '../sim/failure.ts';
import type { ModelCode } from '../sim/modelCode.ts';

const builtIn = { SectionBasedConfiguration: undefined, InifileReader: undefined };

/** The entry that names a configuration source, if there is one. */
export function sourceEntry(inifile: Inifile): ConfigEntry | undefined {
  return ['configuration-class', 'sectionbasedconfig-configreader-class']
    .map((option) => inifile.option(GENERAL, option))
    .find((entry) => entry && !['', ...Object.keys(builtIn)].includes(readEntry(entry, 'string')));
}

export function runConfiguration(
  inifile: Inifile,
  name = GENERAL,
  runNumber = 0,
  stamp?: Partial<RunStamp>,
): Configuration {
  return inifile.study(name).configuration(runNumber, { startTime: new Date(), processId: process.pid, ...stamp });
}

/** The ini files with the entries of the source in front of theirs. It gives a promise if the source does. */
export function withSource(
  boot: Inifile,
  request: IniRequest,
  code: ModelCode,
  read = readSource,
): Inifile | Promise<Inifile> {
  const entry = sourceEntry(boot)!;
  const name = readEntry(entry, 'string');
  const kind = { base: ConfigurationSource, builtIn };
  const Source = findPlugin<new () => ConfigurationSource>(name, entry.location, kind, code);
  if (!Source) return boot;
  const config = runConfiguration(boot);
  const path = join(config.baseDirectory, `<${name.replace(/^.*::/, '')}>`);
  const merge = (supplied: ConfigSections | string): Inifile => {
    const source = new SourceFile(path, typeof supplied === 'string' ? supplied : iniText(supplied));
    const iniFiles = [path, ...request.iniFiles];
    return loadInifile({ ...request, iniFiles }, (file) => (file === path ? source : read(file)));
  };
  const blame = (error: unknown): never => {
    throw explainFailure(error, `in the plug-in ${name}`, code);
  };
  try {
    const supplied = new Source().read(new Config(config));
    return supplied instanceof Promise ? supplied.then(merge).catch(blame) : merge(supplied);
  } catch (error) {
    return blame(error);
  }
}

function iniText(sections: ConfigSections): string {
  if (typeof sections !== 'object' || !sections) throw new ModelError('read() must return sections, or ini text.');
  const lines = Object.entries(sections).flatMap(([name, entries]) => {
    if (typeof entries !== 'object') throw new ModelError(`Put ${name} into a section, such as General.`);
    const header = name === GENERAL ? `[${GENERAL}]` : `[Config ${name}]`;
    return [header, ...Object.entries(entries).map(([key, value]) => `${key} = ${value}`)];
  });
  const broken = lines.find((line) => /[\r\n]|\\$/.test(line));
  if (broken) throw new ModelError(`${JSON.stringify(broken)} does not fit on one line of an ini file.`);
  return lines.join('\n');
}
