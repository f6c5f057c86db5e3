import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { type Launch, launchSchema } from '../contract/runsLaunch.ts';
import { Planner } from '../runs/planner.ts';
import { PLACEHOLDER_FINGERPRINT } from '../runs/process/cmdenvOutput.ts';
import type { RunEnding } from '../runs/process/run.ts';
import { Store } from '../runs/record/store.ts';
import type { TestProcesses } from './processes.ts';
import type { TestSettings } from './testCase.ts';

export function launchOf(fields: Partial<Launch>): Launch {
  return { ...launchSchema.parse({}), ...fields };
}

/** Throws `InputError` for faults in the ini files. */
export function plannerOf(launch: Launch, { project }: TestSettings): Planner {
  return new Planner({ launch, simulator: launch.simulator! }, new Store(project.root));
}

export interface ModelRun {
  /** Of one configuration. */
  readonly launch: Launch;
  readonly runNumber: number;
  /** What an executable is to compare with, since that also tells it what to compute. */
  readonly fingerprint?: string;
}

/** Does a run of the user's model, whose results go to a scratch folder and so leave the user's own alone. */
export async function runModel(
  { launch, runNumber, fingerprint }: ModelRun,
  { project }: TestSettings,
  processes: TestProcesses,
  print: (text: string) => void,
): Promise<RunEnding> {
  const { executable, nedPath, libraries } = project.setupOf(launch).simulator;
  const scratch = mkdtempSync(join(tmpdir(), 'simwright-test-'));
  const place = (name: string): string => join(scratch, name).replaceAll('\\', '/');
  const options = {
    'record-eventlog': 'false',
    'cmdenv-express-mode': 'true',
    'cmdenv-performance-display': 'false',
    ...launch.options,
    'cmdenv-interactive': 'false',
    'output-scalar-file': place('run.sca'),
    'output-vector-file': place('run.vec'),
    'eventlog-file': place('run.elog'),
    'snapshot-file': place('run.sna'),
    // The ini file's own fingerprint is that of a run of another length.
    fingerprint: executable ? `"${fingerprint ?? PLACEHOLDER_FINGERPRINT}"` : '""',
  };
  const iniFiles = launch.iniFiles.map((file) => relative(launch.folder, file));
  const request = {
    workingDirectory: launch.folder,
    iniFiles,
    config: launch.configs[0],
    runNumber,
    nedPath,
    libraries,
    options,
  };
  try {
    return await processes.simulate(request, executable, print);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
