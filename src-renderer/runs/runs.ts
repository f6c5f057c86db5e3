import { computed, shallowReactive, shallowRef } from 'vue';
import type { FileChange } from '../../src-main/contract/files.ts';
import type { Choice } from '../../src-main/contract/runs.ts';
import type { Launch } from '../../src-main/contract/runsLaunch.ts';
import { type BatchStatus, LAUNCH_FILE, type RunRow } from '../../src-main/contract/runsStatus.ts';
import type { Workbench } from '../workbench/index.ts';
import { onePerWorkbench } from '../workbench/onePerWorkbench.ts';
import { Launches } from './launches.ts';

const SETTLE_MS = 200;
const outputFile = /\.(sca|vec|vci|elog|sna|anf)$/i;

export const isActive = (batch: BatchStatus | undefined): boolean =>
  batch !== undefined && batch.phase !== 'planned' && batch.phase !== 'ended';

const isSameStudy = (one: Launch, other: Launch): boolean =>
  JSON.stringify([one.iniFiles, one.configs, one.runs]) === JSON.stringify([other.iniFiles, other.configs, other.runs]);

/** What the Run panel, the Run button and the menu share: a launch, and the batch or the plan that is shown for it. */
export class Runs {
  readonly launches: Launches;
  readonly shown = shallowRef<BatchStatus>();
  /** Why there is no table, or why the last start was refused. */
  readonly fault = shallowRef<unknown>();
  readonly isLoaded = shallowRef(false);
  readonly isStarting = shallowRef(false);
  readonly leftOnSlurm = shallowRef<readonly { launch: Launch; runs: number }[]>([]);
  private readonly activeById = shallowReactive(new Map<number, BatchStatus>());
  private readonly latest = new Map<number, BatchStatus>();
  private readonly afterEnd = new Map<number, () => unknown>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private turn = 0;
  private isFollowing = false;
  private isStale = false;

  readonly active = computed(() => [...this.activeById.values()]);
  readonly canStart = computed(
    () => this.launches.draft.value !== undefined && !this.isStarting.value && !isActive(this.shown.value),
  );
  readonly canRetry = computed(() => {
    const { counts, phase } = this.shown.value ?? {};
    return counts !== undefined && counts.failed + counts.stopped > 0 && phase !== 'stopping' && !this.isStarting.value;
  });

  constructor(private readonly workbench: Workbench) {
    this.launches = new Launches(workbench);
  }

  /** Begins to follow the project, when something first shows its runs. */
  follow(): void {
    if (this.isFollowing) return;
    this.isFollowing = true;
    const { backend, connection, scope } = this.workbench;
    const reload = async (): Promise<void> => {
      this.activeById.clear();
      for (const batch of await backend.runs.active()) this.take(batch);
      await this.update(true);
    };
    scope.own(backend.runs.on('changed', (batch) => this.take(batch)));
    scope.own(backend.files.on('changed', (changes) => void this.noteChanges(changes)));
    scope.own(connection.reconnected.on(reload));
    reload().catch((error: unknown) => (this.fault.value = error));
  }

  choose(name: string): Promise<void> {
    this.launches.choose(name);
    return this.update();
  }

  async chooseFile(path: string): Promise<void> {
    await this.launches.refresh();
    await this.choose(this.launches.nameOfFile(path));
  }

  change(fields: Partial<Launch>): void {
    this.launches.change(fields);
    this.updateSoon();
  }

  /** Brings a batch that is under way, or that was left to Slurm, into the panel. */
  async adopt(launch: Launch): Promise<void> {
    const saved = [...(this.launches.saved.value?.launches ?? [])].find(([, other]) => isSameStudy(launch, other));
    this.launches.name.value = saved?.[0] ?? this.launches.nameOfFile(launch.iniFiles[0]);
    this.launches.draft.value = launch;
    await this.update();
  }

  /** Gives the batch, unless it was refused. */
  async start(choice: Choice, fields: Partial<Launch> = {}): Promise<BatchStatus | undefined> {
    const { backend, documents, panels } = this.workbench;
    this.isStarting.value = true;
    this.turn++;
    try {
      void panels.show('runs');
      await documents.saveAll();
      const launch = (await this.launches.checked())!;
      await this.launches.save(this.launches.name.value, launch);
      this.isStale = false;
      this.show(await backend.runs.start({ ...launch, ...fields }, choice));
      this.leftOnSlurm.value = await backend.runs.leftOnSlurm();
      return this.shown.value;
    } catch (error) {
      this.fault.value = error;
      return undefined;
    } finally {
      this.isStarting.value = false;
    }
  }

  async retry(indexes?: number[]): Promise<void> {
    const batch = this.shown.value!;
    await (isActive(batch) ? this.workbench.backend.runs.retry(batch.id, indexes) : this.start(indexes ?? 'failed'));
  }

  stop(indexes?: number[]): Promise<void> {
    return this.workbench.backend.runs.stop(this.shown.value!.id, indexes);
  }

  togglePause(): Promise<void> {
    const { id, phase } = this.shown.value!;
    return this.workbench.backend.runs.pause(id, phase !== 'paused');
  }

  async cancelOnSlurm(launch: Launch): Promise<void> {
    await this.workbench.backend.runs.cancelOnSlurm(launch);
    await this.update(true);
  }

  /** Of one run, or of all that have finished. */
  async openChart(row?: RunRow): Promise<void> {
    const { results } = await this.workbench.backend.runs.files(this.shown.value!.id, row?.index);
    if (results.length === 0) return this.workbench.notifications.info('These runs recorded no scalars or vectors.');
    await this.workbench.commands.run('analysis.open', { paths: results });
  }

  /** A run without an event log is done again with one, which gives the same events. */
  async openSequenceChart(row: RunRow): Promise<void> {
    const { backend, editors, notifications } = this.workbench;
    const open = async (id: number): Promise<unknown> => {
      const [eventLog] = (await backend.runs.files(id, row.index)).eventLogs;
      return eventLog ? editors.open(eventLog) : notifications.info('The run left no event log.');
    };
    if (row.hasEventLog) return void (await open(this.shown.value!.id));
    const batch = await this.start([row.index], { recordEventLog: true });
    if (batch && this.activeById.has(batch.id))
      this.afterEnd.set(batch.id, () => open(batch.id).catch(notifications.error));
    else if (batch) await open(batch.id);
  }

  private async noteChanges(changes: readonly FileChange[]): Promise<void> {
    const telling = changes.filter(mayChangePlan);
    const isOwnSave =
      telling.every(({ path }) => path.endsWith(LAUNCH_FILE)) &&
      (telling.length === 0 || (await this.launches.isCurrent()));
    if (!isOwnSave) this.updateSoon(true);
  }

  private updateSoon(rereads = false): void {
    this.isStale ||= rereads;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(this.isStale), SETTLE_MS);
  }

  /** Shows the draft's batch, or a new plan for it. */
  async update(rereads = false): Promise<void> {
    if (this.isStarting.value) return;
    const { runs } = this.workbench.backend;
    const turn = ++this.turn;
    try {
      if (rereads) {
        await this.launches.refresh();
        this.leftOnSlurm.value = await runs.leftOnSlurm();
      }
      const draft = this.launches.draft.value;
      // A batch under way stays in view, even if its ini file is broken by now.
      const underWay = draft && this.active.value.find(({ launch }) => isSameStudy(launch, draft));
      const launch = await this.launches
        .checked()
        .catch((error: unknown) => (underWay ? draft : Promise.reject(error)));
      const batch = underWay ?? (launch && (await runs.plan(launch)));
      if (turn !== this.turn) return;
      if (!underWay) this.isStale = false;
      this.show(batch);
    } catch (error) {
      if (turn === this.turn) [this.shown.value, this.fault.value] = [undefined, error];
    } finally {
      this.isLoaded.value = true;
    }
  }

  private show(batch: BatchStatus | undefined): void {
    this.fault.value = undefined;
    // News of a batch may overtake the answer that names it.
    this.shown.value = batch && (this.latest.get(batch.id) ?? batch);
    if (this.shown.value) this.take(this.shown.value);
  }

  private take(batch: BatchStatus): void {
    const hasJustEnded = this.activeById.has(batch.id) && !isActive(batch);
    for (const id of this.latest.keys()) if (id < batch.id && !this.activeById.has(id)) this.latest.delete(id);
    this.latest.set(batch.id, batch);
    if (isActive(batch)) this.activeById.set(batch.id, batch);
    else this.activeById.delete(batch.id);
    if (this.shown.value?.id === batch.id) this.shown.value = batch;
    if (!hasJustEnded) return;
    this.afterEnd.get(batch.id)?.();
    this.afterEnd.delete(batch.id);
    if (this.isStale) this.updateSoon();
  }
}

/** New results are what a batch is expected to bring. */
function mayChangePlan({ kind, path, isFolder }: FileChange): boolean {
  return kind === 'removed' || !(isFolder || outputFile.test(path));
}

export const runsOf = onePerWorkbench(Runs);
