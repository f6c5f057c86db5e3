import { computed, type Ref as VueRef, shallowRef, watch } from 'vue';
import type {
  Breakpoint,
  ChartedSignal,
  LiveStatus,
  Mode,
  Ref,
  Settings,
  Until,
} from '../../src-main/contract/live.ts';
import type { Launch } from '../../src-main/contract/runsLaunch.ts';
import type { Backend, Workbench } from '../workbench/index.ts';
import { onePerWorkbench } from '../workbench/onePerWorkbench.ts';

export type Tab = 'log' | 'traffic' | 'events' | 'charts' | 'breakpoints' | 'changes';

const NETWORK_ID = 1;
export const moduleRef = (id: number): Ref => ['module', `${id}`];
export const messageRef = (id: number): Ref => ['message', `${id}`];
export const isSameRef = (a: Ref, b: Ref): boolean =>
  a.length === b.length && a.every((step, index) => step === b[index]);

const [SLOWEST_MS, FASTEST_MS] = [3000, 20];

/** What the parts of the live view and its commands share. */
export class Live {
  readonly service: Backend['live'];
  readonly status = shallowRef<LiveStatus>();
  /** What the inspector shows, and what it showed before. */
  readonly selection = shallowRef<Ref>(moduleRef(NETWORK_ID));
  readonly visited = shallowRef<readonly Ref[]>([]);
  /** The module whose inside is drawn. */
  readonly level = shallowRef(NETWORK_ID);
  readonly tab = shallowRef<Tab>('log');
  /** The path of the module that the log and the traffic are narrowed to. */
  readonly logModule = shallowRef('');
  readonly breakpoints: VueRef<Breakpoint[]>;
  readonly charts: VueRef<ChartedSignal[]>;
  /** From 0 to 100. */
  readonly speed: VueRef<number>;
  /** What was last typed for a parameter, to be offered again after a restart. */
  readonly lastAnswers = new Map<string, string>();
  private isFollowing = false;

  readonly eventMs = computed(() => SLOWEST_MS * (FASTEST_MS / SLOWEST_MS) ** (this.speed.value / 100));
  readonly phase = computed(() => this.status.value?.phase);
  readonly isMoving = computed(() => this.phase.value === 'running' || this.phase.value === 'replaying');
  readonly canGoOn = computed(() => this.phase.value === 'paused' || this.phase.value === 'running');
  readonly canGoBack = computed(() => this.status.value?.previous !== undefined && this.phase.value !== 'starting');
  /** Changes whenever what is shown has to be fetched again. */
  readonly revision = computed(() => {
    const { session, revision } = this.status.value ?? {};
    return revision ? `${session}:${revision}` : undefined;
  });

  private readonly settings = computed((): Settings => ({
    breakpoints: this.breakpoints.value.map((each) => ({ ...each })),
    charts: this.charts.value.map((each) => ({ ...each })),
    eventMs: this.eventMs.value,
  }));

  constructor(private readonly workbench: Workbench) {
    const { backend, storage } = workbench;
    this.service = backend.live;
    this.breakpoints = storage.ref('live.breakpoints.1', []);
    this.charts = storage.ref('live.charts.1', []);
    this.speed = storage.ref('live.speed', 35, 'user');
  }

  /** Begins to hear of the run, when the view is first shown. A page that is loaded again finds its run going on. */
  follow(): void {
    if (this.isFollowing) return;
    this.isFollowing = true;
    const { connection, scope } = this.workbench;
    const reload = (): void => this.attempt(this.service.status().then((status) => (this.status.value = status)));
    scope.own(this.service.on('changed', (status) => (this.status.value = status)));
    scope.own(connection.reconnected.on(reload));
    scope.own(watch(this.settings, (settings) => this.attempt(this.service.configure(settings))));
    reload();
  }

  async start(launch: Launch, config: string, runNumber: number): Promise<void> {
    this.follow();
    await this.service.start(launch, config, runNumber, this.settings.value);
    [this.selection.value, this.visited.value] = [moduleRef(NETWORK_ID), []];
    [this.level.value, this.logModule.value] = [NETWORK_ID, ''];
  }

  /** Shows a refusal to the user, unless it only says that the run was given up meanwhile. */
  attempt(call: Promise<unknown>): void {
    const { session } = this.status.value ?? {};
    call.catch((error: unknown) => {
      const now = this.status.value;
      const isObsolete = now?.session !== session || now?.phase === 'starting' || now?.phase === 'failed';
      if (!isObsolete) this.workbench.notifications.error(error);
    });
  }

  run(mode: Mode, until?: Until): void {
    this.attempt(this.service.run(mode, until));
  }

  goTo(position: number): void {
    this.attempt(this.service.goTo(Math.max(1, position)));
  }

  select(ref: Ref): void {
    if (isSameRef(ref, this.selection.value)) return;
    this.visited.value = [...this.visited.value.slice(-50), this.selection.value];
    this.selection.value = ref;
  }

  selectEarlier(): void {
    this.selection.value = this.visited.value.at(-1) ?? this.selection.value;
    this.visited.value = this.visited.value.slice(0, -1);
  }

  breakpointOn(module: string): Breakpoint | undefined {
    return this.breakpoints.value.find((each) => each.kind === 'module' && each.module === module);
  }

  toggleBreakpointOn(module: string): void {
    const known = this.breakpointOn(module);
    if (known) this.breakpoints.value = this.breakpoints.value.filter((each) => each !== known);
    else this.breakpoints.value.push({ kind: 'module', module, isEnabled: true });
  }

  /** Lets the user complete a new breakpoint, or change the one at `index`. */
  async editBreakpoint(initial: Breakpoint, index = this.breakpoints.value.length): Promise<void> {
    const edited = await this.workbench.overlays.show<Breakpoint>(() => import('./BreakpointDialog.vue'), { initial });
    if (!edited) return;
    this.breakpoints.value[index] = edited;
    this.tab.value = 'breakpoints';
  }

  chart(signal: string, module: string): void {
    if (!this.charts.value.some((each) => each.signal === signal && each.module === module))
      this.charts.value.push({ signal, module });
    this.tab.value = 'charts';
  }

  showLogOf(module: string): void {
    this.logModule.value = module;
    if (this.tab.value !== 'traffic') this.tab.value = 'log';
  }
}

export const liveOf = onePerWorkbench(Live);
