import { parse, type ParseEntry } from 'shell-quote';
import { errorAt, InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Location } from '../../src-kernel/lang/source.ts';

/** Splits arguments as a POSIX shell would, on every system, but leaves `*` alone and starts nothing. */
export function splitWords(
  text: string,
  location: Location,
  variables: Readonly<Record<string, string>> = {},
): string[] {
  const fault = (message: string): InputError => new InputError(errorAt(location, message));
  let parsed: ParseEntry[];
  try {
    parsed = parse<string>(text, (name) => variables[name] ?? process.env[name] ?? '');
  } catch (error) {
    throw fault(`These arguments cannot be read: ${(error as Error).message}.`);
  }
  return parsed.flatMap((word) => {
    if (typeof word === 'string') return word;
    if ('comment' in word) return [];
    if (word.op === 'glob') return word.pattern;
    throw fault(`Put the argument with "${word.op}" in quotes.`);
  });
}
