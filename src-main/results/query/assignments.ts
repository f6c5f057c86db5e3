// Version 2 files do not record parameters. They have the ini file's assignments instead, as `param` lines.
import type { Pairs } from '../read/records.ts';
import { quantityIn } from './dimension.ts';

/** The attribute in which the metric of an assignment holds its text. */
export const ASSIGNED_ATTRIBUTE = 'assigned';

export interface Assignment {
  /** A pattern, such as `**.host[*]`. */
  readonly module: string;
  readonly name: string;
  readonly text: string;
}

/** Of two entries with one key the first counts. A name with a hyphen is an option's. */
export function assignmentsIn(entries: Pairs): Assignment[] {
  const seen = new Set<string>();
  return entries.flatMap(([key, text]) => {
    const [, module, name] = /^(.+)\.([^.-]+)$/s.exec(key) ?? [];
    if (name === undefined || seen.has(key)) return [];
    seen.add(key);
    return { module, name, text };
  });
}

/** A parameter's text as a number in the unit that it is written in, or NaN. */
export function measureOf(text: string): { value: number; unit: string } {
  if (text === 'true' || text === 'false') return { value: Number(text === 'true'), unit: '' };
  return quantityIn(text) ?? { value: NaN, unit: '' };
}
