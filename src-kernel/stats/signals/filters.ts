import { classNameOf } from '../../sim/className.ts';
import { ModelError } from '../../sim/errors.ts';
import type { Message } from '../../sim/messages/message.ts';
import { getSignalName, type SignalId, type SignalValue } from '../../sim/signals/signal.ts';
import { SimTime } from '../../sim/time/simTime.ts';
import { accumulators, secondsSince } from './accumulators.ts';
import { NumericResultFilter, type ResultFilter } from './custom.ts';
import type { Consumer, Filter, Program } from './program.ts';

function toNumber(value: SignalValue, signal: SignalId): number {
  if (typeof value === 'bigint') return Number(value);
  const what = typeof value === 'object' && value ? `a ${classNameOf(value)}` : JSON.stringify(value);
  throw new ModelError(
    `A @statistic needs numbers from the signal "${getSignalName(signal)}", but got ${what}. ` +
      'Emit a number, or put a filter such as count or packetBytes first.',
  );
}

/** Negative for an object that is not a packet. */
function bitsOf(value: SignalValue, signal: SignalId): number {
  if (typeof value === 'object') return (value as Message | null)?._envelope?.payload?.bits ?? -1;
  throw new ModelError(
    `A @statistic needs packets from the signal "${getSignalName(signal)}", but got ${String(value)}.`,
  );
}

/** `next`, with the value converted to a number first. */
export function numeric(program: Program, next: Consumer): Consumer {
  return (value) => {
    if (value.isNumber) return next(value);
    // Written out, so that V8 learns each statistic's own kind of value. The signs keep the result unboxed.
    const { code } = value;
    const converted = `typeof ${code} === 'number' ? +${code} : ${code} === true ? 1 : ${code} === false ? 0
      : ${code} instanceof ${program.constant(SimTime)} ? ${code}.dbl() : +${program.constant(toNumber)}(${code}, signal)`;
    return program.bind(converted, true, next);
  };
}

export function timeCode(program: Program): string {
  return `new ${program.constant(SimTime)}(hi, lo, engine.scale)`;
}

function packetLength(program: Program, convert: (bits: string) => string): Filter {
  return (value, next) =>
    program.bind(
      `${program.constant(bitsOf)}(${value.code}, signal)`,
      true,
      ({ code }) => `if (${code} >= 0) ${program.bind(convert(code), true, next)}`,
    );
}

const plainFilters: Record<string, (program: Program) => Filter> = {
  constant0: () => (_, next) => next({ code: '0', isNumber: true }),
  constant1: () => (_, next) => next({ code: '1', isNumber: true }),
  packetBits: (program) => packetLength(program, (bits) => bits),
  packetBytes: (program) => packetLength(program, (bits) => `Math.ceil(${bits} / 8)`),
  removeRepeats(program) {
    const last = program.number(NaN);
    return (value, next) =>
      numeric(
        program,
        (number) => `if (${number.code} !== ${last}) { ${last} = ${number.code}; ${next(number)} }`,
      )(value);
  },
  sumPerDuration(program) {
    const sum = program.number(0);
    const rate = `${sum} / ${secondsSince(program, program.warmup.hi, program.warmup.lo)}`;
    return (value, next) =>
      numeric(program, ({ code }) => `${sum} += ${code}; ${program.bind(rate, true, next)}`)(value);
  },
};

export const builtInFilterNames: readonly string[] = [...accumulators.keys(), ...Object.keys(plainFilters)];

export function builtInFilter(program: Program, name: string): Filter | undefined {
  if (Object.hasOwn(plainFilters, name)) return plainFilters[name](program);
  const accumulator = accumulators.get(name)?.(program);
  if (!accumulator) return undefined;
  return (value, next) => {
    const take: Consumer = ({ code }) =>
      `${accumulator.update(code)} if (${accumulator.isDefined ?? true}) ${program.bind(accumulator.value, true, next)}`;
    return (accumulator.takesAnything ? take : numeric(program, take))(value);
  };
}

export function customFilter(program: Program, FilterClass: new () => ResultFilter): Filter {
  const filter = program.object(({ core }) => core.engine.as(core, () => new FilterClass()));
  return (value, next) => {
    const take: Consumer = ({ code }) =>
      program.bind(
        `${filter.code}.process(${timeCode(program)}, ${code})`,
        false,
        (result) => `if (${result.code} !== undefined) { ${next(result)} }`,
      );
    return (FilterClass.prototype instanceof NumericResultFilter ? numeric(program, take) : take)(value);
  };
}
