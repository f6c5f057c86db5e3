import { setImmediate } from 'node:timers/promises';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { EventFilter } from '../contract/eventlog.ts';
import type { LogStatus } from '../contract/eventlogTypes.ts';
import { Cone } from './cone.ts';
import type { EventLog } from './eventLog.ts';
import { filterLog } from './filter.ts';
import { createPace, type Pace } from './pace.ts';
import { summaryOf } from './summary.ts';
import { View } from './view.ts';

const MAX_FILTERS = 4;
/** A log without a closing entry counts as still being written for this long after its last change. */
const FOLLOWING_MS = 5000;
/** Filtering a growing log again waits this many times as long as it took, so that it never takes over. */
const REFILTER_PATIENCE = 4;

interface Filtering {
  view: Promise<View>;
  readonly abort: AbortController;
  /** How far the log was indexed when the view was made, and when it may be made again. */
  offset: number;
  due: number;
}

let lastEpoch = Date.now();

/** An open log in the IDE: it indexes in the background, and keeps the views that were last asked for. */
export class Session {
  lastUsed = Date.now();
  private readonly epoch = ++lastEpoch;
  private readonly closing = new AbortController();
  private readonly filterings = new Map<string, Filtering>();
  private indexing?: Promise<void>;
  private failure?: unknown;
  private revision = 0;
  private whole?: View;
  private lastCone?: Cone;

  constructor(readonly log: EventLog) {}

  /** Work that is paced with this ends when the session does, or on the given signal. */
  pace(signal?: AbortSignal): Pace {
    const pace = createPace(signal ? AbortSignal.any([signal, this.closing.signal]) : this.closing.signal);
    return () => {
      this.lastUsed = Date.now();
      return pace();
    };
  }

  idleTime(): number {
    return this.indexing ? 0 : Date.now() - this.lastUsed;
  }

  /** Indexes whatever the file has gained. A first piece is done before this returns. */
  catchUp(): Promise<void> {
    if (this.failure) throw this.failure;
    return (this.indexing ??= this.index()
      .catch((error: unknown) => void (this.failure = error))
      .finally(() => (this.indexing = undefined)));
  }

  private async index(): Promise<void> {
    const { log } = this;
    while (!this.closing.signal.aborted && log.advance()) {
      this.revision++;
      await setImmediate();
      if (!this.closing.signal.aborted && log.isReplaced()) return;
    }
    if (!this.closing.signal.aborted && !this.isBeingWritten()) log.save();
  }

  /** Waits until the index has this event or the whole file. */
  async indexed(event = Infinity): Promise<EventLog> {
    void this.catchUp();
    while (this.indexing && this.log.state.lastNumber <= event) await setImmediate();
    this.closing.signal.throwIfAborted();
    if (this.failure) throw this.failure;
    return this.log;
  }

  private isBeingWritten(): boolean {
    return this.log.state.endOffset === undefined && Date.now() - this.log.file.modified() < FOLLOWING_MS;
  }

  async status(): Promise<LogStatus> {
    await Promise.race([this.catchUp(), setImmediate().then(() => setImmediate())]);
    if (this.failure) throw this.failure;
    const { log, epoch } = this;
    const indexedFraction = Math.min(1, log.state.offset / Math.max(1, log.file.size()));
    const phase = this.indexing && indexedFraction < 1 ? 'indexing' : this.isBeingWritten() ? 'following' : 'idle';
    for (const [key, filtering] of this.filterings) this.refresh(key, filtering);
    const moduleChanges = log.state.moduleChanges.length;
    return {
      ...summaryOf(log, phase !== 'idle'),
      epoch,
      revision: this.revision,
      phase,
      indexedFraction,
      moduleChanges,
    };
  }

  async view(filter: EventFilter): Promise<View> {
    const key = JSON.stringify(filter);
    if (key === '{}') return this.whole?.spans === this.log.spans ? this.whole : (this.whole = new View(this.log));
    let filtering = this.filterings.get(key);
    if (!filtering) {
      const started = { abort: new AbortController(), offset: 0, due: 0 };
      filtering = Object.assign(started, { view: this.filter(key, started) });
    }
    this.filterings.delete(key);
    this.filterings.set(key, filtering);
    if (this.filterings.size > MAX_FILTERS) {
      const [[oldest, { abort }]] = this.filterings;
      this.filterings.delete(oldest);
      abort.abort(refusal('A later filter took the place of this one.'));
    }
    return filtering.view;
  }

  private async filter(key: string, filtering: Omit<Filtering, 'view'>): Promise<View> {
    const filter = JSON.parse(key) as EventFilter;
    filtering.due = Infinity;
    if (filter.cone) await this.indexed(filter.cone.event);
    const start = Date.now();
    filtering.offset = this.log.state.offset;
    try {
      return await filterLog(this.log, filter, this.pace(filtering.abort.signal));
    } finally {
      filtering.due = Date.now() + REFILTER_PATIENCE * (Date.now() - start);
    }
  }

  /** The old view goes on answering until the new one is ready. */
  private refresh(key: string, filtering: Filtering): void {
    if (filtering.offset === this.log.state.offset || Date.now() < filtering.due) return;
    const view = this.filter(key, filtering);
    const adopt = (): void => {
      filtering.view = view;
      this.revision++;
    };
    view.then(adopt, adopt);
  }

  cone(number: number): Cone | undefined {
    const { log, lastCone } = this;
    const apex = log.indexOf(number);
    if (apex < 0) return undefined;
    return lastCone?.apex === apex && lastCone.events.size === log.count
      ? lastCone
      : (this.lastCone = new Cone(log, apex));
  }

  close(): void {
    this.closing.abort(refusal('The log was closed or replaced.'));
    this.log.close();
  }
}
