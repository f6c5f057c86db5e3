import { basename, relative } from 'node:path';
import { InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { RunProgress } from '../../src-kernel/lang/progress.ts';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import { ExecutableInputs } from './executableInputs.ts';
import type { Job, QueuedJob, Setup } from './job.ts';
import { PLACEHOLDER_FINGERPRINT } from './process/cmdenvOutput.ts';
import { Launcher } from './process/launcher.ts';
import { explainWriteFault, failure, type RunEnding, type RunHandle } from './process/run.ts';
import { isSystemError } from './record/files.ts';
import type { Journal } from './record/journal.ts';
import { outputLogPath, startOutputLog } from './record/outputLog.ts';
import { Recorder } from './record/recorder.ts';
import { Staging } from './record/staging.ts';
import { Planner } from './planner.ts';

export interface Attempt extends RunHandle {
  /** The process is gone, though its files may not be in place yet. */
  readonly exited: Promise<unknown>;
}

/** Takes a job through its whole life: staging, the process, moving its results into place, and the record. */
export class Workshop {
  private readonly launcher: Launcher;
  private readonly executableInputs?: ExecutableInputs;
  private readonly recorder: Recorder;
  private planner?: Planner;

  constructor(
    private readonly setup: Setup,
    private readonly journal: Journal,
    writerName?: string,
  ) {
    const { launch, simulator } = setup;
    this.launcher = new Launcher({ ...launch, executable: simulator.executable });
    this.recorder = new Recorder(journal, writerName);
    if (simulator.executable) this.executableInputs = new ExecutableInputs(launch.folder, simulator);
  }

  expect(waiting: number, atOnce: number): void {
    this.launcher.expect(waiting, atOnce);
  }

  close(): Promise<void> {
    return this.launcher.close();
  }

  /** `isAbandoned` is asked about a run that did not finish. If so, someone else will record why. */
  attempt(job: QueuedJob, progress: (progress: RunProgress) => void, isAbandoned?: () => Promise<boolean>): Attempt {
    const startedAt = Date.now();
    const staging = new Staging(job);
    let run: RunHandle;
    try {
      this.checkIniFiles(job);
      const output = startOutputLog(outputLogPath(this.journal.store, job.key));
      run = this.launcher.start(this.request(job, staging), { output, progress });
    } catch (error) {
      run = { ended: Promise.resolve(failureOf(error)), stop: () => {} };
    }
    const ended = run.ended.then(async (ending) =>
      ending.status !== 'finished' && (await isAbandoned?.()) ? ending : this.conclude(job, staging, startedAt, ending),
    );
    return { exited: run.ended, ended, stop: run.stop };
  }

  /** Runs read the ini files as they are now, and a study must not mix two versions of itself. */
  private checkIniFiles(job: Job): Planner {
    if (!this.planner?.isCurrent()) this.planner = new Planner(this.setup, this.journal.store);
    const now = this.planner.iniDigest === job.iniDigest ? job : this.planner.job(job);
    if (now.entries === job.entries && now.seeds === job.seeds) return this.planner;
    throw refusal('The ini file changed after the batch began. Start the batch again.');
  }

  private request(job: Job, staging: Staging): RunRequest {
    const { launch, simulator } = this.setup;
    const options = { ...this.planner!.options, ...job.options, ...staging.prepare(launch.folder) };
    if (simulator.executable) {
      options['cmdenv-interactive'] = 'false';
      options['cmdenv-performance-display'] = 'false';
      options['cmdenv-status-frequency'] = '1s';
      if (!job.hasFingerprint) options.fingerprint = PLACEHOLDER_FINGERPRINT;
    }
    return {
      workingDirectory: launch.folder,
      iniFiles: launch.iniFiles.map((file) => relative(launch.folder, file)),
      config: job.config,
      runNumber: job.runNumber,
      nedPath: simulator.nedPath,
      libraries: simulator.libraries,
      options,
    };
  }

  private async conclude(job: QueuedJob, staging: Staging, startedAt: number, told: RunEnding): Promise<RunEnding> {
    const traces = { startedAt, iniFiles: this.planner?.files ?? [], inputs: told.inputFiles ?? [] };
    let ending = told;
    try {
      if (this.executableInputs) ending = checkExecutableFiles(staging, ending);
      if (ending.status === 'finished') {
        const inputs = (await this.executableInputs?.of(this.checkIniFiles(job).configuration(job))) ?? traces.inputs;
        this.checkIniFiles(job);
        this.recorder.record(this.setup, job, ending, { ...traces, inputs, outputs: await staging.publish() });
        return ending;
      }
    } catch (error) {
      ending = { ...ending, ...failureOf(error) };
    } finally {
      staging.removeIfEmpty();
    }
    this.recorder.unfinished(this.setup, job, ending, traces);
    return ending;
  }
}

function checkExecutableFiles(staging: Staging, ending: RunEnding): RunEnding {
  if (ending.status === 'stopped' || (ending.status === 'failed' && !/write|open/i.test(ending.reason))) return ending;
  const fault = staging.writeFault();
  if (fault) return { ...ending, ...failure(fault) };
  const cut = ending.status === 'finished' && staging.cutFile();
  return cut ? { ...ending, ...failure(`${basename(cut)} was not written to its end.`) } : ending;
}

function failureOf(error: unknown): RunEnding {
  if (error instanceof InputError)
    return { ...failure(error.diagnostics[0].message), place: error.diagnostics[0].place };
  const { message } = error as Error;
  if (!isSystemError(error)) return failure(`Internal error: ${message}`);
  return failure(explainWriteFault(message) ?? `Its files could not be written: ${message}`);
}
