import type { Configuration } from '../lang/ini/configuration.ts';
import { Config } from '../plugins/config.ts';
import { drive } from '../plugins/drive.ts';
import type { Scheduler } from '../plugins/scheduler.ts';
import { activeEngine } from './active.ts';
import type { Component } from './components/component.ts';
import type { Module } from './components/module.ts';
import { coreOf } from './components/moduleCore.ts';
import { findModuleByPath } from './components/modulePath.ts';
import type { EndReason, Engine } from './engine.ts';
import { ModelError } from './errors.ts';
import { SimulationError } from './failure.ts';
import { formatFingerprint } from './fingerprint.ts';
import type { Message } from './messages/message.ts';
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

  getConfig(): Config {
    return new Config(this.config);
  }

  /** The one that `scheduler-class` names. By default there is none. */
  getScheduler<T extends Scheduler = Scheduler>(): T | undefined {
    return this._engine.plugins.scheduler as T | undefined;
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
    return (this._engine.partition?.firstId ?? 0) + this.uniqueNumbers++;
  }

  getTotalMessageCount(): number {
    return this._engine.messagesCreated - (this._engine.partition?.firstId ?? 0);
  }

  getFutureEventCount(): number {
    return this._engine.queue.length;
  }

  /** In the order in which they will be delivered. */
  getFutureEvents(): Message[] {
    return this._engine.queue.toArray().map(({ message }) => message);
  }

  getNextEventTime(): SimTime | undefined {
    const event = this._engine.nextEvent();
    return event && new SimTime(event.hi, event.lo, this._engine.scale);
  }

  /** Builds and initializes the network, unless that is done. Stepping and running do it too. */
  start(): void {
    const engine = this._engine;
    if (engine.stage === 'new') engine.build();
    if (engine.stage !== 'built') return;
    this.endingOnFailure(() => {
      if (engine.plugins.start()) throw new ModelError('A plug-in has an async startRun(), so use runAsync().');
      engine.initialize();
    });
  }

  /** Stepping does not wait for the scheduler. */
  step(events = 1): StopReason {
    this.start();
    this.endingOnFailure(() => this._engine.runEvents(events));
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
    if (this.getScheduler()) throw new ModelError('A scheduler needs time to wait in, so use runAsync().');
    const reason = this.step(Infinity);
    this.finish();
    return reason;
  }

  /** Like `run()`, but at the scheduler's pace, and the program's other work goes on. Aborting `pause` pauses it. */
  async runAsync(pause?: { readonly aborted: boolean }): Promise<StopReason> {
    const engine = this._engine;
    if (engine.stage === 'new') engine.build();
    try {
      await engine.plugins.start();
      const check = (): 'paused' | undefined => (pause?.aborted ? 'paused' : undefined);
      const state = this.step(0);
      const reason = state === 'paused' ? (check() ?? (await drive(engine, check))) : state;
      if (reason === 'paused') return reason;
      this.finish();
      await engine.plugins.end();
      return reason;
    } catch (error) {
      await this.endPluginsQuietly();
      throw error;
    }
  }

  /** Calls `finish()` on all modules and channels, and completes the results. No event can run afterwards. */
  finish(): void {
    this.start();
    this.endingOnFailure(() => this._engine.finish());
    this._engine.setup.scalars.close();
    this._engine.setup.vectors.close();
    void this._engine.plugins.end();
  }

  private endingOnFailure(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof SimulationError) void this.endPluginsQuietly();
      throw error;
    }
  }

  /** The failure that ended the run matters more than any that follows from it. */
  private async endPluginsQuietly(): Promise<void> {
    try {
      await this._engine.plugins.end();
    } catch {
      return;
    }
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
