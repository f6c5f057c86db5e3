import { Message, NumericResultRecorder, OutVector, Packet, ResultFilter, SimTime, TimestampedValue } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from './support.ts';

const record = (a, script, options, classes) => inEvent(script, { ned: { a }, options, classes }).results;
const emitting =
  (...values) =>
  (a) =>
    values.forEach((value) => a.emit('x', value));
const scalarsOf = ({ scalars }) =>
  Object.fromEntries([...scalars].map(([name, value]) => [name.replace('Net.a.', ''), value]));

test('statistics are recorded once each, in the order of their declaration', () => {
  const results = record('@statistic[z](source=x + y; record=last); @statistic[x](record=sum,count);', (a) => {
    a.emit('x', 1);
    a.emit('y', 2);
  });
  expect(Object.entries(scalarsOf(results))).toEqual([
    ['z:last', 3],
    ['x:sum', 1],
    ['x:count', 1],
  ]);
});

test('expressions may use a signal twice, compare, and call min and max', () => {
  const modes = '"sum($source * $source)","sum($source > 2)","sum(max($source, 0))","sum($source % 2)"';
  expect(Object.values(scalarsOf(record(`@statistic[x](record=${modes});`, emitting(-3, 4))))).toEqual([25, 1, 4, -1]);
});

test('a source that uses a signal twice gives one value for each of the signal', () => {
  const { vectors } = record('@statistic[m](source=sum(x)/count(x); record=vector);', emitting(2, 4));
  expect(vectors.get('Net.a.m:vector').values).toEqual([2, 3]);
});

test('a bad statistic is reported where it is written', () => {
  expect(() => record('@statistic[x](record=meen);', emitting())).toThrow(/<ned 1>:2:.*did you mean "mean"/);
  expect(() => record('@statistic[x](source=cuont(y); record=last);', emitting())).toThrow('no filter "cuont"');
  expect(() => record('@statistic[x](source=1 + 2; record=last);', emitting())).toThrow('depends on no signal');
  expect(() => record('@statistic[x](record=last; title="$what");', emitting())).toThrow('only $name');
});

test('times and booleans count as numbers, and other values need a filter', () => {
  expect(scalarsOf(record('@statistic[x](record=sum);', emitting(SimTime.of(0.5), true, 2n)))).toEqual({
    'x:sum': 3.5,
  });
  expect(() => record('@statistic[x](record=sum);', emitting('text'))).toThrow('put a filter such as count');
  expect(() => record('@statistic[x](record=sum(packetBits));', emitting(1))).toThrow('needs packets');
});

test('a value can carry its own time, which must not go back', () => {
  const at = (time) => new TimestampedValue(time, 7);
  expect(
    record('@statistic[x](record=vector);', emitting(at(0.25), 8))
      .vectors.get('Net.a.x:vector')
      .times.join(),
  ).toBe('0.25,1');
  expect(() => record('@statistic[x](record=vector);', emitting(8, at(0.25)))).toThrow('in order of time');
});

test('a template records a signal that is named at run time, after the warm-up period', () => {
  const results = record(
    '@statisticTemplate[flow](record=count,vector?; title="to $namePart2");',
    (a) => {
      a.addResultRecorders('flow7', 'flow:7', 'flow');
      for (const time of [0.1, 0.9]) a.emit('flow7', new TimestampedValue(time, 1));
      expect(() => a.addResultRecorders('s', 's', 'flaw')).toThrow('no @statisticTemplate[flaw]');
    },
    { 'warmup-period': '0.5s' },
  );
  expect([scalarsOf(results), results.attributes.get('Net.a.flow:7:count')]).toEqual([
    { 'flow:7:count': 1 },
    { title: 'to 7' },
  ]);
});

test('a statistic can be set up from code alone', () => {
  const results = record('', (a) => {
    a.addResultRecorders('x', 'length', {
      record: 'vector(removeRepeats), sum(max($source, 2))',
      title: 'Length',
      unit: 'pk',
    });
    emitting(1, 1, 3)(a);
    expect(() => a.addResultRecorders('x', 'y', { record: 'nothing' })).toThrow('no recorder "nothing"');
  });
  const name = 'Net.a.length:vector(removeRepeats)';
  expect([results.vectors.get(name).values, [...results.scalars.values()]]).toEqual([[1, 3], [7]]);
  expect(results.attributes.get(name)).toEqual({ title: 'Length, vector(removeRepeats)', unit: 'pk' });
});

test('an exported filter or recorder is known by its name', () => {
  class KindFilter extends ResultFilter {
    process(_time, message) {
      return message.isPacket() ? SimTime.of(message.getKind()) : undefined;
    }
  }
  class GrowthRecorder extends NumericResultRecorder {
    total = 0;
    vector = new OutVector();
    init({ resultName }) {
      this.vector.setName(resultName);
    }
    collect(time, value) {
      this.vector.recordWithTimestamp(time, (this.total += value));
    }
    finish({ component, resultName, attributes }) {
      component.recordScalar(resultName, this.total, attributes);
    }
  }
  const script = (a) => emitting(new Packet('', 2), new Message('', 9), new Packet('', 3))(a);
  const results = record('@statistic[x](record=growth(kind));', script, {}, { KindFilter, GrowthRecorder });
  expect([scalarsOf(results), results.vectors.get('Net.a.x:growth(kind)').values]).toEqual([
    { 'x:growth(kind)': 5 },
    [2, 5],
  ]);
});
