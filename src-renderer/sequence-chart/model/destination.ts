import { parseQuantityIn } from '../../../src-kernel/lang/units/units.ts';

/** Seconds, from a bare number or one with a unit. Undefined for anything else. */
export function parseTime(text: string): number | undefined {
  const typed = text.trim().replace('µ', 'u');
  try {
    return typed !== '' && Number.isFinite(Number(typed)) ? Number(typed) : parseQuantityIn(typed, 's');
  } catch {
    return undefined;
  }
}

export function parseEventNumber(text: string): number | undefined {
  const digits = /^#?\s*(\d{1,15})$/.exec(text.trim().replace(/[,_ ](?=\d{3}\b)/g, ''))?.[1];
  return digits === undefined ? undefined : Number(digits);
}
