import { computed, shallowRef, watch } from 'vue';
import type { VectorInfo } from '../../../src-main/contract/results.ts';
import type { Backend } from '../../workbench/index.ts';
import type { Chart } from './chart.ts';
import { interpolate, landmarksOf } from './landmarks.ts';
import { coalesced } from './latest.ts';

const SPACING_FOR_CURVES = 72;
const SPACING_FOR_STATES = 44;

export type TraceStyle = 'curve' | 'states';

/** A result vector along the axis of a module, with its samples near the view. */
export interface Trace {
  readonly module: number;
  readonly name: string;
  readonly style: TraceStyle;
  readonly least: number;
  readonly most: number;
  readonly states?: ReadonlyMap<number, string>;
  readonly times: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly events?: ArrayLike<number>;
}

interface Attachment {
  readonly vector: VectorInfo;
  readonly style: TraceStyle;
}

/** The vectors that the user has laid along axes, by module. */
export class Traces {
  readonly attached = shallowRef<ReadonlyMap<number, Attachment>>(new Map());
  private readonly fetched = shallowRef<readonly Trace[]>([]);
  readonly all = computed(() => this.fetched.value.filter(({ module }) => this.attached.value.has(module)));
  private runId?: string | null;

  constructor(
    private readonly results: Backend['results'],
    private readonly chart: Chart,
  ) {
    watch(
      [chart.scene, this.attached],
      coalesced(() => this.fetch(), chart.report),
    );
    watch(this.attached, (attached) => {
      const wanted = [...attached.values()].map(({ style }) =>
        style === 'curve' ? SPACING_FOR_CURVES : SPACING_FOR_STATES,
      );
      chart.layout.leastSpacing.value = Math.max(0, ...wanted);
    });
  }

  /** The vectors of the log's own run, or those of the result file that it was replayed for. */
  async available(files: readonly string[]): Promise<VectorInfo[]> {
    const vectors = await this.results.vectors([...files]);
    const ofRun = vectors.filter(({ runId }) => runId === this.chart.feed.status.value?.runId);
    return ofRun.length > 0 || files.length > 1 ? ofRun : vectors;
  }

  attach(module: number, vector: VectorInfo, style: TraceStyle): void {
    this.runId = this.chart.feed.status.value?.runId;
    this.attached.value = new Map(this.attached.value).set(module, { vector, style });
  }

  detach(module: number): void {
    this.attached.value = new Map([...this.attached.value].filter(([id]) => id !== module));
  }

  private async fetch(): Promise<void> {
    const scene = this.chart.scene.value;
    if (!scene || this.attached.value.size === 0) return;
    // They belong to the run whose log was replaced.
    if (this.runId !== this.chart.feed.status.value?.runId) return void (this.attached.value = new Map());
    const [from, to] = [scene.request.from, scene.request.to].map((x) =>
      interpolate(landmarksOf(scene), 'x', x, 'time'),
    );
    const width = 4 * scene.request.bins;
    this.fetched.value = await Promise.all(
      Array.from(this.attached.value, async ([module, { vector, style }]): Promise<Trace> => {
        const { x, y, events } = await this.results.trace(vector.id, { from, to, width });
        const { name, min: least, max: most, enumNames } = vector;
        const states = enumNames && new Map(Object.entries(enumNames).map(([value, text]) => [Number(value), text]));
        return {
          module,
          name,
          style,
          least,
          most,
          states,
          times: x,
          values: y,
          events: events && events[0] >= 0 ? events : undefined,
        };
      }),
    );
  }
}
