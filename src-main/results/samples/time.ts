/**
 * An exact time in three integers that doubles hold without loss: whole seconds (rounded down), the picoseconds after
 * them, and the attoseconds after those. This covers every time scale that a simulation can have.
 */
export interface ExactTime {
  seconds: number;
  picos: number;
  attos: number;
}

const ATTOS_PER_SECOND = 10n ** 18n;
const LARGEST = BigInt(Number.MAX_SAFE_INTEGER) * ATTOS_PER_SECOND;

/** Reads a decimal number of seconds as attoseconds. Further digits are dropped. */
export function parseAttos(text: string): bigint | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d{0,40})(?:\.(\d{0,40})\d*)?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const shift = 18 + Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  const attos = shift >= 0 ? digits * 10n ** BigInt(shift) : digits / 10n ** BigInt(-shift);
  if (attos > LARGEST) return undefined;
  return sign === '-' ? -attos : attos;
}

export function splitAttos(total: bigint): ExactTime {
  const fraction = ((total % ATTOS_PER_SECOND) + ATTOS_PER_SECOND) % ATTOS_PER_SECOND;
  return {
    seconds: Number((total - fraction) / ATTOS_PER_SECOND),
    picos: Number(fraction / 1_000_000n),
    attos: Number(fraction % 1_000_000n),
  };
}

export function joinAttos({ seconds, picos, attos }: ExactTime): bigint {
  return BigInt(seconds) * ATTOS_PER_SECOND + BigInt(picos) * 1_000_000n + BigInt(attos);
}

/** While the picoseconds fit a double, one division rounds exactly as reading the decimal text would. */
export function toSeconds(seconds: number, picos: number, attos: number): number {
  if (seconds < 9000 && seconds > -9000) return (seconds * 1e12 + picos + attos / 1e6) / 1e12;
  return seconds + picos / 1e12;
}

/** Unlike the difference of two doubles, this keeps a gap of picoseconds late in a long run. */
export function secondsBetween(a: ExactTime, b: ExactTime): number {
  return toSeconds(b.seconds - a.seconds, b.picos - a.picos, b.attos - a.attos);
}

export function isBefore(a: ExactTime, b: ExactTime): boolean {
  return (a.seconds - b.seconds || a.picos - b.picos || a.attos - b.attos) < 0;
}

export function formatTime(time: ExactTime): string {
  const { seconds, picos, attos } = time;
  if (picos === 0 && attos === 0) return String(seconds);
  if (seconds < 0) return `-${formatTime(splitAttos(-joinAttos(time)))}`;
  const digits = String(picos).padStart(12, '0') + (attos === 0 ? '' : String(attos).padStart(6, '0'));
  return `${seconds}.${digits.replace(/0+$/, '')}`;
}
