// What shows only when the configurations of an ini file are applied to their networks.
import { basename } from 'node:path';
import { type Diagnostic, errorAt, isError, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import { optionNameOf } from '../../src-kernel/lang/ini/checkKeys.ts';
import type { ConfigEntry, Configuration } from '../../src-kernel/lang/ini/configuration.ts';
import type { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { listValues } from '../../src-kernel/lang/ini/runConfiguration.ts';
import { GENERAL } from '../../src-kernel/lang/ini/sections.ts';
import type { Study } from '../../src-kernel/lang/ini/study.ts';
import type { NedParam } from '../../src-kernel/lang/ned/nedType.ts';
import type { Location } from '../../src-kernel/lang/source.ts';
import { findNetwork } from '../../src-kernel/project/loadModel.ts';
import type { BuildClock } from './buildClock.ts';
import { checkOptionValue } from './checkIniText.ts';
import { checkValue } from './checkValue.ts';
import { Findings, quietly } from './findings.ts';
import type { NedUsage } from './iniMemory.ts';
import type { KeyUsage } from './keyUsage.ts';
import { foreignCalls, type NedProject } from './nedProject.ts';
import { buildTrial, type Trial, unassignedIn } from './trialBuild.ts';

/** Modules, channels, gates and connections to make for the runs of one configuration, and for all those of one ini file. */
const MAX_COST_OF_CONFIGURATION = 20_000;
const MAX_COST_OF_FILE = 100_000;
/** A study with more combinations of values than this is only sampled. */
const MAX_POINTS = 8;
const MAX_RUNS_LISTED = 2000;
const MAX_PARAMETERS_NAMED = 3;

export interface CheckContext {
  readonly project: NedProject;
  readonly findings: Findings;
  readonly usage: KeyUsage;
  readonly used?: NedUsage;
  readonly clock: BuildClock;
  /** Whether a file's own faults are reported by this check. */
  isChecked(path: string): boolean;
  fileDefining(qualifiedName: string): string | undefined;
}

export class ConfigurationChecker {
  private budget = MAX_COST_OF_FILE;
  /** The part of the budget that the configuration at hand may still spend. */
  private allowance = 0;
  private readonly verdicts = new Map<Location, Map<string, boolean>>();

  constructor(
    private readonly inifile: Inifile,
    private readonly context: CheckContext,
  ) {}

  check(): void {
    const { inifile } = this;
    const chains = inifile.configNames.flatMap((name) => [quietly(() => inifile.sections.chain(name)) ?? []]);
    const extended = new Set(chains.flatMap((chain) => chain.slice(1).map(({ name }) => name)));
    for (const [i, name] of inifile.configNames.entries()) {
      if (this.context.clock.hasRunOut) break;
      this.allowance = Math.min(MAX_COST_OF_CONFIGURATION, this.budget / (chains.length - i));
      if (chains[i].length === 0)
        this.context.usage.clear([...inifile.sections.byName.values()].flatMap(({ entries }) => entries));
      else
        this.checkConfiguration(
          name,
          extended.has(name) || chains[i][0].entries.some(({ key, value }) => key === 'abstract' && value === 'true'),
        );
    }
    this.checkUnusedValues();
  }

  /** A base may lack what its heirs supply, and what is really wrong in it shows in them. */
  private checkConfiguration(name: string, isBase: boolean): void {
    const { findings, usage } = this.context;
    const sample = (isBase ? new Findings() : findings).attempt(() => sampleRuns(this.inifile.study(name)));
    if (!sample?.configs.length) return isBase ? undefined : usage.clear(this.inifile.entries(name));
    for (const config of sample.configs) {
      const { entries } = config;
      const written = this.inifile.entries(name);
      for (const [rank, entry] of entries.entries()) if (entry !== written[rank]) checkOptionValue(entry, findings);
      const isBuilt = config.option('network')?.value ? this.build(config, isBase, sample.isAll) : isBase;
      if (!isBuilt) usage.clear(entries);
    }
  }

  private build(config: Configuration, isBase: boolean, isAllRuns: boolean): boolean {
    const { project, findings, usage } = this.context;
    if (project.loadingFaults.length > 0) {
      const [first] = project.loadingFaults;
      if (!this.context.isChecked(first.place?.file ?? ''))
        findings.add([restated(first, config.option('network')!.location, 'The NED files cannot be loaded')]);
      return false;
    }
    const network = quietly(() => findNetwork(config, project.ned));
    if (!network) this.reportNoNetwork(config);
    if (!network) return false;
    const trial = buildTrial(network, config, {
      maxCost: this.allowance,
      clock: this.context.clock,
      accepts: (entry, param) => this.accepts(entry, param),
    });
    if (this.context.clock.hasRunOut) return false;
    this.context.used?.add(network, trial);
    this.budget -= trial.cost;
    this.allowance -= trial.cost;
    if (!isBase) {
      this.reportFaults(trial, config);
      this.reportGaps(trial, config);
    }
    usage.observe(config.entries, network, project, trial, isAllRuns && trial.isComplete && !trial.hasGuesses);
    return true;
  }

  /** A script may run the file with a longer NED path than the project has. */
  private reportNoNetwork(config: Configuration): void {
    const { project, findings } = this.context;
    const { value, location } = config.option('network')!;
    const file = project.types.get(value) ? undefined : this.context.fileDefining(value);
    if (file)
      findings.add([warningAt(location, `${value} is in ${file}, which is not on the NED path. A run needs -n.`)]);
    else findings.attempt(() => findNetwork(config, project.ned));
  }

  private accepts(entry: ConfigEntry, param: NedParam): boolean {
    const { project, findings, usage } = this.context;
    const verdicts = this.verdicts.get(entry.location) ?? new Map<string, boolean>();
    const use = `${param.type} ${param.unit} ${param.choices?.join()} ${entry.value}`;
    if (!verdicts.has(use)) {
      const faults = checkValue(entry, project.types.dialect, param);
      findings.add(faults.filter(({ severity }) => severity === 'error' || !project.codeDefinesCallsIn(entry.value)));
      usage.clear([entry]);
      this.verdicts.set(entry.location, verdicts.set(use, faults.length === 0));
    }
    return verdicts.get(use)!;
  }

  private reportFaults({ faults, hasGuesses }: Trial, config: Configuration): void {
    const { project, findings } = this.context;
    for (const fault of faults) {
      const { file = '', from, to } = fault.place ?? {};
      const entry = config.entries.find(({ location }) => location.source.path === file && location.from === from);
      const nedFile = project.types.unit(file)?.file;
      if (hasGuesses && (!entry || optionNameOf(entry.key) === undefined)) continue;
      if (nedFile && foreignCalls(nedFile.source.text.slice(from, to), project.types.dialect).length > 0) continue;
      if (nedFile && this.context.isChecked(file) && project.validate(nedFile).some(isError)) continue;
      const run = config.iterationValues.length > 0 ? ` with ${listValues(config.iterationValues)}` : '';
      findings.add([entry ? fault : restated(fault, this.placeOf(config), `The network cannot be built${run}`)]);
    }
  }

  /** What the build could not know: values that are left to the run, and results of the model's own functions. */
  private reportGaps(trial: Trial, config: Configuration): void {
    const { project } = this.context;
    const gaps: string[] = [];
    // A parameter with a prompt is meant to be asked for.
    const paths = unassignedIn(trial)
      .filter((par) => !par.getProperties().get('prompt'))
      .map((par) => par.getFullPath().replace(/\[\d+\]/g, '[*]'));
    const names = [...new Set(paths)];
    const more = names.length > MAX_PARAMETERS_NAMED ? ` and ${names.length - MAX_PARAMETERS_NAMED} more` : '';
    if (names.length > 0)
      gaps.push(`Nothing gives a value to ${names.slice(0, MAX_PARAMETERS_NAMED).join(', ')}${more}.`);
    const { file = '', line, from, to } = trial.missingFunction?.place ?? {};
    if (trial.missingFunction) {
      const source = project.types.unit(file)?.file.source ?? this.inifile.sections.files.get(file)?.source;
      const [name] = /^\w+/.exec(source?.text.slice(from, to) ?? '') ?? [];
      const call = `${name ? `${name}()` : 'a function'} (${basename(file)}:${line})`;
      gaps.push(`The network is checked only in part: its structure depends on ${call}, which is not built in.`);
    }
    if (gaps.length > 0) this.context.findings.add([warningAt(this.placeOf(config), gaps.join(' '))]);
  }

  /** Where a fault of a whole configuration is shown. */
  private placeOf(config: Configuration): Location {
    const { configName } = config;
    const header = configName === GENERAL ? undefined : this.inifile.sections.byName.get(configName)?.location;
    return header ?? config.option('network')!.location;
  }

  /** OMNeT++ never reads a value that no parameter asks for, so its faults stop no run. */
  private checkUnusedValues(): void {
    for (const { entries } of this.inifile.sections.byName.values()) {
      for (const entry of entries) {
        if (this.verdicts.has(entry.location) || optionNameOf(entry.key) !== undefined || entry.value.includes('${'))
          continue;
        this.context.findings.add(
          checkValue(entry, this.context.project.types.dialect).map((fault) => ({ ...fault, severity: 'warning' })),
        );
      }
    }
  }
}

function sampleRuns(study: Study): { configs: Configuration[]; isAll: boolean } {
  const { runCount } = study;
  const firstRuns = new Map<string, number>();
  for (let run = 0; run < Math.min(runCount, MAX_RUNS_LISTED) && firstRuns.size <= MAX_POINTS; run++) {
    const point = listValues(study.run(run).iterationValues);
    if (!firstRuns.has(point)) firstRuns.set(point, run);
  }
  const isAll = firstRuns.size <= MAX_POINTS && runCount <= MAX_RUNS_LISTED;
  const runs = isAll ? [...firstRuns.values()] : [0, runCount >> 1, runCount - 1];
  return { configs: runs.map((run) => study.configuration(run)), isAll };
}

/** Moves a fault from a NED file to the place in the ini file that brings it about. */
function restated({ message, place, suggestion }: Diagnostic, location: Location, lead: string): Diagnostic {
  const where = place ? ` (${basename(place.file)}:${place.line})` : '';
  return errorAt(location, `${lead}${where}: ${message}${suggestion ? ` Did you mean "${suggestion}"?` : ''}`);
}
