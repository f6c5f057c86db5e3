// The vector operations that take one vector. Each gets its arguments and the next stage, and holds its own state.
import type { OperationName } from '../../contract/results/operations.ts';
import { isBefore, secondsBetween, splitAttos } from '../samples/time.ts';
import type { Arguments } from './arguments.ts';
import { compileFormula, parseFormula } from './formula.ts';
import { type Emit, Sample, type Stage } from './sample.ts';
import { type Recording, throughput } from './throughput.ts';
import { timeWindows } from './timeWindows.ts';

type StageFactory = (args: Arguments, emit: Emit, recording: Recording | undefined) => Stage;

/** An operation that gives each sample a new value. */
const revalue =
  (create: (args: Arguments) => (sample: Sample) => number): StageFactory =>
  (args, emit) => {
    const valueOf = create(args);
    return {
      push(sample) {
        sample.value = valueOf(sample);
        emit(sample);
      },
    };
  };

const withConstant = (combine: (sample: Sample, constant: number) => number): StageFactory =>
  revalue((args) => {
    const constant = args.number(0);
    return (sample) => combine(sample, constant);
  });

/** Before the first sample, time and value count as zero. */
const sincePrevious = (change: (previous: Sample, sample: Sample) => number): StageFactory =>
  revalue(() => {
    const previous = Sample.at(0n, 0);
    return (sample) => {
      const result = change(previous, sample);
      previous.copy(sample);
      return result;
    };
  });

function integrator(args: Arguments): (sample: Sample) => number {
  const mode = args.text(0);
  const last = new Sample();
  let integral = 0;
  return (sample) => {
    const { value } = sample;
    const height = mode === 'linear' ? (last.value + value) / 2 : mode === 'sample-hold' ? last.value : value;
    if (!Number.isNaN(last.time)) integral += height * secondsBetween(last, sample);
    last.copy(sample);
    return integral;
  };
}

export const stages: Record<Exclude<OperationName, 'merger' | 'aggregator'>, StageFactory> = {
  nop: (_, emit) => ({ push: emit }),
  add: withConstant(({ value }, c) => value + c),
  'multiply-by': withConstant(({ value }, a) => value * a),
  'divide-by': withConstant(({ value }, a) => value / a),
  modulo: withConstant(({ value }, a) => value - a * Math.floor(value / a)),
  lineartrend: withConstant(({ value, time }, a) => value + a * time),
  divtime: revalue(() => (sample) => sample.value / sample.time),
  difference: sincePrevious((previous, sample) => sample.value - previous.value),
  timediff: sincePrevious(secondsBetween),
  integrate: revalue(integrator),

  sum: revalue(() => {
    let sum = 0;
    return ({ value }) => (sum += value);
  }),

  mean: revalue(() => {
    let [sum, count] = [0, 0];
    return ({ value }) => (sum += value) / ++count;
  }),

  movingavg: revalue((args) => {
    const alpha = args.number(0);
    let level: number | undefined;
    return ({ value }) => (level = level === undefined ? value : level + alpha * (value - level));
  }),

  slidingwinavg: revalue((args) => {
    const window = new Float64Array(args.count(0));
    let [sum, seen] = [0, 0];
    return ({ value }) => {
      const slot = seen++ % window.length;
      const leaving = window[slot];
      window[slot] = value;
      // Subtracting cannot take an infinity or a NaN out of the sum again.
      sum = Number.isFinite(leaving) ? sum - leaving + value : window.reduce((a, b) => a + b);
      return sum / Math.min(seen, window.length);
    };
  }),

  subtractfirstval: revalue(() => {
    let first: number | undefined;
    return ({ value }) => (Number.isFinite(value) ? value - (first ??= value) : value);
  }),

  compare: revalue((args) => {
    const [ifEqual, ifGreater, ifLess] = [0, 1, 2].map((i) => (args.text(i) === '' ? undefined : args.number(i)));
    const threshold = args.number(3);
    return ({ value }) => (value < threshold ? ifLess : value > threshold ? ifGreater : ifEqual) ?? value;
  }),

  timeavg(args, emit) {
    const integralAt = integrator(args);
    let seen = 0;
    return {
      push(sample) {
        sample.value = integralAt(sample) / sample.time;
        if (seen++ > 0 && sample.time !== 0) emit(sample);
      },
    };
  },

  winavg(args, emit) {
    const size = args.count(0);
    const first = new Sample();
    let [sum, count] = [0, 0];
    const end = (): void => {
      if (count === 0) return;
      first.value = sum / count;
      sum = count = 0;
      emit(first);
    };
    return {
      push(sample) {
        if (count === 0) first.copy(sample);
        sum += sample.value;
        if (++count === size) end();
      },
      end,
    };
  },

  timewinavg: (args, emit) => timeWindows(args.duration(0), (end, sum, count) => emit(Sample.at(end, sum / count))),

  throughput,

  diffquot(_, emit) {
    const [left, slope] = [new Sample(), new Sample()];
    return {
      push(sample) {
        const gap = secondsBetween(left, sample);
        if (gap <= 0) return;
        slope.copy(left).value = (sample.value - left.value) / gap;
        left.copy(sample);
        if (!Number.isNaN(slope.time)) emit(slope);
      },
    };
  },

  crop(args, emit) {
    const [from, to] = [0, 1].map((i) => (args.text(i) === '' ? undefined : splitAttos(args.time(i))));
    return {
      push(sample) {
        if (!(from && isBefore(sample, from)) && !(to && isBefore(to, sample))) emit(sample);
      },
    };
  },

  timeshift(args, emit) {
    const { seconds, picos, attos } = splitAttos(args.time(0));
    return {
      push(sample) {
        sample.moveTo(sample.seconds + seconds, sample.picos + picos, sample.attos + attos);
        emit(sample);
      },
    };
  },

  timetoserial(_, emit) {
    let serial = 0;
    return {
      push(sample) {
        sample.moveTo(serial++, 0, 0);
        emit(sample);
      },
    };
  },

  removerepeats(_, emit) {
    let previous = NaN;
    return {
      push(sample) {
        if (sample.value === previous) return;
        previous = sample.value;
        emit(sample);
      },
    };
  },

  expression(args, emit) {
    const [current, previous] = [new Sample(), new Sample()];
    const readers = {
      y: () => current.value,
      t: () => current.time,
      yprev: () => previous.value,
      tprev: () => previous.time,
    };
    const { names, evaluate } = compileFormula(parseFormula(args.text(0)), new Map(Object.entries(readers)));
    const looksBack = names.has('yprev') || names.has('tprev');
    return {
      push(sample) {
        previous.copy(current);
        current.copy(sample);
        if (looksBack && Number.isNaN(previous.time)) return;
        sample.value = evaluate();
        emit(sample);
      },
    };
  },
};
