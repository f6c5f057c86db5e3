import type { Configuration } from '../lang/ini/configuration.ts';
import { activeEngine } from './active.ts';
import type { Component } from './components/component.ts';
import type { Module } from './components/module.ts';
import { coreOf } from './components/moduleCore.ts';
import { findModuleByPath } from './components/modulePath.ts';
import type { EndReason, Engine } from './engine.ts';
import { formatFingerprint } from './fingerprint.ts';
import { SimTime, type Time, toSimTime } from './time/simTime.ts';

export type StopReason = EndReason | 'paused';

/** One run: its clock, its modules, and the means to drive it. */
export class Simulation {
  private uniqueNumbers = 0;

  /** @internal */
  constructor(/** @internal */ readonly _engine: Engine) {}

  getSimTime(): SimTime {
    return this._engine.now;
  }

  /** 0 during initialization. Between events, the number that the next one will have. */
  getEventNumber(): number {
    return this._engine.eventNumber;
  }

  getWarmupPeriod(): SimTime {
    return this._engine.warmupPeriod;
  }

  /** The hash of all events so far, as the `fingerprint` option takes it. */
  getFingerprint(): string {
    return formatFingerprint(this._engine.fingerprint);
  }

  /** The value of an ini variable, such as `configname`, `repetition` or an iteration variable. */
  getVariable(name: string): string | undefined {
    return this.config.variables.get(name);
  }

  getSystemModule(): Module {
    return this._engine.root.component;
  }

  getModule<T extends Module = Module>(id: number): T | undefined {
    const node = this._engine.network.module(id);
    return node && (coreOf(node).component as T);
  }

  getLastModuleId(): number {
    return this._engine.network.lastModuleId;
  }

  /** The path may leave out the network's name. */
  getModuleByPath<T extends Module = Module>(path: string): T | undefined {
    const node = /^[.^]/.test(path) ? undefined : findModuleByPath(this._engine.root.node, path);
    return node && (coreOf(node).component as T);
  }

  /** The module or channel whose code is running. */
  getContext(): Component | undefined {
    return this._engine.context?.component;
  }

  /** A different number on each call. */
  getUniqueNumber(): number {
    return this.uniqueNumbers++;
  }

  getTotalMessageCount(): number {
    return this._engine.messagesCreated;
  }

  getFutureEventCount(): number {
    return this._engine.queue.length;
  }

  getNextEventTime(): SimTime | undefined {
    const event = this._engine.nextEvent();
    return event && new SimTime(event.hi, event.lo, this._engine.scale);
  }

  /** Builds and initializes the network, unless that is done. Stepping and running do it too. */
  start(): void {
    const engine = this._engine;
    if (engine.stage === 'new') engine.build();
    if (engine.stage === 'built') engine.initialize();
  }

  step(events = 1): StopReason {
    this.start();
    this._engine.runEvents(events);
    return this._engine.endReason ?? 'paused';
  }

  /** Includes events at exactly `limit`, so resuming never splits an instant. */
  runUntil(limit: Time): StopReason {
    const last = toSimTime(limit, this._engine.scale);
    let reason = this.step(0);
    while (reason === 'paused' && !this.getNextEventTime()?.isAfter(last)) reason = this.step();
    return reason;
  }

  /** Runs to the end, then calls `finish()`. */
  run(): StopReason {
    const reason = this.step(Infinity);
    this.finish();
    return reason;
  }

  /** Calls `finish()` on all modules and channels, and completes the results. No event can run afterwards. */
  finish(): void {
    this.start();
    this._engine.finish();
    this._engine.setup.scalars.close();
    this._engine.setup.vectors.close();
  }

  private get config(): Configuration {
    return this._engine.setup.config;
  }
}

export function getSimulation(): Simulation {
  return activeEngine().simulation;
}

export function simTime(): SimTime {
  return activeEngine().now;
}
