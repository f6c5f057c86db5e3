// The vector operations as users write them. Names, parameters and results are those of OMNeT++ 4.6's scavetool.

export interface OperationParameter {
  readonly name: string;
  /** Without it, the argument is required. An empty one means "not set". */
  readonly initial?: string;
  readonly choices?: readonly string[];
}

export interface OperationInfo {
  readonly summary: string;
  readonly parameters: readonly OperationParameter[];
}

const takes = (summary: string, ...parameters: OperationParameter[]): OperationInfo => ({ summary, parameters });
const given = (name: string, initial?: string): OperationParameter => ({ name, initial });
const oneOf = (name: string, ...choices: string[]): OperationParameter => ({ name, initial: choices[0], choices });
const interpolation = oneOf('interpolation-mode', 'sample-hold', 'backward-sample-hold', 'linear');

export const operationCatalogue = {
  mean: takes('Running mean'),
  sum: takes('Running sum'),
  winavg: takes('Mean of each batch of samples', given('windowSize', '10')),
  slidingwinavg: takes('Mean of the latest samples', given('windowSize', '10')),
  timewinavg: takes('Mean in each window of time', given('windowSize', '1')),
  movingavg: takes('Exponential smoothing', given('alpha', '0.1')),
  timeavg: takes('Integral divided by time', interpolation),
  throughput: takes('Amount per second in each window', given('windowSize', '1'), oneOf('of', 'sum', 'count')),
  integrate: takes('Integral over time', interpolation),
  difference: takes('Change since the previous sample'),
  diffquot: takes('Slope towards the next sample'),
  timediff: takes('Time since the previous sample'),
  crop: takes('Keep a range of time', given('t1', ''), given('t2', '')),
  timeshift: takes('Move in time', given('dt', '0')),
  timetoserial: takes('Number the samples in place of time'),
  add: takes('Add a constant', given('c', '0')),
  'multiply-by': takes('Multiply by a constant', given('a', '1')),
  'divide-by': takes('Divide by a constant', given('a', '1')),
  modulo: takes('Remainder after division', given('a', '1')),
  divtime: takes('Divide by time'),
  lineartrend: takes('Add a multiple of time', given('a', '1')),
  subtractfirstval: takes('Start from zero'),
  removerepeats: takes('Keep only changes'),
  compare: takes(
    'Replace values on either side of a threshold',
    given('ifEqual', ''),
    given('ifGreater', ''),
    given('ifLess', ''),
    given('threshold', '0'),
  ),
  expression: takes('A formula of y, t, yprev and tprev', given('expression', 'y')),
  merger: takes("Interleave each run's vectors into one"),
  aggregator: takes(
    "Combine each run's simultaneous samples",
    oneOf('function', 'average', 'sum', 'count', 'minimum', 'maximum'),
  ),
  nop: takes('Change nothing'),
} satisfies Record<string, OperationInfo>;

export type OperationName = keyof typeof operationCatalogue;

export const isOperationName = (name: string): name is OperationName => Object.hasOwn(operationCatalogue, name);

export interface OperationCall {
  readonly name: string;
  /** One for each parameter, and then any that are too many. */
  readonly args: readonly string[];
}

/** Reads `winavg(10)`, `mean` or `crop(t2=50s)`. Text of another form comes back as a name. */
export function parseOperation(text: string): OperationCall {
  const [, name = text.trim(), list = ''] = /^\s*([\w-]+)\s*(?:\((.*)\))?\s*$/s.exec(text) ?? [];
  const parameters = isOperationName(name) ? operationCatalogue[name].parameters : [];
  const args = parameters.map(({ initial = '' }) => initial);
  (name === 'expression' ? [list] : list.split(',')).forEach((written, position) => {
    const [, key, rest] = /^\s*([\w-]+)\s*=(?!=)(.*)$/s.exec(written) ?? [];
    const named = parameters.findIndex((parameter) => parameter.name === key);
    const value = (named < 0 ? written : rest).trim().replace(/^"(.*)"$/s, '$1');
    if (value !== '') args[named < 0 ? position : named] = value;
  });
  return { name, args };
}

export function formatOperation({ name, args }: OperationCall): string {
  const parameters = isOperationName(name) ? operationCatalogue[name].parameters : [];
  const hasGaps = args.includes('');
  const written = args.flatMap((arg, i) => (arg === '' ? [] : hasGaps ? `${parameters[i].name}=${arg}` : arg));
  return written.length === 0 ? name : `${name}(${written.join(', ')})`;
}
