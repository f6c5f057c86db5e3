import { classNameOf } from '../../sim/className.ts';
import { Module } from '../../sim/components/module.ts';
import { ModelError } from '../../sim/errors.ts';
import { Message } from '../../sim/messages/message.ts';
import type { TimeScale } from '../../sim/time/scale.ts';
import { SimTime, toSimTime } from '../../sim/time/simTime.ts';
import type { ByteWriter } from './bytes.ts';
import type { ClassTable } from './classes.ts';
import { isKernelKey, writeMessage } from './messageFields.ts';
import { binaryTypes, Tag } from './tags.ts';

/** What both ends of a link know. */
export interface WireContext {
  readonly classes: ClassTable;
  readonly scale: TimeScale;
  /** Modules with higher ids were made as the run went, and exist in one partition only. */
  readonly lastSharedId: number;
}

/** Writes a message with all that its fields lead to. Objects that it holds twice, or in a circle, stay so. */
export class ValueWriter {
  private root: unknown = undefined;
  private readonly others = new Map<object, number>();
  private key = '';

  constructor(
    readonly out: ByteWriter,
    private readonly context: WireContext,
  ) {}

  writeWhole(value: unknown): void {
    if (this.others.size > 0) this.others.clear();
    this.root = undefined;
    this.key = '';
    this.write(value);
  }

  write(value: unknown, isEncapsulated = false): void {
    const { out } = this;
    switch (typeof value) {
      case 'undefined':
        return out.byte(Tag.undefined);
      case 'boolean':
        return out.byte(value ? Tag.true : Tag.false);
      case 'number': {
        const isInt = Object.is(value | 0, value);
        out.byte(isInt ? Tag.int : Tag.double);
        return isInt ? out.int(value) : out.double(value);
      }
      case 'string':
      case 'bigint':
        out.byte(typeof value === 'string' ? Tag.text : Tag.bigint);
        return out.text(`${value}`);
      case 'object':
        return value === null ? out.byte(Tag.null) : this.writeObject(value, isEncapsulated);
      default:
        throw this.refusal(`a ${typeof value}`);
    }
  }

  private writeObject(value: object, isEncapsulated: boolean): void {
    const { out, context, others } = this;
    if (value instanceof SimTime) {
      out.byte(Tag.time);
      return out.time(toSimTime(value, context.scale));
    }
    if (value instanceof Module) {
      if (value.getId() > context.lastSharedId) throw this.refusal(`${value}, which was created during the run`);
      out.byte(Tag.module);
      return out.int(value.getId());
    }
    // Most messages hold no other object, and never touch the map.
    const place = value === this.root ? 0 : others.size > 0 ? others.get(value) : undefined;
    if (place !== undefined) {
      out.byte(Tag.again);
      return out.int(place);
    }
    if (this.root === undefined) this.root = value;
    else others.set(value, others.size + 1);

    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Object.prototype || prototype === null) out.byte(prototype ? Tag.plain : Tag.bare);
    else if (!(value instanceof Message) && this.writeBuiltIn(value, prototype)) return;
    else {
      const name = context.classes.nameOf(prototype);
      if (!name) throw this.refusal(`a ${classNameOf(value)}, ${context.classes.obstacleTo(prototype)}`);
      out.byte(value instanceof Message ? Tag.message : Tag.instance);
      out.text(name);
      if (value instanceof Message) writeMessage(value, this, isEncapsulated);
    }
    this.writeFields(value as Record<string, unknown>, value instanceof Message);
  }

  private writeFields(value: Record<string, unknown>, isMessage: boolean): void {
    const outerKey = this.key;
    const keys = isMessage ? Object.keys(value).filter((key) => !isKernelKey(key)) : Object.keys(value);
    this.out.int(keys.length);
    for (const key of keys) {
      this.out.text((this.key = key));
      this.write(value[key]);
    }
    this.key = outerKey;
  }

  private writeBuiltIn(value: object, prototype: object): boolean {
    const { out } = this;
    if (prototype === Array.prototype) this.writeItems(Tag.array, value as unknown[]);
    else if (prototype === Set.prototype) this.writeItems(Tag.set, [...(value as Set<unknown>)]);
    else if (prototype === Map.prototype) this.writeItems(Tag.map, [...(value as Map<unknown, unknown>)].flat());
    else if (prototype === Date.prototype) {
      out.byte(Tag.date);
      out.double((value as Date).getTime());
    } else {
      const type = binaryTypes.findIndex((each) => each.prototype === prototype);
      if (type < 0) return false;
      const view = ArrayBuffer.isView(value) ? value : new Uint8Array(value as ArrayBuffer);
      out.byte(Tag.binary);
      out.byte(type);
      out.bytes(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    }
    return true;
  }

  private writeItems(tag: Tag, items: readonly unknown[]): void {
    this.out.byte(tag);
    this.out.int(items.length);
    for (const item of items) this.write(item);
  }

  private refusal(what: string): ModelError {
    const subject = this.root instanceof Message ? `${this.root}` : 'The value';
    const place = this.key ? `its field "${this.key}" holds` : 'it is or holds';
    return new ModelError(`${subject} cannot go to another partition: ${place} ${what}.`);
  }
}
