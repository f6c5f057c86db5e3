import type { Expression } from '../../lang/expression/ast.ts';
import { nearest } from '../../lang/nearest.ts';
import { letterPattern } from '../../lang/letterPattern.ts';
import { parseExpression } from '../../lang/ned/parse.ts';
import type { Property } from '../../lang/ned/properties.ts';
import type { Engine } from '../../sim/engine.ts';
import { ModelError } from '../../sim/errors.ts';
import { type Receiver, TimestampedValue } from '../../sim/signals/signal.ts';
import { toSimTime } from '../../sim/time/simTime.ts';
import { isEarlier } from '../../sim/time/ticks.ts';
import { arithmetic, isInput } from './arithmetic.ts';
import { resultAttributes } from './attributes.ts';
import { customClasses, ResultFilter, ResultRecorder } from './custom.ts';
import { builtInFilter, builtInFilterNames, customFilter, numeric } from './filters.ts';
import { type Consumer, type Filter, Program, type Site, type State } from './program.ts';
import { builtInRecorder, builtInRecorderNames, customRecorder, type Result, scalarRecorder } from './recorders.ts';

/** The name of the signal that the component supplies: the statistic's own, or the one given to a template. */
export const OWN_SIGNAL = '';

/** A statistic as code, shared by all components that record it in the same way. */
export interface CompiledStatistic {
  readonly receivers: readonly { readonly signal: string; readonly receive: Receiver }[];
  createState(site: Site): State;
  finish(state: State, site: Site): void;
  read(state: State, site: Site): [name: string, result: unknown][];
  close(state: State): void;
}

/** The way that values of one signal take, up to some point. */
interface Flow {
  readonly signal: string;
  readonly through: Filter;
}

const SOURCE = '__source';
const passOn: Filter = (value, next) => next(value);

/** Throws `ModelError`. `source` is missing if the statistic records `OWN_SIGNAL`. */
export function compileStatistic(
  engine: Engine,
  property: Property,
  source: string | undefined,
  modes: readonly string[],
): CompiledStatistic {
  const compiler = new Compiler(engine);
  const { program } = compiler;
  const flows = source
    ? reading('source', source, (text) => compiler.source(text))
    : [{ signal: OWN_SIGNAL, through: passOn }];
  const consumers = modes.map((mode) => reading('recording mode', mode, (text) => compiler.mode(text, property)));
  const signals = [...new Set(flows.map(({ signal }) => signal))];
  const recordAll: Consumer = (value) => consumers.map((consume) => `{ ${consume(value)} }`).join('\n');
  const bodies = signals.map((signal) =>
    flows
      .filter((flow) => flow.signal === signal)
      .map(({ through }) => through({ code: 'value', isNumber: false }, recordAll))
      .join('\n'),
  );
  const { createState, functions } = program.link([
    ...bodies.map((body) => receiver(program, body)),
    ...compiler.finals,
  ]);
  compiler.linkedFinals.push(...(functions.slice(signals.length) as FinalValue[]));
  return {
    receivers: signals.map((signal, i) => ({ signal, receive: functions[i] as Receiver })),
    createState(site) {
      const state = createState();
      for (const initialize of program.initializers) initialize(state, site);
      return state;
    },
    finish: (state, site) => program.finishers.forEach((finish) => finish(state, site)),
    read: (state, site) =>
      program.readers.map((read) => read(state, site)).map(([mode, result]) => [`${site.name}:${mode}`, result]),
    close: (state) => program.closers.forEach((close) => close(state)),
  };
}

function reading<T>(what: string, text: string, read: (text: string) => T): T {
  try {
    return read(text);
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`Bad ${what} "${text}": ${error.message}.`) : error;
  }
}

function receiver(program: Program, body: string): string {
  const { hi, lo } = program.warmup;
  return `(s, value, source, signal) => {
    const { engine } = source;
    let hi = engine.nowHi, lo = engine.nowLo;
    if (typeof value === 'object' && value?.timestamp !== undefined && value instanceof ${program.constant(TimestampedValue)}) {
      ({ hi, lo } = ${program.constant(toSimTime)}(value.timestamp, engine.scale));
      value = value.value;
    }
    ${(hi | lo) === 0 ? '' : `if (${program.constant(isEarlier)}(hi, lo, ${hi}, ${lo})) return;`}
    ${body}
  }`;
}

const plainName = letterPattern(String.raw`^[\p{L}_][\p{L}\d_]*$`);

function parse(text: string): Expression {
  // A plain name may be a keyword of NED, such as `index`.
  if (plainName(text).test(text)) return { kind: 'name', from: 0, to: 0, steps: [{ name: text, from: 0, to: 0 }] };
  const { expression, diagnostics } = parseExpression(text.replaceAll('$source', SOURCE));
  if (diagnostics.length > 0) throw new ModelError(diagnostics[0].message.replace(/\.$/, ''));
  return expression;
}

/** A name on its own, or a call with its one argument. */
function application(expression: Expression): { name: string; argument?: Expression } {
  if (expression.kind === 'name') return { name: expression.steps.map(({ name }) => name).join('.') };
  const { name, args } = expression as Expression & { kind: 'call' };
  if (args.length > 1) throw new ModelError(`${name}() takes one argument`);
  return { name, argument: args[0] };
}

type FinalValue = (state: State, hi: number, lo: number) => number;

class Compiler {
  readonly program: Program;
  readonly finals: string[] = [];
  readonly linkedFinals: FinalValue[] = [];

  constructor(private readonly engine: Engine) {
    this.program = new Program(engine.scale.secondsPerTick, engine.warmupPeriod);
  }

  /** In a source, a bare name is a signal. */
  source(text: string): Flow[] {
    return this.flows(parse(text), (name) => [{ signal: name, through: passOn }]);
  }

  /** In a mode, the outermost name is a recorder and the others are filters. Arithmetic outermost records its end value. */
  mode(text: string, property: Property): Consumer {
    const result: Result = {
      program: this.program,
      mode: text,
      attributes: resultAttributes(property, text),
      finalValue: (code) => {
        const index = this.finals.push(`(s, hi, lo) => ${code}`) - 1;
        return (state, { core: { engine } }) => this.linkedFinals[index](state, engine.nowHi, engine.nowLo);
      },
    };
    const source = [{ signal: OWN_SIGNAL, through: passOn }];
    const leaf = (name: string): Flow[] => (name === SOURCE ? source : this.filtered(source, name));
    const feed =
      (flows: Flow[], record: Consumer): Consumer =>
      (value) =>
        flows.map(({ through }) => through(value, record)).join('\n');
    const expression = parse(text);
    if (isInput(expression)) {
      const { name, argument } = application(expression);
      return feed(argument ? this.flows(argument, leaf) : source, this.recorder(result, name));
    }
    const { code, flows } = this.latestInputs(expression, leaf);
    return feed(flows, scalarRecorder(result, { takesAnything: true, update: () => '', value: code }));
  }

  private flows(expression: Expression, leaf: (name: string) => Flow[]): Flow[] {
    if (isInput(expression)) {
      const { name, argument } = application(expression);
      return argument ? this.filtered(this.flows(argument, leaf), name) : leaf(name);
    }
    const { code, flows } = this.latestInputs(expression, leaf);
    return extended(flows, (_, next) => this.program.bind(code, true, next));
  }

  /** Flows that keep the latest value of each input of some arithmetic, and the code that computes it from those. */
  private latestInputs(expression: Expression, leaf: (name: string) => Flow[]): { code: string; flows: Flow[] } {
    const { program } = this;
    const flows: Flow[] = [];
    const code = arithmetic(program, expression, (input) => {
      const latest = program.number(NaN);
      const keep: Filter = (value, next) =>
        numeric(program, (number) => `${latest} = ${number.code}; ${next(number)}`)(value);
      flows.push(...extended(this.flows(input, leaf), keep));
      return latest;
    });
    if (flows.length === 0) throw new ModelError('it depends on no signal');
    const signals = [...new Set(flows.map(({ signal }) => signal))];
    const groups = signals.map((signal) => flows.filter((flow) => flow.signal === signal));
    return { code, flows: groups.map((group) => (group.length > 1 ? this.joined(group) : group[0])) };
  }

  /** Flows of one signal as one that passes a value on only after all have taken it, so that no input is stale. */
  private joined(flows: Flow[]): Flow {
    const passed = this.program.word(0);
    return {
      signal: flows[0].signal,
      through: (value, next) =>
        `${passed} = 0; ${flows.map(({ through }) => through(value, () => `${passed} = 1;`)).join('\n')}
         if (${passed} === 1) { ${next(value)} }`,
    };
  }

  private filtered(flows: Flow[], name: string): Flow[] {
    const custom = customClasses(this.engine.setup.code, ResultFilter);
    const FilterClass = custom.get(name);
    const filter = FilterClass ? customFilter(this.program, FilterClass) : builtInFilter(this.program, name);
    return extended(flows, filter ?? unknown('filter', name, [...builtInFilterNames, ...custom.keys()]));
  }

  private recorder(result: Result, name: string): Consumer {
    const custom = customClasses(this.engine.setup.code, ResultRecorder);
    const RecorderClass = custom.get(name);
    const recorder = RecorderClass ? customRecorder(result, RecorderClass) : builtInRecorder(result, name);
    return recorder ?? unknown('recorder', name, [...builtInRecorderNames, ...custom.keys()]);
  }
}

function extended(flows: Flow[], filter: Filter): Flow[] {
  return flows.map(({ signal, through }) => ({
    signal,
    through: (value, next) => through(value, (passed) => filter(passed, next)),
  }));
}

function unknown(kind: string, name: string, known: string[]): never {
  const guess = nearest(name, known);
  throw new ModelError(
    `there is no ${kind} "${name}" (${guess ? `did you mean "${guess}"?` : `there are ${known.join(', ')}`})`,
  );
}
