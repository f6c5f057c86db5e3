import type { ResultKind } from '../../contract/results/vocabulary.ts';
import type { EnumNames } from '../../contract/results/chartData.ts';
import type { Pairs } from '../read/records.ts';
import { Recent } from './recent.ts';

/** Repetitions have the same. */
const sharedVariables = new Recent<ReadonlyMap<string, string>>(1000);

export class Run {
  readonly config: string;
  readonly repetition: string;
  readonly number: number;
  readonly network: string;
  /** In seconds, on the clock of the machine that it ran on. NaN if unknown. */
  readonly started: number;
  /** Unlike the name, it stays the same when the run is done again. */
  readonly label: string;
  /** String values are without their quotation marks. */
  readonly variables: ReadonlyMap<string, string>;
  private parsedAttributes: ReadonlyMap<string, string> | undefined;

  constructor(
    readonly id: number,
    readonly name: string,
    private readonly attributesJson: string,
    variablesJson: string,
  ) {
    // Most runs never need their other attributes, which would take more memory than all their scalars.
    const attributes = new Map(JSON.parse(attributesJson) as Pairs);
    const number = attributes.get('runnumber');
    this.config = attributes.get('configname') ?? '';
    this.repetition = attributes.get('repetition') ?? '';
    this.network = attributes.get('network') ?? '';
    this.started = secondsOf(attributes.get('datetime') ?? '');
    this.number = Number(number) || 0;
    this.label = number === undefined ? name : `${this.config} #${number}`;
    this.variables = sharedVariables.get(
      variablesJson,
      () => new Map((JSON.parse(variablesJson) as Pairs).map(([key, value]) => [key, unquoted(value)])),
    );
  }

  get attributes(): ReadonlyMap<string, string> {
    return (this.parsedAttributes ??= new Map(JSON.parse(this.attributesJson) as Pairs));
  }

  describeVariables(): string {
    return Array.from(this.variables, ([name, value]) => `${name}=${value}`).join(', ');
  }
}

function secondsOf(datetime: string): number {
  const [, year, month, day, time] = /^(\d{4})(\d\d)(\d\d)-(\d\d:\d\d:\d\d)$/.exec(datetime) ?? [];
  return time === undefined ? NaN : Date.parse(`${year}-${month}-${day}T${time}Z`) / 1000;
}

const unquoted = (text: string): string => (/^"[^"]*"$/.test(text) ? text.slice(1, -1) : text);

/** What a result is, apart from its run and its values. */
export class Metric {
  constructor(
    readonly kind: ResultKind,
    readonly module: string,
    readonly name: string,
    readonly attributes: ReadonlyMap<string, string>,
  ) {}

  get unit(): string {
    return this.attributes.get('unit') ?? '';
  }

  get title(): string {
    return this.attributes.get('title') ?? '';
  }

  /** From an attribute such as `IDLE=0,BUSY=1`, in which a name without a value follows on from the last. */
  get enumNames(): EnumNames | undefined {
    const text = this.attributes.get('enum');
    if (!text || /:(count|sum)\b/.test(this.name)) return undefined;
    const names: Record<number, string> = {};
    let next = 0;
    for (const entry of text.split(',')) {
      const [name, value] = entry.split('=').map((part) => part.trim());
      if (value !== undefined) next = Number(value);
      names[next++] = name;
    }
    return names;
  }

  /** How a vector's value goes on between samples. */
  get join(): 'line' | 'step' | 'backward-step' {
    const mode = this.attributes.get('interpolationmode');
    if (mode === 'backward-sample-hold') return 'backward-step';
    return mode === 'sample-hold' || (mode !== 'linear' && this.attributes.has('enum')) ? 'step' : 'line';
  }
}
