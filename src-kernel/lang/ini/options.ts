// Typed readers for the options in `optionCatalogue.ts`. A bad value raises `InputError` at its line.
import { errorAt, InputError } from '../diagnostic.ts';
import type { ConfigEntry, Configuration } from './configuration.ts';
import { findOption, type laterOptionRows, type optionRows } from './optionCatalogue.ts';
import { type OptionType, type OptionValues, parseOptionValue, ValueError } from './optionValues.ts';

export type { Time, TimeInterval } from './optionValues.ts';

type Rows = typeof optionRows & typeof laterOptionRows;
type Numbered<Name> = Name extends `${infer Head}%${infer Tail}` ? `${Head}${number}${Numbered<Tail>}` : Name;
type Value<Name extends keyof Rows> = OptionValues[Rows[Name][1]] | (Rows[Name][2] extends string ? never : undefined);
type RunScope = 'global' | 'run';

export type RunOptions = {
  [Name in keyof Rows as Rows[Name][0] extends RunScope ? Numbered<Name> : never]: Value<Name>;
};
export type ObjectOptions = {
  [Name in keyof Rows as Rows[Name][0] extends RunScope ? never : Numbered<Name>]: Value<Name>;
};

/** The option's value, or else its default. `readOption(config, 'sim-time-limit')`, `readOption(config, 'seed-0-mt')`. */
export function readOption<Name extends keyof RunOptions>(config: Configuration, name: Name): RunOptions[Name] {
  return read(config, name, config.option(name)) as RunOptions[Name];
}

/** `readObjectOption(config, 'Net.sink.delay:vector', 'vector-recording')`. */
export function readObjectOption<Name extends keyof ObjectOptions>(
  config: Configuration,
  objectPath: string,
  name: Name,
): ObjectOptions[Name] {
  return read(config, name, config.objectOption(objectPath, name)) as ObjectOptions[Name];
}

/** Reads any entry as a value of the given type, for options that a model declares itself. */
export function readEntry<Type extends OptionType>(entry: ConfigEntry, type: Type): OptionValues[Type] {
  try {
    return parseOptionValue(type, entry.value, entry.baseDirectory);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new InputError(errorAt(entry.location, `Bad value for ${entry.key}. ${error.message}`, error.suggestion));
  }
}

/** OMNeT++ 6 takes an expression that starts with a string, such as `"app" + string(index)`, for a module's option. */
export function isStringFormula({ key, value }: ConfigEntry): boolean {
  return /\.(?:typename|display-name|display-string)$/.test(key) && /^"(?:[^"\\]|\\.)*"\s*[^\s"/]/.test(value);
}

/** The error for a value that is well-formed but unusable, placed at the option's line. */
export function optionError(config: Configuration, name: keyof RunOptions, message: string): InputError {
  return new InputError(errorAt(config.option(name)?.location, message));
}

/** An empty value counts as none, which lets a section take back what it inherits. */
function read(config: Configuration, name: string, entry: ConfigEntry | undefined): unknown {
  const { type, default: fallback } = findOption(name)!;
  if (entry && (entry.value !== '' || type === 'string' || type === 'text')) return readEntry(entry, type);
  return fallback === undefined ? undefined : parseOptionValue(type, config.substitute(fallback), config.baseDirectory);
}
