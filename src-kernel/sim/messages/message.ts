import { active, activeEngine } from '../active.ts';
import { classNameOf } from '../className.ts';
import type { Component } from '../components/component.ts';
import type { Gate } from '../components/gate.ts';
import type { Module } from '../components/module.ts';
import { ModelError } from '../errors.ts';
import { NOWHERE } from '../queue/queued.ts';
import { SimTime, type Time } from '../time/simTime.ts';
import { copyValue } from './copy.ts';
import { Envelope, type Extras, scaleOf } from './envelope.ts';
import { describeMessage, DISPOSED, mayUse, misuse } from './holder.ts';

/** An event, a timer or a job. Subclass it, or `Packet`, and add any fields. */
export class Message {
  /** @internal */ _envelope: Envelope;

  constructor(name?: string, kind?: number);
  /** @internal */
  constructor(name: undefined, kind: undefined, envelope: Envelope);
  constructor(name = '', kind = 0, envelope?: Envelope) {
    // V8 knows the shape of a new object only until the first call. Packets have many classes, so theirs comes ready made.
    if (envelope !== undefined) {
      this._envelope = envelope;
      envelope.message = this;
      return;
    }
    const engine = activeEngine();
    const own = (this._envelope = new Envelope(name, kind, undefined, engine));
    own.message = this;
    if (engine.observer !== undefined) engine.observer.messageCreated(own);
  }

  /** A copy with an id of its own, the same tree id, copies of the subclass's fields, and no control info. */
  dup(): this {
    const engine = activeEngine();
    const original = this._envelope;
    const envelope = new Envelope(original.name, original.kind, undefined, engine);
    // No constructor of a subclass runs, and yet the copy gets the shape that V8 knows from the original.
    const { constructor } = Object.getPrototypeOf(this) as object;
    const copy = Reflect.construct(Message, [undefined, undefined, envelope], constructor) as this;
    envelope.priority = original.priority;
    envelope.hi = original.hi;
    envelope.lo = original.lo;
    envelope.path = original.path;
    envelope.sentHi = original.sentHi;
    envelope.sentLo = original.sentLo;
    envelope.createdHi = original.createdHi;
    envelope.createdLo = original.createdLo;
    const { timestamp, context, attached } = original.extras ?? {};
    envelope.extras = { treeId: original.treeId, timestamp, context, attached: copyValue(attached) };
    engine.observer?.messageCloned(original, envelope);
    original.previousEvent = engine.eventNumber;
    for (const key in this) {
      if (key !== '_envelope' && Object.prototype.hasOwnProperty.call(this, key)) copy[key] = copyValue(this[key]);
    }
    return copy;
  }

  /** Optional, since memory is collected anyway: it marks the end of the message in the event log, and bars reuse. */
  dispose(): void {
    const engine = activeEngine();
    const envelope = this._envelope;
    if (!mayUse(envelope, engine.context)) throw misuse('dispose of', envelope, engine.context);
    engine.discard(envelope);
  }

  getName(): string {
    return this._envelope.name;
  }

  setName(name: string): void {
    this._envelope.name = name;
  }

  isName(name: string): boolean {
    return this._envelope.name === name;
  }

  getFullName(): string {
    return this._envelope.name;
  }

  getClassName(): string {
    return classNameOf(this);
  }

  getKind(): number {
    return this._envelope.kind;
  }

  setKind(kind: number): void {
    this._envelope.kind = kind;
  }

  getSchedulingPriority(): number {
    return this._envelope.priority;
  }

  /** Of two events at one time, the one with the smaller number comes first. */
  setSchedulingPriority(priority: number): void {
    const envelope = this._envelope;
    if (envelope.place !== NOWHERE) throw misuse('change the priority of', envelope, active.engine?.context);
    envelope.priority = priority | 0;
  }

  getTimestamp(): SimTime {
    return this._envelope.extras?.timestamp ?? new SimTime(0, 0, scaleOf(this._envelope));
  }

  setTimestamp(time: Time = activeEngine().now): void {
    extrasOf(this).timestamp = SimTime.of(time);
  }

  getContextPointer<T = unknown>(): T {
    return this._envelope.extras?.context as T;
  }

  setContextPointer(context: unknown): void {
    extrasOf(this).context = context;
  }

  getControlInfo<T = unknown>(): T | undefined {
    return this._envelope.extras?.controlInfo as T | undefined;
  }

  setControlInfo(info: object): void {
    const extras = extrasOf(this);
    if (extras.controlInfo !== undefined) {
      throw new ModelError(
        `${describeMessage(this._envelope)} has control info already. Call removeControlInfo() first.`,
      );
    }
    extras.controlInfo = info;
  }

  removeControlInfo<T = unknown>(): T | undefined {
    const info = this.getControlInfo<T>();
    if (info !== undefined) extrasOf(this).controlInfo = undefined;
    return info;
  }

  /** Attaches a value or an object under a name. `dup()` copies it. */
  setPar(name: string, value: unknown): void {
    (extrasOf(this).attached ??= new Map()).set(name, value);
  }

  par<T = unknown>(name: string): T {
    if (!this.hasPar(name))
      throw new ModelError(`${describeMessage(this._envelope)} has nothing attached as "${name}".`);
    return this.getObject<T>(name)!;
  }

  hasPar(name: string): boolean {
    return this._envelope.extras?.attached?.has(name) ?? false;
  }

  /** Everything attached, by name. */
  getParList(): ReadonlyMap<string, unknown> {
    return this._envelope.extras?.attached ?? new Map();
  }

  /** Attaches an object under its own name. */
  addObject(object: { getName(): string }): void {
    this.setPar(object.getName(), object);
  }

  getObject<T = unknown>(name: string): T | undefined {
    return this._envelope.extras?.attached?.get(name) as T | undefined;
  }

  hasObject(name: string): boolean {
    return this.hasPar(name);
  }

  removeObject<T = unknown>(name: string): T | undefined {
    const object = this.getObject<T>(name);
    this._envelope.extras?.attached?.delete(name);
    return object;
  }

  getId(): number {
    return this._envelope.id;
  }

  /** Shared by a message and all its copies. */
  getTreeId(): number {
    return this._envelope.treeId;
  }

  /** The module that may use it now. Missing while it is under way, scheduled, in a queue or inside a packet. */
  getOwner(): Component | undefined {
    const { holder, place } = this._envelope;
    return place !== NOWHERE || !holder || 'refusal' in holder ? undefined : holder.component;
  }

  isPacket(): boolean {
    return this._envelope.payload !== undefined;
  }

  isSelfMessage(): boolean {
    return this._envelope.arrivalGateId === -1;
  }

  isScheduled(): boolean {
    return this._envelope.place !== NOWHERE;
  }

  getCreationTime(): SimTime {
    return new SimTime(this._envelope.createdHi, this._envelope.createdLo, scaleOf(this._envelope));
  }

  getSendingTime(): SimTime {
    return new SimTime(this._envelope.sentHi, this._envelope.sentLo, scaleOf(this._envelope));
  }

  getArrivalTime(): SimTime {
    return new SimTime(this._envelope.hi, this._envelope.lo, scaleOf(this._envelope));
  }

  getSenderModuleId(): number {
    return this._envelope.sender?.id ?? -1;
  }

  getSenderGateId(): number {
    return this._envelope.senderGateId;
  }

  getArrivalModuleId(): number {
    return this._envelope.target?.id ?? -1;
  }

  getArrivalGateId(): number {
    return this._envelope.arrivalGateId;
  }

  /** Missing if the message was never sent, or the module has been deleted. So are the three below. */
  getSenderModule(): Module | undefined {
    return this._envelope.sender?.ifAlive?.component;
  }

  getArrivalModule(): Module | undefined {
    return this._envelope.target?.ifAlive?.component;
  }

  getSenderGate(): Gate | undefined {
    return this._envelope.sender?.ifAlive?.findGate(this._envelope.senderGateId);
  }

  getArrivalGate(): Gate | undefined {
    return this._envelope.target?.ifAlive?.findGate(this._envelope.arrivalGateId);
  }

  /** Without an index, any gate of a vector counts. */
  arrivedOn(gate: string | number, index?: number): boolean {
    const { target, arrivalGateId } = this._envelope;
    if (typeof gate === 'number') return arrivalGateId === gate;
    return target?.ifAlive?.gateIsNamed(arrivalGateId, gate, index) ?? false;
  }

  /** Override it to give the message its own look in animations. */
  getDisplayString(): string {
    return '';
  }

  toString(): string {
    return `${describeMessage(this._envelope)}${this._envelope.holder === DISPOSED ? ' (disposed)' : ''}`;
  }
}

function extrasOf(message: Message): Extras {
  return (message._envelope.extras ??= {});
}
