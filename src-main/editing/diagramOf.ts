import type { Condition, ConnectionDecl, ConnectionItem, GateReference, Loop } from '../../src-kernel/lang/ned/ast.ts';
import { connectionsOf } from '../../src-kernel/lang/ned/edit/parts.ts';
import type { NedSubmodule, NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { Diagram, DiagramLink, DiagramNode, LinkEnd } from '../contract/diagram.ts';
import { displayOf, mergedDisplay, sourceOf, textOf } from './nedText.ts';
import { type Bindings, StaticValues } from './staticValues.ts';

/** A larger vector is drawn as one stack. */
const maxVectorSize = 256;
const maxNodes = 1000;
const maxLinks = 3000;
const maxLoopSteps = 70_000;

/** A compound module as its NED defaults make it. What those leave open is drawn once, and marked as uncertain. */
export function diagramOf(type: NedType, values: StaticValues): Diagram {
  const nodes = new Map<string, DiagramNode>();
  for (const submodule of type.submodules) {
    for (const node of nodesOf(submodule, type, values, maxNodes - nodes.size)) nodes.set(node.id, node);
  }
  const walk = new ConnectionWalk(type, values, nodes);
  for (const owner of type.lineage) walk.visit(owner, owner.decl.connections, new Map(), false);
  return {
    display: displayOf(type, undefined, values),
    nodes: [...nodes.values()],
    links: [...walk.links.values()],
    isPartial: walk.isSpent,
  };
}

function nodesOf(submodule: NedSubmodule, parentType: NedType, parent: StaticValues, room: number): DiagramNode[] {
  const { name, decl, owner } = submodule;
  const size = decl.size ? (parent.sizeOf(submodule) ?? 0) : 1;
  const label = decl.size ? `${name}[${textOf(owner, decl.size)}]` : name;

  function nodeFor(index?: number): DiagramNode {
    const bindings = new Map([['index', index]]);
    const choice = decl.type.choice?.expression && parent.evaluate(decl.type.choice.expression, bindings)?.value;
    const chosen = typeof choice === 'string' && submodule.type ? owner.types.implementers(choice, submodule.type) : [];
    const type = chosen[0] ?? submodule.type;
    const isPresent = !decl.condition || parent.evaluate(decl.condition.test, bindings)?.value === true;
    return {
      id: index === undefined ? name : `${name}[${index}]`,
      part: name,
      isPlacedByParameters: mergedDisplay(type, decl)
        .get('p')
        ?.slice(0, 2)
        .some((arg) => arg.includes('$')),
      label: index === undefined ? label : `${name}[${index}]`,
      typeName: type?.name ?? decl.type.name.text,
      tooltip: `${label}: ${textOf(owner, { from: decl.type.from, to: (decl.condition ?? decl.type).to })}`,
      display: displayOf(type, decl, new StaticValues(type, { parent, submodule, bindings })),
      isInherited: owner !== parentType,
      isUncertain: !isPresent || choice === '',
      isCompound: type?.kind === 'compound',
      isStack: decl.size !== undefined && index === undefined,
      element: index === undefined ? undefined : { vector: name, index, size },
      source: sourceOf(owner, decl),
      typeSource: type && sourceOf(type, type.decl.name),
    };
  }

  const isExpanded = decl.size && size > 0 && size <= Math.min(maxVectorSize, room);
  return isExpanded ? Array.from({ length: size }, (_, index) => nodeFor(index)) : [nodeFor()];
}

/** Runs a type's connection loops and conditions as far as their values are known. */
class ConnectionWalk {
  readonly links = new Map<string, DiagramLink>();
  private readonly parts: ReadonlyMap<ConnectionDecl, string>;
  private steps = 0;

  constructor(
    private readonly type: NedType,
    private readonly values: StaticValues,
    private readonly nodes: ReadonlyMap<string, DiagramNode>,
  ) {
    this.parts = new Map(connectionsOf(type).map(({ decl }, index) => [decl, `#${index}`]));
  }

  get isSpent(): boolean {
    return this.steps > maxLoopSteps || this.links.size >= maxLinks;
  }

  visit(owner: NedType, items: readonly ConnectionItem[], outer: Bindings, isOuterUncertain: boolean): void {
    for (const item of items) {
      this.expand(item.clauses, outer, isOuterUncertain, (bindings, isUncertain) => {
        if (item.kind === 'group') this.visit(owner, item.items, bindings, isUncertain);
        else this.connect(owner, item, bindings, isUncertain);
      });
    }
  }

  private expand(
    [clause, ...rest]: readonly (Loop | Condition)[],
    bindings: Bindings,
    isUncertain: boolean,
    body: (bindings: Bindings, isUncertain: boolean) => void,
  ): void {
    if (!clause) return body(bindings, isUncertain);
    if (clause.kind === 'if') {
      const holds = this.values.evaluate(clause.test, bindings)?.value;
      // Outside a loop, a connection that the defaults switch off is still part of the design.
      if (holds !== false || bindings.size === 0) this.expand(rest, bindings, isUncertain || holds !== true, body);
      return;
    }
    const [first, last] = [clause.first, clause.last].map((bound) => this.values.integer(bound, bindings));
    const pass = (value?: number): void =>
      this.expand(rest, new Map(bindings).set(clause.variable.text, value), isUncertain, body);
    const isTooLong = first !== undefined && last !== undefined && last - first >= maxLinks;
    if (first === undefined || last === undefined || isTooLong || (last < first && bindings.size === 0)) return pass();
    for (let value = first; value <= last && !this.isSpent; value++, this.steps++) pass(value);
  }

  private connect(owner: NedType, decl: ConnectionDecl, bindings: Bindings, isUncertain: boolean): void {
    const ends = decl.arrow === '<--' ? [decl.right, decl.left] : [decl.left, decl.right];
    const [from, to] = ends.map((end) => this.endOf(end, bindings));
    if (!from || !to || this.isSpent) return;
    const part = this.parts.get(decl);
    const id = `${from.node ?? ''}.${from.gate}>${to.node ?? ''}.${to.gate}${part}`;
    if (this.links.has(id)) return;
    const channel = decl.channel?.type && owner.resolve(decl.channel.type.name.text);
    this.links.set(id, {
      id,
      part,
      from,
      to,
      isTwoWay: decl.arrow === '<-->',
      tooltip: textOf(owner, decl),
      display: displayOf(channel, decl.channel, new StaticValues(channel)),
      isInherited: owner !== this.type,
      isUncertain: isUncertain || from.isGuess || to.isGuess,
      source: sourceOf(owner, decl),
    });
  }

  private endOf(
    { module, moduleIndex, gate }: GateReference,
    bindings: Bindings,
  ): (LinkEnd & { isGuess?: boolean }) | undefined {
    if (!module || this.nodes.has(module.text)) return { node: module?.text, gate: gate.text };
    const index = this.values.integer(moduleIndex, bindings);
    const node = `${module.text}[${index ?? 0}]`;
    return this.nodes.has(node) ? { node, gate: gate.text, isGuess: index === undefined } : undefined;
  }
}
