// The entries that describe the network. They are few next to those of messages, so they are plain strings.
import type { GateNode } from '../../network/gateNode.ts';
import type { ComponentCore } from '../../sim/components/componentCore.ts';
import type { ModuleCore } from '../../sim/components/moduleCore.ts';
import { quote } from '../textOutput.ts';

export function moduleEntry({ id, node }: ModuleCore): string {
  const className = quote(node.type.qualifiedClassName ?? 'cModule');
  const parent = node.parent ? ` pid ${node.parent.id}` : '';
  const compound = node.type.kind === 'simple' ? '' : ' cm 1';
  return `MC id ${id} c ${className} t ${quote(node.type.qualifiedName)}${parent} n ${quote(node.fullName)}${compound}\n`;
}

export function gateEntry({ owner, id, name, isVector, index, isOutput }: GateNode): string {
  return `GC m ${owner.id} g ${id} n ${quote(name)}${isVector ? ` i ${index}` : ''} o ${Number(isOutput)}\n`;
}

export function connectionEntry({ owner, id, next }: GateNode): string {
  return `CC sm ${owner.id} sg ${id} dm ${next!.owner.id} dg ${next!.id}\n`;
}

export function displayEntry({ node, displayText }: ComponentCore): string {
  if (node.isModule()) return `MS id ${node.id} d ${quote(displayText)}\n`;
  const { source } = node as { source?: GateNode };
  return source ? `CS sm ${source.owner.id} sg ${source.id} d ${quote(displayText)}\n` : '';
}

/** Introduces modules that were made while nothing was being recorded, as they are now. */
export function lateEntries(modules: ReadonlySet<ModuleCore>): string {
  const all = [...modules];
  const gates = all.flatMap(({ node }) => node.gates);
  const starts = new Set(
    gates.flatMap((gate) => [gate.next && gate, gate.previous]).filter((gate) => gate !== undefined),
  );
  const introductions = all.map((module) => [
    moduleEntry(module),
    ...module.node.gates.map(gateEntry),
    displayEntry(module),
  ]);
  return [...introductions.flat(), ...[...starts].map(connectionEntry)].join('');
}
