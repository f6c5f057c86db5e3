import type { ComponentCore } from '../../sim/components/componentCore.ts';

/** Generated code for a value that is on its way from a signal to a recorder. */
export interface Operand {
  readonly code: string;
  readonly isNumber: boolean;
}

/** Code that takes a value. It can read the value's time from `hi` and `lo`, and the statistic's state from `s`. */
export type Consumer = (value: Operand) => string;

/** Code that takes a value and may pass one on. */
export type Filter = (value: Operand, next: Consumer) => string;

/** One statistic of one component. */
export interface Site {
  readonly core: ComponentCore;
  readonly name: string;
}

export type State = Record<string, unknown>;

/**
 * Collects the code of one statistic, which becomes one function per signal, with all filters and recorders inlined.
 * No text of the user's goes into the code: constants are numbers, or sit in a table.
 */
export class Program {
  /** Run when a component gets the statistic. */
  readonly initializers: ((state: State, site: Site) => void)[] = [];
  readonly finishers: ((state: State, site: Site) => void)[] = [];
  /** Each gives a result as it stands, by its recording mode, and changes nothing. */
  readonly readers: ((state: State, site: Site) => [mode: string, result: unknown])[] = [];
  readonly closers: ((state: State) => void)[] = [];
  private readonly fields: string[] = [];
  private readonly constants: unknown[] = [];
  private locals = 0;

  constructor(
    readonly secondsPerTick: number,
    readonly warmup: { readonly hi: number; readonly lo: number },
  ) {}

  /** A field for one half of a time. */
  word(initial: number): string {
    return this.field(() => `${initial}`);
  }

  /** NaN comes first so that the field holds doubles from the start, and the state never changes shape. */
  number(initial: number): string {
    return this.field((field) => `NaN; ${field} = ${initial}`);
  }

  object<T>(create: (site: Site) => T): { code: string; of: (state: State) => T } {
    const code = this.field(() => 'undefined');
    const key = code.slice('s.'.length);
    this.initializers.push((state, site) => (state[key] = create(site)));
    return { code, of: (state) => state[key] as T };
  }

  constant(value: unknown): string {
    if (typeof value === 'number') return `(${value})`;
    const known = this.constants.indexOf(value);
    return `c${known >= 0 ? known : this.constants.push(value) - 1}`;
  }

  /** Computes `code` once, for `next` to use. */
  bind(code: string, isNumber: boolean, next: Consumer): string {
    const local = `v${this.locals++}`;
    return `{ const ${local} = ${code}; ${next({ code: local, isNumber })} }`;
  }

  /** Gives the maker of a state, and a function for each of `sources`. */
  link(sources: readonly string[]): { createState: () => State; functions: unknown[] } {
    const text = `'use strict';
      const [${this.constants.map((_, i) => `c${i}`).join(', ')}] = constants;
      class State { constructor() { const s = this; ${this.fields.join(' ')} } }
      return { createState: () => new State(), functions: [${sources.join(',\n')}] };`;
    return (new Function('constants', text) as (constants: unknown[]) => ReturnType<Program['link']>)(this.constants);
  }

  private field(initial: (field: string) => string): string {
    const field = `s.f${this.fields.length}`;
    this.fields.push(`${field} = ${initial(field)};`);
    return field;
  }
}
