import { optionError, readOption } from '../lang/ini/options.ts';
import type { SimpleModule } from '../sim/components/simpleModule.ts';
import { ModelError } from '../sim/errors.ts';
import type { Message } from '../sim/messages/message.ts';
import { held, setTimer } from '../sim/sending/send.ts';
import type { Simulation } from '../sim/simulation.ts';
import { SimTime, type Time, toSimTime } from '../sim/time/simTime.ts';
import { Plugin } from './plugin.ts';

/** For `scheduler-class`. It decides when events may run, and brings in events from outside. Their order stays. */
export abstract class Scheduler extends Plugin {
  /** @internal Set while the run waits. */
  _endWait: (() => void) | undefined = undefined;

  /**
   * Seconds of wall time until the next event may run. With 0 it runs, or the run ends if there is none. The question
   * comes again after each wait, which may be cut short; sockets and timers are served in the meantime.
   */
  abstract getWaitTime(next: SimTime | undefined): number;

  /** Where the world outside has got to. External events get this time. */
  getCurrentTime(): Time {
    return this.simulation.getSimTime();
  }

  /** Has `module` receive, as a self-message, what `create` makes. It does nothing once the run is over. */
  deliver(module: SimpleModule, create: () => Message, time?: Time): void {
    const core = module._core;
    const { engine } = core;
    if (engine.stage !== 'running' && engine.stage !== 'initializing') return;
    if (!core.ifAlive) throw new ModelError(`Cannot deliver to ${core.fullPath}, which has been deleted.`);
    const { observer } = engine;
    // No event caused the message, so the event log must not show one sending it.
    engine.observer = undefined;
    try {
      engine.enter(() => {
        const { hi, lo } = toSimTime(time ?? SimTime.max(this.getCurrentTime(), engine.now), engine.scale);
        const message = engine.as(core, create);
        setTimer(core, held(core, message, 'schedule'), hi, lo);
        message._envelope.previousEvent = -1;
      });
    } finally {
      engine.observer = observer;
    }
    this.wake();
  }

  /** The run goes on after a pause in the live view. */
  executionResumed(): void {}

  /** Ends the current wait, so that `getWaitTime()` is asked again at once. */
  wake(): void {
    this._endWait?.();
  }
}

/** Holds each event back until the wall clock reaches its time. `realtimescheduler-scaling` sets the pace. */
export class RealTimeScheduler extends Scheduler {
  /** While this is set, a run without future events waits instead of ending. */
  awaitsExternalEvents = false;
  /** @internal */ private readonly _scaling: number;
  /** @internal The wall time of simulation time 0, in milliseconds. */
  private _origin: number | undefined = undefined;

  constructor(simulation: Simulation) {
    super(simulation);
    const { config } = simulation._engine.setup;
    // As in OMNeT++, 0 stands for no scaling.
    this._scaling = readOption(config, 'realtimescheduler-scaling') || 1;
    if (!(this._scaling > 0 && this._scaling < Infinity)) {
      throw optionError(config, 'realtimescheduler-scaling', 'realtimescheduler-scaling must be a positive number.');
    }
  }

  getWaitTime(next: SimTime | undefined): number {
    this._origin ??= performance.now() - (1000 * this.simulation.getSimTime().dbl()) / this._scaling;
    if (!next) return this.awaitsExternalEvents ? Infinity : 0;
    return Math.max(0, (next.dbl() - this.getCurrentTime()) / this._scaling);
  }

  override executionResumed(): void {
    this._origin = undefined;
  }

  override getCurrentTime(): number {
    if (this._origin === undefined) return this.simulation.getSimTime().dbl();
    return ((performance.now() - this._origin) / 1000) * this._scaling;
  }
}
