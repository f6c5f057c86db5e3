import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { Expression } from '../lang/expression/ast.ts';
import type { ChannelDecl, ConnectionDecl, ConnectionItem, GateReference } from '../lang/ned/ast.ts';
import { impliedChannelType, reconnects } from '../lang/ned/channelType.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import { directionFault, type Role } from '../lang/ned/validate/connections.ts';
import type { Blueprint } from './blueprint.ts';
import type { GateNode } from './gateNode.ts';
import { LoopScope } from './loopScope.ts';
import type { ModuleNode } from './moduleNode.ts';
import { atPlace, StructureError } from './structureError.ts';
import { chooseName, chosenType, requireType } from './typeChoice.ts';

/** Keeps a mistyped loop bound from running for hours. */
const MAX_LOOP_COUNT = 100_000_000;

/** Makes the connections that one type, `owner`, declares inside one module. */
export class Connector {
  private readonly scope: LoopScope;
  private readonly blueprints = new Map<ChannelDecl, Blueprint>();

  constructor(
    private readonly module: ModuleNode,
    private readonly owner: NedType,
  ) {
    this.scope = new LoopScope(module, owner.file.source);
  }

  connectAll(items: readonly ConnectionItem[]): void {
    for (const item of items) this.expand(item, 0);
  }

  /** Goes through the loops and conditions of `item`, from the one at `position` inwards. */
  private expand(item: ConnectionItem, position: number): void {
    if (position === item.clauses.length)
      return item.kind === 'group' ? this.connectAll(item.items) : this.connect(item);
    const clause = item.clauses[position];
    if (clause.kind === 'if') {
      if (this.scope.holds(clause.test)) this.expand(item, position + 1);
      return;
    }
    const [first, last] = [this.scope.integer(clause.first), this.scope.integer(clause.last)];
    if (last - first >= MAX_LOOP_COUNT || (first <= last && !Number.isSafeInteger(Math.abs(first) + Math.abs(last)))) {
      const message = `This loop runs from ${first} to ${last}. The limit is ${MAX_LOOP_COUNT} rounds.`;
      throw new InputError(errorAt(this.owner.locate(clause), message));
    }
    this.scope.repeat(clause.variable.text, first, last, () => this.expand(item, position + 1));
  }

  private connect(decl: ConnectionDecl): void {
    const { left, right, arrow, channel } = decl;
    try {
      if (arrow === '<-->') {
        const [from, to] = [this.gate(left, 'both'), this.gate(right, 'both')];
        this.join(from, otherSide(to), channel);
        this.join(to, otherSide(from), channel);
      } else {
        const from = this.gate(arrow === '-->' ? left : right, 'source');
        this.join(from, this.gate(arrow === '-->' ? right : left, 'target'), channel);
      }
    } catch (error) {
      throw atPlace(error, this.owner.locate(decl));
    }
  }

  /** Of an inout gate that is joined both ways, the side where a connection starts. */
  private gate(end: GateReference, role: Role): GateNode {
    const holder = this.holder(end);
    const spec = holder.gateSpec(end.gate.text);
    const fault = directionFault(end, spec, role);
    if (fault) throw new StructureError(fault);
    const isInside = holder === this.module;
    const side = role === 'both' ? (isInside ? 'i' : 'o') : end.half;
    const name = side ? holder.gateLayout.halvesOf(spec)[side === 'i' ? 0 : 1].name : spec.name;
    if (!end.isNextFree) return holder.gate(name, end.gateIndex && this.index(end.gateIndex));
    // A module's own gate vector was sized from outside, and cannot grow from inside.
    const index = holder.firstUnconnectedIndex(role === 'both' ? spec.name : name, isInside, !isInside);
    if (index >= 0) return holder.gate(name, index);
    const size = holder.gateSize(name);
    throw new StructureError(`++ finds no free gate in ${holder.fullPath}.${spec.name}[], whose size is ${size}.`);
  }

  private holder({ module, moduleIndex }: GateReference): ModuleNode {
    if (!module) return this.module;
    const index = moduleIndex ? this.index(moduleIndex) : 0;
    const found = this.module.submodule(module.text, index);
    if (found) return found;
    const name = moduleIndex ? `${module.text}[${index}]` : module.text;
    const size = moduleIndex ? ` The vector's size is ${this.module.sizeOf(module.text)}.` : '';
    throw new StructureError(`${this.module.fullPath} has no submodule ${name}.${size}`);
  }

  private index(expression: Expression): number {
    const index = this.scope.integer(expression);
    if (index < 0) throw new StructureError(`An index in this connection is ${index}, in ${this.module.fullPath}.`);
    return index;
  }

  private join(from: GateNode, to: GateNode, decl: ChannelDecl | undefined): void {
    const { network } = this.module;
    if (!decl || isBlank(decl)) return from.connect(to);
    if ((from.next || to.previous) && network.types.dialect > 4 && reconnects(decl)) {
      from.disconnect();
      to.previous?.disconnect();
    }
    const blueprint = this.blueprint(decl, from);
    if (!blueprint) return from.connect(to);
    const channel = network.instantiateChannel(blueprint, decl.name?.text, this.scope.variables);
    from.connect(to, channel);
    // The host may have done it already, to initialize a channel that is added to a running network.
    if (!channel.parametersFinalized) network.finalizeParameters(channel);
  }

  private blueprint(decl: ChannelDecl, from: GateNode): Blueprint | undefined {
    const known = this.blueprints.get(decl);
    if (known) return known;
    const type = this.channelType(decl, from);
    if (!type) return undefined;
    const blueprint = this.module.network.blueprints.get(type, { decl, owner: this.owner });
    if (!decl.type?.isLike) this.blueprints.set(decl, blueprint);
    return blueprint;
  }

  private channelType(decl: ChannelDecl, from: GateNode): NedType | undefined {
    const { module, owner } = this;
    if (!decl.type) return owner.types.get(impliedChannelType(decl))!;
    const { name, isLike } = decl.type;
    const named = requireType(owner, decl.type, owner.resolve(name.text), [isLike ? 'channelinterface' : 'channel']);
    if (!isLike) return named;
    const path = `${from.fullPath}.${decl.name?.text ?? 'channel'}`;
    return chosenType(path, chooseName(module, path, owner, decl.type, this.scope.variables), named, decl);
  }
}

function isBlank({ name, type, sections }: ChannelDecl): boolean {
  return !name && !type && !sections.parameters;
}

function otherSide({ owner, half, index, isVector }: GateNode): GateNode {
  return owner.gateAt(owner.gateLayout.halves[half.slot ^ 1]!, isVector ? index : -1)!;
}
