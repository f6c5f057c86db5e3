import type { Dialect } from '../dialect.ts';
import { findUnit } from '../units/catalogue.ts';
import { parseNumber, parseQuantity, parseQuantityIn, UnitError } from '../units/units.ts';
import { resolvePath, splitPathList } from './paths.ts';

export interface Time {
  readonly seconds: number;
  /** Exact, in seconds, without an exponent: `0.000025` for `25us`. */
  readonly decimal: string;
}

/** Both ends count. A missing end is open. */
export interface TimeInterval {
  readonly from?: Time;
  readonly to?: Time;
}

export interface OptionValues {
  bool: boolean;
  int: number;
  double: number;
  bytes: number;
  time: Time;
  intervals: TimeInterval[];
  /** May be quoted. */
  string: string;
  /** As written. */
  text: string;
  /** Absolute, or empty. */
  filename: string;
  filenames: string[];
  path: string[];
  dialect: Dialect;
}

export type OptionType = keyof OptionValues;

/** A value does not fit its option. The caller knows where it was written. */
export class ValueError extends Error {
  constructor(
    message: string,
    readonly suggestion?: string,
  ) {
    super(message);
  }
}

const parsers: { [Type in OptionType]: (text: string, folder: string) => OptionValues[Type] } = {
  bool: parseBool,
  int: parseInteger,
  double: (text) => parseNumber(text) ?? reject(text, 'a number'),
  bytes: (text) => parseQuantityIn(text, 'B'),
  time: (text) => parseTime(text),
  intervals: (text) =>
    unquote(text)
      .split(',')
      .filter((item) => item.trim() !== '')
      .map(parseInterval),
  string: unquote,
  text: (text) => text,
  dialect: (text) => (/^[456]$/.test(text) ? (Number(text) as Dialect) : reject(text, '4, 5 or 6')),
  filename: (text, folder) => unquote(text) && resolvePath(folder, unquote(text)),
  filenames: (text, folder) => (text.match(/"[^"]*"|\S+/g) ?? []).map((name) => resolvePath(folder, unquote(name))),
  path: (text, folder) => splitPathList(unquote(text)).map((path) => resolvePath(folder, path)),
};

/** Throws `ValueError`. Relative paths start in `folder`. */
export function parseOptionValue<Type extends OptionType>(
  type: Type,
  text: string,
  folder: string,
): OptionValues[Type] {
  try {
    return parsers[type](text, folder);
  } catch (error) {
    throw error instanceof UnitError ? new ValueError(error.message) : error;
  }
}

const escapes: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\' };

/** An unknown escape keeps its backslash, as in a quoted Windows path. */
export function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  if (!/^"(?:[^"\\]|\\.)*"$/s.test(text)) reject(text, 'one quoted string');
  return text
    .slice(1, -1)
    .replace(/\\(x[\da-fA-F]{1,2}|.)/gs, (whole, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? whole),
    );
}

function reject(text: string, expected: string, suggestion?: string): never {
  throw new ValueError(`Expected ${expected}, but found ${text === '' ? 'nothing' : text}.`, suggestion);
}

function parseBool(text: string): boolean {
  if (text === 'true' || text === 'yes') return true;
  if (text === 'false' || text === 'no') return false;
  const meant = /^"?(true|yes|on|1)"?$/i.test(text)
    ? 'true'
    : /^"?(false|no|off|0)"?$/i.test(text)
      ? 'false'
      : undefined;
  return reject(text, 'true or false', meant);
}

function parseInteger(text: string): number {
  const value = parseNumber(text);
  return value !== undefined && Number.isSafeInteger(value) ? value : reject(text, 'a whole number');
}

function parseInterval(text: string): TimeInterval {
  const ends = text.split('..').map((end) => end.trim());
  if (ends.length !== 2) reject(text.trim(), 'an interval such as 10s..20s, ..10s or 20s..');
  const [from, to] = ends.map((end) =>
    end === '' ? undefined : parseTime(parseNumber(end) === undefined ? end : `${end}s`),
  );
  if (from && to && to.seconds < from.seconds)
    throw new ValueError(`The interval ${text.trim()} ends before it starts.`);
  return { from, to };
}

/** Decimal places kept, which is well beyond the finest tick of simulation time. */
const PLACES = 30;

function parseTime(text: string): Time {
  const { value, unit } = parseQuantity(text);
  if (unit === '' && value !== 0) throw new ValueError('A time needs a unit.', `${text}s`);
  const rough = parseQuantityIn(text, 's');
  if (!(rough >= 0 && rough < 1e21)) reject(text, 'a finite time that is not negative');
  let total = 0n;
  for (const [, digits, partUnit] of text.matchAll(/(0x[\da-f]+|[\d.]+(?:e[+-]?\d+)?)\s*([a-z]*)/gi)) {
    const scale = String(findUnit(partUnit)?.scale ?? 1);
    total +=
      (fixedPoint(/x/i.test(digits) ? String(BigInt(digits)) : digits) * fixedPoint(scale)) / 10n ** BigInt(PLACES);
  }
  const padded = String(total).padStart(PLACES + 1, '0');
  const decimal = `${padded.slice(0, -PLACES)}.${padded.slice(-PLACES)}`.replace(/\.?0*$/, '');
  return { seconds: Number(decimal), decimal };
}

function fixedPoint(decimal: string): bigint {
  if (Number(decimal) === 0) return 0n;
  const [mantissa, exponent = '0'] = decimal.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const shift = PLACES + Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  return shift >= 0 ? digits * 10n ** BigInt(shift) : digits / 10n ** BigInt(-shift);
}
