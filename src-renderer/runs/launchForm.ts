// The settings dialog's fields are text. This turns a launch into them and back.
import { splitPathList } from '../../src-kernel/lang/ini/paths.ts';
import { type Launch, launchSchema, type Simulator } from '../../src-main/contract/runsLaunch.ts';

export const fieldLabels = {
  name: 'Name',
  executable: 'Executable',
  nedPath: 'NED path',
  libraries: 'Libraries',
  options: 'Ini overrides',
  jobs: 'Runs at once',
  timeLimitSeconds: 'Time per run (s)',
  memoryLimitMiB: 'Memory per run (MiB)',
  partition: 'Partition',
  account: 'Account',
  time: 'Time per task',
  memory: 'Memory per task',
  runsPerTask: 'Runs per task',
  scalars: 'Scalars',
  confidence: 'Confidence (%)',
  halfWidth: 'Half-width (% of mean)',
  minReplications: 'Least replications',
  maxReplications: 'Most replications',
};

export type Field = keyof typeof fieldLabels;
export type Form = Record<Field, string> & { on: Launch['on'] };

const text = (value: string | number | undefined): string => `${value ?? ''}`;
const percent = (share: number | undefined): string => text(share && Number((share * 100).toPrecision(12)));

export function formOf(name: string, launch: Launch, { executable, nedPath, libraries }: Simulator): Form {
  const { slurm, precision } = launch;
  return {
    name,
    on: launch.on,
    executable: text(executable),
    nedPath: nedPath.join('; '),
    libraries: libraries.join('; '),
    options: Object.entries(launch.options)
      .map(([key, value]) => `${key} = ${value}`)
      .join('\n'),
    jobs: text(launch.jobs),
    timeLimitSeconds: text(launch.timeLimitSeconds),
    memoryLimitMiB: text(launch.memoryLimitMiB),
    partition: text(slurm.partition),
    account: text(slurm.account),
    time: text(slurm.time),
    memory: text(slurm.memory),
    runsPerTask: text(slurm.runsPerTask),
    scalars: precision?.scalars.join('; ') ?? '',
    confidence: percent(precision?.confidence),
    halfWidth: percent(precision?.halfWidth),
    minReplications: text(precision?.minReplications),
    maxReplications: text(precision?.maxReplications),
  };
}

export type Reading = { launch: Launch; simulator: Simulator } | { field: Field; fault: string };

export function readForm(form: Form, base: Launch): Reading {
  const word = (field: Field): string | undefined => form[field].trim() || undefined;
  const number = (field: Field): number | undefined => (word(field) === undefined ? undefined : Number(form[field]));
  const share = (field: Field): number | undefined =>
    word(field) === undefined ? undefined : Number(`${word(field)}e-2`);
  const list = (field: Field, separator = ';'): string[] =>
    form[field].split(separator).flatMap((item) => item.trim() || []);

  if (!word('name')) return { field: 'name', fault: 'It is empty' };
  const overrides = list('options', '\n').map((line) => /^(?:--)?([^=]*[^=\s])\s*=\s*(.+)$/.exec(line));
  if (overrides.includes(null)) return { field: 'options', fault: 'Write one "key = value" on each line' };
  const simulator = {
    executable: word('executable'),
    nedPath: list('nedPath').flatMap(splitPathList),
    libraries: list('libraries'),
  };
  const precision = {
    ...{ scalars: list('scalars'), confidence: share('confidence'), halfWidth: share('halfWidth') },
    ...{ minReplications: number('minReplications'), maxReplications: number('maxReplications') },
  };
  const parsed = launchSchema.safeParse({
    ...{ ...base, on: form.on, simulator: base.simulator && simulator },
    ...{ jobs: number('jobs'), timeLimitSeconds: number('timeLimitSeconds'), memoryLimitMiB: number('memoryLimitMiB') },
    options: Object.fromEntries(overrides.map((match) => match!.slice(1))),
    slurm: {
      ...{ ...base.slurm, partition: word('partition'), account: word('account') },
      ...{ time: word('time'), memory: word('memory'), runsPerTask: number('runsPerTask') },
    },
    precision: precision.scalars.length > 0 ? precision : undefined,
  });
  if (parsed.success) return { launch: parsed.data, simulator };
  const [issue] = parsed.error.issues;
  const field = issue.path.findLast((step): step is Field => step in fieldLabels) ?? 'name';
  const faults: Record<string, string> = {
    too_small: 'It is too small',
    too_big: 'It is too large',
    custom: issue.message,
  };
  return {
    field,
    fault: faults[issue.code] ?? (Number.isFinite(number(field)) ? 'It must be whole' : 'It must be a number'),
  };
}
