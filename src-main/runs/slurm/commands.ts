// All that Simwright asks of Slurm. Nothing here needs accounting.
import { execFile } from 'node:child_process';
import { userInfo } from 'node:os';
import { InputError } from '../../../src-kernel/lang/diagnostic.ts';
import type { SlurmSettings } from '../../contract/runsLaunch.ts';

const COMMAND_TIMEOUT_MS = 120_000;

export class SlurmError extends InputError {
  constructor(message: string) {
    super({ severity: 'error', message });
    this.message = message;
  }
}

/** Slurm's state names, such as `PENDING`, by task index. */
export interface ArrayState {
  readonly jobId: string;
  readonly tasks: Map<number, string>;
}

function slurm(command: string, args: readonly string[], cwd?: string): Promise<string> {
  // These variables would filter or reformat the answer, or ask for confirmation.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^S(QUEUE|CANCEL)_/.test(name)));
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, timeout: COMMAND_TIMEOUT_MS, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const missing = `${command} was not found. Start Simwright on a machine that can submit jobs to Slurm.`;
      const said = stderr.trim().split('\n').join(' ') || `${command} failed.`;
      reject(new SlurmError(error.code === 'ENOENT' ? missing : said));
    });
  });
}

/** The most tasks that one array may have. */
export async function largestArray(): Promise<number> {
  const config = await slurm('scontrol', ['show', 'config']);
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001);
  if (size === 0) throw new SlurmError('This cluster has job arrays switched off: its MaxArraySize is 0.');
  return Math.min(size, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? size));
}

/** Submits `task.sh` of the folder, and gives the array's id. Paths stay relative, since sbatch would read a `%` in one as a pattern. */
export async function submitArray(
  name: string,
  folder: string,
  tasks: { count: number; cores: number; atOnce?: number; after: readonly string[]; isHeld: boolean },
  { partition, account, time, memory }: SlurmSettings,
): Promise<string | undefined> {
  const chosen = Object.entries({ partition, account, time, mem: memory }).filter(([, value]) => value !== undefined);
  const args = [
    `--job-name=${name}`,
    `--array=0-${tasks.count - 1}${tasks.atOnce ? `%${tasks.atOnce}` : ''}`,
    '--parsable',
    '--ntasks=1',
    ...(tasks.cores > 1 ? [`--cpus-per-task=${tasks.cores}`] : []),
    '--no-requeue',
    '--export=ALL',
    '--output=%a.out',
    ...(tasks.after.length > 0 ? [`--dependency=afterany:${tasks.after.join(':')}`] : []),
    ...(tasks.isHeld ? ['--hold'] : []),
    ...chosen.map(([flag, value]) => `--${flag}=${value}`),
  ];
  // A site's wrapper may print more, and on a federation the cluster's name follows the id.
  return /^\d+(?=;|$)/m.exec(await slurm('sbatch', [...args, 'task.sh'], folder))?.[0];
}

/** One request for all arrays, by name. The controller remembers ended tasks only for `MinJobAge`. */
export async function queryArrays(names: readonly string[]): Promise<Map<string, ArrayState>> {
  const filter = [`--user=${userInfo().uid}`, `--name=${names.join(',')}`, '--all', '--states=all'];
  const answer = await slurm('squeue', [...filter, '--array', '--noheader', '--format=%j %F %K %T']);
  const arrays = new Map<string, ArrayState>();
  for (const line of answer.split('\n')) {
    const [name, jobId, indexes, state] = line.trim().split(' ');
    if (!state) continue;
    if (!arrays.has(name)) arrays.set(name, { jobId, tasks: new Map() });
    // Tasks that ended before they began may stay in one record, as in `3-7,9%2`.
    for (const [, first, last = first] of indexes.split('%')[0].matchAll(/(\d+)(?:-(\d+))?/g)) {
      for (let task = Number(first); task <= Number(last); task++) arrays.get(name)!.tasks.set(task, state);
    }
  }
  return arrays;
}

export async function cancelArray(name: string): Promise<void> {
  await slurm('scancel', [`--user=${userInfo().uid}`, `--name=${name}`]);
}

/** Held tasks do not start; those that run go on. */
export async function holdArrays(jobIds: readonly string[], isHeld: boolean): Promise<void> {
  try {
    await slurm('scontrol', [isHeld ? 'uhold' : 'release', jobIds.join(',')]);
  } catch (error) {
    // Slurm complains about an array's ended tasks, and still acts on the others.
    if (!/already (finished|complet)|no longer pending/i.test((error as Error).message)) throw error;
  }
}
