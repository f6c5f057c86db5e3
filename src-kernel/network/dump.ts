import { ObjectValue } from '../lang/expression/objectValue.ts';
import { XmlElement } from '../lang/xml/element.ts';
import type { Blueprint } from './blueprint.ts';
import type { ComponentNode, ParSlot } from './componentNode.ts';
import type { GateNode } from './gateNode.ts';
import type { ModuleNode } from './moduleNode.ts';
import { Par } from './par.ts';

/**
 * One JSON object for each module and each connection. A module is followed by the connections from its gates.
 * NED's names need no escaping, so paths are written as they are.
 */
export function* dumpLines(root: ModuleNode): Generator<string> {
  const fields = new ComponentFields();
  const parentPaths = [root.parent ? `${root.parent.fullPath}.` : ''];
  for (let module: ModuleNode | undefined = root; module;) {
    const above = parentPaths[parentPaths.length - 1];
    const path = above + module.fullName;
    yield `{"module":"${path}","id":${module.id}${fields.of(module)}}`;
    for (const gate of module.gates) {
      const { next, channel } = gate;
      if (!next) continue;
      const to = pathNear(next, module, above, path);
      yield `{"from":"${path}.${gate.fullName}","to":"${to}"${channel ? fields.of(channel) : ''}}`;
    }
    if (module.firstSubmodule) {
      parentPaths.push(`${path}.`);
      module = module.firstSubmodule;
      continue;
    }
    for (; module !== root && !module.nextSibling; module = module.parent!) parentPaths.pop();
    module = module === root ? undefined : module.nextSibling;
  }
}

/** Spares a walk up the tree for a gate of a sibling, the parent or a submodule. */
function pathNear(gate: GateNode, module: ModuleNode, above: string, path: string): string {
  const { owner } = gate;
  if (owner === module.parent) return above + gate.fullName;
  if (owner.parent === module.parent) return `${above}${owner.fullName}.${gate.fullName}`;
  return owner.parent === module ? `${path}.${owner.fullName}.${gate.fullName}` : gate.fullPath;
}

/** Writes `type` and `params`. Components of one declaration mostly agree in them, so the last text is kept. */
class ComponentFields {
  private readonly last = new Map<Blueprint, { readonly values: unknown[]; readonly text: string }>();

  of(component: ComponentNode): string {
    const { blueprint, type, parSlots } = component;
    const last = this.last.get(blueprint);
    if (last && parSlots.every((slot, position) => valueOf(slot) === last.values[position])) return last.text;
    const values = parSlots.map(valueOf);
    const params = type.params.map(({ name, position }) => `"${name}":${JSON.stringify(asJson(values[position]))}`);
    const text = [`,"type":"${type.qualifiedName}","params":{`, params.join(), '}'].join('');
    this.last.set(blueprint, { values, text });
    return text;
  }
}

/** Reading a volatile expression would draw random numbers, and give only one of its values. */
function valueOf(slot: ParSlot): unknown {
  if (!(slot instanceof Par)) return slot;
  return slot.getType() === 'xml' || slot.isExpression() ? null : slot.read();
}

function asJson(value: unknown): unknown {
  // JSON has no such numbers.
  if (typeof value === 'number' && !Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
  if (value === undefined || value === null || value instanceof XmlElement) return null;
  if (typeof value !== 'object') return value;
  if (value instanceof ObjectValue) return asJson(value.toData());
  if (Array.isArray(value)) return value.map(asJson);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item)]));
}
