export interface Unit {
  readonly name: string;
  readonly longName: string;
  /** Units convert to each other when they share this. */
  readonly base: string;
  /** How many base units make one of this unit, or the reference level of a logarithmic one. */
  readonly scale: number;
  /** For a logarithmic unit, the step that stands for a tenfold increase: 10 for powers, 20 for amplitudes. */
  readonly decade?: number;
}

type Row = readonly [name: string, longName: string, scale: number, decade?: number];

const PREFIXES = {
  a: ['atto', 1e-18],
  f: ['femto', 1e-15],
  p: ['pico', 1e-12],
  n: ['nano', 1e-9],
  u: ['micro', 1e-6],
  m: ['milli', 1e-3],
  c: ['centi', 1e-2],
  d: ['deci', 1e-1],
  k: ['kilo', 1e3],
  M: ['mega', 1e6],
  G: ['giga', 1e9],
  T: ['tera', 1e12],
  Ki: ['kibi', 2 ** 10],
  Mi: ['mebi', 2 ** 20],
  Gi: ['gibi', 2 ** 30],
  Ti: ['tebi', 2 ** 40],
} as const;

function prefixed(name: string, longName: string, prefixes: string, scale = 1): Row[] {
  const multiples = prefixes.split(' ').map((prefix): Row => {
    const [word, factor] = PREFIXES[prefix as keyof typeof PREFIXES];
    return [prefix + name, word + longName, factor * scale];
  });
  return [[name, longName, scale], ...multiples];
}

/** The first row is the base unit. */
function family(...rows: Row[]): Unit[] {
  return rows.map(([name, longName, scale, decade]) => ({ name, longName, base: rows[0][0], scale, decade }));
}

const DATA_PREFIXES = 'Ki Mi Gi Ti k M G T';

/** Every unit of OMNeT++ 4.6 to 6.x. Any other name is a custom unit, which converts only to itself. */
export const UNITS: readonly Unit[] = [
  family(...prefixed('s', 'second', 'm u n p f a'), ['min', 'minute', 60], ['h', 'hour', 3600], ['d', 'day', 86400]),
  family(...prefixed('bps', 'bit/sec', 'k M G T')),
  family(...prefixed('b', 'bit', DATA_PREFIXES), ...prefixed('B', 'byte', DATA_PREFIXES, 8)),
  family(...prefixed('m', 'meter', 'k d c m u n')),
  family(...prefixed('mps', 'meter/sec', 'k'), ['kmph', 'kilometer/hour', 1 / 3.6]),
  family(['rad', 'radian', 1], ['deg', 'degree', Math.PI / 180]),
  family(...prefixed('Hz', 'hertz', 'k M G T')),
  family(['kg', 'kilogram', 1], ['g', 'gram', 1e-3], ['t', 'tonne', 1e3]),
  family(['K', 'kelvin', 1]),
  family(...prefixed('J', 'joule', 'k M'), ['Ws', 'watt-second', 1], ...prefixed('Wh', 'watt-hour', 'k M', 3600)),
  family(
    ...prefixed('W', 'watt', 'm u n p f k M G'),
    ['dBW', 'decibel-watt', 1, 10],
    ['dBm', 'decibel-milliwatt', 1e-3, 10],
    ['dBmW', 'decibel-milliwatt', 1e-3, 10],
  ),
  family(...prefixed('V', 'volt', 'k m'), ['dBV', 'decibel-volt', 1, 20], ['dBmV', 'decibel-millivolt', 1e-3, 20]),
  family(
    ...prefixed('A', 'ampere', 'm u'),
    ['dBA', 'decibel-ampere', 1, 20],
    ['dBmA', 'decibel-milliampere', 1e-3, 20],
  ),
  family(...prefixed('Ohm', 'ohm', 'm k M')),
  family(...prefixed('As', 'ampere-second', 'm'), ['C', 'coulomb', 1], ...prefixed('Ah', 'ampere-hour', 'm', 3600)),
  family(['x', 'times', 1], ['dB', 'decibel', 1, 20]),
].flat();

const byName = new Map(UNITS.map((unit) => [unit.name, unit]));
const byLongName = new Map(UNITS.map((unit) => [unit.longName, unit]));

/** Takes a symbol, or a long name in any case, singular or plural. */
export function findUnit(name: string): Unit | undefined {
  const unit = byName.get(name);
  if (unit) return unit;
  const word = name.toLowerCase();
  return byLongName.get(word) ?? (word.endsWith('s') ? byLongName.get(word.slice(0, -1)) : undefined);
}
