import fc from 'fast-check';
import { Message, Packet, PacketQueue, Queue } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from '../sim/support.ts';

test('a queue behaves as an array does, with or without an order', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('insert', 'insert', 'pop', 'remove', 'before', 'after'), fc.nat(9)), {
    size: 'medium',
  });
  fc.assert(
    fc.property(steps, fc.boolean(), (script, isOrdered) => {
      const queue = new Queue('q', isOrdered ? (a, b) => a.rank - b.rank : undefined);
      const model = [];
      script.forEach(([step, rank], id) => {
        const [item, at] = [{ rank, id }, rank % model.length];
        if (step === 'insert' || model.length === 0) {
          queue.insert(item);
          model.splice(model.findLastIndex((other) => !isOrdered || other.rank <= rank) + 1, 0, item);
        } else if (step === 'pop') expect(queue.pop()).toBe(model.shift());
        else if (step === 'remove') expect(queue.remove(model[at])).toBe(model.splice(at, 1)[0]);
        else {
          queue[step === 'before' ? 'insertBefore' : 'insertAfter'](model[at], item);
          model.splice(step === 'before' ? at : at + 1, 0, item);
        }
      });
      expect([[...queue], queue.getLength(), queue.front(), queue.back()]).toEqual([
        model,
        model.length,
        model[0],
        model.at(-1),
      ]);
    }),
  );
});

test('items can be removed while going through a queue', () => {
  const queue = new Queue('numbers');
  for (const item of [1, 2, 3, 4]) queue.insert(item);
  for (const item of queue) if (item < 4) queue.remove(item);
  expect([queue.contains(2), queue.remove(2), queue.pop(), queue.isEmpty()]).toEqual([false, undefined, 4, true]);
  expect(() => queue.pop()).toThrow('"numbers", an empty queue');
  expect(() => queue.insertAfter(1, 2)).toThrow('not in the queue');
});

test('a queue copies and disposes of only the messages that it owns', () => {
  inEvent((a) => {
    const [owner, index, message] = [new Queue(), new Queue(), new Message()];
    owner.setName('owner');
    index.setTakeOwnership(false);
    owner.insert(message);
    index.insert(message);
    expect([owner.dup().front() === message, index.dup().front() === message]).toEqual([false, true]);
    index.clear();
    expect(() => a.send(message, 'out')).toThrow('in the queue "owner"');
    owner.clear();
    expect(() => a.send(message, 'out')).toThrow('disposed of');
  });
});

test('a packet queue knows its length in bits, and a subclass may use any names', () => {
  class Limited extends PacketQueue {
    count = 0;
    items = ['its own'];
    constructor(bits) {
      super('limited');
      this.bits = bits;
    }
    insert(packet) {
      if (this.getBitLength() + packet.getBitLength() <= this.bits) super.insert(packet);
      else this.count++;
    }
  }
  inEvent(() => {
    const queue = new Limited(20);
    for (const bits of [9, 30, 8]) queue.insert(new Packet('', 0, bits));
    const copy = queue.dup();
    queue.pop();
    expect([queue.getBitLength(), copy.getByteLength(), copy.getName(), copy.bits, copy.count]).toEqual([
      8,
      3,
      'limited',
      20,
      1,
    ]);
    expect(copy).toBeInstanceOf(Limited);
    expect(() => new PacketQueue().insert(new Message())).toThrow('takes packets');
  });
});
