import { basename, extname } from 'node:path';
import { installedVersion } from '../../../src-kernel/project/installation.ts';
import type { Job, Setup } from '../job.ts';
import type { Planner } from '../planner.ts';
import { digest } from './digest.ts';
import { InputHashes } from './inputs.ts';
import { type Journal, portableSimulator, type RunContext, type RunRecord } from './journal.ts';
import { CurrentSources } from './currentSources.ts';
import { checkOutput } from './staging.ts';
import type { Store } from './store.ts';

export interface Verdict {
  readonly state: 'finished' | 'missing' | 'outdated' | 'failed' | 'stopped';
  readonly note: string;
  /** The try that the verdict is about. */
  readonly record?: RunRecord;
}

/** Tells which runs are done, and why the others have to run. Input files are looked at once. */
export class Freshness {
  private readonly hashes = new InputHashes();
  private readonly changeByContext = new Map<RunContext, string | undefined>();
  /** By the value of `ned-path`. */
  private readonly sources = new Map<string, CurrentSources | undefined>();

  constructor(
    private readonly journal: Journal,
    private readonly setup: Setup,
    private readonly planner: Planner,
  ) {}

  judge(job: Job): Verdict {
    const [finished, latest] = [this.journal.finished(job.key), this.journal.latest(job.key)];
    if (!latest) return { state: 'missing', note: 'Not run yet.' };
    const change = finished && (this.changeSince(finished, job) ?? this.faultInResults(finished, job));
    if (finished && !change) return { state: 'finished', note: finished.reason, record: finished };
    if (latest !== finished) return { state: latest.status, note: latest.reason, record: latest };
    return { state: 'outdated', note: change!, record: finished };
  }

  changeSince(record: RunRecord, job: Job): string | undefined {
    if (record.entries !== job.entries) return 'Its ini settings changed.';
    if (record.seeds !== job.seeds) return 'Its seeds changed.';
    const context = this.journal.contextOf(record);
    if (!this.changeByContext.has(context))
      this.changeByContext.set(context, this.changeOfContext(context) ?? this.newSources(context, job));
    return this.changeByContext.get(context);
  }

  private changeOfContext(context: RunContext): string | undefined {
    const { store } = this.journal;
    const simulator = portableSimulator(this.setup.simulator, store);
    if (context.simulator.executable !== simulator.executable) return 'Another simulator ran it.';
    if (digest(context.simulator) !== digest(simulator)) return 'The NED path or the libraries changed.';
    if (!simulator.executable && context.version !== installedVersion()) return `Simwright ${context.version} ran it.`;
    const [file] = changedFiles(context.inputs, store, this.hashes);
    if (file === undefined) return undefined;
    const kind = { '.ned': 'NED', '.xml': 'XML' }[extname(file)] ?? 'Code';
    return `${kind} changed: ${basename(file)}.`;
  }

  private newSources({ inputs }: RunContext, job: Job): string | undefined {
    const configuration = this.planner.configuration(job);
    const nedPath = configuration.option('ned-path')?.value ?? '';
    if (!this.sources.has(nedPath)) this.sources.set(nedPath, CurrentSources.find(this.setup, configuration));
    const paths = Object.keys(inputs).map((name) => this.journal.store.path(name));
    return this.sources.get(nedPath)?.changeSince(new Set(paths));
  }

  private faultInResults(record: RunRecord, job: Job): string | undefined {
    for (const output of record.outputs) {
      // Event logs are large, and users delete them without meaning to run again.
      if (output.file === record.eventLog && !job.recordsEventLog) continue;
      const state = checkOutput(this.journal.store, output);
      if (state !== 'intact') return `${basename(output.file)} ${state === 'missing' ? 'is missing' : 'was changed'}.`;
    }
    return job.recordsEventLog && !record.eventLog ? 'It has no event log.' : undefined;
  }
}

/** Absolute paths of the recorded inputs that are different now. */
export function* changedFiles(inputs: RunContext['inputs'], store: Store, hashes: InputHashes): Generator<string> {
  for (const [name, hash] of Object.entries(inputs)) if (hashes.of(store.path(name)) !== hash) yield store.path(name);
}
