import { computed, shallowReactive } from 'vue';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';

/** The diagnostics that editors underline and the Problems panel lists. */
export class Problems {
  private readonly bySource = shallowReactive(new Map<string, readonly Diagnostic[]>());

  readonly hasReport = computed(() => this.bySource.size > 0);
  readonly all = computed(() => [...this.bySource.values()].flat());
  /** Those without a place are under the empty path. */
  readonly byFile = computed(() => Map.groupBy(this.all.value, ({ place }) => place?.file ?? ''));

  /** Replaces all that `source` has reported before. */
  set(source: string, diagnostics: readonly Diagnostic[]): void {
    this.bySource.set(source, diagnostics);
  }
}
