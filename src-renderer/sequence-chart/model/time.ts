const units = [
  ['s', 0],
  ['ms', 3],
  ['µs', 6],
  ['ns', 9],
  ['ps', 12],
  ['fs', 15],
  ['as', 18],
] as const;
const FINEST = 18;

/** A time for a ruler, with the digits that tell it from one `resolution` away. */
export function formatTime(seconds: number, resolution: number): string {
  if (seconds === 0) return '0 s';
  const [unit, exponent] = units.find(([, power]) => Math.abs(seconds) * 10 ** power >= 0.9995) ?? units[6];
  const value = seconds * 10 ** exponent;
  const wanted = Math.ceil(-Math.log10(resolution) - 1e-9) - exponent;
  const trusted = 14 - Math.floor(Math.log10(Math.abs(value)));
  return `${Number(value.toFixed(Math.max(0, Math.min(wanted, trusted))))} ${unit}`;
}

function attoseconds(seconds: string): bigint {
  const [, whole = '', fraction = '', exponent = '0'] = /^(\d*)\.?(\d*)(?:e([-+]?\d{1,2}))?$/i.exec(seconds) ?? [];
  const shift = FINEST + Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  return shift >= 0 ? digits * 10n ** BigInt(shift) : digits / 10n ** BigInt(-shift);
}

/** The exact distance between two times as a log writes them, in a unit that suits it. */
export function timeBetween(first: string, second: string): string {
  const signed = attoseconds(second) - attoseconds(first);
  const distance = signed < 0n ? -signed : signed;
  const [unit, exponent] = units.find(([, power]) => distance >= 10n ** BigInt(FINEST - power)) ?? units[0];
  const places = FINEST - exponent;
  const digits = distance.toString().padStart(places + 1, '0');
  const fraction = digits.slice(digits.length - places).replace(/0+$/, '');
  return `${digits.slice(0, digits.length - places)}${fraction && '.'}${fraction} ${unit}`;
}
