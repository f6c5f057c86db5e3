import type { GateDirection } from '../../lang/ned/ast.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import type { Par } from '../../network/par.ts';
import type { Channel } from '../channels/channel.ts';
import { channelCoreOf } from '../channels/channelCore.ts';
import { ModelError } from '../errors.ts';
import type { Message } from '../messages/message.ts';
import { misuse } from '../messages/holder.ts';
import { NOWHERE } from '../queue/queued.ts';
import { announced } from '../signals/modelChange.ts';
import { type Time, toSimTime } from '../time/simTime.ts';
import { Component } from './component.ts';
import type { ComponentCore } from './componentCore.ts';
import { ModuleType } from './componentTypes.ts';
import { type Gate, gateOf } from './gate.ts';
import { deleteModule, finishModule, initializeModule, initializeStage, scheduleStart } from './lifecycle.ts';
import { coreOf, type ModuleCore } from './moduleCore.ts';
import { findModuleByPath } from './modulePath.ts';
import type { AnyGateName, AnyNedType, GateName, NedTypeName } from './nedNames.ts';

/** A compound module, and the base of simple ones. Lookups give `undefined` where C++ gives a null pointer. */
export class Module<Ned extends NedTypeName = AnyNedType> extends Component<Ned> {
  /** @internal */ declare readonly _core: ModuleCore;

  getId(): number {
    return this._core.id;
  }

  isSimple(): boolean {
    return this._core.isSimple;
  }

  getModuleType(): ModuleType {
    return new ModuleType(this._core.node.type);
  }

  isVector(): boolean {
    return this._core.node.isVector;
  }

  /** 0 if it is not in a vector. */
  getIndex(): number {
    return this._core.node.index;
  }

  /** 1 if it is not in a vector. */
  getVectorSize(): number {
    const { node } = this._core;
    return node.isVector ? node.vectorSize : 1;
  }

  setName(name: string): void {
    this._core.node.rename(name);
  }

  /** The nearest parameter of that name, here or further up. */
  getAncestorPar(name: string): Par {
    for (let node: ModuleNode | undefined = this._core.node; node; node = node.parent) {
      const par = node.findPar(name);
      if (par) return par;
    }
    throw new ModelError(`Neither ${this.getFullPath()} nor any module above it has a parameter "${name}".`);
  }

  getSubmodule<T extends Module = Module>(name: string, index?: number): T | undefined {
    return moduleOf<T>(this._core.node.submodule(name, index));
  }

  /** The submodule's id, or -1. */
  findSubmodule(name: string, index?: number): number {
    return this._core.node.submodule(name, index)?.id ?? -1;
  }

  getSubmodules(): Module[] {
    return this._core.node.submodules.map((node) => coreOf(node).component);
  }

  hasSubmodules(): boolean {
    return this._core.node.submoduleCount > 0;
  }

  /** The channels of the connections inside it. */
  getChannels(): Channel[] {
    return this._core.node.channels.map((node) => channelCoreOf(node).component);
  }

  /** `.a.b` starts here, `^.a` at the parent, and `a.b` or `Net.a.b` at the network. */
  getModuleByPath<T extends Module = Module>(path: string): T | undefined {
    return moduleOf<T>(findModuleByPath(this._core.node, path));
  }

  getModuleByRelativePath<T extends Module = Module>(path: string): T | undefined {
    return this.getModuleByPath<T>(`.${path}`);
  }

  /** By name or by id. One side of an inout gate is `name$i` or `name$o`. */
  gate(name: GateName<Ned> | number, index?: number): Gate {
    const core = this._core;
    return core.gate(typeof name === 'number' ? name : core.gateId(name, index));
  }

  gateHalf(name: AnyGateName<Ned>, side: 'input' | 'output', index?: number): Gate {
    return (this as Module).gate(`${this._core.node.gateSpec(name).name}$${side[0]}`, index);
  }

  hasGate(name: string, index?: number): boolean {
    const { node } = this._core;
    const spec = node.gateLayout.spec(name);
    return spec !== undefined && (index === undefined || (spec.isVector && index >= 0 && index < node.gateSize(name)));
  }

  /** The gate's id, or -1. */
  findGate(name: string, index?: number): number {
    return this._core.node.findGate(name, index)?.id ?? -1;
  }

  /** The id of a gate, or of the first in a vector. Add an index to get the others. */
  gateBaseId(name: GateName<Ned>): number {
    return this._core.node.gateHalf(name).baseId;
  }

  gateSize(name: AnyGateName<Ned>): number {
    return this._core.node.gateSize(name);
  }

  gateType(name: AnyGateName<Ned>): GateDirection {
    const half = this._core.node.gateLayout.half(name);
    return half ? (half.isOutput ? 'output' : 'input') : this._core.node.gateSpec(name).direction;
  }

  isGateVector(name: AnyGateName<Ned>): boolean {
    return this._core.node.gateSpec(name).isVector;
  }

  getGateNames(): string[] {
    return this._core.node.gateLayout.names;
  }

  getGates(): Gate[] {
    return this._core.node.gates.map(gateOf);
  }

  /** Gives the gate, unless it is inout or a vector. */
  addGate(name: string, type: GateDirection, isVector = false): Gate | undefined {
    const { node } = this._core;
    const change = { kind: 'gateAdd', module: this, gateName: name, gateType: type, isVector } as const;
    announced(this._core, change, () => node.addGate(name, type, isVector));
    const gate = node.findGate(name);
    return gate && gateOf(gate);
  }

  deleteGate(name: string): void {
    const { node } = this._core;
    const { direction, isVector } = node.gateSpec(name);
    const change = { kind: 'gateDelete', module: this, gateName: name, gateType: direction, isVector } as const;
    announced(this._core, change, () => node.deleteGate(name));
  }

  setGateSize(name: AnyGateName<Ned>, size: number): void {
    const sizes = { oldSize: this.gateSize(name), newSize: size };
    const change = { kind: 'gateVectorResize', module: this, gateName: name, ...sizes } as const;
    announced(this._core, change, () => this._core.node.setGateSize(name, size));
  }

  /** As NED's `++`. For an inout vector, name one side. */
  getOrCreateFirstUnconnectedGate(name: GateName<Ned>, { inside = false, expand = true } = {}): Gate | undefined {
    const index = firstUnconnectedIndex(this, name, inside, expand);
    return index < 0 ? undefined : gateOf(this._core.node.gate(name, index));
  }

  getOrCreateFirstUnconnectedGatePair(
    name: AnyGateName<Ned>,
    { inside = false, expand = true } = {},
  ): { input: Gate; output: Gate } | undefined {
    const index = firstUnconnectedIndex(this, name, inside, expand);
    if (index < 0) return undefined;
    return { input: this.gateHalf(name, 'input', index), output: this.gateHalf(name, 'output', index) };
  }

  /** Becomes the holder of a message that another module passed in a method call. */
  take(message: Message): void {
    const envelope = message._envelope;
    const isKept = envelope.place !== NOWHERE || (envelope.holder !== undefined && 'refusal' in envelope.holder);
    if (isKept) throw misuse('take', envelope, this._core);
    envelope.holder = this._core;
  }

  /** For a module made with `create()`: creates its submodules and connections. */
  buildInside(): void {
    const { node, engine } = this._core;
    if (node.isBuilt) throw new ModelError(`${node.fullPath} is built already.`);
    engine.network.buildInside(node);
  }

  /** Sets when `activity()` begins in this module and those inside it. Otherwise it begins at initialization. */
  scheduleStart(time: Time): void {
    scheduleStart(this._core, toSimTime(time, this._core.engine.scale));
  }

  /** For a module made with `create()`: runs all stages, or just one and then tells whether there are more. */
  callInitialize(stage?: number): boolean {
    if (stage !== undefined) return initializeStage(this._core, stage);
    initializeModule(this._core);
    return false;
  }

  /** Deleting a module does not call `finish()`. Call this first if its results are wanted. */
  callFinish(): void {
    this._core.engine.enter(() => finishModule(this._core));
  }

  /** If the running code belongs to this module or one inside it, the call does not return and the event ends. */
  deleteModule(): void {
    // V8 never compiles a function that always ends in a throw, so the work is in one that returns.
    if (deleteOrDoom(this._core) === 'doomed') this._core.engine.interrupt();
  }

  /** It must not be connected to anything outside it. */
  changeParentTo(parent: Module): void {
    const oldParentModule = this.getParentModule();
    if (!oldParentModule) throw new ModelError('The network itself cannot be moved.');
    const change = { kind: 'moduleReparent', module: this, oldParentModule, newParentModule: parent } as const;
    announced(parent._core, change, () => this._core.node.reparent(parent._core.node));
  }
}

function isWithin(component: ComponentCore | undefined, module: ModuleCore): boolean {
  return component !== undefined && (component === module || isWithin(component.parent, module));
}

function firstUnconnectedIndex(module: Module, name: string, inside: boolean, expand: boolean): number {
  const { node } = module._core;
  const free = node.firstUnconnectedIndex(name, inside, false);
  if (free >= 0 || !expand) return free;
  module.setGateSize(node.gateSpec(name).name, node.gateSize(name) + 1);
  return node.gateSize(name) - 1;
}

function moduleOf<T extends Module>(node: ModuleNode | undefined): T | undefined {
  return node && (coreOf(node).component as T);
}

/** A module whose code is running is deleted once its event has ended. */
function deleteOrDoom(core: ModuleCore): 'deleted' | 'doomed' {
  const { engine } = core;
  const { context, firstCaller: caller = context } = engine;
  const isInEvent = isWithin(caller, core);
  if (!isWithin(context, core)) {
    if (isInEvent && (caller as ModuleCore).process) {
      throw new ModelError(`The activity() of ${caller!.fullPath} is running. Let it call deleteModule() itself.`);
    }
    deleteModule(core);
    return 'deleted';
  }
  if (engine.stage !== 'running') throw new ModelError('A module can delete itself only while it handles an event.');
  if (!isInEvent) {
    throw new ModelError(
      `${core.fullPath} cannot delete itself in a call from ${caller!.fullPath}, whose event would be cut short. ` +
        'Let the caller delete it, or use a timer.',
    );
  }
  engine.doomed.push(core);
  return 'doomed';
}
