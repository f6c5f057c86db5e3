import { devNull } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { InputError, isError } from '../../src-kernel/lang/diagnostic.ts';
import { checkKey } from '../../src-kernel/lang/ini/checkKeys.ts';
import type { Configuration } from '../../src-kernel/lang/ini/configuration.ts';
import type { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { readEntry, readOption } from '../../src-kernel/lang/ini/options.ts';
import { partitionCount } from '../../src-kernel/lang/ini/partitions.ts';
import type { RunStamp, Study } from '../../src-kernel/lang/ini/study.ts';
import { loadInifile } from '../../src-kernel/project/loadConfiguration.ts';
import type { ConfigSummary } from '../contract/runs.ts';
import { isModern, type Job, type OutputOption, type RunName, type Setup } from './job.ts';
import { LegalPaths } from './legalNames.ts';
import { digest } from './record/digest.ts';
import { InputHashes } from './record/inputs.ts';
import type { Store } from './record/store.ts';

const extensions: Record<OutputOption, string> = {
  'output-scalar-file': '.sca',
  'output-vector-file': '.vec',
  'eventlog-file': '.elog',
  'snapshot-file': '.sna',
};

/** Options that have no bearing on what one run records, or that count through its file names or its seeds. */
const neutralOption =
  /^(description|extends|repeat|constraint|record-eventlog|seed-set|result-dir|(output-scalar|output-vector|eventlog|snapshot)-file|(cmdenv|tkenv|qtenv)-[\w-]+)$/;
const seedOption = /^seed-\d+-/;

/** Stands in for the start time and the process id, so that a run's identity does not depend on them. */
const fixedStamp: RunStamp = { startTime: new Date(2000, 0, 1), processId: 0 };
const stampVariable = /\$\{\s*(datetimef?|processid|runid)\s*\}/;

/** Turns a launch's ini files, as they were when it was made, into jobs. */
export class Planner {
  /** The launch's overrides. */
  readonly options: Readonly<Record<string, string>>;
  readonly files: readonly string[];
  readonly iniDigest: string;
  private readonly inifiles = new Map<string, Inifile>();
  private readonly hashes = new InputHashes();
  private readonly legalPaths = new LegalPaths();
  private readonly startTime = new Date();
  private readonly stampedConfigs = new Map<string, boolean>();

  constructor(
    private readonly setup: Setup,
    private readonly store: Store,
  ) {
    const { options, recordEventLog } = setup.launch;
    this.options = recordEventLog ? { ...options, 'record-eventlog': 'true' } : options;
    this.files = this.inifile().files;
    this.iniDigest = this.digestOfFiles();
  }

  isCurrent(): boolean {
    return this.digestOfFiles() === this.iniDigest;
  }

  study(config: string, options?: RunName['options']): Study {
    return this.inifile(options).study(config);
  }

  /** Throws for a misspelt option, on which every run would fail. */
  checkOptionNames(): void {
    const entries = new Set(this.setup.launch.configs.flatMap((config) => this.inifile().entries(config)));
    const errors = [...entries].flatMap((entry) => checkKey(entry) ?? []).filter(isError);
    if (errors.length > 0) throw new InputError(...errors);
  }

  variableNames(): string[] {
    const names = this.setup.launch.configs.flatMap((config) => this.study(config).variableNames);
    return [...new Set(names), 'repetition'].map((name) => `$${name}`);
  }

  variables({ config, runNumber, options }: RunName): Record<string, string> {
    const { iterationValues, repetition } = this.study(config, repeatOf(options)).run(runNumber);
    return Object.fromEntries([
      ...iterationValues.map(({ name, value }) => [`$${name}`, value]),
      ['$repetition', `${repetition}`],
    ]);
  }

  configuration({ config, runNumber, options }: RunName, stamp = fixedStamp): Configuration {
    return this.study(config, repeatOf(options)).configuration(runNumber, stamp);
  }

  job(name: RunName): Job {
    const { config, runNumber, options } = name;
    const configuration = this.configuration(name);
    const fixedOutputs = this.outputsOf(configuration, name);
    const isStamped = this.usesStamp(config);
    // The run's process does not exist yet, so its id is made of the batch's and the run's number.
    const stamp = { startTime: this.startTime, processId: Number(`${process.pid}${runNumber}`) };
    const outputs = isStamped ? this.outputsOf(this.configuration(name, stamp), name) : fixedOutputs;
    const scalars = outputs['output-scalar-file'];
    const byNumber = (): string =>
      `${this.store.name(this.files[0])}/${config}-${runNumber}${options?.repeat ? `-of-${options.repeat}` : ''}`;
    const pairs = configuration.entries
      .filter(({ key }) => !neutralOption.test(key))
      .map(({ key, value }) => [key, value]);
    const { variables, iterationValues } = configuration;
    return {
      key: scalars && scalars === fixedOutputs['output-scalar-file'] ? this.store.name(scalars) : byNumber(),
      ...{ config, runNumber, options, outputs, iniDigest: this.iniDigest },
      seeds: digest([options?.['seed-set'] ?? variables.get('seedset'), pairs.filter(([key]) => seedOption.test(key))]),
      entries: digest([
        config,
        iterationValues,
        variables.get('repetition'),
        pairs.filter(([key]) => !seedOption.test(key)),
      ]),
      recordsEventLog: 'eventlog-file' in outputs && readOption(configuration, 'record-eventlog'),
      appendsScalars: readOption(configuration, 'output-scalar-file-append'),
      hasFingerprint: Boolean(configuration.option('fingerprint')?.value),
      partitions: this.setup.simulator.executable ? undefined : partitionsOf(configuration),
    };
  }

  private outputsOf(configuration: Configuration, { options }: RunName): Job['outputs'] {
    const { omnetppVersion } = this.setup;
    const hasModernNames = omnetppVersion !== undefined && isModern(omnetppVersion);
    const outputs: Partial<Record<OutputOption, string>> = {};
    for (const option of Object.keys(extensions) as OutputOption[]) {
      const isModernDefault = hasModernNames && !configuration.option(option)?.value;
      let path = isModernDefault ? modernName(configuration) + extensions[option] : readOption(configuration, option);
      if (resolve(path) === devNull) continue;
      // Added replications share their run numbers with others.
      if (options?.repeat && !isModernDefault) {
        const { dir, name, ext } = parse(path);
        path = join(dir, `${name}-r${configuration.variables.get('repetition')}${ext}`);
      }
      outputs[option] = this.legalPaths.file(resolve(path));
    }
    return outputs;
  }

  private usesStamp(config: string): boolean {
    if (!this.stampedConfigs.has(config)) {
      const entries = this.inifile().entries(config);
      this.stampedConfigs.set(
        config,
        entries.some(({ value }) => stampVariable.test(value)),
      );
    }
    return this.stampedConfigs.get(config)!;
  }

  private inifile(options?: RunName['options']): Inifile {
    const { folder, iniFiles } = this.setup.launch;
    const name = JSON.stringify(options ?? {});
    if (!this.inifiles.has(name)) {
      this.inifiles.set(
        name,
        loadInifile({ workingDirectory: folder, iniFiles, options: { ...this.options, ...options } }),
      );
    }
    return this.inifiles.get(name)!;
  }

  private digestOfFiles(): string {
    return digest(this.files.map((file) => this.hashes.of(file)));
  }
}

/** A bad value is left for the run to report. */
function partitionsOf(configuration: Configuration): number | undefined {
  try {
    return readOption(configuration, 'parallel-simulation') ? partitionCount(configuration) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The one option of a run that changes how the study is numbered. */
function repeatOf(options: RunName['options']): RunName['options'] {
  return options?.repeat ? { repeat: options.repeat } : undefined;
}

/** Where OMNeT++ 5.1 and later put a run's files, so that a batch replaces those of the user's earlier runs. */
function modernName(configuration: Configuration): string {
  const subfolders = readOption(configuration, 'resultdir-subdivision') ? '${configname}/${iterationvarsd}/' : '';
  const name = configuration.substitute(`\${resultdir}/${subfolders}\${configname}-\${iterationvarsf}#\${repetition}`);
  return resolve(configuration.baseDirectory, name);
}

export function listConfigs(iniFiles: readonly string[]): ConfigSummary[] {
  const inifile = loadInifile({ workingDirectory: parse(iniFiles[0]).dir, iniFiles });
  const summaries = [...inifile.sections.byName.values()].flatMap(({ name, entries }) => {
    const own = (option: string) => entries.find(({ key }) => key === option);
    if (own('abstract')?.value === 'true') return [];
    const description = own('description');
    return [
      {
        name,
        description: description && readEntry(description, 'string'),
        namesNetwork: own('network') !== undefined,
      },
    ];
  });
  // Without a network, General only holds what the others share.
  const offered = summaries.filter(({ name, namesNetwork }) => name !== 'General' || namesNetwork);
  return offered.length > 0 ? offered.map(({ name, description }) => ({ name, description })) : [{ name: 'General' }];
}
