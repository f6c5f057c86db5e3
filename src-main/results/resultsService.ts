import { existsSync } from 'node:fs';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { resultsContract, VectorInfo } from '../contract/results.ts';
import { isWithin } from '../workspace/confinement.ts';
import type { Service } from '../workspace/service.ts';
import { chartOfResults, warmupOfChart } from './charts/chart.ts';
import { Jobs } from './jobs/jobs.ts';
import { groupsOf } from './query/groups.ts';
import { overviewOf } from './query/overview.ts';
import { type Results, Store } from './query/results.ts';
import { pageOf, runDetailsOf } from './query/tables.ts';
import { Columns } from './samples/envelope.ts';
import { BackgroundIndex } from './store/backgroundIndex.ts';
import { discardStore, isDamage, locateStore, openStore } from './store/database.ts';
import { canonicalInput, isResultFile } from './store/discover.ts';

const MAX_WARNINGS = 1000;
const MAX_CONSOLE_ROWS = 10_000;

/** A chart's query runs whenever its analysis is opened, with no Stop button at hand. */
const CHART_QUERY_SECONDS = 60;

export const resultsService: Service<typeof resultsContract> = ({ root, emit, onFilesChanged, own }) => {
  let store = new Store(openStore(locateStore(root)));
  let rebuilding: Promise<void> | undefined;
  const jobs = new Jobs(() => store.db.name);
  const index = new BackgroundIndex(
    () => store.db.name,
    (status) => emit('status', status),
    () => void rebuild(),
  );

  function rebuild(): Promise<void> {
    return (rebuilding ??= index.stop().then(() => {
      store.close();
      discardStore(store.db.name);
      store = new Store(openStore(locateStore(root)));
      rebuilding = undefined;
      void index.follow([]);
    }));
  }

  /** The store may be deleted or damaged at any time. It is derived, so it is then built again. */
  async function withStore<T>(work: () => T | Promise<T>): Promise<T> {
    await (existsSync(store.db.name) ? rebuilding : rebuild());
    try {
      return await work();
    } catch (error) {
      if (!isDamage(error)) throw error;
      await rebuild();
      throw refusal('The index of results was damaged, and is being built again.');
    }
  }

  onFilesChanged((changes) => {
    if (changes.some(({ path, isFolder }) => isFolder || isResultFile(path))) index.post({ type: 'changed' });
  });
  own(async () => {
    jobs.cancel();
    await index.stop();
    store.close();
  });

  return {
    follow: (inputs) => withStore(() => (void index.follow(inputs), index.status)),
    index: (inputs) => withStore(() => index.follow(inputs)),
    unfollow(folder) {
      const isMeant = (path: string): boolean => isWithin(folder, path) && !isWithin(root, path);
      return withStore(() => void index.unfollow((input) => isMeant(canonicalInput(input))));
    },
    cancelIndexing: () => index.post({ type: 'cancel' }),
    overview: (source, filter) => withStore(() => overviewOf(store.open(source), filter)),
    warnings: (source) =>
      withStore(() => {
        const { set, computedWarnings } = store.open(source);
        return [...computedWarnings, ...store.catalog.warningsOf(set)].slice(0, MAX_WARNINGS);
      }),
    groups: (source, filter, key) => withStore(() => groupsOf(store.open(source), filter, key)),
    rows: (source, filter, page) => withStore(() => pageOf(store.open(source), filter, page)),
    runDetails: (source, runId) => withStore(() => runDetailsOf(store.open(source), runId)),
    chart: (source, spec, viewport) =>
      withStore(() => {
        if (spec.sql === undefined) return chartOfResults(store.open(source), spec, viewport);
        return jobs.run('figureData', [source, spec, viewport.width], { timeLimitSeconds: CHART_QUERY_SECONDS });
      }),
    suggestWarmup: (source, spec) => withStore(() => warmupOfChart(store.open(source), spec)),
    query: (source, sql, name) => withStore(() => jobs.run('query', [source, sql, MAX_CONSOLE_ROWS], { name })),
    exportData: (source, request, output, name) =>
      withStore(() => jobs.run('exportData', [source, request, output], { name, output })),
    exportChart: (source, spec, size, output, name) =>
      withStore(() => jobs.run('exportChart', [source, spec, size, output], { name, output })),
    cancelJob: (name) => jobs.cancel(name),
    vectors: (inputs) => withStore(() => index.follow(inputs).then(() => listVectors(store.open({ inputs })))),
    trace: (id, { from, to, width }) =>
      withStore(() => {
        const vector = store.vectors.recorded(id);
        return vector.trace(new Columns(from ?? vector.start, to ?? vector.end, width));
      }),
  };
};

function listVectors(results: Results): VectorInfo[] {
  const { set } = results;
  return Array.from(results.selectByKind().vector, (row) => {
    const { module, name, unit, join, enumNames } = set.metricAt(row);
    const { count = 0, min, max } = results.details(row);
    return {
      id: set.idAt(row),
      runId: set.runAt(row).name,
      module,
      name,
      unit,
      isHeld: join === 'step',
      enumNames,
      count,
      min,
      max,
    };
  });
}
