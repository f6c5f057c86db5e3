import type { StoredVector } from '../samples/storedVector.ts';
import { formatTime } from '../samples/time.ts';
import type { Output } from './output.ts';

/** How a format spells the line of one sample: `start`, event, `separator`, time, `separator`, value, `end`. */
export interface SampleSyntax {
  readonly start: string;
  /** One character. */
  readonly separator: string;
  readonly end: string;
  /** In place of `end` after the last sample. */
  readonly lastEnd?: string;
  /** For a sample without an event number. If undefined, event numbers are left out. */
  readonly noEvent: string | undefined;
  nonFinite(value: number): string;
}

const ZERO = 48;
const DOT = 46;

/** Writes digits straight into the buffer, since making a string of each number would take most of an export's time. */
export function writeSamples(output: Output, vector: StoredVector, syntax: SampleSyntax): void {
  const { bytes } = output;
  const { noEvent, end, lastEnd = end } = syntax;
  const separator = syntax.separator.charCodeAt(0);
  const between = Buffer.from(end + syntax.start);
  let lead = Buffer.from(syntax.start);
  for (const summary of vector.blocks) {
    const block = vector.read(summary);
    const { event, seconds, picos, attos, value } = block;
    for (let i = 0; i < block.count; i++) {
      output.append(lead);
      lead = between;
      let at = output.length;
      if (noEvent !== undefined) {
        at = event[i] >= 0 ? putInteger(bytes, at, event[i]) : putText(bytes, at, noEvent);
        bytes[at++] = separator;
      }
      const isPlain = seconds[i] >= 0 && attos[i] === 0;
      at = isPlain ? putDecimal(bytes, at, seconds[i], picos[i]) : putText(bytes, at, formatTime(block.exactTime(i)));
      bytes[at++] = separator;
      const number = value[i];
      const scaled = Math.round(number * 1e12);
      if (number >= 0 && number < 1000 && scaled / 1e12 === number) {
        const whole = Math.floor(number);
        at = putDecimal(bytes, at, whole, scaled - whole * 1e12);
      } else at = putText(bytes, at, Number.isFinite(number) ? String(number) : syntax.nonFinite(number));
      output.length = at;
    }
  }
  if (vector.count > 0) output.write(lastEnd);
}

function putText(bytes: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
  return at;
}

function putDigits(bytes: Uint8Array, at: number, small: number, count: number): number {
  for (let place = at + count - 1, rest = small | 0; place >= at; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return at + count;
}

function putInteger(bytes: Uint8Array, at: number, integer: number): number {
  if (integer >= 1e9) return putText(bytes, at, String(integer));
  let count = 1;
  for (let limit = 10; integer >= limit; limit *= 10) count++;
  return putDigits(bytes, at, integer, count);
}

/** `fraction` counts twelve decimal places. */
function putDecimal(bytes: Uint8Array, at: number, whole: number, fraction: number): number {
  at = putInteger(bytes, at, whole);
  if (fraction === 0) return at;
  bytes[at++] = DOT;
  const upper = Math.floor(fraction / 1e6);
  at = putDigits(bytes, putDigits(bytes, at, upper, 6), fraction - upper * 1e6, 6);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}
