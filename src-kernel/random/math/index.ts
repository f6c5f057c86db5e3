/**
 * Elementary functions that give the same bits on every processor and Node version. Each works to about 68 bits and
 * rounds once, so all but a few results in 100,000 are correctly rounded. Special values are treated as in C.
 */
export { exp, pow } from './exp.ts';
export { acos, asin, atan, atan2, hypot } from './inverseTrig.ts';
export { log, log10 } from './log.ts';
export { cos, sin, tan } from './trig.ts';
