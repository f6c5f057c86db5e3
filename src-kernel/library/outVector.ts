import { activeEngine } from '../sim/active.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import { ModelError } from '../sim/errors.ts';
import { SimTime, type Time, toSimTime } from '../sim/time/simTime.ts';
import { observedNumber } from '../stats/observation.ts';
import { outOfOrder } from '../stats/signals/recorders.ts';
import type { VectorHandle } from '../stats/sinks.ts';

/** A time series of the module that makes it. `@statistic` does the same with less code, and more is configurable. */
export class OutVector {
  readonly #owner: ComponentCore;
  #name = '';
  readonly #attributes: Record<string, string> = {};
  #handle: VectorHandle | undefined = undefined;
  #lastTime = SimTime.ZERO;
  #isOn = true;
  #recordsDuringWarmup = false;
  #received = 0;
  #stored = 0;

  constructor(name = '') {
    const { context } = activeEngine();
    if (!context) throw new ModelError('An OutVector belongs to a module: make it in a field or a method of one.');
    this.#owner = context;
    this.#name = name;
    this.#register();
  }

  getName(): string {
    return this.#name;
  }

  setName(name: string): void {
    if (this.#stored > 0) throw new ModelError(`The vector "${this.#name}" cannot be renamed once it has recorded.`);
    this.#name = name;
    this.#register();
  }

  setUnit(unit: string): void {
    this.#attributes.unit = unit;
  }

  setType(type: 'int' | 'double' | 'enum'): void {
    this.#attributes.type = type;
  }

  /** Takes a TypeScript enum, or any object from names to numbers. */
  setEnum(values: Readonly<Record<string, string | number>>): void {
    const named = Object.entries(values).filter(([, value]) => typeof value === 'number');
    this.#attributes.enum = named.map(([name, value]) => `${name}=${value}`).join(', ');
  }

  setInterpolationMode(mode: 'none' | 'sample-hold' | 'backward-sample-hold' | 'linear'): void {
    this.#attributes.interpolationmode = mode;
  }

  setMin(value: number): void {
    this.#attributes.min = `${value}`;
  }

  setMax(value: number): void {
    this.#attributes.max = `${value}`;
  }

  enable(): void {
    this.#isOn = true;
  }

  disable(): void {
    this.#isOn = false;
  }

  setEnabled(isEnabled: boolean): void {
    this.#isOn = isEnabled;
  }

  isEnabled(): boolean {
    return this.#isOn;
  }

  setRecordDuringWarmupPeriod(records: boolean): void {
    this.#recordsDuringWarmup = records;
  }

  getRecordDuringWarmupPeriod(): boolean {
    return this.#recordsDuringWarmup;
  }

  getValuesReceived(): number {
    return this.#received;
  }

  getValuesStored(): number {
    return this.#stored;
  }

  /** Tells whether the value was stored. */
  record(value: Time | boolean): boolean {
    return this.recordWithTimestamp(this.#owner.engine.now, value);
  }

  recordWithTimestamp(timestamp: Time, value: Time | boolean): boolean {
    const { engine } = this.#owner;
    const time = toSimTime(timestamp, engine.scale);
    if (time.isBefore(this.#lastTime)) outOfOrder(time, this.#lastTime);
    this.#lastTime = time;
    this.#received++;
    if (!this.#isOn || (!this.#recordsDuringWarmup && time.isBefore(engine.warmupPeriod))) return false;
    if (this.#handle === undefined) throw new ModelError('Give the OutVector a name before recording in it.');
    const isStored = this.#handle.record(engine.eventNumber, time.hi, time.lo, observedNumber(value));
    if (isStored) this.#stored++;
    return isStored;
  }

  toString(): string {
    return `received ${this.#received} values, stored ${this.#stored}`;
  }

  /** As soon as there is a name, so that vectors are numbered as in OMNeT++. */
  #register(): void {
    this.#handle = undefined;
    if (!this.#name) return;
    const handle = this.#owner.engine.setup.vectors.register(this.#owner.fullPath, this.#name, this.#attributes);
    this.#owner.addRecording({ close: () => handle.close() });
    this.#handle = handle;
  }
}
