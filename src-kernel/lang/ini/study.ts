import { errorAt, InputError } from '../diagnostic.ts';
import type { Dialect } from '../dialect.ts';
import type { ConfigEntry, Configuration } from './configuration.ts';
import type { IterationDefinition } from './iterationVariable.ts';
import { KeyIndex } from './keyIndex.ts';
import { blaming, Loops, MAX_RUNS } from './loops.ts';
import { readEntry } from './options.ts';
import { locationInValue } from './parseIni.ts';
import { predefinedVariableNames } from './predefinedVariables.ts';
import { listValues, RunConfiguration, type RunPoint, type RunStamp, type SharedByRuns } from './runConfiguration.ts';
import { noSuchRun } from './runSelection.ts';
import { findPlaceholders, type Placeholder } from './template.ts';

export type { RunPoint, RunStamp };

const MAX_ITERATION_VARIABLES = 2000;

/** All the runs of one configuration. Everything here throws `InputError`. */
export class Study {
  private readonly placeholders = new Map<number, Placeholder[]>();
  private readonly definitions = new Map<string, IterationDefinition>();
  private readonly loops: Loops;
  private shared: SharedByRuns | undefined;

  constructor(
    private readonly source: Omit<SharedByRuns, 'placeholders' | 'keys'>,
    dialect: Dialect,
  ) {
    this.collectDefinitions();
    const option = (name: string): ConfigEntry | undefined => source.entries.find(({ key }) => key === name);
    const repeat = option('repeat');
    const repetitions = repeat?.value ? readEntry(repeat, 'int') : 1;
    const repetition = {
      name: 'repetition',
      isNamed: true,
      items: [{ first: '0', last: String(repetitions - 1), step: '1' }],
      location: repeat?.location,
    };
    this.loops = new Loops([...this.definitions.values(), repetition], {
      dialect,
      constraint: option('constraint'),
      nestingOrder: option('iteration-nesting-order'),
    });
  }

  get runCount(): number {
    return this.loops.runCount;
  }

  /** In order of definition, without `repetition`. Unnamed iterations are called `0`, `1` and so on. */
  get variableNames(): string[] {
    return [...this.definitions.keys()];
  }

  runs(): RunPoint[] {
    return Array.from({ length: this.runCount }, (_, runNumber) => this.run(runNumber));
  }

  /** Asking for runs in rising order costs the least. */
  run(runNumber: number): RunPoint {
    this.moveTo(runNumber);
    const iterationValues = [];
    for (const { name, isNamed } of this.definitions.values())
      iterationValues.push({ name, isNamed, value: this.loops.byName.get(name)!.text });
    return { runNumber, iterationValues, repetition: this.loops.byName.get('repetition')!.position };
  }

  /** The run's variables from the outermost loop inwards, as in `$a=1, $repetition=0`. */
  label(runNumber: number): string {
    this.moveTo(runNumber);
    return listValues(this.loops.nested.map(({ definition, text }) => ({ name: definition.name, value: text })));
  }

  configuration(runNumber: number, stamp: RunStamp = { startTime: new Date(), processId: 0 }): Configuration {
    this.shared ??= {
      ...this.source,
      placeholders: this.placeholders,
      keys: new KeyIndex(this.source.entries.map(({ key }) => key)),
    };
    return new RunConfiguration(this.shared, this.run(runNumber), stamp);
  }

  /** The entries that hold a `${}`, as one run sees them. */
  varyingEntries(runNumber: number): ConfigEntry[] {
    return this.configuration(runNumber).entries.filter((_, rank) => this.placeholders.has(rank));
  }

  private moveTo(runNumber: number): void {
    if (Number.isInteger(runNumber) && runNumber >= 0 && runNumber < MAX_RUNS && this.loops.moveTo(runNumber)) return;
    throw new InputError(errorAt(undefined, noSuchRun(runNumber, this.runCount)));
  }

  /** An iteration counts even in an entry that a stronger one overrides, as it does in OMNeT++. */
  private collectDefinitions(): void {
    let unnamedCount = 0;
    this.source.entries.forEach((entry, rank) => {
      if (!entry.value.includes('${')) return;
      const placeholders = blaming(entry.location, () => findPlaceholders(entry.value)).map((placeholder) => {
        const { items, leader, name = String(unnamedCount++) } = placeholder;
        if (items)
          this.define({
            name,
            isNamed: name === placeholder.name,
            items,
            leader,
            location: locationInValue(entry, placeholder),
          });
        return { ...placeholder, name };
      });
      this.placeholders.set(rank, placeholders);
    });
  }

  private define(definition: IterationDefinition): void {
    const { name, location } = definition;
    const refuse = (message: string): InputError => new InputError(errorAt(location, message));
    const rival = this.definitions.get(name)?.location;
    if (rival)
      throw refuse(
        `The variable $${name} is defined on line ${rival.source.positionAt(rival.from).line} too. Write \${${name}} to use its value.`,
      );
    if ((predefinedVariableNames as string[]).includes(name))
      throw refuse(`$${name} is a predefined variable. Choose another name.`);
    if (this.definitions.size === MAX_ITERATION_VARIABLES)
      throw refuse(`A study may have at most ${MAX_ITERATION_VARIABLES} iteration variables.`);
    this.definitions.set(name, definition);
  }
}
