import { DisplayString } from '../../lang/display/displayString.ts';
import { readOption } from '../../lang/ini/options.ts';
import { nearest } from '../../lang/nearest.ts';
import type { ComponentNode } from '../../network/componentNode.ts';
import type { Par } from '../../network/par.ts';
import { active } from '../active.ts';
import type { Engine } from '../engine.ts';
import { ModelError } from '../errors.ts';
import { checkSignal, declaredSignalType } from '../signals/check.ts';
import { releaseListeners } from '../signals/listeners.ts';
import { announce, POST_MODEL_CHANGE, PRE_MODEL_CHANGE } from '../signals/modelChange.ts';
import { getSignalName, type Receiver, type SignalId, type SignalValue, type Subscription } from '../signals/signal.ts';
import type { Component } from './component.ts';
import type { ModuleCore } from './moduleCore.ts';

export type ComponentClass = new () => Component;

/** Work that a component's results need at its end. */
export interface Recording {
  finish?(): void;
  /** The results so far, for inspectors. */
  read?(): [name: string, result: unknown][];
  close?(): void;
}

/** The receivers of one signal from one component, its own first and then those further up. */
interface Chain {
  readonly receive: Receiver<unknown>;
  readonly state: unknown;
  readonly next: Chain | null;
}

const FEW_RECORDINGS = 16;
const NONE: readonly never[] = [];
const NO_CHAINS: (Chain | null | undefined)[] = [];

/** Lets `new MyModule()` find its core before its own field initializers run. */
let underConstruction: ComponentCore | undefined;

export function claimCore(component: Component): ComponentCore {
  const core = underConstruction;
  if (!core)
    throw new ModelError('Modules and channels come from NED, or from ModuleType and ChannelType, not from new.');
  underConstruction = undefined;
  core.instance = component;
  return core;
}

/** The kernel's side of a module or channel. Like `Envelope`, it has one shape whatever class the model uses. */
export abstract class ComponentCore<C extends Component = Component> {
  instance: C | undefined = undefined;
  isInitialized = false;
  subscriptions: readonly Subscription[] = NONE;
  recordings: readonly Recording[] = NONE;
  /** By signal id: `null` if nothing listens, missing if that has not been looked up. */
  private chains = NO_CHAINS;
  private chainsVersion = -1;
  private display: DisplayString | undefined = undefined;
  abstract readonly node: ComponentNode;

  constructor(
    readonly engine: Engine,
    public componentClass: ComponentClass,
  ) {}

  /** Made on first use, normally once the whole network stands, so that field initializers can read parameters. */
  get component(): C {
    return this.instance ?? this.construct();
  }

  get parent(): ModuleCore | undefined {
    return this.node.parent?.runtime as ModuleCore | undefined;
  }

  get fullPath(): string {
    return this.node.fullPath;
  }

  get displayText(): string {
    return this.display?.str() ?? this.node.properties.get('display')?.value() ?? '';
  }

  get displayString(): DisplayString {
    if (this.display) return this.display;
    const tell = (signal: SignalId): void =>
      announce(this, signal, () => ({ kind: 'displayStringChange', displayString: this.displayString }));
    const changed = (): void => {
      this.engine.observer?.displayStringChanged(this);
      tell(POST_MODEL_CHANGE);
    };
    return (this.display = new DisplayString(this.displayText, changed, () => tell(PRE_MODEL_CHANGE)));
  }

  par(name: string | number): Par {
    const { node } = this;
    const par = typeof name === 'string' ? node.findPar(name) : name in node.type.params ? node.parAt(name) : undefined;
    if (par !== undefined) return par;
    const guess = nearest(
      `${name}`,
      node.type.params.map((declared) => declared.name),
    );
    throw new ModelError(`${node.fullPath} has no parameter "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`);
  }

  emit(signal: SignalId, value: SignalValue): void {
    for (let chain = this.chainFor(signal); chain !== null; chain = chain.next) {
      chain.receive(chain.state, value, this, signal);
    }
  }

  hasListeners(signal: SignalId): boolean {
    if (this.subscriptions.some((subscription) => subscription.signal === signal)) return true;
    return this.parent?.hasListeners(signal) ?? false;
  }

  /** Like `hasListeners` but cached, and also true for a signal that is only checked. */
  mayHaveListeners(signal: SignalId): boolean {
    return this.chainFor(signal) !== null;
  }

  addSubscription(subscription: Subscription): void {
    // A spread would leave room for sixteen more, in every component.
    this.setSubscriptions(this.subscriptions.concat([subscription]));
  }

  /** An emit that is under way still reaches the listeners that it started with. */
  setSubscriptions(subscriptions: readonly Subscription[]): void {
    this.subscriptions = subscriptions;
    this.chainsVersion = -1;
    const { node } = this;
    const isLeaf = node.isModule() && node.submoduleCount === 0 && (node.type.kind === 'simple' || !node.isBuilt);
    if (isLeaf) return;
    this.engine.routesVersion++;
    if (node.isModule()) this.engine.listenersVersion++;
  }

  addRecording(recording: Recording): void {
    // Pushing leaves spare room, in every component, and copying a long list each time would be quadratic.
    if (this.recordings.length < FEW_RECORDINGS) this.recordings = this.recordings.concat([recording]);
    else (this.recordings as Recording[]).push(recording);
  }

  /** Runs `body` as this component, as a call that observers see. */
  call<T>(description: string, body: () => T): T {
    const { engine } = this;
    const caller = engine.context;
    const observer = caller === this ? undefined : engine.observer;
    observer?.methodBegan(caller, this, description);
    try {
      return active.engine === engine ? engine.as(this, body) : engine.enter(() => engine.as(this, body));
    } finally {
      observer?.methodEnded(caller, this);
    }
  }

  handleParameterChange(name: string | undefined): void {
    this.engine.enter(() => this.engine.as(this, () => this.component.handleParameterChange(name)));
  }

  /** The component runs in another partition, so it records nothing here. Call it before initialization. */
  becomePlaceholder(standIn: ComponentClass): void {
    this.componentClass = standIn;
    this.instance = undefined;
    this.recordings = NONE;
    this.setSubscriptions(NONE);
  }

  /** The component is being deleted. */
  release(): void {
    if (this.instance) this.engine.as(this, () => this.instance!.destroy());
    if (this.subscriptions.length > 0) releaseListeners(this);
    for (const recording of this.recordings) recording.close?.();
  }

  private chainFor(signal: SignalId): Chain | null {
    const { chains } = this;
    const isCurrent = this.chainsVersion === this.engine.listenersVersion && signal < chains.length;
    const chain = isCurrent ? chains[signal] : undefined;
    return chain !== undefined ? chain : this.linkChain(signal);
  }

  private linkChain(signal: SignalId): Chain | null {
    const isModelChange = getSignalName(signal).endsWith('_MODEL_CHANGE');
    if (this.chainsVersion !== this.engine.listenersVersion) this.chains = [];
    this.chainsVersion = this.engine.listenersVersion;
    let chain = this.subscribersFromHereUp(signal);
    if (!isModelChange && readOption(this.engine.setup.config, 'check-signals')) {
      chain = { receive: checkSignal as Receiver<unknown>, state: declaredSignalType(this, signal), next: chain };
    }
    while (this.chains.length <= signal) this.chains.push(undefined);
    return (this.chains[signal] = chain);
  }

  private subscribersFromHereUp(signal: SignalId): Chain | null {
    return this.subscriptions.reduceRight<Chain | null>(
      (next, { signal: id, receive, state }) =>
        id === signal ? { receive: receive as Receiver<unknown>, state, next } : next,
      this.parent?.subscribersFromHereUp(signal) ?? null,
    );
  }

  private construct(): C {
    if (active.engine !== this.engine) return this.engine.enter(() => this.construct());
    return this.engine.as(this, () => {
      underConstruction = this as ComponentCore;
      return new this.componentClass() as C;
    });
  }
}
