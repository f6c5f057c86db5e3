import { active } from '../active.ts';
import { ModelError } from '../errors.ts';
import { picoseconds, timeScale, type TimeScale } from './scale.ts';
import {
  highWord,
  highWordOfDifference,
  highWordOfSum,
  isEarlier,
  isPlainCount,
  lowWord,
  ticksToDouble,
  timeOverflow,
  lowWordOfDifference,
  lowWordOfSum,
} from './ticks.ts';

/** Plain numbers are seconds. */
export type Time = SimTime | number;

/** A unit's length is `factor * 10^exponent` seconds. */
const units = {
  d: [86400n, 0],
  h: [3600n, 0],
  min: [60n, 0],
  s: [1n, 0],
  ms: [1n, -3],
  us: [1n, -6],
  ns: [1n, -9],
  ps: [1n, -12],
  fs: [1n, -15],
  as: [1n, -18],
} as const;

export type TimeUnit = keyof typeof units;

/** An exact, immutable simulation time or duration. */
export class SimTime {
  static readonly ZERO = new SimTime(0, 0, picoseconds);

  /** @internal */ readonly hi: number;
  /** @internal */ readonly lo: number;
  /** @internal */ readonly scale: TimeScale;

  /** @internal */
  constructor(hi: number, lo: number, scale: TimeScale) {
    this.hi = hi;
    this.lo = lo;
    this.scale = scale;
  }

  /** From seconds, or from a count of `unit`. Seconds are converted as 4.6 does, a count of a unit exactly. */
  static of(value: Time, unit?: TimeUnit): SimTime {
    return unit ? SimTime.parse(`${Number(value)}${unit}`) : toSimTime(value, active.scale);
  }

  /** Reads text such as `0.1`, `5ms` or `1h 30min` exactly. Digits below one tick are cut off. */
  static parse(text: string): SimTime {
    return parseTime(text, active.scale);
  }

  static fromRaw(ticks: bigint, scaleExponent: number = active.scale.exponent): SimTime {
    if (BigInt.asIntN(64, ticks) !== ticks) throw timeOverflow();
    return new SimTime(Number(ticks >> 32n) | 0, Number(BigInt.asIntN(32, ticks)) | 0, timeScale(scaleExponent));
  }

  static getMaxTime(): SimTime {
    return SimTime.fromRaw(2n ** 63n - 1n);
  }

  static getScaleExp(): number {
    return active.scale.exponent;
  }

  static min(a: Time, b: Time): SimTime {
    return SimTime.of(SimTime.of(a).isAfter(b) ? b : a);
  }

  static max(a: Time, b: Time): SimTime {
    return SimTime.of(SimTime.of(a).isBefore(b) ? b : a);
  }

  plus(other: Time): SimTime {
    const { hi, lo, scale } = operand(this, other);
    const b = toSimTime(other, scale);
    return new SimTime(highWordOfSum(hi, lo, b.hi, b.lo), lowWordOfSum(lo, b.lo), scale);
  }

  minus(other: Time): SimTime {
    const { hi, lo, scale } = operand(this, other);
    const b = toSimTime(other, scale);
    return new SimTime(highWordOfDifference(hi, lo, b.hi, b.lo), lowWordOfDifference(lo, b.lo), scale);
  }

  /** Exact for a whole factor. Otherwise the product is a double, cut off to whole ticks. */
  times(factor: number): SimTime {
    const product = ticksToDouble(this.hi, this.lo) * factor;
    const needsAllBits = Number.isInteger(factor) && !Number.isSafeInteger(product);
    if (needsAllBits) return SimTime.fromRaw(this.raw() * BigInt(factor), this.scale.exponent);
    return fromTicks(product, this.scale);
  }

  /** A time divided by a number is a time; divided by a time it is a number. */
  dividedBy(divisor: number): SimTime;
  dividedBy(divisor: SimTime): number;
  dividedBy(divisor: Time): Time {
    const ticks = ticksToDouble(this.hi, this.lo);
    if (typeof divisor !== 'number') {
      if (divisor.scale !== this.scale) return this.dbl() / divisor.dbl();
      return ticks / ticksToDouble(divisor.hi, divisor.lo);
    }
    if (divisor === 0) throw new ModelError('A time cannot be divided by zero.');
    const needsAllBits = Number.isInteger(divisor) && !Number.isSafeInteger(ticks);
    if (needsAllBits) return SimTime.fromRaw(this.raw() / BigInt(divisor), this.scale.exponent);
    return fromTicks(ticks / divisor, this.scale);
  }

  /** The remainder after whole multiples of `period`, with this time's sign. */
  mod(period: Time): SimTime {
    const time = operand(this, period);
    const length = toSimTime(period, time.scale).raw();
    if (length === 0n) throw new ModelError('A time cannot be divided by zero.');
    return SimTime.fromRaw(time.raw() % length, time.scale.exponent);
  }

  /** The latest multiple of `period` that is not after this time. */
  floor(period: Time = 1): SimTime {
    const rest = this.mod(period);
    return rest.hi < 0 ? this.minus(rest).minus(period) : this.minus(rest);
  }

  /** The earliest multiple of `period` that is not before this time. */
  ceil(period: Time = 1): SimTime {
    return this.negated().floor(period).negated();
  }

  negated(): SimTime {
    return new SimTime(0, 0, this.scale).minus(this);
  }

  abs(): SimTime {
    return this.hi < 0 ? this.negated() : this;
  }

  /** Negative, zero or positive, as for sorting. */
  compare(other: Time): number {
    const { hi, lo, scale } = operand(this, other);
    const b = toSimTime(other, scale);
    return isEarlier(hi, lo, b.hi, b.lo) ? -1 : hi === b.hi && lo === b.lo ? 0 : 1;
  }

  equals(other: Time): boolean {
    return this.compare(other) === 0;
  }

  isBefore(other: Time): boolean {
    return this.compare(other) < 0;
  }

  isAfter(other: Time): boolean {
    return this.compare(other) > 0;
  }

  isZero(): boolean {
    return (this.hi | this.lo) === 0;
  }

  /** Seconds, as near as a double gets. */
  dbl(): number {
    return ticksToDouble(this.hi, this.lo) * this.scale.secondsPerTick;
  }

  /** The count of ticks. */
  raw(): bigint {
    return (BigInt(this.hi) << 32n) + BigInt(this.lo >>> 0);
  }

  /** Whole units, cut off towards zero. */
  inUnit(unit: TimeUnit): number {
    const [factor, exponent] = units[unit];
    return Number(shifted(this.raw(), this.scale.exponent - exponent) / factor);
  }

  /** Exact seconds, with no exponent and no trailing zeros. */
  toString(): string {
    const ticks = this.raw();
    const places = -this.scale.exponent;
    const digits = (ticks < 0n ? -ticks : ticks).toString().padStart(places + 1, '0');
    const fraction = digits.slice(digits.length - places).replace(/0+$/, '');
    return `${ticks < 0n ? '-' : ''}${digits.slice(0, digits.length - places)}${fraction && `.${fraction}`}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /** `+` gives text, so that an inexact `simTime() + 1` is refused where a time is expected. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.dbl() : this.toString();
  }
}

/** `time` in the scale in which it is combined with `other`. */
function operand(time: SimTime, other: Time): SimTime {
  return time.scale === active.scale && active.engine !== undefined ? time : toSimTime(time, sharedScale(time, other));
}

/** Constants made outside a run are in picoseconds. Inside a run, they take on that run's scale. */
function sharedScale(a: SimTime, b: Time): TimeScale {
  if (active.engine) return active.scale;
  return typeof b === 'number' || a.scale !== picoseconds ? a.scale : (b?.scale ?? a.scale);
}

// Each way out of the next two ends in one `new`, so that V8 can keep the time in registers.
function fromTicks(ticks: number, scale: TimeScale): SimTime {
  let hi = highWord(ticks);
  let lo = lowWord(ticks, hi);
  if (!isPlainCount(ticks)) ({ hi, lo } = fromUnusualTicks(ticks, scale));
  return new SimTime(hi, lo, scale);
}

/** @internal */
export function toSimTime(time: Time, scale: TimeScale): SimTime {
  let hi: number;
  let lo: number;
  if (typeof time === 'number') ({ hi, lo } = fromTicks(time * scale.ticksPerSecond, scale));
  else ({ hi, lo } = time?.scale === scale ? time : rescaled(time, scale));
  return new SimTime(hi, lo, scale);
}

function fromUnusualTicks(ticks: number, scale: TimeScale): SimTime {
  if (Number.isNaN(ticks)) throw new ModelError('The time is NaN.');
  if (!Number.isFinite(ticks)) throw timeOverflow();
  return SimTime.fromRaw(BigInt(Math.trunc(ticks)), scale.exponent);
}

function rescaled(time: unknown, scale: TimeScale): SimTime {
  if (time instanceof SimTime) {
    return SimTime.fromRaw(shifted(time.raw(), time.scale.exponent - scale.exponent), scale.exponent);
  }
  const hint = typeof time === 'string' ? ' To add to a SimTime, write time.plus(delay).' : '';
  const what = typeof time === 'object' && time ? `a ${time.constructor.name}` : JSON.stringify(time);
  throw new ModelError(`Expected a SimTime or a number of seconds, but got ${what}.${hint}`);
}

/** `value * 10^places`, cut off towards zero. */
function shifted(value: bigint, places: number): bigint {
  return places >= 0 ? value * 10n ** BigInt(places) : value / 10n ** BigInt(-places);
}

/** @internal */
export function parseTime(text: string, scale: TimeScale): SimTime {
  const [, sign, body] = /^([-+]?)(.*)$/s.exec(text.trim())!;
  const parts = [...body.matchAll(/\s*(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d{1,3}))?\s*([a-z]*)/giy)];
  const isWhole = parts.length > 0 && parts.map(([part]) => part).join('') === body;
  if (!isWhole || parts.some(([, , , , unit]) => (unit ? !Object.hasOwn(units, unit) : parts.length > 1))) {
    throw new ModelError(`"${text}" is not a time. Write it like 0.5, 20ms or 1h 30min.`);
  }
  let ticks = 0n;
  for (const [, whole, fraction, power = '0', unit] of parts) {
    const [factor, exponent] = units[(unit || 's') as TimeUnit];
    ticks += shifted(BigInt(whole + fraction) * factor, Number(power) - fraction.length + exponent - scale.exponent);
  }
  return SimTime.fromRaw(sign === '-' ? -ticks : ticks, scale.exponent);
}
