import type { DialectHint } from '../dialect.ts';
import type { Location } from '../source.ts';

/** One `key = value` line of an ini file, or one `--key=value` of the command line. */
export interface ConfigEntry {
  readonly key: string;
  /** Trimmed, without comments and line continuations. A run's entries have `${}` substituted too. */
  readonly value: string;
  /** Where the value was written. The text there may differ from `value`, so offsets into one do not fit the other. */
  readonly location: Location;
  readonly keyLocation: Location;
  /** The absolute folder where relative paths in the value start: that of the file which holds the line. */
  readonly baseDirectory: string;
}

export interface IterationValue {
  /** Unnamed iterations are called `0`, `1` and so on. Result files list only the named ones as attributes. */
  readonly name: string;
  readonly isNamed: boolean;
  /** As written, so a string keeps its quotes and a quantity its unit. */
  readonly value: string;
}

/** What one run is told by its ini files and command line. `options.ts` has typed readers for it. */
export interface Configuration {
  readonly configName: string;
  readonly runNumber: number;
  readonly runId: string;
  /** In a process that does one partition of a parallel run, its number. */
  readonly partition?: number;
  /** The absolute folder of the first ini file. */
  readonly baseDirectory: string;
  /** Absolute paths of the ini files, included ones too. */
  readonly files: readonly string[];
  readonly dialectHint: DialectHint;
  /** In order of definition, without `repetition`. */
  readonly iterationValues: readonly IterationValue[];
  /** Predefined variables (`seedset`, `resultdir`, `repetition`, …) and named iteration variables. */
  readonly variables: ReadonlyMap<string, string>;
  /** The `attr` lines of a result file's run header, in the order to write them. */
  readonly runAttributes: ReadonlyMap<string, string>;
  /** Every entry that applies to the run, strongest first. */
  readonly entries: readonly ConfigEntry[];

  /** Replaces `${name}` with the run's variables. */
  substitute(text: string): string;

  /** An option whose key has no object path, such as `network` or `seed-0-mt`. */
  option(key: string): ConfigEntry | undefined;

  /**
   * The first entry that assigns a parameter. Its value is an expression, `ask`, or `default`; lines that say
   * `default` are passed over unless `hasDefault`. Without an entry, the parameter takes its NED default.
   */
  parameter(ownerPath: string, name: string, hasDefault: boolean): ConfigEntry | undefined;

  /** A per-object option such as `typename`, `rng-0` or `vector-recording`. */
  objectOption(objectPath: string, name: string): ConfigEntry | undefined;

  /** The names of all per-object options that the run sets and that match a pattern such as `rng-*`. */
  objectOptionNames(namePattern: string): readonly string[];

  /** False if no key could assign a parameter of this name, so that its owner's path need not be built. */
  maySetParameter(name: string): boolean;

  /** False if no key could set this per-object option, so that the object's path need not be built. */
  maySetObjectOption(name: string): boolean;
}
