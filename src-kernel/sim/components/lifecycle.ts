// The steps in the life of a module and all that is inside it, in the order of OMNeT++ 4.6.
import { readObjectOption } from '../../lang/ini/options.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import { channelCoreOf } from '../channels/channelCore.ts';
import { ModelError } from '../errors.ts';
import { finishListeners } from '../signals/listeners.ts';
import type { SimTime } from '../time/simTime.ts';
import type { ComponentCore } from './componentCore.ts';
import { deliveryTo } from './delivery.ts';
import { coreOf, type ModuleCore } from './moduleCore.ts';
import { ModuleState } from './moduleState.ts';
import { Process } from './process.ts';
import type { SimpleModule } from './simpleModule.ts';

/** Also reaches submodules that are added on the way, and survives those that are deleted. */
function forEachSubmodule(parent: ModuleNode, visit: (module: ModuleCore) => void): void {
  let lastVisited: ModuleNode | undefined;
  for (let node = parent.firstSubmodule; node; node = lastVisited ? lastVisited.nextSibling : parent.firstSubmodule) {
    visit(coreOf(node));
    if (node.parent === parent && !node.isDeleted) lastVisited = node;
  }
}

/** A simple module has channels inside only if the model has put submodules in it. */
function mayHoldChannels({ node }: ModuleCore): boolean {
  return node.type.kind !== 'simple' || node.submoduleCount > 0;
}

export function usesActivity(module: ModuleCore): boolean {
  return typeof (module.componentClass.prototype as SimpleModule).activity === 'function';
}

export function scheduleStart(module: ModuleCore, time: SimTime): void {
  if (usesActivity(module)) {
    if (module.process) throw new ModelError(`${module.fullPath} has been started already.`);
    module.call('scheduleStart()', () => (module.process = new Process(module, time)));
  }
  forEachSubmodule(module.node, (submodule) => scheduleStart(submodule, time));
}

export function initializeModule(module: ModuleCore): void {
  if (module.isInitialized) throw new ModelError(`${module.fullPath} is initialized already.`);
  if (!module.node.isBuilt) module.engine.network.buildInside(module.node);
  // Channels are left alone once they are done, or one that a module has added since would miss its first stages.
  for (let stage = 0, channelsGoOn = true, modulesGoOn = true; channelsGoOn || modulesGoOn; stage++) {
    channelsGoOn &&= initializeChannels(module, stage);
    modulesGoOn &&= initializeModules(module, stage);
  }
}

/** Channels come first. Returns whether anything has a further stage. */
export function initializeStage(module: ModuleCore, stage: number): boolean {
  if (!module.node.isBuilt) module.engine.network.buildInside(module.node);
  const channelsGoOn = initializeChannels(module, stage);
  return initializeModules(module, stage) || channelsGoOn;
}

export function initializeChannel(channel: ComponentCore, stage: number): boolean {
  if (channel.isInitialized) return false;
  const { engine, node } = channel;
  if (!node.parametersFinalized) engine.network.finalizeParameters(node);
  const stages = channel.component.numInitStages();
  if (stage < stages) engine.as(channel, () => runStage(channel, stage));
  if (stage + 1 >= stages) markInitialized(channel);
  return stage + 1 < stages;
}

function initializeChannels(module: ModuleCore, stage: number): boolean {
  if (!mayHoldChannels(module)) return false;
  let goesOn = false;
  for (const channel of module.node.channels) goesOn = initializeChannel(channelCoreOf(channel), stage) || goesOn;
  forEachSubmodule(module.node, (submodule) => (goesOn = initializeChannels(submodule, stage) || goesOn));
  return goesOn;
}

function initializeModules(module: ModuleCore, stage: number): boolean {
  if (module.isInitialized) return false;
  if (!module.node.isBuilt) module.engine.network.buildInside(module.node);
  const stages = module.component.numInitStages();
  if (stage < stages) module.call(module.engine.observer ? `initialize(${stage})` : '', () => runStage(module, stage));
  let goesOn = stage + 1 < stages;
  forEachSubmodule(module.node, (submodule) => (goesOn = initializeModules(submodule, stage) || goesOn));
  if (goesOn) return true;
  if (module.state === ModuleState.uninitialized) {
    if (usesActivity(module) && !module.process) scheduleStart(module, module.engine.now);
    module.state = module.process ? ModuleState.active : ModuleState.handling;
    module.handler = module.component as SimpleModule;
    module.deliver = deliveryTo(module.componentClass);
  }
  markInitialized(module);
  return false;
}

function runStage(core: ComponentCore, stage: number): void {
  core.engine.observer?.initializing(core, stage);
  core.component.initialize(stage);
}

function markInitialized(core: ComponentCore): void {
  core.isInitialized = true;
  core.handleParameterChange(undefined);
}

export function finishModule(module: ModuleCore): void {
  if (mayHoldChannels(module)) {
    for (const channel of module.node.channels) finishComponent(channelCoreOf(channel));
  }
  forEachSubmodule(module.node, finishModule);
  finishComponent(module);
}

export function finishComponent(core: ComponentCore): void {
  if (!core.isInitialized || core.engine.partition?.isPlaceholder(core)) return;
  core.engine.as(core, () => {
    recordParameters(core);
    core.component.finish();
    for (const recording of core.recordings) recording.finish?.();
    if (core.subscriptions.length > 0) finishListeners(core);
  });
}

function recordParameters({ engine, node, component }: ComponentCore): void {
  const { config } = engine.setup;
  if (!config.maySetObjectOption('param-record-as-scalar')) return;
  for (const par of node.params) {
    if (!readObjectOption(config, par.getFullPath(), 'param-record-as-scalar')) continue;
    const refuse = (reason: string): never => {
      throw new ModelError(`${par.name} cannot be recorded as a scalar: ${reason}.`);
    };
    if (!par.isNumeric() && par.getType() !== 'bool') refuse('it is not a number');
    const read = (): number => (par.isNumeric() ? par.doubleValue() : Number(par.boolValue()));
    const value = read();
    if (par.isVolatile() && (read() !== value || read() !== value)) refuse('its value changes each time it is read');
    component.recordScalar(par.name, value);
  }
}

export function deleteModule(module: ModuleCore): void {
  const { engine, parent } = module;
  if (!parent) throw new ModelError('The network itself cannot be deleted. Call endSimulation() instead.');
  engine.enter(() => module.node.delete());
}
