import { ModelError, UNWIND } from '../errors.ts';
import type { Envelope } from '../messages/envelope.ts';
import { describeMessage } from '../messages/holder.ts';
import { Message } from '../messages/message.ts';
import { NOWHERE } from '../queue/queued.ts';
import { cancel, setTimer } from '../sending/send.ts';
import { type SimTime, type Time, toSimTime } from '../time/simTime.ts';
import type { ModuleCore } from './moduleCore.ts';
import { ModuleState } from './moduleState.ts';
import type { SimpleModule } from './simpleModule.ts';

/** What `activity()` and its helper methods return. `T` is a helper's result. */
export type Activity<T = void> = Generator<Suspension, T, never>;

declare const opaque: unique symbol;
/** Only the kernel's own calls yield this, so that a `yield` without its star is a type error. */
export interface Suspension {
  readonly [opaque]: true;
}

const SUSPENDED = {} as Suspension;
// The kinds of the timer, as event logs of OMNeT++ show them.
const STARTER = -1;
const TIMEOUT = -2;

/** Runs a module's `activity()` as a coroutine: each event resumes it until it waits again. */
export class Process {
  private readonly timer: Envelope;
  private body: Activity | undefined = undefined;
  private event: Envelope;
  /** Set when the model asks to wait, and cleared when it really does. */
  private owesYield = false;

  constructor(
    private readonly module: ModuleCore,
    start: SimTime,
  ) {
    this.event = this.timer = new Message(`starter-${module.id}`, STARTER)._envelope;
    setTimer(module, this.timer, start.hi, start.lo);
  }

  get hasStarted(): boolean {
    return this.timer.kind === TIMEOUT;
  }

  resume(event: Envelope): void {
    this.event = event;
    let step: IteratorResult<Suspension>;
    try {
      step = (this.body ??= this.start(event)).next();
    } catch (error) {
      // Unwinding is paid for by the frame, and the engine knows of the interruption already.
      if (error === UNWIND) return;
      throw error;
    }
    const { done, value } = step;
    if (this.owesYield || (!done && value !== SUSPENDED)) throw missingYield();
    if (done && this.module.ifAlive) this.module.stop(ModuleState.halted);
  }

  receive(timeout: Time | undefined): Activity<Message | undefined> {
    this.prepare(timeout);
    return this.untilEvent();
  }

  /** Without `keep`, a message that comes in the meantime is an error. */
  wait(delay: Time, keep?: (message: Message) => void): Activity {
    this.prepare(toSimTime(delay, this.module.engine.scale));
    return this.untilTimer(keep);
  }

  halt(): Activity<never> {
    this.prepare(undefined);
    this.module.stop(ModuleState.halted);
    return this.untilEvent() as Activity<never>;
  }

  /** The module is being deleted. Its `finally` blocks run. */
  abandon(): void {
    const { engine } = this.module;
    engine.as(this.module, () => this.body?.return());
    if (this.timer.place === NOWHERE) engine.discard(this.timer);
  }

  private start(event: Envelope): Activity {
    if (event !== this.timer) {
      throw new ModelError(
        `${describeMessage(event)} arrived before activity() had started. Call scheduleStart() earlier.`,
      );
    }
    event.name = `timeout-${this.module.id}`;
    event.kind = TIMEOUT;
    const body = (this.module.component as SimpleModule).activity!();
    if (typeof body?.next !== 'function' || !(Symbol.iterator in body)) {
      throw new ModelError('activity() must be a generator: declare it as *activity().');
    }
    return body;
  }

  private prepare(delay: Time | undefined): void {
    if (this.owesYield) throw missingYield();
    if (delay !== undefined) {
      const { now } = this.module.engine;
      const end = now.plus(delay);
      if (end.isBefore(now)) throw new ModelError(`Cannot wait for a negative time, ${delay} s.`);
      setTimer(this.module, this.timer, end.hi, end.lo);
    }
    this.owesYield = true;
  }

  private *untilEvent(): Activity<Message | undefined> {
    this.owesYield = false;
    yield SUSPENDED;
    if (this.event === this.timer) return undefined;
    cancel(this.module, this.timer);
    return this.event.message;
  }

  private *untilTimer(keep: ((message: Message) => void) | undefined): Activity {
    this.owesYield = false;
    for (yield SUSPENDED; this.event !== this.timer; yield SUSPENDED) {
      if (!keep)
        throw new ModelError(`${describeMessage(this.event)} arrived during wait(). Use waitAndEnqueue() to keep it.`);
      keep(this.event.message);
    }
  }
}

function missingYield(): ModelError {
  return new ModelError('Write yield* before each wait(), receive() and halt(), as in yield* this.wait(1).');
}
