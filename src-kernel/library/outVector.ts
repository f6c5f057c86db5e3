import { activeEngine } from '../sim/active.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import { ModelError } from '../sim/errors.ts';
import { SimTime, type Time, toSimTime } from '../sim/time/simTime.ts';
import { outOfOrder } from '../stats/signals/recorders.ts';
import type { VectorHandle } from '../stats/sinks.ts';

/** A time series of the module that makes it. `@statistic` does the same with less code, and more is configurable. */
export class OutVector {
  private readonly owner: ComponentCore;
  private readonly attributes: Record<string, string> = {};
  private handle: VectorHandle | undefined = undefined;
  private lastTime = SimTime.ZERO;
  private isOn = true;
  private recordsDuringWarmup = false;
  private received = 0;
  private stored = 0;

  constructor(private name = '') {
    const { context } = activeEngine();
    if (!context) throw new ModelError('An OutVector belongs to a module: make it in a field or a method of one.');
    this.owner = context;
  }

  getName(): string {
    return this.name;
  }

  setName(name: string): void {
    if (this.handle) throw new ModelError(`The vector "${this.name}" cannot be renamed once it has recorded.`);
    this.name = name;
  }

  setUnit(unit: string): void {
    this.attributes.unit = unit;
  }

  setType(type: 'int' | 'double' | 'enum'): void {
    this.attributes.type = type;
  }

  /** Takes a TypeScript enum, or any object from names to numbers. */
  setEnum(values: Readonly<Record<string, string | number>>): void {
    const named = Object.entries(values).filter(([, value]) => typeof value === 'number');
    this.attributes.enum = named.map(([name, value]) => `${name}=${value}`).join(', ');
  }

  setInterpolationMode(mode: 'none' | 'sample-hold' | 'backward-sample-hold' | 'linear'): void {
    this.attributes.interpolationmode = mode;
  }

  setMin(value: number): void {
    this.attributes.min = `${value}`;
  }

  setMax(value: number): void {
    this.attributes.max = `${value}`;
  }

  enable(): void {
    this.isOn = true;
  }

  disable(): void {
    this.isOn = false;
  }

  setEnabled(isEnabled: boolean): void {
    this.isOn = isEnabled;
  }

  isEnabled(): boolean {
    return this.isOn;
  }

  setRecordDuringWarmupPeriod(records: boolean): void {
    this.recordsDuringWarmup = records;
  }

  getRecordDuringWarmupPeriod(): boolean {
    return this.recordsDuringWarmup;
  }

  getValuesReceived(): number {
    return this.received;
  }

  getValuesStored(): number {
    return this.stored;
  }

  /** Tells whether the value was stored. */
  record(value: Time | boolean): boolean {
    return this.recordWithTimestamp(this.owner.engine.now, value);
  }

  recordWithTimestamp(timestamp: Time, value: Time | boolean): boolean {
    const { engine } = this.owner;
    const time = toSimTime(timestamp, engine.scale);
    if (time.isBefore(this.lastTime)) outOfOrder(time, this.lastTime);
    this.lastTime = time;
    this.received++;
    if (!this.isOn || (!this.recordsDuringWarmup && time.isBefore(engine.warmupPeriod))) return false;
    const isStored = (this.handle ?? this.register()).record(engine.eventNumber, time.hi, time.lo, Number(value));
    if (isStored) this.stored++;
    return isStored;
  }

  private register(): VectorHandle {
    if (!this.name) throw new ModelError('Give the OutVector a name before recording in it.');
    const handle = this.owner.engine.setup.vectors.register(this.owner.fullPath, this.name, this.attributes);
    this.owner.addRecording({ close: () => handle.close() });
    return (this.handle = handle);
  }
}
