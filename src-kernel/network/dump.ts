import { XmlElement } from '../lang/xml/element.ts';
import type { ComponentNode } from './componentNode.ts';
import type { GateNode } from './gateNode.ts';
import type { ModuleNode } from './moduleNode.ts';
import type { Par } from './par.ts';

/** One JSON object for each module and each connection. A module is followed by the connections from its gates. */
export function* dumpLines(module: ModuleNode): Generator<string> {
  const { fullPath, id, type } = module;
  yield JSON.stringify({ module: fullPath, id, type: type.qualifiedName, params: valuesOf(module) });
  for (const gate of module.gates) if (gate.next) yield JSON.stringify(connectionFrom(gate, gate.next));
  for (let inner = module.firstSubmodule; inner; inner = inner.nextSibling) yield* dumpLines(inner);
}

function connectionFrom({ fullPath, channel }: GateNode, to: GateNode): object {
  return { from: fullPath, to: to.fullPath, type: channel?.type.qualifiedName, params: channel && valuesOf(channel) };
}

function valuesOf({ params }: ComponentNode): Record<string, unknown> {
  return Object.fromEntries(params.map((par) => [par.name, valueOf(par)]));
}

/** Reading a volatile expression would draw random numbers, and give only one of its values. */
function valueOf(par: Par): unknown {
  if (par.getType() === 'xml' || par.isExpression()) return null;
  return asJson(par.getType() === 'object' ? par.objectValue() : par.read());
}

function asJson(value: unknown): unknown {
  // JSON has no such numbers.
  if (typeof value === 'number' && !Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
  if (value === undefined || value === null || value instanceof XmlElement) return null;
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(asJson);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item)]));
}
