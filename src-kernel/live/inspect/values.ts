// Items for what a model keeps in its fields: plain values, containers, messages and statistics.
import { Queue } from '../../library/queue.ts';
import { attempt, describesItself } from '../../library/snapshot.ts';
import { classNameOf } from '../../sim/className.ts';
import { ModelError } from '../../sim/errors.ts';
import { describeFields, type EnumDescriptor } from '../../sim/messages/describeFields.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import { DISPOSED, ENCAPSULATED } from '../../sim/messages/holder.ts';
import { Message } from '../../sim/messages/message.ts';
import { SimTime } from '../../sim/time/simTime.ts';
import { DensityEstBase } from '../../stats/densityEstBase.ts';
import { Statistic } from '../../stats/statistic.ts';
import type { Inspection } from '../protocol.ts';
import { fact, group, type Item, lazily, type Listing } from './item.ts';

const LONGEST_TEXT = 500;
const PREVIEWED = 6;

export interface Slot {
  readonly key: string;
  readonly name?: string;
  readonly type?: string;
  readonly enum?: EnumDescriptor;
  readonly write?: (value: unknown) => void;
}

/** Gives the item of a module, gate or other part of the network, which a field may refer to. */
export type KernelItems = (object: object) => Item | undefined;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isList = (value: object): value is unknown[] =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
const cut = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

function brief(value: unknown): string {
  if (typeof value === 'string') return cut(JSON.stringify(value));
  if (typeof value === 'function') return 'function';
  if (!isObject(value)) return String(value);
  if (value instanceof SimTime) return `${value}s`;
  if (value instanceof Message) return value._envelope.name || classNameOf(value);
  return isList(value) ? '[…]' : '{…}';
}

function preview(open: string, texts: readonly string[], length: number, close: string): string {
  return `${open}${texts.join(', ')}${length > texts.length ? ', …' : ''}${close}`;
}

function summary(object: object): string {
  if (isList(object)) {
    const first = Array.from({ length: Math.min(object.length, PREVIEWED) }, (_, index) => brief(object[index]));
    return preview(`(${object.length}) [`, first, object.length, ']');
  }
  if (object instanceof Map || object instanceof Set) return `size=${object.size}`;
  if (describesItself(object)) return String(attempt(() => String(object)));
  const fields = describeFields(object);
  return preview(
    '{',
    fields.slice(0, PREVIEWED).map(({ name, get }) => `${name}: ${brief(attempt(get))}`),
    fields.length,
    '}',
  );
}

/** A new value has the type of the old one. */
function parseLike(old: unknown, typed: string, { enum: names, type }: Slot): unknown {
  const text = typed.trim();
  const refuse = (wanted: string): never => {
    throw new ModelError(`"${text}" is not ${wanted}.`);
  };
  if (old instanceof SimTime) return SimTime.parse(text);
  if (typeof old === 'boolean') return text === 'true' || (text === 'false' ? false : refuse('true or false'));
  if (typeof old === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : refuse('a whole number');
  if (typeof old === 'string') {
    const parsed = text.startsWith('"') ? attempt(() => JSON.parse(text)) : typed;
    return typeof parsed === 'string' ? parsed : refuse('a well-formed string');
  }
  const member = [...(names?.names ?? [])].find(([, name]) => name === text)?.[0];
  const number = member ?? (text === '' ? NaN : Number(text));
  if (Number.isNaN(number) && text !== 'NaN') refuse(names ? `a number or a member of ${names.name}` : 'a number');
  return /^(short|u?int\d*)$/.test(type ?? '') && !Number.isInteger(number) ? refuse('a whole number') : number;
}

function whereabouts(envelope: Envelope): string {
  const { message, holder, target, arrivalGateId } = envelope;
  if (message.isScheduled())
    return `${arrivalGateId === -1 ? 'timer of' : 'to'} ${target!.fullPath} at t=${message.getArrivalTime()}`;
  if (holder === DISPOSED) return 'disposed of';
  if (holder === ENCAPSULATED) return 'encapsulated';
  return holder && 'fullPath' in holder ? `held by ${holder.fullPath}` : 'in a queue';
}

function histogramOf(statistic: Statistic): Inspection['histogram'] {
  if (!(statistic instanceof DensityEstBase) || statistic.getCount() === 0) return undefined;
  // Asking for cells would fix them for the rest of the run.
  const copy = statistic.dup();
  if (!copy.isTransformed()) copy.transform();
  const counts = Array.from({ length: copy.getNumCells() }, (_, cell) => copy.getCellValue(cell));
  return { counts, edges: Array.from({ length: counts.length + 1 }, (_, cell) => copy.getBasepoint(cell)) };
}

export class Values {
  constructor(private readonly kernelItem: KernelItems) {}

  item(value: unknown, slot: Slot): Item {
    const { key, name = key, write } = slot;
    if (isObject(value) && !(value instanceof SimTime)) return { ...this.objectItem(value, slot), key, name };
    const isEditable = write && value !== null && value !== undefined && !['function', 'symbol'].includes(typeof value);
    const prepareChange = (text: string): (() => void) => {
      const parsed = parseLike(value, text, slot);
      return () => write!(parsed);
    };
    return {
      key,
      name,
      kind: 'value',
      type: slot.enum?.name ?? slot.type ?? (value instanceof SimTime ? 'SimTime' : typeof value),
      value: () => slot.enum?.names.get(value as number) ?? brief(value),
      prepareChange: isEditable ? prepareChange : undefined,
    };
  }

  message(envelope: Envelope): Item {
    const { id, name, message, payload } = envelope;
    return {
      key: `${id}`,
      name: name || classNameOf(message),
      kind: 'message',
      type: classNameOf(message),
      ref: ['message', `${id}`],
      subject: message,
      value: () =>
        [JSON.stringify(name), payload && `${payload.bits / 8} B`, whereabouts(envelope)].filter(Boolean).join(', '),
      parts: () => [
        ...this.fields(message),
        ...this.attached(envelope),
        ...group('Sending', this.sending(envelope), true),
      ],
    };
  }

  private objectItem(object: object, slot: Slot): Omit<Item, 'key' | 'name'> {
    const known = object instanceof Message ? this.message(object._envelope) : this.kernelItem(object);
    if (known) return known;
    const common = { type: classNameOf(object), subject: object, value: () => cut(summary(object)) };
    if (object instanceof Statistic) {
      const figures = {
        count: 'getCount',
        mean: 'getMean',
        stddev: 'getStddev',
        min: 'getMin',
        max: 'getMax',
        sum: 'getSum',
      } as const;
      const parts = (): Item[] =>
        Object.entries(figures).map(([name, read]) =>
          fact(
            name,
            attempt(() => object[read]()),
          ),
        );
      return { ...common, kind: 'statistic', parts, histogram: () => histogramOf(object) };
    }
    return { ...common, kind: object instanceof Queue ? 'queue' : 'object', parts: () => this.partsOf(object, slot) };
  }

  private partsOf(object: object, { enum: names, write: writeAll }: Slot): Listing {
    const element = (value: unknown, index: number, write?: Slot['write']): Item =>
      this.item(value, { key: `${index}`, name: `[${index}]`, enum: names, write });
    if (object instanceof Queue) return lazily(object.getLength(), (index) => element(object.get(index), index));
    if (isList(object)) {
      // An array field of a generated class is read as a copy, which has to be written back.
      const write = (index: number, value: unknown): void => {
        object[index] = value;
        writeAll?.(object);
      };
      return lazily(object.length, (index) => element(object[index], index, (value) => write(index, value)));
    }
    if (object instanceof Set) {
      const members = [...(object as Set<unknown>)];
      return lazily(members.length, (index) => element(members[index], index));
    }
    if (!(object instanceof Map)) return this.fields(object);
    const keys = [...(object as Map<unknown, unknown>).keys()];
    return lazily(keys.length, (index) => {
      const key = keys[index];
      const name = isObject(key) ? cut(summary(key)) : brief(key);
      return this.item(object.get(key), { key: `${index}`, name, write: (value) => object.set(key, value) });
    });
  }

  private fields(object: object): Item[] {
    return describeFields(object).flatMap(({ name, type, declaredOn, enum: names, get, set }) => {
      const value = attempt(get);
      const isKernels = /^c(NamedObject|Message|Packet)$/.test(declaredOn);
      if (typeof value === 'function' || (isKernels && value === undefined)) return [];
      const item = this.item(value, { key: isKernels ? `:${name}` : name, name, type, enum: names, write: set });
      return [{ ...item, startsOpen: isKernels && name === 'encapsulatedPacket' }];
    });
  }

  private attached({ extras }: Envelope): Item[] {
    const all = [
      ...(extras?.attached ?? []),
      ...(extras?.context === undefined ? [] : [['context', extras.context] as const]),
    ];
    return all.map(([name, value]) => this.item(value, { key: `+${name}`, name }));
  }

  private sending({ id, treeId, message, sender, senderGateId, target, arrivalGateId }: Envelope): Item[] {
    const ids = [fact('id', id), fact('treeId', treeId)];
    if (!target) return ids;
    const end = (core: typeof sender, gateId: number): string =>
      (gateId >= 0 && core?.node.gateById(gateId)?.fullPath) || (core?.fullPath ?? '');
    return [
      ...ids,
      fact('from', end(sender, senderGateId)),
      fact('to', end(target, arrivalGateId)),
      fact('sendingTime', brief(message.getSendingTime())),
      fact('arrivalTime', brief(message.getArrivalTime())),
    ];
  }
}
