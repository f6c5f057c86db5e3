import type { Component } from '../components/component.ts';
import type { ComponentCore } from '../components/componentCore.ts';
import type { SignalIdFor } from '../components/nedNames.ts';
import { ModelError } from '../errors.ts';
import { SimTime, type Time } from '../time/simTime.ts';

export type SignalId = number;
export type SignalValue = number | boolean | string | bigint | object | null;

// Names are only interned here. Listeners belong to components, so simulations share no state through it.
const ids = new Map<string, SignalId>();
const names: string[] = [];

/** The same name always gives the same id. */
export function registerSignal<Name extends string>(name: Name): SignalIdFor<Name>;
export function registerSignal(name: string): SignalId {
  let id = ids.get(name);
  if (id === undefined) ids.set(name, (id = names.push(name) - 1));
  return id;
}

export function getSignalName(signal: SignalId): string {
  const name = names[signal] as string | undefined;
  if (name === undefined) throw new ModelError(`${signal} is not a signal. Get one from registerSignal().`);
  return name;
}

export function registeredSignalNames(): readonly string[] {
  return names;
}

export function signalId(signal: SignalId | string): SignalId {
  return typeof signal === 'string' ? registerSignal(signal) : signal;
}

/** Emit one to have a value recorded at another time than now. */
export class TimestampedValue<T extends SignalValue = SignalValue> {
  readonly timestamp: SimTime;

  constructor(
    timestamp: Time,
    readonly value: T,
  ) {
    this.timestamp = SimTime.of(timestamp);
  }
}

export type SignalCallback<T = SignalValue> = (source: Component, signal: SignalId, value: T) => void;

export interface Listener<T = SignalValue> {
  receiveSignal(source: Component, signal: SignalId, value: T): void;
  /** Called after the `finish()` of the component that it is subscribed at. */
  finish?(component: Component, signal: SignalId): void;
  subscribedTo?(component: Component, signal: SignalId): void;
  unsubscribedFrom?(component: Component, signal: SignalId): void;
}

/** One function serves many subscriptions, each with its own state, so that like modules share compiled code. */
export type Receiver<State = never> = (state: State, value: SignalValue, source: ComponentCore, id: SignalId) => void;

export interface Subscription {
  readonly signal: SignalId;
  readonly receive: Receiver;
  readonly state: unknown;
}
