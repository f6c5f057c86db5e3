import { refusal } from '../../lang/diagnostic.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import { pathsFrom } from './paths.ts';
import type { Wish } from './wishes.ts';

/** Which partitions hold each module. All partitions work out the same. */
export class Layout {
  /** By module id, in rising order. */
  private readonly held: (readonly number[])[] = [];

  /** `chosen` has a partition for each wish that says `auto`, at its position. Throws `InputError`. */
  constructor(
    root: ModuleNode,
    count: number,
    readonly wishes: readonly Wish[],
    chosen: readonly number[],
  ) {
    const { held } = this;
    wishes.forEach(({ module, partitions }, i) => {
      const own = partitions ?? [chosen[i]];
      for (let each: ModuleNode | undefined = module; each; each = each.parent)
        held[each.id] = union(held[each.id], own);
    });
    held[root.id] = Array.from({ length: count }, (_, partition) => partition);
    for (const wish of wishes) this.checkLinks(wish);
  }

  /** Nothing for a module that was created during the run. */
  partitionsOf(moduleId: number): readonly number[] | undefined {
    return this.held[moduleId];
  }

  /** A copy of a module can talk only to the copies beside it. */
  private checkLinks({ module, location }: Wish): void {
    const from = this.held[module.id];
    for (const start of pathsFrom(module)) {
      const end = start.pathEnd;
      const to = this.held[end.owner.id];
      if ((from.length === 1 && to.length === 1) || from.join() === to.join()) continue;
      const [copied, places] = from.length > 1 ? [module, from] : [end.owner, to];
      throw refusal(
        `${copied.fullPath} is in partitions ${places.join(', ')}, so the link from ${start.fullPath} to ` +
          `${end.fullPath} has no single end. Give that module a partition-id of its own.`,
        location,
      );
    }
  }
}

function union(known: readonly number[] = [], more: readonly number[]): readonly number[] {
  return more.every((each) => known.includes(each)) ? known : [...new Set([...known, ...more])].sort((a, b) => a - b);
}
