import { compilePattern } from '../lang/pattern/pattern.ts';
import type { ModuleNode } from '../network/moduleNode.ts';
import { activeEngine } from '../sim/active.ts';
import type { Module } from '../sim/components/module.ts';
import { coreOf } from '../sim/components/moduleCore.ts';
import { ModelError } from '../sim/errors.ts';
import { EventHeap } from '../sim/queue/heap.ts';
import type { Queued } from '../sim/queue/queued.ts';
import { Edge, TopologyNode } from './topologyGraph.ts';

/** A graph of chosen modules and the connection paths between them, for routing. Ties break as in OMNeT++ 4.6. */
export class Topology {
  #nodes: TopologyNode[] = [];
  #byModule = new Map<ModuleNode, TopologyNode>();
  #target: TopologyNode | undefined = undefined;

  readonly #name: string;

  constructor(name = '') {
    this.#name = name;
  }

  getName(): string {
    return this.#name;
  }

  extractFromNetwork(isNode: (module: Module) => boolean): void {
    this.#extract((node) => isNode(coreOf(node).component));
  }

  extractByModulePath(patterns: readonly string[]): void {
    const compiled = patterns.map((pattern) => compilePattern(pattern));
    this.#extract(({ fullPath }) => compiled.some((pattern) => pattern.matches(fullPath)));
  }

  extractByNedTypeName(names: readonly string[]): void {
    this.#extract(({ type }) => names.includes(type.qualifiedName));
  }

  /** Without `value`, modules whose property is there and not `false`. */
  extractByProperty(name: string, value?: string): void {
    this.#extract(({ properties }) =>
      value === undefined ? properties.isOn(name) : properties.get(name)?.value() === value,
    );
  }

  /** `value` is compared with the parameter's `str()`, so a string needs its quotes. */
  extractByParameter(name: string, value?: string): void {
    this.#extract((node) => {
      const par = node.findPar(name);
      return par !== undefined && (value === undefined || par.str() === value);
    });
  }

  clear(): void {
    this.#extract(() => false);
  }

  getNumNodes(): number {
    return this.#nodes.length;
  }

  getNode(index: number): TopologyNode {
    if (!this.#nodes[index]) throw new ModelError(`The topology has ${this.#nodes.length} nodes, so no node ${index}.`);
    return this.#nodes[index];
  }

  /** In the order of module ids. */
  getNodes(): readonly TopologyNode[] {
    return this.#nodes;
  }

  getNodeFor(module: Module): TopologyNode | undefined {
    return this.#byModule.get(module._core.node);
  }

  getTargetNode(): TopologyNode | undefined {
    return this.#target;
  }

  /** Paths with the fewest hops. */
  calculateUnweightedSingleShortestPathsTo(target: TopologyNode): void {
    this.#startSearch(target);
    const reached = [target];
    for (const node of reached) {
      for (const edge of node.incoming) {
        const { from } = edge;
        if (from.distance !== Infinity || !edge.isEnabled() || !from.isEnabled()) continue;
        from.distance = node.distance + 1;
        from.firstHop = edge;
        reached.push(from);
      }
    }
  }

  /** Paths with the least weight of links, and of the nodes between their ends. */
  calculateWeightedSingleShortestPathsTo(target: TopologyNode): void {
    this.#startSearch(target);
    const frontier = new EventHeap<Candidate>();
    let found = 0;
    frontier.insert(candidate(target, found++));
    while (frontier.events.length > 0) {
      const [nearest] = frontier.events;
      const { node, priority: distance } = nearest;
      frontier.remove(nearest);
      if (distance > node.distance) continue;
      for (const edge of node.incoming) {
        const { from } = edge;
        const total = distance + edge.getWeight() + (node === target ? 0 : node.getWeight());
        if (!(total < from.distance) || !edge.isEnabled() || !from.isEnabled()) continue;
        from.distance = total;
        from.firstHop = edge;
        frontier.insert(candidate(from, found++));
      }
    }
  }

  toString(): string {
    return `n=${this.#nodes.length}`;
  }

  #startSearch(target: TopologyNode): void {
    if (!target || this.#byModule.get(target.node) !== target)
      throw new ModelError('The target is not in this topology.');
    for (const node of this.#nodes) [node.distance, node.firstHop] = [Infinity, undefined];
    target.distance = 0;
    this.#target = target;
  }

  #extract(isNode: (module: ModuleNode) => boolean): void {
    const { network } = activeEngine();
    const modules = Array.from({ length: network.lastModuleId }, (_, i) => network.module(i + 1));
    this.#nodes = modules.filter((module) => module && isNode(module)).map((module) => new TopologyNode(module!));
    this.#byModule = new Map(this.#nodes.map((node) => [node.node, node]));
    this.#target = undefined;
    for (const from of this.#nodes) {
      for (const start of from.node.gates.filter((gate) => gate.isOutput)) {
        let end = start.next;
        while (end && !this.#byModule.has(end.owner)) end = end.next;
        if (!end) continue;
        const edge = new Edge(from, start, this.#byModule.get(end.owner)!, end);
        from.outgoing.push(edge);
        edge.to.incoming.push(edge);
      }
    }
  }
}

/** With all times equal, the event heap orders by `priority`, here the distance, and then by arrival. */
interface Candidate extends Queued<Candidate> {
  readonly node: TopologyNode;
}

function candidate(node: TopologyNode, order: number): Candidate {
  return { node, priority: node.distance, order, hi: 0, lo: 0, place: 0, next: null };
}
