export const { log, log10, exp, pow, sin, cos, tan, asin, acos, atan, atan2, hypot } = Math;
