import type { Configuration } from '../lang/ini/configuration.ts';
import { findOption, isPerObject, type OptionInfo } from '../lang/ini/optionCatalogue.ts';
import { readEntry } from '../lang/ini/options.ts';
import { type OptionType, parseOptionValue } from '../lang/ini/optionValues.ts';
import { ModelError } from '../sim/errors.ts';
import type { ModelCode } from '../sim/modelCode.ts';

/** What an option of each type is read as. Times are seconds, and paths are absolute. */
export interface ConfigValues {
  bool: boolean;
  int: number;
  double: number;
  bytes: number;
  time: number;
  string: string;
  /** As written, quotes included. */
  text: string;
  filename: string;
  filenames: string[];
  path: string[];
}

export interface OptionDefinition<Type extends keyof ConfigValues> {
  readonly type: Type;
  /** As it would be written in an ini file. It may hold `${}` variables. */
  readonly default?: string;
  /** Its keys then start with a path, as in `**.host[0].my-option`. */
  readonly perObject?: boolean;
  readonly description?: string;
}

declare const valueType: unique symbol;

/** An ini option of the model's own, from `defineOption()`. */
export class ConfigOption<Value = unknown> {
  declare readonly [valueType]?: Value;

  /** @internal */
  constructor(/** @internal */ readonly info: OptionInfo) {}

  getName(): string {
    return this.info.name;
  }
}

const TYPES = ['bool', 'int', 'double', 'bytes', 'time', 'string', 'text', 'filename', 'filenames', 'path'];

/** Export the result, and ini files may set the option. */
export function defineOption<Type extends keyof ConfigValues>(
  name: string,
  definition: OptionDefinition<Type> & { readonly default: string },
): ConfigOption<ConfigValues[Type]>;
export function defineOption<Type extends keyof ConfigValues>(
  name: string,
  definition: OptionDefinition<Type>,
): ConfigOption<ConfigValues[Type] | undefined>;
export function defineOption(name: string, definition: OptionDefinition<keyof ConfigValues>): ConfigOption {
  const { type, perObject, description = '' } = definition;
  if (!/^[A-Za-z]\w*(-\w+)+$/.test(name)) {
    throw new ModelError(`"${name}" cannot name an option. Use words with dashes between, such as "trace-file".`);
  }
  if (findOption(name)) throw new ModelError(`${name} is a built-in option. Choose another name.`);
  if (!TYPES.includes(type)) throw new ModelError(`The type of ${name} must be one of ${TYPES.join(', ')}.`);
  const fallback = definition.default?.toString();
  return new ConfigOption({
    name,
    type,
    default: fallback,
    description,
    scope: perObject ? 'module' : 'run',
    since: 4,
  });
}

/** @internal */
export function declaredOptions({ exports }: ModelCode): OptionInfo[] {
  return [...new Set(exports.flatMap(({ value }) => (value instanceof ConfigOption ? [value.info] : [])))];
}

/** The configuration of one run, with the sections merged and the variables filled in. */
export class Config {
  /** @internal */
  constructor(/** @internal */ private readonly config: Configuration) {}

  /** A per-object option needs the object, or its path. */
  get<Value>(option: ConfigOption<Value>, object?: string | { getFullPath(): string }): Value {
    const { config } = this;
    const { name, type, default: fallback } = option.info;
    if (isPerObject(option.info) !== (object !== undefined)) {
      throw new ModelError(`${name} ${object === undefined ? 'needs an object' : 'is not a per-object option'}.`);
    }
    const entry = object === undefined ? config.option(name) : config.objectOption(pathOf(object), name);
    if (entry && (entry.value !== '' || type === 'string' || type === 'text'))
      return plain(type, readEntry(entry, type));
    if (fallback === undefined) return undefined as Value;
    return plain(type, parseOptionValue(type, config.substitute(fallback), config.baseDirectory));
  }

  /** The text that the run gives any option, built-in ones too. Nothing if it is not set. */
  getText(name: string, object?: string | { getFullPath(): string }): string | undefined {
    return (object === undefined ? this.config.option(name) : this.config.objectOption(pathOf(object), name))?.value;
  }

  getRunId(): string {
    return this.config.runId;
  }

  /** What result files say about the run: `configname`, `repetition`, the iteration variables and so on. */
  getRunAttributes(): Record<string, string> {
    return Object.fromEntries(this.config.runAttributes);
  }
}

function pathOf(object: string | { getFullPath(): string }): string {
  return typeof object === 'string' ? object : object.getFullPath();
}

function plain<Value>(type: OptionType, value: unknown): Value {
  return (type === 'time' ? (value as { seconds: number }).seconds : value) as Value;
}
