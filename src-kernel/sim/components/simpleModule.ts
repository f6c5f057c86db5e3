import { ModelError } from '../errors.ts';
import type { Message } from '../messages/message.ts';
import { cancel, held, send, sendDelayed, sendDirect, setTimer } from '../sending/send.ts';
import { SimTime, type Time, toSimTime } from '../time/simTime.ts';
import { Gate, gateOf } from './gate.ts';
import { usesActivity } from './lifecycle.ts';
import { Module } from './module.ts';
import type { ModuleCore } from './moduleCore.ts';
import type { AnyNedType, NedTypeName, OutputName } from './nedNames.ts';
import { ModuleState } from './moduleState.ts';
import type { Activity, Process } from './process.ts';

/** A gate's name or id, or the gate itself. */
export type GateRef<Ned extends NedTypeName = AnyNedType> = OutputName<Ned> | number | Gate;

/** The behaviour of a NED `simple` type. Export a subclass under the type's name, and write one of the two methods. */
export class SimpleModule<Ned extends NedTypeName = AnyNedType> extends Module<Ned> {
  handleMessage(_message: Message): void {
    throw new ModelError(`The class ${this.getClassName()} got a message, but has no handleMessage() or *activity().`);
  }

  /** The module's life as a generator, which waits with `yield* this.wait(…)` and `yield* this.receive()`. */
  activity?(): Activity;

  send(message: Message, gate: GateRef<Ned>, index?: number): void {
    const core = this._core;
    send(core, held(core, message, 'send'), typeof gate === 'number' ? gate : idOf(core, gate, index));
  }

  sendDelayed(message: Message, delay: Time, gate: GateRef<Ned>, index?: number): void {
    const core = this._core;
    sendDelayed(core, held(core, message, 'send'), typeof gate === 'number' ? gate : idOf(core, gate, index), delay);
  }

  /** Sends to a gate that needs no connection. `duration` is that of a packet's transmission. */
  sendDirect(message: Message, gate: Gate): void;
  sendDirect(message: Message, module: Module, gate: string | number, index?: number): void;
  sendDirect(message: Message, delay: Time, duration: Time, gate: Gate): void;
  sendDirect(
    message: Message,
    delay: Time,
    duration: Time,
    module: Module,
    gate: string | number,
    index?: number,
  ): void;
  sendDirect(message: Message, a: unknown, b?: unknown, c?: unknown, d?: unknown, e?: unknown): void {
    const core = this._core;
    const envelope = held(core, message, 'send');
    if (typeof a === 'number' || a instanceof SimTime) sendDirect(core, envelope, a, b as Time, destination(c, d, e));
    else sendDirect(core, envelope, 0, 0, destination(a, b, c));
  }

  /** Has the message come back to this module at `time`. */
  scheduleAt(time: Time, message: Message): void {
    const core = this._core;
    const { hi, lo } = toSimTime(time, core.engine.scale);
    setTimer(core, held(core, message, 'schedule'), hi, lo);
  }

  /** The same as `scheduleAt(simTime().plus(delay), message)`. */
  scheduleAfter(delay: Time, message: Message): void {
    const core = this._core;
    const { hi, lo } = core.engine.now.plus(delay);
    setTimer(core, held(core, message, 'schedule'), hi, lo);
  }

  /** Takes a timer back. Nothing happens if it is not scheduled. */
  cancelEvent<T extends Message>(message: T): T {
    cancel(this._core, message._envelope);
    return message;
  }

  cancelAndDelete(message: Message | undefined): void {
    if (message) this.cancelEvent(message).dispose();
  }

  /** Ends the run normally, so `finish()` is called. */
  endSimulation(): never {
    const { engine } = this._core;
    if (engine.stage === 'finishing') throw new ModelError('endSimulation() cannot be called from finish().');
    engine.endReason = 'ended';
    return engine.interrupt();
  }

  usesActivity(): boolean {
    return usesActivity(this._core);
  }

  /** Whether its `activity()` has ended. */
  isTerminated(): boolean {
    return this._core.state === ModuleState.halted;
  }

  /** Gives the next message, or `undefined` once `timeout` has passed. */
  receive<T extends Message = Message>(): Activity<T>;
  receive<T extends Message = Message>(timeout: Time): Activity<T | undefined>;
  receive(timeout?: Time): Activity<Message | undefined> {
    return processOf(this, 'receive').receive(timeout);
  }

  /** No message may arrive in the meantime. */
  wait(delay: Time): Activity {
    return processOf(this, 'wait').wait(delay);
  }

  /** Messages that arrive in the meantime go into `queue`. */
  waitAndEnqueue(delay: Time, queue: { insert(message: Message): void }): Activity {
    return processOf(this, 'waitAndEnqueue').wait(delay, (message) => queue.insert(message));
  }

  /** Stops `activity()` for good, from any depth of helper methods. */
  halt(): Activity<never> {
    return processOf(this, 'halt').halt();
  }
}

function idOf(module: ModuleCore, gate: string | Gate, index: number | undefined): number {
  if (typeof gate === 'string') return module.gateId(gate, index);
  if (!(gate instanceof Gate)) throw new ModelError(`Expected a gate, or its name or id, but got ${String(gate)}.`);
  if (gate._node.owner === module.node) return gate._node.id;
  throw new ModelError(
    `Cannot send on ${gate.getFullPath()}, a gate of another module. Use sendDirect() to reach one.`,
  );
}

function destination(first: unknown, gate: unknown, index: unknown): Gate {
  if (first instanceof Gate) return first;
  if (first instanceof Module) {
    const core = first._core;
    return gateOf(typeof gate === 'number' ? core.gateWithId(gate) : core.node.gate(gate as string, index as number));
  }
  throw new ModelError(`sendDirect() needs a gate or a module to send to, but got ${String(first)}.`);
}

function processOf(module: SimpleModule, method: string): Process {
  const { process, engine } = module._core;
  if (process?.hasStarted && engine.context === module._core) return process;
  throw new ModelError(`${method}() works only inside the module's own *activity(). Elsewhere, use scheduleAt().`);
}
