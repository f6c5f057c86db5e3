import { nearest } from '../lang/nearest.ts';
import type { GateDirection } from '../lang/ned/ast.ts';
import { Properties } from '../lang/ned/properties.ts';
import type { Blueprint } from './blueprint.ts';
import type { ChannelNode } from './channelNode.ts';
import { ComponentNode } from './componentNode.ts';
import {
  type GateHalf,
  GateLayout,
  type GateSpec,
  MAX_GATE_DECLARATIONS,
  MAX_GATE_VECTOR_SIZE,
  slotOfGateId,
} from './gateLayout.ts';
import { GateNode } from './gateNode.ts';
import { StructureError } from './structureError.ts';
import { SubmoduleIndex } from './submoduleIndex.ts';

/** By slot: the gate itself, or the elements of a vector that has any. */
type GateSlots = (GateNode | GateNode[] | undefined)[];

const NO_GATES: readonly GateNode[] = [];
/** Never written to: `addGate` replaces it. */
const NO_SLOTS: GateSlots = [];
const NO_LAYOUT = new GateLayout([]);
/** Up to this many submodules, a search is as quick as an index. */
const FEW_SUBMODULES = 16;
const SMALL_GATE_VECTOR = 16;

export class ModuleNode extends ComponentNode {
  parent: ModuleNode | undefined = undefined;
  /** Submodules form a list in the order of their creation. */
  firstSubmodule: ModuleNode | undefined = undefined;
  nextSibling: ModuleNode | undefined = undefined;
  submoduleCount = 0;
  isBuilt = false;
  isDeleted = false;
  gateLayout = NO_LAYOUT;
  private lastSubmodule: ModuleNode | undefined = undefined;
  private previousSibling: ModuleNode | undefined = undefined;
  private submoduleIndex: SubmoduleIndex | undefined = undefined;
  private gateSlots = NO_SLOTS;

  /** Modules are made by `Network.createModule`. */
  constructor(
    blueprint: Blueprint,
    name: string,
    readonly id: number,
    /** 0 if it is not in a vector. */
    readonly index: number,
    /** -1 if it is not in a vector. */
    readonly vectorSize: number,
  ) {
    super(blueprint, name);
  }

  isModule(): this is ModuleNode {
    return true;
  }

  get isVector(): boolean {
    return this.vectorSize >= 0;
  }

  get fullName(): string {
    return this.isVector ? `${this.name}[${this.index}]` : this.name;
  }

  get fullPath(): string {
    return this.parent ? `${this.parent.fullPath}.${this.fullName}` : this.fullName;
  }

  /** A copy, so it is safe to delete submodules while going through it. */
  get submodules(): ModuleNode[] {
    const all: ModuleNode[] = [];
    for (let module = this.firstSubmodule; module; module = module.nextSibling) all.push(module);
    return all;
  }

  /** Without an index it finds only a module that is not in a vector. Index 0 finds such a module too. */
  submodule(name: string, index = -1): ModuleNode | undefined {
    if (this.submoduleCount > FEW_SUBMODULES) {
      const known = (this.submoduleIndex ??= this.indexSubmodules());
      return known.find(name, index) ?? (index === 0 ? known.find(name, -1) : undefined);
    }
    for (let module = this.firstSubmodule; module; module = module.nextSibling)
      if (module.name === name && (index === -1 ? !module.isVector : module.index === index)) return module;
    return undefined;
  }

  private indexSubmodules(): SubmoduleIndex {
    const index = new SubmoduleIndex();
    for (const module of this.submodules) index.add(module);
    return index;
  }

  /** NED's `sizeof`: of a gate vector, or else of a submodule vector. 1 for a single one, 0 for none. */
  sizeOf(name: string): number {
    if (this.gateLayout.spec(name)) return this.gateSize(name);
    const first = this.submodule(name, 0);
    return first ? (first.isVector ? first.vectorSize : 1) : (this.network.sparseVectors.get(this)?.get(name) ?? 0);
  }

  /** The channels of the connections inside this module: those from each submodule's gates, then from its own. */
  get channels(): ChannelNode[] {
    const channels: ChannelNode[] = [];
    for (let module = this.firstSubmodule; module; module = module.nextSibling)
      for (const gate of module.gates) if (gate.channel && gate.isOutput) channels.push(gate.channel);
    for (const gate of this.gates) if (gate.channel && !gate.isOutput) channels.push(gate.channel);
    return channels;
  }

  rename(name: string): void {
    this.parent?.submoduleIndex?.remove(this);
    this.name = name;
    this.network.sizes.changed();
    this.parent?.submoduleIndex?.add(this);
  }

  reparent(parent: ModuleNode): void {
    const connected = this.gates.find((gate) => gate.isConnectedOutside);
    if (connected) throw new StructureError(`Disconnect gate ${connected.fullPath} before moving its module.`);
    for (let above: ModuleNode | undefined = parent; above; above = above.parent)
      if (above === this) throw new StructureError(`${this.fullPath} cannot be moved into itself.`);
    const oldParent = this.parent!;
    this.leaveParent();
    this.joinParent(parent);
    this.network.host.reparented?.(this, oldParent);
  }

  /** Deletes it with all that is inside, and every connection to and from it. It keeps `parent`, and so its path. */
  delete(): void {
    if (this.isDeleted) throw new StructureError(`${this.fullPath} has already been deleted.`);
    this.isDeleted = true;
    const { host } = this.network;
    host.moduleDeleted?.(this);
    while (this.firstSubmodule) this.firstSubmodule.delete();
    for (const gate of this.gates) {
      gate.disconnect();
      gate.previous?.disconnect();
    }
    if (host.gateDeleted) for (const spec of this.gateLayout.specs) if (spec) this.reportGatesDeleted(spec);
    this.gateLayout = NO_LAYOUT;
    this.gateSlots = NO_SLOTS;
    this.network.forget(this);
    this.leaveParent();
    host.moduleGone?.(this);
  }

  /** For `Network.createModule`. Use `reparent` to move a module. */
  joinParent(parent: ModuleNode): void {
    this.parent = parent;
    this.previousSibling = parent.lastSubmodule;
    if (parent.lastSubmodule) parent.lastSubmodule.nextSibling = this;
    else parent.firstSubmodule = this;
    parent.lastSubmodule = this;
    parent.submoduleCount++;
    this.network.sizes.changed();
    parent.submoduleIndex?.add(this);
  }

  private leaveParent(): void {
    const { parent, previousSibling, nextSibling } = this;
    if (!parent) return;
    if (previousSibling) previousSibling.nextSibling = nextSibling;
    else parent.firstSubmodule = nextSibling;
    if (nextSibling) nextSibling.previousSibling = previousSibling;
    else parent.lastSubmodule = previousSibling;
    this.previousSibling = this.nextSibling = undefined;
    parent.submoduleCount--;
    this.network.sizes.changed();
    parent.submoduleIndex?.remove(this);
  }

  /** In the order of declaration; of an inout vector, all inputs come before the outputs. */
  get gates(): GateNode[] {
    const all: GateNode[] = [];
    for (const entry of this.gateSlots) {
      if (Array.isArray(entry)) for (const gate of entry) all.push(gate);
      else if (entry) all.push(entry);
    }
    return all;
  }

  gatesOf(half: GateHalf): readonly GateNode[] {
    const entry = this.gateSlots[half.slot];
    return entry instanceof GateNode ? [entry] : (entry ?? NO_GATES);
  }

  /** `index` is -1 for a gate that is not in a vector. */
  gateAt(half: GateHalf, index: number): GateNode | undefined {
    const entry = this.gateSlots[half.slot];
    if (Array.isArray(entry)) return index >= 0 ? entry[index] : undefined;
    return index === -1 ? entry : undefined;
  }

  gateById(id: number): GateNode | undefined {
    const half = this.gateLayout.halves[slotOfGateId(id)];
    const gate = half && this.gateAt(half, half.spec.isVector ? id - half.baseId : -1);
    return gate?.id === id ? gate : undefined;
  }

  findGate(name: string, index = -1): GateNode | undefined {
    const half = this.gateLayout.half(name);
    return half && this.gateAt(half, index);
  }

  /** Like `findGate`, but says what is wrong if there is no such gate. */
  gate(name: string, index = -1): GateNode {
    const half = this.gateHalf(name);
    const gate = this.gateAt(half, index);
    if (gate) return gate;
    const path = `${this.fullPath}.${name}`;
    if (!half.spec.isVector) throw new StructureError(`Gate ${path} is not a vector, so it takes no index.`);
    if (index === -1) throw new StructureError(`Gate ${path}[] is a vector, so it needs an index.`);
    throw new StructureError(`There is no gate ${path}[${index}]: the vector's size is ${this.gateSize(name)}.`);
  }

  gateHalf(name: string): GateHalf {
    const half = this.gateLayout.half(name);
    if (half) return half;
    this.gateSpec(name);
    throw new StructureError(`Gate ${this.fullPath}.${name} is inout: name one side, ${name}$i or ${name}$o.`);
  }

  gateSpec(name: string): GateSpec {
    const spec = this.gateLayout.spec(name);
    if (spec) return spec;
    const guess = nearest(name, this.gateLayout.names);
    throw new StructureError(`${this.fullPath} has no gate "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`);
  }

  /** 1 if the gate is not a vector. */
  gateSize(name: string): number {
    return this.gatesOf(this.gateLayout.half(name) ?? this.gateLayout.halvesOf(this.gateSpec(name))[0]).length;
  }

  /** For `Network.createModule`: makes the gates of the module's type. Vectors start empty. */
  createGates(layout: GateLayout): void {
    this.gateLayout = layout;
    if (layout.halves.length > 0) this.gateSlots = new Array<GateNode | undefined>(layout.halves.length);
    for (const half of layout.halves) if (half) this.createScalarGate(half);
  }

  private createScalarGate(half: GateHalf): void {
    if (half.spec.isVector) return;
    const gate = (this.gateSlots[half.slot] = new GateNode(this, half, 0));
    this.network.host.gateCreated?.(gate);
  }

  addGate(name: string, direction: GateDirection, isVector = false): void {
    const { specs } = this.gateLayout;
    if (name.includes('$')) throw new StructureError(`"${name}" cannot name a new gate: leave out $i and $o.`);
    if (this.gateLayout.spec(name)) throw new StructureError(`${this.fullPath} already has a gate "${name}".`);
    if (isVector && specs.length >= MAX_GATE_DECLARATIONS)
      throw new StructureError(`A gate vector must be among the first ${MAX_GATE_DECLARATIONS} gates of a module.`);
    const spec = { name, direction, isVector, properties: Properties.none };
    this.network.sizes.changed();
    this.gateLayout = new GateLayout([...specs, spec]);
    if (this.gateSlots === NO_SLOTS) this.gateSlots = [];
    for (const half of this.gateLayout.halvesOf(spec)) this.createScalarGate(half);
  }

  deleteGate(name: string): void {
    const spec = this.wholeGate(name);
    const halves = this.gateLayout.halvesOf(spec);
    for (const half of halves) this.gatesOf(half).forEach(requireUnconnected);
    this.reportGatesDeleted(spec);
    for (const half of halves) this.gateSlots[half.slot] = undefined;
    this.network.sizes.changed();
    this.gateLayout = new GateLayout(this.gateLayout.specs.map((other) => (other === spec ? undefined : other)));
  }

  private reportGatesDeleted(spec: GateSpec): void {
    const halves = this.gateLayout.halvesOf(spec);
    const size = spec.isVector ? this.gatesOf(halves[0]).length : 1;
    for (let index = 0; index < size; index++)
      for (const half of halves) this.network.host.gateDeleted?.(this.gateAt(half, spec.isVector ? index : -1)!);
  }

  private wholeGate(name: string): GateSpec {
    const spec = this.gateSpec(name);
    if (spec.name !== name)
      throw new StructureError(`Both sides of an inout gate change together: use "${spec.name}".`);
    return spec;
  }

  setGateSize(name: string, size: number): void {
    const spec = this.wholeGate(name);
    if (!spec.isVector) throw new StructureError(`Gate ${this.fullPath}.${name} is not a vector, so it has no size.`);
    if (!(Number.isInteger(size) && size >= 0 && size <= MAX_GATE_VECTOR_SIZE)) {
      throw new StructureError(
        `Gate vector ${this.fullPath}.${name}[] cannot have size ${size}: the range is 0 to ${MAX_GATE_VECTOR_SIZE}.`,
      );
    }
    const halves = this.gateLayout.halvesOf(spec);
    const oldSize = this.gatesOf(halves[0]).length;
    this.network.sizes.changed();
    if (size > oldSize) this.growGates(halves, oldSize, size);
    else if (size < oldSize) this.shrinkGates(halves, oldSize, size);
  }

  private growGates(halves: readonly GateHalf[], oldSize: number, size: number): void {
    for (const half of halves) {
      const old = this.gatesOf(half) as GateNode[];
      // An array that grows in place keeps much spare room, which adds up over many small vectors.
      const gates = oldSize < SMALL_GATE_VECTOR ? new Array<GateNode>(size) : old;
      if (gates !== old) for (let index = 0; index < oldSize; index++) gates[index] = old[index];
      for (let index = oldSize; index < size; index++) gates[index] = new GateNode(this, half, index);
      this.gateSlots[half.slot] = gates;
    }
    const { host } = this.network;
    if (!host.gateCreated) return;
    for (let index = oldSize; index < size; index++)
      for (const half of halves) host.gateCreated(this.gatesOf(half)[index]);
  }

  private shrinkGates(halves: readonly GateHalf[], oldSize: number, size: number): void {
    const sides = halves.map((half) => this.gatesOf(half) as GateNode[]);
    for (const side of sides) side.slice(size).forEach(requireUnconnected);
    for (let index = oldSize - 1; index >= size; index--)
      for (const side of sides) this.network.host.gateDeleted?.(side[index]);
    for (const side of sides) side.length = size;
  }

  /**
   * The index of an unconnected element of a gate vector, as `++` picks it; -1 if there is none and it may not grow.
   * For an inout gate named without `$i` or `$o`, both sides are unconnected there.
   */
  firstUnconnectedIndex(name: string, inside: boolean, mayGrow: boolean): number {
    const spec = this.gateSpec(name);
    if (!spec.isVector)
      throw new StructureError(`Gate ${this.fullPath}.${name} is not a vector, so it has no next gate.`);
    const half = this.gateLayout.half(name);
    const halves = this.gateLayout.halvesOf(spec);
    const one = this.gatesOf(half ?? halves[0]);
    const other = half ? one : this.gatesOf(halves[1]);
    // Vectors mostly fill from the front, so bisecting keeps building linear. It can miss a hole below a connected
    // gate, just as OMNeT++ does, and networks depend on which index they get.
    let low = 0;
    for (let high = one.length; low < high;) {
      const middle = (low + high) >> 1;
      if (isFree(one[middle], inside) && isFree(other[middle], inside)) high = middle;
      else low = middle + 1;
    }
    if (low < one.length) return low;
    if (!mayGrow) return one.findIndex((gate, index) => isFree(gate, inside) && isFree(other[index], inside));
    this.setGateSize(spec.name, low + 1);
    return low;
  }
}

function isFree(gate: GateNode, inside: boolean): boolean {
  return !(inside ? gate.isConnectedInside : gate.isConnectedOutside);
}

function requireUnconnected(gate: GateNode): void {
  if (gate.next || gate.previous) throw new StructureError(`Disconnect gate ${gate.fullPath} before removing it.`);
}
