import { computed, type Ref, ref, shallowRef } from 'vue';
import type { ChartArrow, LogModule } from '../../../src-main/contract/eventlogTypes.ts';
import { type Arrangement, type Axis, ModuleTree } from './axes.ts';
import { untangle } from './untangle.ts';
import type { Range } from './viewport.ts';

export const RULER_HEIGHT = 26;
/** The first axis has room above it for an arc and its name. */
export const firstAxisAt = (spacing: number): number => RULER_HEIGHT + Math.max(32, Math.round(0.85 * spacing));
const BELOW_LAST_AXIS = 26;
const LEAST_SPACING = 30;
const MOST_SPACING = 220;
/** With more dynamic modules than this, only those alive near the view have an axis. */
const MAX_DYNAMIC_AXES = 100;

/** Which axes there are, and where. */
export class AxisLayout {
  readonly arrangement = shallowRef<Arrangement>({ folds: new Map(), hidden: new Set(), order: 'structure' });
  /** The modules that have events, while the others are left out. */
  readonly active = shallowRef<readonly number[]>();
  /** The event numbers that the scene covers. */
  readonly nearby = shallowRef<Range>({ from: 0, to: 0 });
  readonly height = ref(400);
  /** Raised when something is laid along an axis. */
  readonly leastSpacing = ref(LEAST_SPACING);
  private readonly wantedScroll = ref(0);

  constructor(private readonly modules: Readonly<Ref<ReadonlyMap<number, LogModule>>>) {}

  readonly tree = computed(() => new ModuleTree(this.modules.value));
  private readonly all = computed(() => this.tree.value.axes(this.arrangement.value, this.active.value));
  private readonly isCrowded = computed(
    () => this.all.value.filter(({ module }) => module.created !== undefined).length > MAX_DYNAMIC_AXES,
  );

  readonly axes = computed((): readonly Axis[] => {
    if (!this.isCrowded.value) return this.all.value;
    const { from, to } = this.nearby.value;
    return this.all.value.filter(({ module }) => (module.created ?? 0) <= to && (module.deleted ?? Infinity) >= from);
  });

  readonly rowOf = computed(() => this.tree.value.rowFinder(this.axes.value));

  readonly spacing = computed(() => {
    const even = (this.height.value - RULER_HEIGHT - BELOW_LAST_AXIS - 8) / this.axes.value.length;
    return Math.floor(Math.max(LEAST_SPACING, this.leastSpacing.value, Math.min(MOST_SPACING, even)));
  });

  readonly fullHeight = computed(
    () => firstAxisAt(this.spacing.value) + (this.axes.value.length - 1) * this.spacing.value + BELOW_LAST_AXIS,
  );
  readonly maxScroll = computed(() => Math.max(0, this.fullHeight.value - this.height.value));
  readonly scroll = computed(() => Math.min(this.wantedScroll.value, this.maxScroll.value));

  /** From `first` up to, but without, `end`. */
  readonly visibleRows = computed(() => {
    const first = Math.max(0, this.rowAt(RULER_HEIGHT) - 1);
    return { first, end: Math.min(this.axes.value.length, this.rowAt(this.height.value) + 2) };
  });

  /** The place of the first axis. The others follow at `spacing`. */
  readonly top = computed(() => firstAxisAt(this.spacing.value) - Math.round(this.scroll.value));

  yOf(row: number): number {
    return this.top.value + row * this.spacing.value;
  }

  rowAt(y: number): number {
    return Math.round((y - this.top.value) / this.spacing.value);
  }

  scrollTo(scroll: number): void {
    this.wantedScroll.value = Math.max(0, Math.min(scroll, this.maxScroll.value));
  }

  reveal(module: number): void {
    const row = this.rowOf.value(module);
    const y = this.yOf(row);
    if (row >= 0 && (y < RULER_HEIGHT + 10 || y > this.height.value - 10))
      this.scrollTo(this.scroll.value + y - this.height.value / 2);
  }

  arrange(change: Partial<Arrangement>): void {
    this.arrangement.value = { ...this.arrangement.value, ...change };
  }

  fold(module: number, isFolded: boolean): void {
    this.arrange({ folds: new Map(this.arrangement.value.folds).set(module, isFolded) });
  }

  foldAll(isFolded: boolean): void {
    const parents = Array.from(this.modules.value.values(), ({ parent }) => [parent, isFolded] as const);
    this.arrange({ folds: new Map(parents) });
  }

  move(from: number, to: number): void {
    const order = this.axes.value.map(({ module }) => module.id);
    order.splice(Math.max(0, to), 0, ...order.splice(from, 1));
    this.arrange({ order });
  }

  reduceCrossings(arrows: readonly ChartArrow[]): void {
    const rowOf = this.rowOf.value;
    const ends = arrows.map(({ from, to }) => [rowOf(from.module), rowOf(to.module)] as const);
    const axes = this.axes.value;
    this.arrange({ order: untangle(axes.length, ends).map((row) => axes[row].module.id) });
    this.scrollTo(0);
  }
}
