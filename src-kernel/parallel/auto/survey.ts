import type { GateNode } from '../../network/gateNode.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import type { ComponentCore } from '../../sim/components/componentCore.ts';
import { coreOf, type ModuleCore } from '../../sim/components/moduleCore.ts';
import type { Engine } from '../../sim/engine.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import { Observer } from '../../sim/observer.ts';
import { delayOf, pathsFrom } from '../layout/paths.ts';
import type { Wish } from '../layout/wishes.ts';
import type { Graph, Link } from './split.ts';

/** Watches a pilot run, and makes a graph of it with one vertex for each wish. */
export class Survey extends Observer {
  private readonly events: number[];
  /** A module that is created during the run counts as part of its creator. Those with copies have no vertex. */
  private readonly vertices = new Map<ComponentCore | undefined, number | undefined>();
  private readonly links = new Map<number, { -readonly [Key in keyof Link]: Link[Key] }>();

  constructor(
    private readonly engine: Engine,
    private readonly wishes: readonly Wish[],
  ) {
    super();
    this.events = wishes.map(() => 0);
    const members = new Map<ModuleNode, ModuleCore>();
    wishes.forEach(({ module, partitions, unit }, vertex) => {
      if (partitions && partitions.length > 1) return;
      this.vertices.set(coreOf(module), vertex);
      if (!partitions) this.link(members.get(unit), coreOf(module), 0, 0);
      members.set(unit, coreOf(module));
    });
  }

  /** Call it once the network is initialized. */
  addConnections(): void {
    for (const { module } of this.wishes) {
      // A link that the pilot never uses still counts a little.
      for (const start of pathsFrom(module))
        this.link(coreOf(module), coreOf(start.pathEnd.owner), delayOf(start).dbl(), 1);
    }
  }

  /** Likewise, an idle module has a little load. */
  graph(): Graph {
    const pins = this.wishes.map(({ partitions }) => partitions?.[0]);
    return { loads: this.events.map((events) => events + 1), pins, links: [...this.links.values()] };
  }

  override eventBegan({ sender, target }: Envelope): void {
    const vertex = this.vertices.get(target);
    if (vertex !== undefined) this.events[vertex]++;
    this.link(sender, target, Infinity, 1);
  }

  override methodBegan(from: ComponentCore | undefined, to: ComponentCore): void {
    this.link(from, to, 0, 0);
  }

  override sentDirectly({ sender }: Envelope, to: GateNode): void {
    this.link(sender, coreOf(to.pathEnd.owner), 0, 0);
  }

  /** Links that are made during the run give no lookahead. */
  override connected({ pathStart, pathEnd }: GateNode): void {
    if (this.engine.stage === 'running') this.link(coreOf(pathStart.owner), coreOf(pathEnd.owner), 0, 0);
  }

  override moduleCreated(module: ModuleCore): void {
    this.vertices.set(module, this.vertices.get(this.engine.context));
  }

  private link(from: ComponentCore | undefined, to: ComponentCore | undefined, delay: number, messages: number): void {
    const [a, b] = [this.vertices.get(from), this.vertices.get(to)];
    if (a === undefined || b === undefined || a === b) return;
    const key = a * this.wishes.length + b;
    const link = this.links.get(key) ?? this.links.set(key, { a, b, delay, messages: 0 }).get(key)!;
    link.delay = Math.min(link.delay, delay);
    link.messages += messages;
  }
}
