// The figures that serve both as filters, which pass on each new value, and as recorders, which keep the last.
import { ticksBetween } from '../../sim/time/ticks.ts';
import type { Program } from './program.ts';

export interface Accumulator {
  /** Whether it takes anything, and not only numbers. */
  readonly takesAnything?: boolean;
  update(value: string): string;
  readonly value: string;
  /** A filter passes its value on only while this holds. */
  readonly isDefined?: string;
  /** What a recorder writes, at the time `hi` and `lo` of the end, if that is not `value`. */
  readonly final?: string;
}

export function secondsSince(program: Program, hi: string | number, lo: string | number): string {
  return `(${program.constant(ticksBetween)}(hi, lo, ${hi}, ${lo}) * ${program.secondsPerTick})`;
}

function extreme(program: Program, beats: '<' | '>', none: number): Accumulator {
  const best = program.number(none);
  return {
    update: (value) => `if (${value} ${beats} ${best}) ${best} = ${value};`,
    value: best,
    final: `${best} === ${none} ? NaN : ${best}`,
  };
}

/** Each value holds until the next. The average starts with the first value. */
function timeAverage(program: Program): Accumulator {
  const [startHi, startLo, lastHi, lastLo] = [-1, 0, 0, 0].map((initial) => program.word(initial));
  const [last, area] = [program.number(0), program.number(0)];
  const newArea = `${last} * ${secondsSince(program, lastHi, lastLo)}`;
  const span = secondsSince(program, startHi, startLo);
  return {
    update: (value) =>
      `if (${startHi} < 0) { ${startHi} = hi; ${startLo} = lo; } else ${area} += ${newArea};
       ${lastHi} = hi; ${lastLo} = lo; ${last} = ${value};`,
    value: `${area} / ${span}`,
    isDefined: `hi !== ${startHi} || lo !== ${startLo}`,
    final: `${startHi} < 0 ? NaN : (${area} + ${newArea}) / ${span}`,
  };
}

export const accumulators = new Map<string, (program: Program) => Accumulator>(
  Object.entries({
    count(program: Program): Accumulator {
      const count = program.number(0);
      return { takesAnything: true, update: () => `${count}++;`, value: count };
    },
    last(program: Program): Accumulator {
      const last = program.number(NaN);
      return { update: (value) => `${last} = ${value};`, value: last };
    },
    sum(program: Program): Accumulator {
      const sum = program.number(0);
      return { update: (value) => `${sum} += ${value};`, value: sum };
    },
    mean(program: Program): Accumulator {
      const [count, sum] = [program.number(0), program.number(0)];
      return { update: (value) => `${count}++; ${sum} += ${value};`, value: `${sum} / ${count}` };
    },
    min: (program: Program) => extreme(program, '<', Infinity),
    max: (program: Program) => extreme(program, '>', -Infinity),
    timeavg: timeAverage,
  }),
);
