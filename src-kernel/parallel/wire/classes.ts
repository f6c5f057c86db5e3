import * as kernel from '../../index.ts';
import type { ModelCode } from '../../sim/modelCode.ts';

export interface AnyClass {
  readonly prototype: object;
}

/** Names for classes that mean the same in every partition, since all load the same code. */
export class ClassTable {
  private readonly byName = new Map<string, AnyClass>();
  private readonly names = new Map<object, string>();
  private readonly checked = new Map<object, string>();

  constructor(code: ModelCode) {
    const ours = Object.entries({ ...kernel, ...kernel.msgRuntime1 });
    const named = [
      ...ours.map(([name, value]) => [`simwright.${name}`, value] as const),
      ...Object.entries(code.topLevel ?? {}),
      ...code.exports.map(({ value }, position) => [`export ${position}`, value] as const),
    ];
    for (const [name, value] of named) {
      if (typeof value !== 'function' || !value.prototype) continue;
      this.byName.set(name, value);
      this.names.set(value.prototype as object, name);
    }
  }

  find(name: string): AnyClass {
    return this.byName.get(name)!;
  }

  /** Nothing if instances of the class cannot be rebuilt from their fields. `obstacleTo` says why. */
  nameOf(prototype: object): string | undefined {
    if (!this.checked.has(prototype) && !this.obstacleTo(prototype))
      this.checked.set(prototype, this.names.get(prototype)!);
    return this.checked.get(prototype);
  }

  obstacleTo(prototype: object): string | undefined {
    const ends: unknown[] = [null, Object.prototype, kernel.Message.prototype, kernel.Packet.prototype];
    for (let each = prototype; !ends.includes(each); each = Object.getPrototypeOf(each) as object) {
      const source = String(each.constructor);
      if (/\{\s*\[native code\]\s*\}$/.test(source) || each === kernel.Component.prototype)
        return 'which exists only in its own process';
      if (/\.#\w/.test(source)) return 'whose #fields cannot be read. In a class of your own, declare them private';
    }
    return this.names.has(prototype) ? undefined : 'whose class is not declared at the top level of a model file';
  }
}
