import { coreOf, type ModuleCore } from '../../sim/components/moduleCore.ts';
import type { Engine } from '../../sim/engine.ts';
import { Message } from '../../sim/messages/message.ts';
import { SimTime } from '../../sim/time/simTime.ts';
import type { ByteReader } from './bytes.ts';
import { blankMessage, handOver, readMessage } from './messageFields.ts';
import { binaryTypes, Tag } from './tags.ts';
import type { WireContext } from './valueWriter.ts';

/** Rebuilds what a `ValueWriter` has written. The engine must be active. */
export class ValueReader {
  private objects: object[] = [];
  private looseMessages: Message[] = [];

  constructor(
    readonly input: ByteReader,
    private readonly context: WireContext,
    private readonly engine: Engine,
  ) {}

  readWhole(): unknown {
    this.objects = [];
    this.looseMessages = [];
    const value = this.read();
    if (value instanceof Message) handOver(value, this.looseMessages);
    return value;
  }

  time(): SimTime {
    return new SimTime(this.input.int(), this.input.int(), this.context.scale);
  }

  module(id: number): ModuleCore | undefined {
    const node = id >= 0 && id <= this.context.lastSharedId ? this.engine.network.module(id) : undefined;
    return node && coreOf(node);
  }

  read(): unknown {
    const { input } = this;
    const tag: Tag = input.byte();
    switch (tag) {
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
      case Tag.true:
        return tag === Tag.true;
      case Tag.int:
        return input.int();
      case Tag.double:
        return input.double();
      case Tag.text:
        return input.text();
      case Tag.bigint:
        return BigInt(input.text());
      case Tag.time:
        return this.time();
      case Tag.module:
        return this.module(input.int())?.component;
      case Tag.again:
        return this.objects[input.int()];
      case Tag.array: {
        const array = this.remember<unknown[]>([]);
        for (let left = input.int(); left > 0; left--) array.push(this.read());
        return array;
      }
      case Tag.set: {
        const set = this.remember(new Set());
        for (let left = input.int(); left > 0; left--) set.add(this.read());
        return set;
      }
      case Tag.map: {
        const map = this.remember(new Map());
        for (let left = input.int(); left > 0; left -= 2) map.set(this.read(), this.read());
        return map;
      }
      case Tag.date:
        return this.remember(new Date(input.double()));
      case Tag.binary:
        return this.remember(this.readBinary());
      case Tag.plain:
        return this.readFields(this.remember({}));
      case Tag.bare:
        return this.readFields(this.remember(Object.create(null) as object));
      case Tag.instance: {
        const { prototype } = this.context.classes.find(input.text());
        return this.readFields(this.remember(Object.create(prototype) as object));
      }
      case Tag.message: {
        const message = this.remember(blankMessage(this.context.classes.find(input.text()), this.engine));
        if (readMessage(message, this)) this.looseMessages.push(message);
        return this.readFields(message);
      }
    }
  }

  private remember<T extends object>(object: T): T {
    this.objects.push(object);
    return object;
  }

  private readBinary(): object {
    const Type = binaryTypes[this.input.byte()];
    const { buffer } = new Uint8Array(this.input.bytes());
    if (Type === ArrayBuffer) return buffer;
    return Type === Buffer ? Buffer.from(buffer) : new (Type as new (buffer: ArrayBuffer) => object)(buffer);
  }

  private readFields(object: object): object {
    for (let left = this.input.int(); left > 0; left--) {
      const key = this.input.text();
      const value = this.read();
      if (key !== '__proto__') (object as Record<string, unknown>)[key] = value;
      else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    }
    return object;
  }
}
