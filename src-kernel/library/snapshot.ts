// Reads the model without changing it: no volatile parameter is drawn, and no shared packet is copied.
import { escapeMarkup } from '../lang/xml/element.ts';
import type { GateNode } from '../network/gateNode.ts';
import { Par } from '../network/par.ts';
import { activeEngine } from '../sim/active.ts';
import { channelCoreOf } from '../sim/channels/channelCore.ts';
import { classNameOf } from '../sim/className.ts';
import { Component } from '../sim/components/component.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import { Gate } from '../sim/components/gate.ts';
import { coreOf } from '../sim/components/moduleCore.ts';
import type { Engine } from '../sim/engine.ts';
import { describeFields } from '../sim/messages/describeFields.ts';
import { Message } from '../sim/messages/message.ts';
import { Simulation } from '../sim/simulation.ts';
import { Queue } from './queue.ts';
import { watchesOf } from './watch.ts';

interface Entry {
  readonly className: string;
  readonly path: string;
  readonly info: string;
  children?(): Entry[];
}

/** A longer chain of references is cut, so that a linked list cannot overflow the stack. */
const DEEPEST_VALUE = 100;

/** Adds a description of `object` and all that is in it, by default the whole simulation, to the snapshot file. */
export function snapshot(object?: object, label = ''): void {
  const engine = engineOf(object);
  engine.enter(() => engine.setup.snapshots.write(snapshotText(engine, object, label)));
}

/** @internal */
export function snapshotText(engine: Engine, object: object | undefined, label: string): string {
  return engine.enter(() => {
    const top = topEntry(object ?? engine.simulation, engine);
    const attributes = { object: top.path, label, simtime: `${engine.now}`, network: engine.setup.networkType.name };
    const opening = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`);
    const lines = ['<?xml version="1.0" encoding="UTF-8"?>', `<snapshot${opening.join('')}>`];
    print(top, '  ', lines);
    return `${lines.join('\n')}\n</snapshot>\n`;
  });
}

function engineOf(object: object | undefined): Engine {
  if (object instanceof Simulation) return object._engine;
  return object instanceof Component ? object._core.engine : activeEngine();
}

/** XML has no way to write most control characters. */
function escape(text: string): string {
  return escapeMarkup(text).replace(/(?![\t\n\r])\p{Cc}/gu, '\ufffd');
}

function print({ className, path, info, children }: Entry, indent: string, lines: string[]): void {
  lines.push(`${indent}<object class="${escape(className)}" fullpath="${escape(path)}">`);
  lines.push(`${indent}  <info>${escape(info)}</info>`);
  for (const child of children?.() ?? []) print(child, `${indent}  `, lines);
  lines.push(`${indent}</object>`);
}

function topEntry(object: object, engine: Engine): Entry {
  const seen = new Set<unknown>();
  if (object instanceof Component) return componentEntry(object._core, seen);
  if (object instanceof Gate) return gateEntry(object._node, seen);
  if (!(object instanceof Simulation)) {
    const name = (object as { getName?(): string }).getName?.() || classNameOf(object);
    return valueEntry(object, engine.context ? `${engine.context.fullPath}.${name}` : name, seen, 0);
  }
  const children = (): Entry[] => [
    componentEntry(engine.root, seen),
    valueEntry(object.getFutureEvents(), 'simulation.scheduled-events', new Set(), 0),
  ];
  return { className: 'Simulation', path: 'simulation', info: `event=${engine.eventNumber}`, children };
}

function componentEntry(core: ComponentCore, seen: Set<unknown>): Entry {
  const { node, fullPath: path } = core;
  const children = (): Entry[] => [
    ...node.params.map((par) => ({ className: 'Par', path: par.getFullPath(), info: par.str() })),
    ...(node.isModule() ? node.gates.map((gate) => gateEntry(gate, seen)) : []),
    ...watchesOf(core).map(({ name, read }) => valueEntry(attempt(read), `${path}.${name}`, seen, 0)),
    ...(node.isModule() ? node.submodules.map((submodule) => componentEntry(coreOf(submodule), seen)) : []),
  ];
  const info = node.isModule() ? `id=${node.id}` : '';
  return { className: classNameOf(core.componentClass.prototype as object), path, info, children };
}

function gateEntry({ fullPath: path, previous, next, channel }: GateNode, seen: Set<unknown>): Entry {
  const info = [previous && `<-- ${previous.fullPath}`, next && `--> ${next.fullPath}`].filter(Boolean).join(', ');
  const children = (): Entry[] => (channel ? [componentEntry(channelCoreOf(channel), seen)] : []);
  return { className: 'Gate', path, info: info || 'not connected', children };
}

/** An object is opened only where it is met first. */
function valueEntry(value: unknown, path: string, seen: Set<unknown>, depth: number): Entry {
  if (typeof value !== 'object' || value === null) {
    return { className: typeof value, path, info: typeof value === 'string' ? JSON.stringify(value) : String(value) };
  }
  const children = (): Entry[] => {
    if (seen.has(value) || depth === DEEPEST_VALUE) return [];
    seen.add(value);
    return partsOf(value).map(([step, part]) => valueEntry(part, path + step, seen, depth + 1));
  };
  return { className: classNameOf(value), path, info: String(attempt(() => summary(value))), children };
}

/** @internal A watch or a `toString()` that throws does not cost the rest. */
export function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return error;
  }
}

/** @internal */
export function describesItself(object: object): boolean {
  return typeof object.toString === 'function' && object.toString !== Object.prototype.toString;
}

function itemsOf(object: object): unknown[] | undefined {
  const isList = Array.isArray(object) || object instanceof Set || object instanceof Queue;
  return isList || ArrayBuffer.isView(object) ? Array.from(object as Iterable<unknown>) : undefined;
}

function summary(object: object): string {
  if (object instanceof Map) return `length=${object.size}`;
  if (object instanceof Par) return object.str();
  const items = itemsOf(object);
  if (items) return `length=${items.length}`;
  if (!(object instanceof Message)) return describesItself(object) ? String(object) : '';
  const { id, target } = object._envelope;
  const arrival = object.isScheduled() ? ` for ${target!.fullPath} at t=${object.getArrivalTime()}` : '';
  return `${object} id=${id}${arrival}`;
}

/** Each with the step that its path adds. */
function partsOf(object: object): [string, unknown][] {
  if (object instanceof Map) return [...object].map(([key, value]) => [`[${attempt(() => String(key))}]`, value]);
  const items = itemsOf(object);
  if (items) return items.map((item, i) => [`[${i}]`, item]);
  const isMessage = object instanceof Message;
  if (!isMessage && describesItself(object)) return [];
  const fields: [string, unknown][] = [
    ...describeFields(object).map(({ name, get }): [string, unknown] => [name, attempt(get)]),
    ...((isMessage && object._envelope.extras?.attached) || []),
  ];
  const shown = fields.filter(([, value]) => value !== undefined && typeof value !== 'function');
  return shown.map(([name, value]) => [`.${name}`, value]);
}
