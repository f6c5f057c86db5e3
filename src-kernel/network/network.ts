import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { readOption } from '../lang/ini/options.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import type { NedTypes } from '../lang/ned/nedTypes.ts';
import type { RngPool } from '../random/rngPool.ts';
import { type Blueprint, Blueprints } from './blueprint.ts';
import { ChannelNode } from './channelNode.ts';
import type { ComponentNode } from './componentNode.ts';
import type { LoopVariables } from './componentScope.ts';
import { fillCompound, sizeGate } from './compound.ts';
import { Expressions } from './expressions.ts';
import type { NetworkHost } from './host.ts';
import { ModuleCountLimit } from './moduleCount.ts';
import { ModuleNode } from './moduleNode.ts';
import { ModuleTable } from './moduleTable.ts';
import { createParameters, settleParameters } from './parameters.ts';
import { Sizes } from './sizes.ts';
import { StructureError } from './structureError.ts';

/** Holds whatever `max-module-nesting` says, since much of the kernel recurses over the module tree. */
const DEEPEST_NESTING = 1000;

/** The modules of one run, and the steps that create them. It knows nothing of time, messages or behaviour. */
export class Network {
  root: ModuleNode | undefined = undefined;
  readonly expressions: Expressions = new Expressions(this);
  readonly blueprints: Blueprints = new Blueprints(this);
  /** Ids count from 1 and are never used again. */
  lastModuleId = 0;
  readonly sizes = new Sizes();
  /** The sizes of submodule vectors that have no element 0 to tell it, since they are empty or it was left out. */
  readonly sparseVectors = new WeakMap<ModuleNode, Map<string, number>>();
  private readonly modules = new ModuleTable();
  private readonly maxNesting: number;

  constructor(
    readonly types: NedTypes,
    readonly config: Configuration,
    readonly rngs: RngPool,
    readonly host: NetworkHost = {},
  ) {
    const asked = readOption(config, 'max-module-nesting');
    this.maxNesting = asked > 0 ? Math.min(asked, DEEPEST_NESTING) : DEEPEST_NESTING;
  }

  module(id: number): ModuleNode | undefined {
    return this.modules.get(id);
  }

  /** Creates the root module and everything in it. Throws `InputError` for a fault in the NED or ini files. */
  build(type: NedType): ModuleNode {
    const root = this.createModule(type, type.name, undefined);
    this.buildInside(root, new ModuleCountLimit(readOption(this.config, 'max-module-count')));
    return root;
  }

  /**
   * The module has its gates, with vectors still empty, and its parameters can be set until they are finalized.
   * If the parent's type declares a submodule of that name, the parameters and properties there apply to it.
   */
  createModule(type: NedType, name: string, parent: ModuleNode | undefined, index = 0, vectorSize = -1): ModuleNode {
    if (!type.isModule) throw new StructureError(`${type.qualifiedName} is not a module type.`);
    if (parent?.isDeleted)
      throw new StructureError(`${parent.fullPath} has been deleted, so nothing can be put in it.`);
    const blueprint = this.blueprints.get(type, parent?.type.submodule(name));
    const module = new ModuleNode(blueprint, name, ++this.lastModuleId, index, vectorSize);
    this.modules.add(module);
    if (parent) module.joinParent(parent);
    else this.root = module;
    createParameters(module);
    this.host.moduleCreated?.(module);
    module.createGates(blueprint.gateLayout);
    return module;
  }

  /** Connect it with `GateNode.connect`, then finalize its parameters. */
  createChannel(type: NedType, name?: string): ChannelNode {
    if (type.kind !== 'channel') throw new StructureError(`${type.qualifiedName} is not a channel type.`);
    return this.instantiateChannel(this.blueprints.get(type), name);
  }

  /** For the connections that NED declares. */
  instantiateChannel(blueprint: Blueprint, name: string | undefined, loop?: LoopVariables): ChannelNode {
    const channel = new ChannelNode(
      blueprint,
      name ?? blueprint.type.properties.get('defaultname')?.value() ?? 'channel',
    );
    if (this.types.dialect > 4) channel.id = ++this.lastModuleId;
    createParameters(channel, loop);
    this.host.channelCreated?.(channel);
    return channel;
  }

  /** Gives every parameter its value from NED patterns, the ini file or its default, then sizes the gate vectors. */
  finalizeParameters(component: ComponentNode): void {
    if (component.parametersFinalized)
      throw new StructureError(`The parameters of ${component.fullPath} are already finalized.`);
    if (component instanceof ChannelNode && !component.source)
      throw new StructureError('Connect a channel before finalizing its parameters, which depend on where it is.');
    settleParameters(component);
    component.parametersFinalized = true;
    this.host.parametersFinalized?.(component);
    if (component.isModule())
      for (const { decl, owner } of component.blueprint.gateSizes) sizeGate(component, decl, owner, 'own');
  }

  /** Creates the submodules and connections, to any depth. Finalizes the parameters first if that is still to do. */
  buildInside(module: ModuleNode, limit?: ModuleCountLimit): void {
    if (module.isBuilt) throw new StructureError(`The inside of ${module.fullPath} is already built.`);
    if (!module.parametersFinalized) this.finalizeParameters(module);
    if (module.type.kind === 'compound') {
      this.checkNesting(module);
      fillCompound(module);
      limit?.check(module);
    }
    for (let inner = module.firstSubmodule; inner; inner = inner.nextSibling)
      if (!inner.isBuilt) this.buildInside(inner, limit);
    module.isBuilt = true;
    this.host.moduleBuilt?.(module);
  }

  private checkNesting(module: ModuleNode): void {
    let depth = 1;
    for (let above = module.parent; above; above = above.parent) depth++;
    if (depth <= this.maxNesting) return;
    const declared = module.parent?.type.submodule(module.name);
    const limit = this.maxNesting === DEEPEST_NESTING ? 'the limit' : 'the limit that max-module-nesting sets';
    const message = `Modules nest more than ${this.maxNesting} deep, ${limit}. Does ${module.type.name} contain itself without end?`;
    throw new InputError(errorAt(declared?.owner.locate(declared.decl.name) ?? module.type.locate(), message));
  }

  /** For `ModuleNode.delete`. */
  forget(module: ModuleNode): void {
    this.modules.remove(module);
    if (module === this.root) this.root = undefined;
  }
}
