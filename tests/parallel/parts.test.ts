import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSimulation, Message, Packet, Queue, SimpleModule, SimTime } from '../../src-kernel/index.ts';
import { split } from '../../src-kernel/parallel/auto/split.ts';
import { Census } from '../../src-kernel/parallel/census.ts';
import { placeInEnvironment } from '../../src-kernel/parallel/launchers.ts';
import { BlockSplitter, withLength } from '../../src-kernel/parallel/transports/streams.ts';
import { ByteReader, ByteWriter } from '../../src-kernel/parallel/wire/bytes.ts';
import { ClassTable } from '../../src-kernel/parallel/wire/classes.ts';
import { ValueReader } from '../../src-kernel/parallel/wire/valueReader.ts';
import { ValueWriter } from '../../src-kernel/parallel/wire/valueWriter.ts';

const seeded = { seed: 16, numRuns: 200 };

describe('the wire', () => {
  class Header {
    hops = [1, 2];
  }
  class Frame extends Packet {
    header = new Header();
  }

  class Tunnel extends Packet {
    layers = [];
    encapsulate(packet) {
      super.encapsulate(packet);
      this.layers.push(packet.getName());
    }
    getBitLength() {
      return super.getBitLength() + 8 * this.layers.length;
    }
    getName() {
      return `${super.getName()}/${this.layers}`;
    }
  }

  /** `use` gets a function that passes a value through one link. */
  function onLink(use) {
    const simulation = createSimulation({
      ned: 'simple M {} network N { submodules: m: M; }',
      options: { network: 'N' },
      classes: { M: SimpleModule },
    });
    simulation.start();
    const engine = simulation._engine;
    const context = {
      classes: new ClassTable({ exports: [], topLevel: { Header, Frame, Tunnel } }),
      scale: engine.scale,
      lastSharedId: 2,
    };
    const writer = new ValueWriter(new ByteWriter(), context);
    const reader = new ValueReader(new ByteReader(), context, engine);
    const carry = (value) => {
      writer.out.wholly(() => writer.writeWhole(value));
      reader.input.begin(writer.out.take());
      return reader.readWhole();
    };
    engine.enter(() => use(carry, simulation));
  }

  test('carries any plain data', () => {
    const kinds = {
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
    };
    onLink((carry) =>
      fc.assert(
        fc.property(fc.anything(kinds), (value) => void expect(carry(value)).toStrictEqual(value)),
        seeded,
      ),
    );
  });

  test('runs no method that a message overrides', () => {
    onLink((carry) => {
      const tunnel = new Tunnel('tunnel', 0, 80);
      tunnel.encapsulate(new Packet('inner', 0, 16));
      const copy = carry(carry(tunnel));
      expect([copy.getName(), copy.getBitLength(), copy.layers]).toEqual(['tunnel/inner', 104, ['inner']]);
    });
  });

  test("carries a packet's classes, attachments, modules and circles", () => {
    onLink((carry, simulation) => {
      const frame = new Frame('outer', 3, 80);
      frame.encapsulate(new Frame('inner', 4, 16));
      frame.setTimestamp(SimTime.of(1.5));
      frame.setControlInfo(frame.header);
      frame.setPar('colour', 'red');
      Object.assign(frame.header, { owner: frame, module: simulation.getModule(2), spare: new Message('spare') });
      const copy = carry(frame);
      expect([copy.constructor, copy.header.constructor, copy.getEncapsulatedPacket().constructor]).toEqual([
        Frame,
        Header,
        Frame,
      ]);
      const facts = (each) => [
        each.getName(),
        each.getKind(),
        each.getBitLength(),
        each.getId(),
        `${each.getTimestamp()}`,
        each.getEncapsulationId(),
      ];
      expect(facts(copy)).toEqual(facts(frame));
      expect([copy.header.spare.getName(), copy.par('colour'), copy.decapsulate().getBitLength()]).toEqual([
        'spare',
        'red',
        16,
      ]);
      expect(copy.header.owner).toBe(copy);
      expect(copy.getControlInfo()).toBe(copy.header);
      expect(copy.header.module).toBe(frame.header.module);
    });
  });

  test('refuses what it cannot rebuild, and works on afterwards', () => {
    onLink((carry) => {
      const refusal = (held) => () => carry(Object.assign(new Message('m'), { held }));
      expect(refusal(new WeakMap())).toThrow('its field "held" holds a WeakMap, which exists only in its own process');
      expect(refusal(new (class Local {})())).toThrow('not declared at the top level');
      expect(refusal(new Queue())).toThrow('#fields');
      expect(carry({ held: 'm' })).toEqual({ held: 'm' });
    });
  });
});

test('a stream gives back its blocks, however it is cut', () => {
  const property = fc.property(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 40 }), (blocks, size) => {
    const got = [];
    const splitter = new BlockSplitter((block) => got.push(new Uint8Array(block)));
    const stream = Buffer.concat(blocks.map(withLength));
    for (let at = 0; at < stream.length; at += size) splitter.push(stream.subarray(at, at + size));
    expect(got).toEqual(blocks);
  });
  fc.assert(property, seeded);
});

test('the census gives no time while a message is under way', () => {
  const census = new Census(2);
  const status = (lo, sent, received) => ({ next: { hi: 0, lo }, sent, received });
  expect(census.add(0, status(9, [0, 1], [0, 0]))).toBeUndefined();
  expect(census.add(1, status(7, [0, 0], [0, 0]))).toBeUndefined();
  expect(census.add(1, status(3, [0, 0], [1, 0]))).toEqual({ hi: 0, lo: 3 });
});

test.each([
  [{ OMPI_COMM_WORLD_RANK: '1', OMPI_COMM_WORLD_SIZE: '3', SLURM_PROCID: '0', SLURM_STEP_NUM_TASKS: '2' }, [1, 3]],
  [{ PMI_RANK: '0', PMI_SIZE: '2' }, [0, 2]],
  [{ SLURM_PROCID: '3', SLURM_STEP_NUM_TASKS: '4' }, [3, 4]],
  [{ SLURM_PROCID: '0', SLURM_NTASKS: '4' }, undefined],
  [{ PMI_RANK: '0', PMI_SIZE: '1' }, undefined],
])('the place in %j', (environment, expected) => {
  const place = placeInEnvironment(environment);
  expect(place && [place.index, place.count]).toEqual(expected);
});

describe('the split', () => {
  const ring = (delays, loads = delays.map(() => 1), pins = []) => ({
    loads,
    pins,
    links: delays.map((delay, a) => ({ a, b: (a + 1) % delays.length, delay, messages: 1 })),
  });
  const cutDelays = (graph, count) => {
    const places = split(graph, count);
    return graph.links.filter(({ a, b }) => places[a] !== places[b]).map(({ delay }) => delay);
  };

  test('cuts the longest links that leave a fair balance', () => {
    expect(cutDelays(ring([1, 5, 1, 2, 1, 5, 1, 2]), 2)).toEqual([5, 5]);
    expect(cutDelays(ring([9, 9, 1, 2, 1, 2, 1, 1]), 2)).toEqual([9, 2]);
  });

  test('cuts as few links as a ring allows', () => {
    expect(cutDelays(ring(Array(40).fill(1)), 4)).toHaveLength(4);
  });

  test('balances load, not the number of modules, and heeds pins', () => {
    expect(split(ring([1, 1, 1, 1], [3, 1, 1, 1], [1]), 2)).toEqual([1, 0, 0, 0]);
  });

  test('never cuts a link without a delay, and uses every partition that it can', () => {
    const links = fc.array(fc.record({ a: fc.nat(11), b: fc.nat(11), delay: fc.nat(3), messages: fc.nat(9) }), {
      maxLength: 20,
    });
    const loads = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 12, maxLength: 12 });
    const property = fc.property(links, loads, fc.integer({ min: 1, max: 5 }), (links, loads, count) => {
      const graph = { links, loads, pins: [] };
      expect(cutDelays(graph, count)).not.toContain(0);
      const instant = links.filter(({ delay }) => delay === 0).length;
      expect(new Set(split(graph, count)).size).toBeGreaterThanOrEqual(Math.min(count, 12 - instant));
    });
    fc.assert(property, seeded);
  });
});
