import {
  computed,
  type ComputedRef,
  inject,
  type InjectionKey,
  onScopeDispose,
  provide,
  type Ref,
  ref,
  shallowRef,
  watch,
} from 'vue';
import type { IndexStatus, Source } from '../../src-main/contract/results.ts';
import type { Analysis, ChartSpec } from '../../src-main/contract/results/analysis.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import { resolveInput } from './inputs.ts';

/** The browser, the SQL console, or a chart by its index. */
export type PageName = 'browse' | 'sql' | number;

/** What all parts of one analysis view share. */
export interface AnalysisModel {
  readonly analysis: Ref<Analysis>;
  /** Where relative inputs start, and where exports go by default. */
  readonly folder: string;
  readonly source: ComputedRef<Source>;
  readonly status: Ref<IndexStatus | undefined>;
  /** Why the inputs cannot be indexed. */
  readonly failure: ComputedRef<string | undefined>;
  /** The folders elsewhere that the inputs lie in, and that the user has not allowed to be read. */
  readonly forbidden: Ref<readonly string[]>;
  /** Changes when results have, though no more often than is worth redrawing. */
  readonly revision: Ref<number>;
  readonly page: Ref<PageName>;
  /** Of the chart shown last, so that the next can be asked for before it is laid out. */
  readonly chartWidth: Ref<number>;
  /** An undefined value removes its key. */
  edit(changes: Partial<Analysis>): void;
  /** Goes to an equal chart instead, if there is one. */
  addChart(spec: ChartSpec): void;
  follow(): Promise<void>;
}

const REFRESH_MS = 400;
/** Each refresh makes the backend list all results anew, which must not hold up a large import. */
const REFRESH_MS_PER_FILE = 0.4;

const key: InjectionKey<AnalysisModel> = Symbol('analysis');

export const useAnalysis = (): AnalysisModel => inject(key)!;

/** A copy without reactive proxies or undefined values, as a file and the backend take it. */
export const plain = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

export function provideAnalysis(analysis: Ref<Analysis>, folder: string): AnalysisModel {
  const { backend, connection, paths } = useWorkbench();
  const status = shallowRef<IndexStatus>();
  const refusal = ref<string>();
  const forbidden = shallowRef<readonly string[]>([]);
  const revision = ref(0);
  const page = ref<PageName>('browse');
  const source = computed(() => ({
    inputs: analysis.value.inputs.map((input) => resolveInput(paths, folder, input)),
    computed: analysis.value.computed,
  }));

  let timer: ReturnType<typeof setTimeout> | undefined;
  let [shownRevision, refreshedAt] = [-1, 0];
  function noteStatus(latest: IndexStatus): void {
    status.value = latest;
    if (latest.revision === shownRevision) return;
    clearTimeout(timer);
    const pause =
      latest.state === 'indexing' ? Math.max(REFRESH_MS, latest.filesDone * REFRESH_MS_PER_FILE) : REFRESH_MS;
    const refresh = (): void => {
      [timer, shownRevision, refreshedAt] = [undefined, status.value!.revision, performance.now()];
      revision.value++;
    };
    timer = setTimeout(refresh, refreshedAt + pause - performance.now());
  }

  async function follow(): Promise<void> {
    try {
      const before = status.value;
      const started = await backend.results.follow(source.value.inputs);
      // An event that has come meanwhile is newer.
      if (status.value === before) noteStatus(started);
      if (refusal.value !== undefined) revision.value++;
      [refusal.value, forbidden.value] = [undefined, []];
    } catch (error) {
      const folders = await backend.session.resultFolders(source.value.inputs).catch(() => undefined);
      forbidden.value = folders?.missing ?? [];
      refusal.value = messageOf(error);
    }
  }

  onScopeDispose(backend.results.on('status', noteStatus));
  onScopeDispose(connection.reconnected.on(() => void follow().then(() => revision.value++)));
  onScopeDispose(() => clearTimeout(timer));
  watch(() => source.value.inputs.join('\n'), follow, { immediate: true });
  watch(
    () => analysis.value.charts.length,
    (count) => typeof page.value === 'number' && page.value >= count && (page.value = count > 0 ? count - 1 : 'browse'),
  );

  const edit: AnalysisModel['edit'] = (changes) => void (analysis.value = plain({ ...analysis.value, ...changes }));
  const model: AnalysisModel = {
    ...{ analysis, folder, source, status, forbidden, revision, page, edit, follow },
    chartWidth: ref(1000),
    failure: computed(() => refusal.value ?? status.value?.failure),
    addChart(spec) {
      const { charts } = analysis.value;
      const existing = charts.findIndex((chart) => JSON.stringify(chart) === JSON.stringify(spec));
      if (existing < 0) edit({ charts: [...charts, spec] });
      page.value = existing < 0 ? charts.length : existing;
    },
  };
  provide(key, model);
  return model;
}
