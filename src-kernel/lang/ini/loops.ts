import { errorAt, InputError } from '../diagnostic.ts';
import type { Dialect } from '../dialect.ts';
import { nearest } from '../nearest.ts';
import type { Location } from '../source.ts';
import type { ConfigEntry } from './configuration.ts';
import { asBoolean, compileFormula, type FormulaValue } from './formula.ts';
import { type IterationDefinition, IterationVariable } from './iterationVariable.ts';
import { unquote, ValueError } from './optionValues.ts';

export const MAX_RUNS = 1_000_000;
/** Bounds the search through combinations that a constraint or an empty range rejects. */
const MAX_REJECTED = 10_000_000;

export interface LoopRules {
  readonly dialect: Dialect;
  readonly constraint?: ConfigEntry;
  readonly nestingOrder?: ConfigEntry;
}

/** Gives a `ValueError` the place that it lacks. */
export function blaming<Result>(location: Location | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ValueError ? new InputError(errorAt(location, error.message, error.suggestion)) : error;
  }
}

/** The nested loops of a study, as an odometer that stands at one run. Everything here throws `InputError`. */
export class Loops {
  /** In order of definition. */
  readonly byName = new Map<string, IterationVariable>();
  /** Outermost first. */
  readonly nested: readonly IterationVariable[];
  private readonly leaders: readonly (IterationVariable | undefined)[];
  private readonly constraint: (() => FormulaValue) | undefined;
  private runNumber = -1;
  private rejected = 0;
  private total: number | undefined;

  constructor(
    definitions: readonly IterationDefinition[],
    private readonly rules: LoopRules,
  ) {
    const { dialect, constraint } = rules;
    const variable = (name: string): IterationVariable => this.variable(name);
    for (const definition of definitions) {
      this.byName.set(definition.name, new IterationVariable(definition, { dialect, allowsUnits: false, variable }));
    }
    this.nested = this.nest(blaming(rules.nestingOrder?.location, () => this.preferredOrder()));
    this.leaders = this.nested.map(({ definition: { leader } }) => (leader ? variable(leader) : undefined));
    if (constraint?.value) {
      this.constraint = blaming(constraint.location, () =>
        compileFormula(constraint.value, { dialect, allowsUnits: true, variable }),
      );
    }
  }

  get runCount(): number {
    if (this.total === undefined && this.moveTo(MAX_RUNS)) {
      throw this.tooLarge(`This study has more than the limit of ${MAX_RUNS.toLocaleString('en')} runs.`);
    }
    return this.total!;
  }

  /** False if there is no such run. Moving forward costs only the runs in between. */
  moveTo(runNumber: number): boolean {
    if (runNumber < this.runNumber) this.runNumber = -1;
    while (this.runNumber < runNumber) {
      const reached = this.runNumber;
      // An error must leave the odometer in a state from which it starts afresh.
      this.runNumber = -1;
      if (!this.advance(reached < 0)) {
        this.total = reached + 1;
        return false;
      }
      this.runNumber = reached + 1;
    }
    return true;
  }

  private advance(isFirst: boolean): boolean {
    const { nested } = this;
    if (isFirst) this.rejected = 0;
    let isEntering = isFirst;
    for (let depth = isFirst ? 0 : nested.length - 1; depth >= 0; depth += isEntering ? 1 : -1) {
      if (depth === nested.length) {
        if (this.isAllowed()) return true;
        this.countRejection();
        isEntering = false;
      } else if (isEntering) isEntering = this.enter(nested[depth], this.leaders[depth]);
      else isEntering = !this.leaders[depth] && ++nested[depth].position < nested[depth].length;
    }
    return false;
  }

  private enter(variable: IterationVariable, leader: IterationVariable | undefined): boolean {
    const { location } = variable.definition;
    blaming(location, () => variable.refresh());
    variable.position = leader?.position ?? 0;
    if (variable.position < variable.length) return true;
    if (leader)
      throw new InputError(
        errorAt(
          location,
          `This iteration has fewer values than $${leader.definition.name}, which it runs in parallel with.`,
        ),
      );
    this.countRejection();
    return false;
  }

  private isAllowed(): boolean {
    const { constraint } = this;
    return !constraint || blaming(this.rules.constraint!.location, () => asBoolean(constraint()));
  }

  private countRejection(): void {
    if (++this.rejected <= MAX_REJECTED) return;
    throw this.tooLarge(`This study rejects more than the limit of ${MAX_REJECTED.toLocaleString('en')} combinations.`);
  }

  private tooLarge(message: string): InputError {
    const longest = this.nested.reduce((a, b) => (b.length > a.length ? b : a));
    return new InputError(errorAt(longest.definition.location, message));
  }

  private variable(name: string): IterationVariable {
    const variable = this.byName.get(name);
    if (variable) return variable;
    const guess = nearest(name, this.byName.keys());
    throw new ValueError(`There is no iteration variable $${name}.${guess ? ` Did you mean $${guess}?` : ''}`);
  }

  private preferredOrder(): IterationVariable[] {
    const names: string[] = unquote(this.rules.nestingOrder?.value ?? '').match(/[^,\s$]+/g) ?? [];
    const others = [...this.byName.values()].filter(({ definition }) => !names.includes(definition.name));
    return [...new Set([...names, '*'].flatMap((name) => (name === '*' ? others : this.variable(name))))];
  }

  /** Keeps the order, except that a variable waits until all that it depends on are placed. */
  private nest(waiting: IterationVariable[]): IterationVariable[] {
    const placed = new Set<IterationVariable>();
    const isReady = ({ inputs, definition: { leader, location } }: IterationVariable): boolean =>
      blaming(location, () =>
        [...inputs, ...(leader ? [leader] : [])].every((name) => placed.has(this.variable(name))),
      );
    while (waiting.length > 0) {
      const index = waiting.findIndex(isReady);
      if (index < 0) {
        const names = waiting.map(({ definition }) => `$${definition.name}`).join(', ');
        throw new InputError(
          errorAt(
            waiting[0].definition.location,
            `Iteration variables depend on each other in a cycle, among ${names}.`,
          ),
        );
      }
      placed.add(waiting.splice(index, 1)[0]);
    }
    return [...placed];
  }
}
