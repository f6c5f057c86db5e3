import { active, activeComponent } from '../sim/active.ts';
import { ModelError } from '../sim/errors.ts';
import { copyValue } from '../sim/messages/copy.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import { mayUse, misuse } from '../sim/messages/holder.ts';
import type { Message } from '../sim/messages/message.ts';
import type { Packet } from '../sim/messages/packet.ts';

/** Negative if `a` is to leave the queue before `b`. */
export type Comparator<T> = (a: T, b: T) => number;

/** First in, first out, or in a comparator's order. A message in it cannot be sent until it is taken out. */
export class Queue<T = Message> {
  /** A ring whose size is a power of two. */
  #items: (T | undefined)[] = [undefined, undefined, undefined, undefined];
  #first = 0;
  #count = 0;
  #takesOwnership = true;
  #name: string;
  #compare: Comparator<T> | undefined;
  readonly #keeper: { refusal: string };

  constructor(name = '', compare?: Comparator<T>) {
    this.#name = name;
    this.#compare = compare;
    this.#keeper = { refusal: refusalOf(name) };
  }

  getName(): string {
    return this.#name;
  }

  setName(name: string): void {
    this.#name = name;
    this.#keeper.refusal = refusalOf(name);
  }

  /** Applies to later insertions. */
  setup(compare: Comparator<T> | undefined): void {
    this.#compare = compare;
  }

  /** Turn it off for a queue that only lists messages which are held elsewhere. */
  setTakeOwnership(takesOwnership: boolean): void {
    this.#takesOwnership = takesOwnership;
  }

  getTakeOwnership(): boolean {
    return this.#takesOwnership;
  }

  getLength(): number {
    return this.#count;
  }

  isEmpty(): boolean {
    return this.#count === 0;
  }

  /** At the back, or behind all items that do not come after it. */
  insert(item: T): void {
    let position = this.#count;
    if (this.#compare !== undefined) while (position > 0 && this.#compare(item, this.#at(position - 1)) < 0) position--;
    this._insertAt(position, item);
  }

  insertBefore(where: T, item: T): void {
    this._insertAt(this.#positionOf(where), item);
  }

  insertAfter(where: T, item: T): void {
    this._insertAt(this.#positionOf(where) + 1, item);
  }

  pop(): T {
    if (this.#count === 0)
      throw new ModelError(`Cannot pop from ${this.#name ? `"${this.#name}", ` : ''}an empty queue.`);
    return this._removeAt(0);
  }

  /** Gives the item, or nothing if it was not there. */
  remove(item: T): T | undefined {
    const position = this.#indexOf(item);
    return position < 0 ? undefined : this._removeAt(position);
  }

  /** Disposes of the messages that it owns. */
  clear(): void {
    while (this.#count > 0) {
      const envelope = envelopeOf(this.#at(0));
      const isOwned = envelope?.holder === this.#keeper;
      this._removeAt(0);
      if (isOwned) active.engine?.discard(envelope);
    }
  }

  front(): T | undefined {
    return this.get(0);
  }

  back(): T | undefined {
    return this.get(this.#count - 1);
  }

  /** Counted from the front. */
  get(position: number): T | undefined {
    return position >= 0 && position < this.#count ? this.#items[this.#slot(position)] : undefined;
  }

  contains(item: T): boolean {
    return this.#indexOf(item) >= 0;
  }

  /** Its messages are copied too, if it owns them. */
  dup(): this {
    // The constructor of a subclass may take other arguments, so it is not run.
    const Base = this instanceof PacketQueue ? PacketQueue : Queue;
    const copy = Reflect.construct(Base, [this.#name, this.#compare], this.constructor) as this;
    Object.assign(copy, copyValue({ ...(this as object) }));
    copy.#takesOwnership = this.#takesOwnership;
    for (const item of this) copy._insertAt(copy.#count, this.#takesOwnership ? copyValue(item) : item);
    return copy;
  }

  /** From front to back, over the items that are there at the start. */
  [Symbol.iterator](): Iterator<T> {
    return Array.from({ length: this.#count }, (_, position) => this.#at(position))[Symbol.iterator]();
  }

  toString(): string {
    return this.#count === 0 ? 'empty' : `length=${this.#count}`;
  }

  /** @internal */
  protected _insertAt(position: number, item: T): void {
    if (item === undefined || item === null) throw new ModelError(`Cannot put ${String(item)} in a queue.`);
    const envelope = envelopeOf(item);
    if (envelope !== undefined && this.#takesOwnership) {
      const context = activeComponent();
      if (!mayUse(envelope, context)) throw misuse('queue', envelope, context);
      envelope.holder = this.#keeper;
    }
    const count = this.#count++;
    if (count === this.#items.length) this.#grow(count);
    for (let i = count; i > position; i--) this.#items[this.#slot(i)] = this.#at(i - 1);
    const items = this.#items;
    items[(this.#first + position) & (items.length - 1)] = item;
  }

  /** @internal */
  protected _removeAt(position: number): T {
    const items = this.#items;
    const first = this.#first;
    const item = items[(first + position) & (items.length - 1)]!;
    for (let i = position; i > 0; i--) items[this.#slot(i)] = this.#at(i - 1);
    items[first] = undefined;
    this.#first = (first + 1) & (items.length - 1);
    this.#count--;
    const envelope = envelopeOf(item);
    if (envelope !== undefined && envelope.holder === this.#keeper) envelope.holder = activeComponent();
    return item;
  }

  #at(position: number): T {
    return this.#items[this.#slot(position)]!;
  }

  #slot(position: number): number {
    return (this.#first + position) & (this.#items.length - 1);
  }

  #grow(count: number): void {
    this.#items = Array.from({ length: 2 * count }, (_, position) =>
      position < count ? this.#at(position) : undefined,
    );
    this.#first = 0;
  }

  #indexOf(item: T): number {
    for (let position = 0; position < this.#count; position++) if (this.#at(position) === item) return position;
    return -1;
  }

  #positionOf(item: T): number {
    const position = this.#indexOf(item);
    if (position < 0) throw new ModelError(`${String(item)} is not in the queue.`);
    return position;
  }
}

function refusalOf(name: string): string {
  return `it is in ${name ? `the queue "${name}"` : 'a queue'}. Call pop() or remove() first.`;
}

function envelopeOf(item: unknown): Envelope | undefined {
  return (item as Partial<Message>)._envelope;
}

/** A queue of packets that knows their total length. */
export class PacketQueue<T extends Packet = Packet> extends Queue<T> {
  #bits = 0;

  getBitLength(): number {
    return this.#bits;
  }

  getByteLength(): number {
    return Math.ceil(this.#bits / 8);
  }

  /** @internal */
  protected override _insertAt(position: number, packet: T): void {
    if (!packet?.isPacket?.()) throw new ModelError(`A PacketQueue takes packets, and ${String(packet)} is not one.`);
    super._insertAt(position, packet);
    this.#bits += packet.getBitLength();
  }

  /** @internal */
  protected override _removeAt(position: number): T {
    const packet = super._removeAt(position);
    this.#bits -= packet.getBitLength();
    return packet;
  }
}
