// Items for the network: modules, channels, gates and parameters.
import { placeOf } from '../../lang/diagnostic.ts';
import { attempt } from '../../library/snapshot.ts';
import { watchesOf } from '../../library/watch.ts';
import type { ChannelNode } from '../../network/channelNode.ts';
import type { ComponentNode } from '../../network/componentNode.ts';
import type { GateNode } from '../../network/gateNode.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import { Par } from '../../network/par.ts';
import { asExpression, faultOf } from '../../runner/typedValue.ts';
import { Component } from '../../sim/components/component.ts';
import type { ComponentCore } from '../../sim/components/componentCore.ts';
import { Gate } from '../../sim/components/gate.ts';
import type { Engine } from '../../sim/engine.ts';
import { ModelError } from '../../sim/errors.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import { getSignalName } from '../../sim/signals/signal.ts';
import { Simulation } from '../../sim/simulation.ts';
import type { Ref } from '../protocol.ts';
import { group, type Item, lazily, type Listing } from './item.ts';
import { Values } from './values.ts';

export const gateRef = ({ owner, fullName }: GateNode): Ref => ['module', `${owner.id}`, 'Gates', fullName];
export const channelRef = (gate: GateNode): Ref => [...gateRef(gate), 'channel'];

export const isModelSignal = (name: string): boolean => !name.endsWith('_MODEL_CHANGE');

export function signalsOf(core: ComponentCore): string[] {
  const declared = core.node.properties
    .named('signal')
    .flatMap(({ index }) => (index && !/[*?]/.test(index) ? index : []));
  const heard = core.subscriptions.map(({ signal }) => getSignalName(signal));
  return [...new Set([...declared, ...heard])].filter(isModelSignal);
}

/** With its unit, so that it can be typed in again as it stands. */
function valueOf(par: Par): string {
  const text = String(attempt(() => par.str()));
  return par.isNumeric() && text !== '' && Number.isFinite(Number(text)) ? text + (par.getUnit() ?? '') : text;
}

const withoutNoise = (result: unknown): unknown =>
  typeof result === 'number' && !Number.isInteger(result) ? Number(result.toPrecision(10)) : result;

export class Components {
  readonly values = new Values((object) => this.itemFor(object));

  constructor(
    private readonly engine: Engine,
    private readonly lastDelivered: () => Envelope | undefined,
  ) {}

  simulation(): Item {
    const { root } = this.engine.network;
    const delivered = this.lastDelivered();
    const parts = (): Item[] => [
      ...(root ? [{ ...this.outline(root), startsOpen: true }] : []),
      ...group('Last event', delivered ? [this.values.message(delivered)] : [], true),
      ...group('Future events', this.futureEvents()),
    ];
    return { key: 'simulation', name: 'simulation', kind: 'object', ref: ['simulation'], parts };
  }

  futureEvents(): Listing {
    const { queue } = this.engine;
    let events: Envelope[] = [];
    return lazily(queue.length, (index) => {
      if (index >= events.length) events = queue.earliest(Math.max(200, 2 * index));
      return this.values.message(events[index]);
    });
  }

  module(node: ModuleNode): Item {
    const { id, submoduleCount, type } = node;
    const parts = (): Item[] => {
      const { gates, submodules } = node;
      return [
        ...this.contents(node),
        ...group(
          'Gates',
          lazily(gates.length, (index) => this.gate(gates[index])),
        ),
        ...group(
          'Submodules',
          lazily(submodules.length, (index) => this.module(submodules[index])),
        ),
      ];
    };
    const kind = type.kind === 'simple' && submoduleCount === 0 ? 'module' : 'compound';
    return { ...this.component(node), key: `${id}`, kind, ref: ['module', `${id}`], moduleId: id, parts };
  }

  /** A module with only its submodules as parts, and the queues and messages that it holds. */
  private outline(node: ModuleNode): Item {
    const core = node.runtime as ComponentCore | undefined;
    const held = (core ? this.fields(core) : []).filter(
      ({ kind }) => kind === 'queue' || kind === 'message' || kind === 'statistic',
    );
    const own = held.map((item) => ({ ...item, ref: item.ref ?? ['module', `${node.id}`, 'Fields', item.key] }));
    const parts = (): Listing => {
      const { submodules } = node;
      return lazily(
        own.length + submodules.length,
        (index) => own[index] ?? this.outline(submodules[index - own.length]),
      );
    };
    return { ...this.module(node), parts: own.length + node.submoduleCount > 0 ? parts : undefined };
  }

  private itemFor(object: object): Item | undefined {
    if (object instanceof Par) return this.parameter(object);
    if (object instanceof Gate) return { ...this.gate(object._node), value: () => object._node.fullPath };
    if (object instanceof Simulation) return this.simulation();
    if (!(object instanceof Component)) return undefined;
    const { node } = object._core;
    return { ...(node.isModule() ? this.module(node) : this.channel(node as ChannelNode)), value: () => node.fullPath };
  }

  private component(node: ComponentNode): Pick<Item, 'name' | 'type' | 'subject' | 'path' | 'source'> {
    const { fullName: name, fullPath: path, type } = node;
    return { name, path, type: type.name, subject: node, source: () => placeOf(type.locate()) };
  }

  private channel(node: ChannelNode): Item {
    const ref = node.source && channelRef(node.source);
    return { ...this.component(node), key: 'channel', kind: 'channel', ref, parts: () => this.contents(node) };
  }

  private gate(gate: GateNode): Item {
    const { fullName, previous, next, channel, isOutput } = gate;
    const outside = isOutput ? next && `→ ${next.fullPath}` : previous && `← ${previous.fullPath}`;
    const parts = (): Item[] => [
      ...(channel ? [{ ...this.channel(channel), startsOpen: true }] : []),
      ...Object.entries({ previous, next }).flatMap(([name, other]) =>
        other ? [{ ...this.gate(other), key: name, name, value: () => other.fullPath }] : [],
      ),
    ];
    return {
      key: fullName,
      name: fullName,
      kind: 'gate',
      type: isOutput ? 'output' : 'input',
      ref: gateRef(gate),
      subject: gate,
      value: () => outside ?? 'not connected',
      parts: previous || next ? parts : undefined,
    };
  }

  private contents(node: ComponentNode): Item[] {
    const parameters = group(
      'Parameters',
      node.params.map((par) => this.parameter(par)),
      true,
    );
    const core = node.runtime as ComponentCore | undefined;
    if (!core) return parameters;
    const results = core.recordings.flatMap((recording) => recording.read?.() ?? []);
    const { displayText, fullPath: path } = core;
    return [
      ...group('Fields', this.fields(core), true),
      ...parameters,
      ...group(
        'Statistics',
        results.map(([key, result]) => this.values.item(withoutNoise(result), { key })),
        true,
      ),
      ...group(
        'Signals',
        signalsOf(core).map((name): Item => ({ key: name, name, kind: 'signal', path })),
        true,
      ),
      ...(displayText
        ? [this.values.item(displayText, { key: 'display', write: (text) => core.displayString.parse(text as string) })]
        : []),
    ];
  }

  private fields(core: ComponentCore): Item[] {
    return watchesOf(core).map(({ name, read, write }) => this.values.item(attempt(read), { key: name, write }));
  }

  private parameter(par: Par): Item {
    return {
      key: par.name,
      name: par.name,
      kind: 'parameter',
      type: par.isVolatile() ? `volatile ${par.getType()}` : par.getType(),
      subject: par,
      value: () => valueOf(par),
      source: () => placeOf(par.declaration.owner.locate(par.declaration.decl.name)),
      prepareChange: (typed) => {
        const text = asExpression(par, typed);
        const fault = faultOf(par, text);
        if (fault) throw new ModelError(fault);
        return () => this.engine.as(par.owner.runtime as ComponentCore, () => par.parse(text));
      },
    };
  }
}
