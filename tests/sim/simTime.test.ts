import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Message } from 'simwright';
import { SimTime } from '../../src-kernel/sim/time/simTime.ts';
import { moduleWith, simulation } from './support.ts';

const edges = [0n, 1n, -1n, 2n ** 31n, 2n ** 32n - 1n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
const ticks = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc.bigInt(-(2n ** 34n), 2n ** 34n),
  fc.constantFrom(...edges),
);
const time = (raw) => SimTime.fromRaw(raw);

function expectTicks(compute, wanted) {
  if (BigInt.asIntN(64, wanted) === wanted) expect(compute().raw()).toBe(wanted);
  else expect(compute).toThrow(/64-bit range/);
}

test('adds, subtracts and compares as 64-bit integers, and refuses overflow', () => {
  const property = fc.property(ticks, ticks, (a, b) => {
    expectTicks(() => time(a).plus(time(b)), a + b);
    expectTicks(() => time(a).minus(time(b)), a - b);
    expect(time(a).compare(time(b))).toBe(a < b ? -1 : a > b ? 1 : 0);
  });
  fc.assert(property, { numRuns: 2000 });
});

test('multiplies and divides by whole numbers exactly', () => {
  const whole = fc.integer({ min: -1000, max: 1000 }).filter((n) => n !== 0);
  const property = fc.property(ticks, whole, (a, n) => {
    expectTicks(() => time(a).times(n), a * BigInt(n));
    expectTicks(() => time(a).dividedBy(n), a / BigInt(n));
  });
  fc.assert(property, { numRuns: 1000 });
});

test('takes seconds as a double product, cut off towards zero', () => {
  const seconds = fc.double({ min: -9e6, max: 9e6, noNaN: true });
  const property = fc.property(ticks, seconds, (a, s) => {
    const added = BigInt(Math.trunc(s * 1e12));
    expect(SimTime.of(s).raw()).toBe(added);
    expectTicks(() => time(a).plus(s), a + added);
    expect(time(a).dbl()).toBe(Number(a) * 1e-12);
  });
  fc.assert(property, { numRuns: 1000 });
});

test('prints and parses without loss', () => {
  fc.assert(fc.property(ticks, (a) => SimTime.parse(`${time(a)}`).raw() === a));
  expect(`${SimTime.parse('2000h 1ps')}`).toBe('7200000.000000000001');
  expect(`${SimTime.parse('-1.5e-3 s')}`).toBe('-0.0015');
  expect(`${SimTime.fromRaw(120n, 0)}`).toBe('120');
  expect(SimTime.of(25, 'us').inUnit('ns')).toBe(25_000);
});

test.each(['', 'ms', '1 2', '5 parsecs', '1s +', '1constructor'])('refuses %j', (text) => {
  expect(() => SimTime.parse(text)).toThrow(/is not a time/);
});

test('rounds to a period on both sides of zero', () => {
  expect([2.5, -2.5, 4].map((s) => `${SimTime.of(s).floor(2)} ${SimTime.of(s).ceil(2)}`)).toEqual([
    '2 4',
    '-4 -2',
    '4 4',
  ]);
});

test('says what to write instead of +', () => {
  expect(() => SimTime.of(SimTime.ZERO + 1)).toThrow(/time\.plus\(delay\)/);
  expect(() => SimTime.of(NaN)).toThrow(/NaN/);
});

test("a message's times keep their run's scale between events", () => {
  const Timer = moduleWith({
    initialize() {
      this.scheduleAt(1.5, new Message('tick'));
    },
  });
  const made = simulation('simple Timer {} network Net { submodules: t: Timer; }', { Timer }, { 'simtime-scale': -3 });
  made.start();
  expect(made.getFutureEvents().map((message) => `${message.getArrivalTime()}`)).toEqual(['1.5']);
});
