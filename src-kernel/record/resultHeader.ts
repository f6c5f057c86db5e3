import type { ResultAttributes } from '../stats/sinks.ts';
import { quote } from './textOutput.ts';

/** What every result file says about its run. */
export interface RunDescription {
  readonly id: string;
  /** The predefined variables and the named iteration variables. */
  readonly attributes: ResultAttributes;
}

export function runHeader({ id, attributes }: RunDescription): string {
  return `version 2\nrun ${quote(id)}\n${attributeLines(attributes, ' ')}\n`;
}

export function attributeLines(attributes: ResultAttributes = {}, gap = '  '): string {
  let lines = '';
  for (const name of Object.keys(attributes).sort()) lines += `attr ${quote(name)}${gap}${quote(attributes[name])}\n`;
  return lines;
}
