import type { Properties } from '../lang/ned/properties.ts';
import type { ChannelNode } from './channelNode.ts';
import type { GateHalf } from './gateLayout.ts';
import type { ModuleNode } from './moduleNode.ts';
import { StructureError } from './structureError.ts';

/** One input or output gate. An inout gate is two of them. */
export class GateNode {
  next: GateNode | undefined = undefined;
  previous: GateNode | undefined = undefined;
  /** The channel on the connection to `next`. */
  channel: ChannelNode | undefined = undefined;
  /** Belongs to the network's host. */
  runtime: unknown = undefined;

  constructor(
    readonly owner: ModuleNode,
    readonly half: GateHalf,
    /** 0 if it is not in a vector. */
    readonly index: number,
  ) {}

  get id(): number {
    return this.half.baseId + this.index;
  }

  get baseId(): number {
    return this.half.baseId;
  }

  /** With `$i` or `$o`, without the index. */
  get name(): string {
    return this.half.name;
  }

  get baseName(): string {
    return this.half.spec.name;
  }

  get fullName(): string {
    return this.isVector ? `${this.name}[${this.index}]` : this.name;
  }

  get fullPath(): string {
    return `${this.owner.fullPath}.${this.fullName}`;
  }

  get isOutput(): boolean {
    return this.half.isOutput;
  }

  get isVector(): boolean {
    return this.half.spec.isVector;
  }

  /** 1 if it is not in a vector. */
  get vectorSize(): number {
    return this.owner.gatesOf(this.half).length;
  }

  get properties(): Properties {
    return this.half.spec.properties;
  }

  get isConnectedOutside(): boolean {
    return (this.isOutput ? this.next : this.previous) !== undefined;
  }

  get isConnectedInside(): boolean {
    return (this.isOutput ? this.previous : this.next) !== undefined;
  }

  get pathStart(): GateNode {
    return this.previous?.pathStart ?? this;
  }

  get pathEnd(): GateNode {
    return this.next?.pathEnd ?? this;
  }

  /** The channel's parameters are left to `Network.finalizeParameters`. */
  connect(to: GateNode, channel?: ChannelNode): void {
    if (this.next) throw new StructureError(`Gate ${this.fullPath} is already connected, to ${this.next.fullPath}.`);
    if (to.previous)
      throw new StructureError(`Gate ${to.fullPath} is already connected, from ${to.previous.fullPath}.`);
    if (channel?.source) throw new StructureError(`Channel ${channel.fullPath} already belongs to a connection.`);
    if (to.pathEnd === this) throw new StructureError(`Connecting ${this.fullPath} to ${to.fullPath} closes a loop.`);
    this.next = to;
    to.previous = this;
    this.channel = channel;
    if (channel) channel.source = this;
    this.owner.network.host.connected?.(this);
  }

  /** Removes the connection that starts here, if there is one. */
  disconnect(): void {
    if (this.next) this.owner.network.host.disconnecting?.(this);
    const { next, channel } = this;
    if (!next) return;
    this.next = next.previous = this.channel = undefined;
    this.owner.network.host.disconnected?.(this, next, channel);
  }
}
