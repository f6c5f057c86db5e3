import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { chartOfResults } from '../../src-main/results/charts/chart.ts';
import { applyOperations } from '../../src-main/results/compute/chain.ts';
import { Store } from '../../src-main/results/query/results.ts';
import { formatTime } from '../../src-main/results/samples/time.ts';
import { locateStore, openStore } from '../../src-main/results/store/database.ts';
import { Importer } from '../../src-main/results/store/importer.ts';
import { folderWith } from '../support/product.ts';

/** A store over a scratch folder, in this process. */
export function indexed(files, { stepBytes = undefined, folder = folderWith(files) } = {}) {
  const store = new Store(openStore(locateStore(folder)));
  onTestFinished(() => store.close());
  const importer = new Importer(store.db, stepBytes);
  const update = () => [...importer.update([folder])];
  const open = (computed?) => store.open({ inputs: [folder], computed });
  update();
  return {
    folder,
    store,
    update,
    open,
    path: (name) => join(folder, name),
    chart: (spec, viewport = { width: 800 }) => chartOfResults(open(), spec, viewport),
    warnings: () => store.catalog.warningsOf(open().set).map(({ place, message }) => `${place.line}: ${message}`),
    vectors: (operations = [], filter = {}) => applyOperations(open(), open().selectByKind(filter).vector, operations),
  };
}

/** `[exact time, value, event]` of each sample. */
export async function samplesOf(processed) {
  const vector = await processed.open();
  return vector.blocks.flatMap((summary) => {
    const block = vector.read(summary);
    return Array.from({ length: block.count }, (_, i) => [
      formatTime(block.exactTime(i)),
      block.value[i],
      block.event[i],
    ]);
  });
}

/** All that a store knows, in a form that two stores can be compared by. */
export async function contentOf({ open, vectors, warnings }) {
  const results = open();
  const { set } = results;
  const items = Array.from(set.value, (_, row) => {
    const { kind, module, name, attributes } = set.metricAt(row);
    const { count, min, max, startTime, endTime, bins, text } = results.details(row);
    const value = Number(set.value[row].toPrecision(10));
    return {
      run: set.runAt(row).label,
      kind,
      module,
      name,
      attributes,
      value,
      count,
      min,
      max,
      startTime,
      endTime,
      bins,
      text,
    };
  });
  const samples = [];
  for (const vector of vectors()) samples.push(await samplesOf(vector));
  const runs = set.runs.map(({ name, attributes, variables }) => ({ name, attributes, variables }));
  return { runs, items, samples, warnings: warnings() };
}
