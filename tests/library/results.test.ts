import { LongHistogram, OutVector, PSquare, SimTime, StdDev, WeightedStdDev } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from '../sim/support.ts';

test('an output vector records while it is on and past the warm-up period', () => {
  const { results } = inEvent(
    () => {
      const vector = new OutVector();
      expect(() => vector.record(0)).toThrow('a name');
      const [early, off] = [new OutVector('draft'), new OutVector('off')];
      early.setName('state');
      early.setEnum({ IDLE: 0, 0: 'IDLE', BUSY: 1 });
      const stored = [early.recordWithTimestamp(0.1, 5)];
      early.setRecordDuringWarmupPeriod(true);
      stored.push(early.recordWithTimestamp(0.2, true), early.record(SimTime.of(2)), off.record(1));
      early.disable();
      stored.push(early.record(3));
      expect([stored, early.getValuesReceived(), early.getValuesStored()]).toEqual([
        [false, true, true, false, false],
        4,
        2,
      ]);
      expect(() => early.recordWithTimestamp(0.5, 0)).toThrow('in order of time');
      expect(() => early.setName('late')).toThrow('cannot be renamed');
    },
    { options: { 'warmup-period': '0.5s', '**.off.vector-recording': false } },
  );
  const { times, values } = results.vectors.get('Net.a.state');
  expect([results.vectors.size, times.join(), values]).toEqual([1, '0.2,1', [1, 2]]);
  expect(results.attributes.get('Net.a.state')).toEqual({ enum: 'IDLE=0, BUSY=1' });
});

test('text from adding times with + is refused as a result, and so is a missing value', () => {
  inEvent((a) => {
    const recorders = [
      (value) => a.recordScalar('total', value),
      (value) => new OutVector('total').record(value),
      (value) => new WeightedStdDev().collect2(1, value),
      ...[StdDev, LongHistogram, PSquare].map((Class) => (value) => new Class().collect(value)),
    ];
    for (const record of recorders) {
      expect(() => record(1 + SimTime.of(1))).toThrow('the text "11". To add a SimTime, use plus() or dbl().');
      expect(() => record(undefined)).toThrow('but got undefined');
    }
  });
});

test('scalars and whole statistics are recorded under the module', () => {
  const { results } = inEvent(
    (a) => {
      const delays = new StdDev('delays');
      delays.collect(SimTime.of(2));
      delays.record();
      delays.recordAs('again', 's');
      a.recordScalar('duration', SimTime.of(1.5), 's');
    },
    { ned: { a: 'int n = 4;' }, options: { '**.n.param-record-as-scalar': true } },
  );
  expect([...results.scalars]).toEqual([
    ['Net.a.duration', 1.5],
    ['Net.a.n', 4],
  ]);
  expect([results.statistics.get('Net.a.delays').getMean(), results.attributes.get('Net.a.again')]).toEqual([
    2,
    { unit: 's' },
  ]);
});
