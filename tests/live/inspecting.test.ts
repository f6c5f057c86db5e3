import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDisplayTags } from '../../src-kernel/lang/display/displayString.ts';
import { compilePattern, patternFor } from '../../src-kernel/lang/pattern/pattern.ts';
import { Trace } from '../../src-kernel/live/signalCharts.ts';
import { messageLookOf } from '../../src-renderer/live/messageLook.ts';
import { motionsTo } from '../../src-renderer/live/motion.ts';
import { conformanceCases, COUNTER, DOOR, module, SHOP, shop, shopCode, shopNed, TILL, watch } from './support.ts';

const regular = (files) => shop(files, '**.gap = 1s');

test("a module shows its fields, parameters, statistics and gates, and a queue's messages their encapsulation", async () => {
  const live = await watch(regular());
  await live.runTo('fast', { time: '5.5' });
  expect(await live.values(module(TILL), ['/Fields/prices', '/Gates'])).toMatchObject({
    served: '3',
    line: 'length=3',
    '"tea"': '2',
    service: '1.5s',
    'waiting:max': '3',
    in: '← Shop.counter.in',
  });
  const [first] = await live.rows(module(TILL, 'Fields', 'line'));
  expect(first.value).toBe('"customer-4", 4 B, in a queue');
  const fields = (await live.rows(first.ref)).filter(({ name }) => name === 'name' || name === 'to');
  expect(fields.map(({ value }) => value)).toEqual(['"customer-4"', '"basket"', 'Shop.counter.till.in']);
  expect((await live.values(module(DOOR, 'Gates', 'out', 'channel'))).delay).toBe('0.1s');
  const { histogram } = await live.inspect(module(TILL, 'Statistics', 'waiting:histogram'), []);
  expect(histogram.counts.reduce((sum, count) => sum + count)).toBe(9);

  await live.edit([...first.ref, ':kind'], '5');
  await live.replay();
  expect((await live.values(first.ref, ['/:encapsulatedPacket'])).kind).toBe('5');
  await live.runTo('fast', { time: '7' });
  expect((await live.inspect(first.ref, [])).subject.value).toContain('disposed of');
  expect(readFileSync(await live.snapshot(), 'utf8')).toContain('fullpath="Shop.counter.till.served"');
});

test('a million elements, a cycle and a toString() that throws are shown in few rows', async () => {
  const fields = `big = new Float64Array(1e6); ring = { me: this }; bad = { toString() { throw new Error('shy'); } };\n  finish()`;
  const live = await watch(shop({ 'Shop.ts': shopCode().replace('finish()', fields) }));
  expect(await live.values(module(TILL), ['/Fields/ring'])).toMatchObject({
    me: 'Shop.counter.till',
    bad: 'Error: shy',
  });
  const rows = await live.rows(module(TILL, 'Fields', 'big'), ['/990000…', '/990000…/999900…']);
  expect(rows.length).toBe(300);
  await live.edit(rows.at(-1).ref, '2.5');
  expect((await live.inspect(module(TILL, 'Fields', 'big', '999999'), [])).subject.value).toBe('2.5');
  expect((await live.find('done')).rows.map(({ kind }) => kind)).toContain('message');
});

test('objects are found by a part of their name, or by a match expression', async () => {
  const live = await watch(regular());
  await live.runTo('fast', { time: '3.05' });
  const found = async (pattern) => (await live.find(pattern)).rows.map(({ name }) => name);
  expect(await found('serv')).toEqual(['Shop.counter.till.served', 'Shop.counter.till.service']);
  expect(await found('*.till.l*e')).toContain('Shop.counter.till.line');
  expect(await found('className(Packet) AND value(*customer*)')).toEqual([
    'Shop.counter.till.line[0]',
    'Shop.counter.till.line[1]',
    'future.customer-4',
  ]);
  await expect(live.find('name(a) AND (')).rejects.toThrow();
});

test('a picture has the messages under way, queue lengths and bubbles, and then only what has changed', async () => {
  const live = await watch(regular());
  await live.step();
  const top = await live.picture(SHOP, -1);
  expect(top.structure.links).toMatchObject([{ from: { node: DOOR }, to: { node: COUNTER }, isTwoWay: false }]);
  expect(top).toMatchObject({
    last: DOOR,
    next: COUNTER,
    flights: [{ name: 'customer-1', link: top.structure.links[0].id, progress: 0 }],
  });
  const waiting = await live.picture(COUNTER, -1);
  expect([waiting.flights, waiting.looks.get(`${TILL}`)]).toEqual([[], 'i=block/queue;q=0']);

  await live.step();
  const arrived = await live.picture(COUNTER, waiting.version);
  expect([arrived.structure, [...arrived.looks]]).toEqual([undefined, [[`${TILL}`, 'i=block/queue;q=1']]]);
  expect(arrived.flights).toMatchObject([{ name: 'customer-1', from: 0, to: TILL }]);
  await live.runTo('fast', { message: 'done' });
  await live.step();
  expect((await live.picture(SHOP, -1)).bubbles).toEqual([{ node: COUNTER, text: 'Next, please' }]);
});

test('method calls, display strings and transmissions are pictured, and a volatile parameter is not drawn for it', async () => {
  const call = `const door = this.getModuleByPath('Shop.door'); door.enterMethod('ring', () => door.getDisplayString().setTagArg('t', 0, '$gap $open'));`;
  const ned = shopNed
    .replace('delay = 100ms;', 'delay = 1s; datarate = 16bps;')
    .replace('volatile double', 'int open = 9; volatile double');
  const live = await watch(shop({ 'Shop.ts': shopCode(call), 'Shop.ned': ned }, '**.gap = uniform(1.25s, 1.25s)'));
  await live.goTo(3);
  expect((await live.picture(SHOP, -1)).flights.find(({ name }) => name === 'customer-1').bits).toEqual([0.75, 1]);
  await live.step();
  const { calls, looks } = await live.picture(SHOP, -1);
  expect(calls).toEqual([{ from: COUNTER, to: DOOR, text: 'ring' }]);
  expect(looks.get(`${DOOR}`)).toBe('t=$gap 9;i=block/source');
});

test('modules that come and go, direct sends and two-way links are pictured', async () => {
  const folder = conformanceCases();
  const dynamic = await watch(folder, { config: 'Dynamic' });
  const seen = [];
  for (const position of [1, 100, 600]) {
    await dynamic.goTo(position);
    const { nodes, links } = (await dynamic.picture(1, -1)).structure;
    seen.push(nodes.map(({ id }) => id));
    expect(seen.at(-1)).toEqual(expect.arrayContaining(links.flatMap(({ from, to }) => [from.node, to.node])));
  }
  expect(seen[1].length).toBeGreaterThan(seen[0].length);
  expect(seen[2]).not.toEqual(expect.arrayContaining(seen[1]));

  const aloha = await watch(folder, { config: 'Aloha' });
  await aloha.goTo(4);
  await aloha.runTo('fast', { module: 'receiver' });
  const { flights } = await aloha.picture(1, -1);
  expect(flights.filter(({ link, progress }) => link === undefined && progress !== undefined)).not.toEqual([]);

  const routing = await watch(folder, { config: 'Routing' });
  await routing.goTo(300);
  const { structure, flights: packets } = await routing.picture(1, -1);
  expect(structure.links.every(({ isTwoWay }) => isTwoWay)).toBe(true);
  expect(packets.length).toBeGreaterThan(0);
  expect(structure.links.map(({ id }) => id)).toEqual(expect.arrayContaining(packets.map(({ link }) => link)));
});

test('the log and the traffic are narrowed by module and text, and lose what a step back undoes', async () => {
  const live = await watch(regular());
  await live.runTo('fast', { time: '11.5' });
  expect(await live.lines({ text: 'CUSTOMER-1' })).toEqual(
    [1, 10, 11, 12].map((number) => `welcome, customer-${number}`),
  );
  expect(await live.lines({ module: 'Shop.door' })).toEqual([]);
  expect((await live.lines({ module: 'Shop.counter' })).length).toBe(12);
  await live.goTo(3);
  expect(await live.lines({ withEvents: true })).toEqual([
    'timer open (Message)',
    'customer-1 (Packet) from door',
    'welcome, customer-1',
  ]);
  expect((await live.traffic({ module: 'Shop.door', text: '', withEvents: false }, { count: 9 })).rows).toMatchObject([
    { event: 1, name: 'customer-1', to: 'Shop.counter.till', bits: 8, arrival: '0.1' },
  ]);
});

test('a signal is charted from when it is asked for, and from the start after a replay', async () => {
  const live = await watch(regular());
  await live.goTo(4);
  await live.set({ charts: [{ signal: 'waiting', module: 'Shop.counter' }] });
  await live.goTo(6);
  const values = async () => [...(await live.series())[0].lines[0].y];
  expect(await values()).toEqual([2, 1]);
  await live.replay();
  expect(await values()).toEqual([1, 2, 1]);
  expect(await live.signals()).toContain('waiting');
});

test('a trace of any length stays small and in order, holds only real samples, and keeps the extremes', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 1 }),
    fc.nat(20_000),
    fc.nat(),
    (pattern, more, seed) => {
      const values = Array.from({ length: more + 2 }, (_, index) => pattern[index % pattern.length]);
      [values[seed % values.length], values[(seed + 1 + (seed % 3)) % values.length]] = [1000, -1000];
      const trace = new Trace();
      values.forEach((value, time) => trace.add(time, value));
      const { x, y } = trace.points();
      const extremes = (numbers) => [Math.min(...numbers), Math.max(...numbers)];
      expect(extremes(y)).toEqual(extremes(values));
      return x.length <= 2048 && x.every((time, index) => values[time] === y[index] && time >= (x[index - 1] ?? 0));
    },
  );
  fc.assert(property, { seed: 8, numRuns: 60 });
});

test('a message enters its link, moves on and leaves it, and does the reverse on a step back', () => {
  const at = (progress) => [{ messageId: 1, link: 'a', from: 2, to: 3, progress }];
  const sent = motionsTo(at(0), [], 1, 1);
  const moved = motionsTo(at(1), sent, 1, 1);
  expect([sent[0].from, moved[0].from]).toEqual([0, sent[0].to]);
  expect(motionsTo([], moved, 1, 1)).toMatchObject([{ from: moved[0].to, to: 1, leaves: true }]);
  expect(motionsTo([], sent, 1, -1)).toMatchObject([{ to: 0, leaves: true }]);
  expect(motionsTo([], moved, 1, 0)).toEqual([]);
});

test("a message's display string gives its shape, colours, icon and tooltip", () => {
  const look = (text) => messageLookOf(new Map(parseDisplayTags(text).map(({ name, args }) => [name, args])), 3);
  const { color } = look('');
  expect(look('')).toEqual({ color: 'var(--series-8)', tooltip: '' });
  expect(look('b=15,16,rect,white,kind,5').shape).toMatchObject({
    width: 15,
    height: 16,
    style: { fill: 'white', stroke: color, strokeWidth: 5 },
  });
  expect(look('b=,,oval;o=-,blue,2').shape).toMatchObject({
    width: 10,
    ry: 5,
    style: { fill: 'transparent', stroke: 'blue', strokeWidth: 2 },
  });
  expect(look('i=msg/box,kind;is=s;tt=Fragile')).toMatchObject({ icon: { size: 13, tint: color }, tooltip: 'Fragile' });
});

test("a breakpoint on a message's own name takes none of it for a wildcard", () => {
  const pieces = fc.constantFrom('*', '?', '{', '}', '[', ']', '\\', '..', '1', 'a', '-');
  const names = fc.array(pieces, { minLength: 1 }).map((parts) => parts.join(''));
  const isLiteral = (name) => compilePattern(patternFor(name)).literal === name;
  fc.assert(fc.property(names, isLiteral), { seed: 1, numRuns: 1000, examples: [['data[1..4]']] });
});

test("the modules' signals are offered first, also before they are emitted", async () => {
  const live = await watch(shop({ 'Shop.ned': shopNed.replace('@signal[waiting];', '$& @signal[robbed];') }));
  expect((await live.signals()).slice(0, 2)).toEqual(['robbed', 'waiting']);
});
