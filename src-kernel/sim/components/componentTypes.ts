import { nearest } from '../../lang/nearest.ts';
import type { NedType } from '../../lang/ned/nedType.ts';
import { XmlElement } from '../../lang/xml/element.ts';
import { activeEngine } from '../active.ts';
import type { Channel } from '../channels/channel.ts';
import { channelCoreOf } from '../channels/channelCore.ts';
import { ModelError } from '../errors.ts';
import { SimTime, type Time } from '../time/simTime.ts';
import { initializeModule, scheduleStart } from './lifecycle.ts';
import type { Module } from './module.ts';
import { coreOf, type ModuleCore } from './moduleCore.ts';

/** By name. Numbers are in the unit that NED declares. */
export type ParameterValues = Readonly<Record<string, Time | boolean | string | XmlElement>>;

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

  /** Set its parameters, then call `finalizeParameters()`, `buildInside()` and `callInitialize()`. */
  create<T extends Module = Module>(name: string, parent: Module, vectorSize?: number, index?: number): T;
  /** Also sets and finalizes the parameters, before the fields of the module's class are initialized. */
  create<T extends Module = Module>(
    name: string,
    parent: Module,
    parameters: ParameterValues,
    vectorSize?: number,
    index?: number,
  ): T;
  create(name: string, parent: Module, ...rest: unknown[]): Module {
    const parameters = typeof rest[0] === 'object' ? (rest.shift() as ParameterValues) : undefined;
    const [vectorSize, index] = rest as (number | undefined)[];
    return createModule(this.type, name, parent, parameters, vectorSize, index).component;
  }

  /** All the steps in one. Parameters that are not given come from NED and the ini file. */
  createScheduleInit<T extends Module = Module>(name: string, parent: Module, parameters?: ParameterValues): T {
    const module = createModule(this.type, name, parent, parameters);
    module.engine.network.buildInside(module.node);
    scheduleStart(module, module.engine.now);
    initializeModule(module);
    return module.component as T;
  }
}

function createModule(
  type: NedType,
  name: string,
  parent: Module | undefined,
  parameters: ParameterValues | undefined,
  vectorSize?: number,
  index?: number,
): ModuleCore {
  const above = parent?._core.ifAlive;
  if (!above) throw new ModelError(`The new module "${name}" needs a parent module that exists.`);
  const { network } = above.engine;
  const module = coreOf(network.createModule(type, name, above.node, index, vectorSize));
  if (!parameters) return module;
  for (const [key, value] of Object.entries(parameters)) {
    const par = module.par(key);
    if (typeof value === 'string') par.setStringValue(value);
    else if (typeof value === 'boolean') par.setBoolValue(value);
    else if (value instanceof XmlElement) par.setXMLValue(value);
    else par.setDoubleValue(value instanceof SimTime ? value.dbl() : value);
  }
  network.finalizeParameters(module.node);
  return module;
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
