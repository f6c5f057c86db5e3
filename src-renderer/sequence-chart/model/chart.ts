import { computed, type Ref, ref, shallowRef, watch } from 'vue';
import type { EventFilter, LogSource, SceneRequest } from '../../../src-main/contract/eventlog.ts';
import type { Density, EventPlace, Scene, TimelineMode } from '../../../src-main/contract/eventlogTypes.ts';
import { type Backend, messageOf } from '../../workbench/index.ts';
import { AxisLayout } from './axisLayout.ts';
import { interpolate, landmarksOf } from './landmarks.ts';
import { coalesced } from './latest.ts';
import { LogFeed } from './logFeed.ts';
import { Selection } from './selection.ts';
import { type Range, Viewport } from './viewport.ts';

/** A scene reaches this part of the width beyond each edge, and is fetched again when less than a third is left. */
const OVERSCAN = 0.4;
const PIXELS_PER_EVENT = 2;
const PIXELS_PER_BIN = 4;
/** When the chart opens or jumps, events are about this far apart. */
const COMFORTABLE_PIXELS = 36;
const DENSITY_ROW_STEP = 16;
const OVERVIEW_BINS = 240;
const leastSpans: Record<TimelineMode, number> = { linear: 1e-12, eventNumber: 2, step: 2, nonlinear: 2 };

export interface LoadedScene extends Scene {
  readonly request: SceneRequest;
  /** All that it depends on, besides the range. */
  readonly identity: string;
}

/** Positions mean something only under one filter and mode, so the two change together with the viewport. */
interface Timeline {
  readonly filter: EventFilter;
  readonly mode: TimelineMode;
}

/** The state of one open chart, and its fetching. Painting reads it and never waits. */
export class Chart {
  readonly feed: LogFeed;
  readonly viewport = new Viewport();
  readonly layout: AxisLayout;
  readonly selection: Selection;
  readonly scene = shallowRef<LoadedScene>();
  readonly overview = shallowRef<Density>();
  readonly timeline = shallowRef<Timeline>({ filter: {}, mode: 'nonlinear' });
  /** What the user asked for; hidden axes add to it in `timeline`. */
  readonly filter = shallowRef<EventFilter>({});
  readonly onlyActiveAxes = ref(false);
  readonly isFollowingEnd = ref(false);
  /** Which of the two the user last moved. The other keeps in step with it. */
  readonly leader = ref<'chart' | 'table'>('chart');
  readonly error = ref<string>();
  readonly pendingChanges = ref(0);
  private hasView = false;
  private changes: Promise<unknown> = Promise.resolve();

  readonly source = computed((): LogSource => ({ path: this.path, filter: this.timeline.value.filter }));
  readonly mode = computed(() => this.timeline.value.mode);
  readonly isFiltered = computed(() => Object.keys(this.timeline.value.filter).length > 0);
  /** Changes whenever answers about the events may have. */
  readonly version = computed(() =>
    JSON.stringify([this.feed.status.value?.epoch, this.feed.status.value?.revision, this.timeline.value.filter]),
  );

  constructor(
    readonly service: Backend['eventlog'],
    readonly path: string,
    private readonly preferredMode: Ref<TimelineMode>,
  ) {
    this.feed = new LogFeed(service, path);
    this.layout = new AxisLayout(this.feed.modules);
    this.selection = new Selection(this);
    if (Object.hasOwn(leastSpans, preferredMode.value)) this.timeline.value = { filter: {}, mode: preferredMode.value };
    this.viewport.leastSpan = leastSpans[this.mode.value];
    watch([this.identity, this.viewport.range, this.viewport.width], this.refreshScene);
    watch([this.version, this.mode, this.onlyActiveAxes], this.refreshOverview);
    watch(
      () => this.feed.status.value?.epoch,
      () => (this.error.value = undefined),
    );
    watch(this.isFollowingEnd, (isFollowing) => isFollowing && this.showEnd());
    watch(
      () => this.layout.arrangement.value.hidden,
      () => this.setFilter(this.filter.value),
    );
  }

  readonly report = (error: unknown): void => void (this.error.value = messageOf(error));

  private readonly densityRows = computed(() => {
    const { first, end } = this.layout.visibleRows.value;
    const [from, to] = [Math.floor(first / DENSITY_ROW_STEP), Math.ceil(end / DENSITY_ROW_STEP)];
    return this.layout.axes.value.slice(from * DENSITY_ROW_STEP, to * DENSITY_ROW_STEP).map(({ module }) => module.id);
  });

  private readonly identity = computed(() =>
    JSON.stringify([this.version.value, this.mode.value, this.selection.event.value, this.densityRows.value]),
  );

  /** Whether the scene at hand is the one for what is in view. */
  readonly isCurrent = computed(() => {
    const scene = this.scene.value;
    if (scene?.identity !== this.identity.value) return false;
    const { from, to } = this.viewport.range.value;
    const { request } = scene;
    const reserve = ((to - from) * OVERSCAN) / 3;
    const zoom = (request.to - request.from) / (1 + 2 * OVERSCAN) / (to - from);
    return request.from <= from - reserve && request.to >= to + reserve && zoom < 1.25;
  });

  /** The ranks at the view's edges. */
  readonly visibleRanks = computed((): Range => {
    const landmarks = this.scene.value ? landmarksOf(this.scene.value) : [];
    const { from, to } = this.viewport.range.value;
    return { from: interpolate(landmarks, 'x', from, 'rank'), to: interpolate(landmarks, 'x', to, 'rank') };
  });

  private requestFor({ from, to }: Range, mode = this.mode.value): SceneRequest {
    const margin = (to - from) * OVERSCAN;
    const pixels = Math.min(5000, Math.max(200, this.viewport.width.value)) * (1 + 2 * OVERSCAN);
    return {
      mode,
      from: from - margin,
      to: to + margin,
      maxEvents: Math.round(pixels / PIXELS_PER_EVENT),
      bins: Math.round(pixels / PIXELS_PER_BIN),
      rows: this.densityRows.value,
      selected: this.selection.event.value,
    };
  }

  private readonly refreshScene = coalesced(async () => {
    if (!this.feed.status.value || this.viewport.width.value === 0) return;
    if (!this.hasView) await this.change(() => this.showStart());
    if (this.isCurrent.value) return;
    const [timeline, identity] = [this.timeline.value, this.identity.value];
    const request = this.requestFor(this.viewport.range.value);
    const scene = await this.service.scene(this.source.value, request);
    if (timeline !== this.timeline.value) return;
    const hasGrown = scene.extent.to !== this.viewport.extent.to;
    const isBeyond = scene.extent.count > 0 && request.from > scene.extent.to;
    this.viewport.extent = scene.extent;
    this.scene.value = { ...scene, request, identity };
    const landmarks = landmarksOf(scene);
    const numberAt = (x: number): number => interpolate(landmarks, 'x', x, 'number');
    this.layout.nearby.value = { from: numberAt(request.from), to: numberAt(request.to) };
    if (hasGrown && (this.isFollowingEnd.value || isBeyond)) this.showEnd();
  }, this.report);

  private readonly refreshOverview = coalesced(async () => {
    if (!this.feed.status.value) return;
    const { source, mode } = { source: this.source.value, mode: this.mode.value };
    const wantsActive = this.onlyActiveAxes.value || Object.keys(this.filter.value).length > 0;
    this.layout.active.value = wantsActive ? await this.service.activeModules(source) : undefined;
    const { count } = (await this.measure({ filter: source.filter, mode })).extent;
    const bins = mode === 'linear' ? OVERVIEW_BINS : Math.max(1, Math.min(OVERVIEW_BINS, Math.floor(count / 12)));
    this.overview.value = await this.service.overview(source, mode, bins);
  }, this.report);

  /** Moves that take several calls run one after another, so that each finds the timeline as the last left it. */
  private change<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    this.pendingChanges.value++;
    const done = this.changes
      .then(work)
      .catch((error: unknown) => void this.report(error))
      .finally(() => this.pendingChanges.value--);
    return (this.changes = done);
  }

  private async measure({ filter, mode }: Timeline): Promise<Scene> {
    return this.service.scene({ path: this.path, filter }, { mode, from: 0, to: 0, maxEvents: 0, bins: 1, rows: [] });
  }

  /** A range in which the events about a rank can be told apart. */
  private async comfortableRange({ filter, mode }: Timeline, rank: number, count: number): Promise<Range> {
    const events = this.viewport.width.value / COMFORTABLE_PIXELS;
    const first = count < 1.5 * events ? 0 : Math.max(0, Math.min(rank - events / 2, count - 1 - events));
    const last = count < 1.5 * events ? count - 1 : first + events;
    const [from, to] = await this.service.convert({ path: this.path, filter }, 'step', [first, last], mode);
    return { from, to };
  }

  private async showStart(): Promise<void> {
    if (this.hasView) return;
    const { extent } = await this.measure(this.timeline.value);
    const range = await this.comfortableRange(this.timeline.value, 0, extent.count);
    this.hasView = extent.count > 0;
    // A log that has only just begun would be blown up to fill the view.
    const isBeginning = this.feed.status.value?.phase === 'following' && this.mode.value !== 'linear';
    const to = isBeginning ? Math.max(range.to, range.from + this.viewport.width.value / COMFORTABLE_PIXELS) : range.to;
    this.viewport.extent = { ...extent, to: Math.max(to, extent.to) };
    this.viewport.show(this.viewport.around({ from: range.from, to }));
    if (this.isFollowingEnd.value) this.showEnd();
  }

  private showEnd(): void {
    this.leader.value = 'chart';
    const { viewport } = this;
    if (viewport.pixelOf(viewport.extent.to) > 0.9 * viewport.width.value || viewport.pixelOf(viewport.extent.to) < 0)
      viewport.place(viewport.extent.to, 0.9);
  }

  /** Every move that the user makes in the chart goes through here. */
  steer(): Viewport {
    this.leader.value = 'chart';
    this.isFollowingEnd.value = false;
    return this.viewport;
  }

  showAll(): void {
    this.steer().show(this.viewport.around(this.viewport.extent), true);
  }

  private adopt(timeline: Timeline, { extent }: Scene, range: Range): void {
    this.scene.value = undefined;
    this.timeline.value = timeline;
    this.viewport.extent = extent;
    this.viewport.leastSpan = leastSpans[timeline.mode];
    this.viewport.show(this.viewport.around(range));
  }

  /** Keeps the same events in view. */
  setMode(mode: TimelineMode): Promise<void> {
    this.preferredMode.value = mode;
    return this.change(async () => {
      const timeline = { ...this.timeline.value, mode };
      const { from, to } = this.viewport.range.value;
      const [first, last] = await this.service.convert(this.source.value, this.mode.value, [from, to], 'step');
      const scene = await this.measure(timeline);
      const ranks = last - first < 2 ? [first - 1, last + 1] : [Math.ceil(first), Math.floor(last)];
      const [left, right] = await this.service.convert(this.source.value, 'step', ranks, mode);
      this.adopt(timeline, scene, left < right ? { from: left, to: right } : scene.extent);
    });
  }

  /** Stays at the selected event, or else at the middle of the view. A filter that fails changes nothing. */
  setFilter(wanted: EventFilter): Promise<void> {
    return this.change(async () => {
      const hiddenModules = [...this.layout.arrangement.value.hidden];
      const filter: EventFilter = JSON.parse(
        JSON.stringify(hiddenModules.length > 0 ? { ...wanted, hiddenModules } : wanted),
      );
      const timeline = { filter, mode: this.mode.value };
      const middle = this.viewport.positionAt(this.viewport.width.value / 2);
      const [centre] = await this.service.convert(this.source.value, timeline.mode, [middle], 'eventNumber');
      const scene = await this.measure(timeline);
      const anchor = this.selection.event.value ?? centre;
      const place = await this.service.locate({ path: this.path, filter }, 'eventNumber', anchor, 'step');
      const range = await this.comfortableRange(timeline, place?.rank ?? 0, scene.extent.count);
      this.error.value = undefined;
      this.filter.value = wanted;
      if (place?.number !== this.selection.event.value) this.selection.clear();
      this.adopt(timeline, scene, range);
    });
  }

  /** Brings the first event at or after a position into view, zooming in if it could not be seen, and selects it. */
  goTo(by: TimelineMode, position: number, isSelecting = true): Promise<EventPlace | undefined> {
    return this.change(async () => {
      await this.showStart();
      const place = await this.service.locate(this.source.value, by, position, this.mode.value);
      if (!place) return undefined;
      const { viewport } = this;
      this.isFollowingEnd.value = false;
      if (place.x > viewport.extent.to) viewport.extent = (await this.measure(this.timeline.value)).extent;
      if (isSelecting && this.scene.value?.density)
        viewport.show(
          viewport.around(await this.comfortableRange(this.timeline.value, place.rank, viewport.extent.count)),
        );
      else viewport.reveal(place.x);
      if (!isSelecting) return place;
      this.selection.selectEvent(place.number);
      if (this.layout.rowOf.value(place.module) < 0)
        this.layout.nearby.value = { from: place.number, to: place.number };
      this.layout.reveal(place.module);
      return place;
    });
  }

  /** Orders the axes by the arrows in view, or by those at its middle when it is zoomed far out. */
  async reduceCrossings(): Promise<void> {
    const { from, to } = this.visibleRanks.value;
    const [middle, reach] = [(from + to) / 2, Math.min(1000, (to - from) / 2)];
    const request = { ...this.requestFor({ from: middle - reach, to: middle + reach }, 'step'), maxEvents: 10_000 };
    this.layout.reduceCrossings((await this.service.scene(this.source.value, request)).arrows);
  }
}
