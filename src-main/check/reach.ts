import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';

const implementerIndex = new WeakMap<NedTypes, Map<NedType, NedType[]>>();

/** The modules or channels that can stand for an interface. */
export function implementersOf(wanted: NedType): readonly NedType[] {
  let index = implementerIndex.get(wanted.types);
  if (!index) {
    implementerIndex.set(wanted.types, (index = new Map()));
    for (const type of wanted.types.all)
      for (const each of type.interfaces) if (!index.get(each)?.push(type)) index.set(each, [type]);
  }
  return index.get(wanted) ?? [];
}

const reaches = new WeakMap<NedType, Reach>();

export function reachOf(type: NedType): Reach {
  if (!reaches.has(type)) reaches.set(type, new Reach([type]));
  return reaches.get(type)!;
}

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
      if (type.isInterface) for (const other of implementersOf(type)) types.add(other);
    }
  }
}
