import type { GateNode } from '../network/gateNode.ts';
import type { ModuleNode } from '../network/moduleNode.ts';
import { type Gate, gateOf } from '../sim/components/gate.ts';
import type { Module } from '../sim/components/module.ts';
import { coreOf } from '../sim/components/moduleCore.ts';
import { ModelError } from '../sim/errors.ts';

/** Path searches leave out what is disabled. */
abstract class GraphElement {
  private isOn = true;

  protected constructor(private weight: number) {}

  getWeight(): number {
    return this.weight;
  }

  setWeight(weight: number): void {
    if (!(weight >= 0)) throw new ModelError(`A weight in a topology cannot be ${weight}.`);
    this.weight = weight;
  }

  isEnabled(): boolean {
    return this.isOn;
  }

  enable(): void {
    this.isOn = true;
  }

  disable(): void {
    this.isOn = false;
  }
}

/** @internal What the two views of a link share. */
export class Edge extends GraphElement {
  private outwards: TopologyLink | undefined = undefined;
  private inwards: TopologyLink | undefined = undefined;

  constructor(
    readonly from: TopologyNode,
    readonly fromGate: GateNode,
    readonly to: TopologyNode,
    readonly toGate: GateNode,
  ) {
    super(1);
  }

  /** Always the same object, so that links can be compared and used as keys. */
  get asOutgoing(): TopologyLink {
    return (this.outwards ??= new TopologyLink(this, true));
  }

  get asIncoming(): TopologyLink {
    return (this.inwards ??= new TopologyLink(this, false));
  }
}

/** A connection path as seen from one of its ends, the local one. Its weight starts at 1. */
export class TopologyLink {
  /** @internal */
  constructor(
    private readonly edge: Edge,
    private readonly isOutgoing: boolean,
  ) {}

  getRemoteNode(): TopologyNode {
    return this.isOutgoing ? this.edge.to : this.edge.from;
  }

  getLocalGate(): Gate {
    return gateOf(this.isOutgoing ? this.edge.fromGate : this.edge.toGate);
  }

  getRemoteGate(): Gate {
    return gateOf(this.isOutgoing ? this.edge.toGate : this.edge.fromGate);
  }

  getLocalGateId(): number {
    return this.getLocalGate().getId();
  }

  getRemoteGateId(): number {
    return this.getRemoteGate().getId();
  }

  getWeight(): number {
    return this.edge.getWeight();
  }

  setWeight(weight: number): void {
    this.edge.setWeight(weight);
  }

  isEnabled(): boolean {
    return this.edge.isEnabled();
  }

  enable(): void {
    this.edge.enable();
  }

  disable(): void {
    this.edge.disable();
  }
}

/** A module in a topology. Its weight, the cost of passing through it, starts at 0. */
export class TopologyNode extends GraphElement {
  /** @internal */ readonly incoming: Edge[] = [];
  /** @internal */ readonly outgoing: Edge[] = [];
  /** @internal */ distance = Infinity;
  /** @internal */ firstHop: Edge | undefined = undefined;

  /** @internal */
  constructor(/** @internal */ readonly node: ModuleNode) {
    super(0);
  }

  getModule<T extends Module = Module>(): T {
    return coreOf(this.node).component as T;
  }

  getModuleId(): number {
    return this.node.id;
  }

  getNumInLinks(): number {
    return this.incoming.length;
  }

  getLinkIn(index: number): TopologyLink {
    return (this.incoming[index] ?? this.lacks(`incoming link ${index}`)).asIncoming;
  }

  getNumOutLinks(): number {
    return this.outgoing.length;
  }

  getLinkOut(index: number): TopologyLink {
    return (this.outgoing[index] ?? this.lacks(`outgoing link ${index}`)).asOutgoing;
  }

  /** After a search; infinite if the target cannot be reached. */
  getDistanceToTarget(): number {
    return this.distance;
  }

  /** 1 if a search found a path from here, or else 0. */
  getNumPaths(): number {
    return this.firstHop ? 1 : 0;
  }

  /** The first link of the path to the target. */
  getPath(index = 0): TopologyLink {
    return ((index === 0 && this.firstHop) || this.lacks(`path ${index} to the target`)).asOutgoing;
  }

  private lacks(what: string): never {
    throw new ModelError(`In the topology, ${this.node.fullPath} has no ${what}.`);
  }
}
