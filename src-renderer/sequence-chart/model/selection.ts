import { ref, shallowRef, watch } from 'vue';
import type { ChartArrow, EventDetails, Fields } from '../../../src-main/contract/eventlogTypes.ts';
import type { Chart } from './chart.ts';
import { coalesced } from './latest.ts';

/** The selected event or arrow, and a second event to measure the time to. */
export class Selection {
  readonly event = ref<number>();
  readonly other = ref<number>();
  readonly arrow = shallowRef<ChartArrow>();
  readonly details = shallowRef<EventDetails>();
  readonly otherDetails = shallowRef<EventDetails>();
  readonly arrowFields = shallowRef<Fields>([]);
  private readonly refresh: () => Promise<void>;

  constructor(private readonly chart: Chart) {
    this.refresh = coalesced(() => this.fetch(), chart.report);
    watch([this.event, this.other, this.arrow, chart.version], this.refresh);
    // An arrow is known by its place in the file, which means nothing in the next run's log.
    watch(
      () => chart.feed.status.value?.epoch,
      () => (this.arrow.value = undefined),
    );
  }

  private async fetch(): Promise<void> {
    const { service, source, path } = this.chart;
    const detailsOf = (event?: number): Promise<EventDetails | undefined> | undefined =>
      event === undefined ? undefined : service.event(source.value, event);
    const arrow = this.arrow.value;
    [this.details.value, this.otherDetails.value, this.arrowFields.value] = await Promise.all([
      detailsOf(this.event.value),
      detailsOf(this.other.value),
      arrow ? service.arrowFields(path, arrow.offset) : [],
    ]);
  }

  clear(): void {
    this.event.value = this.other.value = this.arrow.value = undefined;
  }

  selectEvent(event: number): void {
    this.clear();
    this.event.value = event;
  }

  selectArrow(arrow: ChartArrow): void {
    this.clear();
    this.arrow.value = arrow;
  }

  measureTo(event: number): void {
    if (this.event.value === undefined) this.selectEvent(event);
    else this.other.value = event;
  }

  /** Selects the first cause, or the consequence that carries on the same message, or else the first. */
  async step(direction: 'causes' | 'consequences'): Promise<void> {
    await this.refresh();
    const details = this.details.value;
    const links = details?.[direction] ?? [];
    const next =
      direction === 'causes'
        ? links[0]?.event
        : (links.find(({ name, kind }) => name === details?.message?.name && kind !== 'self') ?? links[0])?.event;
    const end = this.arrow.value?.[direction === 'causes' ? 'from' : 'to'].event;
    const event = next ?? end;
    if (event !== undefined) await this.chart.goTo('eventNumber', event);
  }

  /** Selects the kept event just after or before the selected one, or else the first in view. */
  async stepInOrder(step: 1 | -1): Promise<void> {
    const { chart } = this;
    const from = this.event.value;
    const place =
      from === undefined ? undefined : await chart.service.locate(chart.source.value, 'eventNumber', from, 'step');
    await chart.goTo('step', place ? place.rank + step : chart.visibleRanks.value.from);
  }
}
