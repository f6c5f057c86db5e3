import { Message, SimpleModule } from 'simwright';
import { expect, test } from 'vitest';
import { moduleWith, run } from './support.ts';

test("reading ahead in a large network calls none of the model's getters, and copes with fields that change", () => {
  let [events, getterCalls] = [0, 0];
  const strict = new Proxy({}, { get: () => getterCalls++ });
  class Node extends SimpleModule {
    timer = new Message('timer');
    spare = new Message('spare');
    gap = this.par('gap');
    'odd"name' = [];
    initialize() {
      Object.defineProperty(this, 'watched', { enumerable: true, get: () => (getterCalls++, {}) });
      this.scheduleAfter(this.gap.doubleValue(), this.timer);
    }
    handleMessage() {
      this.spare = [undefined, null, 7, strict][events++ % 4];
      if (events <= 5000) this.scheduleAfter(this.gap.doubleValue(), this.timer);
    }
  }
  const ned = `simple Node { parameters: volatile double gap = exponential(1); }
    network Net { submodules: node[1000]: Node; }`;
  const { _engine } = run(ned, { Node });
  expect(_engine.prefetcher.readers.has(Node)).toBe(true);
  expect({ events, getterCalls }).toEqual({ events: 6000, getterCalls: 0 });
});

test.each([1, 2, 3, 9])('a module with %i output gates reaches each end, before and after they are swapped', (size) => {
  const arrivals = [];
  const Hub = moduleWith({
    initialize() {
      const gates = Array.from({ length: size }, (_, index) => this.gate('out', index));
      const sendToAll = () => gates.forEach((_, index) => this.send(new Message('', index), 'out', index));
      sendToAll();
      sendToAll();
      const ends = gates.map((gate) => gate.getNextGate()).reverse();
      for (const gate of gates) gate.disconnect();
      gates.forEach((gate, index) => gate.connectTo(ends[index]));
      sendToAll();
    },
  });
  const End = moduleWith({
    handleMessage(message) {
      arrivals.push([message.getKind(), this.getIndex()]);
    },
  });
  const ned = `simple Hub { gates: output out[]; } simple End { gates: input in; }
    network Net { submodules: hub: Hub; end[${size}]: End; connections: for i=0..${size - 1} { hub.out++ --> end[i].in; } }`;
  run(ned, { Hub, End });
  const straight = Array.from({ length: size }, (_, index) => [index, index]);
  expect(arrivals).toEqual([...straight, ...straight, ...straight.map(([index]) => [index, size - 1 - index])]);
});
