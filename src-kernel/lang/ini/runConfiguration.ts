import { letterPattern } from '../letterPattern.ts';
import { errorAt, InputError } from '../diagnostic.ts';
import type { DialectHint } from '../dialect.ts';
import { nearest } from '../nearest.ts';
import type { ConfigEntry, Configuration, IterationValue } from './configuration.ts';
import type { KeyIndex } from './keyIndex.ts';
import { blaming } from './loops.ts';
import { readOption } from './options.ts';
import { unquote, ValueError } from './optionValues.ts';
import { locationInValue } from './parseIni.ts';
import { type PredefinedVariable, predefinedVariableNames, predefinedVariables } from './predefinedVariables.ts';
import { fillPlaceholders, findPlaceholders, type Placeholder } from './template.ts';

/** One run of a study, without the cost of its configuration. */
export interface RunPoint {
  readonly runNumber: number;
  readonly iterationValues: readonly IterationValue[];
  readonly repetition: number;
}

/** What makes a run id unique. */
export interface RunStamp {
  readonly startTime: Date;
  readonly processId: number;
  /** The partitions of a parallel run share the rest of the stamp, and so the run id. */
  readonly partition?: number;
}

/** What all runs of one configuration have in common. */
export interface SharedByRuns {
  readonly configName: string;
  /** As the user named it. */
  readonly mainFile: string;
  readonly baseDirectory: string;
  readonly files: readonly string[];
  readonly dialectHint: DialectHint;
  /** As written, strongest first. */
  readonly entries: readonly ConfigEntry[];
  /** By rank. Each placeholder has a name, even if it was written without one. */
  readonly placeholders: ReadonlyMap<number, readonly Placeholder[]>;
  readonly keys: KeyIndex;
}

export class RunConfiguration implements Configuration {
  readonly configName: string;
  readonly runNumber: number;
  readonly baseDirectory: string;
  readonly files: readonly string[];
  readonly iterationValues: readonly IterationValue[];
  readonly variables = new Map<string, string>();
  private readonly unnamedValues = new Map<string, string>();
  private readonly filledEntries = new Map<number, ConfigEntry>();
  private readonly beingComputed = new Set<string>();

  /** Throws `InputError`. */
  constructor(
    private readonly shared: SharedByRuns,
    private readonly point: RunPoint,
    private readonly stamp: RunStamp,
  ) {
    ({ configName: this.configName, baseDirectory: this.baseDirectory, files: this.files } = shared);
    ({ runNumber: this.runNumber, iterationValues: this.iterationValues } = point);
    for (const { name, isNamed, value } of point.iterationValues)
      (isNamed ? this.variables : this.unnamedValues).set(name, value);
    for (const rank of shared.placeholders.keys()) this.entryAt(rank);
    for (const name of predefinedVariableNames) this.variable(name);
  }

  get dialectHint(): DialectHint {
    return this.shared.dialectHint;
  }

  get partition(): number | undefined {
    return this.stamp.partition;
  }

  get runId(): string {
    return this.variable('runid');
  }

  get runAttributes(): ReadonlyMap<string, string> {
    const names = [
      ...Object.keys(predefinedVariables),
      ...this.iterationValues.filter(({ isNamed }) => isNamed).map(({ name }) => name),
    ];
    return new Map(
      names
        .filter((name) => name !== 'runid')
        .sort()
        .map((name) => [name, this.variable(name)]),
    );
  }

  get entries(): readonly ConfigEntry[] {
    return this.shared.entries.map((_, rank) => this.entryAt(rank));
  }

  substitute(text: string): string {
    if (!text.includes('${')) return text;
    return blaming(undefined, () =>
      fillPlaceholders(text, findPlaceholders(text), ({ name = '' }) => this.variable(name)),
    );
  }

  option(key: string): ConfigEntry | undefined {
    const rank = this.shared.keys.option(key);
    return rank === undefined ? undefined : this.entryAt(rank);
  }

  parameter(ownerPath: string, name: string, hasDefault: boolean): ConfigEntry | undefined {
    const keys = this.shared.keys.parameterKeys(name);
    for (let rank = -1; (rank = keys.find(ownerPath, rank)) !== Infinity;) {
      const entry = this.entryAt(rank);
      if (hasDefault || entry.value !== 'default') return entry.value === '' ? undefined : entry;
    }
    return undefined;
  }

  objectOption(objectPath: string, name: string): ConfigEntry | undefined {
    const rank = this.shared.keys.objectOptionKeys(name).find(objectPath, -1);
    return rank === Infinity ? undefined : this.entryAt(rank);
  }

  objectOptionNames(namePattern: string): readonly string[] {
    return this.shared.keys.objectOptionNames(namePattern);
  }

  maySetParameter(name: string): boolean {
    return this.shared.keys.parameterKeys(name).keys.length > 0;
  }

  maySetObjectOption(name: string): boolean {
    return this.shared.keys.objectOptionKeys(name).keys.length > 0;
  }

  private entryAt(rank: number): ConfigEntry {
    const entry = this.shared.entries[rank];
    const placeholders = this.shared.placeholders.get(rank);
    if (!placeholders) return entry;
    let filled = this.filledEntries.get(rank);
    if (!filled) {
      const valueOf = (placeholder: Placeholder): string => {
        try {
          return this.variable(placeholder.name!);
        } catch (error) {
          if (!(error instanceof ValueError)) throw error;
          throw new InputError(errorAt(locationInValue(entry, placeholder), error.message, error.suggestion));
        }
      };
      this.filledEntries.set(
        rank,
        (filled = { ...entry, value: fillPlaceholders(entry.value, placeholders, valueOf).trim() }),
      );
    }
    return filled;
  }

  private variable(name: string): string {
    let value = this.variables.get(name) ?? this.unnamedValues.get(name);
    if (value !== undefined) return value;
    if (!predefinedVariableNames.includes(name as PredefinedVariable)) {
      throw unknownVariable(name, this.variables.keys());
    }
    if (this.beingComputed.has(name)) throw new ValueError(`The value of \${${name}} depends on itself.`);
    this.beingComputed.add(name);
    this.variables.set(name, (value = this.compute(name as PredefinedVariable)));
    return value;
  }

  private compute(name: PredefinedVariable): string {
    const { iterationValues, repetition, runNumber } = this.point;
    switch (name) {
      case 'runid':
        return ['configname', 'runnumber', 'datetime', 'processid'].map((part) => this.variable(part)).join('-');
      case 'inifile':
        return this.shared.mainFile;
      case 'configname':
        return this.configName;
      case 'runnumber':
        return String(runNumber).padStart(Math.min(readOption(this, 'runnumber-width'), 100), '0');
      case 'network':
        return readOption(this, 'network') ?? '';
      case 'experiment':
      case 'measurement':
      case 'replication':
        return readOption(this, `${name}-label`);
      case 'processid':
        return String(this.stamp.processId);
      case 'datetime':
        return formatLocalTime(this.stamp.startTime);
      case 'datetimef':
        return this.variable('datetime').replaceAll(':', '');
      case 'resultdir':
        return readOption(this, 'result-dir') || '.';
      case 'repetition':
        return String(repetition);
      case 'seedset':
        return this.option('seed-set')?.value || this.variable('runnumber');
      case 'iterationvars':
        return listValues(iterationValues);
      case 'iterationvars2':
        return listValues([...iterationValues, { name: 'repetition', value: String(repetition) }]);
      case 'iterationvarsf':
        return iterationValues.length === 0 ? '' : `${iterationValues.map(asFileName).join(',')}-`;
      case 'iterationvarsd':
        return iterationValues.map(asFileName).join('/');
    }
  }
}

function unknownVariable(name: string, known: Iterable<string>): ValueError {
  const guess = nearest(name, [...known, ...predefinedVariableNames]);
  return new ValueError(`There is no variable \${${name}}.`, guess && `\${${guess}}`);
}

/** `$a=1, $b=2` */
export function listValues(values: readonly { name: string; value: string }[]): string {
  return values.map(({ name, value }) => `$${name}=${value}`).join(', ');
}

const unsafeInFileName = letterPattern(String.raw`^\.+$|[^\p{L}\p{N} .+=()-]`, 'g');

function asFileName({ name, isNamed, value }: IterationValue): string {
  const bare = /^"[^"\\]*"$/.test(value) ? unquote(value) : value;
  const safe = bare.replace(unsafeInFileName(bare), (found) =>
    Array.from(found, (character) => `#${character.codePointAt(0)!.toString(16)}`).join(''),
  );
  return `${isNamed ? `${name}=` : ''}${safe.replaceAll(' ', '_')}`;
}

function formatLocalTime(time: Date): string {
  const [month, day, ...clock] = [
    time.getMonth() + 1,
    time.getDate(),
    time.getHours(),
    time.getMinutes(),
    time.getSeconds(),
  ].map((part) => String(part).padStart(2, '0'));
  return `${time.getFullYear()}${month}${day}-${clock.join(':')}`;
}
