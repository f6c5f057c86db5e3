import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';

/** The names that can turn up inside some types, whichever way their `like` choices and conditions fall. */
export class Reach {
  readonly parameterNames = new Set<string>();
  /** Of the submodules, without the outermost types themselves. */
  readonly moduleNames = new Set<string>();

  constructor(outermost: Iterable<NedType>) {
    const types = new Set(outermost);
    for (const type of types) {
      for (const { name } of type.params) this.parameterNames.add(name);
      for (const submodule of type.submodules) {
        this.moduleNames.add(submodule.name);
        if (submodule.type) types.add(submodule.type);
      }
      if (type.isInterface) for (const other of type.types.all) if (other.interfaces.has(type)) types.add(other);
    }
  }
}
