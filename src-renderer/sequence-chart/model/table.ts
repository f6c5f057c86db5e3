import { type Ref, ref, shallowRef, watch } from 'vue';
import type { DetailLevel } from '../../../src-main/contract/eventlog.ts';
import type { RowPlace, TableRow } from '../../../src-main/contract/eventlogTypes.ts';
import type { Chart } from './chart.ts';
import { coalesced } from './latest.ts';

/** While the chart moves, the table catches up this often. Laying out its rows at every frame would slow the chart. */
const KEEP_UP_MS = 120;
const ROWS_ABOVE_TARGET = 3;
const BEFORE_ALL_LINES = -1;

/** The page of the event table that is in view, kept in step with the chart. */
export class Table {
  readonly rows = shallowRef<readonly TableRow[]>([]);
  readonly capacity = ref(0);
  /** The row that a search found. */
  readonly found = shallowRef<TableRow>();
  readonly searchState = ref<'idle' | 'searching' | 'missing'>('idle');
  private top: RowPlace = { rank: 0, line: BEFORE_ALL_LINES };
  private shift = 0;
  private searches = 0;
  private keepUpTimer?: ReturnType<typeof setTimeout>;
  private readonly refresh: () => Promise<void>;

  constructor(
    private readonly chart: Chart,
    readonly level: Ref<DetailLevel>,
  ) {
    this.refresh = coalesced(() => this.fetch(), chart.report);
    watch([chart.version, level, this.capacity], this.refresh);
    watch(chart.selection.event, () => this.showSelected().catch(chart.report));
    watch(chart.visibleRanks, () => this.keepUpSoon());
    watch(chart.timeline, () => (this.found.value = undefined));
  }

  private async fetch(): Promise<void> {
    const { chart, top, shift, level, capacity } = this;
    if (capacity.value < 1 || !chart.feed.status.value) return;
    this.shift = 0;
    const rows = await chart.service.rows(chart.source.value, level.value, top, shift, capacity.value);
    this.rows.value = rows;
    if (this.top === top && rows.length > 0) this.top = { rank: rows[0].rank, line: rows[0].line };
  }

  private show(rank: number, line = BEFORE_ALL_LINES, shift = 0): Promise<void> {
    [this.top, this.shift] = [{ rank, line }, shift];
    return this.refresh();
  }

  private async showSelected(): Promise<void> {
    const { service, source, selection } = this.chart;
    const event = selection.event.value;
    if (event === undefined || this.found.value?.event === event) return;
    if (this.rows.value.some((row) => row.event === event && row.kind === 'event')) return;
    const place = await service.locate(source.value, 'eventNumber', event, 'step');
    if (place) await this.show(place.rank, BEFORE_ALL_LINES, -ROWS_ABOVE_TARGET);
  }

  private keepUpSoon(): void {
    this.keepUpTimer ??= setTimeout(() => {
      this.keepUpTimer = undefined;
      this.keepUp();
    }, KEEP_UP_MS);
  }

  /** The table starts at the chart's left edge, unless the selected event is in view. */
  private keepUp(): void {
    const { scene, leader, selection, visibleRanks, isFollowingEnd } = this.chart;
    if (!scene.value || leader.value !== 'chart') return;
    const { from, to } = visibleRanks.value;
    const selected = scene.value.events.find(({ number }) => number === selection.event.value);
    if (isFollowingEnd.value) void this.show(scene.value.extent.count);
    else if (!selected || selected.rank < from || selected.rank > to) void this.show(Math.ceil(from));
    else if (!this.rows.value.some(({ rank }) => rank === selected.rank))
      void this.show(selected.rank, BEFORE_ALL_LINES, -ROWS_ABOVE_TARGET);
  }

  private async lead(move: Promise<void>): Promise<void> {
    this.chart.leader.value = 'table';
    await move;
    const [first] = this.rows.value;
    if (first && this.chart.pendingChanges.value === 0) await this.chart.goTo('step', first.rank, false);
  }

  scrollBy(rows: number): void {
    this.shift = Math.max(-1000, Math.min(1000, this.shift + rows));
    void this.lead(this.refresh());
  }

  /** From 0 to 1. */
  scrollTo(share: number): void {
    void this.lead(this.show(Math.round(share * (this.chart.scene.value?.extent.count ?? 0))));
  }

  select(event: number): Promise<unknown> {
    this.chart.leader.value = 'table';
    return this.chart.goTo('eventNumber', event);
  }

  /** Goes on from the last row found, or else from the top of the page. */
  async search(query: string, isBackward: boolean): Promise<void> {
    const { service, source } = this.chart;
    const turn = ++this.searches;
    const isOnPage = this.rows.value.some(({ rank }) => rank === this.found.value?.rank);
    const from = isOnPage ? this.found.value! : { ...this.top, line: this.top.line - (isBackward ? 0 : 1) };
    this.searchState.value = 'searching';
    try {
      const row = await service.search(
        source.value,
        this.level.value,
        query,
        { rank: from.rank, line: from.line },
        isBackward,
      );
      if (turn !== this.searches) return;
      this.found.value = row;
      if (row) await Promise.all([this.select(row.event), this.show(row.rank, row.line, -ROWS_ABOVE_TARGET)]);
      this.searchState.value = row ? 'idle' : 'missing';
    } catch (error) {
      if (turn !== this.searches) return;
      this.searchState.value = 'idle';
      this.chart.report(error);
    }
  }
}
