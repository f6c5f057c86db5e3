import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import { nearest } from '../lang/nearest.ts';
import type { ChannelNode } from '../network/channelNode.ts';
import type { ComponentNode } from '../network/componentNode.ts';
import type { GateNode } from '../network/gateNode.ts';
import type { NetworkHost } from '../network/host.ts';
import type { ModuleNode } from '../network/moduleNode.ts';
import type { Par } from '../network/par.ts';
import { DatarateChannel, DelayChannel, IdealChannel } from './channels/builtIn.ts';
import { Channel } from './channels/channel.ts';
import { ChannelCore, channelCoreOf } from './channels/channelCore.ts';
import type { ComponentClass, ComponentCore } from './components/componentCore.ts';
import { announceConnection } from './components/gate.ts';
import { Module } from './components/module.ts';
import { coreOf, ModuleCore } from './components/moduleCore.ts';
import { ModuleState } from './components/moduleState.ts';
import { SimpleModule } from './components/simpleModule.ts';
import type { Engine } from './engine.ts';
import { ModelError } from './errors.ts';
import { releaseListeners } from './signals/listeners.ts';
import { announce, announceDeletion, POST_MODEL_CHANGE, PRE_MODEL_CHANGE } from './signals/modelChange.ts';

const builtInClasses = new Map<string, unknown>(
  Object.entries({ Module, SimpleModule, IdealChannel, DelayChannel, DatarateChannel }),
);

/** Gives each new module and channel its behaviour, and passes changes of structure on to whoever watches. */
export class EngineHost implements NetworkHost {
  private readonly classes = new Map<NedType, ComponentClass>();

  constructor(private readonly engine: Engine) {}

  moduleCreated(node: ModuleNode): void {
    const core = (node.runtime = new ModuleCore(this.engine, node, this.classFor(node.type)));
    if (core.parent && this.engine.partition?.isPlaceholder(core.parent))
      throw new ModelError(`Cannot create ${node.fullPath}, since ${core.parent.fullPath} is in another partition.`);
    if (core.parent?.hasListeners(PRE_MODEL_CHANGE)) {
      const { type, name: moduleName, vectorSize, index } = node;
      const change = { nedTypeName: type.qualifiedName, moduleName, vectorSize, index };
      announce(core.parent, PRE_MODEL_CHANGE, (parentModule) => ({ kind: 'moduleAdd', parentModule, ...change }));
    }
    this.engine.observer?.moduleCreated(core);
  }

  channelCreated(node: ChannelNode): void {
    node.runtime = new ChannelCore(this.engine, node, this.classFor(node.type));
  }

  parametersFinalized(node: ComponentNode): void {
    const core = node.runtime as ComponentCore;
    this.engine.statistics.attachDeclared(core);
    this.engine.observer?.displayStringChanged(core);
  }

  moduleBuilt(node: ModuleNode): void {
    announce(coreOf(node), POST_MODEL_CHANGE, (module) => ({ kind: 'moduleAdd', module }));
  }

  moduleDeleted(node: ModuleNode): void {
    const core = coreOf(node);
    announceDeletion(core, PRE_MODEL_CHANGE, core);
    core.stop(ModuleState.deleted);
    core.release();
    if (node.submoduleCount > 0 && !node.parent!.isDeleted) releaseListenersInside(node);
    this.engine.observer?.moduleDeleted(core);
  }

  moduleGone(node: ModuleNode): void {
    announceDeletion(coreOf(node.parent!), POST_MODEL_CHANGE, coreOf(node));
  }

  reparented(node: ModuleNode): void {
    this.engine.listenersVersion++;
    this.engine.routesVersion++;
    this.engine.observer?.moduleReparented(coreOf(node));
  }

  gateCreated(gate: GateNode): void {
    this.engine.observer?.gateCreated(gate);
  }

  gateDeleted(gate: GateNode): void {
    this.engine.observer?.gateDeleted(gate);
  }

  connected(from: GateNode): void {
    this.engine.routesVersion++;
    requireOneTransmissionChannel(from);
    this.engine.partition?.requireOwnPath(from, 'connect');
    this.engine.observer?.connected(from);
  }

  disconnecting(from: GateNode): void {
    this.engine.partition?.requireOwnPath(from, 'disconnect');
    announceConnection(PRE_MODEL_CHANGE, 'gateDisconnect', from, from.next!, from.channel);
  }

  disconnected(from: GateNode, to: GateNode, channel: ChannelNode | undefined): void {
    this.engine.routesVersion++;
    this.engine.observer?.disconnected(from);
    announceConnection(POST_MODEL_CHANGE, 'gateDisconnect', from, to, channel);
    if (channel) channelCoreOf(channel).release();
  }

  parameterWillChange(par: Par): void {
    const core = par.owner.runtime as ComponentCore;
    if (core instanceof ChannelCore && core.node.source)
      this.engine.partition?.requireOwnPath(core.node.source, `set the parameter ${par.name} on`);
    announce(core, PRE_MODEL_CHANGE, () => ({ kind: 'parameterChange', par }));
  }

  parameterChanged(par: Par): void {
    const core = par.owner.runtime as ComponentCore;
    if (core instanceof ChannelCore) this.engine.routesVersion++;
    if (core.isInitialized) core.handleParameterChange(par.name);
    announce(core, POST_MODEL_CHANGE, () => ({ kind: 'parameterChange', par }));
  }

  get workingDirectory(): string {
    return this.engine.setup.workingDirectory;
  }

  activeComponent(): ComponentNode | undefined {
    return this.engine.context?.node;
  }

  simTime(): number {
    return this.engine.now.dbl();
  }

  isImplemented(type: NedType): boolean {
    return this.lookUpClass(type) !== undefined;
  }

  askParameter(par: Par): string | undefined {
    return this.engine.setup.askParameter?.(par);
  }

  private classFor(type: NedType): ComponentClass {
    let found = this.classes.get(type);
    if (!found) this.classes.set(type, (found = this.findClass(type)));
    return found;
  }

  private lookUpClass(type: NedType): unknown {
    const name = type.className ?? 'cModule';
    const builtIn = builtInClasses.get(name.replace(/^c/, ''));
    const isKernels = type.className === undefined || type.lineage[0].packageName === 'ned';
    return isKernels && builtIn ? builtIn : (this.engine.setup.code.find(name, type.file.source.path) ?? builtIn);
  }

  private findClass(type: NedType): ComponentClass {
    const { code } = this.engine.setup;
    const name = type.className!;
    const found = this.lookUpClass(type);
    const [baseName, base] =
      type.kind === 'channel'
        ? ['Channel', Channel]
        : type.kind === 'simple'
          ? ['SimpleModule', SimpleModule]
          : ['Module', Module];
    if (typeof found === 'function' && (found === base || found.prototype instanceof base))
      return requireSynchronous(found as ComponentClass, type);
    if (found !== undefined) {
      throw new InputError(errorAt(type.locate(), `The class ${name} must extend ${baseName}, from 'simwright'.`));
    }
    const guess = nearest(
      name,
      code.exports.map((exported) => exported.name),
    );
    const message =
      `No behaviour for ${type.qualifiedName}. Write "export class ${name} extends ${baseName}" in a TypeScript file ` +
      `beside its NED file, or name that file with -l.${guess ? ` There is a class ${guess}.` : ''}`;
    throw new InputError(errorAt(type.locate(), message));
  }
}

/** What follows an `await` or a `yield` in these methods would run outside its event, or never. */
function requireSynchronous(found: ComponentClass, type: NedType): ComponentClass {
  for (const method of ['initialize', 'handleMessage', 'processMessage', 'activity', 'finish']) {
    const kind = (Reflect.get(found.prototype as object, method) as object | undefined)?.constructor.name ?? '';
    const isAsync = kind.startsWith('Async');
    if (!isAsync && (kind !== 'GeneratorFunction' || method === 'activity')) continue;
    const message =
      `${type.className}.${method}() must not be ${isAsync ? 'async' : 'a generator'}: an event takes no time. ` +
      'To wait, use scheduleAfter(), or yield* this.wait() in *activity().';
    throw new InputError(errorAt(type.locate(), message));
  }
  return found;
}

/** So that no listener hears of the end of the very tree that it is subscribed in. */
function releaseListenersInside(node: ModuleNode): void {
  for (const channel of node.channels) releaseListeners(channelCoreOf(channel));
  for (const submodule of node.submodules) {
    releaseListeners(coreOf(submodule));
    releaseListenersInside(submodule);
  }
}

function requireOneTransmissionChannel(from: GateNode): void {
  if (!from.previous && !from.next!.next) return;
  let count = 0;
  for (let gate: GateNode | undefined = from.pathStart; gate; gate = gate.next) {
    const found = gate.channel && channelCoreOf(gate.channel).componentClass;
    if (found === DatarateChannel || found?.prototype instanceof DatarateChannel) count++;
  }
  if (count > 1) {
    const path = `${from.pathStart.fullPath} to ${from.pathEnd.fullPath}`;
    throw new ModelError(`The path from ${path} has ${count} channels with a data rate, and may have only one.`);
  }
}
