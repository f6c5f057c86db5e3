import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { ModuleNode } from './moduleNode.ts';

/** So many modules are quickly built, and tell what the rest will be like. */
const FIRST_LOOK = 100_000;

/** Refuses a network that is on its way past `max-module-count`, long before the memory runs out. */
export class ModuleCountLimit {
  private nextLook: number;

  constructor(private readonly limit: number) {
    this.nextLook = limit > 0 ? Math.min(limit, FIRST_LOOK) : Infinity;
  }

  /** Call it when a module's own submodules have been made. */
  check(filled: ModuleNode): void {
    const { lastModuleId } = filled.network;
    if (lastModuleId <= this.nextLook) return;
    this.nextLook = 2 * lastModuleId;
    const { count, largest } = forecast(filled);
    if (count <= this.limit) return;
    const declared = largest.parent?.type.submodule(largest.name);
    const message = `At this rate the network will have ${Number(count.toPrecision(2))} modules. The limit is ${this.limit}, which max-module-count sets.`;
    throw new InputError(errorAt(declared?.owner.locate(declared.decl.name) ?? largest.type.locate(), message));
  }
}

function sizeOf(module: ModuleNode): number {
  let size = 1;
  for (let inner = module.firstSubmodule; inner; inner = inner.nextSibling) size += sizeOf(inner);
  return size;
}

/** Elements of one vector, or modules of one type with the same parameter values. */
function areAlike(a: ModuleNode, b: ModuleNode): boolean {
  if (a.type !== b.type) return false;
  return a.name === b.name || a.params.every((par, i) => par.plainValue === b.params[i].plainValue);
}

/** Takes the modules that are still empty to be like those before them that are alike. `largest` is in the longest vector. */
function forecast(filled: ModuleNode): { count: number; largest: ModuleNode } {
  let [count, largest] = [sizeOf(filled), filled];
  for (let module = filled; module.parent; module = module.parent) {
    let [others, inBegun, begun, alike, isPast] = [1, 0, 0, 0, false];
    for (let sibling = module.parent.firstSubmodule; sibling; sibling = sibling.nextSibling) {
      if (!areAlike(sibling, module)) others += sizeOf(sibling);
      else {
        alike++;
        if (isPast) continue;
        isPast = sibling === module;
        begun++;
        inBegun += sibling === module ? count : sizeOf(sibling);
      }
    }
    count = others + (inBegun / begun) * alike;
    if (module.vectorSize >= largest.vectorSize) largest = module;
  }
  return { count, largest };
}
