import { classNameOf } from '../sim/className.ts';
import type { Engine } from '../sim/engine.ts';
import { explainFailure } from '../sim/failure.ts';
import type { Simulation } from '../sim/simulation.ts';
import type { Plugin } from './plugin.ts';
import type { Scheduler } from './scheduler.ts';

export type PluginClass<T extends Plugin> = new (simulation: Simulation) => T;

/** The plug-ins of one run. Each step gives a promise only if a plug-in does, so a run without such needs no `await`. */
export class PluginSet {
  scheduler: Scheduler | undefined = undefined;
  private readonly waiting: Plugin[] = [];
  private readonly started: Plugin[] = [];
  private ending: void | Promise<void> = undefined;

  constructor(private readonly engine: Engine) {}

  add<T extends Plugin>(Class: PluginClass<T>): T {
    const plugin = this.call(Class.prototype as T, () => new Class(this.engine.simulation));
    this.waiting.push(plugin);
    return plugin;
  }

  start(): void | Promise<void> {
    const plugin = this.waiting.shift();
    if (!plugin) return;
    this.started.push(plugin);
    const starting = this.call(plugin, () => plugin.startRun());
    return starting instanceof Promise ? starting.then(() => this.start()) : this.start();
  }

  /** Each plug-in that has started ends once, the last first, even if another fails. */
  end(): void | Promise<void> {
    if (this.started.length > 0) this.ending ??= this.endRemaining();
    return this.ending;
  }

  /** Runs code of the plug-in, and blames it for what that throws or rejects with. */
  call<T>(plugin: Plugin, work: () => T): T {
    const { engine } = this;
    const blame = (error: unknown): never => {
      throw explainFailure(error, `in the plug-in ${classNameOf(plugin)}`, engine.setup.code);
    };
    try {
      const result = work();
      return result instanceof Promise ? (result.catch(blame) as T) : result;
    } catch (error) {
      return blame(error);
    }
  }

  private endRemaining(): void | Promise<void> {
    const plugin = this.started.pop();
    if (!plugin) return;
    let ending: void | Promise<void>;
    try {
      ending = this.call(plugin, () => plugin.endRun());
    } catch (error) {
      const rest = this.endRemaining();
      if (rest) return rest.then(() => Promise.reject(error));
      throw error;
    }
    return ending instanceof Promise ? ending.finally(() => this.endRemaining()) : this.endRemaining();
  }
}
