import type { DisplayString } from '../../lang/display/displayString.ts';
import type { Properties } from '../../lang/ned/properties.ts';
import type { ChannelNode } from '../../network/channelNode.ts';
import type { GateNode } from '../../network/gateNode.ts';
import type { Channel } from '../channels/channel.ts';
import { channelCoreOf } from '../channels/channelCore.ts';
import type { Engine } from '../engine.ts';
import { ModelError } from '../errors.ts';
import type { Route } from '../sending/route.ts';
import { announce, type ModelChange, POST_MODEL_CHANGE, PRE_MODEL_CHANGE } from '../signals/modelChange.ts';
import type { SignalId } from '../signals/signal.ts';
import type { Module } from './module.ts';
import type { ModuleCore } from './moduleCore.ts';

/** @internal Made on first use, since most gates of a big network are never asked for. */
export function gateOf(node: GateNode): Gate {
  return (node.runtime ??= new Gate(node)) as Gate;
}

/** One input or output gate. An inout gate is two of them. */
export class Gate {
  /** @internal */ readonly _node: GateNode;
  /** @internal For `sendDirect()`. */ _route: Route | undefined = undefined;
  #deliversOnReceptionStart = false;
  readonly #engine: Engine;
  /** Models ask for the transmission channel with every packet. */
  #knownChannel: Channel | undefined = undefined;
  #knownVersion = -1;

  /** @internal */
  constructor(node: GateNode) {
    this._node = node;
    this.#engine = ownerOf(node).engine;
  }

  /** With `$i` or `$o`, without the index. */
  getName(): string {
    return this._node.name;
  }

  isName(name: string): boolean {
    return this._node.name === name;
  }

  getBaseName(): string {
    return this._node.baseName;
  }

  /** `$i`, `$o` or nothing. */
  getNameSuffix(): string {
    return this._node.name.slice(this._node.baseName.length);
  }

  getFullName(): string {
    return this._node.fullName;
  }

  getFullPath(): string {
    return this._node.fullPath;
  }

  getType(): 'input' | 'output' {
    return this._node.isOutput ? 'output' : 'input';
  }

  getProperties(): Properties {
    return this._node.properties;
  }

  getOwnerModule<T extends Module = Module>(): T {
    return ownerOf(this._node).component as T;
  }

  getId(): number {
    return this._node.id;
  }

  getBaseId(): number {
    return this._node.baseId;
  }

  isVector(): boolean {
    return this._node.isVector;
  }

  /** 0 if it is not in a vector. */
  getIndex(): number {
    return this._node.index;
  }

  /** 1 if it is not in a vector. */
  getVectorSize(): number {
    return this._node.vectorSize;
  }

  getNextGate(): Gate | undefined {
    return this._node.next && gateOf(this._node.next);
  }

  getPreviousGate(): Gate | undefined {
    return this._node.previous && gateOf(this._node.previous);
  }

  getPathStartGate(): Gate {
    return gateOf(this._node.pathStart);
  }

  getPathEndGate(): Gate {
    return gateOf(this._node.pathEnd);
  }

  /** Whether its path passes through the module, or through one gate of it. */
  pathContains(module: Module, gateId?: number): boolean {
    for (let gate: GateNode | undefined = this._node.pathStart; gate; gate = gate.next) {
      if (gate.owner === module._core.node && (gateId === undefined || gate.id === gateId)) return true;
    }
    return false;
  }

  isConnectedOutside(): boolean {
    return this._node.isConnectedOutside;
  }

  isConnectedInside(): boolean {
    return this._node.isConnectedInside;
  }

  /** A compound module's gate needs a connection on both sides. */
  isConnected(): boolean {
    return this.isConnectedOutside() && (isOnSimpleModule(this._node) || this.isConnectedInside());
  }

  /** Whether its path leads from one simple module to another. */
  isPathOK(): boolean {
    const { pathStart, pathEnd } = this._node;
    return pathStart !== pathEnd && isOnSimpleModule(pathStart) && isOnSimpleModule(pathEnd);
  }

  /** The channel of the connection that starts here. */
  getChannel<T extends Channel = Channel>(): T | undefined {
    return this._node.channel && (channelCoreOf(this._node.channel).component as T);
  }

  /** The channel with a data rate on the path from here on. */
  findTransmissionChannel<T extends Channel = Channel>(): T | undefined {
    const { routesVersion } = this.#engine;
    if (this.#knownVersion !== routesVersion) this.#knownChannel = transmissionChannel(this._node, true);
    this.#knownVersion = routesVersion;
    return this.#knownChannel as T | undefined;
  }

  getTransmissionChannel<T extends Channel = Channel>(): T {
    return this.findTransmissionChannel<T>() ?? noTransmissionChannel('from', this._node);
  }

  /** The channel with a data rate on the path up to here. */
  findIncomingTransmissionChannel<T extends Channel = Channel>(): T | undefined {
    return transmissionChannel(this._node.previous, false) as T | undefined;
  }

  getIncomingTransmissionChannel<T extends Channel = Channel>(): T {
    return this.findIncomingTransmissionChannel<T>() ?? noTransmissionChannel('to', this._node);
  }

  getDeliverOnReceptionStart(): boolean {
    return this.#deliversOnReceptionStart;
  }

  /** Has packets arrive with their first bit instead of their last. */
  setDeliverOnReceptionStart(atStart: boolean): void {
    if (this._node.isOutput || !isOnSimpleModule(this._node)) {
      throw new ModelError(`Only input gates of simple modules deliver packets, and ${this.getFullPath()} is not one.`);
    }
    this.#deliversOnReceptionStart = atStart;
    this.#engine.routesVersion++;
  }

  /** The channel is initialized at once if its parent module is, unless `leaveUninitialized`. */
  connectTo<T extends Channel | undefined = undefined>(target: Gate, channel?: T, leaveUninitialized = false): T {
    if (!(target instanceof Gate)) throw new ModelError(`connectTo() needs a gate, but got ${String(target)}.`);
    const core = channel?._core;
    announceConnection(PRE_MODEL_CHANGE, 'gateConnect', this._node, target._node, core?.node);
    this._node.connect(target._node, core?.node);
    if (!leaveUninitialized && core?.parent?.isInitialized) channel!.callInitialize();
    announceConnection(POST_MODEL_CHANGE, 'gateConnect', this._node, target._node, core?.node);
    return channel as T;
  }

  /** Removes the connection that starts here, with its channel. */
  disconnect(): void {
    this._node.disconnect();
  }

  /** Gives the connection that starts here another channel. */
  reconnectWith<T extends Channel | undefined>(channel: T, leaveUninitialized = false): T {
    const target = this.getNextGate();
    if (!target) throw new ModelError(`${this.getFullPath()} is not connected.`);
    this.disconnect();
    return this.connectTo(target, channel, leaveUninitialized);
  }

  /** That of the connection's channel. A connection without a channel gets an ideal one. */
  getDisplayString(): DisplayString {
    const { network } = this.#engine;
    if (!this._node.channel) {
      const ideal = channelCoreOf(network.createChannel(network.types.get('ned.IdealChannel')!)).component;
      this.reconnectWith(ideal, true).callInitialize();
    }
    return this.getChannel()!.getDisplayString();
  }

  setDisplayString(text: string): void {
    this.getDisplayString().parse(text);
  }

  toString(): string {
    return this.getFullPath();
  }
}

/** @internal Tells the module where the connection starts, and then the modules at both ends of its path. */
export function announceConnection(
  signal: SignalId,
  kind: 'gateConnect' | 'gateDisconnect',
  from: GateNode,
  to: GateNode,
  channel: ChannelNode | undefined,
): void {
  announce(ownerOf(from), signal, () => ({
    kind,
    gate: gateOf(from),
    targetGate: gateOf(to),
    channel: channel && channelCoreOf(channel).component,
  }));
  const [start, end] = [from.pathStart, to.pathEnd];
  const describePath = (): ModelChange => ({
    kind: kind === 'gateConnect' ? 'pathCreate' : 'pathCut',
    pathStartGate: gateOf(start),
    pathEndGate: gateOf(end),
    changedGate: gateOf(from),
  });
  announce(ownerOf(start), signal, describePath);
  announce(ownerOf(end), signal, describePath);
}

function ownerOf(gate: GateNode): ModuleCore {
  return gate.owner.runtime as ModuleCore;
}

function isOnSimpleModule(gate: GateNode): boolean {
  return ownerOf(gate).isSimple;
}

function transmissionChannel(start: GateNode | undefined, forwards: boolean): Channel | undefined {
  for (let gate = start; gate !== undefined; gate = forwards ? gate.next : gate.previous) {
    const channel = gate.channel && channelCoreOf(gate.channel).component;
    if (channel?.isTransmissionChannel()) return channel;
  }
  return undefined;
}

function noTransmissionChannel(direction: 'from' | 'to', gate: GateNode): never {
  throw new ModelError(`There is no channel with a data rate on the path ${direction} ${gate.fullPath}.`);
}
