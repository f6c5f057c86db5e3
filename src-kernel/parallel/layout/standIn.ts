import type { ComponentClass, ComponentCore } from '../../sim/components/componentCore.ts';
import { Module } from '../../sim/components/module.ts';
import { SimpleModule } from '../../sim/components/simpleModule.ts';
import { ModelError } from '../../sim/errors.ts';

/** The methods of `Module` that would have to reach the real one. The others only read its structure. */
const ACTING = new Set(
  `enterMethod take emit subscribe addResultRecorders recordScalar recordStatistic getRNG callInitialize callFinish
  deleteModule changeParentTo setName addGate deleteGate setGateSize`.split(/\s+/),
);
/** JavaScript itself asks any object for these. */
const PROBED = new Set(['then', 'toJSON']);

export interface Whereabouts {
  partitionOf(moduleId: number): number;
  /** Whether the component also runs where the module does, and so does there what it does here. */
  accompanies(component: ComponentCore, moduleId: number): boolean;
}

/** A class whose objects pass for a `Real`, and have its parameters and gates, but refuse its fields and methods. */
export function standInFor(Real: ComponentClass, whereabouts: Whereabouts): ComponentClass {
  const Base: new () => Module = 'scheduleAt' in Real.prototype ? SimpleModule : Module;

  const refusal = (module: Module, caller: ComponentCore | undefined, action: string): ModelError =>
    new ModelError(
      `${caller?.fullPath ?? 'The model'} cannot ${action} of ${module.getFullPath()}, which is in partition ` +
        `${whereabouts.partitionOf(module.getId())}. Send it a message over a link, or put the two in one partition.`,
    );

  const guard: ProxyHandler<Module> = {
    getPrototypeOf: () => Real.prototype as object,
    get(module, key) {
      if (key === 'constructor') return Real;
      const isKnown = Object.hasOwn(module, key) || key in Module.prototype;
      if (typeof key === 'symbol' || PROBED.has(key) || (isKnown && !ACTING.has(key))) return Reflect.get(module, key);
      const isMethod = typeof Reflect.get(Base.prototype as object, key) === 'function' || key in Real.prototype;
      throw refusal(module, module._core.engine.context, isMethod ? `call ${key}()` : `read the field ${key}`);
    },
    set(module, key) {
      throw refusal(module, module._core.engine.context, `set the field ${String(key)}`);
    },
  };

  return class extends Base {
    constructor() {
      super();
      return (this._core.instance = new Proxy(this, guard));
    }

    override handleParameterChange(name: string | undefined): void {
      const caller = this._core.engine.firstCaller;
      if (caller && !whereabouts.accompanies(caller, this.getId()))
        throw refusal(this, caller, `set the parameter ${name}`);
    }
  };
}
