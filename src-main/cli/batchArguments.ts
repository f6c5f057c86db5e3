import { resolve } from 'node:path';
import { convertUnit, parseQuantity, UnitError } from '../../src-kernel/lang/units/units.ts';
import { type Launch, launchSchema } from '../contract/runsLaunch.ts';
import { LAUNCH_FILE } from '../contract/runsStatus.ts';
import type { Project } from '../runs/project.ts';
import { UsageError } from './command.ts';
import type { Flags, RunArguments } from '../runs/runArguments.ts';

export const batchHelp = `Usage: simwright batch [OPTIONS]

Does the runs that are missing or out of date, each in a process of its own.

Runs
  -f FILE, FILE           Ini file; may be repeated. Default: omnetpp.ini
  -c CONFIG               Configuration; may be repeated, or a list with commas. Default: General
  -r RUNS                 Numbers such as 0,3..5, or a condition such as '$load > 0.5 && $repetition < 3'
  -n PATH                 NED folders, separated by ; or :
  -l LIBRARY              Model code, or with --executable a shared library; may be repeated
  --OPTION=VALUE          Overrides an option of the ini file
  --executable PATH       An OMNeT++ simulation, or opp_run, to do the runs
  --dry-run               Only show the runs and their states
  --force                 Do the runs that are up to date too
  --failed                Do only the runs that failed or were stopped

Limits
  -j N                    Runs at once. Default: one per core; on Slurm, as many as it allows
  --time-limit TIME       For each run, such as 90s or 2h
  --memory-limit SIZE     For each run, such as 500MiB or 4GiB

Until precise
  --precise SCALAR        Add replications until this scalar's mean is precise; may be repeated
  --confidence LEVEL      Default: 95%
  --half-width SHARE      Of the confidence interval, relative to the mean. Default: 5%
  --min-replications N    Default: 5
  --max-replications N    Default: 100

Slurm
  --on slurm              Submit job arrays, or attach to those that already have the runs
  --partition NAME, --account NAME
  --task-time TIME        As sbatch's --time
  --task-memory SIZE      As sbatch's --mem
  --runs-per-task N       Default: 1
  --poll TIME             The shortest pause between questions to the controller. Default: 10s
  --detach                Submit, and do not wait
  --attach, --cancel      Follow or end the batches that were left to Slurm; -c narrows them down

Project
  --launch NAME           Start from a launch in ${LAUNCH_FILE}
  --save NAME             Save this launch there
  --provenance FILE       Print how a result file was made, as JSON`;

type Reader = (text: string) => unknown;
const asText: Reader = (text) => text;
const asShare: Reader = (text) => (text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text));
export const inUnit =
  (wanted: string): ((text: string) => number) =>
  (text) => {
    try {
      const { value, unit } = parseQuantity(text);
      return unit ? convertUnit(value, unit, wanted) : value;
    } catch (error) {
      if (error instanceof UnitError) return NaN;
      throw error;
    }
  };

/** The flags that set one field of a launch, and what they take. */
const settings: Record<string, [field: string, read: Reader, takes: string]> = {
  '-r': ['runs', asText, 'run numbers or a condition'],
  '-j': ['jobs', Number, 'a whole number from 1 to 4096'],
  '--time-limit': ['timeLimitSeconds', inUnit('s'), 'a time such as 90s or 2h'],
  '--memory-limit': ['memoryLimitMiB', inUnit('MiB'), 'a size such as 500MiB or 4GiB'],
  '--executable': ['simulator.executable', asText, 'a path'],
  '--on': ['on', asText, 'local or slurm'],
  '--partition': ['slurm.partition', asText, 'a name'],
  '--account': ['slurm.account', asText, 'a name'],
  '--task-time': ['slurm.time', asText, 'a time such as 1:30:00'],
  '--task-memory': ['slurm.memory', asText, 'a size such as 2G'],
  '--runs-per-task': ['slurm.runsPerTask', Number, 'a whole number from 1'],
  '--poll': ['slurm.pollSeconds', inUnit('s'), 'a time from 0.2s to 1h'],
  '--confidence': ['precision.confidence', asShare, 'a level such as 95% or 0.95'],
  '--half-width': ['precision.halfWidth', asShare, 'a share such as 5% or 0.05'],
  '--min-replications': ['precision.minReplications', Number, 'a whole number from 2 to 10000'],
  '--max-replications': ['precision.maxReplications', Number, 'a whole number from --min-replications to 10000'],
};

export const batchFlags: Flags = Object.fromEntries([
  ...[...Object.keys(settings), '--precise', '--launch', '--save', '--provenance'].map((flag) => [flag, 'value']),
  ...['--dry-run', '--force', '--failed', '--detach', '--attach', '--cancel'].map((flag) => [flag, 'switch']),
]);

/** The command line, over a saved launch if it names one. */
export function launchOf(given: RunArguments, project: Project): Launch {
  const { own, all, nedPath, libraries, query, userInterface = 'Cmdenv' } = given;
  if (query) throw new UsageError('-a, -x and -X belong to "simwright run". Here, --dry-run lists the runs.');
  if (userInterface !== 'Cmdenv') throw new UsageError('A batch always runs under Cmdenv.');
  const base =
    '--launch' in own ? savedLaunch(project, own['--launch']) : launchSchema.parse({ folder: process.cwd() });
  const draft: Record<string, unknown> = { ...base, options: { ...base.options, ...given.options } };
  const set = (field: string, value: unknown): void => {
    const [outer, inner] = field.split('.');
    if (outer === 'simulator') draft.simulator ??= project.launchFile.simulatorFor(base.folder);
    draft[outer] = inner ? { ...(draft[outer] as object), [inner]: value } : value;
  };

  if (all('-f').length > 0 || !('--launch' in own)) draft.iniFiles = given.iniFiles.map((file) => resolve(file));
  if (all('-c').length > 0) draft.configs = all('-c').flatMap((list) => list.split(',').map((name) => name.trim()));
  if (nedPath.length > 0) set('simulator.nedPath', nedPath);
  if (libraries.length > 0) set('simulator.libraries', libraries);
  if (all('--precise').length > 0) set('precision.scalars', all('--precise'));
  for (const [flag, [field, read]] of Object.entries(settings)) {
    if (!(flag in own)) continue;
    if (field.startsWith('precision.') && !draft.precision) throw new UsageError(`${flag} goes with --precise SCALAR.`);
    set(field, read(own[flag]));
  }
  const slurmFlag = Object.keys(own).find((flag) => flag === '--detach' || settings[flag]?.[0].startsWith('slurm.'));
  if (slurmFlag && draft.on === 'local') throw new UsageError(`${slurmFlag} goes with --on slurm.`);

  const parsed = launchSchema.safeParse(draft);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const [flag, setting] = Object.entries(settings).find(([, [field]]) => field === path.join('.')) ?? [];
  throw new UsageError(setting ? `${flag} takes ${setting[2]}.` : `Bad ${String(path[0])}: ${message}.`);
}

function savedLaunch(project: Project, name: string): Launch {
  const { launches } = project.launchFile.read();
  const names =
    launches.size > 0 ? `It has ${[...launches.keys()].map((each) => `"${each}"`).join(', ')}.` : 'It has none.';
  const found = launches.get(name) ?? [...launches].find(([saved]) => saved.normalize() === name.normalize())?.[1];
  if (!found) throw new UsageError(`The project has no launch named "${name}". ${names}`);
  return found;
}
