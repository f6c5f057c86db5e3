import type { Ref } from 'vue';
import type { Analysis } from '../../src-main/contract/results/analysis.ts';
import type { Workbench } from '../workbench/index.ts';

/** The analysis of the Results tab. It has no file, and is kept with the folder's layout. */
export function useDraft({ storage }: Workbench): Ref<Analysis> {
  return storage.ref<Analysis>('analysis.draft', { version: 1, inputs: ['.'], charts: [] });
}
