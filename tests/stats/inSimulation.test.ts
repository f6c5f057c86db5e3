import * as simwright from 'simwright';
import { describe, expect, test } from 'vitest';
import { recorded, statisticOf } from './scripts.ts';

const { ADByStddev, createSimulation, LongHistogram, MersenneTwister, Message, SimpleModule } = simwright;
const { SimTime, simTime, StdDev, TDExpandingWindows, uniform, WeightedStdDev } = simwright;

/** Runs one module that has `methods`, and returns the results. */
function run(methods, options = {}, classes = {}) {
  class Subject extends SimpleModule {
    handleMessage() {}
  }
  Object.assign(Subject.prototype, methods);
  const ned = 'simple Subject {} network Net { submodules: subject: Subject; }';
  const simulation = createSimulation({
    ned,
    options: { network: 'Net', ...options },
    classes: { Subject, ...classes },
  });
  simulation.run();
  return simulation.results;
}

/** Calls `observe` with 120 values that settle down, at uneven times. */
function runSettling(observe) {
  let count = 0;
  const methods = {
    initialize() {
      this.scheduleAt(0, new Message());
    },
    handleMessage(timer) {
      observe(100 / (1 + count) + uniform(0, 5), count);
      if (++count < 120) this.scheduleAt(simTime().plus(uniform(0.5, 1.5)), timer);
    },
  };
  run(methods, { 'seed-0-mt': 1 });
}

test('a statistic records itself under the running module', () => {
  const { statistics, attributes } = run({
    finish() {
      new StdDev('plain').record();
      new StdDev('timed').recordWithUnit('s');
      new LongHistogram('own').recordAs('sizes', 'B');
    },
  });
  expect([...statistics.keys()]).toEqual(['Net.subject.plain', 'Net.subject.timed', 'Net.subject.sizes']);
  expect([...attributes.values()]).toEqual([{}, { unit: 's' }, { type: 'int', unit: 'B' }]);
  expect(() => new StdDev('x').record()).toThrow('only from the code of a module');
});

test("random() draws from the module's mapped generator", () => {
  const histogram = statisticOf('DoubleHistogram; collect normal 200 0 1');
  histogram.setGenK(1);
  let drawn;
  run({ initialize: () => void (drawn = histogram.random()) }, { 'num-rngs': 3, '**.rng-1': 2, 'seed-2-mt': 77 });
  expect(drawn).toBe(histogram.random(new MersenneTwister(77)));
});

test('times count as seconds', () => {
  const weighted = new WeightedStdDev();
  weighted.collect2(SimTime.of(2), SimTime.of(3));
  expect(weighted.getWeightedSum()).toBe(6);
  for (const statistic of ['StdDev', 'LongHistogram', 'VarHistogram', 'PSquare', 'KSplit'].map(statisticOf)) {
    for (let i = 0; i < 150; i++) statistic.collect(SimTime.of(2));
    expect(statistic.getSum()).toBe(300);
  }
});

test("rng-class takes the model's generator, and nothing else of the model", () => {
  class Constant extends simwright.Rng {
    next = () => 1;
    intRandMax = () => 3;
  }
  let drawn;
  run({ initialize: () => void (drawn = uniform(0, 8)) }, { 'rng-class': 'Constant' }, { Constant });
  expect(drawn).toBe(2);
  expect(() => run({}, { 'rng-class': 'Subject' })).toThrow('a subclass of Rng');
});

describe('detection', () => {
  test.each(Object.entries(recorded).filter(([, { transient }]) => transient))('as in 4.6: %s', (script, expected) => {
    const parameters = script.split(' ').slice(2).map(Number);
    const statistic = new StdDev();
    statistic.addTransientDetection(new TDExpandingWindows('', ...parameters.slice(0, 4)));
    statistic.addAccuracyDetection(new ADByStddev('', ...parameters.slice(4)));
    statistic.getAccuracyDetectionObject().start();
    const seen = { transient: '', accuracy: '' };
    runSettling((value, index) => {
      statistic.collect(value);
      // The answer of 4.6 is undefined until its windows are full.
      seen.transient += Number(index >= 20 && statistic.getTransientDetectionObject().detected());
      seen.accuracy += Number(statistic.getAccuracyDetectionObject().detected());
    });
    expect(seen).toEqual(expected);
  });

  test('a callback can end the transient and start the search for accuracy', () => {
    const [statistic, transient, accuracy] = [new StdDev(), new TDExpandingWindows('', 1), new ADByStddev()];
    statistic.addTransientDetection(transient);
    statistic.addAccuracyDetection(accuracy);
    const calls = [];
    transient.setPostDetectFunction((detection) => {
      calls.push('transient');
      detection.stop();
      detection.getHostObject().clearResult();
      accuracy.start();
    });
    accuracy.setPostDetectFunction((detection) => {
      calls.push('accuracy');
      detection.stop();
    });
    runSettling((value) => statistic.collect(value));
    expect(calls).toEqual(['transient', 'accuracy']);
    expect(statistic.getMax()).toBeLessThan(20);

    const copy = statistic.dup();
    copy.getAccuracyDetectionObject().reset();
    expect([accuracy.detected(), copy.getAccuracyDetectionObject().detected()]).toEqual([true, false]);
    expect(copy.getTransientDetectionObject().getHostObject()).toBe(copy);
    expect(() => statistic.addTransientDetection(transient)).toThrow('already has');
  });
});
