import { computed, type ComputedRef, inject, type InjectionKey, type Ref } from 'vue';
import type { TimelineMode } from '../../src-main/contract/eventlogTypes.ts';
import type { Workbench } from '../workbench/index.ts';
import type { Picture } from './draw/frame.ts';
import { pensFor } from './draw/pens.ts';
import { type Bookmark, Bookmarks } from './model/bookmarks.ts';
import { Chart } from './model/chart.ts';
import { timeBetween } from './model/time.ts';
import { Traces } from './model/traces.ts';

/** What the parts of one sequence chart editor share. */
export interface ChartContext {
  readonly workbench: Workbench;
  readonly chart: Chart;
  readonly bookmarks: Bookmarks;
  readonly traces: Traces;
  /** The kinds of things that are switched off in the legend. */
  readonly hiddenKinds: Ref<string[]>;
  readonly timeDifference: ComputedRef<string | undefined>;
  readonly picture: ComputedRef<Picture | undefined>;
  /** For a replayed log, the vector file that it explains. */
  resultFile?: string;
}

export const chartKey: InjectionKey<ChartContext> = Symbol('sequence chart');

export const useChart = (): ChartContext => inject(chartKey)!;

export function createChartContext(workbench: Workbench, path: string): ChartContext {
  const { backend, storage, paths, theme } = workbench;
  const chart = new Chart(backend.eventlog, path, storage.ref<TimelineMode>('sequenceChart.mode', 'nonlinear', 'user'));
  const bookmarks = new Bookmarks(storage.ref<Bookmark[]>(`sequenceChart.bookmarks.1:${paths.relative(path)}`, []));
  const traces = new Traces(backend.results, chart);
  const hiddenKinds = storage.ref<string[]>('sequenceChart.hiddenKinds', [], 'user');
  const { selection, viewport, layout } = chart;

  const timeDifference = computed(() => {
    const [first, second] = [selection.details.value, selection.otherDetails.value];
    return first && second && timeBetween(first.time, second.time);
  });

  const picture = computed((): Picture | undefined => {
    const [scene, other, text] = [chart.scene.value, selection.other.value, timeDifference.value];
    return (
      scene && {
        scene,
        width: viewport.width.value,
        height: layout.height.value,
        mode: chart.mode.value,
        range: viewport.range.value,
        pens: pensFor(theme.colors.value),
        axes: layout.axes.value,
        rowOf: layout.rowOf.value,
        top: layout.top.value,
        spacing: layout.spacing.value,
        hiddenKinds: [...hiddenKinds.value],
        selectedEvent: selection.event.value,
        selectedArrow: selection.arrow.value,
        measure: other === undefined || !text ? undefined : { event: other, text },
        bookmarks: bookmarks.events.value,
        traces: traces.all.value,
      }
    );
  });
  return { workbench, chart, bookmarks, traces, hiddenKinds, timeDifference, picture };
}
