import type { GateNode } from '../../network/gateNode.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import type { ParsimLink } from '../../plugins/parallel.ts';
import { channelCoreOf } from '../../sim/channels/channelCore.ts';
import type { ComponentClass, ComponentCore } from '../../sim/components/componentCore.ts';
import { gateOf } from '../../sim/components/gate.ts';
import { coreOf } from '../../sim/components/moduleCore.ts';
import { ModuleState } from '../../sim/components/moduleState.ts';
import type { Engine } from '../../sim/engine.ts';
import { ModelError } from '../../sim/errors.ts';
import type { Layout } from './layout.ts';
import { delayOf, pathsFrom } from './paths.ts';
import { standInFor, type Whereabouts } from './standIn.ts';

/** Turns what runs in other partitions into placeholders. Their gates then pass messages on, as proxy gates do. */
export class Placeholders implements Whereabouts {
  private readonly remote = new Set<ComponentCore>();
  private readonly standIns = new Map<ComponentClass, ComponentClass>();

  /** The network must be built, and not yet initialized. */
  constructor(
    private readonly engine: Engine,
    private readonly layout: Layout,
    private readonly index: number,
  ) {
    this.visit(engine.root.node);
  }

  has(component: ComponentCore): boolean {
    return this.remote.has(component);
  }

  partitionOf(moduleId: number): number {
    return this.layout.partitionsOf(moduleId)![0];
  }

  accompanies({ node }: ComponentCore, moduleId: number): boolean {
    const own = this.layout.partitionsOf(node.id) ?? [];
    return this.layout.partitionsOf(moduleId)!.every((partition) => own.includes(partition));
  }

  requireOwnPath({ pathStart, pathEnd }: GateNode, action: string): void {
    const { stage, firstCaller, context } = this.engine;
    const sender = coreOf(pathStart.owner);
    if ((stage !== 'initializing' && stage !== 'running') || !sender.isSimple || !this.has(sender)) return;
    const caller = firstCaller ?? context;
    if (caller && this.accompanies(caller, sender.id)) return;
    throw new ModelError(
      `${caller?.fullPath ?? 'The model'} cannot ${action} the link from ${pathStart.fullPath} to ${pathEnd.fullPath}, ` +
        `which is simulated in partition ${this.partitionOf(sender.id)}. Change it from there, or put the two in one partition.`,
    );
  }

  outgoingLinks(): ParsimLink[] {
    const links: ParsimLink[] = [];
    const collect = (module: ModuleNode): void => {
      if (this.has(coreOf(module))) return;
      for (const start of pathsFrom(module)) {
        const end = start.pathEnd;
        if (!this.has(coreOf(end.owner))) continue;
        const to = this.partitionOf(end.owner.id);
        links.push({ start: gateOf(start), end: gateOf(end), to, delay: delayOf(start) });
      }
      module.submodules.forEach(collect);
    };
    this.engine.enter(() => collect(this.engine.root.node));
    return links;
  }

  private visit(module: ModuleNode): void {
    const partitions = this.layout.partitionsOf(module.id)!;
    if (!partitions.includes(this.index)) this.replaceModule(module);
    else if (partitions.length > 1 && partitions[0] === this.index && coreOf(module).recordings.length > 0) {
      this.engine.setup.warn(
        `${module.fullPath} spans partitions ${partitions.join(', ')}. Each records its statistics apart, from the ` +
          'signals that are emitted there.',
      );
    }
    // A whole path is simulated where it starts. Its channels stay readable elsewhere, as for their data rate.
    for (const { channel, pathStart } of module.gates) {
      if (!channel || this.layout.partitionsOf(pathStart.owner.id)!.includes(this.index)) continue;
      const core = channelCoreOf(channel);
      core.becomePlaceholder(core.componentClass);
      this.remote.add(core);
    }
    for (const submodule of module.submodules) this.visit(submodule);
  }

  private replaceModule(module: ModuleNode): void {
    const core = coreOf(module);
    const Real = core.componentClass;
    if (!this.standIns.has(Real)) this.standIns.set(Real, standInFor(Real, this));
    core.becomePlaceholder(this.standIns.get(Real)!);
    core.isInitialized = true;
    if (core.isSimple) core.state = ModuleState.remote;
    this.remote.add(core);
  }
}
