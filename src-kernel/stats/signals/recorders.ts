import { ModelError } from '../../sim/errors.ts';
import { SimTime } from '../../sim/time/simTime.ts';
import { isEarlier } from '../../sim/time/ticks.ts';
import { Histogram } from '../histogram.ts';
import type { ResultAttributes } from '../sinks.ts';
import type { Statistic } from '../statistic.ts';
import { StdDev } from '../stdDev.ts';
import { type Accumulator, accumulators } from './accumulators.ts';
import { NumericResultRecorder, type RecorderSite, type ResultRecorder } from './custom.ts';
import { numeric, timeCode } from './filters.ts';
import type { Consumer, Program, Site, State } from './program.ts';

/** The result that one recording mode makes. */
export interface Result {
  readonly program: Program;
  readonly mode: string;
  attributes(site: Site): ResultAttributes;
  /** Registers code for a number that is computed at the end, and gives the means to read it. */
  finalValue(code: string): (state: State, site: Site) => number;
}

export const builtInRecorderNames: readonly string[] = ['vector', 'stats', 'histogram', ...accumulators.keys()];

export function builtInRecorder(result: Result, name: string): Consumer | undefined {
  if (name === 'vector') return vectorRecorder(result);
  if (name === 'stats') return statisticRecorder(result, () => new StdDev());
  if (name === 'histogram') return statisticRecorder(result, () => new Histogram());
  const accumulator = accumulators.get(name)?.(result.program);
  return accumulator && scalarRecorder(result, accumulator);
}

export function scalarRecorder({ program, mode, attributes, finalValue }: Result, accumulator: Accumulator): Consumer {
  const read = finalValue(accumulator.final ?? accumulator.value);
  program.finishers.push((state, site) => {
    const { engine, fullPath } = site.core;
    engine.setup.scalars.recordScalar(fullPath, `${site.name}:${mode}`, read(state, site), attributes(site));
  });
  program.readers.push((state, site) => [mode, read(state, site)]);
  const take: Consumer = ({ code }) => accumulator.update(code);
  return accumulator.takesAnything ? take : numeric(program, take);
}

function statisticRecorder({ program, mode, attributes }: Result, create: () => Statistic): Consumer {
  const statistic = program.object(create);
  program.finishers.push((state, site) => {
    const { engine, fullPath } = site.core;
    engine.setup.scalars.recordStatistic(fullPath, `${site.name}:${mode}`, statistic.of(state), attributes(site));
  });
  program.readers.push((state) => [mode, statistic.of(state)]);
  return numeric(program, ({ code }) => `${statistic.code}.collect(${code});`);
}

export function outOfOrder(time: SimTime, last: SimTime): never {
  throw new ModelError(`A vector's samples must be in order of time, but one for t=${time} follows one for t=${last}.`);
}

function vectorRecorder({ program, mode, attributes }: Result): Consumer {
  const handle = program.object((site) => {
    const { engine, fullPath } = site.core;
    const registered = engine.setup.vectors.register(fullPath, `${site.name}:${mode}`, attributes(site));
    return registered.enabled ? registered : undefined;
  });
  program.closers.push((state) => handle.of(state)?.close());
  const [lastHi, lastLo] = [program.word(0), program.word(0)];
  const lastTime = `new ${program.constant(SimTime)}(${lastHi}, ${lastLo}, engine.scale)`;
  const record = numeric(
    program,
    ({ code }) =>
      `if (${program.constant(isEarlier)}(hi, lo, ${lastHi}, ${lastLo}))
         ${program.constant(outOfOrder)}(${timeCode(program)}, ${lastTime});
       ${lastHi} = hi; ${lastLo} = lo;
       ${handle.code}.record(engine.eventNumber, hi, lo, ${code});`,
  );
  return (value) => `if (${handle.code} !== undefined) { ${record(value)} }`;
}

export function customRecorder(
  { program, mode, attributes }: Result,
  RecorderClass: new () => ResultRecorder,
): Consumer {
  const describe = (site: Site): RecorderSite => ({
    // Asking for the component runs its field initializers, which must wait until the network is built.
    get component() {
      return site.core.component;
    },
    statisticName: site.name,
    recordingMode: mode,
    resultName: `${site.name}:${mode}`,
    attributes: attributes(site),
  });
  const recorder = program.object((site) =>
    site.core.engine.as(site.core, () => {
      const made = new RecorderClass();
      made.init?.(describe(site));
      return made;
    }),
  );
  program.finishers.push((state, site) => recorder.of(state).finish(describe(site)));
  const take: Consumer = ({ code }) => `${recorder.code}.collect(${timeCode(program)}, ${code});`;
  return RecorderClass.prototype instanceof NumericResultRecorder ? numeric(program, take) : take;
}
