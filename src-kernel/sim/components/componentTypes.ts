import { nearest } from '../../lang/nearest.ts';
import type { NedType } from '../../lang/ned/nedType.ts';
import { activeEngine } from '../active.ts';
import type { Channel } from '../channels/channel.ts';
import { channelCoreOf } from '../channels/channelCore.ts';
import { ModelError } from '../errors.ts';
import { initializeModule, scheduleStart } from './lifecycle.ts';
import type { Module } from './module.ts';
import { coreOf, type ModuleCore } from './moduleCore.ts';

abstract class ComponentType {
  /** @internal */
  constructor(/** @internal */ protected readonly type: NedType) {}

  getName(): string {
    return this.type.name;
  }

  /** With the package. */
  getFullName(): string {
    return this.type.qualifiedName;
  }
}

/** A NED module type, from which modules are made during the run. */
export class ModuleType extends ComponentType {
  /** Takes the name with its package. */
  static find(name: string): ModuleType | undefined {
    const type = activeEngine().network.types.get(name);
    return type?.isModule ? new ModuleType(type) : undefined;
  }

  static get(name: string): ModuleType {
    return ModuleType.find(name) ?? noSuchType('module', name);
  }

  /** The type that a module was made from. */
  static of(module: Module): ModuleType {
    return new ModuleType(module._core.node.type);
  }

  /** Set its parameters and gate sizes, then call `finalizeParameters()`, `buildInside()` and `callInitialize()`. */
  create<T extends Module = Module>(name: string, parent: Module, vectorSize?: number, index?: number): T {
    return this.createCore(name, parent, vectorSize, index).component as T;
  }

  /** All the steps in one, for a module that takes its parameters from NED and the ini file. */
  createScheduleInit<T extends Module = Module>(name: string, parent: Module): T {
    const module = this.createCore(name, parent);
    module.engine.network.buildInside(module.node);
    scheduleStart(module, module.engine.now);
    initializeModule(module);
    return module.component as T;
  }

  private createCore(name: string, parent: Module, vectorSize?: number, index?: number): ModuleCore {
    const core = (parent as Module | undefined)?._core.ifAlive;
    if (!core) throw new ModelError(`The new module "${name}" needs a parent module that exists.`);
    return coreOf(core.engine.network.createModule(this.type, name, core.node, index, vectorSize));
  }
}

/** A NED channel type, from which channels are made for `Gate.connectTo()`. */
export class ChannelType extends ComponentType {
  static find(name: string): ChannelType | undefined {
    const type = activeEngine().network.types.get(name);
    return type?.kind === 'channel' ? new ChannelType(type) : undefined;
  }

  static get(name: string): ChannelType {
    return ChannelType.find(name) ?? noSuchType('channel', name);
  }

  create<T extends Channel = Channel>(name?: string): T {
    return channelCoreOf(activeEngine().network.createChannel(this.type, name)).component as T;
  }
}

function noSuchType(kind: string, name: string): never {
  const { types } = activeEngine().network;
  const names = types.all.map((type) => type.qualifiedName);
  const guess = names.find((known) => known.endsWith(`.${name}`)) ?? nearest(name, names);
  throw new ModelError(`There is no ${kind} type "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`);
}
