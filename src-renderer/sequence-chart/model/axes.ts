import type { LogModule } from '../../../src-main/contract/eventlogTypes.ts';

/** Compound modules start unfolded down to the depth at which there would be more axes than this. */
const COMFORTABLE_AXES = 32;

export interface Axis {
  readonly module: LogModule;
  /** The path inside the network. */
  readonly label: string;
  readonly isFolded: boolean;
  /** The compound module that it can be folded into. */
  readonly foldsInto?: LogModule;
}

export interface Arrangement {
  /** Choices that differ from how a module starts: true to fold it. */
  readonly folds: ReadonlyMap<number, boolean>;
  readonly hidden: ReadonlySet<number>;
  /** Module ids from the top, or an order by rule. */
  readonly order: readonly number[] | 'structure' | 'name';
}

export class ModuleTree {
  private readonly children = new Map<number, LogModule[]>();
  private readonly openDepth: number;

  constructor(readonly modules: ReadonlyMap<number, LogModule>) {
    for (const module of modules.values()) {
      const siblings = this.children.get(module.parent);
      if (siblings) siblings.push(module);
      else this.children.set(module.parent, [module]);
    }
    this.openDepth = this.comfortableDepth();
  }

  childrenOf(id: number): readonly LogModule[] {
    return this.children.get(id) ?? [];
  }

  /** A module, then those that it is inside. */
  *lineage(id: number): Generator<LogModule> {
    for (let module = this.modules.get(id); module; module = this.modules.get(module.parent)) yield module;
  }

  pathOf(id: number): string {
    return [...this.lineage(id)].reduce((path, { name }) => (path ? `${name}.${path}` : name), '');
  }

  /** Dynamic modules do not count, so that the answer holds while a log grows. */
  private comfortableDepth(): number {
    let level = this.childrenOf(-1);
    for (let depth = 0; ; depth++) {
      const next = level.flatMap((module) => {
        const inside = this.childrenOf(module.id).filter(({ created }) => created === undefined);
        return inside.length > 0 ? inside : [module];
      });
      if (next.every((module, at) => module === level[at])) return Infinity;
      if (depth > 0 && next.length > COMFORTABLE_AXES) return depth;
      level = next;
    }
  }

  /** With `active`, only axes on which one of those modules has its events. */
  axes({ folds, hidden, order }: Arrangement, active?: readonly number[]): Axis[] {
    const wanted = active && new Set(active.flatMap((id) => Array.from(this.lineage(id), (module) => module.id)));
    const axes: Axis[] = [];
    const visit = (module: LogModule, depth: number, prefix: string, foldsInto?: LogModule): void => {
      if (hidden.has(module.id) || wanted?.has(module.id) === false) return;
      const inside = this.childrenOf(module.id);
      const isFolded = inside.length > 0 && depth > 0 && (folds.get(module.id) ?? depth >= this.openDepth);
      // Dynamic modules often share a name.
      const label = prefix + module.name + (module.created === undefined ? '' : ` (${module.id})`);
      if (inside.length === 0 || isFolded) axes.push({ module, label, isFolded, foldsInto });
      else for (const child of inside) visit(child, depth + 1, depth ? `${label}.` : '', depth ? module : undefined);
    };
    for (const root of this.childrenOf(-1)) visit(root, 0, '');
    if (order === 'structure') return axes;
    if (order !== 'name') return this.inOrder(axes, order);
    const { compare } = new Intl.Collator('en', { numeric: true });
    return axes.sort((a, b) => compare(a.label, b.label));
  }

  /** An axis that the order does not name takes the place of what it was folded from or unfolded from. */
  private inOrder(axes: Axis[], order: readonly number[]): Axis[] {
    const named = new Map(order.map((id, place) => [id, place]));
    const firstInside = new Map<number, number>();
    order.forEach((id, place) => {
      for (const module of this.lineage(id)) if (!firstInside.has(module.id)) firstInside.set(module.id, place);
    });
    const placeOf = ({ module }: Axis): number => {
      for (const { id } of this.lineage(module.id)) if (named.has(id)) return named.get(id)!;
      return firstInside.get(module.id) ?? order.length;
    };
    const places = new Map(axes.map((axis) => [axis, placeOf(axis)]));
    return axes.sort((a, b) => places.get(a)! - places.get(b)!);
  }

  /** Gives the row of the axis that stands for a module, or -1. */
  rowFinder(axes: readonly Axis[]): (module: number) => number {
    const rows = new Map(axes.map(({ module }, row) => [module.id, row]));
    const rowOf = (id: number): number => {
      let row = rows.get(id);
      if (row === undefined) {
        const parent = this.modules.get(id)?.parent ?? -1;
        rows.set(id, (row = parent < 0 ? -1 : rowOf(parent)));
      }
      return row;
    };
    return rowOf;
  }
}
