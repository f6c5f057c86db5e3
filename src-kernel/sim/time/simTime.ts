import { active } from '../active.ts';
import { ModelError } from '../errors.ts';
import { picoseconds, timeScale, type TimeScale } from './scale.ts';
import {
  highWord,
  highWordOfDifference,
  highWordOfSum,
  isEarlier,
  lowWord,
  ticksToDouble,
  timeOverflow,
  wholeTicks,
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
    const { hi, lo, scale } = this;
    if (typeof other === 'number' && scale === active.scale) {
      const ticks = wholeTicks(other * scale.ticksPerSecond);
      const otherHi = highWord(ticks);
      const otherLo = lowWord(ticks, otherHi);
      return new SimTime(highWordOfSum(hi, lo, otherHi, otherLo), (lo + otherLo) | 0, scale);
    }
    return sum(this, other);
  }

  minus(other: Time): SimTime {
    const scale = sharedScale(this, other);
    const a = toSimTime(this, scale);
    const b = toSimTime(other, scale);
    return new SimTime(highWordOfDifference(a.hi, a.lo, b.hi, b.lo), (a.lo - b.lo) | 0, scale);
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
    const scale = sharedScale(this, period);
    const length = toSimTime(period, scale).raw();
    if (length === 0n) throw new ModelError('A time cannot be divided by zero.');
    return SimTime.fromRaw(toSimTime(this, scale).raw() % length, scale.exponent);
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
    const scale = sharedScale(this, other);
    const a = toSimTime(this, scale);
    const b = toSimTime(other, scale);
    return isEarlier(a.hi, a.lo, b.hi, b.lo) ? -1 : a.hi === b.hi && a.lo === b.lo ? 0 : 1;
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

function sum(first: SimTime, second: Time): SimTime {
  const scale = sharedScale(first, second);
  const a = toSimTime(first, scale);
  const b = toSimTime(second, scale);
  return new SimTime(highWordOfSum(a.hi, a.lo, b.hi, b.lo), (a.lo + b.lo) | 0, scale);
}

/** Constants made outside a run are in picoseconds. Inside a run, they take on that run's scale. */
function sharedScale(a: SimTime, b: Time): TimeScale {
  if (active.engine) return active.scale;
  return typeof b === 'number' || a.scale !== picoseconds ? a.scale : (b?.scale ?? a.scale);
}

function fromTicks(ticks: number, scale: TimeScale): SimTime {
  const whole = wholeTicks(ticks);
  const hi = highWord(whole);
  return new SimTime(hi, lowWord(whole, hi), scale);
}

/** @internal */
export function toSimTime(time: Time, scale: TimeScale): SimTime {
  if (typeof time === 'number') return fromTicks(time * scale.ticksPerSecond, scale);
  return time?.scale === scale ? time : rescaled(time, scale);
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
  const [, sign, body] = /^\s*([-+]?)(.*?)\s*$/s.exec(text)!;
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
