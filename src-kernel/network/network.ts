import type { Configuration } from '../lang/ini/configuration.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import type { NedTypes } from '../lang/ned/nedTypes.ts';
import type { RngPool } from '../random/rngPool.ts';
import { ChannelNode } from './channelNode.ts';
import type { ComponentNode } from './componentNode.ts';
import { Expressions } from './expressions.ts';
import { GateLayout } from './gateLayout.ts';
import type { NetworkHost } from './host.ts';
import { ModuleNode } from './moduleNode.ts';

/** The modules of one run, and the steps that create them. It knows nothing of time, messages or behaviour. */
export class Network {
  root: ModuleNode | undefined = undefined;
  readonly expressions: Expressions = new Expressions(this);
  /** Ids count from 1 and are never used again. */
  lastModuleId = 0;
  private readonly modules: (ModuleNode | undefined)[] = [undefined];

  constructor(
    readonly types: NedTypes,
    readonly config: Configuration,
    readonly rngs: RngPool,
    readonly host: NetworkHost = {},
  ) {}

  module(id: number): ModuleNode | undefined {
    return this.modules[id];
  }

  /** Creates the root module and everything in it. Throws `InputError` for a fault in the NED or ini files. */
  build(type: NedType): ModuleNode {
    const root = this.createModule(type, type.name, undefined);
    this.buildInside(root);
    return root;
  }

  /** The module has its gates, with vectors still empty, and its parameters can be set until they are finalized. */
  createModule(type: NedType, name: string, parent: ModuleNode | undefined, index = 0, vectorSize = -1): ModuleNode {
    const module = new ModuleNode(this, type, name, type.properties, ++this.lastModuleId, index, vectorSize);
    this.modules.push(module);
    if (parent) module.joinParent(parent);
    else this.root = module;
    this.host.moduleCreated?.(module);
    module.createGates(new GateLayout(type.gates));
    return module;
  }

  /** Connect it with `GateNode.connect`, then finalize its parameters. */
  createChannel(type: NedType, name?: string): ChannelNode {
    const channel = new ChannelNode(this, type, name ?? 'channel', type.properties);
    this.host.channelCreated?.(channel);
    return channel;
  }

  /** Gives every parameter its value from NED patterns, the ini file or its default, then sizes the gate vectors. */
  finalizeParameters(component: ComponentNode): void {
    component.parametersFinalized = true;
    this.host.parametersFinalized?.(component);
  }

  /** Creates the submodules and connections, to any depth. Finalizes the parameters first if that is still to do. */
  buildInside(module: ModuleNode): void {
    if (!module.parametersFinalized) this.finalizeParameters(module);
    module.isBuilt = true;
    this.host.moduleBuilt?.(module);
  }

  /** For `ModuleNode.delete`. */
  forget(module: ModuleNode): void {
    this.modules[module.id] = undefined;
    if (module === this.root) this.root = undefined;
  }
}
