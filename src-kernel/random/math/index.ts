/**
 * Elementary functions that give the same bits on every processor and Node version. Each works to about 68 bits and
 * rounds once, so a result is correctly rounded unless it lies almost halfway between two doubles.
 * Special values are treated as in C.
 */
export { exp, pow } from './exp.ts';
export { acos, asin, atan, atan2, hypot } from './inverseTrig.ts';
export { log, log10 } from './log.ts';
export { cos, sin, tan } from './trig.ts';
