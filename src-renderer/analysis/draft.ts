import type { Ref } from 'vue';
import type { Analysis, ChartSpec, Filter } from '../../src-main/contract/results/analysis.ts';
import type { Workbench } from '../workbench/index.ts';

/** The analysis of the Results tab. It has no file, and is kept with the folder's layout. */
export function useDraft({ storage }: Workbench): Ref<Analysis> {
  return storage.ref<Analysis>('analysis.draft', { version: 1, inputs: ['.'], charts: [] });
}

const keyOf = (inputs: readonly string[]): string => inputs.toSorted().join('\n');

/**
 * Turns the draft to other results. A chart would show those under its old title, so charts stay with the inputs that
 * they were made for, and come back with them. Gives the draft as it was, if charts were set aside.
 */
export function turnDraftTo(workbench: Workbench, inputs: string[], filter?: Filter): Analysis | undefined {
  const draft = useDraft(workbench);
  const aside = workbench.storage.ref<Record<string, ChartSpec[]>>('analysis.chartsAside.1', {});
  const before = draft.value;
  const [from, to] = [keyOf(before.inputs), keyOf(inputs)];
  const chartsByInputs = new Map(Object.entries(aside.value));
  if (before.charts.length > 0) chartsByInputs.set(from, [...(chartsByInputs.get(from) ?? []), ...before.charts]);
  draft.value = { ...before, inputs, filter, charts: chartsByInputs.get(to) ?? [] };
  chartsByInputs.delete(to);
  aside.value = Object.fromEntries(chartsByInputs);
  return from !== to && before.charts.length > 0 ? before : undefined;
}
