import type { DisplayString } from '../../lang/display/displayString.ts';
import type { Properties } from '../../lang/ned/properties.ts';
import type { Par } from '../../network/par.ts';
import type { Rng } from '../../random/rng.ts';
import { observedNumber } from '../../stats/observation.ts';
import type { ResultAttributes } from '../../stats/sinks.ts';
import type { Statistic } from '../../stats/statistic.ts';
import { classNameOf } from '../className.ts';
import { ModelError } from '../errors.ts';
import { isSubscribed, localListeners, subscribe, unsubscribe } from '../signals/listeners.ts';
import {
  type Listener,
  registerSignal,
  type SignalCallback,
  type SignalId,
  signalId,
  type SignalValue,
} from '../signals/signal.ts';
import type { Simulation } from '../simulation.ts';
import type { Time } from '../time/simTime.ts';
import { claimCore, type ComponentCore } from './componentCore.ts';
import type { Module } from './module.ts';
import type { AnyNedType, NedTypeName, ParName, ParOf, SignalOf } from './nedNames.ts';

/** What modules and channels share: parameters, signals, results, and the steps of their life. */
export abstract class Component<Ned extends NedTypeName = AnyNedType> {
  /** @internal */ readonly _core: ComponentCore;

  constructor() {
    this._core = claimCore(this);
  }

  numInitStages(): number {
    return 1;
  }

  /** Called once for each stage, counted from 0. A stage is done on all components before the next begins. */
  initialize(_stage: number): void {}

  /** Called when the run ends without an error. */
  finish(): void {}

  /** Called when the component is deleted during the run, as a C++ destructor is. Unsubscribe its listeners here. */
  destroy(): void {}

  /** Called after a parameter changes, and once without a name when initialization is done. */
  handleParameterChange(_name: string | undefined): void {}

  getName(): string {
    return this._core.node.name;
  }

  isName(name: string): boolean {
    return this._core.node.name === name;
  }

  /** With the index, for a module in a vector. */
  getFullName(): string {
    return this._core.node.fullName;
  }

  getFullPath(): string {
    return this._core.fullPath;
  }

  getClassName(): string {
    return classNameOf(this);
  }

  getNedTypeName(): string {
    return this._core.node.type.qualifiedName;
  }

  getProperties(): Properties {
    return this._core.node.properties;
  }

  isModule(): this is Module {
    return this._core.node.isModule();
  }

  isChannel(): boolean {
    return !this._core.node.isModule();
  }

  getParentModule<T extends Module = Module>(): T | undefined {
    return this._core.parent?.component as T | undefined;
  }

  getSimulation(): Simulation {
    return this._core.engine.simulation;
  }

  initialized(): boolean {
    return this._core.isInitialized;
  }

  /** By name or by position. Keep the result in a field if it is read often. */
  par<Name extends ParName<Ned> | number>(name: Name): ParOf<Ned, Name>;
  par(name: string | number): Par {
    const { node, engine } = this._core;
    const par = this._core.par(name);
    if (!node.parametersFinalized && engine.context === this._core) {
      throw new ModelError(
        `"${name}" has no value until finalizeParameters(). Read it in initialize()` +
          (node.isModule() ? ', or give create() the parameters, as in create(name, parent, {}).' : '.'),
      );
    }
    return par;
  }

  hasPar(name: string): boolean {
    return this._core.node.type.param(name) !== undefined;
  }

  /** The parameter's position, or -1. */
  findPar(name: string): number {
    return this._core.node.type.param(name)?.position ?? -1;
  }

  getNumParams(): number {
    return this._core.node.type.params.length;
  }

  /** For a component made with `create()`: gives the parameters that are still unset their values from NED and ini. */
  finalizeParameters(): void {
    const { node, engine } = this._core;
    if (node.parametersFinalized) throw new ModelError(`The parameters of ${node.fullPath} are already finalized.`);
    engine.network.finalizeParameters(node);
  }

  /** The generator that `rng-k` maps for this component. */
  getRNG(k = 0): Rng {
    return this._core.node.rng(k);
  }

  /** An id from `registerSignal()` saves looking up the name. */
  emit(signal: SignalOf<Ned>, value: SignalValue): void {
    this._core.emit(typeof signal === 'number' ? signal : registerSignal(signal), value);
  }

  /** Quick, but it may say yes in vain. Use it to skip computing a value that nothing would receive. */
  mayHaveListeners(signal: SignalOf<Ned>): boolean {
    return this._core.mayHaveListeners(signalId(signal));
  }

  hasListeners(signal: SignalOf<Ned>): boolean {
    return this._core.hasListeners(signalId(signal));
  }

  /** The listener gets the signal from this component and from all inside it. */
  subscribe<T = SignalValue>(signal: SignalId | string, listener: Listener<T> | SignalCallback<T>): void {
    subscribe(this._core, signalId(signal), listener);
  }

  unsubscribe<T = SignalValue>(signal: SignalId | string, listener: Listener<T> | SignalCallback<T>): void {
    unsubscribe(this._core, signalId(signal), listener);
  }

  isSubscribed<T = SignalValue>(signal: SignalId | string, listener: Listener<T> | SignalCallback<T>): boolean {
    return isSubscribed(this._core, signalId(signal), listener);
  }

  getLocalListenedSignals(): SignalId[] {
    return [...new Set(this._core.subscriptions.map(({ signal }) => signal))];
  }

  getLocalSignalListeners(signal: SignalId | string): (Listener | SignalCallback)[] {
    const found = localListeners(this._core).filter((known) => known.signal === signalId(signal));
    return found.map(({ listener }) => listener as Listener | SignalCallback);
  }

  /**
   * Records a signal as the statistic `name`. `template` names a `@statisticTemplate`, or holds the keys of one, as in
   * `{ record: 'mean,vector?', unit: 's' }`.
   */
  addResultRecorders(signal: SignalId | string, name: string, template: string | ResultAttributes): void {
    this._core.engine.statistics.attachTemplate(this._core, signalId(signal), name, template);
  }

  recordScalar(name: string, value: Time | boolean, unit?: string | ResultAttributes): void {
    this._core.engine.setup.scalars.recordScalar(this.getFullPath(), name, observedNumber(value), attributesOf(unit));
  }

  /** Without a name, the statistic's own is used. */
  recordStatistic(statistic: Statistic, unit?: string | ResultAttributes): void;
  recordStatistic(name: string, statistic: Statistic, unit?: string | ResultAttributes): void;
  recordStatistic(first: string | Statistic, second?: unknown, third?: unknown): void {
    const [name, statistic, unit] =
      typeof first === 'string' ? [first, second, third] : [first.getName(), first, second];
    const attributes = attributesOf(unit as string | ResultAttributes | undefined);
    this._core.engine.setup.scalars.recordStatistic(this.getFullPath(), name, statistic as Statistic, attributes);
  }

  getDisplayString(): DisplayString {
    return this._core.displayString;
  }

  setDisplayString(text: string): void {
    this._core.displayString.parse(text);
  }

  /** Shows a short note at the component, in animations and in the event log. */
  bubble(text: string): void {
    this._core.engine.observer?.bubbled(this._core, text);
  }

  /** Fails the run, as `throw new Error(message)` does. */
  error(message: string): never {
    throw new ModelError(message);
  }

  /**
   * Wrap the body of a method that other modules call. It then runs as this component: it can send, schedule and
   * create messages. `description` appears in the event log.
   */
  enterMethod<T>(body: () => T): T;
  enterMethod<T>(description: string, body: () => T): T;
  enterMethod<T>(first: string | (() => T), second?: () => T): T {
    return typeof first === 'string' ? this._core.call(first, second!) : this._core.call('', first);
  }

  toString(): string {
    return this.getFullPath();
  }
}

function attributesOf(unit: string | ResultAttributes | undefined): ResultAttributes | undefined {
  return typeof unit === 'string' ? { unit } : unit;
}
