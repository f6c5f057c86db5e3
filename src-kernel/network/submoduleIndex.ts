import type { ModuleNode } from './moduleNode.ts';

interface Namesakes {
  /** By index plus one, so that those outside a vector come first. */
  readonly modules: (ModuleNode | Set<ModuleNode> | undefined)[];
  count: number;
}

/** The submodules of a large module by name and index. Models may give many of them one name; the oldest is found. */
export class SubmoduleIndex {
  private readonly byName = new Map<string, Namesakes>();

  add(module: ModuleNode): void {
    let named = this.byName.get(module.name);
    if (!named) this.byName.set(module.name, (named = { modules: [undefined], count: 0 }));
    const present = named.modules[placeOf(module)];
    if (present instanceof Set) present.add(module);
    else named.modules[placeOf(module)] = present ? new Set([present, module]) : module;
    named.count++;
  }

  remove(module: ModuleNode): void {
    const named = this.byName.get(module.name)!;
    const present = named.modules[placeOf(module)];
    if (present instanceof Set && present.size > 1) present.delete(module);
    // Unlike a stored `undefined`, a hole lets V8 shrink a vector whose indices grow for ever.
    else Reflect.deleteProperty(named.modules, placeOf(module));
    if (--named.count === 0) this.byName.delete(module.name);
  }

  /** `index` is -1 for a module that is not in a vector. */
  find(name: string, index: number): ModuleNode | undefined {
    const present = this.byName.get(name)?.modules[index + 1];
    return present instanceof Set ? present.values().next().value : present;
  }
}

function placeOf(module: ModuleNode): number {
  return module.isVector ? module.index + 1 : 0;
}
