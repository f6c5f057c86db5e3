// Runs a recorded run again with the event log on around one event. Runs are deterministic, so it is the same run.
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import { upFrom } from '../../src-kernel/project/folders.ts';
import { moveFile } from '../../src-kernel/project/moveFile.ts';
import { partitionOfFile, partitionPath } from '../../src-kernel/record/partitionFiles.ts';
import type { Sample } from '../contract/eventlog.ts';
import { Launcher } from '../runs/process/launcher.ts';
import type { RunEnding } from '../runs/process/run.ts';
import { findRun } from '../runs/provenance.ts';
import { isWithin } from '../workspace/confinement.ts';
import { unquote } from './entry.ts';
import { LogFile } from './logFile.ts';

/** About how many events to record. Recording goes by time, so the run's mean pace until the sample is assumed. */
const EVENTS_BEFORE = 3000;
const EVENTS_AFTER = 500;
const HEADER_BYTES = 65_536;

export interface Repeatable {
  readonly request: RunRequest;
  readonly executable?: string;
  /** Files that differ from what the run read. `read` are those that the replay read, once it has been done. */
  changedInputs(read?: readonly string[]): string[];
}

/** The run id, under `run`, and the attributes that a result file starts with. */
export function headerOf(resultFile: string): ReadonlyMap<string, string> {
  const header = new Map<string, string>();
  const file = new LogFile(resultFile);
  try {
    for (const { text } of file.lines(file.start, HEADER_BYTES)) {
      if (text.startsWith('vector ')) break;
      const [, run, name, value] = /^(?:(run)|attr (\S+)) (.*)/.exec(text) ?? [];
      if (value !== undefined && !header.has(run ?? name)) header.set(run ?? name, unquote(value.trim()));
    }
  } finally {
    file.close();
  }
  return header;
}

/** A run from the command line left no record, but its results name its ini file. Dates must then tell of changes. */
function runFromHeader(resultFile: string, root: string): Repeatable | undefined {
  const header = headerOf(resultFile);
  const [iniFile, config, runNumber] = [
    header.get('inifile'),
    header.get('configname'),
    Number(header.get('runnumber')),
  ];
  if (!iniFile || !config || !Number.isInteger(runNumber)) return undefined;
  const workingDirectory = [...upFrom(dirname(resultFile))].find(
    (folder) =>
      isWithin(root, folder) && isWithin(root, resolve(folder, iniFile)) && existsSync(resolve(folder, iniFile)),
  );
  if (!workingDirectory) return undefined;
  const written = statSync(resultFile).mtimeMs;
  return {
    request: { workingDirectory, iniFiles: [iniFile], config, runNumber, nedPath: [], libraries: [], options: {} },
    changedInputs: (read = [resolve(workingDirectory, iniFile)]) =>
      read.filter((file) => (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > written),
  };
}

export async function repeatableRun(
  resultFile: string,
  root: string,
): Promise<(Repeatable & { logs: string[] }) | undefined> {
  const recorded = await findRun(resultFile, root);
  if (recorded) return { ...recorded, logs: recorded.provenance.outputs.filter((file) => file.endsWith('.elog')) };
  const run = runFromHeader(resultFile, root);
  return run && { ...run, logs: [] };
}

/** The ends have no more decimals than the sample's time, so the run's time scale can hold them. */
function intervalAround({ eventNumber, time }: Sample): { from: string; to: string } {
  const seconds = Number(time);
  const decimals = time.split('.')[1]?.length ?? 0;
  const pause = seconds / Math.max(1, eventNumber);
  const least = Math.max(10 ** -decimals, seconds * 1e-14);
  return {
    from: Math.max(0, seconds - Math.max(least, EVENTS_BEFORE * pause)).toFixed(decimals),
    to: (seconds + Math.max(least, EVENTS_AFTER * pause)).toFixed(decimals),
  };
}

export interface ReplayControl {
  readonly signal: AbortSignal;
  /** From 0 to 1. */
  progress(fraction: number): void;
}

/** Writes the log to `target`, if the run gets far enough to write one. The run's own results stay as they are. */
export async function replay(
  run: Repeatable,
  sample: Sample,
  target: string,
  control: ReplayControl,
): Promise<RunEnding> {
  const { request, executable } = run;
  control.signal.throwIfAborted();
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(join(dirname(target), 'run-'));
  const output = (name: string): string => relative(request.workingDirectory, join(scratch, name));
  const { from, to } = intervalAround(sample);
  const options = {
    ...request.options,
    'record-eventlog': 'true',
    'eventlog-recording-intervals': `${from}..${to}`,
    '**.module-eventlog-recording': 'true',
    '**.vector-recording': 'false',
    'eventlog-file': output('replay.elog'),
    'output-scalar-file': output('replay.sca'),
    'output-vector-file': output('replay.vec'),
    'snapshot-file': output('replay.sna'),
  };
  const partition = executable ? undefined : partitionOfFile(sample.resultFile);
  const log = partitionPath(join(scratch, 'replay.elog'), partition);
  const launcher = new Launcher({ folder: request.workingDirectory, executable });
  try {
    // Stopped, and not given a time limit: a limit past the run's own would show events that never happened.
    const handle = launcher.start(
      { ...request, options },
      {
        progress(whole) {
          const { events, simTime } = whole.partitions?.find(({ index }) => index === partition) ?? whole;
          control.progress(Math.min(1, events / Math.max(1, sample.eventNumber)));
          if (Number(simTime) > Number(to)) handle.stop();
        },
      },
    );
    control.signal.addEventListener('abort', () => handle.stop());
    const ending = await handle.ended;
    control.signal.throwIfAborted();
    if (existsSync(log)) moveFile(log, target);
    return ending;
  } finally {
    await launcher.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
