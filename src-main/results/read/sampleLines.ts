import { NO_EVENT } from '../samples/block.ts';
import type { OpenVector } from './records.ts';
import { CR, LF, type Units } from './textChunks.ts';

const TAB = 9;
const SPACE = 32;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;

const powersOfTen = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export interface SampleContext {
  /** The number of the next line, which this advances. */
  line: number;
  vector(localId: number): OpenVector | undefined;
  /** The number in this part of the chunk, or NaN. */
  numberAt(from: number, to: number): number;
}

/**
 * The hot path of an import: reads sample lines of the usual form, and returns the start of the first line that is
 * anything else. The unit before `end` must end a line.
 */
export function readSampleLines(units: Units, start: number, end: number, context: SampleContext): number {
  let lineStart = start;
  let lines = 0;
  let currentId = -1;
  let vector: OpenVector | undefined;
  let hasEvent = false;

  while (lineStart < end) {
    let at = lineStart;
    let digit: number;

    let id = 0;
    for (; (digit = units[at] - ZERO) >>> 0 < 10; at++) id = id * 10 + digit;
    if (at === lineStart || (units[at] !== TAB && units[at] !== SPACE)) break;
    at++;
    if (id !== currentId) {
      vector = context.vector(id);
      hasEvent = vector?.columns === 'ETV';
      if (!hasEvent && vector?.columns !== 'TV') break;
      currentId = id;
    }

    let event = NO_EVENT;
    let first = at;
    if (hasEvent) {
      for (event = 0; (digit = units[at] - ZERO) >>> 0 < 10; at++) event = event * 10 + digit;
      if (at === first || at - first > 15 || (units[at] !== TAB && units[at] !== SPACE)) break;
      first = ++at;
    }

    let seconds = 0;
    let picos = 0;
    let attos = 0;
    for (; (digit = units[at] - ZERO) >>> 0 < 10; at++) seconds = seconds * 10 + digit;
    if (at === first || at - first > 15) break;
    if (units[at] === DOT) {
      const limit = ++at + 12;
      for (; at < limit && (digit = units[at] - ZERO) >>> 0 < 10; at++) picos = picos * 10 + digit;
      if (at < limit) picos *= powersOfTen[limit - at];
      else {
        for (; at < limit + 6 && (digit = units[at] - ZERO) >>> 0 < 10; at++) attos = attos * 10 + digit;
        attos *= powersOfTen[limit + 6 - at];
      }
    }
    if (units[at] !== TAB && units[at] !== SPACE) break;

    const valueStart = ++at;
    if (units[at] === MINUS) at++;
    first = at;
    let value = 0;
    let decimals = 0;
    for (; (digit = units[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    if (at === first) break;
    if (units[at] === DOT) {
      const dot = at++;
      for (; (digit = units[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
      decimals = at - dot - 1;
    }
    if ((units[at] === LF || units[at] === CR) && value < 2 ** 53 && decimals < powersOfTen.length) {
      // Both operands are exact, so the quotient is correctly rounded.
      if (decimals > 0) value /= powersOfTen[decimals];
      if (first !== valueStart) value = -value;
    } else {
      // Only digits, signs and an exponent may follow, which keeps out what else JavaScript takes for a number.
      while ((units[at] - ZERO) >>> 0 < 10 || (units[at] | 32) === 101 || units[at] === MINUS || units[at] === 43) at++;
      value = context.numberAt(valueStart, at);
      if (Number.isNaN(value) || (units[at] !== LF && units[at] !== CR)) break;
    }

    vector!.writer.add(event, seconds, picos, attos, value);
    lineStart = units[at] === CR && at + 1 < end && units[at + 1] === LF ? at + 2 : at + 1;
    lines++;
  }
  context.line += lines;
  return lineStart;
}
