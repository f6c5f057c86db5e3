import { hostname } from 'node:os';
import { basename, parse } from 'node:path';
import { installedVersion } from '../../../src-kernel/project/installation.ts';
import type { QueuedJob, Setup } from '../job.ts';
import type { RunEnding } from '../process/run.ts';
import { isSystemError } from './files.ts';
import { InputHashes } from './inputs.ts';
import { type Journal, portableSimulator } from './journal.ts';
import { describeOutput, Staging } from './staging.ts';

/** What a run read and wrote, as absolute paths. */
export interface Traces {
  readonly startedAt: number;
  readonly iniFiles: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** Writes runs into the journal, with their provenance. */
export class Recorder {
  private readonly hashes = new InputHashes();
  private readonly write: ReturnType<Journal['writer']>;

  constructor(
    private readonly journal: Journal,
    writerName?: string,
  ) {
    this.write = journal.writer(writerName);
  }

  record(setup: Setup, job: QueuedJob, ending: RunEnding, { startedAt, iniFiles, inputs, outputs }: Traces): void {
    const { store } = this.journal;
    const { launch, simulator, omnetppVersion, gitCommit, gitModified } = setup;
    const { key, attempt, config, runNumber, seeds, entries } = job;
    const { inputFiles, ...outcome } = ending;
    const hashed = (files: readonly string[], since?: number): Record<string, string> =>
      Object.fromEntries(files.toSorted().map((file) => [store.name(file), this.hashes.of(file, since)]));
    const eventLog = outputs.find((file) => isEventLogOf(job, file));
    const otherInputs = inputs.filter((file) => !iniFiles.includes(file));
    this.write(
      {
        ...{ key, attempt, config, runNumber, options: { ...launch.options, ...job.options }, seeds, entries },
        ...{ ...outcome, startedAt, eventLog: eventLog && store.name(eventLog) },
        outputs: outputs.map((file) => describeOutput(store, file)),
      },
      {
        ...{ version: installedVersion(), omnetppVersion, gitCommit, gitModified, host: hostname() },
        folder: store.name(launch.folder),
        iniFiles: launch.iniFiles.map((file) => store.name(file)),
        simulator: portableSimulator(simulator, store),
        iniInputs: hashed(iniFiles),
        inputs: hashed(otherInputs, startedAt),
      },
    );
  }

  /** Without room or permission for this record, the run just counts as missing the next time. */
  unfinished(setup: Setup, job: QueuedJob, ending: RunEnding, traces: Partial<Traces> = {}): void {
    try {
      const outputs = new Staging(job).files();
      this.record(setup, job, ending, { startedAt: Date.now(), iniFiles: [], inputs: [], outputs, ...traces });
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
}

/** `fname-append-host` puts more between a name and its extension. */
function isEventLogOf({ outputs }: QueuedJob, file: string): boolean {
  const planned = outputs['eventlog-file'];
  if (!planned) return false;
  const { name, ext } = parse(planned);
  return basename(file).startsWith(name) && parse(file).ext === ext;
}
