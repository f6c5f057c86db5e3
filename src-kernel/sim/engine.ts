import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readOption } from '../lang/ini/options.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import type { NedTypes } from '../lang/ned/nedTypes.ts';
import { Network } from '../network/network.ts';
import type { Par } from '../network/par.ts';
import { PluginSet } from '../plugins/pluginSet.ts';
import { createRngPool, type RngClass } from '../random/configuredRngs.ts';
import type { ScalarSink, SnapshotSink, VectorSink } from '../stats/sinks.ts';
import { StatisticRecording } from '../stats/signals/recording.ts';
import { active } from './active.ts';
import type { ComponentCore } from './components/componentCore.ts';
import { deleteModule, finishModule, initializeModule, scheduleStart } from './components/lifecycle.ts';
import { coreOf, type ModuleCore } from './components/moduleCore.ts';
import { ModuleState } from './components/moduleState.ts';
import { ModelError, UNWIND } from './errors.ts';
import { explainFailure, type SimulationError } from './failure.ts';
import { hashEvent } from './fingerprint.ts';
import { EngineHost } from './host.ts';
import type { Envelope, Payload } from './messages/envelope.ts';
import { DISPOSED } from './messages/holder.ts';
import type { ModelCode } from './modelCode.ts';
import { combineObservers, type Observer } from './observer.ts';
import type { PartitionHooks } from './partitionHooks.ts';
import { EventPrefetcher } from './prefetch.ts';
import { EventQueue } from './queue/eventQueue.ts';
import { Simulation } from './simulation.ts';
import { timeScale, type TimeScale } from './time/scale.ts';
import { SimTime, toSimTime } from './time/simTime.ts';
import { isEarlier, MAX_HI, MAX_LO } from './time/ticks.ts';

export interface EngineSetup {
  readonly types: NedTypes;
  readonly config: Configuration;
  readonly networkType: NedType;
  readonly code: ModelCode;
  readonly workingDirectory: string;
  readonly scalars: ScalarSink;
  readonly vectors: VectorSink;
  readonly snapshots: SnapshotSink;
  readonly askParameter?: (par: Par) => string | undefined;
  readonly print: (line: string) => void;
  readonly warn: (message: string) => void;
}

/** Why a run cannot go on. `ended` is the model's own `endSimulation()`. */
export type EndReason = 'no-more-events' | 'time-limit' | 'ended';

export type Stage = 'new' | 'building' | 'built' | 'initializing' | 'running' | 'finishing' | 'finished' | 'failed';

export function readTimeScale(config: Configuration): TimeScale {
  const resolution = readOption(config, 'simtime-resolution');
  if (resolution) return scaleOfResolution(config, resolution);
  const exponent = readOption(config, 'simtime-scale');
  if (exponent >= -18 && exponent <= 0) return timeScale(exponent);
  throw optionError(config, 'simtime-scale', 'simtime-scale must be from -18 to 0.');
}

function scaleOfResolution(config: Configuration, text: string): TimeScale {
  const [, zeros = '', prefix] = /^(?:1(0{0,2})\s*)?([munpfa]?)s$/.exec(text) ?? [];
  const exponent = prefix === undefined ? Number(text) : zeros.length - 3 * ' munpfa'.indexOf(prefix || ' ');
  if (Number.isInteger(exponent) && exponent >= -18 && exponent <= 0) return timeScale(exponent);
  throw optionError(config, 'simtime-resolution', 'simtime-resolution must be like ns, 100ps or -9, from as to s.');
}

/** All the state of one run, and its event loop. Models see it through `Simulation` and their components. */
export class Engine {
  nowHi = 0;
  nowLo = 0;
  /** 0 during initialization; between events, the number of the next one. */
  eventNumber = 0;
  /** The component whose code is running. */
  context: ComponentCore | undefined = undefined;
  /** While `as()` has switched the context, the component that made the first call. */
  firstCaller: ComponentCore | undefined = undefined;
  observer: Observer | undefined = undefined;
  private readonly prefetcher = new EventPrefetcher();
  readonly queue = new EventQueue<Envelope>(this.prefetcher);
  readonly scale: TimeScale;
  messagesCreated = 0;
  /** Raised to drop every cached route, and every cached chain of listeners. */
  routesVersion = 0;
  listenersVersion = 0;
  /** Whether any route may end at a module that takes no messages. Until then a send need not fetch its target. */
  hasDeadEnds = false;
  fingerprint = 0;
  stage: Stage = 'new';
  endReason: EndReason | undefined = undefined;
  failure: SimulationError | undefined = undefined;
  /** The component that `failure` arose in. */
  culprit: ComponentCore | undefined = undefined;
  /** Only in a parallel run. */
  partition: PartitionHooks | undefined = undefined;
  readonly plugins = new PluginSet(this);
  /** Modules that asked to be deleted while they were running. */
  readonly doomed: ModuleCore[] = [];
  readonly network: Network;
  readonly host: EngineHost;
  readonly statistics: StatisticRecording;
  readonly warmupPeriod: SimTime;
  readonly timeLimit: SimTime | undefined;
  readonly simulation: Simulation;
  private observers: readonly Observer[] = [];
  private isInterrupted = false;
  private readonly limitHi: number;
  private readonly limitLo: number;
  /** Where the error that is now on its way out was thrown, since the context is restored as it passes. */
  private blamed: { error: unknown; context: ComponentCore } | undefined = undefined;

  constructor(readonly setup: EngineSetup) {
    const { config, types, code } = setup;
    this.scale = readTimeScale(config);
    this.warmupPeriod = this.readTime('warmup-period');
    const limit = this.readTime('sim-time-limit');
    this.timeLimit = limit.isZero() ? undefined : limit;
    this.limitHi = this.timeLimit?.hi ?? MAX_HI;
    this.limitLo = this.timeLimit?.lo ?? MAX_LO;
    this.host = new EngineHost(this);
    this.network = new Network(
      types,
      config,
      createRngPool(config, {
        findClass: (name) => code.find(name) as RngClass | undefined,
        warn: setup.warn,
      }),
      this.host,
    );
    this.statistics = new StatisticRecording(this);
    this.simulation = new Simulation(this);
  }

  get now(): SimTime {
    return new SimTime(this.nowHi, this.nowLo, this.scale);
  }

  get root(): ModuleCore {
    if (!this.network.root) throw new ModelError('The network has not been built.');
    return coreOf(this.network.root);
  }

  /** Those that exist now, in the order of their ids. */
  get modules(): ModuleCore[] {
    const { network } = this;
    const nodes = Array.from({ length: network.lastModuleId }, (_, index) => network.module(index + 1));
    return nodes.flatMap((node) => (node?.runtime ? coreOf(node) : []));
  }

  addObserver(observer: Observer): void {
    this.observe([...this.observers, observer]);
  }

  removeObserver(observer: Observer): void {
    this.observe(this.observers.filter((other) => other !== observer));
  }

  build(): void {
    this.advance('new', 'building', 'built', () => this.network.build(this.setup.networkType));
  }

  initialize(): void {
    this.advance('built', 'initializing', 'running', () => {
      this.context = this.root;
      try {
        scheduleStart(this.root, this.now);
        initializeModule(this.root);
      } catch (error) {
        if (error !== UNWIND) throw error;
      }
      this.eventNumber = 1;
      this.prefetcher.fitTo(this.network.lastModuleId);
    });
  }

  /**
   * Runs up to `count` events, fewer if the run ends. As in OMNeT++ 4.6, the event that reaches the limit still runs.
   * A partition gives an `end`, at most the limit: only events before it run, and an empty queue does not end the run.
   */
  runEvents(count: number, end?: SimTime): void {
    this.advance('running', 'running', 'running', () => {
      const stopAt = this.eventNumber + count;
      while (this.endReason === undefined) {
        try {
          this.loop(stopAt, end);
        } catch (error) {
          if (error !== UNWIND) throw error;
        }
        if (!this.isInterrupted) return;
        this.endInterruptedEvent();
      }
    });
  }

  /** The next event that will run. */
  nextEvent(): Envelope | undefined {
    for (let event = this.queue.peek(); event !== null; event = this.queue.peek()) {
      if (event.target!.state < ModuleState.halted) return event;
      this.discard(this.queue.pop()!);
    }
    return undefined;
  }

  finish(): void {
    this.advance('running', 'finishing', 'finished', () => finishModule(this.root));
  }

  /** Leaves the model's code at once. The flag holds even if the model catches what is thrown. */
  interrupt(): never {
    this.isInterrupted = true;
    throw UNWIND;
  }

  /** Runs `work` as `component`, which then holds new messages, draws random numbers and gets the blame for errors. */
  as<T>(component: ComponentCore, work: () => T): T {
    const { context, firstCaller } = this;
    this.firstCaller ??= context;
    this.context = component;
    try {
      return work();
    } catch (error) {
      if (!this.blamed || this.blamed.error !== error) this.blamed = { error, context: component };
      throw error;
    } finally {
      this.context = context;
      this.firstCaller = firstCaller;
    }
  }

  /** Makes this the active simulation for the length of `work`. */
  enter<T>(work: () => T): T {
    const { engine, scale } = active;
    active.engine = this;
    active.scale = this.scale;
    try {
      return work();
    } finally {
      active.engine = engine;
      active.scale = scale;
    }
  }

  schedule(message: Envelope): void {
    message.previousEvent = this.eventNumber;
    this.queue.insert(message);
  }

  discard(message: Envelope): void {
    const { payload } = message;
    if (payload !== undefined && payload.inner !== undefined) this.discardInner(payload);
    if (this.observer !== undefined) this.observer.messageDeleted(message);
    message.holder = DISPOSED;
  }

  private discardInner(payload: Payload): void {
    const inner = payload.inner!;
    payload.inner = undefined;
    if (inner.payload!.shares > 0) inner.payload!.shares--;
    else this.discard(inner);
  }

  protected loop(stopAt: number, end: SimTime | undefined): void {
    'no inline';
    const { queue } = this;
    const boundHi = end === undefined ? this.limitHi : end.hi;
    const boundLo = end === undefined ? this.limitLo : end.lo;
    while (this.eventNumber < stopAt) {
      const event = queue.peek();
      if (event === null) {
        if (end === undefined) this.endReason = 'no-more-events';
        return;
      }
      const { hi, lo } = event;
      if (end !== undefined && !isEarlier(hi, lo, boundHi, boundLo)) return;
      queue.takeFirst(event);
      const module = event.holder as ModuleCore;
      const { state } = module;
      if (state >= ModuleState.halted) {
        this.context = undefined;
        this.discard(event);
        continue;
      }
      this.nowHi = hi;
      this.nowLo = lo;
      this.context = module;
      this.fingerprint = hashEvent(this.fingerprint, hi, lo, module.id);
      if (this.observer !== undefined) this.observer.eventBegan(event);
      event.previousEvent = this.eventNumber;
      if (state === ModuleState.handling) module.deliver!(module.handler!, event.message);
      else module.resume(event);
      if (this.isInterrupted === true) return;
      this.eventNumber++;
      if (!isEarlier(hi, lo, boundHi, boundLo)) {
        this.endReason = 'time-limit';
        return;
      }
    }
  }

  private endInterruptedEvent(): void {
    this.isInterrupted = false;
    this.context = undefined;
    for (const module of this.doomed.splice(0)) if (module.ifAlive) deleteModule(module);
    if (this.endReason !== undefined) return;
    this.eventNumber++;
    if (!isEarlier(this.nowHi, this.nowLo, this.limitHi, this.limitLo)) this.endReason = 'time-limit';
  }

  private advance(from: Stage, during: Stage, to: Stage, work: () => void): void {
    if (this.stage !== from || active.engine === this) {
      const state = active.engine === this ? 'busy' : this.stage;
      throw new ModelError(`The simulation is ${state}, and this step needs it to be ${from}.`);
    }
    this.stage = during;
    try {
      this.enter(work);
      this.stage = to;
    } catch (error) {
      this.failure = explainFailure(error, this.circumstances(error), this.setup.code);
      this.culprit = this.blameFor(error);
      this.stage = 'failed';
      throw this.failure;
    } finally {
      this.context = undefined;
    }
  }

  /** Where and when `error` arose, in words. */
  circumstances(error: unknown): string | undefined {
    const component = this.blameFor(error);
    if (!component) return undefined;
    const where = `in ${component.node.isModule() ? 'module' : 'channel'} ${component.fullPath}`;
    if (this.stage === 'building') return `${where}, while building the network`;
    if (this.stage === 'initializing') return `${where}, during initialization`;
    if (this.stage === 'finishing') return `${where}, during finish() at t=${this.now}`;
    return `${where} at event #${this.eventNumber}, t=${this.now}`;
  }

  private blameFor(error: unknown): ComponentCore | undefined {
    return this.blamed && this.blamed.error === error ? this.blamed.context : this.context;
  }

  private observe(observers: readonly Observer[]): void {
    this.observers = observers;
    this.observer = combineObservers(observers);
    this.routesVersion++;
  }

  private readTime(option: 'sim-time-limit' | 'warmup-period'): SimTime {
    const { config } = this.setup;
    try {
      return toSimTime(readOption(config, option)?.seconds ?? 0, this.scale);
    } catch (error) {
      throw error instanceof ModelError ? optionError(config, option, error.message) : error;
    }
  }
}
