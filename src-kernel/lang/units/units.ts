// Throughout, the empty string stands for "no unit".
import { findUnit, type Unit } from './catalogue.ts';

export interface Quantity {
  readonly value: number;
  readonly unit: string;
}

/** A quantity is malformed, or has the wrong unit. The caller knows where it was written. */
export class UnitError extends Error {}

/**
 * A factor to multiply by, a function where a logarithmic unit takes part, or undefined if the units do not convert.
 * The factor is the rounded quotient of the two scales, as in OMNeT++ 4.6: event times depend on its last bit.
 */
export function conversionBetween(from: string, to: string): number | ((value: number) => number) | undefined {
  if (from === to) return 1;
  const source = findUnit(from);
  const target = findUnit(to);
  if (!source || !target || source.base !== target.base) return undefined;
  const factor = source.scale / target.scale;
  return source.decade || target.decade ? logarithmicConversion(source, target, factor) : factor;
}

function logarithmicConversion(
  { decade: from }: Unit,
  { decade: to }: Unit,
  factor: number,
): (value: number) => number {
  if (from && to) return (value) => value + to * Math.log10(factor);
  if (from) return (value) => factor * 10 ** (value / from);
  return (value) => to! * Math.log10(factor * value);
}

/** A bare 0 converts to every unit. */
export function convertUnit(value: number, from: string, to: string): number {
  if (value === 0 && from === '') return 0;
  const conversion = conversionBetween(from, to);
  if (conversion === undefined) throw unitMismatch(from, to);
  return typeof conversion === 'number' ? conversion * value : conversion(value);
}

export function unitMismatch(from: string, to: string): UnitError {
  if (from === '') return new UnitError(`This number needs a unit that converts to ${describeUnit(to)}.`);
  if (to === '') return new UnitError(`Expected a number without a unit, but this one is in ${describeUnit(from)}.`);
  const unknown = [from, to].find((unit) => !findUnit(unit));
  const hint = unknown === undefined ? '' : `: "${unknown}" is not a known unit`;
  return new UnitError(`A value in ${describeUnit(from)} does not convert to ${describeUnit(to)}${hint}.`);
}

function describeUnit(name: string): string {
  const unit = findUnit(name);
  return unit ? `${name} (${unit.longName})` : name;
}

/** Drops the fraction of a converted value, but first forgives the rounding of the conversion: 25us is 25000 ns. */
export function truncateConverted(value: number): number {
  const nearest = Math.round(value);
  const tolerance = Math.min(Math.abs(value) * 4 * Number.EPSILON, 0.01);
  return (Math.abs(value - nearest) <= tolerance ? nearest : Math.trunc(value)) + 0;
}

/** Decimal, hexadecimal, `inf` or `nan`, with an optional sign. Undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  const match = /^([+-]?)(?:(0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)|(inf(?:inity)?)|nan)$/i.exec(text);
  if (!match) return undefined;
  const magnitude = match[2] ? Number(match[2]) : match[3] ? Infinity : NaN;
  return match[1] === '-' ? -magnitude : magnitude;
}

/** Adds up the parts of a quantity such as `1s 200ms`. The result is in the last unit. */
export function sumOfParts(parts: readonly { readonly digits: string; readonly unit?: string }[]): Quantity {
  let total: Quantity | undefined;
  for (const { digits, unit = '' } of parts) {
    const value = parseNumber(digits);
    if (value === undefined) throw new UnitError(`"${digits}" is not a number.`);
    if (!Number.isFinite(value) && /\d/.test(digits)) throw new UnitError(`${digits} is too large for a double.`);
    if (unit === '' && parts.length > 1) throw new UnitError(`${digits} needs a unit, like the rest of its quantity.`);
    total = { value: total ? convertUnit(total.value, total.unit, unit) + value : value, unit };
  }
  if (!total) throw new UnitError('Expected a number.');
  return total;
}

/** Reads text such as `2.5`, `-10 dBm` or `1h 30min`. A leading sign applies to the whole. */
export function parseQuantity(text: string): Quantity {
  const trimmed = text.trim();
  const part = /(0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)\s*([a-z]*)\s*/iy;
  const parts = [];
  part.lastIndex = /^[+-]/.test(trimmed) ? 1 : 0;
  do {
    const match = part.exec(trimmed);
    if (!match) throw new UnitError(`"${trimmed}" is not a number with an optional unit, such as 2.5 or 100ms.`);
    parts.push({ digits: match[1], unit: match[2] });
  } while (part.lastIndex < trimmed.length);
  const { value, unit } = sumOfParts(parts);
  return { value: trimmed.startsWith('-') ? -value : value, unit };
}

export function parseQuantityIn(text: string, unit: string): number {
  const quantity = parseQuantity(text);
  return convertUnit(quantity.value, quantity.unit, unit);
}
